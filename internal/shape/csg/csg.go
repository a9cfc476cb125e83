// Package csg adds, subtracts and intersects closed meshes.
package csg

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/xyz"
)

// Operation is a way of combining two solids.
type Operation int

// The operations.
const (
	Difference Operation = iota
	Intersection
	Union
)

// thickness is how near a plane a point must be to lie in it.
const thickness = 1e-7

// facet is a convex polygon, with the plane normal·p = offset.
type facet struct {
	corners []xyz.Vec
	normal  xyz.Vec
	offset  float64
}

func (f facet) flipped() facet {
	corners := slices.Clone(f.corners)
	slices.Reverse(corners)
	return facet{corners, f.normal.Scale(-1), -f.offset}
}

func facetsOf(m geom.Mesh) (all []facet) {
	if m.Volume() < 0 {
		m.Indices = slices.Clone(m.Indices)
		for face := range m.Faces() {
			slices.Reverse(face)
		}
	}
	add := func(face []int32) bool {
		f := facet{normal: m.Area(face).Unit()}
		f.offset = f.normal.Dot(m.Points[face[0]-1])
		for _, index := range face {
			if f.corners = append(f.corners, m.Points[index-1]); math.Abs(f.normal.Dot(m.Points[index-1])-f.offset) > thickness/2 {
				return false
			}
		}
		if !f.normal.IsZero() {
			all = append(all, f)
		}
		return true
	}
	for face := range m.Faces() {
		for i, isFlat := 2, add(face); !isFlat && i < len(face); i++ {
			add([]int32{face[0], face[i-1], face[i]})
		}
	}
	return all
}

// cut returns the parts of f in front of a plane and behind it. Both are nil if f lies in it.
func (f facet) cut(plane facet) (front, back *facet) {
	heights := make([]float64, len(f.corners))
	var above, below bool
	for i, p := range f.corners {
		if heights[i] = plane.normal.Dot(p) - plane.offset; math.Abs(heights[i]) <= thickness {
			heights[i] = 0
		}
		above, below = above || heights[i] > 0, below || heights[i] < 0
	}
	switch {
	case !above && !below:
		return nil, nil
	case !below:
		return &f, nil
	case !above:
		return nil, &f
	}
	front, back = &facet{normal: f.normal, offset: f.offset}, &facet{normal: f.normal, offset: f.offset}
	for i, p := range f.corners {
		next := (i + 1) % len(heights)
		if heights[i] >= 0 {
			front.corners = append(front.corners, p)
		}
		if heights[i] <= 0 {
			back.corners = append(back.corners, p)
		}
		if heights[i]*heights[next] < 0 {
			crossing := p.Add(f.corners[next].Sub(p).Scale(heights[i] / (heights[i] - heights[next])))
			front.corners, back.corners = append(front.corners, crossing), append(back.corners, crossing)
		}
	}
	return front, back
}

// space is a solid as a tree of its own planes. A missing front is outside, and a missing back inside.
type space struct {
	plane       facet
	front, back *space
}

// partition returns nil once the budget of cuts is spent.
func partition(facets []facet, budget *int) *space {
	if *budget -= len(facets); len(facets) == 0 || *budget < 0 {
		return nil
	}
	s := &space{plane: facets[len(facets)/2]}
	var fronts, backs []facet
	for i, f := range facets {
		if i == len(facets)/2 {
			continue
		}
		front, back := f.cut(s.plane)
		if front != nil {
			fronts = append(fronts, *front)
		}
		if back != nil {
			backs = append(backs, *back)
		}
	}
	s.front, s.back = partition(fronts, budget), partition(backs, budget)
	return s
}

// sift returns the pieces of f that are inside the solid, or else those outside. A piece that lies in
// one of its planes is judged by the space just in front of it if lean is 1, and just behind if −1.
// A facet that is kept whole is returned uncut.
func (s *space) sift(f facet, keepInside bool, lean float64) (pieces []facet, isWhole bool) {
	front, back := f.cut(s.plane)
	if front == nil && back == nil {
		if front = &f; f.normal.Dot(s.plane.normal)*lean < 0 {
			front, back = nil, &f
		}
	}
	isWhole = true
	for _, side := range [...]struct {
		piece    *facet
		beyond   *space
		isInside bool
	}{{front, s.front, false}, {back, s.back, true}} {
		switch {
		case side.piece == nil:
		case side.beyond != nil:
			kept, whole := side.beyond.sift(*side.piece, keepInside, lean)
			pieces, isWhole = append(pieces, kept...), isWhole && whole
		case side.isInside == keepInside:
			pieces = append(pieces, *side.piece)
		default:
			isWhole = false
		}
	}
	if isWhole {
		return []facet{f}, true
	}
	return pieces, false
}

// Combine applies an operation to two closed meshes. It is false if they are too intricate.
func Combine(op Operation, a, b geom.Mesh) (geom.Mesh, bool) {
	// Near the origin, for precision.
	centre := a.Bounds().Centre()
	near := xyz.Translation(centre.Scale(-1))
	first, second := facetsOf(a.Transformed(near).(geom.Mesh)), facetsOf(b.Transformed(near).(geom.Mesh))
	budget := 4_000_000
	inFirst, inSecond := partition(first, &budget), partition(second, &budget)
	if inFirst == nil || inSecond == nil || budget < 0 {
		return geom.Mesh{}, false
	}
	var kept []facet
	for _, f := range first {
		pieces, _ := inSecond.sift(f, op == Intersection, pick.If[float64](op == Union, 1, -1))
		kept = append(kept, pieces...)
	}
	for _, f := range second {
		// Where faces coincide the first mesh's is kept, so here both sides must agree.
		pieces, _ := inFirst.sift(f, op != Union, 1)
		for _, piece := range pieces {
			again, _ := inFirst.sift(piece, op != Union, -1)
			for _, g := range again {
				if op == Difference {
					g = g.flipped()
				}
				kept = append(kept, g)
			}
		}
	}
	return stitch(kept).Transformed(xyz.Translation(centre)).(geom.Mesh), true
}

// stitch joins facets into a mesh in which neighbours share all their points.
func stitch(facets []facet) geom.Mesh {
	const snap = 10 * thickness
	slant := xyz.Vec{X: 0.48, Y: 0.6, Z: 0.64}
	var all []xyz.Vec
	for _, f := range facets {
		all = append(all, f.corners...)
	}
	slices.SortFunc(all, func(p, q xyz.Vec) int { return cmp.Compare(p.Dot(slant), q.Dot(slant)) })
	var m geom.Mesh
	from := func(height float64) int {
		return sort.Search(len(m.Points), func(i int) bool { return m.Points[i].Dot(slant) >= height-snap })
	}
	find := func(p xyz.Vec) int32 {
		for i := from(p.Dot(slant)); i < len(m.Points) && m.Points[i].Dot(slant) <= p.Dot(slant)+snap; i++ {
			if m.Points[i].Distance(p) <= snap {
				return int32(i + 1)
			}
		}
		return 0
	}
	for _, p := range all {
		if find(p) == 0 {
			m.Points = append(m.Points, p)
		}
	}
	for _, f := range facets {
		var loop []int32
		for i, corner := range f.corners {
			start, end := find(corner), find(f.corners[(i+1)%len(f.corners)])
			if start == end {
				continue
			}
			p, edge := m.Points[start-1], m.Points[end-1].Sub(m.Points[start-1])
			along := func(index int32) float64 { return m.Points[index-1].Sub(p).Dot(edge) / edge.Dot(edge) }
			first := len(loop) + 1
			loop = append(loop, start)
			// A neighbour may have been cut where this edge was not.
			for index := min(start, end) + 1; index < max(start, end); index++ {
				if share := along(index); share > 0 && share < 1 && m.Points[index-1].Distance(p.Add(edge.Scale(share))) <= snap {
					loop = append(loop, index)
				}
			}
			slices.SortFunc(loop[first:], func(a, b int32) int { return cmp.Compare(along(a), along(b)) })
		}
		if len(loop) >= 3 && m.Area(loop).Length() > snap*snap {
			m.Indices = append(append(m.Indices, loop...), 0)
		}
	}
	return m.Welded(func(p xyz.Vec) xyz.Vec { return p })
}
