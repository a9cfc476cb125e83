package shape

import (
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// Mouths returns the openings by which a fitting may be entered: those with nothing of the body in front.
func (b *Body) Mouths() []End {
	if items := slices.Concat(b.Items...); len(items) == 1 && items[0].Map != nil {
		return items[0].placedEnds(items[0].Map.Body.Mouths())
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
