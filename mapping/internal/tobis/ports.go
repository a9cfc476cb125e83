package tobis

import (
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/xyz"
)

// port is what is known of a port, in world coordinates.
type port struct {
	*node
	owner *node
	peers []*port
	basis string // why a port that the file lacks was added

	// See flow. One of these is 0.
	statedFlow, inflow int8
	flowFrom           string

	origin   xyz.Vec
	out      xyz.Vec    // zero while the port has no position
	axisFrom string     // what settled out; empty if only IFC's convention did
	end      *shape.End // the owner's opening at this port

	bore     shape.Size
	wall     float64
	boreFrom string
}

func (p *port) isSink() bool { return p.statedFlow == 1 }

func (im *importer) findPortOwners(view *ifc.Model) {
	for _, rel := range view.Relationships() {
		owner := im.nodeAt(rel.Parent)
		if owner == nil || !rel.Is("IfcRelNests") && !rel.Is("IfcRelConnectsPortToElement") || !owner.entity.Is("IfcElement") {
			continue
		}
		for _, member := range rel.Members {
			switch n := im.nodeAt(member); {
			case n == nil || n.port == nil || n.port.owner == owner:
			case n.port.owner != nil:
				view.Warn(n.entity, "port-owner", "the port belongs to both #%d and #%d; the first is its owner", n.port.owner.entity.ID(), owner.entity.ID())
			default:
				n.port.owner, owner.ports = owner, append(owner.ports, n.port)
			}
		}
	}
	for _, p := range im.ports {
		if p.owner == nil {
			view.Warn(p.entity, "port-owner", "the port belongs to no element")
		}
	}
}
