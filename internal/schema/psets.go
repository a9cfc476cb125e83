package schema

import "strings"

// PropertySet is the definition of a standard property or quantity set.
type PropertySet struct {
	Name       string
	Template   string   // such as PSET_OCCURRENCEDRIVEN; "-" in IFC2X3
	Applies    []string // "IfcPipeSegment" or "IfcPipeSegment/GUTTER"
	Properties []Property
}

// Property is the definition of a standard property or quantity.
type Property struct {
	Name     string
	Class    string // such as IfcPropertySingleValue or IfcQuantityLength
	DataType string // a measure, an entity, or the name of an enumeration
	Values   []string
}

type propertySets struct {
	inOrder []*PropertySet
	byName  map[string]*PropertySet
}

// PropertySets returns the standard sets.
func (s *Schema) PropertySets() []*PropertySet { return s.sets().inOrder }

// PropertySet returns the standard set of that name, or nil.
func (s *Schema) PropertySet(name string) *PropertySet { return s.sets().byName[name] }

// Property returns the property of that name, or nil.
func (set *PropertySet) Property(name string) *Property {
	if set != nil {
		for i := range set.Properties {
			if set.Properties[i].Name == name {
				return &set.Properties[i]
			}
		}
	}
	return nil
}

// ValueType returns the type that the property's values are written with.
func (p *Property) ValueType() string {
	if p.Class == "IfcPropertyEnumeratedValue" {
		return "IfcLabel"
	}
	if q, ok := Quantities[p.Class]; ok {
		return q.Measure
	}
	return p.DataType
}

// Quantity says where a class of quantity keeps its value, and of what type that is.
type Quantity struct{ Attribute, Measure string }

// Quantities lists the simple quantities by class.
var Quantities = map[string]Quantity{
	"IfcQuantityLength": {"LengthValue", "IfcLengthMeasure"},
	"IfcQuantityArea":   {"AreaValue", "IfcAreaMeasure"},
	"IfcQuantityVolume": {"VolumeValue", "IfcVolumeMeasure"},
	"IfcQuantityWeight": {"WeightValue", "IfcMassMeasure"},
	"IfcQuantityCount":  {"CountValue", "IfcCountMeasure"},
	"IfcQuantityTime":   {"TimeValue", "IfcTimeMeasure"},
	"IfcQuantityNumber": {"NumberValue", "IfcNumericMeasure"},
}

func loadPropertySets(schema string) propertySets {
	sets := propertySets{byName: map[string]*PropertySet{}}
	var set *PropertySet
	for line := range strings.Lines(table(schema + ".psets.txt")) {
		if line[0] == '#' {
			continue
		}
		cells := append(strings.Split(strings.TrimRight(line, "\r\n"), "\t"), "", "", "")
		if cells[0] != "" {
			set = &PropertySet{Name: cells[0], Template: cells[1], Applies: strings.Split(cells[2], ",")}
			sets.inOrder, sets.byName[set.Name] = append(sets.inOrder, set), set
			continue
		}
		p := Property{Name: cells[1], Class: cells[2], DataType: cells[3]}
		if cells[4] != "" {
			p.Values = strings.Split(cells[4], "|")
		}
		set.Properties = append(set.Properties, p)
	}
	return sets
}
