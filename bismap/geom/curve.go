package geom

import (
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// Curve is an [Arc] or a [LineString].
type Curve interface {
	Shape
	// Ends returns the first and the last point.
	Ends() (start, end xyz.Vec)
	// Tangents returns the unit directions of travel at the ends.
	Tangents() (start, end xyz.Vec)
	// Reversed returns the curve travelled the other way.
	Reversed() Curve
}

// Arc is the part of an ellipse, Centre + X·cos θ + Y·sin θ, from Start to Start + Sweep.
type Arc struct {
	Centre, X, Y xyz.Vec
	Start, Sweep float64
}

// Circle returns a whole circle in the XY plane of a rigid frame.
func Circle(frame xyz.Transform, radius float64) Arc {
	return Arc{frame.Origin, frame.X.Scale(radius), frame.Y.Scale(radius), 0, 2 * math.Pi}
}

// At returns the point at an angle.
func (a Arc) At(angle float64) xyz.Vec {
	sin, cos := math.Sincos(angle)
	return a.Centre.Add(a.X.Scale(cos)).Add(a.Y.Scale(sin))
}

// Radius returns the radius, if a is circular.
func (a Arc) Radius() (float64, bool) {
	r := a.X.Length()
	return r, math.Abs(a.Y.Length()-r) <= 1e-9*r && math.Abs(a.X.Dot(a.Y)) <= 1e-9*r*r
}

// IsWhole reports whether a goes all the way round.
func (a Arc) IsWhole() bool { return math.Abs(a.Sweep) > 2*math.Pi-1e-9 }

// Ends implements [Curve].
func (a Arc) Ends() (start, end xyz.Vec) { return a.At(a.Start), a.At(a.Start + a.Sweep) }

// Tangents implements [Curve].
func (a Arc) Tangents() (start, end xyz.Vec) {
	at := func(angle float64) xyz.Vec {
		sin, cos := math.Sincos(angle)
		return a.Y.Scale(cos).Sub(a.X.Scale(sin)).Scale(a.Sweep).Unit()
	}
	return at(a.Start), at(a.Start + a.Sweep)
}

// Reversed implements [Curve].
func (a Arc) Reversed() Curve {
	return Arc{a.Centre, a.X, a.Y.Scale(-1), -(a.Start + a.Sweep), a.Sweep}
}

// Bounds implements [Shape].
func (a Arc) Bounds() xyz.Box {
	if a.IsWhole() {
		reach := xyz.Vec{X: math.Hypot(a.X.X, a.Y.X), Y: math.Hypot(a.X.Y, a.Y.Y), Z: math.Hypot(a.X.Z, a.Y.Z)}
		return xyz.Box{Low: a.Centre.Sub(reach), High: a.Centre.Add(reach)}
	}
	start, end := a.Ends()
	box := xyz.EmptyBox().With(start).With(end)
	from := min(a.Start, a.Start+a.Sweep)
	for _, extreme := range [...]float64{math.Atan2(a.Y.X, a.X.X), math.Atan2(a.Y.Y, a.X.Y), math.Atan2(a.Y.Z, a.X.Z)} {
		for angle := extreme + math.Ceil((from-extreme)/math.Pi)*math.Pi; angle < from+math.Abs(a.Sweep); angle += math.Pi {
			box = box.With(a.At(angle))
		}
	}
	return box
}

// Transformed implements [Shape].
func (a Arc) Transformed(t xyz.Transform) Shape {
	return Arc{t.Point(a.Centre), t.Vector(a.X), t.Vector(a.Y), a.Start, a.Sweep}
}

// LineString is two or more points joined by straight lines.
type LineString []xyz.Vec

// Ends implements [Curve].
func (l LineString) Ends() (start, end xyz.Vec) { return l[0], l[len(l)-1] }

// Tangents implements [Curve].
func (l LineString) Tangents() (start, end xyz.Vec) {
	return l[1].Sub(l[0]).Unit(), l[len(l)-1].Sub(l[len(l)-2]).Unit()
}

// Reversed implements [Curve].
func (l LineString) Reversed() Curve {
	l = slices.Clone(l)
	slices.Reverse(l)
	return l
}

// Bounds implements [Shape].
func (l LineString) Bounds() xyz.Box { return Points(l).Bounds() }

// Transformed implements [Shape].
func (l LineString) Transformed(t xyz.Transform) Shape { return LineString(Points(l).mapped(t)) }

// Points is a set of points that are not joined.
type Points []xyz.Vec

// Bounds implements [Shape].
func (points Points) Bounds() xyz.Box {
	box := xyz.EmptyBox()
	for _, p := range points {
		box = box.With(p)
	}
	return box
}

// Transformed implements [Shape].
func (points Points) Transformed(t xyz.Transform) Shape { return points.mapped(t) }

func (points Points) mapped(t xyz.Transform) Points {
	out := make(Points, len(points))
	for i, p := range points {
		out[i] = t.Point(p)
	}
	return out
}

// Path is one or more curves, each starting where the last one ends.
type Path []Curve

// Bounds implements [Shape].
func (p Path) Bounds() xyz.Box {
	box := xyz.EmptyBox()
	for _, c := range p {
		box = box.Union(c.Bounds())
	}
	return box
}

// Transformed implements [Shape].
func (p Path) Transformed(t xyz.Transform) Shape { return p.Mapped(t) }

// Mapped is Transformed, keeping the type.
func (p Path) Mapped(t xyz.Transform) Path {
	out := make(Path, len(p))
	for i, c := range p {
		out[i] = c.Transformed(t).(Curve)
	}
	return out
}

// Reversed returns the path travelled the other way.
func (p Path) Reversed() Path {
	out := make(Path, len(p))
	for i, c := range p {
		out[len(p)-1-i] = c.Reversed()
	}
	return out
}

// Ends returns the first and the last point.
func (p Path) Ends() (start, end xyz.Vec) {
	start, _ = p[0].Ends()
	_, end = p[len(p)-1].Ends()
	return start, end
}

// arcSteps is the number of chords in a whole circle. They lose 0.3% of its area.
const arcSteps = 48

func stepsFor(sweep float64) int {
	return min(arcSteps, max(1, int(math.Ceil(math.Abs(sweep)/(2*math.Pi)*arcSteps-1e-6))))
}

// Sampled returns points along the path, both ends included.
func (p Path) Sampled() []xyz.Vec {
	var points []xyz.Vec
	for _, c := range p {
		if len(points) > 0 {
			points = points[:len(points)-1]
		}
		switch c := c.(type) {
		case LineString:
			points = append(points, c...)
		case Arc:
			steps := stepsFor(c.Sweep)
			points = slices.Grow(points, steps+1)
			for i := range steps + 1 {
				points = append(points, c.At(c.Start+c.Sweep*float64(i)/float64(steps)))
			}
		}
	}
	return points
}

// Area returns the vector area of a closed path: its normal, at the length of its area.
func (p Path) Area() xyz.Vec {
	origin, _ := p.Ends()
	var twice xyz.Vec
	for _, c := range p {
		switch c := c.(type) {
		case LineString:
			for i := 1; i < len(c); i++ {
				twice = twice.Add(c[i-1].Sub(origin).Cross(c[i].Sub(origin)))
			}
		case Arc:
			start, end := c.Ends()
			twice = twice.Add(c.Centre.Sub(origin).Cross(end.Sub(start))).Add(c.X.Cross(c.Y).Scale(c.Sweep))
		}
	}
	return twice.Scale(0.5)
}

// Region is a flat area: an outer loop, then its holes. As the contour of a swept surface,
// it may instead be one path that is Open.
type Region struct {
	Loops []Path
	Open  bool
}

// Bounds implements [Shape].
func (r Region) Bounds() xyz.Box { return r.Loops[0].Bounds() }

// Transformed implements [Shape].
func (r Region) Transformed(t xyz.Transform) Shape { return r.Mapped(t) }

// Mapped is Transformed, keeping the type.
func (r Region) Mapped(t xyz.Transform) Region {
	out := Region{make([]Path, len(r.Loops)), r.Open}
	for i, loop := range r.Loops {
		out.Loops[i] = loop.Mapped(t)
	}
	return out
}

// Facing returns r with its outer loop anticlockwise about a direction, and its holes clockwise.
func (r Region) Facing(direction xyz.Vec) Region {
	if r.Open {
		return r
	}
	out := Region{Loops: slices.Clone(r.Loops)}
	for i, loop := range out.Loops {
		if (loop.Area().Dot(direction) < 0) == (i == 0) {
			out.Loops[i] = loop.Reversed()
		}
	}
	return out
}
