package toifc

import (
	"slices"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

func (x *exporter) writeRelationships() {
	var kinds []string
	for _, row := range x.tables.Relationships {
		if row.IFC != "IfcRelConnectsPorts" && !slices.Contains(kinds, row.IFC) {
			kinds = append(kinds, row.IFC)
		}
	}
	for _, o := range append([]*object{x.project}, x.objects...) {
		id := ifc.FormatGlobalID(o.guid)
		for _, kind := range kinds {
			members, skeletons := x.edges[edgeKey{o, kind}], x.pool.relationshipsFrom(id, kind)
			if members == nil && skeletons == nil {
				continue
			}
			if !o.class.Is("IfcTypeObject") || kind != aggregates {
				slices.SortFunc(members, func(a, b *object) int { return a.position - b.position })
			}
			x.relate(kind, x.refTo(o), id, slices.Compact(members), skeletons)
		}
		x.writeConnections(o)
	}
}

// relate writes relationships from one parent. Each member goes back into the relationship that it
// came from; new members go into the one that lists none, or into one of their own.
func (x *exporter) relate(kind string, parent step.Value, parentID string, members []*object, skeletons []*ifc.Entity) {
	relating, related := endsOf(kind)
	isListed, isMember := map[string]bool{}, map[string]*object{}
	lists := make([][]step.Value, len(skeletons))
	for i, skeleton := range skeletons {
		_, name := skeleton.Ends()
		lists[i] = skeleton.Attr(name).Items()
		for _, item := range lists[i] {
			isListed[item.Text()] = isListed[item.Text()] || item.TypeName() == carried.Linked
		}
	}
	var rest []step.Value
	for _, member := range members {
		id := ifc.FormatGlobalID(member.guid)
		if isMember[id] = member; !isListed[id] {
			rest = append(rest, x.refTo(member))
		}
	}
	emit := func(skeleton *ifc.Entity, refs []step.Value) {
		if len(refs) == 0 {
			return
		}
		var skip []string
		if skeleton != nil {
			parentName, membersName := skeleton.Ends()
			skip = []string{parentName, membersName, "RelatedObjectsType"}
		}
		r := x.upgrade(skeleton, class(kind), nil, skip...)
		source, _ := ifc.ParseGlobalID(parentID)
		r.set("GlobalId", x.newGlobalID(skeleton.GlobalID(), source, kind))
		r.set(relating.Name, parent)
		r.set(related.Name, step.List(refs...))
		x.emit(r)
	}
	for i, skeleton := range skeletons {
		var refs []step.Value
		for _, item := range lists[i] {
			switch member := isMember[item.Text()]; item.TypeName() {
			case carried.Held:
				refs, rest = append(refs, rest...), nil
			case carried.Linked:
				if member != nil {
					refs = append(refs, x.refTo(member))
				}
			default:
				c := coercer{exporter: x, source: skeleton}
				if ref := c.value(item, related.Type.Of); !ref.IsNull() {
					refs = append(refs, ref)
				}
			}
		}
		emit(skeleton, refs)
	}
	emit(nil, rest)
}
