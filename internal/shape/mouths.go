package shape

import (
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

// Surface returns some shapes as one mesh. A curve is a row of triangles with no area.
func Surface(stream geom.Stream) geom.Mesh {
	var all geom.Mesh
	for _, entry := range stream {
		var line []xyz.Vec
		switch s := entry.Shape.(type) {
		case geom.Path:
			line = s.Sampled()
		case geom.Curve:
			line = geom.Path{s}.Sampled()
		case geom.Points:
			for _, p := range s {
				all.Append(geom.Mesh{Points: []xyz.Vec{p}, Indices: []int32{1, 1, 1, 0}})
			}
		default:
			all.Append(geom.Tessellate(s))
		}
		for i := 1; i < len(line); i++ {
			all.Append(geom.Mesh{Points: line[i-1 : i+1], Indices: []int32{1, 2, 2, 0}})
		}
	}
	return all
}

// Corners returns the points of [Surface], without the cost of making faces for straight sweeps.
func Corners(stream geom.Stream) (points []xyz.Vec) {
	for _, entry := range stream {
		var sections []geom.Region
		switch s := entry.Shape.(type) {
		case geom.Cone:
			sections = s.Ruled().Sections
		case geom.LinearSweep:
			sections = s.Ruled().Sections
		default:
			points = append(points, Surface(geom.Stream{entry}).Points...)
		}
		for _, section := range sections {
			for _, loop := range section.Loops {
				points = append(points, loop.Sampled()...)
			}
		}
	}
	return points
}

// Mouths returns the openings by which a fitting may be entered: those with nothing of the body in front.
func (b *Body) Mouths() []End {
	if items := slices.Concat(b.Items...); len(items) == 1 && items[0].Map != nil {
		return TransformEnds(items[0].Map.Body.Mouths(), items[0].Entries[0].Shape.(geom.Instance).Transform())
	}
	if b.mouths != nil {
		return b.mouths
	}
	b.mouths = []End{}
	openings := outermost(b.Openings())
	if len(openings) > 0 {
		surface := Surface(b.Stream())
		b.mouths = slices.DeleteFunc(openings, func(e End) bool { return isBlocked(surface, e) })
	}
	return b.mouths
}

// outermost drops each end that has another in front of it or in its place, as a socket's shoulder has.
// Of ends in one place, the first takes the largest outline and the smallest hole.
func outermost(ends []End) (kept []End) {
next:
	for i, end := range ends {
		for j, other := range ends {
			offset := other.Centre.Sub(end.Centre)
			ahead := offset.Dot(end.Outward)
			switch {
			case i == j, end.Outward.Dot(other.Outward) < 0.98, offset.Cross(end.Outward).Length() > 1e-3+0.1*end.Outer.Small, ahead < -1e-4:
			case ahead > 1e-4, j < i:
				continue next
			case other.Outer.Small > end.Outer.Small:
				end.Outer = other.Outer
			}
			if isBeside := i != j && offset.Length() <= 1e-4; isBeside && !other.Inner.IsZero() && (end.Inner.IsZero() || other.Inner.Small < end.Inner.Small) {
				end.Inner = other.Inner
			}
		}
		kept = append(kept, end)
	}
	return kept
}

// isBlocked reports whether a ray out of an end meets a surface.
func isBlocked(surface geom.Mesh, e End) bool {
	// A little off centre, so as not to run between two triangles.
	origin := e.Centre.Add(e.Outward.Across(xyz.Vec{X: 0.37, Y: 0.59, Z: 0.71}).Scale(0.013 * e.Outer.Small))
	for t := range surface.Triangles() {
		a, b, c := t[0].Sub(origin), t[1].Sub(origin), t[2].Sub(origin)
		u, v, w := b.Cross(c).Dot(e.Outward), c.Cross(a).Dot(e.Outward), a.Cross(b).Dot(e.Outward)
		if (min(u, v, w) > 0 || max(u, v, w) < 0) && a.Dot(b.Cross(c))/(u+v+w) > 1e-3+0.02*e.Outer.Small {
			return true
		}
	}
	return false
}

// PipeEnds returns the two ends of a pipe, or nil. They come from its sweeps or rims, else from
// its axis, else from the longest direction of its surface.
func (ev *Evaluator) PipeEnds(pipe *ifc.Entity, b *Body) (ends []End, from string) {
	openings := outermost(b.Openings())
	for i, a := range openings {
		for _, z := range openings[:i] {
			if ends == nil || a.Centre.Distance(z.Centre) > ends[0].Centre.Distance(ends[1].Centre) {
				ends = []End{z, a}
			}
		}
	}
	stream := b.Stream().Flat()
	// A channel may be extruded upwards from its plan, and a mesh may have a hole in its side.
	if ends != nil && (len(openings) == 2 && ends[0].Outer.Round && !ends[0].Meshed ||
		ends[0].Centre.Distance(ends[1].Centre) > 0.5*longestSide(stream.Bounds()) || ends[0].Outer.Round && ends[1].Outer.Round && ends[0].Outward.Dot(ends[1].Outward) < -0.99) {
		return ends, "its pipe's shape"
	}
	if ends := curveEnds(stream); ends != nil {
		return withProfile(ends, pipe.Material()), "its pipe's axis"
	}
	if axes := Representations(pipe, "Axis"); len(axes) > 0 {
		ev.owner, ev.spent, ev.faults = pipe, 0, nil
		if ends := curveEnds(ev.body(axes[:1]).Stream().Flat()); ends != nil {
			return withProfile(ends, pipe.Material()), "its pipe's axis"
		}
	}
	return surfaceEnds(Surface(stream)), "the length of its pipe's mesh"
}

// withProfile gives the ends of an axis the section of a material profile, whose cardinal point says
// where in the section the axis runs.
func withProfile(ends []End, material *ifc.Entity) []End {
	for part := range material.MaterialParts {
		if !part.Is("IfcMaterialProfile") {
			continue
		}
		regions, err := profile(part.Ref("Profile"), 0)
		if err != nil {
			break
		}
		section, height := endOf(regions[0], xyz.Vec{Z: 1}), regions[0].Bounds().Size().Y
		inside := regions[0].Loops[len(regions[0].Loops)-1].Bounds().Size().Y
		const bottom, top, invert = 2, 8, 20
		rise := map[float64]float64{bottom: height / 2, top: -height / 2, invert: inside / 2}[material.Number("CardinalPoint", 0)]
		for i := range ends {
			end := &ends[i]
			end.Centre, end.Outer, end.Inner = end.Centre.Add(end.Outward.Across(xyz.Vec{Z: 1}).Scale(rise)), section.Outer, section.Inner
		}
		break
	}
	return ends
}

func longestSide(box xyz.Box) float64 { return max(box.Size().X, box.Size().Y, box.Size().Z) }

// curveEnds is nil unless the shapes are all curves.
func curveEnds(stream geom.Stream) []End {
	var points []xyz.Vec
	for _, entry := range stream {
		switch s := entry.Shape.(type) {
		case geom.Path:
			points = append(points, s.Sampled()...)
		case geom.Curve:
			points = append(points, geom.Path{s}.Sampled()...)
		default:
			return nil
		}
	}
	points = slices.CompactFunc(points, func(a, b xyz.Vec) bool { return a.Distance(b) < samePlace })
	n := len(points)
	if n < 2 {
		return nil
	}
	return []End{{Centre: points[0], Outward: points[0].Sub(points[1]).Unit()}, {Centre: points[n-1], Outward: points[n-1].Sub(points[n-2]).Unit()}}
}

// surfaceEnds takes a mesh for a straight prism, along the direction that has the most length of edge.
func surfaceEnds(m geom.Mesh) []End {
	var axis xyz.Vec
	for face := range m.Faces() {
		for i, from := range face {
			if edge := m.Points[face[(i+1)%len(face)]-1].Sub(m.Points[from-1]); edge.Length() > axis.Length() {
				axis = edge
			}
		}
	}
	if axis.Length() < samePlace {
		return nil
	}
	// The longest edge may be a diagonal; the line between the middles of the ends is better each time.
	var ends [2]xyz.Box
	var frame xyz.Transform
	for range 4 {
		frame = xyz.Frame(m.Points[0], axis.Unit(), xyz.Vec{Z: 1}.Cross(axis))
		points := geom.Points(m.Points).Transformed(frame.Inverse()).(geom.Points)
		box := points.Bounds()
		depth := min(box.Size().Z/4, 0.25*math.Max(box.Size().X, box.Size().Y)) + samePlace
		ends = [2]xyz.Box{xyz.EmptyBox(), xyz.EmptyBox()}
		for _, p := range points {
			if p.Z <= box.Low.Z+depth {
				ends[0] = ends[0].With(p)
			} else if p.Z >= box.High.Z-depth {
				ends[1] = ends[1].With(p)
			}
		}
		if ends[1].IsEmpty() {
			return nil
		}
		axis = frame.Vector(ends[1].Centre().Sub(ends[0].Centre()))
	}
	// The section is unknown, so it gives no size.
	return []End{
		{Centre: frame.Point(ends[0].Centre()), Outward: axis.Unit().Scale(-1), Meshed: true},
		{Centre: frame.Point(ends[1].Centre()), Outward: axis.Unit(), Meshed: true},
	}
}
