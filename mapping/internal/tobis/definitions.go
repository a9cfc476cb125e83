package tobis

import (
	"cmp"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
)

// addResource adds an entity that has no GlobalId.
func (im *importer) addResource(e *ifc.Entity, class, identity string) *node {
	n := im.add(nodeFor(e), im.derive(im.project.element.GUID, e.Class()+" "+identity))
	n.setClass(class)
	im.recallResource(n, e.Class()+" "+identity)
	return n
}

func (im *importer) addMaterials() {
	for e := range im.source.All("IfcMaterial") {
		im.addResource(e, im.tables.MaterialClass(e.Text("Category"), e.Name()), e.Name())
	}
	for e := range im.source.All("IfcMaterialProperties") {
		// Sets have no GlobalId here, so only their names tell them apart.
		if material := im.nodeOf(e.Ref("Material")); material != nil && e.MemberAttribute() != "" {
			if set := e.PropertySet(); material.typedSet(set.Name) == nil {
				material.sets = append(material.sets, set)
			}
		}
	}
}

// inferMaterials gives an element with layers, profiles or constituents its main material, and a
// variant the material of its type.
func (im *importer) inferMaterials() {
	for _, n := range im.nodes {
		declared := im.catalogue.Property(n.element.Class, "PhysicalMaterial")
		if declared == nil || n.element.Properties.Get("PhysicalMaterial") != nil {
			continue
		}
		source := n.entity
		if source == nil && n.stated != nil {
			source = n.stated.entity
		}
		definition := source.Parent("IfcRelAssociatesMaterial")
		if materials := definition.Materials(); len(materials) > 0 {
			main := im.nodeOf(materials[0]).element
			n.element.Properties.Set("PhysicalMaterial", bismap.Ref{ID: main.ID, Class: declared.Class})
			n.infer(inference.OfMaterial, definition.Class(), ifc.FormatGlobalID(main.GUID))
		}
	}
}

const classificationSystem = "ClassificationSystems:ClassificationSystem"

// addClassifications follows BIS's pattern: a system owns a table, whose model holds the classifications.
func (im *importer) addClassifications() {
	for e := range im.source.All("IfcClassification") {
		n := im.addResource(e, classificationSystem, e.Name())
		n.element.Properties.Set("Source", n.take("Source"))
		n.element.Properties.Set("Edition", n.take("Edition"))
		n.element.Properties.Set("Location", n.take("Specification"))
	}
	var references []*node
	for e := range im.source.All("IfcClassificationReference") {
		references = append(references, im.addResource(e, "ClassificationSystems:Classification", e.Text("Identification")+" "+e.Name()))
	}
	for _, n := range references {
		if source := im.nodeOf(n.entity.Ref("ReferencedSource")); source != nil && strings.HasPrefix(source.element.Class, "Classification") && !source.isWithin(n) {
			n.whole = source
			n.blank("ReferencedSource")
		}
	}
	codes := map[bismap.Code]bool{}
	for _, n := range references {
		top := n
		for top.whole != nil {
			top = top.whole
		}
		e := n.element
		e.Model = im.classificationTable(top).element.ID
		if n.whole != nil && !im.is(n.whole, classificationSystem) {
			e.Parent = bismap.Ref{ID: n.whole.element.ID, Class: "ClassificationSystems:ClassificationOwnsSubClassifications"}
		}
		// What cannot be a code stays in the record.
		id := n.entity.Text("Identification")
		if key := (bismap.Code{Scope: e.Model, Value: strings.ToLower(id)}); id != "" && id == strings.TrimSpace(id) && len(id) <= 350 && !codes[key] {
			codes[key] = true
			e.Code = bismap.Code{Spec: "clsf:Classification", Scope: e.Model, Value: n.take("Identification")}
		}
	}
}

// classificationTable returns the table of a system. References without one share a system of our making.
func (im *importer) classificationTable(system *node) *node {
	if !im.is(system, classificationSystem) {
		system = im.shared(classificationSystem, "", "Unnamed", func(n *node) {
			n.infer(inference.OfElement, "references that name no classification", carried.TypeValue(n.element))
		})
	}
	return im.shared("ClassificationSystems:ClassificationTable", system.element.GUID.String(), cmp.Or(system.element.Label, "Unnamed"), func(n *node) {
		n.element.SubModel = "BisCore:DefinitionModel"
		n.infer(inference.OfElement, "its classification system", carried.TypeValue(n.element))
		n.element.Parent = bismap.Ref{ID: system.element.ID, Class: "ClassificationSystems:ClassificationSystemOwnsClassificationTable"}
	})
}
