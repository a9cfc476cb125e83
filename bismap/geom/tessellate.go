package geom

import (
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// Tessellate returns the surface of a shape as a mesh. Curves and points give an empty one.
func Tessellate(shape Shape) Mesh {
	switch s := shape.(type) {
	case Mesh:
		return s
	case Region:
		var m Mesh
		if loops := m.addSection(s); !s.Open {
			m.AddFace(loops[0], loops[1:]...)
		}
		return m
	case Cone:
		return loft(s.Ruled(), false)
	case LinearSweep:
		return loft(s.Ruled(), false)
	case RuledSweep:
		return loft(s, false)
	case RotationalSweep:
		steps, whole := stepsFor(s.Sweep), math.Abs(s.Sweep) > 2*math.Pi-1e-9
		ruled := RuledSweep{Capped: s.Capped}
		for i := range steps + 1 {
			if i < steps || !whole {
				ruled.Sections = append(ruled.Sections, s.Contour.Mapped(xyz.Rotation(s.Centre, s.Axis, s.Sweep*float64(i)/float64(steps))))
			}
		}
		return loft(ruled, whole)
	case Instance:
		var m Mesh
		for _, entry := range (Stream{{Shape: s}}).Flat() {
			m.Append(Tessellate(entry.Shape))
		}
		return m
	}
	return Mesh{}
}

// addSection adds the points of a region, and returns the indices of each loop.
func (m *Mesh) addSection(r Region) [][]int32 {
	loops := make([][]int32, len(r.Loops))
	for i, loop := range r.Loops {
		points := loop.Sampled()
		if !r.Open {
			points = points[:len(points)-1]
		}
		for _, p := range points {
			m.Points = append(m.Points, p)
			loops[i] = append(loops[i], int32(len(m.Points)))
		}
	}
	return loops
}

// loft joins the sections in turn and, for a ring, the last to the first.
func loft(s RuledSweep, ring bool) Mesh {
	var m Mesh
	sections := make([][][]int32, len(s.Sections))
	for i, section := range s.Sections {
		sections[i] = m.addSection(section)
		if !slices.EqualFunc(sections[i], sections[0], func(a, b []int32) bool { return len(a) == len(b) }) {
			return Mesh{}
		}
	}
	open := s.Sections[0].Open
	if !open {
		m.opposeHoles(sections)
	}
	for i := range sections {
		if i == len(sections)-1 && !ring {
			break
		}
		for n, from := range sections[i] {
			to := sections[(i+1)%len(sections)][n]
			for k := range from {
				next := (k + 1) % len(from)
				// An edge that lies on the axis of a turn sweeps nothing.
				face, edge := []int32{from[k], from[next], to[next], to[k]}, m.Points[from[k]-1].Distance(m.Points[from[next]-1])
				if (next != 0 || !open) && m.Area(face).Length() > 1e-14+1e-9*edge {
					m.AddFace(face)
				}
			}
		}
	}
	if s.Capped && !ring && !open {
		first, last := sections[0], sections[len(sections)-1]
		slices.Reverse(first[0])
		m.AddFace(first[0], first[1:]...)
		m.AddFace(last[0], last[1:]...)
	}
	if m.Volume() < 0 {
		return m.flipped()
	}
	return m
}

// opposeHoles makes every hole run against its outer loop.
func (m *Mesh) opposeHoles(sections [][][]int32) {
	for n, hole := range sections[0] {
		if n > 0 && m.Area(hole).Dot(m.Area(sections[0][0])) > 0 {
			for _, section := range sections {
				slices.Reverse(section[n])
			}
		}
	}
}

// Sag returns how far [Tessellate]'s facets, or a curve's chords, may lie from the shape itself.
func Sag(shape Shape) float64 {
	var radius float64
	var regions []Region
	switch s := shape.(type) {
	case Arc:
		regions = []Region{{Loops: []Path{{s}}}}
	case Path:
		regions = []Region{{Loops: []Path{s}}}
	case Region:
		regions = []Region{s}
	case Cone:
		regions = s.Ruled().Sections
	case LinearSweep:
		regions = []Region{s.Contour}
	case RuledSweep:
		regions = s.Sections
	case RotationalSweep:
		box := s.Contour.Bounds()
		regions, radius = []Region{s.Contour}, box.Centre().Sub(s.Centre).Cross(s.Axis).Length()+box.Size().Length()
	}
	for _, r := range regions {
		for _, c := range slices.Concat(r.Loops...) {
			if arc, ok := c.(Arc); ok {
				radius = max(radius, arc.X.Length(), arc.Y.Length())
			}
		}
	}
	return radius * (1 - math.Cos(math.Pi/arcSteps))
}
