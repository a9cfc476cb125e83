package shape

import (
	"errors"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

// edgeLoop returns the points around an IfcEdgeLoop. Two faces get the same points for an edge.
func (w *welder) edgeLoop(bound *ifc.Entity) (loop []int32, err error) {
	for _, oriented := range bound.Refs("EdgeList") {
		edge := oriented.Ref("EdgeElement")
		indices, known := w.byEdge[edge.Index()]
		if !known {
			points, err := edgePoints(edge)
			if err != nil {
				return nil, err
			}
			for _, p := range points {
				indices = append(indices, w.point(p))
			}
			w.byEdge[edge.Index()] = indices
		}
		if indices = slices.Clone(indices); oriented.Text("Orientation") == "F" {
			slices.Reverse(indices)
		}
		loop = append(loop, indices[:len(indices)-1]...)
	}
	return loop, nil
}

func edgePoints(edge *ifc.Entity) ([]xyz.Vec, error) {
	if edge == nil {
		return nil, errors.New("an edge is missing")
	}
	start, end := edge.Ref("EdgeStart").Ref("VertexGeometry").Point(), edge.Ref("EdgeEnd").Ref("VertexGeometry").Point()
	curve, isForward := edge.Ref("EdgeGeometry"), edge.Text("SameSense") != "F"
	for depth := 0; depth < 4 && (curve.Is("IfcTrimmedCurve") || curve.Is("IfcSurfaceCurve")); depth++ {
		// The edge's own vertices do the trimming.
		if isForward = isForward != (curve.Text("SenseAgreement") == "F"); curve.Is("IfcTrimmedCurve") {
			curve = curve.Ref("BasisCurve")
		} else {
			curve = curve.Ref("Curve3D")
		}
	}
	points := []xyz.Vec{start, end}
	switch {
	case curve == nil, curve.Is("IfcLine"):
	case curve.Is("IfcConic"):
		arc := conic(curve)
		if !isForward {
			arc.Y = arc.Y.Scale(-1)
		}
		arc.Start = angleOn(arc, start)
		if arc.Sweep = positiveAngle(angleOn(arc, end) - arc.Start); !(arc.Sweep > 0) {
			return nil, errNoLength
		}
		points = geom.Path{arc}.Sampled()
	default:
		path, err := Curve(curve)
		if err != nil {
			return nil, err
		}
		if !isForward {
			path = path.Reversed()
		}
		points = stretchOf(newTrack(geom.Path{geom.LineString(path.Sampled())}), start, end)
	}
	points[0], points[len(points)-1] = start, end
	return points, nil
}
