package geom

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// Surface is a mesh's triangles in a tree of boxes, to find those near a point.
type Surface struct {
	box       xyz.Box
	triangles [][3]xyz.Vec // in a leaf
	halves    [2]*Surface
}

// NewSurface indexes a mesh.
func NewSurface(m Mesh) *Surface { return split(slices.Collect(m.Triangles())) }

func split(triangles [][3]xyz.Vec) *Surface {
	s := &Surface{box: xyz.EmptyBox()}
	for _, t := range triangles {
		s.box = s.box.With(t[0]).With(t[1]).With(t[2])
	}
	if len(triangles) <= 8 {
		s.triangles = triangles
		return s
	}
	centres := xyz.EmptyBox()
	centre := func(t [3]xyz.Vec) xyz.Vec { return t[0].Add(t[1]).Add(t[2]) }
	for _, t := range triangles {
		centres = centres.With(centre(t))
	}
	size, axis := centres.Size(), xyz.Vec{Z: 1}
	if size.X >= max(size.Y, size.Z) {
		axis = xyz.Vec{X: 1}
	} else if size.Y >= size.Z {
		axis = xyz.Vec{Y: 1}
	}
	slices.SortFunc(triangles, func(a, b [3]xyz.Vec) int { return cmp.Compare(centre(a).Dot(axis), centre(b).Dot(axis)) })
	s.halves = [2]*Surface{split(triangles[:len(triangles)/2]), split(triangles[len(triangles)/2:])}
	return s
}

// IsNear reports whether p is within a distance of the surface.
func (s *Surface) IsNear(p xyz.Vec, distance float64) bool {
	if s == nil || s.box.IsEmpty() || !s.box.Grown(distance).Holds(p) {
		return false
	}
	return slices.ContainsFunc(s.triangles, func(t [3]xyz.Vec) bool { return triangleDistance(p, t) <= distance }) ||
		s.halves[0].IsNear(p, distance) || s.halves[1].IsNear(p, distance)
}

func triangleDistance(p xyz.Vec, t [3]xyz.Vec) float64 {
	normal := t[1].Sub(t[0]).Cross(t[2].Sub(t[0])).Unit()
	nearest, isOver := math.Inf(1), !normal.IsZero()
	for i, from := range t {
		edge, offset := t[(i+1)%3].Sub(from), p.Sub(from)
		along := min(1, max(0, offset.Dot(edge)/max(edge.Dot(edge), math.SmallestNonzeroFloat64)))
		nearest, isOver = min(nearest, offset.Distance(edge.Scale(along))), isOver && edge.Cross(offset).Dot(normal) >= 0
	}
	if isOver {
		return min(nearest, math.Abs(p.Sub(t[0]).Dot(normal)))
	}
	return nearest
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
