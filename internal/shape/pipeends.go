package shape

import (
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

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
		ev.begin(pipe)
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
