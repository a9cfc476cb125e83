package toifc

import (
	"crypto/sha256"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// writtenSet is a property set in the file, and the occurrences that it defines.
type writtenSet struct {
	ref      step.Value
	globalID string
	members  []*object
}

func upper(t *schema.Type) string { return strings.ToUpper(t.Name) }

func (x *exporter) setsOf(o *object) sets {
	all := x.gatherSets(o)
	if x.sourceSchema == schema.IFC2X3 {
		all = x.merged(o, all)
	}
	if own := x.ownSet(o); own != nil {
		all = append(all, own)
	}
	return all
}

// merged joins the sets of one name, which IFC2X3 allowed, unless they disagree.
func (x *exporter) merged(o *object, all sets) (kept sets) {
	spelt := func(p *property) string { return string(spell(nil, []*property{p})) }
	for _, s := range all {
		at := slices.IndexFunc(kept, func(first *set) bool { return first.name == s.name })
		if at < 0 || slices.ContainsFunc(s.properties, func(p *property) bool {
			other := kept.find(s.name, p.name)
			return other != nil && spelt(other) != spelt(p) || !class(p.class).Is("IfcProperty")
		}) {
			kept = append(kept, s)
			continue
		}
		for _, p := range s.properties {
			kept[at].put(p)
		}
		kept[at].absorbed = append(kept[at].absorbed, s.globalID)
		x.warn(o.element, "repair", "IFC 4.3 allows it only one set of a name; its sets are merged")
		note := "merged set " + s.globalID
		for _, rel := range x.pool.relationshipsFrom(s.globalID, "IfcRelDefinesByProperties") {
			note += " " + rel.GlobalID()
		}
		x.dropped = append(x.dropped, note)
	}
	return kept
}

// defineSets writes an occurrence's sets; their relationships follow when all are known.
func (x *exporter) defineSets(o *object) {
	for _, s := range x.setsOf(o) {
		for _, written := range x.writeSet(o, s) {
			written.members = append(written.members, o)
		}
	}
}

func (x *exporter) writeProjectSets() { x.defineSets(x.project) }

func (x *exporter) writeTypeSets(t *object) step.Value {
	var refs []step.Value
	for _, s := range x.setsOf(t) {
		for _, written := range x.writeSet(t, s) {
			refs = append(refs, written.ref)
		}
	}
	for _, stated := range x.pool.own(t.element).Refs("HasPropertySets") {
		if !x.pool.isSkeleton(stated.Index()) {
			refs = append(refs, x.carry(stated))
		}
	}
	if refs = slices.DeleteFunc(refs, step.Value.IsNull); len(refs) == 0 {
		return null
	}
	return step.List(refs...)
}

func (x *exporter) writeMaterialSets(o *object) {
	for _, s := range x.gatherSets(o) {
		if !o.class.Is("IfcMaterial") {
			x.warn(o.element, "lost", "an %s cannot have properties, so %s is left out", o.class.Name, s.name)
			continue
		}
		skeleton := x.pool.materialSets[poolKey{ifc.FormatGlobalID(o.guid), s.name}]
		r := x.upgrade(skeleton, class("IfcMaterialProperties"), o.element, "Properties", "Material")
		r.set("Name", text(s.name))
		r.set("Properties", x.writeProperties(s.properties, skeleton))
		r.set("Material", o.ref)
		x.emit(r)
	}
}

func spell(text []byte, properties []*property) []byte {
	for _, p := range properties {
		text = step.List(p.values...).Append(append(strconv.AppendQuote(text, p.name), p.class...))
		if p.material != nil {
			text = append(text, p.material.guid[:]...)
		}
		text = append(spell(append(text, '('), p.members), ')')
	}
	return text
}

// writeSet writes a set, unless another object has just the same one. IFC keeps quantities and
// properties apart, so a set that has been given both becomes two.
func (x *exporter) writeSet(o *object, s *set) (all []*writtenSet) {
	for _, name := range [...]string{"IfcPropertySet", "IfcElementQuantity"} {
		members := slices.DeleteFunc(slices.Clone(s.properties), func(p *property) bool {
			return class(p.class).Is("IfcProperty") != (name == "IfcPropertySet")
		})
		if len(members) == 0 {
			continue
		}
		x.scratch = spell(append(append(x.scratch[:0], s.globalID...), s.name...), members)
		digest := sha256.Sum256(x.scratch)
		key := [16]byte(digest[:])
		written := x.sets[key]
		if written == nil {
			skeleton := x.pool.set(s.globalID)
			skeletons := []*ifc.Entity{skeleton}
			for _, id := range s.absorbed {
				skeletons = append(skeletons, x.pool.set(id))
			}
			r := x.upgrade(skeleton, class(name), o.element, "HasProperties", "Quantities")
			list := x.writeProperties(members, skeletons...)
			r.set("GlobalId", x.newGlobalID(s.globalID, o.guid, s.name))
			r.set("Name", text(s.name))
			r.set("HasProperties", list)
			r.set("Quantities", list)
			if skeleton == nil && strings.HasPrefix(s.name, "Qto_") {
				r.set("MethodOfMeasurement", step.String("BaseQuantities"))
			}
			written = &writtenSet{globalID: r.get("GlobalId").Text()}
			written.ref = x.emit(r)
			x.pool.stands(skeleton, written.ref)
			if x.setsInOrder = append(x.setsInOrder, written); s.globalID != "" {
				x.sets[key] = written
			}
		}
		all = append(all, written)
	}
	return all
}

func (x *exporter) writeSetRelationships() {
	const kind = "IfcRelDefinesByProperties"
	for _, s := range x.setsInOrder {
		x.relate(kind, s.ref, s.globalID, s.members, x.pool.relationshipsFrom(s.globalID, kind))
	}
}

// ownSet returns what an object has that IFC has no place for, or nil.
func (x *exporter) ownSet(o *object) *set {
	s := &set{name: carried.OwnSet}
	for _, a := range o.element.Aspects {
		// A copy made in BIS has its original's aspect, but a GlobalId of its own.
		written := a.Properties.Text("Identifier")
		if a.Properties.Text("Kind") == carried.GlobalIDKind && written != ifc.FormatGlobalID(o.guid) && o.guid.Version() == 5 {
			s.put(single(carried.FormerGlobalID, "IfcIdentifier", step.String(written)))
		}
	}
	if level, ok := o.element.Properties.Number(carried.InvertElevation); ok && (x.Enrich || !o.inferred.Hold(inference.OfInvert, carried.Number(level))) {
		s.put(single(carried.InvertElevation, "IfcLengthMeasure", step.Real(level)))
	}
	if remainder := x.remainderText(o); remainder != "" {
		s.put(single(carried.RemainderText, "IfcText", step.String(remainder)))
	}
	if s.properties == nil {
		return nil
	}
	return s
}
