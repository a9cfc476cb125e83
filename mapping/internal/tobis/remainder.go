package tobis

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// The functions here take back what an export of ours put into its own property set. Other tools
// may have changed the file since, so whatever IFC itself now says comes first.

// recall takes our own set off an object.
func (im *importer) recall(n *node) {
	at := slices.IndexFunc(n.sets, func(s ifc.PropertySet) bool { return s.Name == carried.OwnSet })
	if at < 0 {
		return
	}
	set, remainder, former := n.sets[at], new(carried.Remainder), ""
	for _, p := range set.Properties {
		switch level, isNumber := p.Value().Number(); {
		case p.Name == carried.FormerGlobalID:
			former = p.Value().Text()
		case p.Name == carried.InvertElevation && isNumber:
			remainder.Properties = map[string]any{p.Name: level}
		case p.Name != carried.RemainderText || json.Unmarshal([]byte(p.Value().Text()), remainder) != nil:
			return // not as we wrote it, so it stays an ordinary set
		default:
			n.isNative = true
		}
	}
	if n.remainder, n.sets = remainder, slices.Delete(n.sets, at, at+1); former != "" {
		im.formerIDs[n.element] = former
	}
	im.skeletons.ownSets[set.Entity.Index()] = true
	if n.entity.AttrIndex("HasPropertySets") >= 0 {
		others := slices.DeleteFunc(slices.Clone(n.entity.Attr("HasPropertySets").Items()), step.Ref(set.Entity.ID()).Equal)
		im.skeletons.keep(n.entity.Index(), replacement{"HasPropertySets", step.List(others...)})
	}
	for _, made := range remainder.Made {
		n.infer(made, inference.ByExport, "")
	}
	for _, listed := range remainder.Elements {
		if listed != nil && listed.Key != "" {
			im.resources[listed.Key] = append(im.resources[listed.Key], listed)
		}
	}
	if remainder.Dropped != nil && n.entity.Is("IfcProject") {
		text, _ := json.Marshal(remainder.Dropped) // strings always marshal
		n.element.Properties.Set("Dropped", string(text))
	}
}

func (n *node) remembers(linkClass string) bool {
	return n.remainder != nil && slices.ContainsFunc(n.remainder.Links, func(l carried.Instance) bool { return l.Class == linkClass })
}

func (im *importer) isConcrete(class, base string) bool {
	return im.catalogue.Is(class, base) && !im.catalogue.Classes[class].Abstract
}

// recallRow gives an element the row of its remembered class, if that exports as what the element is.
func (im *importer) recallRow(n *node) bool {
	r := n.remainder
	if r == nil || r.Class == "" {
		return false
	}
	row := im.tables.RowOf(im.catalogue, r.Class, r.TypeClass)
	if row == nil || !im.isConcrete(r.Class, "BisCore:Element") || carried.HomeOf(im.catalogue, r.Class) < 0 {
		return false
	}
	class, predefined := row.Exported()
	isOwnedWrongly := im.catalogue.Is(r.Class, "PipeworkPhysical:PipingPort") && (n.port == nil || !im.is(n.port.owner, "PipeworkPhysical:IPipingElement"))
	if !n.class.Is(class) || predefined != "" && predefined != n.entity.PredefinedType() || isOwnedWrongly {
		return false
	}
	remembered := *row
	remembered.BIS = r.Class
	n.row = &remembered
	n.infer(inference.OfClass, inference.Remembered, "")
	return true
}

func (im *importer) recallTypeClass(t *node, usual string) string {
	if t.remainder == nil || !im.isConcrete(t.remainder.Class, "BisCore:TypeDefinitionElement") {
		return usual
	}
	if row := im.tables.RowOfType(im.catalogue, t.remainder.Class); row != nil {
		class, predefined := row.Exported()
		if t.class != schema.Latest().Entity(class+"Type") || predefined != "" && predefined != t.entity.PredefinedType() {
			return usual
		}
	}
	t.infer(inference.OfClass, inference.Remembered, "")
	return t.remainder.Class
}

// recallResource gives a material, a classification or a connection its remainder.
func (im *importer) recallResource(n *node, key string) {
	if len(im.resources[key]) == 0 {
		return
	}
	r := im.resources[key][0]
	n.remainder, im.resources[key] = r, im.resources[key][1:]
	if guid, err := uuid.Parse(r.GUID); err == nil && im.claim(guid) {
		n.element.GUID = guid
		n.infer(inference.OfClass, inference.Remembered, "")
	}
	if im.is(n, "BisCore:PhysicalMaterial") && im.isConcrete(r.Class, "BisCore:PhysicalMaterial") {
		n.element.Class = r.Class
	}
}

// restoreDefinitions makes the elements that IFC has no class for, such as port types.
func (im *importer) restoreDefinitions() {
	if im.project.remainder == nil {
		return
	}
	for _, r := range im.project.remainder.Elements {
		if r == nil || r.Key != "" || !im.isConcrete(r.Class, "BisCore:InformationContentElement") || carried.HomeOf(im.catalogue, r.Class) < 0 {
			continue
		}
		if guid, err := uuid.Parse(r.GUID); err == nil && im.claim(guid) {
			n := im.add(&node{remainder: r}, guid)
			n.element.Class, n.element.Label = r.Class, r.Label
			n.element.Properties = carried.DecodeProperties(r.Class, r.Properties, func(string) bismap.ID { return 0 })
		}
	}
}

func (im *importer) findByGUID(name string) bismap.ID {
	if name == carried.RootScope {
		return bismap.RootSubject
	}
	if im.byGUID == nil {
		im.byGUID = map[string]*node{}
	}
	for _, n := range im.nodes[im.indexed:] {
		im.byGUID[n.element.GUID.String()] = n
	}
	if im.indexed = len(im.nodes); im.byGUID[name] == nil {
		return 0
	}
	return im.byGUID[name].element.ID
}

// rememberedPortType returns a port's former type, unless the port now states another size.
func (im *importer) rememberedPortType(p *port) *node {
	if p.remainder == nil || p.remainder.PortType == "" {
		return nil
	}
	t := im.nodeByID(im.findByGUID(p.remainder.PortType))
	if t == nil || !im.catalogue.Relates(im.tables.TypeRelationship(p.element.Class).BIS, p.element.Class, t.element.Class) {
		return nil
	}
	if diameter, _ := t.element.Properties.Number("InnerDiameter"); p.boreFrom == byOwnProperties && math.Abs(diameter-p.bore.Small) > 1e-7 {
		return nil
	}
	return t
}

func (im *importer) restoreRemainders() {
	codes := map[bismap.Code]bool{}
	for _, n := range im.nodes {
		r, e := n.remainder, n.element
		if r == nil {
			continue
		}
		for _, p := range carried.DecodeProperties(e.Class, r.Properties, im.findByGUID) {
			// InputOrOutput is a kind of SOURCEANDSINK, and of nothing else.
			if p.Name != "Direction" || e.Properties.Get(p.Name) == bismap.InputAndOutput {
				e.Properties.Set(p.Name, p.Value)
			}
		}
		if c := r.Code; c != nil && im.catalogue.CodeSpecs[c.Spec] != 0 {
			// A copy made in another tool cannot have its original's code.
			code := bismap.Code{Spec: c.Spec, Scope: im.findByGUID(c.Scope), Value: c.Value}
			if key := (bismap.Code{Spec: c.Spec + fmt.Sprint(r.Model), Scope: code.Scope, Value: strings.ToLower(c.Value)}); !codes[key] {
				codes[key], e.Code = true, code
			}
		}
		if r.Parent != nil && e.Parent.ID == 0 {
			if parent := im.nodeByID(im.findByGUID(r.Parent.GUID)); parent != nil && !im.isAncestor(n, parent) && im.catalogue.Relates(r.Parent.Class, parent.element.Class, e.Class) {
				e.Parent = bismap.Ref{ID: parent.element.ID, Class: r.Parent.Class}
			}
		}
		for _, a := range r.Aspects {
			if im.isConcrete(a.Class, "BisCore:ElementAspect") {
				e.Aspects = append(e.Aspects, bismap.Aspect{Class: a.Class, Properties: carried.DecodeProperties(a.Class, a.Properties, im.findByGUID)})
			}
		}
		for _, l := range r.Links {
			if target := im.nodeByID(im.findByGUID(l.Target)); target != nil && im.isConcrete(l.Class, "BisCore:ElementRefersToElements") {
				im.links = append(im.links, bismap.Link{
					Class: l.Class, Source: e.ID, Target: target.element.ID, Properties: carried.DecodeProperties(l.Class, l.Properties, im.findByGUID),
				})
			}
		}
	}
}

func (im *importer) isAncestor(n, of *node) bool {
	for ; of != nil; of = im.nodeByID(of.element.Parent.ID) {
		if of == n {
			return true
		}
	}
	return false
}
