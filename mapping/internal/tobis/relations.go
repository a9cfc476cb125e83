package tobis

import (
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
)

type linkKey struct {
	class, source, target int32
}

// relate puts into BIS every link of the source that has a row and whose ends are elements.
func (im *importer) relate() {
	linked := map[linkKey]bool{}
	for _, rel := range im.source.Relationships() {
		parent, kind := im.nodeAt(rel.Parent), kindOf(im.source, rel)
		if parent == nil || kind == "IfcRelConnectsPorts" {
			continue
		}
		im.mapped.mark(rel, func(place, record int) bool {
			member := im.nodeAt(record)
			return member != nil && im.link(kind, parent, member, place, linked)
		})
	}
}

func kindOf(source *ifc.Model, rel *ifc.Relationship) string {
	return carried.RelationshipKind(source.ClassAt(rel.Index))
}

// relationship is the row for two classes of element, which is nil if there is none.
type relationship struct {
	*tables.Relationship
	navigation string // the member's property that holds it, or "" for a link
	class      int32  // stands for BIS
}

func (im *importer) relationshipFor(kind, parent, member string) relationship {
	key := [3]string{kind, parent, member}
	r, known := im.relationships[key]
	if known {
		return r
	}
	if r.Relationship = im.tables.RelationshipFor(kind, parent, member); r.Relationship != nil {
		r.navigation = carried.NavigationFor(im.catalogue, member, r.BIS)
		r.class = int32(slices.IndexFunc(im.tables.Relationships, func(row *tables.Relationship) bool { return row.BIS == r.BIS }))
	}
	im.relationships[key] = r
	return r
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
	row := im.relationshipFor(kind, parent.element.Class, member.element.Class)
	if row.Relationship == nil {
		return false
	}
	if row.navigation != "" {
		return setNavigation(member.element, row.navigation, bismap.Ref{ID: parent.element.ID, Class: row.BIS})
	}
	link := bismap.Link{Class: row.BIS, Source: parent.element.ID, Target: member.element.ID}
	if row.Reversed {
		link.Source, link.Target = link.Target, link.Source
	}
	if row.BIS == composesTypes {
		link.Properties.Set("MemberPriority", int64(place+1))
	}
	if key := (linkKey{row.class, int32(link.Source), int32(link.Target)}); !linked[key] {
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
