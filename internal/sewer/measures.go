package sewer

import (
	"math"
	"slices"
	"strconv"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/xyz"
)

// Run is a pipe with two ports. Without a known flow, Up is the higher.
type Run struct {
	Up, Down  *Port
	IsOneWay  bool    // the flow is known
	Length    float64 // between the ports
	Plan      float64
	Fall      float64 // of the invert, or of the centre line where a bore is unknown
	IsUpright bool    // steeper than 45°: a stack or a backdrop
}

// Slope is the fall over the length in plan.
func (r Run) Slope() float64 { return r.Fall / r.Plan }

// Run is false unless the node is a pipe with two ports. Their positions may be unknown.
func (n *Node) Run() (Run, bool) {
	if n.Kind != Pipe || len(n.Ports) != 2 {
		return Run{}, false
	}
	r := Run{Up: n.Ports[0], Down: n.Ports[1], IsOneWay: n.Ports[0].Flow != n.Ports[1].Flow}
	if r.Up.Flow < r.Down.Flow || !r.IsOneWay && r.Up.At().Z < r.Down.At().Z {
		r.Up, r.Down = r.Down, r.Up
	}
	along := r.Up.At().Sub(r.Down.At())
	r.Length, r.Plan, r.Fall = along.Length(), math.Hypot(along.X, along.Y), r.Up.Invert-r.Down.Invert
	if r.IsUpright = math.Abs(along.Z) > r.Plan; math.IsNaN(r.Fall) || r.IsUpright {
		r.Fall = along.Z
	}
	return r, true
}

// Box returns the box around the shapes of the node and of its parts. It is empty if there are none.
func (n *Node) Box() xyz.Box {
	if n.box.Load() == nil {
		n.box.Store(new(n.measure()))
	}
	return *n.box.Load()
}

func (n *Node) measure() xyz.Box {
	box, seen := xyz.EmptyBox(), map[bismap.ID]bool{}
	for queue := []*bismap.Element{n.Element}; len(queue) > 0; queue = queue[1:] {
		if e := queue[0]; !seen[e.ID] && !n.network.Model.Is(e, "DistributionSystems:DistributionPort") {
			if seen[e.ID], queue = true, append(queue, n.network.children[e.ID]...); len(e.Geometry) > 0 && e.Placement != nil {
				t := e.Placement.Transform()
				for _, entry := range e.Geometry.Flat() {
					box = box.Union(entry.Shape.Transformed(t).Bounds())
				}
			}
		}
	}
	return box
}

// Levels returns a chamber's invert, and its stated rim or else the top of its body. Each is NaN if unknown.
func (n *Node) Levels() (invert, cover float64) {
	box := n.Box()
	invert, cover = known(n.Properties.Number("InvertElevation")), known(box.High.Z, !box.IsEmpty() && box.Size().Z > 0.02)
	if rim, err := strconv.ParseFloat(n.Inferred.Get(inference.OfRim).Value, 64); err == nil && !(math.Abs(rim-cover) > 2) {
		cover = rim
	}
	if cover < invert { // the body has lost its level
		cover = math.NaN()
	}
	return invert, cover
}

// Centre returns where a node stands: the middle of its shapes, else of its ports, else its origin.
func (n *Node) Centre() (xyz.Vec, bool) {
	box := n.Box()
	if box.IsEmpty() {
		for _, p := range n.Ports {
			if p.Placement != nil {
				box = box.With(p.At())
			}
		}
	}
	if box.IsEmpty() && n.Placement != nil {
		return n.Placement.Origin, true
	}
	return box.Centre(), !box.IsEmpty()
}

// Path returns a pipe's centre line from its upper port to its lower, through the joints of its solids if they make a chain.
func (n *Node) Path() []xyz.Vec {
	r, ok := n.Run()
	if !ok || math.IsNaN(r.Length) {
		return nil
	}
	var chain []xyz.Vec
	if len(n.Geometry) > 1 && n.Placement != nil {
		for i, end := range shape.TransformEnds(shape.Ends(n.Geometry), n.Placement.Transform()) {
			if i%2 == 1 || i == 0 {
				chain = append(chain, end.Centre)
			} else if end.Centre.Distance(chain[len(chain)-1]) > 0.01 {
				chain = nil
				break
			}
		}
	}
	if len(chain) < 3 {
		return []xyz.Vec{r.Up.At(), r.Down.At()}
	}
	if chain[0].Distance(r.Up.At()) > chain[0].Distance(r.Down.At()) {
		slices.Reverse(chain)
	}
	return slices.Concat([]xyz.Vec{r.Up.At()}, chain[1:len(chain)-1], []xyz.Vec{r.Down.At()})
}

// Connected returns the ports that open into a chamber: for each of its own, that of the pipe or
// fitting there, which knows its level best. Flow is that of the port returned.
func (n *Node) Connected() (all []*Port) {
	for _, p := range n.Ports {
		if peer := p.Peer(); peer != nil && peer.Owner != n {
			all = append(all, peer)
		}
	}
	return all
}

// Outflow is 1 if water leaves a port's owner there, and -1 if it enters, by the port or else its peer.
func (p *Port) Outflow() int {
	if peer := p.Peer(); p.Flow == 0 && peer != nil {
		return peer.Flow
	}
	return -p.Flow
}

// Parts returns the connected parts of the network, the largest first.
func (n *Network) Parts() (parts [][]*Node) {
	seen := map[*Node]bool{}
	for _, start := range n.Nodes {
		if seen[start] {
			continue
		}
		part := []*Node{start}
		seen[start] = true
		for i := 0; i < len(part); i++ {
			for _, next := range part[i].Neighbours() {
				if !seen[next] {
					seen[next], part = true, append(part, next)
				}
			}
		}
		parts = append(parts, part)
	}
	slices.SortStableFunc(parts, func(a, b []*Node) int { return len(b) - len(a) })
	return parts
}
