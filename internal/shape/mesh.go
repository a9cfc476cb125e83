package shape

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// welder builds a mesh in which equal points are one point.
type welder struct {
	geom.Mesh
	byPlace  map[xyz.Vec]int32
	byRecord map[step.ID]int32
	byEdge   map[int][]int32
}

func newWelder() *welder {
	return &welder{byPlace: map[xyz.Vec]int32{}, byRecord: map[step.ID]int32{}, byEdge: map[int][]int32{}}
}

func (w *welder) point(p xyz.Vec) int32 {
	index, seen := w.byPlace[p]
	if !seen {
		w.Points = append(w.Points, p)
		index = int32(len(w.Points))
		w.byPlace[p] = index
	}
	return index
}

// finished returns the mesh with its points in order of first use, and without unused ones.
func (w *welder) finished() (geom.Mesh, error) {
	if len(w.Indices) == 0 {
		return geom.Mesh{}, errors.New("it has no faces")
	}
	out := geom.Mesh{Points: make([]xyz.Vec, 0, len(w.Points)), Indices: w.Indices}
	renumbered := make([]int32, len(w.Points)+1)
	for i, index := range out.Indices {
		if index != 0 && renumbered[index] == 0 {
			out.Points = append(out.Points, w.Points[index-1])
			renumbered[index] = int32(len(out.Points))
		}
		out.Indices[i] = renumbered[index]
	}
	return out, nil
}

func (w *welder) item() (Item, error) {
	mesh, err := w.finished()
	if err != nil {
		return Item{}, err
	}
	return Item{Entries: geom.Stream{{Shape: mesh}}}, nil
}

func faceSet(e *ifc.Entity) (Item, error) {
	coordinates, indirect := e.Ref("Coordinates").Attr("CoordList").Items(), e.Attr("PnIndex").Items()
	if len(indirect) > 0 && indirect[0].Kind() == step.KindList {
		indirect = nil // the first IFC4 kept NormalIndex here
	}
	w, welded := newWelder(), make([]int32, len(coordinates))
	var fault error
	loop := func(list step.Value) []int32 {
		indices := make([]int32, len(list.Items()))
		for i, v := range list.Items() {
			n, _ := v.Int()
			if len(indirect) > 0 && n >= 1 && n <= int64(len(indirect)) {
				n, _ = indirect[n-1].Int()
			}
			if n < 1 || n > int64(len(coordinates)) {
				fault = fmt.Errorf("a face uses point %s of %d", v, len(coordinates))
				return nil
			}
			if welded[n-1] == 0 {
				welded[n-1] = w.point(e.Model().Coordinates(coordinates[n-1]))
			}
			indices[i] = welded[n-1]
		}
		return indices
	}
	for _, triangle := range e.Attr("CoordIndex").Items() {
		w.AddFace(loop(triangle))
	}
	for _, face := range e.Refs("Faces") {
		var holes [][]int32
		for _, hole := range face.Attr("InnerCoordIndices").Items() {
			holes = append(holes, loop(hole))
		}
		w.AddFace(loop(face.Attr("CoordIndex")), holes...)
	}
	if fault != nil {
		return Item{}, fault
	}
	item, err := w.item()
	item.StandIn = e.Is("IfcTriangulatedIrregularNetwork") // its flags have no place
	return item, err
}

// faces meshes anything that is made of IfcFaces.
func faces(e *ifc.Entity) (Item, error) {
	w := newWelder()
	all := e.Refs("CfsFaces")
	for _, shell := range slices.Concat(e.Refs("Outer"), e.Refs("Voids"), e.Refs("SbsmBoundary"), e.Refs("FbsmFaces")) {
		all = append(all, shell.Refs("CfsFaces")...)
	}
	if e.Is("IfcFace") {
		all = append(all, e)
	}
	for _, face := range all {
		if err := w.addBoundedFace(face); err != nil {
			return Item{}, err
		}
	}
	return w.item()
}

func (w *welder) addBoundedFace(face *ifc.Entity) error {
	var loops [][]int32
	for _, bound := range face.Refs("Bounds") {
		var loop []int32
		var err error
		switch inner := bound.Ref("Bound"); {
		case inner.Is("IfcPolyLoop"):
			loop, err = w.polyLoop(inner)
		case inner.Is("IfcEdgeLoop"):
			loop, err = w.edgeLoop(inner)
		case !inner.Is("IfcVertexLoop"): // which marks a pole, and bounds nothing
			err = unsupportedOr(inner, "a face's loop")
		}
		if err != nil {
			return err
		}
		if bound.Text("Orientation") == "F" {
			slices.Reverse(loop)
		}
		if len(loop) > 0 {
			loops = append(loops, loop)
		}
	}
	if surface := face.Ref("FaceSurface"); surface != nil && !surface.Is("IfcPlane") {
		return w.addCurvedFace(surface, loops, face.Text("SameSense") != "F")
	}
	if largestFirst(w.Mesh, loops); len(loops) > 0 {
		w.AddFace(loops[0], loops[1:]...)
	}
	return nil
}

func boundedPlane(e *ifc.Entity) (Item, error) {
	var region geom.Region
	for _, boundary := range append([]*ifc.Entity{e.Ref("OuterBoundary")}, e.Refs("InnerBoundaries")...) {
		path, err := loop(boundary)
		if err != nil {
			return Item{}, err
		}
		region.Loops = append(region.Loops, path)
	}
	return Item{Entries: geom.Stream{{Shape: region.Mapped(e.Ref("BasisSurface").Ref("Position").Frame())}}, StandIn: true}, nil
}

func (w *welder) polyLoop(polygon *ifc.Entity) ([]int32, error) {
	refs := polygon.Attr("Polygon").Items()
	loop := make([]int32, len(refs))
	for i, ref := range refs {
		id, _ := ref.Ref()
		if loop[i] = w.byRecord[id]; loop[i] != 0 {
			continue
		}
		point := polygon.Model().Resolve(ref)
		if point == nil {
			return nil, fmt.Errorf("point %s is missing", ref)
		}
		loop[i] = w.point(point.Point())
		w.byRecord[id] = loop[i]
	}
	return loop, nil
}
