package shape

import (
	"math"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

// directrix evaluates the path of a swept solid between its StartParam and EndParam.
func directrix(solid *ifc.Entity) (geom.Path, error) {
	e := solid.Ref("Directrix")
	from, to := solid.Number("StartParam", 0), solid.Number("EndParam", math.Inf(1))
	if e.Is("IfcLine") && !math.IsInf(to, 1) {
		along := e.Ref("Dir").Ref("Orientation").Direction(xyz.Vec{X: 1}).Scale(e.Ref("Dir").Length("Magnitude"))
		origin := e.Ref("Pnt").Point()
		return nonEmpty(extend(nil, geom.LineString{origin.Add(along.Scale(from)), origin.Add(along.Scale(to))}))
	}
	if isAlignment(e) {
		unit := solid.Model().LengthUnit()
		if solid.Attr("EndParam").TypeName() == "IFCPARAMETERVALUE" && to <= 1 {
			from, to = 0, math.Inf(1)
		}
		return alignmentPath(e, unit.ToSI(from), unit.ToSI(to))
	}
	path, err := Curve(e)
	if radius := solid.Length("FilletRadius"); err == nil && radius > 0 && len(path) == 1 {
		path = filleted(path.Sampled(), radius)
	}
	if err != nil || from == 0 && math.IsInf(to, 1) {
		return path, err
	}
	switch {
	case solid.Attr("EndParam").TypeName() == "IFCLENGTHMEASURE", solid.Attr("StartParam").TypeName() == "IFCLENGTHMEASURE":
		unit := solid.Model().LengthUnit()
		return nonEmpty(between(path, unit.ToSI(from), unit.ToSI(to), curveLength))
	case e.Is("IfcConic"):
		unit, arc := solid.Model().UnitOf("IfcPlaneAngleMeasure"), path[0].(geom.Arc)
		arc.Start = math.Mod(unit.ToSI(from), 2*math.Pi)
		arc.Sweep = positiveAngle(min(unit.ToSI(to), 2*math.Pi+unit.ToSI(from)) - unit.ToSI(from))
		return nonEmpty(extend(nil, arc))
	case e.Is("IfcPolyline") && (from != 0 || to != 1):
		// A polyline's parameter counts its edges. Many writers put 0 and 1 to mean all of it.
		return nonEmpty(between(path, from, to, func(geom.Curve) float64 { return 1 }))
	}
	// Writers agree on no parameter for other curves, and in practice mean the whole of them.
	return path, nil
}

func isAlignment(e *ifc.Entity) bool {
	if e.Is("IfcCompositeCurve") {
		segments := e.Attr("Segments").Items()
		return len(segments) > 0 && e.Model().Resolve(segments[0]).Is("IfcCurveSegment")
	}
	return e.Is("IfcCurveSegment") || e.Is("IfcOffsetCurveByDistances")
}

func alignmentPath(e *ifc.Entity, from, to float64) (geom.Path, error) {
	curve := e.Alignment()
	if curve == nil {
		return nil, unsupported{e.Class() + " of this kind"}
	}
	var line geom.LineString
	if from, to = max(from, curve[0].Distance), min(to, curve[len(curve)-1].Distance); from < to {
		for _, s := range stations(curve, from, to) {
			line = append(line, s.Point)
		}
	}
	return nonEmpty(extend(nil, line))
}

func filleted(points []xyz.Vec, radius float64) geom.Path {
	pieces := []geom.Curve{geom.LineString{points[0]}}
	for i := 1; i < len(points)-1; i++ {
		pieces = append(pieces, fillet(points[i-1], points[i], points[i+1], radius))
	}
	return joined(append(pieces, geom.LineString{points[len(points)-1]}))
}

func nonEmpty(path geom.Path) (geom.Path, error) {
	if len(path) == 0 {
		return nil, errNoLength
	}
	return path, nil
}

func curveLength(c geom.Curve) float64 {
	if arc, ok := c.(geom.Arc); ok {
		return arc.X.Length() * math.Abs(arc.Sweep)
	}
	start, end := c.Ends()
	return start.Distance(end)
}

// edges splits line strings into their edges.
func edges(path geom.Path) []geom.Curve {
	var all []geom.Curve
	for _, c := range path {
		line, ok := c.(geom.LineString)
		if !ok {
			all = append(all, c)
		}
		for i := 1; i < len(line); i++ {
			all = append(all, line[i-1:i+1:i+1])
		}
	}
	return all
}

// between cuts a path at two parameters, where span gives the parameter's growth along an edge.
func between(path geom.Path, from, to float64, span func(geom.Curve) float64) geom.Path {
	var out geom.Path
	var at float64
	for _, edge := range edges(path) {
		size := span(edge)
		a, b := max(0, (from-at)/size), min(1, (to-at)/size)
		if at += size; a >= b {
			continue
		}
		if arc, ok := edge.(geom.Arc); ok {
			arc.Start, arc.Sweep = arc.Start+a*arc.Sweep, (b-a)*arc.Sweep
			out = extend(out, arc)
			continue
		}
		start, end := edge.Ends()
		out = extend(out, geom.LineString{start.Add(end.Sub(start).Scale(a)), start.Add(end.Sub(start).Scale(b))})
	}
	return out
}
