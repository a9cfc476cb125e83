package shape

import (
	"math"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// End is an end face of a swept solid: a place where a pipe may open.
type End struct {
	Centre  xyz.Vec
	Outward xyz.Vec // a unit vector, away from the solid
	// Outer is the size of the outline, and Inner that of the hole, if there is one.
	Outer, Inner Size
	// Wide is the direction of a rectangle's longer side.
	Wide xyz.Vec
	// Meshed is set when the end was recognised in a mesh.
	Meshed bool
}

// Size is the size of a circle, in which both fields are the diameter, or of a rectangle.
// It is zero for any other outline.
type Size struct {
	Small, Large float64
	Round        bool
}

// Diameter returns the size of a circle.
func Diameter(d float64) Size { return Size{d, d, true} }

// IsZero reports whether the size is unknown.
func (s Size) IsZero() bool { return s.Small == 0 }

func endOf(region geom.Region, outward xyz.Vec) End {
	end := End{Outward: outward.Unit(), Centre: region.Bounds().Centre()}
	if region.Open {
		return end
	}
	end.Centre, end.Outer, end.Wide = outline(region.Loops[0])
	if len(region.Loops) == 2 {
		end.Centre, end.Inner, end.Wide = outline(region.Loops[1])
	}
	return end
}

// circleOf returns a radius of 0 if the loop is not one circle.
func circleOf(loop geom.Path) (geom.Arc, float64) {
	arc, ok := loop[0].(geom.Arc)
	if radius, circular := arc.Radius(); ok && circular && len(loop) == 1 && arc.IsWhole() {
		return arc, radius
	}
	return arc, 0
}

func outline(loop geom.Path) (centre xyz.Vec, size Size, wide xyz.Vec) {
	if circle, radius := circleOf(loop); radius > 0 {
		return circle.Centre, Diameter(2 * radius), wide
	}
	points := loop.Sampled()
	points = points[:len(points)-1]
	if centre, radius, ok := regularPolygon(points, 8); ok {
		return centre, Diameter(2 * radius), wide
	}
	// Measured along its longest edge, a rectangle fills its box, less any rounded corners.
	var longest xyz.Vec
	for i, p := range points {
		if edge := points[(i+1)%len(points)].Sub(p); edge.Length() > longest.Length() {
			longest = edge
		}
	}
	area := loop.Area()
	frame := xyz.Frame(points[0], area.Unit(), longest)
	box := geom.Points(points).Transformed(frame.Inverse()).Bounds()
	if s := box.Size(); area.Length() > 0.95*s.X*s.Y {
		if size, wide = (Size{Small: min(s.X, s.Y), Large: max(s.X, s.Y)}), frame.X; s.Y > s.X+samePlace {
			wide = frame.Y
		}
	}
	return frame.Point(box.Centre()), size, wide
}

// regularPolygon recognises a circle drawn as at least so many chords.
func regularPolygon(points []xyz.Vec, fewest int) (centre xyz.Vec, radius float64, ok bool) {
	if len(points) < fewest {
		return centre, 0, false
	}
	a, b, c := points[0], points[len(points)/3], points[2*len(points)/3]
	arc, isArc := arcThrough(a, b, c).(geom.Arc)
	radius = arc.X.Length()
	for i, p := range points {
		chord := p.Distance(points[(i+1)%len(points)])
		if !isArc || math.Abs(p.Distance(arc.Centre)-radius) > 0.02*radius || chord > 1.05*radius {
			return centre, 0, false
		}
	}
	return arc.Centre, radius, true
}

// TransformEnds returns the images of ends.
func TransformEnds(ends []End, t xyz.Transform) []End {
	out := make([]End, len(ends))
	for i, end := range ends {
		// The section keeps its shape if the transform scales its plane evenly.
		across := xyz.Frame(xyz.Vec{}, end.Outward, xyz.Vec{})
		scale, even := geom.Arc{X: t.Vector(across.X), Y: t.Vector(across.Y)}.Radius()
		if !even {
			scale = 0
		}
		resize := func(s Size) Size { return Size{s.Small * scale, s.Large * scale, s.Round} }
		out[i] = End{t.Point(end.Centre), t.Vector(end.Outward).Unit(), resize(end.Outer), resize(end.Inner), t.Vector(end.Wide).Unit(), end.Meshed}
	}
	return out
}

// Ends returns the end faces of the swept solids among some shapes.
func Ends(stream geom.Stream) []End {
	var all []End
	for _, entry := range stream {
		var ruled geom.RuledSweep
		switch s := entry.Shape.(type) {
		case geom.Cone:
			ruled = s.Ruled()
		case geom.LinearSweep:
			ruled = s.Ruled()
		case geom.RuledSweep:
			ruled = s
		case geom.RotationalSweep:
			if turn := xyz.Rotation(s.Centre, s.Axis, s.Sweep); math.Abs(s.Sweep) < 2*math.Pi-1e-6 && !s.Contour.Open {
				all = append(all, endOf(s.Contour, s.Heading().Scale(-1)), endOf(s.Contour.Mapped(turn), turn.Vector(s.Heading())))
			}
		}
		if n := len(ruled.Sections); n > 0 && !ruled.Sections[0].Open {
			first, last := ruled.Sections[0], ruled.Sections[n-1]
			all = append(all,
				endOf(first, first.Bounds().Centre().Sub(ruled.Sections[1].Bounds().Centre())),
				endOf(last, last.Bounds().Centre().Sub(ruled.Sections[n-2].Bounds().Centre())))
		}
	}
	for i := range all {
		all[i].Outer, all[i].Inner = all[i].Outer.Tidy(), all[i].Inner.Tidy()
	}
	return all
}

// Tidy drops the noise that arithmetic leaves, so that equal sizes compare equal.
func (s Size) Tidy() Size {
	return Size{math.Round(s.Small*1e9) / 1e9, math.Round(s.Large*1e9) / 1e9, s.Round}
}
