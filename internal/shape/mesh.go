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
}

func newWelder() *welder { return &welder{byPlace: map[xyz.Vec]int32{}, byRecord: map[step.ID]int32{}} }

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

func faceted(e *ifc.Entity) (Item, error) {
	w := newWelder()
	for _, shell := range slices.Concat(e.Refs("Outer"), e.Refs("Voids"), e.Refs("SbsmBoundary"), e.Refs("FbsmFaces")) {
		for _, face := range shell.Refs("CfsFaces") {
			if err := w.addBoundedFace(face); err != nil {
				return Item{}, err
			}
		}
	}
	return w.item()
}

func (w *welder) addBoundedFace(face *ifc.Entity) error {
	var loops [][]int32
	for _, bound := range face.Refs("Bounds") {
		polygon := bound.Ref("Bound")
		if !polygon.Is("IfcPolyLoop") {
			return unsupportedOr(polygon, "a face's loop")
		}
		loop, err := w.polyLoop(polygon)
		if err != nil {
			return err
		}
		if bound.Text("Orientation") == "F" {
			slices.Reverse(loop)
		}
		loops = append(loops, loop)
	}
	// The largest loop is the outer one: files mark none, one or all of them so.
	for i := 1; i < len(loops); i++ {
		if w.Area(loops[i]).Length() > w.Area(loops[0]).Length() {
			loops[0], loops[i] = loops[i], loops[0]
		}
	}
	if len(loops) > 0 {
		w.AddFace(loops[0], loops[1:]...)
	}
	return nil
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
