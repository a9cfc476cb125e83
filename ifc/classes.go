package ifc

import (
	"fmt"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

func (m *Model) chooseSchema() error {
	declared := m.DeclaredSchema()
	name, sameLayout := schema.Nearest(declared)
	switch {
	case declared == "" && strings.Contains(" "+strings.Join(m.file.Types(), " "), " IFC"):
		name = schema.IFC4X3
		m.Warn(nil, "schema-variant", "the header names no schema; the file is read as %s", name)
	case name == "":
		d := m.diagnostic(nil, "not-ifc", fmt.Sprintf("a STEP file of schema %q, which is not IFC", declared))
		d.Severity, d.Line = diag.Error, 1
		return &d
	case !sameLayout:
		m.Warn(nil, "schema-variant", "schema %s is read as %s; some records may be laid out differently", declared, name)
	}
	m.schema = schema.Named(name)
	return nil
}

// resolveClasses finds each type name's declaration, in another version if need be.
func (m *Model) resolveClasses() {
	m.classes = make([]*schema.Entity, len(m.file.Types()))
	foreign := map[int]bool{}
	for t, name := range m.file.Types() {
		if m.classes[t] = m.schema.Entity(name); m.classes[t] == nil {
			m.classes[t], foreign[t] = schema.EntityOfAny(m.schema.Name, name), true
		}
	}
	if len(foreign) == 0 {
		return
	}
	m.adoptUnknownProducts()
	for t, class := range m.classes {
		if !foreign[t] || m.extents[t].count == 0 {
			continue
		}
		switch e := m.At(m.extents[t].first); {
		case e == nil:
		case class == nil:
			m.Warn(e, "unknown-class", "%s is not in %s, and is not interpreted", e.Class(), m.schema.Name)
		case class.Name == class.Upper:
			m.Warn(e, "unknown-class", "%s is not in %s; it is read as an %s", e.Class(), m.schema.Name, class.Super.Name)
		default:
			m.Warn(e, "unknown-class", "%s is not in %s; it is read as in the version that has it", e.Class(), m.schema.Name)
		}
	}
}

// adoptUnknownProducts gives a class from a draft schema a supertype, by the part that it plays.
func (m *Model) adoptUnknownProducts() {
	adopt := func(v step.Value, base, layout string) {
		for _, ref := range append([]step.Value{v}, v.Items()...) {
			i, ok := m.lookUp(ref)
			if !ok || m.classes[m.file.TypeOf(i)] != nil {
				continue
			}
			name, super := m.file.Types()[m.file.TypeOf(i)], base
			if base == "IfcFacility" && strings.HasSuffix(name, "PART") {
				super = "IfcFacilityPartCommon"
			}
			m.classes[m.file.TypeOf(i)] = &schema.Entity{
				Name: name, Upper: name, Super: schema.Latest().Entity(super),
				Attributes: schema.Latest().Entity(layout).Attributes,
			}
		}
	}
	for rel := range m.All("IfcRelContainedInSpatialStructure") {
		adopt(rel.Attr("RelatedElements"), "IfcBuildingElementProxy", "IfcElement")
		adopt(rel.Attr("RelatingStructure"), "IfcFacility", "IfcSpatialStructureElement")
	}
	for range 2 { // a facility, then its parts
		for rel := range m.All("IfcRelAggregates") {
			if whole := rel.Ref("RelatingObject"); whole.Is("IfcElement") {
				adopt(rel.Attr("RelatedObjects"), "IfcBuildingElementProxy", "IfcElement")
			} else if whole.Is("IfcProject") || whole.Is("IfcSpatialStructureElement") {
				adopt(rel.Attr("RelatedObjects"), "IfcFacility", "IfcSpatialStructureElement")
			}
		}
	}
	for rel := range m.All("IfcRelDefinesByType") {
		adopt(rel.Attr("RelatingType"), "IfcBuildingElementProxyType", "IfcElementType")
	}
}

// updateFacilityPart reads the one class of the IFC 4.3 release candidates as the subtype that replaced it.
func (e *Entity) updateFacilityPart() {
	args := *e.decoded
	kind, usage := args[9], args[10]
	name := strings.Replace(strings.TrimSuffix(kind.TypeName(), "TYPEENUM"), "COMMON", "", 1)
	if e.class = schema.Latest().Entity(name); !e.class.Is("IfcFacilityPart") || e.class.Abstract {
		e.class = schema.Latest().Entity("IfcFacilityPartCommon")
	}
	args[9], args[10] = usage, kind.Untyped()
}
