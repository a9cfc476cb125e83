package toifc

import (
	"cmp"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
)

// edgeKey finds the members of an object's relationships of one IFC class.
type edgeKey struct {
	parent *object
	kind   string
}

const (
	aggregates = "IfcRelAggregates"
	contains   = "IfcRelContainedInSpatialStructure"
)

// gatherEdges turns navigation properties and links into IFC's relationships.
func (x *exporter) gatherEdges() {
	for _, o := range x.objects {
		e := o.element
		if o.typ != nil {
			x.addEdge("IfcRelDefinesByType", o.typ, o)
		}
		if o.class.Is("IfcClassificationReference") {
			o.whole = x.classificationSource(e)
			continue
		}
		x.followNavigation(o, e.Parent)
		for _, p := range e.Properties {
			if ref, ok := p.Value.(bismap.Ref); ok && (p.Name != "PhysicalMaterial" || !x.materialIsInferred(e, o.inferred)) {
				x.followNavigation(o, ref)
			}
		}
		if wasInferred := o.inferred.Has(inference.OfMaterial); wasInferred && !x.materialIsInferred(e, o.inferred) {
			x.pool.detached[ifc.FormatGlobalID(o.guid)] = true
		}
	}
	for _, link := range x.model.Links {
		if source := x.byID[link.Source]; source != nil && !x.followLink(source, link) {
			x.extraLinks[source] = append(x.extraLinks[source], link)
		}
	}
	x.containTheRest()
	for _, o := range x.objects {
		if o.class.Is("IfcSpatialStructureElement") && o.whole == nil {
			x.addEdge(aggregates, x.project, o)
		}
	}
}

func (x *exporter) followNavigation(o *object, ref bismap.Ref) {
	parent := x.byID[ref.ID]
	if parent == nil {
		return
	}
	kind := ""
	switch row := x.tables.RelationshipOf(x.catalogue, ref.Class); {
	case row != nil:
		kind = row.IFC
	case ref != o.element.Parent && !x.catalogue.Is(ref.Class, "SpatialComposition:CompositeComposesSubComposites"):
		return
	case o.class.Is("IfcPort"):
		kind = "IfcRelNests"
	case parent.class.Is("IfcProduct") && o.class.Is("IfcProduct"):
		kind = aggregates
	}
	if kind != "" && x.addEdge(kind, parent, o) && kind != "IfcRelAssociatesMaterial" {
		o.whole = parent
	}
}

// followLink is false if IFC has no relationship for a link.
func (x *exporter) followLink(source *object, link bismap.Link) bool {
	target, row := x.byID[link.Target], x.tables.RelationshipOf(x.catalogue, link.Class)
	switch {
	case x.catalogue.Is(link.Class, "DistributionSystems:PortConnectsToPorts"):
		return true // written with its port
	case target == nil:
		return false
	case x.catalogue.Is(link.Class, realizes) && source.class.Is("IfcElement") && x.edges[edgeKey{target, realizes}] == nil:
		x.edges[edgeKey{target, realizes}] = []*object{source}
		return true
	case row == nil:
		return false
	case row.Reversed:
		return x.addEdge(row.IFC, target, source)
	}
	isFromIFC := x.pool.relationshipsFrom(ifc.FormatGlobalID(source.guid), row.IFC) != nil
	switch row.IFC {
	case aggregates: // of types: IFC lets a part have one whole, and one place in it
		return isFromIFC && x.addEdge(row.IFC, source, target)
	case contains:
		if !isFromIFC && (target.container != nil || !target.class.Is("IfcElement") && !target.class.Is("IfcAnnotation")) || !x.addEdge(row.IFC, source, target) {
			return false
		}
		target.container = cmp.Or(target.container, source)
		return true
	}
	return x.addEdge(row.IFC, source, target)
}

func endsOf(kind string) (parent, members schema.Attribute) {
	c := class(kind)
	parentName, membersName := c.Ends()
	return c.Attributes[c.Index(parentName)], c.Attributes[c.Index(membersName)]
}

// addEdge is false if the relationship does not take objects of these classes.
func (x *exporter) addEdge(kind string, parent, member *object) bool {
	relating, related := endsOf(kind)
	if parent == member || !relating.Type.Accepts(parent.class) || !cmp.Or(related.Type.Of, related.Type).Accepts(member.class) {
		return false
	}
	x.edges[edgeKey{parent, kind}] = append(x.edges[edgeKey{parent, kind}], member)
	return true
}

// containTheRest puts each element made in BIS that has no container into the finest one that holds it.
func (x *exporter) containTheRest() {
	var places, homeless []*object
	for _, o := range x.objects {
		if o.class.Is("IfcSpatialStructureElement") {
			places = append(places, o)
		} else if (o.class.Is("IfcElement") || o.class.Is("IfcAnnotation")) && o.source().Text("IfcClass") == "" && o.container == nil && o.whole == nil {
			homeless = append(homeless, o)
		}
	}
	if homeless != nil && places == nil {
		site := x.newObject(&bismap.Element{Label: "Site", Class: "CivilSpatial:Site", GUID: carried.DeriveGUID(x.project.guid, "site")})
		site.class, site.made = class("IfcSite"), []string{inference.OfElement}
		x.adopt(site)
		places = append(places, site)
	}
	for _, o := range homeless {
		o.container, o.made = finestPlace(places, o), append(o.made, inference.OfContainer)
		x.addEdge(contains, o.container, o)
	}
}

// finestPlace returns the deepest place whose shape is around an element, or else the first at the top.
func finestPlace(places []*object, o *object) *object {
	best, bestDepth, box := places[0], -1, o.element.WorldBox()
	for i := 0; best.whole != nil && i < len(places); i++ {
		best = best.whole
	}
	for _, place := range places {
		depth := 0
		for above := place.whole; above != nil && depth < len(places); above = above.whole {
			depth++
		}
		around := place.element.WorldBox().Grown(1e-3)
		if len(place.element.Geometry) > 0 && !box.IsEmpty() && around.Holds(box.Low) && around.Holds(box.High) && depth > bestDepth {
			best, bestDepth = place, depth
		}
	}
	return best
}
