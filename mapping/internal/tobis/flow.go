package tobis

import (
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
)

// levelFall is the most that a pipe may fall and still count as level.
const levelFall = 0.0005

// inferFlow gives directions to the ports that state none. What is stated beside a port comes
// first; then gravity pipes flow downhill, and tell their neighbours.
func (im *importer) inferFlow() {
	isGravity := im.gravityElements()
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
func (p *port) flow() int {
	return p.inflow + map[string]int{"SINK": 1, "SOURCE": -1}[p.entity.Text("FlowDirection")]
}

func (p *port) noteFlow() {
	if p.inflow != 0 {
		direction := map[int]int64{1: bismap.Input, -1: bismap.Output}[p.inflow]
		p.element.Properties.Set("Direction", direction)
		p.infer(carried.OfDirection, p.flowFrom, carried.DirectionValue(p.element))
	}
}

// gravityElements finds the elements of gravity systems, and those of no known kind of system
// that are joined to one of them or to a chamber.
func (im *importer) gravityElements() map[*node]bool {
	media, isGravity, isPressure := &im.tables.Media, map[*node]bool{}, map[*node]bool{}
	var queue []*node
	for _, n := range im.products {
		saysGravity := n.role == structure || n.role == pipe && slices.Contains([]string{"CULVERT", "GUTTER"}, n.entity.PredefinedType())
		for _, system := range n.systems {
			switch kind := system.entity.Text("PredefinedType"); {
			case media.PressureName.Matches(system.entity.Name() + " " + system.entity.Text("ObjectType")):
				isPressure[n] = true
			case slices.Contains(media.Gravity, kind):
				saysGravity = true
			case kind != "" && kind != "NOTDEFINED" && kind != "USERDEFINED":
				isPressure[n] = true
			case media.GravityName.Matches(system.entity.Name() + " " + system.entity.Text("ObjectType")):
				saysGravity = true
			}
		}
		if saysGravity && !isPressure[n] {
			isGravity[n], queue = true, append(queue, n)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		for _, p := range queue[0].ports {
			for _, peer := range p.peers {
				if n := peer.owner; n != nil && n.role != noRole && !isGravity[n] && !isPressure[n] {
					isGravity[n], queue = true, append(queue, n)
				}
			}
		}
	}
	return isGravity
}
