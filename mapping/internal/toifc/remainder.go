package toifc

import (
	"cmp"
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/internal/geo"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
)

// isScaffolding reports whether an element only organises others, which remember it by name.
func (x *exporter) isScaffolding(e *bismap.Element) bool {
	return x.is(e, "BisCore:InformationPartitionElement") || x.is(e, "BisCore:Category") || x.is(e, "BisCore:SubCategory") ||
		x.is(e, "BisCore:Subject") || x.is(e, "ClassificationSystems:ClassificationTable")
}

// setAside keeps an element that IFC has no class for in the project's own set, if it can come back from there.
func (x *exporter) setAside(o *object) {
	known := tables.NearestBuiltin(x.catalogue, o.element.Class)
	switch {
	case x.isScaffolding(o.element):
	case strings.HasPrefix(known, "BisCore:") || bismap.Builtin().Classes[known].Abstract || carried.HomeOf(x.catalogue, known) < 0:
		x.lose(o.element, "IFC has no class for it")
	default:
		x.aside = append(x.aside, o)
		x.isAside[o.element.ID] = true
	}
}

func (x *exporter) lose(e *bismap.Element, why string) {
	x.result.Lost[e.ID] = true
	x.warn(e, "lost", "a %s is left out: %s", e.Class, why)
}

// nameOf names an element in a remainder. It is empty for one that will not come back.
func (x *exporter) nameOf(id bismap.ID) string {
	switch {
	case id == bismap.RootSubject:
		return carried.RootScope
	case x.byID[id] != nil || x.isAside[id]:
		return x.guidOf(x.model.Element(id)).String()
	}
	return ""
}

// listResource lists the remainder of a record that cannot have a property set.
func (x *exporter) listResource(o *object, key string) {
	r := x.remainderOf(o)
	if o.isNative() {
		r.GUID = o.guid.String()
	}
	// Namesakes are told apart by their order, so none of them can be left out.
	if r.Key = key; r.IsBlank() {
		x.blanks[key]++
		return
	}
	for ; x.blanks[key] > 0; x.blanks[key]-- {
		x.leftovers = append(x.leftovers, &carried.Remainder{Key: key})
	}
	x.leftovers = append(x.leftovers, r)
}

func (x *exporter) remainderText(o *object) string {
	r := x.fillRemainder(o, &x.remainder)
	if o == x.project {
		x.addProjectRemainder(r)
	}
	if r.IsBlank() {
		return ""
	}
	text, err := json.Marshal(r)
	if err != nil {
		x.warn(o.element, "lost", "what IFC has no place for cannot be written: %v", err)
	}
	return string(text)
}

func (x *exporter) addProjectRemainder(r *carried.Remainder) {
	for _, o := range x.aside {
		listed := x.remainderOf(o)
		listed.Class, listed.GUID, listed.Label = tables.NearestBuiltin(x.catalogue, o.element.Class), o.guid.String(), o.element.Label
		if len(x.gatherSets(o)) > 0 {
			x.warn(o.element, "lost", "IFC has no class for a %s, so its further properties are left out", o.element.Class)
		}
		r.Elements = append(r.Elements, listed)
	}
	slices.SortFunc(r.Elements, func(a, b *carried.Remainder) int { return cmp.Compare(a.GUID, b.GUID) })
	if r.Elements = append(r.Elements, x.leftovers...); !geo.IsImplied(x.model) {
		r.Location = x.model.Location
	}
	if x.model.GUID != uuid.Nil && x.model.GUID != carried.DeriveGUID(x.project.guid, "iModel") {
		r.IModel = x.model.GUID.String()
	}
	_ = json.Unmarshal([]byte(x.project.element.Properties.Text("Dropped")), &r.Dropped) // most often there is none
	r.Dropped = append(r.Dropped, x.dropped...)
}

// heldByIFC names the properties that have a place in IFC, or in our set beside the remainder.
var heldByIFC = []string{
	"PhysicalMaterial", "ComposingElement", "AggregatingSystem", carried.InvertElevation,
	"FormatVersion", "IfcSchema", "LengthUnit", "Dropped",
}

func (x *exporter) remainderOf(o *object) *carried.Remainder {
	return x.fillRemainder(o, new(carried.Remainder))
}

func (x *exporter) fillRemainder(o *object, r *carried.Remainder) *carried.Remainder {
	e := o.element
	*r = carried.Remainder{Made: slices.Clone(o.made)}
	for _, of := range [...]string{inference.OfElement, inference.OfContainer} {
		if o.inferred.Get(of).From == inference.ByExport {
			r.Made = append(r.Made, of)
		}
	}
	if e.ID == 0 { // the export made it
		return r
	}
	known := tables.NearestBuiltin(x.catalogue, e.Class)
	if o.isNative() && o != x.project {
		if r.Class = e.Class; o.row != nil && o.row.NeedsType() {
			r.TypeClass = cmp.Or(tables.NearestBuiltin(x.catalogue, x.typeClassOf(e)), "none")
		}
	}
	x.noteWhereabouts(o, r)
	if t := e.Type.ID; x.isAside[t] {
		r.PortType = x.nameOf(t)
	}
	r.Properties = carried.EncodeProperties(slices.DeleteFunc(append(make(bismap.Properties, 0, 8), e.Properties...), func(p bismap.Property) bool {
		return bismap.Builtin().Property(known, p.Name) == nil || !x.isAside[e.ID] && x.isHeldByIFC(o, p)
	}), x.nameOf)
	for _, a := range e.Aspects {
		if bismap.Builtin().Classes[a.Class] != nil && !strings.HasPrefix(a.Class, "IfcBis:") && a.Properties.Text("Kind") != carried.GlobalIDKind {
			r.Aspects = append(r.Aspects, carried.Instance{Class: a.Class, Properties: carried.EncodeProperties(a.Properties, x.nameOf)})
		}
	}
	x.noteLinks(o, r)
	return r
}

func (x *exporter) isHeldByIFC(o *object, p bismap.Property) bool {
	switch p.Name {
	case "Direction":
		return p.Value != bismap.InputOrOutput
	case "Description":
		return true
	case "Source", "Edition", "Location":
		return o.class.Is("IfcClassification")
	}
	return slices.Contains(heldByIFC, p.Name) || slices.ContainsFunc(x.tables.ValuesOf(x.catalogue, o.element.Class), func(rule *tables.Value) bool {
		_, name := rule.Target()
		return name == p.Name
	})
}

// noteWhereabouts notes an element's code, model, category and parent, where they are not the usual ones.
func (x *exporter) noteWhereabouts(o *object, r *carried.Remainder) {
	e := o.element
	if o.class.Is("IfcClassificationReference") {
		return
	}
	if e.Code.Value != "" {
		if r.Code = (&carried.Code{Spec: e.Code.Spec, Scope: x.nameOf(e.Code.Scope), Value: e.Code.Value}); bismap.Builtin().CodeSpecs[e.Code.Spec] == 0 {
			r.Code.Spec = "bis:NullCodeSpec" // a new iModel will not have this one
		}
	}
	home := carried.HomeOf(x.catalogue, e.Class)
	switch partition := x.model.Element(e.Model); {
	case e.Model == bismap.Dictionary:
		r.Model = &carried.ModelName{Class: "BisCore:DictionaryModel"}
	case x.is(partition, "BisCore:InformationPartitionElement") && e.Parent.ID == 0 && home >= 0 && partition.Code.Value != carried.Partitions[home].Name:
		r.Model = &carried.ModelName{Name: partition.Code.Value, Class: tables.NearestBuiltin(x.catalogue, partition.SubModel)}
	}
	if category := x.model.Element(e.Category); category != nil && o.row != nil {
		if usual := x.tables.CategoryFor(o.row, o.class); category.Code.Value != usual.Name && !x.classIsInferred(o) {
			c := cmp.Or(x.model.CategoryColour(e.Category), new(geom.Colour))
			r.Category = &carried.Category{Name: category.Code.Value, Colour: fmt.Sprintf("#%02x%02x%02x", c.R, c.G, c.B)}
		}
	}
	if name := x.nameOf(e.Parent.ID); name != "" && o.whole == nil {
		r.Parent = &carried.Reference{GUID: name, Class: tables.NearestBuiltin(x.catalogue, e.Parent.Class)}
	}
}

// noteLinks notes the links that IFC has no relationship for, unless the import worked them out.
func (x *exporter) noteLinks(o *object, r *carried.Remainder) {
	links := x.extraLinks[o]
	if x.isAside[o.element.ID] {
		links = x.links[o.element.ID]
	}
	if len(links) == 0 {
		return
	}
	kindOf := func(link bismap.Link) string {
		if link.Properties.Get("PortCount") != nil {
			return inference.OfPortTypes
		}
		return map[string]string{"StormSewerPhysical:DistributionStructureTypeComposesSubTypes": inference.OfStack}[link.Class]
	}
	holds := map[string]bool{}
	for _, of := range [...]string{inference.OfPortTypes, inference.OfStack} {
		ofKind := slices.DeleteFunc(slices.Clone(links), func(link bismap.Link) bool { return kindOf(link) != of })
		holds[of] = len(ofKind) > 0 && o.inferred.Hold(of, carried.LinksValue(ofKind, func(id bismap.ID) uuid.UUID { return x.guidOf(x.model.Element(id)) }))
	}
	for _, link := range links {
		known, target := tables.NearestBuiltin(x.catalogue, link.Class), x.model.Element(link.Target)
		switch {
		case holds[kindOf(link)] || link.Class == carried.Variant || target == nil:
		case bismap.Builtin().Classes[known] == nil || bismap.Builtin().Classes[known].Abstract || x.result.Lost[link.Target]:
			x.warn(o.element, "lost", "its %s is left out: IFC has no relationship for it", link.Class)
		default:
			r.Links = append(r.Links, carried.Instance{Class: known, Target: x.guidOf(target).String(), Properties: carried.EncodeProperties(link.Properties, x.nameOf)})
		}
	}
}
