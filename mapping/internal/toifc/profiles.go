package toifc

import (
	"math"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// near is the distance within which two points or sizes of a profile are one.
const near = 1e-7

func wholeEllipse(loop geom.Path) (geom.Arc, bool) {
	arc, ok := loop[0].(geom.Arc)
	return arc, ok && len(loop) == 1 && arc.IsWhole()
}

// rectangle has the edges x and y.
type rectangle struct{ centre, x, y xyz.Vec }

func rectangleOf(loop geom.Path) (rectangle, bool) {
	p, ok := loop[0].(geom.LineString)
	if !ok || len(loop) != 1 || len(p) != 5 {
		return rectangle{}, false
	}
	r := rectangle{p[0].Add(p[2]).Scale(0.5), p[1].Sub(p[0]), p[3].Sub(p[0])}
	return r, p[0].Add(r.x).Add(r.y).Distance(p[2]) < near && math.Abs(r.x.Unit().Dot(r.y)) < near && p[4].Distance(p[0]) < near
}

// writeProfile writes a region of the XY plane, by parameters where it can.
func (x *exporter) writeProfile(r geom.Region, name string) step.Value {
	head := []step.Value{step.Enum("AREA"), text(name)}
	if class, args := x.parameters(r); class != "" {
		return x.add(class, append(head, args...)...)
	}
	r = r.Facing(xyz.Vec{Z: 1})
	head = append(head, x.writePath(r.Loops[0], 2))
	if len(r.Loops) == 1 {
		return x.add("IfcArbitraryClosedProfileDef", head...)
	}
	var holes []step.Value
	for _, hole := range r.Loops[1:] {
		holes = append(holes, x.writePath(hole, 2))
	}
	return x.add("IfcArbitraryProfileDefWithVoids", append(head, step.List(holes...))...)
}

// parameters returns the class of a circular or rectangular profile, and its attributes from Position on.
func (x *exporter) parameters(r geom.Region) (class string, args []step.Value) {
	hole := r.Loops[len(r.Loops)-1]
	if outer, ok := wholeEllipse(r.Loops[0]); ok && len(r.Loops) <= 2 {
		inner, isRound := wholeEllipse(hole)
		radius, isCircle := outer.Radius()
		bore, isInnerCircle := inner.Radius()
		switch {
		case isCircle && len(r.Loops) == 1:
			return "IfcCircleProfileDef", []step.Value{x.flatFrame(outer.Centre, outer.X), x.size(radius)}
		case isCircle && isRound && isInnerCircle && inner.Centre.Distance(outer.Centre) < near && bore < radius:
			return "IfcCircleHollowProfileDef", []step.Value{x.flatFrame(outer.Centre, outer.X), x.size(radius), x.size(radius - bore)}
		}
	}
	if outer, ok := rectangleOf(r.Loops[0]); ok && len(r.Loops) <= 2 {
		wide, high := outer.x.Length(), outer.y.Length()
		inner, isRectangle := rectangleOf(hole)
		if math.Abs(inner.x.Unit().Dot(outer.x.Unit())) < 0.5 {
			inner.x, inner.y = inner.y, inner.x
		}
		wall := (wide - inner.x.Length()) / 2
		switch {
		case len(r.Loops) == 1:
			return "IfcRectangleProfileDef", []step.Value{x.flatFrame(outer.centre, outer.x), x.size(wide), x.size(high)}
		case isRectangle && inner.centre.Distance(outer.centre) < near && inner.x.Cross(outer.x.Unit()).Length() < near &&
			wall > near && math.Abs(high-inner.y.Length()-2*wall) < near:
			return "IfcRectangleHollowProfileDef", []step.Value{x.flatFrame(outer.centre, outer.x), x.size(wide), x.size(high), x.size(wall)}
		}
	}
	return "", nil
}

// writePath writes a curve in the XY plane, or in space.
func (x *exporter) writePath(path geom.Path, dimensions int) step.Value {
	if len(path) == 1 {
		return x.writeCurve(path[0], dimensions)
	}
	start, end := path.Ends()
	segments := make([]step.Value, len(path))
	for i, c := range path {
		transition := "CONTINUOUS"
		if i == len(path)-1 && start.Distance(end) > 1e-5 {
			transition = "DISCONTINUOUS"
		}
		segments[i] = x.add("IfcCompositeCurveSegment", step.Enum(transition), boolean(true), x.writeCurve(c, dimensions))
	}
	return x.add("IfcCompositeCurve", step.List(segments...), boolean(false))
}

func (x *exporter) writeCurve(c geom.Curve, dimensions int) step.Value {
	line, isLine := c.(geom.LineString)
	if !isLine {
		return x.writeArc(c.(geom.Arc), dimensions)
	}
	points := make([]step.Value, len(line))
	for i, p := range line {
		if i > 0 && i == len(line)-1 && p.Distance(line[0]) < near {
			points[i] = points[0] // a closed polyline ends on the very point that it starts on
		} else {
			points[i] = x.point(p, dimensions)
		}
	}
	return x.add("IfcPolyline", step.List(points...))
}

// principal returns the same arc with axes that are square to one another, and a positive sweep.
func principal(a geom.Arc) geom.Arc {
	if a.Sweep < 0 {
		a.Y, a.Start, a.Sweep = a.Y.Scale(-1), -a.Start, -a.Sweep
	}
	if math.Abs(a.X.Unit().Dot(a.Y.Unit())) > 1e-9 {
		shift := math.Atan2(2*a.X.Dot(a.Y), a.X.Dot(a.X)-a.Y.Dot(a.Y)) / 2
		a.X, a.Y, a.Start = a.At(shift).Sub(a.Centre), a.At(shift+math.Pi/2).Sub(a.Centre), a.Start-shift
	}
	return a
}

func (x *exporter) writeArc(a geom.Arc, dimensions int) step.Value {
	a = principal(a)
	normal := a.X.Cross(a.Y).Unit()
	from, to, sense := a.Start, a.Start+a.Sweep, true
	var position step.Value
	if dimensions == 3 {
		position, _ = x.frame(xyz.Frame(a.Centre, normal, a.X))
	} else if position = x.flatFrame(a.Centre, a.X); normal.Z < 0 {
		from, to, sense = -from, -to, false
	}
	var conic step.Value
	if radius, isCircle := a.Radius(); isCircle {
		conic = x.add("IfcCircle", position, x.size(radius))
	} else {
		conic = x.add("IfcEllipse", position, x.size(a.X.Length()), x.size(a.Y.Length()))
	}
	if a.IsWhole() {
		return conic
	}
	trim := func(angle float64) step.Value {
		angle -= 2 * math.Pi * math.Floor(angle/(2*math.Pi)+1e-10)
		return step.List(step.Typed("IFCPARAMETERVALUE", x.turn(max(0, angle))))
	}
	return x.add("IfcTrimmedCurve", conic, trim(from), trim(to), boolean(sense), step.Enum("PARAMETER"))
}
