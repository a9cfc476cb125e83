package tobis

import (
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/sewer"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
)

// levelFall is the most that a pipe may fall and still count as level.
const levelFall = 0.0005

// inferFlow gives directions to the ports that state none. What is stated beside a port comes
// first; then gravity pipes flow downhill, and tell their neighbours.
func (im *importer) inferFlow() {
	if !slices.ContainsFunc(im.ports, func(p *port) bool { return p.flow() == 0 }) {
		return
	}
	ofSystems := map[*node]sewer.Regime{}
	isGravity := sewer.SpreadGravity(im.products, func(n *node) sewer.Regime { return n.regime(ofSystems) }, (*node).neighbours)
	isOpenTo := func(p *port) bool {
		stated := p.entity.Text("FlowDirection")
		return p.flow() == 0 && p.owner != nil && !p.isNative && (p.entity == nil || isGravity[p.owner] && (stated == "" || stated == "NOTDEFINED"))
	}
	spread := func(through func(*node) bool) {
		queue := slices.DeleteFunc(slices.Clone(im.ports), func(p *port) bool { return p.flow() == 0 })
		for ; len(queue) > 0; queue = queue[1:] {
			p := queue[0]
			next := p.peers
			if p.owner != nil && p.owner.role != structure && len(p.owner.ports) == 2 && through(p.owner) {
				next = slices.Concat(next, p.owner.ports)
			}
			for _, other := range next {
				if isOpenTo(other) {
					other.inflow, other.flowFrom, queue = -p.flow(), "the flow beside it", append(queue, other)
				}
			}
		}
	}
	// Only a pipe that states one of its own ends overrules its fall.
	spread(func(n *node) bool { return n.role == pipe })
	for _, n := range im.products {
		if n.role != pipe || !isGravity[n] || len(n.ports) != 2 || slices.ContainsFunc(n.ports, func(p *port) bool { return !isOpenTo(p) || p.out.IsZero() }) {
			continue
		}
		for i, p := range n.ports {
			if fall := p.origin.Z - n.ports[1-i].origin.Z; fall > levelFall {
				p.inflow, p.flowFrom = 1, "its pipe's fall"
			} else if fall < -levelFall {
				p.inflow, p.flowFrom = -1, "its pipe's fall"
			}
		}
	}
	spread(func(*node) bool { return true })
}

// flow is 1 where water comes in, -1 where it goes out, and 0 if neither is known.
func (p *port) flow() int8 { return p.inflow + p.statedFlow }

var flows = map[string]int8{"SINK": 1, "SOURCE": -1}

func (p *port) noteFlow() {
	if p.inflow != 0 {
		direction := map[int8]int64{1: bismap.Input, -1: bismap.Output}[p.inflow]
		p.element.Properties.Set("Direction", direction)
		p.infer(inference.OfDirection, p.flowFrom, carried.DirectionValue(p.element))
	}
}

func (n *node) regime(ofSystems map[*node]sewer.Regime) sewer.Regime {
	regime := sewer.Unknown
	if n.role == structure || n.role == pipe && sewer.IsOpenChannel(n.entity.PredefinedType()) {
		regime = sewer.Gravity
	} else if n.role == noRole {
		return sewer.Pressure // what is beyond a pump does not flow by gravity
	}
	for _, system := range n.systems {
		if _, known := ofSystems[system]; !known {
			ofSystems[system] = sewer.RegimeOf(system.entity.Text("PredefinedType"), system.entity.Name()+" "+system.entity.Text("ObjectType"))
		}
		regime = max(regime, ofSystems[system])
	}
	return regime
}

func (n *node) neighbours() (all []*node) {
	for _, p := range n.ports {
		for _, peer := range p.peers {
			if peer.owner != nil {
				all = append(all, peer.owner)
			}
		}
	}
	return all
}
