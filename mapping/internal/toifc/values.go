package toifc

import (
	"encoding/base64"
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// hasMoved reports whether an element had a standard property whose value is now a BIS property.
func hasMoved(e *bismap.Element, set, name string) bool {
	for moved := range strings.SplitSeq(e.Aspect("IfcBis:"+set).Text("Moved"), ",") {
		if moved == name {
			return true
		}
	}
	return false
}

// typeStates reports whether a type object is where a value is written, rather than its occurrences.
func typeStates(t *object, rule *tables.Value) bool {
	set, name := rule.Source()
	if stated, known := t.states[rule]; known {
		return stated
	}
	if t.states == nil {
		t.states = map[*tables.Value]bool{}
	}
	_, target := rule.Target()
	t.states[rule] = hasMoved(t.element, set, name) || !t.inferred.Hold(inference.OfValue+target, fmt.Sprint(t.element.Properties.Get(target))) &&
		!slices.ContainsFunc(t.occurrences, func(o *object) bool { return hasMoved(o.element, set, name) })
	return t.states[rule]
}

// addTypeValues puts the properties of a BIS type back where they came from.
func (x *exporter) addTypeValues(all *sets, o *object) {
	t, isType := o.element, o.class.Is("IfcTypeObject")
	if !isType {
		if t = x.model.Element(o.element.Type.ID); t == nil {
			return
		}
	}
	for _, rule := range x.tables.ValuesOf(x.catalogue, t.Class) {
		set, name := rule.Source()
		_, target := rule.Target()
		value := t.Properties.Get(target)
		switch {
		case value == nil, isType && !typeStates(o, rule):
			continue
		case !isType && !hasMoved(o.element, set, name):
			if all.find(set, name) != nil || o.typ != nil && reflect.DeepEqual(value, inherited(o.typ, rule)) {
				continue
			}
		}
		all.named(set, "").put(x.standard(set, name, value))
	}
}

// inherited returns the value that an occurrence gets from its type object in IFC, or nil.
func inherited(t *object, rule *tables.Value) any {
	set, name := rule.Source()
	_, target := rule.Target()
	if value := t.element.Properties.Get(target); value != nil && typeStates(t, rule) {
		return value
	}
	return t.element.Aspect("IfcBis:" + set).Get(name)
}

// addPortValues writes a port's size and end style, unless the import worked them out.
func (x *exporter) addPortValues(all *sets, o *object) {
	const set = "Pset_DistributionPortTypePipe"
	e, t := o.element, x.model.Element(o.element.Type.ID)
	if !x.is(t, "PipeworkPhysical:PipingPortType") {
		return
	}
	isStated := x.Enrich || !o.inferred.Hold(inference.OfBore, carried.BoreValue(t.Properties))
	inner, _ := t.Properties.Number("InnerDiameter")
	if inner > 0 && (isStated || hasMoved(e, set, "InnerDiameter")) {
		all.named(set, "").put(x.standard(set, "InnerDiameter", inner))
	}
	if wall, _ := t.Properties.Number("WallThickness"); inner > 0 && wall > 0 && (isStated || hasMoved(e, set, "OuterDiameter")) {
		all.named(set, "").put(x.standard(set, "OuterDiameter", carried.OuterDiameter(inner, wall)))
	}
	style := x.model.Element(t.Properties.Ref("EndStyle").ID)
	name := tables.ToIFC(x.tables.EndStyles, func(class string) bool { return x.is(style, class) })
	if own := all.find(set, "ConnectionType"); name != "" && (own == nil || !strings.EqualFold(ifc.Property{Values: own.values}.Value().Text(), name)) {
		all.named(set, "").put(x.standard(set, "ConnectionType", name))
	}
}

// addSelectingProperty writes the property by which a row selects, such as JunctionType.
func (x *exporter) addSelectingProperty(all *sets, o *object) {
	row := o.row
	if o.class.Is("IfcTypeObject") {
		row = x.tables.RowOfType(x.catalogue, o.element.Class)
	}
	if row == nil || !row.Is.IsLiteral() {
		return
	}
	set, name, _ := strings.Cut(row.Property.Text, ".")
	isWanted := o.source().Text("IfcClass") == ""
	if o.row != nil {
		typeSays := o.typ != nil && x.tables.RowOfType(x.catalogue, o.typ.element.Class) == row && x.gatherSets(o.typ).find(set, name) != nil
		isWanted = !typeSays && (x.Enrich || !x.classIsInferred(o)) && all.find(set, name) == nil
	}
	if isWanted || hasMoved(o.element, set, name) {
		all.named(set, "").put(x.standard(set, name, row.Is.Text))
	}
}

// addForeign makes property sets of what schemas that we do not know have added.
func (x *exporter) addForeign(all *sets, e *bismap.Element) {
	add := func(name string, properties bismap.Properties) {
		name = strings.Replace(name, ":", "_", 1)
		for n, base := 2, name; slices.ContainsFunc(*all, func(s *set) bool { return s.name == name }); n++ {
			name = fmt.Sprint(base, " ", n)
		}
		x.addPlain(all.named(name, ""), "", properties)
	}
	known := tables.NearestBuiltin(x.catalogue, e.Class)
	if extra := slices.DeleteFunc(slices.Clone(e.Properties), func(p bismap.Property) bool { return bismap.Builtin().Property(known, p.Name) != nil }); len(extra) > 0 {
		add(e.Class, extra)
	}
	for _, a := range e.Aspects {
		if bismap.Builtin().Classes[a.Class] == nil {
			add(a.Class, a.Properties)
		}
	}
}

func (x *exporter) addPlain(s *set, prefix string, properties bismap.Properties) {
	for _, p := range properties {
		name, dataType, value := prefix+p.Name, "IfcText", plainValue(p.Value)
		switch v := p.Value.(type) {
		case bismap.Properties:
			x.addPlain(s, name+".", v)
			continue
		case xyz.Vec:
			x.addPlain(s, name+".", bismap.Properties{{Name: "X", Value: v.X}, {Name: "Y", Value: v.Y}, {Name: "Z", Value: v.Z}})
			continue
		case float64:
			dataType = "IfcReal"
		case int64:
			dataType = "IfcInteger"
		case bool:
			dataType = "IfcBoolean"
		case bismap.JSON:
			value = step.String(string(v))
		case []byte:
			value = step.String(base64.StdEncoding.EncodeToString(v))
		case bismap.Ref:
			if dataType, value = "IfcIdentifier", step.String(v.ID.String()); x.model.Element(v.ID) != nil {
				value = step.String(ifc.FormatGlobalID(x.guidOf(x.model.Element(v.ID))))
			}
		}
		s.put(single(name, dataType, value))
	}
}
