package sewer

import (
	"cmp"
	"math"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/inference"
)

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
