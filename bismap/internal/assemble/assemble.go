// Package assemble builds shapes from what a reader found. Where the pieces do not fit it gives a
// [geom.Unread], so that no shape is ever malformed.
package assemble

import (
	"cmp"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

var malformed = geom.Unread{Kind: "malformed shape"}

func misfit(shape geom.Shape) geom.Shape {
	if unread, ok := shape.(geom.Unread); ok {
		return unread
	}
	return malformed
}

// Checked returns a shape as it is, or an [geom.Unread] if it is too short or its numbers are not finite.
func Checked(shape geom.Shape) geom.Shape {
	switch s := shape.(type) {
	case geom.Unread, geom.Instance:
		return s
	case geom.LineString:
		if len(s) < 2 {
			return malformed
		}
	case geom.Arc:
		if !(s.Sweep >= -7 && s.Sweep <= 7 && s.Start >= -1e3 && s.Start <= 1e3) {
			return malformed
		}
	case geom.RotationalSweep:
		if !(s.Sweep >= -7 && s.Sweep <= 7) || s.Axis.IsZero() {
			return malformed
		}
	}
	if box := shape.Bounds(); !(box.Low.Length() < 1e15 && box.High.Length() < 1e15) {
		return malformed
	}
	return shape
}

// Chain joins curves into a [geom.Path], or if they are closed into a [geom.Region].
func Chain(curves []geom.Shape, closed bool) geom.Shape {
	var path geom.Path
	for _, shape := range curves {
		c, ok := Checked(shape).(geom.Curve)
		if !ok {
			return misfit(shape)
		}
		path = append(path, c)
	}
	switch {
	case len(path) == 0:
		return malformed
	case closed:
		return geom.Region{Loops: []geom.Path{path}}
	}
	return path
}

// Parity joins regions of one loop each into one with holes: the largest is its outline.
func Parity(loops []geom.Shape) geom.Shape {
	var whole geom.Region
	for _, shape := range loops {
		r, ok := shape.(geom.Region)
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
func Sweeps(contours []geom.Shape, sweep func(geom.Region) geom.Shape) []geom.Shape {
	all := make([]geom.Shape, len(contours))
	for i, contour := range contours {
		switch c := Checked(contour).(type) {
		case geom.Region:
			all[i] = sweep(c)
		case geom.Path:
			all[i] = sweep(geom.Region{Loops: []geom.Path{c}, Open: true})
		case geom.Curve:
			all[i] = sweep(geom.Region{Loops: []geom.Path{{c}}, Open: true})
		default:
			all[i] = misfit(c)
		}
	}
	return all
}

// Rule returns the [geom.RuledSweep] through two or more contours.
func Rule(contours []geom.Shape, capped bool) geom.Shape {
	ruled := geom.RuledSweep{Capped: capped}
	for _, shape := range Sweeps(contours, func(r geom.Region) geom.Shape { return r }) {
		section, ok := shape.(geom.Region)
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

// IndexedMesh returns a [geom.Mesh] from indices as iTwin.js has them: negative where an edge is hidden,
// and in blocks of perFace if that is more than 1.
func IndexedMesh(points []xyz.Vec, indices []int32, perFace int) geom.Shape {
	m := geom.Mesh{Points: points, Indices: make([]int32, 0, len(indices))}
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
