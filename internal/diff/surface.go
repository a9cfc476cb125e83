package diff

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// surface is a mesh's triangles in a tree of boxes, to find those near a point.
type surface struct {
	box       xyz.Box
	triangles [][3]xyz.Vec // in a leaf
	halves    [2]*surface
}

// newSurface indexes a mesh.
func newSurface(m geom.Mesh) *surface { return split(slices.Collect(m.Triangles())) }

func split(triangles [][3]xyz.Vec) *surface {
	s := &surface{box: xyz.EmptyBox()}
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
	s.halves = [2]*surface{split(triangles[:len(triangles)/2]), split(triangles[len(triangles)/2:])}
	return s
}

// isNear reports whether p is within a distance of the surface.
func (s *surface) isNear(p xyz.Vec, distance float64) bool {
	if s == nil || s.box.IsEmpty() || !s.box.Grown(distance).Holds(p) {
		return false
	}
	return slices.ContainsFunc(s.triangles, func(t [3]xyz.Vec) bool { return triangleDistance(p, t) <= distance }) ||
		s.halves[0].isNear(p, distance) || s.halves[1].isNear(p, distance)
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
