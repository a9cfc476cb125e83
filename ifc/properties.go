package ifc

import (
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

// PropertySet is a property set, a quantity set, or a material's properties.
type PropertySet struct {
	Entity     *Entity
	Name       string // as IFC 4.3 calls it
	Properties []Property
}

// Property is a property or a quantity of any kind; its Entity's class says which.
type Property struct {
	Entity *Entity
	Name   string // as IFC 4.3 calls it

	// Values holds one value for each of [ValueAttributes]: a typed value in SI units, a list of
	// them, a reference, or '$'.
	Values []step.Value
	// Members holds the parts of a complex property or quantity.
	Members []Property
}

// ValueAttributes returns the attributes that hold the value of a class of property or quantity,
// each with the attribute that may hold its unit.
func ValueAttributes(class string) [][2]string {
	if q, ok := schema.Quantities[class]; ok {
		return [][2]string{{q.Attribute, "Unit"}}
	}
	return valueAttributes[class]
}

var valueAttributes = map[string][][2]string{
	"IfcPropertySingleValue":     {{"NominalValue", "Unit"}},
	"IfcPropertyEnumeratedValue": {{"EnumerationValues", "EnumerationReference"}},
	"IfcPropertyListValue":       {{"ListValues", "Unit"}},
	"IfcPropertyBoundedValue":    {{"LowerBoundValue", "Unit"}, {"UpperBoundValue", "Unit"}, {"SetPointValue", "Unit"}},
	"IfcPropertyTableValue":      {{"DefiningValues", "DefiningUnit"}, {"DefinedValues", "DefinedUnit"}},
	"IfcPropertyReferenceValue":  {{"PropertyReference", ""}},
}

// MemberAttribute returns the attribute that lists the properties of a set or of a complex
// property, or "" if e lists none.
func (e *Entity) MemberAttribute() string {
	for _, name := range [...]string{"HasProperties", "Quantities", "HasQuantities", "Properties"} {
		if e != nil && e.class.IndexOf(name) >= 0 {
			return name
		}
	}
	return ""
}

// PropertySets returns e's own sets, not those of its type object.
func (e *Entity) PropertySets() []PropertySet {
	var sets []PropertySet
	for _, definition := range append(e.Refs("HasPropertySets"), e.Parents("IfcRelDefinesByProperties")...) {
		twice := slices.ContainsFunc(sets, func(s PropertySet) bool { return s.Entity.index == definition.index })
		if !twice && definition.MemberAttribute() != "" {
			sets = append(sets, definition.PropertySet())
		}
	}
	return sets
}

// PropertySet reads e as a set.
func (e *Entity) PropertySet() PropertySet {
	name := schema.LatestSetName(e.Name())
	return PropertySet{Entity: e, Name: name, Properties: e.properties(name, nil)}
}

func (e *Entity) properties(set string, outer []int32) []Property {
	const deepest = 8
	entities := e.Refs(e.MemberAttribute())
	all := make([]Property, 0, len(entities))
	for _, entity := range entities {
		if !entity.Is("IfcProperty") && !entity.Is("IfcPhysicalQuantity") {
			e.model.Warn(e, "bad-property", "#%d is an %s, not a property, and is left out", entity.ID(), entity.Class())
			continue
		}
		if slices.Contains(outer, entity.index) || len(outer) > deepest {
			e.model.Warn(entity, "bad-property", "the complex property holds itself or is nested too deep; it is cut there")
			continue
		}
		p := Property{Entity: entity, Name: schema.LatestPropertyName(set, entity.Name())}
		for _, attribute := range ValueAttributes(entity.Class()) {
			v := entity.Attr(attribute[0])
			if q, ok := schema.Quantities[entity.Class()]; ok && !v.IsNull() {
				v = step.Typed(q.Measure, v.Untyped())
			}
			p.Values = append(p.Values, e.model.convert(v, entity.OwnUnit(attribute[1])))
		}
		if entity.MemberAttribute() != "" {
			p.Members = entity.properties("", append(slices.Clip(outer), entity.index))
		}
		all = append(all, p)
	}
	return all
}

// OwnUnit returns the unit that a property names in an attribute from [ValueAttributes], or nil.
func (e *Entity) OwnUnit(attribute string) *Entity {
	unit := e.Ref(attribute)
	if unit.Is("IfcPropertyEnumeration") {
		return unit.Ref("Unit")
	}
	return unit
}

// convert puts a value in SI units, and its type's name in the schema's spelling.
func (m *Model) convert(v step.Value, own *Entity) step.Value {
	if v.Kind() == step.KindList {
		items := make([]step.Value, len(v.Items()))
		for i, item := range v.Items() {
			items[i] = m.convert(item, own)
		}
		return step.List(items...)
	}
	if v.Kind() != step.KindTyped {
		return v
	}
	name, inner := v.TypeName(), v.Untyped()
	declared := m.schema.Type(name)
	if declared == nil {
		declared = schema.Latest().Type(name)
	}
	if declared != nil {
		name = declared.Name
	}
	x, isNumber := inner.Number()
	if isNumber && declared != nil && (declared.Base().Kind == schema.Real || declared.Base().Kind == schema.Number && own != nil) {
		unit := own.Unit()
		if own == nil {
			unit = m.UnitOf(name)
		}
		if si := unit.ToSI(x); !math.IsInf(si, 0) {
			inner = step.Real(si)
		}
	}
	return step.Typed(name, inner)
}

// Value returns the property's one value: a single value, a quantity, or the first of a list or an
// enumerated value. It is '$' for other kinds.
func (p Property) Value() step.Value {
	if len(p.Values) != 1 {
		return step.Value{}
	}
	if v := p.Values[0]; v.Kind() != step.KindList {
		return v
	} else if len(v.Items()) > 0 {
		return v.Items()[0]
	}
	return step.Value{}
}

// Property looks a property up on e, then on its type object: an occurrence overrides its type
// property by property, not set by set.
func (e *Entity) Property(set, name string) (Property, bool) {
	for _, holder := range [...]*Entity{e, e.Type()} {
		for _, s := range holder.PropertySets() {
			for _, p := range s.Properties {
				if s.Name == set && p.Name == name {
					return p, true
				}
			}
		}
	}
	return Property{}, false
}
