package geom

import (
	"iter"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// Mesh is a surface of flat, convex faces, each anticlockwise from outside.
type Mesh struct {
	Points []xyz.Vec
	// Indices lists each face's points, counted from 1, and then a 0.
	Indices []int32
}

// Faces yields each face's part of Indices, without the 0.
func (m Mesh) Faces() iter.Seq[[]int32] {
	return func(yield func([]int32) bool) {
		start := 0
		for i, index := range m.Indices {
			if index != 0 {
				continue
			}
			if i-start >= 3 && !yield(m.Indices[start:i]) {
				return
			}
			start = i + 1
		}
	}
}

// Triangles yields the faces, cut into triangles.
func (m Mesh) Triangles() iter.Seq[[3]xyz.Vec] {
	return func(yield func([3]xyz.Vec) bool) {
		for face := range m.Faces() {
			for i := 2; i < len(face); i++ {
				if !yield([3]xyz.Vec{m.Points[face[0]-1], m.Points[face[i-1]-1], m.Points[face[i]-1]}) {
					return
				}
			}
		}
	}
}

// Bounds implements [Shape].
func (m Mesh) Bounds() xyz.Box { return Points(m.Points).Bounds() }

// Transformed implements [Shape].
func (m Mesh) Transformed(t xyz.Transform) Shape {
	m.Points = Points(m.Points).mapped(t)
	if t.Determinant() < 0 {
		return m.flipped()
	}
	return m
}

// flipped returns m with its faces turned over.
func (m Mesh) flipped() Mesh {
	m.Indices = slices.Clone(m.Indices)
	for face := range m.Faces() {
		slices.Reverse(face)
	}
	return m
}

// Volume returns the volume of a closed mesh. It is negative if the faces point inwards.
func (m Mesh) Volume() float64 {
	var sum float64
	for t := range m.Triangles() {
		origin := m.Points[0]
		sum += t[0].Sub(origin).Cross(t[1].Sub(origin)).Dot(t[2].Sub(origin))
	}
	return sum / 6
}

// IsClosed reports whether each edge is travelled equally often in both directions.
func (m Mesh) IsClosed() bool {
	var forwards, backwards []uint64
	for face := range m.Faces() {
		for i, from := range face {
			to := face[(i+1)%len(face)]
			if edge := uint64(min(from, to))<<32 | uint64(max(from, to)); from < to {
				forwards = append(forwards, edge)
			} else {
				backwards = append(backwards, edge)
			}
		}
	}
	if len(forwards) != len(backwards) {
		return false
	}
	slices.Sort(forwards)
	slices.Sort(backwards)
	return len(forwards) > 0 && slices.Equal(forwards, backwards)
}

// Append adds the faces of another mesh.
func (m *Mesh) Append(other Mesh) {
	offset := int32(len(m.Points))
	m.Points = append(m.Points, other.Points...)
	for _, index := range other.Indices {
		if index != 0 {
			index += offset
		}
		m.Indices = append(m.Indices, index)
	}
}

// AddFace adds a polygon, given by indices into Points counted from 1, and cuts it into triangles
// if it has holes or is not convex. A polygon with fewer than three corners adds nothing.
func (m *Mesh) AddFace(outer []int32, holes ...[]int32) {
	if outer = m.withoutRepeats(outer); len(outer) < 3 {
		return
	}
	if len(holes) == 0 && m.isConvex(outer) {
		m.Indices = append(append(m.Indices, outer...), 0)
		return
	}
	m.triangulate(outer, holes)
}

func (m *Mesh) withoutRepeats(loop []int32) []int32 {
	same := func(a, b int32) bool { return m.Points[a-1] == m.Points[b-1] }
	for i := range loop {
		if same(loop[i], loop[(i+1)%len(loop)]) {
			if loop = slices.CompactFunc(slices.Clone(loop), same); same(loop[0], loop[len(loop)-1]) {
				loop = loop[:len(loop)-1]
			}
			break
		}
	}
	return loop
}

// Area returns the vector area of a polygon of m's points.
func (m Mesh) Area(loop []int32) xyz.Vec {
	var twice xyz.Vec
	for i := 2; i < len(loop); i++ {
		origin := m.Points[loop[0]-1]
		twice = twice.Add(m.Points[loop[i-1]-1].Sub(origin).Cross(m.Points[loop[i]-1].Sub(origin)))
	}
	return twice.Scale(0.5)
}

func (m *Mesh) isConvex(loop []int32) bool {
	if len(loop) == 3 {
		return true
	}
	normal := m.Area(loop).Unit()
	for i, index := range loop {
		a, b, c := m.Points[index-1], m.Points[loop[(i+1)%len(loop)]-1], m.Points[loop[(i+2)%len(loop)]-1]
		if b.Sub(a).Unit().Cross(c.Sub(b).Unit()).Dot(normal) < -1e-6 {
			return false
		}
	}
	return true
}

// Welded returns m with each point moved by snap, points that are then equal made one, and all
// of them numbered in order of first use.
func (m Mesh) Welded(snap func(xyz.Vec) xyz.Vec) Mesh {
	out := Mesh{Indices: make([]int32, 0, len(m.Indices))}
	byPlace, renumbered := map[xyz.Vec]int32{}, make([]int32, len(m.Points)+1)
	var corners []int32
	for face := range m.Faces() {
		corners = corners[:0]
		for _, index := range face {
			if renumbered[index] == 0 {
				p := snap(m.Points[index-1])
				if byPlace[p] == 0 {
					out.Points = append(out.Points, p)
					byPlace[p] = int32(len(out.Points))
				}
				renumbered[index] = byPlace[p]
			}
			corners = append(corners, renumbered[index])
		}
		if kept := out.withoutRepeats(corners); len(kept) >= 3 {
			out.Indices = append(append(out.Indices, kept...), 0)
		}
	}
	return out
}
