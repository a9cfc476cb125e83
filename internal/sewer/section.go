package sewer

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// Station is an element in a long section. A chamber has one chainage; anything else has two, at its ports.
type Station struct {
	*Node
	From, To float64
	In, Out  *Port // nil for a chamber
}

// chambersPerSection keeps a section legible across a page.
const chambersPerSection = 9

// Sections divides the gravity pipes into runs, each from upstream to downstream. A branch ends
// at the element where it joins a longer run.
func (n *Network) Sections() (all [][]Station) {
	for _, part := range n.Parts() {
		for _, run := range runsOf(slices.DeleteFunc(part, func(node *Node) bool { return !node.IsGravity })) {
			for start, chambers, i := 0, 0, 0; i < len(run); i++ {
				if run[i].Kind == Chamber {
					chambers++
				}
				if i == len(run)-1 || chambers >= chambersPerSection && run[i].Kind == Chamber && i < len(run)-3 || i-start > 80 && run[i].Kind != Pipe {
					if section := stationsOf(run[start : i+1]); slices.ContainsFunc(section, func(s Station) bool { return s.Kind == Pipe }) {
						all = append(all, section)
					}
					start, chambers = i, 1
				}
			}
		}
	}
	return all
}

func lowestLevel(n *Node) float64 {
	level := math.Inf(1)
	for _, p := range n.Ports {
		if z := p.At().Z; z < level {
			level = z
		}
	}
	return level
}

func isOutfall(n *Node) bool {
	return !slices.ContainsFunc(n.Ports, func(p *Port) bool { return p.Outflow() > 0 && p.Peer() != nil })
}

// runsOf grows a tree up from each outfall, and cuts it into paths, the longest first.
func runsOf(nodes []*Node) (runs [][]*Node) {
	rank := map[bool]int{false: 1}
	slices.SortStableFunc(nodes, func(a, b *Node) int {
		return cmp.Or(rank[isOutfall(a)]-rank[isOutfall(b)], cmp.Compare(lowestLevel(a), lowestLevel(b)), len(a.Ports)-len(b.Ports), rank[a.Kind == Chamber]-rank[b.Kind == Chamber])
	})
	below, distance := map[*Node]*Node{}, map[*Node]float64{}
	var order []*Node
	for _, root := range nodes {
		if _, seen := distance[root]; seen {
			continue
		}
		distance[root], order = 0, append(order, root)
		for i := len(order) - 1; i < len(order); i++ {
			for _, p := range order[i].Ports {
				if peer := p.Peer(); peer != nil && peer.Owner.IsGravity && p.Outflow() <= 0 {
					if _, seen := distance[peer.Owner]; !seen {
						r, _ := peer.Owner.Run()
						below[peer.Owner], order = order[i], append(order, peer.Owner)
						distance[peer.Owner] = distance[order[i]] + 1e-3 + known0(r.Plan)
					}
				}
			}
		}
	}
	slices.SortStableFunc(order, func(a, b *Node) int { return cmp.Compare(distance[b], distance[a]) })
	isDrawn := map[*Node]bool{}
	for _, head := range order {
		if isDrawn[head] {
			continue
		}
		var run []*Node
		for _, above := range head.Neighbours() { // where a bypass or a second outlet starts
			if above != below[head] && run == nil && head.Kind != Chamber {
				run = append(run, above)
			}
		}
		for node := head; node != nil; node = below[node] {
			if run = append(run, node); isDrawn[node] {
				break
			}
			isDrawn[node] = true
		}
		runs = append(runs, run)
	}
	return runs
}

func known0(x float64) float64 {
	if math.IsNaN(x) {
		return 0
	}
	return x
}

// towards returns the port of a node that is joined to another node, or nil.
func towards(n *Node, run []*Node, at int) *Port {
	for _, p := range n.Ports {
		if at >= 0 && at < len(run) && p.Peer() != nil && p.Peer().Owner == run[at] {
			return p
		}
	}
	return nil
}

func stationsOf(run []*Node) (all []Station) {
	var last xyz.Vec
	chainage, hasStarted := 0.0, false
	advance := func(to xyz.Vec) float64 {
		if hasStarted {
			chainage += math.Hypot(to.X-last.X, to.Y-last.Y)
		}
		last, hasStarted = to, true
		return chainage
	}
	for i, n := range run {
		if n.Kind == Chamber {
			if centre, ok := n.Centre(); ok {
				at := advance(centre)
				all = append(all, Station{Node: n, From: at, To: at})
			}
			continue
		}
		s := Station{Node: n, In: towards(n, run, i-1), Out: towards(n, run, i+1)}
		if r, ok := n.Run(); ok && s.In != r.Down && s.Out != r.Up {
			s.In, s.Out = r.Up, r.Down
		} else if ok {
			s.In, s.Out = r.Down, r.Up
		}
		if s.In, s.Out = cmp.Or(s.In, s.Out), cmp.Or(s.Out, s.In); s.In != nil && s.In.Placement != nil && s.Out.Placement != nil {
			s.From = advance(s.In.At())
			s.To = advance(s.Out.At())
			all = append(all, s)
		}
	}
	return all
}
