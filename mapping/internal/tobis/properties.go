package tobis

import (
	"encoding/json"
	"math"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/step"
)

// typedSet returns the one of n's sets of a name that becomes a typed aspect: the first.
func (n *node) typedSet(name string) *ifc.PropertySet {
	for i := range n.sets {
		if set := &n.sets[i]; set.Name == name && len(set.Properties) > 0 {
			return set
		}
	}
	return nil
}

// move notes that a property's value is in a BIS property.
func (n *node) move(p *ifc.Property) { n.moved = append(n.moved, int32(p.Entity.Index())) }

// standardValue returns one of n's own standard properties as a BIS value, or nil if n lacks it
// or it is not of the standard's type.
func (im *importer) standardValue(n *node, set, name string) (*ifc.Property, any) {
	if found := n.typedSet(set); found != nil {
		if at := slices.IndexFunc(found.Properties, func(p ifc.Property) bool { return p.Name == name }); at >= 0 {
			if value := im.typedValue(set, &found.Properties[at]); value != nil {
				return &found.Properties[at], value
			}
		}
	}
	return nil, nil
}

func (im *importer) typedValue(set string, p *ifc.Property) any {
	standard := schema.Latest().PropertySet(set).Property(p.Name)
	declared := im.catalogue.Property(tables.AspectOf(set), p.Name)
	if standard == nil || declared == nil || standard.Class != p.Entity.Class() {
		return nil
	}
	switch first := p.Values[0]; {
	case declared.Type == "navigation":
		if material := im.nodeOf(im.source.Resolve(first)); im.is(material, "BisCore:PhysicalMaterial") {
			return bismap.Ref{ID: material.element.ID, Class: declared.Class}
		}
	case declared.Type == "struct":
		var bounds bismap.Properties
		for i, name := range [...]string{"LowerBound", "UpperBound", "SetPoint"} {
			value := scalar(p.Values[i], standard.ValueType(), "double")
			if value == nil && !p.Values[i].IsNull() {
				return nil
			}
			bounds.Set(name, value)
		}
		if bounds != nil {
			return bounds
		}
	case first.Kind() != step.KindList || len(first.Items()) == 1:
		return scalar(p.Value(), standard.ValueType(), declared.Type)
	}
	return nil
}

func scalar(v step.Value, ifcType, bisType string) any {
	if v.TypeName() != ifcType {
		return nil
	}
	x, isNumber := v.Number()
	switch text, kind := v.Text(), v.Untyped().Kind(); {
	case bisType == "double" && isNumber:
		return x
	case bisType == "int" && isNumber && x == math.Trunc(x) && math.Abs(x) < 1<<31:
		return int64(x)
	case bisType == "boolean" && kind == step.KindEnum && (text == "T" || text == "F"):
		return text == "T"
	case bisType == "string" && kind == step.KindString && text != "":
		return text
	}
	return nil
}

func (im *importer) addProperties() {
	for _, n := range im.nodes {
		for i := range n.sets {
			if set := &n.sets[i]; len(set.Properties) > 0 { // an empty one is carried
				im.identify(set.Entity)
				im.warnOfConflicts(n, i)
				if !im.NoCarry {
					im.skeletons.keepSet(n, set)
				}
			}
		}
	}
	parallel.Spans(len(im.nodes), 4096, func(from, to int) {
		general := map[int][]bismap.Aspect{} // by the record of a set, which several objects may share
		for _, n := range im.nodes[from:to] {
			im.addSets(n, general)
			n.sets, n.moved = nil, nil
		}
	})
}

func (im *importer) addSets(n *node, general map[int][]bismap.Aspect) {
	for i := range n.sets {
		set := &n.sets[i]
		aspects, known := general[set.Entity.Index()]
		if isStandard := tables.AspectOf(set.Name) != ""; isStandard {
			aspects = im.setAspects(n, set, n.typedSet(set.Name) == set && set.Entity.Is("IfcRoot"))
		} else if !known {
			aspects = im.setAspects(n, set, false)
			general[set.Entity.Index()] = aspects
		}
		n.element.Aspects = append(n.element.Aspects, aspects...)
	}
}

func (im *importer) warnOfConflicts(n *node, i int) {
	for _, earlier := range n.sets[:i] {
		if earlier.Name != n.sets[i].Name {
			continue
		}
		for _, p := range n.sets[i].Properties {
			conflicts := func(q ifc.Property) bool {
				return q.Name == p.Name && !slices.EqualFunc(p.Values, q.Values, step.Value.Equal)
			}
			if slices.ContainsFunc(earlier.Properties, conflicts) {
				im.source.Warn(n.entity, "conflicting-property", "two sets named %s give %s different values; both are kept, and the first is used", earlier.Name, p.Name)
			}
		}
	}
}

func (im *importer) setAspects(n *node, set *ifc.PropertySet, isTyped bool) []bismap.Aspect {
	var head bismap.Properties
	var globalID any
	if set.Entity.Is("IfcRoot") {
		globalID = im.knownGlobalID(set.Entity)
	}
	var general []bismap.Aspect
	var typed bismap.Properties
	var moved []string
	for i := range set.Properties {
		p := &set.Properties[i]
		var value any
		if isTyped && typed.Get(p.Name) == nil && !slices.Contains(moved, p.Name) {
			value = im.typedValue(set.Name, p)
		}
		switch {
		case value == nil:
			if head == nil {
				head.Set("SetName", set.Name)
				head.Set("SetGlobalId", globalID)
			}
			general = im.appendGeneral(general, head, nil, p)
		case slices.Contains(n.moved, int32(p.Entity.Index())):
			moved = append(moved, p.Name)
		default:
			typed.Set(p.Name, value)
		}
	}
	if typed == nil && moved == nil {
		return general
	}
	typed = slices.Grow(typed, 2)
	typed.Set("SetGlobalId", globalID)
	typed.Set("Moved", strings.Join(moved, ","))
	return append([]bismap.Aspect{{Class: tables.AspectOf(set.Name), Properties: typed}}, general...)
}

func (im *importer) appendGeneral(all []bismap.Aspect, head bismap.Properties, within []string, p *ifc.Property) []bismap.Aspect {
	class := p.Entity.Class()
	row := append(make(bismap.Properties, 0, 6), head...)
	row.Set("Name", p.Name)
	value, dataType := carried.SpellValues(class, p.Values)
	if class == "IfcPropertyReferenceValue" { // the reference itself is carried
		target := im.source.Resolve(p.Values[0])
		value, dataType = target.Name(), target.Class()
	}
	row.Set("Value", value)
	row.Set("DataType", dataType)
	if class != "IfcPropertySingleValue" {
		row.Set("Kind", class)
	}
	if within != nil {
		path, _ := json.Marshal(within) // strings always marshal
		row.Set("Within", string(path))
	}
	all = append(all, bismap.Aspect{Class: carried.Property, Properties: row})
	for i := range p.Members {
		all = im.appendGeneral(all, head, append(slices.Clip(within), p.Name), &p.Members[i])
	}
	return all
}
