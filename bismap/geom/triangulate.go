package geom

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// corner is a point of a polygon, in the polygon's plane.
type corner struct {
	x, y  float64
	index int32
}

func (a corner) at(b corner) bool { return a.x == b.x && a.y == b.y }

// turn is positive when a, b, c bends left.
func turn(a, b, c corner) float64 { return (b.x-a.x)*(c.y-a.y) - (b.y-a.y)*(c.x-a.x) }

// triangulate joins each hole to the outline by a cut, then clips ears off the one polygon left.
func (m *Mesh) triangulate(outer []int32, holes [][]int32) {
	normal := m.Area(outer).Unit()
	if normal.IsZero() {
		return
	}
	plane := xyz.Frame(m.Points[outer[0]-1], normal, xyz.Vec{})
	flatten := func(loop []int32) []corner {
		corners := make([]corner, len(loop))
		for i, index := range loop {
			p := m.Points[index-1].Sub(plane.Origin)
			corners[i] = corner{p.Dot(plane.X), p.Dot(plane.Y), index}
		}
		return corners
	}
	var inner [][]corner
	for _, hole := range holes {
		if hole = m.withoutRepeats(hole); len(hole) < 3 {
			continue
		}
		corners := flatten(hole)
		if m.Area(hole).Dot(normal) > 0 {
			slices.Reverse(corners)
		}
		rightmost := slices.Index(corners, slices.MaxFunc(corners, func(a, b corner) int { return cmp.Compare(a.x, b.x) }))
		inner = append(inner, slices.Concat(corners[max(0, rightmost):], corners[:max(0, rightmost)]))
	}
	// From the right, so that each hole can see the outline as it has grown.
	slices.SortStableFunc(inner, func(a, b []corner) int { return cmp.Compare(b[0].x, a[0].x) })
	ring := flatten(outer)
	for _, hole := range inner {
		if at := visibleCorner(ring, hole[0]); at >= 0 {
			ring = slices.Concat(ring[:at+1], hole, hole[:1], ring[at:])
		}
	}
	m.clipEars(ring)
}

// visibleCorner returns the nearest corner of ring that a straight cut from p, going right, reaches.
func visibleCorner(ring []corner, p corner) int {
	best, nearest := -1, math.Inf(1)
	for i, c := range ring {
		distance := math.Hypot(c.x-p.x, c.y-p.y)
		if c.x <= p.x && distance > 0 || distance >= nearest {
			continue
		}
		before, after := ring[(i+len(ring)-1)%len(ring)], ring[(i+1)%len(ring)]
		leftOfIn, leftOfOut := turn(before, c, p) > 0, turn(c, after, p) > 0
		opensToP := leftOfIn && leftOfOut || turn(before, c, after) <= 0 && (leftOfIn || leftOfOut)
		if distance == 0 || opensToP && !crossesRing(ring, p, c) {
			best, nearest = i, distance
		}
	}
	return best
}

func crossesRing(ring []corner, p, q corner) bool {
	for i, a := range ring {
		b := ring[(i+1)%len(ring)]
		if !a.at(q) && !b.at(q) && turn(p, q, a)*turn(p, q, b) <= 0 && turn(a, b, p)*turn(a, b, q) < 0 {
			return true
		}
	}
	return false
}

func (m *Mesh) clipEars(ring []corner) {
	for at, tried := 0, 0; len(ring) >= 3; at++ {
		at %= len(ring)
		a, b, c := ring[(at+len(ring)-1)%len(ring)], ring[at], ring[(at+1)%len(ring)]
		// A polygon that crosses itself runs out of ears; then any corner has to do.
		stuck := tried > len(ring)
		if tried++; !isEar(ring, a, b, c) && (!stuck || turn(a, b, c) < 0 && tried <= 2*len(ring)+1) {
			continue
		}
		if a.index != b.index && b.index != c.index && c.index != a.index {
			m.Indices = append(m.Indices, a.index, b.index, c.index, 0)
		}
		ring, tried = slices.Delete(ring, at, at+1), 0
	}
}

func isEar(ring []corner, a, b, c corner) bool {
	// Points within rounding of an edge count as on it.
	slack := 1e-12 * (math.Abs(c.x-a.x) + math.Abs(c.y-a.y)) * (math.Abs(b.x-a.x) + math.Abs(b.y-a.y))
	if turn(a, b, c) <= slack {
		return false
	}
	for _, p := range ring {
		if turn(c, a, p) >= -slack && turn(a, b, p) >= -slack && turn(b, c, p) >= -slack && !p.at(a) && !p.at(b) && !p.at(c) {
			return false
		}
	}
	return true
}
