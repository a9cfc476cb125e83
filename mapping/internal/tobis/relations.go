package tobis

import (
	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

type linkKey struct {
	class          string
	source, target bismap.ID
}

// relate puts into BIS every link of the source that has a row and whose ends are elements.
func (im *importer) relate() {
	linked := map[linkKey]bool{}
	for _, rel := range im.source.Relationships() {
		parent, kind := im.byRecord[rel.Parent], im.kindOf(rel)
		if parent == nil || kind == "IfcRelConnectsPorts" {
			continue
		}
		for place, record := range rel.Members {
			if member := im.byRecord[record]; member != nil && im.link(kind, parent, member, place, linked) {
				im.markMapped(rel.Index, record)
			}
		}
	}
}

func (im *importer) kindOf(rel *ifc.Relationship) string {
	return carried.RelationshipKind(im.source.ClassAt(rel.Index))
}

type mappedLink struct{ rel, member int32 }

func (im *importer) markMapped(rel, member int) {
	im.mapped[mappedLink{int32(rel), int32(member)}], im.hasMapped[rel] = true, true
}

func (im *importer) link(kind string, parent, member *node, place int, linked map[linkKey]bool) bool {
	switch kind {
	case "IfcRelDefinesByType":
		return member.stated == parent && member.element.Type.ID != 0 && member.port == nil
	case "IfcRelNests":
		if member.port == nil || member.port.owner != parent {
			return false
		}
	case "IfcRelAggregates":
		if member.whole != parent {
			if parent.isWithin(member) {
				im.source.Warn(member.entity, "aggregation-cycle", "it is a part of itself; that link is kept as data")
			}
			return false
		}
		if parent == im.project { // BIS leaves this unsaid
			return im.is(member, "SpatialComposition:SpatialStructureElement")
		}
	}
	row := im.tables.RelationshipFor(kind, parent.element.Class, member.element.Class)
	if row == nil {
		return false
	}
	if name := carried.NavigationFor(im.catalogue, member.element.Class, row.BIS); name != "" {
		return setNavigation(member.element, name, bismap.Ref{ID: parent.element.ID, Class: row.BIS})
	}
	link := bismap.Link{Class: row.BIS, Source: parent.element.ID, Target: member.element.ID}
	if row.Reversed {
		link.Source, link.Target = link.Target, link.Source
	}
	if row.BIS == composesTypes {
		link.Properties.Set("MemberPriority", int64(place+1))
	}
	if key := (linkKey{link.Class, link.Source, link.Target}); !linked[key] {
		linked[key] = true
		im.links = append(im.links, link)
	}
	return true
}

// setNavigation is false if the property already leads elsewhere.
func setNavigation(e *bismap.Element, name string, ref bismap.Ref) bool {
	current := e.Properties.Ref(name)
	if name == "Parent" {
		current = e.Parent
	}
	switch {
	case current.ID != 0:
		return current == ref
	case name == "Parent":
		e.Parent = ref
	default:
		e.Properties.Set(name, ref)
	}
	return true
}

// carryRelationships keeps what BIS has no place for in a relationship that it holds: its identity,
// and any members that are not elements.
func (im *importer) carryRelationships() {
	type group struct {
		kind   string
		parent int
	}
	count := map[group]int{}
	for _, rel := range im.source.Relationships() {
		if rel.Is("IfcRelDefinesByProperties") && im.carrier.isSkeleton(rel.Parent) {
			for _, member := range rel.Members {
				if im.byRecord[member] != nil {
					im.markMapped(rel.Index, member)
				}
			}
		}
		if im.hasMapped[rel.Index] {
			count[group{im.kindOf(rel), rel.Parent}]++
		}
	}
	for _, rel := range im.source.Relationships() {
		if !im.hasMapped[rel.Index] || im.carrier.isSkeleton(rel.Index) {
			continue
		}
		e := im.source.At(rel.Index)
		parentName, membersName := e.Ends()
		isAlone := count[group{im.kindOf(rel), rel.Parent}] == 1 && e.Attr(parentName).Kind() == step.KindRef
		var members []step.Value
		if isAlone {
			members = append(members, heldMark)
		}
		for _, member := range rel.Members {
			switch {
			case !im.mapped[mappedLink{int32(rel.Index), int32(member)}]:
				members = append(members, step.Ref(im.source.File().ID(member)))
			case !isAlone:
				members = append(members, linkedTo(im.byRecord[member]))
			}
		}
		im.carrier.keep(e, map[string]step.Value{membersName: step.List(members...)})
	}
}

func linkedTo(n *node) step.Value {
	return step.Typed(carried.Linked, step.String(ifc.FormatGlobalID(n.element.GUID)))
}
