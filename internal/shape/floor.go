package shape

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// Base says how a chamber's body ends below.
type Base int

// The kinds of base.
const (
	OpenBase  Base = iota // walls alone, or walls and a cover
	SolidBody             // a block, with no inside drawn
	Floored
)

// Floor returns the elevation of the inside bottom of a chamber, given its shapes without instances
// and with Z up. Unless the body is Floored, that is its lowest point.
func Floor(body geom.Stream) (float64, Base) {
	box := body.Bounds()
	// Just off the centre, to miss the corner that a fan of triangles has there.
	plumb := box.Centre().Add(xyz.Vec{X: 0.0013 * box.Size().X, Y: 0.0007 * box.Size().Y})
	var solids [][2]float64
	for _, entry := range body {
		hits := crossings(entry.Shape, plumb)
		for i := 0; i < len(hits); i += 2 {
			solids = append(solids, [2]float64{hits[i], hits[min(i+1, len(hits)-1)]})
		}
	}
	slices.SortFunc(solids, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
	if len(solids) == 0 || solids[0][0] > box.Centre().Z {
		return box.Low.Z, OpenBase
	}
	floor := solids[0][1]
	for _, solid := range solids[1:] {
		if solid[0] <= floor+1e-3 {
			floor = max(floor, solid[1])
		}
	}
	if floor >= box.Centre().Z {
		return box.Low.Z, SolidBody
	}
	return floor, Floored
}

// crossings returns, from the bottom, the elevations at which a plumb line through p meets a shape.
func crossings(shape geom.Shape, p xyz.Vec) []float64 {
	box := shape.Bounds()
	if !box.Holds(xyz.Vec{X: p.X, Y: p.Y, Z: box.Low.Z}) {
		return nil
	}
	// Most chambers are upright prisms, which need no mesh.
	if cone, ok := shape.(geom.Cone); ok && cone.StartRadius == cone.EndRadius {
		shape = geom.LinearSweep{Contour: cone.Ruled().Sections[0], Vector: cone.End.Sub(cone.Start)}
	}
	if sweep, ok := shape.(geom.LinearSweep); ok && sweep.Vector.X == 0 && sweep.Vector.Y == 0 && sweep.Contour.Bounds().Size().Z == 0 {
		inside := false
		for _, loop := range sweep.Contour.Loops {
			inside = inside != encloses(loop, p)
		}
		if inside {
			return []float64{box.Low.Z, box.High.Z}
		}
		return nil
	}
	var hits []float64
	for t := range geom.Tessellate(shape).Triangles() {
		a, b, c := t[0].Sub(p), t[1].Sub(p), t[2].Sub(p)
		u, v, w := b.Cross(c).Z, c.Cross(a).Z, a.Cross(b).Z
		if sum := u + v + w; math.Abs(sum) > 1e-14 && min(u/sum, v/sum, w/sum) >= 0 {
			hits = append(hits, (u*t[0].Z+v*t[1].Z+w*t[2].Z)/sum)
		}
	}
	slices.Sort(hits)
	return slices.CompactFunc(hits, func(a, b float64) bool { return math.Abs(a-b) < 1e-9 })
}

// encloses reports whether a loop is around p in plan.
func encloses(loop geom.Path, p xyz.Vec) bool {
	if circle, radius := circleOf(loop); radius > 0 {
		return math.Hypot(p.X-circle.Centre.X, p.Y-circle.Centre.Y) < radius
	}
	inside, points := false, loop.Sampled()
	for i := 1; i < len(points); i++ {
		if a, b := points[i-1], points[i]; (a.Y > p.Y) != (b.Y > p.Y) && p.X < a.X+(p.Y-a.Y)/(b.Y-a.Y)*(b.X-a.X) {
			inside = !inside
		}
	}
	return inside
}
