// Package sewer views an iModel as an engineer does: pipes and chambers, with their levels and their flow.
package sewer

import (
	"cmp"
	"math"
	"strings"
	"sync/atomic"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/xyz"
)

// Kind is what a node is.
type Kind string

// The kinds.
const (
	Pipe      Kind = "pipe"
	Fitting   Kind = "fitting"
	Valve     Kind = "valve"
	Chamber   Kind = "chamber"
	Equipment Kind = "equipment" // anything else that has pipe ports
)

var kinds = []struct {
	class string
	kind  Kind
}{
	{"PipeworkPhysical:PipeElement", Pipe}, {"PipeworkPhysical:PipeFitting", Fitting}, {"PipeworkPhysical:Valve", Valve},
	{"StormSewerPhysical:DistributionStructure", Chamber},
}

// Network is the piping of a model.
type Network struct {
	Model  *bismap.Model
	Nodes  []*Node
	Joints []*Joint

	children   map[bismap.ID][]*bismap.Element
	inferences inference.Reader
}

// Node is a piping element.
type Node struct {
	*bismap.Element
	Kind      Kind
	Ports     []*Port
	Systems   []*System
	IsGravity bool
	Inferred  inference.Set

	network *Network
	box     atomic.Pointer[xyz.Box]
}

// Port is a pipe port. Lengths that are unknown are NaN.
type Port struct {
	*bismap.Element
	Owner  *Node
	Joints []*Joint
	// Flow is 1 where water comes in, -1 where it goes out, and 0 if neither is known.
	Flow          int
	Invert, Crown float64
	// Small and Large are the sizes of the opening; for a round one both are its diameter.
	Small, Large, Wall float64
	IsRound            bool
	EndStyle           string // the class of its end style
	Inferred           inference.Set
}

// Joint is a link between two ports.
type Joint struct {
	Ends       [2]*Port
	IsInferred bool
}

// System is a group of piping elements.
type System struct {
	*bismap.Element
	// Kind is its IFC predefined type, or "".
	Kind   string
	regime Regime
}

const source = "IfcBis:IfcSource"

// New finds the network in a model.
func New(m *bismap.Model) *Network {
	n := &Network{Model: m, children: map[bismap.ID][]*bismap.Element{}, inferences: inference.Reader{}}
	for _, e := range m.Elements {
		if e.Parent.ID != 0 {
			n.children[e.Parent.ID] = append(n.children[e.Parent.ID], e)
		}
	}
	nodes, ports, kindOfClass := map[bismap.ID]*Node{}, map[bismap.ID]*Port{}, map[string]Kind{}
	for _, e := range m.Elements {
		kind, known := kindOfClass[e.Class]
		if !known {
			for _, row := range kinds {
				if m.Is(e, row.class) {
					kind = row.kind
				}
			}
			kindOfClass[e.Class] = kind
		}
		if kind == "" && n.children[e.ID] == nil {
			continue
		}
		node := &Node{Element: e, network: n}
		for _, child := range n.children[e.ID] {
			if m.Is(child, "PipeworkPhysical:PipingPortElement") {
				ports[child.ID] = newPort(m, child, node)
				ports[child.ID].Inferred = n.inferences.Of(child)
				node.Kind, node.Ports = Equipment, append(node.Ports, ports[child.ID])
			}
		}
		if node.Kind = cmp.Or(kind, node.Kind); node.Kind != "" {
			node.Inferred, nodes[e.ID], n.Nodes = n.inferences.Of(e), node, append(n.Nodes, node)
		}
	}
	n.link(nodes, ports)
	for _, j := range n.Joints {
		j.Ends[0].takeChamberLevels(j.Ends[1])
		j.Ends[1].takeChamberLevels(j.Ends[0])
	}
	isGravity := SpreadGravity(n.Nodes, (*Node).regime, (*Node).Neighbours)
	for _, node := range n.Nodes {
		node.IsGravity = isGravity[node]
	}
	return n
}

func (n *Network) link(nodes map[bismap.ID]*Node, ports map[bismap.ID]*Port) {
	m, systems := n.Model, map[bismap.ID]*System{}
	for _, link := range m.Links {
		from, to, member := ports[link.Source], ports[link.Target], nodes[link.Target]
		switch group := m.Element(link.Source); {
		case from != nil && to != nil && m.Catalogue.Is(link.Class, "DistributionSystems:PortConnectsToPorts"):
			j := &Joint{[2]*Port{from, to}, from.Inferred.Has(inference.OfLink)}
			if n.Joints, from.Joints = append(n.Joints, j), append(from.Joints, j); to != from {
				to.Joints = append(to.Joints, j)
			}
		case member != nil && m.Is(group, "DistributionSystems:DistributionSystem"):
			if systems[group.ID] == nil {
				systems[group.ID] = newSystem(m, group)
			}
			member.Systems = append(member.Systems, systems[group.ID])
		}
	}
}

// takeChamberLevels gives a steep pipe the levels of the upright opening that it ends in, as a drawing would.
func (p *Port) takeChamberLevels(opening *Port) {
	if opening.Owner.Kind == Chamber && p.At().Distance(opening.At()) < 1e-3 && p.Large == opening.Large &&
		math.Abs(opening.Placement.Pitch) < 0.01 && math.Abs(p.Placement.Pitch) < 45 {
		p.Invert, p.Crown = opening.Invert, opening.Crown
	}
}

var systemKinds = map[string]string{
	"StormSewerPhysical:StormwaterSystem": "STORMWATER", "StormSewerPhysical:SanitarySewerSystem": "SEWAGE",
	"WaterDistributionPhysical:WaterDistributionSystem": "WATERSUPPLY",
}

func newSystem(m *bismap.Model, e *bismap.Element) *System {
	s := &System{Element: e, Kind: e.Aspect(source).Text("PredefinedType")}
	if s.Kind == "NOTDEFINED" || s.Kind == "USERDEFINED" {
		s.Kind = ""
	}
	for class, kind := range systemKinds {
		if m.Is(e, class) {
			s.Kind = kind
		}
	}
	s.regime = RegimeOf(s.Kind, e.Label+" "+e.Aspect(source).Text("ObjectType"))
	return s
}

func known(x float64, ok bool) float64 {
	if !ok {
		return math.NaN()
	}
	return x
}

func newPort(m *bismap.Model, e *bismap.Element, owner *Node) *Port {
	size := cmp.Or(m.Element(e.Type.ID), new(bismap.Element)).Properties
	p := &Port{
		Element: e, Owner: owner, Invert: known(m.Invert(e)), Crown: known(m.Crown(e)),
		Small: known(size.Number("SmallerDimension")), Large: known(size.Number("LargerDimension")), Wall: known(size.Number("WallThickness")),
	}
	switch e.Properties.Get("Direction") {
	case bismap.Input:
		p.Flow = 1
	case bismap.Output:
		p.Flow = -1
	}
	if diameter, ok := size.Number("InnerDiameter"); ok {
		p.Small, p.Large, p.IsRound = diameter, diameter, true
	}
	if style := m.Element(size.Ref("EndStyle").ID); style != nil {
		p.EndStyle = style.Class
	}
	return p
}

func (n *Node) regime() Regime {
	regime := Unknown
	if n.Kind == Chamber || n.Kind == Pipe && IsOpenChannel(n.PredefinedType()) {
		regime = Gravity
	} else if n.Kind == Equipment {
		return Pressure // what is beyond a pump does not flow by gravity
	}
	for _, s := range n.Systems {
		regime = max(regime, s.regime)
	}
	return regime
}

// Neighbours returns the owners of the ports that the node's are joined to.
func (n *Node) Neighbours() (all []*Node) {
	for _, p := range n.Ports {
		for _, j := range p.Joints {
			all = append(all, j.Other(p).Owner)
		}
	}
	return all
}

// Other returns the end that is not p.
func (j *Joint) Other(p *Port) *Port {
	if j.Ends[0] == p {
		return j.Ends[1]
	}
	return j.Ends[0]
}

// Peer returns the first port that p is joined to, or nil.
func (p *Port) Peer() *Port {
	if len(p.Joints) == 0 {
		return nil
	}
	return p.Joints[0].Other(p)
}

// At returns a port's position, which is NaN if it has none.
func (p *Port) At() xyz.Vec {
	if p.Placement == nil {
		return xyz.Vec{X: math.NaN(), Y: math.NaN(), Z: math.NaN()}
	}
	return p.Placement.Origin
}

// IsProperty reports whether the source of an inference is a property, Set.Name, rather than a shape or a port.
func IsProperty(from string) bool {
	return strings.Contains(from, ".") && !strings.HasPrefix(from, "the ")
}

// UnknownPort returns a port of which nothing is known.
func UnknownPort() *Port { return newPort(new(bismap.Model), new(bismap.Element), nil) }

// UnknownNode returns a node of which nothing is known.
func (n *Network) UnknownNode() *Node { return &Node{Element: new(bismap.Element), network: n} }
