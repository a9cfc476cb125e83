package geom

import (
	"cmp"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// The functions here build shapes from what a reader found. Where the pieces do not fit they return
// an Unread, so that no shape is ever malformed.

var malformed = Unread{Kind: "malformed shape"}

func misfit(shape Shape) Shape {
	if unread, ok := shape.(Unread); ok {
		return unread
	}
	return malformed
}

// Checked returns a shape as it is, or an [Unread] if it is too short or its numbers are not finite.
func Checked(shape Shape) Shape {
	switch s := shape.(type) {
	case Unread, Instance:
		return s
	case LineString:
		if len(s) < 2 {
			return malformed
		}
	case Arc:
		if !(s.Sweep >= -7 && s.Sweep <= 7 && s.Start >= -1e3 && s.Start <= 1e3) {
			return malformed
		}
	case RotationalSweep:
		if !(s.Sweep >= -7 && s.Sweep <= 7) || s.Axis.IsZero() {
			return malformed
		}
	}
	if box := shape.Bounds(); !(box.Low.Length() < 1e15 && box.High.Length() < 1e15) {
		return malformed
	}
	return shape
}

// Chain joins curves into a [Path], or if they are closed into a [Region].
func Chain(curves []Shape, closed bool) Shape {
	var path Path
	for _, shape := range curves {
		c, ok := Checked(shape).(Curve)
		if !ok {
			return misfit(shape)
		}
		path = append(path, c)
	}
	switch {
	case len(path) == 0:
		return malformed
	case closed:
		return Region{Loops: []Path{path}}
	}
	return path
}

// Parity joins regions of one loop each into one with holes: the largest is its outline.
func Parity(loops []Shape) Shape {
	var whole Region
	for _, shape := range loops {
		r, ok := shape.(Region)
		if !ok {
			return misfit(shape)
		}
		whole.Loops = append(whole.Loops, r.Loops...)
	}
	if len(whole.Loops) == 0 {
		return malformed
	}
	largest := 0
	for i, loop := range whole.Loops {
		if cmp.Less(whole.Loops[largest].Area().Length(), loop.Area().Length()) {
			largest = i
		}
	}
	whole.Loops[0], whole.Loops[largest] = whole.Loops[largest], whole.Loops[0]
	return whole
}

// Sweeps calls sweep for each contour that is a region, a path or a curve.
func Sweeps(contours []Shape, sweep func(Region) Shape) []Shape {
	all := make([]Shape, len(contours))
	for i, contour := range contours {
		switch c := Checked(contour).(type) {
		case Region:
			all[i] = sweep(c)
		case Path:
			all[i] = sweep(Region{[]Path{c}, true})
		case Curve:
			all[i] = sweep(Region{[]Path{{c}}, true})
		default:
			all[i] = misfit(c)
		}
	}
	return all
}

// Rule returns the [RuledSweep] through two or more contours.
func Rule(contours []Shape, capped bool) Shape {
	ruled := RuledSweep{Capped: capped}
	for _, shape := range Sweeps(contours, func(r Region) Shape { return r }) {
		section, ok := shape.(Region)
		if !ok {
			return misfit(shape)
		}
		ruled.Sections = append(ruled.Sections, section)
	}
	if len(ruled.Sections) < 2 {
		return malformed
	}
	return ruled
}

// IndexedMesh returns a [Mesh] from indices as iTwin.js has them: negative where an edge is hidden,
// and in blocks of perFace if that is more than 1.
func IndexedMesh(points []xyz.Vec, indices []int32, perFace int) Shape {
	m := Mesh{Points: points, Indices: make([]int32, 0, len(indices))}
	var face []int32
	for i, index := range indices {
		if index = max(index, -index); index < 0 || int(index) > len(points) {
			return malformed
		} else if index != 0 {
			face = append(face, index)
		}
		if index == 0 || i == len(indices)-1 || perFace > 1 && (i+1)%perFace == 0 {
			m.AddFace(face)
			face = face[:0]
		}
	}
	if m.Indices = slices.Clip(m.Indices); len(m.Indices) == 0 {
		return malformed
	}
	return m
}
