package geom

import (
	"math"

	"github.com/ifcbis/ifcbis/xyz"
)

// Cone is a cone or a cylinder between two circles, which lie in the plane of the unit vectors X and Y.
type Cone struct {
	Start, End, X, Y       xyz.Vec
	StartRadius, EndRadius float64
	Capped                 bool
}

// Ruled returns the same solid as a sweep.
func (c Cone) Ruled() RuledSweep {
	end := func(centre xyz.Vec, radius float64) Region {
		return Region{Loops: []Path{{Circle(xyz.Transform{X: c.X, Y: c.Y, Origin: centre}, radius)}}}
	}
	return RuledSweep{[]Region{end(c.Start, c.StartRadius), end(c.End, c.EndRadius)}, c.Capped}
}

// Bounds implements [Shape].
func (c Cone) Bounds() xyz.Box { return c.Ruled().Bounds() }

// Transformed implements [Shape].
func (c Cone) Transformed(t xyz.Transform) Shape {
	x, y := t.Vector(c.X), t.Vector(c.Y)
	k, circular := Arc{X: x, Y: y}.Radius()
	if !circular {
		return c.Ruled().Transformed(t)
	}
	if math.Abs(k-1) < 1e-12 {
		k = 1
	}
	if t.Determinant() < 0 {
		y = y.Scale(-1)
	}
	return Cone{t.Point(c.Start), t.Point(c.End), x.Unit(), y.Unit(), c.StartRadius * k, c.EndRadius * k, c.Capped}
}

// LinearSweep is a region moved along a vector.
type LinearSweep struct {
	Contour Region
	Vector  xyz.Vec
	Capped  bool
}

// Ruled returns the same solid as a sweep between two sections.
func (s LinearSweep) Ruled() RuledSweep {
	return RuledSweep{[]Region{s.Contour, s.Contour.Mapped(xyz.Translation(s.Vector))}, s.Capped}
}

// Bounds implements [Shape].
func (s LinearSweep) Bounds() xyz.Box {
	box := s.Contour.Bounds()
	return box.Union(xyz.Box{Low: box.Low.Add(s.Vector), High: box.High.Add(s.Vector)})
}

// Transformed implements [Shape].
func (s LinearSweep) Transformed(t xyz.Transform) Shape {
	vector := t.Vector(s.Vector)
	return LinearSweep{s.Contour.Mapped(t).Facing(vector), vector, s.Capped}
}

// RotationalSweep is a region turned, right-handed, about the unit vector Axis through Centre.
type RotationalSweep struct {
	Contour      Region
	Centre, Axis xyz.Vec
	Sweep        float64
	Capped       bool
}

// Heading returns the direction in which the contour first moves.
func (s RotationalSweep) Heading() xyz.Vec {
	return s.Axis.Cross(s.Contour.Bounds().Centre().Sub(s.Centre)).Scale(s.Sweep).Unit()
}

// Bounds implements [Shape].
func (s RotationalSweep) Bounds() xyz.Box {
	box := s.Contour.Bounds().Union(s.Contour.Mapped(xyz.Rotation(s.Centre, s.Axis, s.Sweep)).Bounds())
	for _, p := range s.Contour.Loops[0].Sampled() {
		foot := s.Centre.Add(s.Axis.Scale(p.Sub(s.Centre).Dot(s.Axis)))
		box = box.Union(Arc{foot, p.Sub(foot), s.Axis.Cross(p.Sub(foot)), 0, s.Sweep}.Bounds())
	}
	return box
}

// Transformed implements [Shape].
func (s RotationalSweep) Transformed(t xyz.Transform) Shape {
	if _, ok := t.UniformScale(); !ok {
		return Tessellate(s).Transformed(t)
	}
	axis := t.Vector(s.Axis).Scale(t.Determinant()).Unit()
	s = RotationalSweep{s.Contour.Mapped(t), t.Point(s.Centre), axis, s.Sweep, s.Capped}
	s.Contour = s.Contour.Facing(s.Heading())
	return s
}

// RuledSweep joins two or more sections, whose curves correspond one to one, by straight lines.
type RuledSweep struct {
	Sections []Region
	Capped   bool
}

// Bounds implements [Shape].
func (s RuledSweep) Bounds() xyz.Box {
	box := xyz.EmptyBox()
	for _, section := range s.Sections {
		box = box.Union(section.Bounds())
	}
	return box
}

// Transformed implements [Shape].
func (s RuledSweep) Transformed(t xyz.Transform) Shape {
	out := RuledSweep{make([]Region, len(s.Sections)), s.Capped}
	for i, section := range s.Sections {
		out.Sections[i] = section.Mapped(t)
	}
	return out
}

// Rectangle returns the loop with one corner at corner, and the two edges x and y from there.
func Rectangle(corner, x, y xyz.Vec) Path {
	return Path{LineString{corner, corner.Add(x), corner.Add(x).Add(y), corner.Add(y), corner}}
}

// Block returns the solid that iTwin.js calls a box: two rectangles, each given by a corner and
// by its sizes along the unit vectors x and y.
func Block(base, top, x, y xyz.Vec, baseX, baseY, topX, topY float64, capped bool) Shape {
	lower := Region{Loops: []Path{Rectangle(base, x.Scale(baseX), y.Scale(baseY))}}
	if baseX == topX && baseY == topY {
		return LinearSweep{lower, top.Sub(base), capped}
	}
	return RuledSweep{[]Region{lower, {Loops: []Path{Rectangle(top, x.Scale(topX), y.Scale(topY))}}}, capped}
}

// Torus returns a round bar bent about centre, from the unit vector x towards y.
func Torus(centre, x, y xyz.Vec, major, minor, sweep float64, capped bool) RotationalSweep {
	axis := x.Cross(y).Unit()
	section := Circle(xyz.Transform{X: axis, Y: x, Origin: centre.Add(x.Scale(major))}, minor)
	return RotationalSweep{Region{Loops: []Path{{section}}}, centre, axis, sweep, capped}
}

// Sphere returns the image of the unit sphere.
func Sphere(t xyz.Transform) Shape {
	half := Path{
		Arc{X: xyz.Vec{Z: -1}, Y: xyz.Vec{X: 1}, Sweep: math.Pi},
		LineString{{Z: 1}, {Z: -1}},
	}
	return RotationalSweep{Region{Loops: []Path{half}}, xyz.Vec{}, xyz.Vec{Z: 1}, 2 * math.Pi, true}.Transformed(t)
}
