package shape

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// Openings returns the places where the body may open: the end faces of its solids, and the round
// rims of its meshes. Ends that meet one another inside the body are left out.
// It is safe for concurrent use.
func (b *Body) Openings() []End {
	b.openings.once.Do(func() { b.openings.ends = b.findOpenings() })
	return b.openings.ends
}

func (b *Body) findOpenings() (openings []End) {
	all := make([]End, 0, 4)
	for item := range b.all {
		switch {
		case item.Map != nil:
			all = append(all, item.placedEnds(item.Map.Body.Openings())...)
		case len(item.Ends) > 0:
			all = append(all, item.Ends...)
		default:
			for _, entry := range item.Entries {
				if mesh, ok := entry.Shape.(geom.Mesh); ok {
					all = append(all, rims(mesh)...)
				}
			}
		}
	}
	if len(b.Items) == 1 && len(b.Items[0]) == 1 && len(b.Items[0][0].Ends) == 2 && b.Items[0][0].Map == nil && !all[0].meets(all[1]) && !all[1].meets(all[0]) {
		return b.Items[0][0].Ends // most are one sweep, and need no copy
	}
	const most = 500 // no pipe or fitting has more; comparing them all would take too long
	for _, end := range all[:min(len(all), most)] {
		if !slices.ContainsFunc(all[:min(len(all), most)], end.meets) {
			openings = append(openings, end)
		}
	}
	return openings
}

func (e End) meets(other End) bool {
	return e.Outward.Dot(other.Outward) < -0.7 && e.Centre.Distance(other.Centre) < 1e-4+0.01*e.Outer.Large
}

// halfEdge is one face's use of an edge; low is the lesser of the edge's point indices.
type halfEdge struct {
	low, high int32
	normal    xyz.Vec
	inward    xyz.Vec // from the edge into its face
}

// rims finds the circles that a mesh's free or sharp edges make.
func rims(m geom.Mesh) []End {
	var edges []halfEdge
	for face := range m.Faces() {
		normal := m.Area(face).Unit()
		for i, from := range face {
			if to := face[(i+1)%len(face)]; !normal.IsZero() {
				edges = append(edges, halfEdge{min(from, to), max(from, to), normal, normal.Cross(m.Points[to-1].Sub(m.Points[from-1])).Unit()})
			}
		}
	}
	slices.SortFunc(edges, func(a, b halfEdge) int { return cmp.Or(cmp.Compare(a.low, b.low), cmp.Compare(a.high, b.high)) })
	neighbours, material := map[int32][]int32{}, map[int32]xyz.Vec{}
	var starts []int32
	for len(edges) > 0 {
		n, inward := 1, edges[0].inward
		for ; n < len(edges) && edges[n].low == edges[0].low && edges[n].high == edges[0].high; n++ {
			inward = inward.Add(edges[n].inward)
		}
		// The sides of a hexagon meet at 60°, and a cap meets them at about 90°.
		if e := edges[0]; n == 1 || math.Abs(e.normal.Dot(edges[1].normal)) < 0.45 {
			neighbours[e.low], neighbours[e.high] = append(neighbours[e.low], e.high), append(neighbours[e.high], e.low)
			material[e.low] = material[e.low].Add(inward)
			starts = append(starts, e.low)
		}
		edges = edges[n:]
	}
	var found []End
	for _, start := range starts {
		var points []xyz.Vec
		var behind xyz.Vec
		for _, index := range takeLoop(neighbours, m.Points, start) {
			points, behind = append(points, m.Points[index-1]), behind.Add(material[index])
		}
		if centre, radius, ok := regularPolygon(points, 6); ok {
			normal := geom.Path{geom.LineString(append(points, points[0]))}.Area().Unit()
			found = withRim(found, End{Centre: centre, Outward: normal.Scale(-math.Copysign(1, normal.Dot(behind))), Outer: Diameter(2 * radius), Meshed: true})
		}
	}
	return found
}

// takeLoop follows edges from start, taking the straightest way at a fork, and removes them.
// It returns nil if they do not lead back.
func takeLoop(neighbours map[int32][]int32, points []xyz.Vec, start int32) []int32 {
	var loop []int32
	var heading xyz.Vec
	for at := start; len(neighbours[at]) > 0; {
		loop = append(loop, at)
		towards := func(to int32) xyz.Vec { return points[to-1].Sub(points[at-1]).Unit() }
		next := slices.MaxFunc(neighbours[at], func(a, b int32) int { return cmp.Compare(towards(a).Dot(heading), towards(b).Dot(heading)) })
		heading = towards(next)
		neighbours[at] = slices.DeleteFunc(neighbours[at], func(n int32) bool { return n == next })
		neighbours[next] = slices.DeleteFunc(neighbours[next], func(n int32) bool { return n == at })
		if at = next; at == start {
			return loop
		}
	}
	return nil
}

// withRim adds a rim, or makes a hollow end of it and one that it is concentric with.
func withRim(ends []End, rim End) []End {
	for i := range ends {
		end := &ends[i]
		if end.Centre.Distance(rim.Centre) > 1e-4+0.01*rim.Outer.Large || end.Outward.Dot(rim.Outward) < 0.99 {
			continue
		}
		smallest := min(rim.Outer.Small, cmp.Or(end.Inner.Small, end.Outer.Small))
		if end.Outer = Diameter(max(end.Outer.Small, rim.Outer.Small)); smallest < 0.999*end.Outer.Small {
			end.Inner = Diameter(smallest)
		}
		return ends
	}
	return append(ends, rim)
}
