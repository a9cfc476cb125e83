package shape

import (
	"maps"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// net is triangles on a patch's chart: each directed edge gives the corner on its left.
type net struct {
	*patch
	left map[[2]int32]int32
}

func (n net) put(a, b, c int32) {
	n.left[[2]int32{a, b}], n.left[[2]int32{b, c}], n.left[[2]int32{c, a}] = c, a, b
}

// inner returns the edges that have a triangle on both sides, in a fixed order.
func (n net) inner() [][2]int32 {
	edges := slices.DeleteFunc(slices.Collect(maps.Keys(n.left)), func(e [2]int32) bool { return e[0] > e[1] || n.left[[2]int32{e[1], e[0]}] == 0 })
	slices.SortFunc(edges, func(p, q [2]int32) int { return slices.Compare(p[:], q[:]) })
	return edges
}

// relax flips edges until the triangles are Delaunay's.
func (n net) relax() {
	queue := n.inner()
	for budget := 200 * (len(queue) + 10); len(queue) > 0 && budget > 0; budget-- {
		a, b := queue[0][0], queue[0][1]
		queue = queue[1:]
		c, d := n.left[[2]int32{a, b}], n.left[[2]int32{b, a}]
		if c == 0 || d == 0 || n.left[[2]int32{c, d}] != 0 || n.left[[2]int32{d, c}] != 0 || !shouldFlip(n.uv(a), n.uv(b), n.uv(c), n.uv(d)) {
			continue
		}
		delete(n.left, [2]int32{a, b})
		delete(n.left, [2]int32{b, a})
		n.put(a, d, c)
		n.put(b, c, d)
		queue = append(queue, [2]int32{a, d}, [2]int32{d, b}, [2]int32{b, c}, [2]int32{c, a})
	}
}

// shouldFlip reports whether the angles at c and d, across the edge from a to b, add up to more than a half turn.
func shouldFlip(a, b, c, d xyz.Vec) bool {
	ca, cb, da, db := a.Sub(c).Unit(), b.Sub(c).Unit(), a.Sub(d).Unit(), b.Sub(d).Unit()
	isConvex := d.Sub(a).Unit().Cross(c.Sub(a).Unit()).Z > 1e-9 && c.Sub(b).Unit().Cross(d.Sub(b).Unit()).Z > 1e-9
	return isConvex && ca.Cross(cb).Z*da.Dot(db)+ca.Dot(cb)*db.Cross(da).Z < -1e-6
}

// withSeamsBent splits the edges that an outline runs along twice, until they follow the surface.
// Its other edges are shared with other faces, and stay as they are.
func (p *patch) withSeamsBent(w *welder, outline []int32) (bent []int32) {
	edges := map[[2]int32]bool{}
	for i, from := range outline {
		edges[[2]int32{p.indices[from-1], p.indices[outline[(i+1)%len(outline)]-1]}] = true
	}
	middles := map[[2]int32]int32{} // so that both sides of a seam get the same points
	var bend func(from, to int32, depth int)
	bend = func(from, to int32, depth int) {
		a, b := p.uv(from), p.uv(to)
		uv := a.Add(b).Scale(0.5)
		if _, distance := nearestOnEdge(p.at(a), p.at(b), p.at(uv)); depth == 6 || !(distance > 0.02*p.at(a).Distance(p.at(b))+samePlace) {
			return
		}
		edge := [2]int32{min(p.indices[from-1], p.indices[to-1]), max(p.indices[from-1], p.indices[to-1])}
		if middles[edge] == 0 {
			middles[edge] = w.point(p.at(uv))
		}
		middle := p.add(uv, middles[edge])
		bend(from, middle, depth+1)
		bent = append(bent, middle)
		bend(middle, to, depth+1)
	}
	for i, from := range outline {
		to := outline[(i+1)%len(outline)]
		if bent = append(bent, from); edges[[2]int32{p.indices[to-1], p.indices[from-1]}] {
			bend(from, to, 0)
		}
	}
	return bent
}

// refined returns the patch's triangles, split until they lie close to its surface.
func (p *patch) refined(w *welder) (triangles [][3]int32) {
	n := net{p, map[[2]int32]int32{}}
	box := xyz.EmptyBox()
	for face := range p.flat.Faces() {
		for i := 2; i < len(face); i++ {
			n.put(face[0], face[i-1], face[i])
		}
	}
	for _, index := range p.indices {
		box = box.With(w.Points[index-1])
	}
	slack := max(2e-5, 0.001*box.Size().Length())
	const rounds, mostPoints = 10, 4000
	for round, isCoarse := 0, true; isCoarse; round++ {
		n.relax()
		isCoarse = false
		for _, edge := range n.inner() {
			a, b := edge[0], edge[1]
			middle := p.uv(a).Add(p.uv(b)).Scale(0.5)
			onSurface, start, end := p.at(middle), p.at(p.uv(a)), p.at(p.uv(b))
			// An edge as flat as the outline's own chords cannot be bettered.
			_, distance := nearestOnEdge(start, end, onSurface)
			if !(distance > min(3*slack, max(slack, 0.02*start.Distance(end)))) || round >= rounds || len(p.indices) > mostPoints {
				continue
			}
			c, d, m := n.left[edge], n.left[[2]int32{b, a}], p.add(middle, w.point(onSurface))
			delete(n.left, edge)
			delete(n.left, [2]int32{b, a})
			n.put(a, m, c)
			n.put(m, b, c)
			n.put(b, m, d)
			n.put(m, a, d)
			isCoarse = true
		}
	}
	for edge, c := range n.left {
		if edge[0] < edge[1] && edge[0] < c {
			triangles = append(triangles, [3]int32{edge[0], edge[1], c})
		}
	}
	slices.SortFunc(triangles, func(a, b [3]int32) int { return slices.Compare(a[:], b[:]) })
	return triangles
}
