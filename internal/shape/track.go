package shape

import (
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// track is a polyline by the length along it.
type track struct {
	points  []xyz.Vec
	lengths []float64
	closed  bool
}

func newTrack(path geom.Path) track {
	var t track
	for _, c := range path {
		if arc, ok := c.(geom.Arc); ok { // finer than a mesh, whose points are to lie on it
			for i := range 257 {
				t.points = append(t.points, arc.At(arc.Start+arc.Sweep*float64(i)/256))
			}
		} else {
			t.points = append(t.points, c.(geom.LineString)...)
		}
	}
	t.points = slices.CompactFunc(t.points, func(a, b xyz.Vec) bool { return a.Distance(b) < 1e-12 })
	t.lengths = make([]float64, len(t.points))
	for i := 1; i < len(t.points); i++ {
		t.lengths[i] = t.lengths[i-1] + t.points[i].Distance(t.points[i-1])
	}
	t.closed = t.points[0].Distance(t.points[len(t.points)-1]) < samePlace
	return t
}

func (t track) period() float64 {
	if t.closed {
		return t.lengths[len(t.lengths)-1]
	}
	return 0
}

// at runs straight on past the ends of an open track.
func (t track) at(length float64) xyz.Vec {
	if t.closed {
		length -= t.period() * math.Floor(length/t.period())
	}
	i, _ := slices.BinarySearch(t.lengths, length)
	i = min(max(i, 1), len(t.points)-1)
	return t.points[i-1].Add(t.points[i].Sub(t.points[i-1]).Unit().Scale(length - t.lengths[i-1]))
}

func (t track) nearest(p xyz.Vec) (length float64) {
	if len(t.points) == 2 {
		return p.Sub(t.points[0]).Dot(t.points[1].Sub(t.points[0]).Unit())
	}
	distance := math.Inf(1)
	for i := 1; i < len(t.points); i++ {
		if share, d := nearestOnEdge(t.points[i-1], t.points[i], p); d < distance {
			length, distance = t.lengths[i-1]+share*(t.lengths[i]-t.lengths[i-1]), d
		}
	}
	return length
}

// stretchOf returns the points of a track from one place to another.
func stretchOf(t track, start, end xyz.Vec) []xyz.Vec {
	from := t.nearest(start)
	to := t.nearest(end)
	if !t.closed && from > to {
		points := stretchOf(t, end, start)
		slices.Reverse(points)
		return points
	}
	if to <= from+samePlace {
		to += t.period()
	}
	points := []xyz.Vec{start}
	for lap := range 2 {
		for i, p := range t.points[1:] {
			if at := t.lengths[i+1] + float64(lap)*t.period(); (lap == 0 || t.closed) && at > from+1e-6 && at < to-1e-6 {
				points = append(points, p)
			}
		}
	}
	return append(points, end)
}
