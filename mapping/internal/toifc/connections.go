package toifc

import (
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/step"
)

// writeConnection writes the link from one port to another.
func (x *exporter) writeConnection(from, to *object, link bismap.Link) {
	var r record
	connection := x.byID[link.Properties.Ref("PortConnection").ID]
	if connection != nil && connection.class.Is("IfcRelConnectsPorts") {
		r = x.start(connection)
		r.set("RealizingElement", x.realizerOf(connection))
	} else {
		skeletons := x.pool.relationshipsFrom(ifc.FormatGlobalID(from.guid), "IfcRelConnectsPorts")
		at := slices.IndexFunc(skeletons, func(s *ifc.Entity) bool { return s.Text("RelatedPort") == ifc.FormatGlobalID(to.guid) })
		var skeleton *ifc.Entity
		if connection = nil; at >= 0 {
			skeleton = skeletons[at]
		}
		r = x.upgrade(skeleton, class("IfcRelConnectsPorts"), nil, "RelatingPort", "RelatedPort")
		r.set("GlobalId", x.newGlobalID(skeleton.GlobalID(), from.guid, "to "+to.guid.String()))
	}
	r.set("RelatingPort", x.refTo(from))
	r.set("RelatedPort", x.refTo(to))
	if connection != nil && connection.ref.IsNull() {
		x.finish(connection, r)
		x.listResource(connection, ifc.FormatGlobalID(connection.guid))
		return
	}
	if connection != nil { // BIS lets one PortConnection stand for several links
		r.set("GlobalId", x.newGlobalID("", connection.guid, "to "+to.guid.String()))
	}
	x.emit(r)
}

const realizes = "DistributionSystems:PhysicalElementRealizesConnection"

func (x *exporter) realizerOf(connection *object) step.Value {
	if by := x.edges[edgeKey{connection, realizes}]; by != nil {
		return x.refTo(by[0])
	}
	return null
}

// isInferredLink reports whether the import worked out a link between ports.
func (x *exporter) isInferredLink(link bismap.Link) bool {
	target := x.model.Element(link.Target)
	return target != nil && x.inferences.Of(x.model.Element(link.Source)).Hold(inference.OfLink, ifc.FormatGlobalID(x.guidOf(target)))
}

// hasStatedLink reports whether a port has a link that the import did not work out.
func (x *exporter) hasStatedLink(port *bismap.Element) bool {
	if x.statedLinks == nil {
		x.statedLinks = map[bismap.ID]bool{}
		for _, link := range x.model.Links {
			if !x.isInferredLink(link) {
				x.statedLinks[link.Source], x.statedLinks[link.Target] = true, true
			}
		}
	}
	return x.statedLinks[port.ID]
}

func (x *exporter) writeConnections(from *object) {
	for _, link := range x.links[from.element.ID] {
		to := x.byID[link.Target]
		if x.catalogue.Is(link.Class, "DistributionSystems:PortConnectsToPorts") && to != nil && from.class.Is("IfcPort") && to.class.Is("IfcPort") &&
			(x.Enrich || !x.isInferredLink(link)) {
			x.writeConnection(from, to, link)
		}
	}
}
