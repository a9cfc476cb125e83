package tobis

import (
	"fmt"
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
)

// joint is a link between two ports.
type joint struct {
	entity   *ifc.Entity // nil if the link was inferred
	from, to *port
	basis    string // why it was
	// keepsSense is set where the export looks for the link on from. Other inferred links run with the flow.
	keepsSense bool
}

func (im *importer) findJoints(view *ifc.Model) {
	type pair struct{ from, to *port }
	count := view.Count("IfcRelConnectsPorts")
	seen := make(map[pair]bool, count)
	im.joints = make([]*joint, 0, count)
	for _, rel := range view.Relationships() {
		if !rel.Is("IfcRelConnectsPorts") || len(rel.Members) != 1 {
			continue
		}
		from, to, e := im.nodeAt(rel.Parent), im.nodeAt(rel.Members[0]), view.At(rel.Index)
		switch {
		case from == nil || to == nil || from.port == nil || to.port == nil:
		case from == to:
			view.Warn(e, "bad-connection", "a port is joined to itself; the link is kept as data")
		case seen[pair{from.port, to.port}]:
			view.Warn(e, "bad-connection", "these ports are already joined; the repeat is kept as data")
		default:
			seen[pair{from.port, to.port}] = true
			im.joints = append(im.joints, &joint{entity: e, from: from.port, to: to.port})
			if !slices.Contains(from.port.peers, to.port) {
				from.port.peers, to.port.peers = append(from.port.peers, to.port), append(to.port.peers, from.port)
			}
		}
	}
}

func (im *importer) connectPorts() {
	branches := map[[2]*port]*port{}
	// A port takes one link, so each further one gets a port of its own.
	endFor := func(p, peer *port) *node {
		if p.peers[0] == peer || !im.is(p.node, "PipeworkPhysical:PipingPort") {
			return p.node
		}
		if branches[[2]*port{p, peer}] == nil {
			branches[[2]*port{p, peer}] = im.addBranch(p, peer)
		}
		return branches[[2]*port{p, peer}].node
	}
	realizing := map[*node]bool{}
	im.reserveLinks()
	for _, j := range im.joints {
		if j.entity == nil && !j.keepsSense && j.from.flow() > j.to.flow() {
			j.from, j.to = j.to, j.from
		}
		from, to := endFor(j.from, j.to), endFor(j.to, j.from)
		link := bismap.Link{
			Class:  im.relationshipFor("IfcRelConnectsPorts", from.element.Class, to.element.Class).BIS,
			Source: from.element.ID, Target: to.element.ID,
		}
		if e := j.entity; e == nil {
			from.infer(inference.OfLink, j.basis, ifc.FormatGlobalID(to.element.GUID))
		} else if im.resources[e.GlobalID()] != nil || e.Name() != "" || e.Text("Description") != "" || !e.Attr("RealizingElement").IsNull() {
			connection := im.addConnection(e, realizing)
			link.Properties.Set("PortConnection", bismap.Ref{ID: connection.element.ID, Class: "DistributionSystems:PortConnectionObjectifiesConnection"})
		} else {
			im.skeletons.keepJoint(e, from, to)
		}
		im.links = append(im.links, link)
	}
	im.joints = nil
}

func (im *importer) addConnection(e *ifc.Entity, realizing map[*node]bool) *node {
	n := im.add(nodeFor(e), im.guidOf(e))
	n.setClass("DistributionSystems:PortConnection")
	im.recallResource(n, e.GlobalID())
	for _, attribute := range [...]string{"GlobalId", "RelatingPort", "RelatedPort"} {
		n.blank(attribute)
	}
	// BIS lets an element realize one connection; any other stays in the record.
	if by := im.nodeOf(e.Ref("RealizingElement")); im.is(by, "BisCore:PhysicalElement") && !realizing[by] {
		realizing[by] = true
		n.blank("RealizingElement")
		im.links = append(im.links, bismap.Link{
			Class: "DistributionSystems:PhysicalElementRealizesConnection", Source: by.element.ID, Target: n.element.ID,
		})
	}
	return n
}

func (im *importer) addBranch(p, peer *port) *port {
	im.source.Warn(p.entity, "over-connected-port", "the port has %d links; each further one gets a copy of the port", len(p.peers))
	branch := *p
	branch.node = im.add(&node{class: p.class, row: p.row, medium: p.medium}, im.derive(p.element.GUID, "branch"))
	branch.port, branch.peers, branch.statedFlow = &branch, []*port{peer}, 0
	e := branch.element
	e.Class, e.Label, e.Category, e.Placement = p.element.Class, p.element.Label, p.element.Category, p.element.Placement
	e.Parent = bismap.Ref{ID: p.owner.element.ID, Class: im.relationshipFor("IfcRelNests", p.owner.element.Class, e.Class).BIS}
	e.Properties = slices.Clone(p.element.Properties)
	branch.inferred = slices.Clone(p.inferred)
	branch.infer(inference.OfElement, fmt.Sprintf("a further link at port %s", ifc.FormatGlobalID(p.element.GUID)), inference.Branch)
	if !peer.bore.IsZero() && p.boreFrom == byConnectedPort {
		branch.bore, branch.wall = peer.bore, peer.wall
	}
	im.ports = append(im.ports, &branch)
	return &branch
}

// reserveLinks makes room for the usual links, since a list that grows leaves its shorter copies behind.
func (im *importer) reserveLinks() {
	count := len(im.joints)
	for _, rel := range im.source.Relationships() {
		if rel.Is("IfcRelContainedInSpatialStructure") || rel.Is("IfcRelAssignsToGroup") {
			count += len(rel.Members)
		}
	}
	im.links = slices.Grow(im.links, count)
}
