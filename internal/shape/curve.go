package shape

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// samePlace is the distance below which two points of a curve are one.
const samePlace = 1e-7

var errNoLength = errors.New("a curve has no length")

// Curve evaluates a bounded curve.
func Curve(e *ifc.Entity) (geom.Path, error) {
	budget := 1 << 20
	return curve(e, 0, &budget)
}

func curve(e *ifc.Entity, depth int, budget *int) (geom.Path, error) {
	if *budget--; depth > 16 || *budget < 0 {
		return nil, errors.New("curves are nested too deep, or in a circle")
	}
	var path geom.Path
	var err error
	switch {
	case e.Is("IfcPolyline"):
		var line geom.LineString
		for _, point := range e.Refs("Points") {
			line = append(line, point.Point())
		}
		path = extend(nil, line)
	case e.Is("IfcIndexedPolyCurve"):
		path, err = indexedCurve(e)
	case e.Is("IfcConic"):
		path = extend(nil, conic(e))
	case e.Is("IfcTrimmedCurve"):
		path, err = trimmed(e)
	case e.Is("IfcBSplineCurveWithKnots"):
		path, err = spline(e)
	case isAlignment(e):
		path, err = alignmentPath(e, math.Inf(-1), math.Inf(1))
	case e.Is("IfcCompositeCurve"):
		path, err = composite(e, depth, budget)
	default:
		err = unsupportedOr(e, "a curve")
	}
	if err == nil && len(path) == 0 {
		err = errNoLength
	}
	return path, err
}

// extend adds curves to a path. It merges line strings, drops what has no length and bridges gaps.
func extend(path geom.Path, curves ...geom.Curve) geom.Path {
	for _, c := range curves {
		line, isLine := c.(geom.LineString)
		if isLine && len(line) == 0 {
			continue
		}
		if !isLine {
			arc := c.(geom.Arc)
			if math.Abs(arc.Sweep)*min(arc.X.Length(), arc.Y.Length()) < samePlace {
				continue
			}
			if start, _ := arc.Ends(); len(path) > 0 {
				if _, end := path.Ends(); end.Distance(start) > 1e-5 {
					path = extend(path, geom.LineString{start})
				}
			}
			path = append(path, arc)
			continue
		}
		var merged geom.LineString
		if len(path) > 0 {
			_, end := path.Ends()
			if last, ok := path[len(path)-1].(geom.LineString); ok {
				merged, path = last, path[:len(path)-1]
			} else if end.Distance(line[0]) > 1e-5 {
				merged = geom.LineString{end}
			}
		}
		for _, p := range line {
			if len(merged) == 0 || p.Distance(merged[len(merged)-1]) > samePlace {
				merged = append(merged, p)
			}
		}
		if len(merged) > 1 {
			path = append(path, merged)
		}
	}
	return path
}

func composite(e *ifc.Entity, depth int, budget *int) (geom.Path, error) {
	var path geom.Path
	for _, segment := range e.Refs("Segments") {
		if !segment.Is("IfcCompositeCurveSegment") {
			return nil, unsupported{segment.Class()}
		}
		part, err := curve(segment.Ref("ParentCurve"), depth+1, budget)
		if errors.Is(err, errNoLength) {
			continue
		} else if err != nil {
			return nil, err
		}
		if segment.Text("SameSense") == "F" {
			part = part.Reversed()
		}
		path = extend(path, part...)
	}
	return path, nil
}

func indexedCurve(e *ifc.Entity) (geom.Path, error) {
	var points geom.LineString
	for _, p := range e.Ref("Points").Attr("CoordList").Items() {
		points = append(points, e.Model().Coordinates(p))
	}
	segments := e.Attr("Segments").Items()
	if len(segments) == 0 {
		return extend(nil, points), nil
	}
	var path geom.Path
	for _, segment := range segments {
		var line geom.LineString
		for _, v := range segment.Untyped().Items() {
			n, _ := v.Int()
			if n < 1 || n > int64(len(points)) {
				return nil, fmt.Errorf("a curve uses point %s of %d", v, len(points))
			}
			line = append(line, points[n-1])
		}
		if segment.TypeName() == "IFCARCINDEX" && len(line) == 3 {
			path = extend(path, arcThrough(line[0], line[1], line[2]))
		} else {
			path = extend(path, line)
		}
	}
	return path, nil
}

// arcThrough returns the arc from a through b to c, or a line if they are in one.
func arcThrough(a, b, c xyz.Vec) geom.Curve {
	u, v := b.Sub(a), c.Sub(a)
	normal := u.Cross(v)
	if normal.Length() <= 1e-9*u.Length()*v.Length() {
		return geom.LineString{a, b, c}
	}
	toCentre := normal.Cross(u).Scale(v.Dot(v)).Add(v.Cross(normal).Scale(u.Dot(u))).Scale(0.5 / normal.Dot(normal))
	arc := geom.Arc{Centre: a.Add(toCentre), X: toCentre.Scale(-1)}
	arc.Y = normal.Unit().Cross(arc.X)
	arc.Sweep = positiveAngle(angleOn(arc, c))
	return arc
}

// angleOn returns the parameter of the point of an arc's ellipse that lies towards p.
func angleOn(a geom.Arc, p xyz.Vec) float64 {
	d := p.Sub(a.Centre)
	return math.Atan2(d.Dot(a.Y)/a.Y.Dot(a.Y), d.Dot(a.X)/a.X.Dot(a.X))
}

// positiveAngle brings an angle into (0, 2π].
func positiveAngle(angle float64) float64 {
	if angle = math.Mod(angle, 2*math.Pi); angle <= 1e-12 {
		angle += 2 * math.Pi
	}
	return min(angle, 2*math.Pi)
}

func conic(e *ifc.Entity) geom.Arc {
	frame, radius := e.Ref("Position").Frame(), e.Length("Radius")
	return geom.Arc{
		Centre: frame.Origin, Sweep: 2 * math.Pi,
		X: frame.X.Scale(cmp.Or(radius, e.Length("SemiAxis1"))), Y: frame.Y.Scale(cmp.Or(radius, e.Length("SemiAxis2"))),
	}
}

// trim returns one end of a trimmed curve: a point, or else a parameter.
func trim(e *ifc.Entity, attribute string) (point *ifc.Entity, parameter float64) {
	selects := e.Attr(attribute).Items()
	at := slices.IndexFunc(selects, func(v step.Value) bool { return v.Kind() != step.KindRef })
	if points := e.Refs(attribute); len(points) > 0 && (at < 0 || e.Text("MasterRepresentation") != "PARAMETER") {
		return points[0], 0
	}
	if at >= 0 {
		parameter, _ = selects[at].Number()
	}
	return nil, parameter
}

func trimmed(e *ifc.Entity) (geom.Path, error) {
	basis := e.Ref("BasisCurve")
	switch {
	case basis.Is("IfcLine"):
		vector := basis.Ref("Dir")
		along := vector.Ref("Orientation").Direction(xyz.Vec{X: 1}).Scale(vector.Length("Magnitude"))
		end := func(attribute string) xyz.Vec {
			point, parameter := trim(e, attribute)
			if point != nil {
				return point.Point()
			}
			return basis.Ref("Pnt").Point().Add(along.Scale(parameter))
		}
		return extend(nil, geom.LineString{end("Trim1"), end("Trim2")}), nil
	case basis.Is("IfcConic"):
		arc := conic(basis)
		end := func(attribute string) float64 {
			point, parameter := trim(e, attribute)
			if point != nil {
				return angleOn(arc, point.Point())
			}
			return e.Model().UnitOf("IfcPlaneAngleMeasure").ToSI(parameter)
		}
		from, to := end("Trim1"), end("Trim2")
		if e.Text("SenseAgreement") == "F" {
			arc.Y, from, to = arc.Y.Scale(-1), -from, -to
		}
		arc.Start, arc.Sweep = math.Mod(from, 2*math.Pi), positiveAngle(to-from)
		return extend(nil, arc), nil
	}
	if from, _ := trim(e, "Trim1"); from != nil && basis.Is("IfcBoundedCurve") && !basis.Is("IfcTrimmedCurve") && !basis.Is("IfcCompositeCurve") {
		to, _ := trim(e, "Trim2")
		path, err := Curve(basis)
		if err != nil {
			return nil, err
		}
		return extend(nil, geom.LineString(stretchOf(newTrack(geom.Path{geom.LineString(path.Sampled())}), from.Point(), to.Point()))), nil
	}
	if basis.Is("IfcPolyline") {
		_, from := trim(e, "Trim1")
		_, to := trim(e, "Trim2")
		path, err := Curve(basis)
		if path = between(path, min(from, to), max(from, to), func(geom.Curve) float64 { return 1 }); from > to {
			path = path.Reversed()
		}
		return path, err
	}
	return nil, unsupportedOr(basis, "a trimmed curve's basis")
}

// loop evaluates a curve and closes it. Arcs that make up a whole circle become that circle.
func loop(e *ifc.Entity) (geom.Path, error) {
	path, err := Curve(e)
	if err != nil {
		return nil, err
	}
	if circle, ok := asCircle(path); ok {
		return geom.Path{circle}, nil
	}
	if start, end := path.Ends(); start.Distance(end) > 1e-5 {
		path = extend(path, geom.LineString{end, start})
	} else if line, ok := path[len(path)-1].(geom.LineString); ok {
		line[len(line)-1] = start
	}
	if !(path.Area().Length() > 1e-14) {
		return nil, errors.New("its profile has no area")
	}
	return path, nil
}

func asCircle(path geom.Path) (geom.Arc, bool) {
	first, _ := path[0].(geom.Arc)
	radius, _ := first.Radius()
	var sweep float64
	for _, c := range path {
		arc, isArc := c.(geom.Arc)
		r, circular := arc.Radius()
		if !isArc || !circular || math.Abs(r-radius) > 1e-5*radius || arc.Centre.Distance(first.Centre) > 1e-5*radius {
			return first, false
		}
		sweep += arc.Sweep
	}
	first.Start, first.Sweep = 0, 2*math.Pi
	return first, math.Abs(sweep-2*math.Pi) < 1e-4
}
