// Package ifc reads IFC2X3, IFC4 and IFC 4.3 files through one vocabulary: that of IFC4X3_ADD2.
//
// Entities are decoded when they are asked for. Lengths, angles and property values come out in
// SI units. Faults are forgiven where they can be, and listed in [Model.Diagnostics].
package ifc

import (
	"errors"
	"fmt"
	"iter"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// Model is an open IFC file. It is not safe for concurrent use.
type Model struct {
	file    *step.File
	schema  *schema.Schema
	classes []*schema.Entity // by the file's type number; nil when no schema knows the name

	relations  *relationIndex
	units      map[string]Unit
	length     Unit
	placements map[int]xyz.Transform
	alignments map[int]Alignment
	referenced []bool

	diagnostics []diag.Diagnostic
	reported    map[warningKey]bool
}

// Read opens an IFC file held in data, which must not change afterwards.
// Name is used in messages. The error is a [*diag.Diagnostic].
func Read(name string, data []byte) (*Model, error) {
	file, err := step.Parse(name, data)
	var problem *step.Problem
	if errors.As(err, &problem) {
		d := fromProblem(*problem, diag.Error)
		return nil, &d
	}
	m := &Model{file: file, placements: map[int]xyz.Transform{}, alignments: map[int]Alignment{}, reported: map[warningKey]bool{}}
	if err := m.chooseSchema(); err != nil {
		return nil, err
	}
	m.resolveClasses()
	return m, nil
}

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
		if m.classes[t] = m.schema.Entity(name); m.classes[t] != nil {
			continue
		}
		foreign[t] = true
		for _, other := range []string{schema.IFC4X3, schema.IFC4, schema.IFC2X3} {
			if m.classes[t] = schema.Named(other).Entity(name); m.classes[t] != nil {
				break
			}
		}
	}
	if len(foreign) == 0 {
		return
	}
	m.adoptUnknownProducts()
	for i := range m.file.Len() {
		t := m.file.TypeOf(i)
		if !foreign[t] {
			continue
		}
		delete(foreign, t)
		switch e, class := m.At(i), m.classes[t]; {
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

// File returns the records beneath the model.
func (m *Model) File() *step.File { return m.file }

// Schema returns the schema that the file is read as: IFC2X3, IFC4 or IFC4X3_ADD2.
func (m *Model) Schema() string { return m.schema.Name }

// DeclaredSchema returns the schema identifier as the header gives it.
func (m *Model) DeclaredSchema() string {
	if len(m.file.Header.Schemas) == 0 {
		return ""
	}
	return m.file.Header.Schemas[0]
}

// At decodes record i of the file. It returns nil if the record is damaged.
func (m *Model) At(i int) *Entity {
	record, err := m.file.Decode(i)
	if err != nil {
		return nil
	}
	e := &Entity{model: m, index: i, class: m.classes[m.file.TypeOf(i)], args: record.Args}
	if record.Type == "IFCFACILITYPART" && len(e.args) == 11 {
		e.updateFacilityPart()
	}
	return e
}

// updateFacilityPart reads the one class of the IFC 4.3 release candidates as the subtype that replaced it.
func (e *Entity) updateFacilityPart() {
	kind, usage := e.args[9], e.args[10]
	name := strings.Replace(strings.TrimSuffix(kind.TypeName(), "TYPEENUM"), "COMMON", "", 1)
	if e.class = schema.Latest().Entity(name); !e.class.Is("IfcFacilityPart") || e.class.Abstract {
		e.class = schema.Latest().Entity("IfcFacilityPartCommon")
	}
	e.args[9], e.args[10] = usage, kind.Untyped()
}

// ClassAt returns the class of record i without decoding it.
func (m *Model) ClassAt(i int) string {
	t := m.file.TypeOf(i)
	switch {
	case m.classes[t] != nil:
		return m.classes[t].Name
	case m.file.Types()[t] == "":
		return "a complex instance"
	}
	return m.file.Types()[t]
}

// IsAt reports whether record i is of a class or its subtypes, without decoding it.
func (m *Model) IsAt(i int, class string) bool { return m.classes[m.file.TypeOf(i)].Is(class) }

func (m *Model) lookUp(ref step.Value) (int, bool) {
	id, ok := ref.Ref()
	if !ok {
		return 0, false
	}
	return m.file.Index(id)
}

// Resolve returns the entity that a value refers to, or nil.
func (m *Model) Resolve(ref step.Value) *Entity {
	if i, ok := m.lookUp(ref); ok {
		return m.At(i)
	}
	return nil
}

// All yields the entities of the given classes and their subtypes, in file order.
func (m *Model) All(classes ...string) iter.Seq[*Entity] {
	return func(yield func(*Entity) bool) {
		wanted, some := make([]bool, len(m.classes)), false
		for t, class := range m.classes {
			for _, name := range classes {
				if class.Is(name) {
					wanted[t], some = true, true
				}
			}
		}
		for i := 0; some && i < m.file.Len(); i++ {
			if !wanted[m.file.TypeOf(i)] {
				continue
			}
			if e := m.At(i); e != nil && !yield(e) {
				return
			}
		}
	}
}

// First returns the first entity of a class, or nil.
func (m *Model) First(class string) *Entity {
	for e := range m.All(class) {
		return e
	}
	return nil
}

// IsReferenced reports whether any record refers to record i.
// The first call checks every reference in the file, and warns of those that lead nowhere.
func (m *Model) IsReferenced(i int) bool {
	if m.referenced == nil {
		m.referenced = make([]bool, m.file.Len())
		for from := range m.referenced {
			m.file.References(from, func(id step.ID) {
				if to, ok := m.file.Index(id); ok {
					m.referenced[to] = true
				} else if e := m.At(from); e != nil {
					m.Warn(e, "missing-ref", "%s refers to missing #%d", e.Class(), id)
				}
			})
		}
	}
	return m.referenced[i]
}
