package toifc

import (
	"cmp"
	"encoding/json"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// set is a property set in the making.
type set struct {
	name, globalID string
	properties     []*property
	absorbed       []string // the GlobalIds of the sets that were merged into it
}

// property holds its values as [ifc.Property] does, in SI units.
type property struct {
	name, class string
	values      []step.Value
	material    *object
	members     []*property
}

// sets is an object's property sets, in order.
type sets []*set

// named returns the set of a name and a GlobalId, adding it if need be. No GlobalId means any.
func (all *sets) named(name, globalID string) *set {
	for _, s := range *all {
		if s.name == name && (globalID == "" || s.globalID == globalID) {
			return s
		}
	}
	*all = append(*all, &set{name: name, globalID: globalID})
	return (*all)[len(*all)-1]
}

func (all sets) find(setName, name string) *property {
	for _, s := range all {
		for _, p := range s.properties {
			if s.name == setName && p.name == name {
				return p
			}
		}
	}
	return nil
}

// put adds a property, in place of any of that name.
func (s *set) put(p *property) {
	if at := slices.IndexFunc(s.properties, func(q *property) bool { return q.name == p.name }); at >= 0 {
		s.properties[at] = p
	} else {
		s.properties = append(s.properties, p)
	}
}

func single(name, dataType string, value step.Value) *property {
	return &property{name: name, class: "IfcPropertySingleValue", values: []step.Value{step.Typed(dataType, value)}}
}

// gatherSets collects all that an object is to have in property sets, but for our own set.
func (x *exporter) gatherSets(o *object) sets {
	var all sets
	if base := x.baseOf(o.element); base != nil {
		x.addAspects(&all, base, false) // an edited variant stands in for its type
	}
	x.addAspects(&all, o.element, true)
	x.addTypeValues(&all, o)
	x.addPortValues(&all, o)
	x.addSelectingProperty(&all, o)
	x.addForeign(&all, o.element)
	for _, s := range all {
		// In the standard's order, wherever each value was kept.
		if standard := schema.Latest().PropertySet(s.name); standard != nil {
			rank := func(p *property) uint {
				return uint(slices.IndexFunc(standard.Properties, func(q schema.Property) bool { return q.Name == p.name }))
			}
			slices.SortStableFunc(s.properties, func(a, b *property) int { return cmp.Compare(rank(a), rank(b)) })
		}
	}
	return slices.DeleteFunc(all, func(s *set) bool { return len(s.properties) == 0 })
}

func (x *exporter) addAspects(all *sets, e *bismap.Element, keepIdentity bool) {
	for _, a := range e.Aspects {
		p := a.Properties
		globalID := pick.If(keepIdentity, p.Text("SetGlobalId"), "")
		switch {
		case a.Class == carried.Property:
			addGeneral(all.named(p.Text("SetName"), globalID), p)
		case x.catalogue.Is(a.Class, "IfcBis:StandardSet"):
			name := strings.TrimPrefix(a.Class, "IfcBis:")
			s := all.named(name, globalID)
			for _, value := range p {
				if standard := x.standard(name, value.Name, value.Value); standard != nil {
					s.properties = append(s.properties, standard)
				}
			}
		}
	}
}

func addGeneral(s *set, row bismap.Properties) {
	p := &property{name: row.Text("Name"), class: row.Text("Kind")}
	if c := class(p.class); c == nil || c.Abstract || !c.Is("IfcProperty") && !c.Is("IfcPhysicalQuantity") {
		p.class = "IfcPropertySingleValue"
	}
	p.values = carried.ReadValues(p.class, row.Text("Value"), row.Text("DataType"))
	var within []string
	_ = json.Unmarshal([]byte(row.Text("Within")), &within) // without a path it is at the top
	list := &s.properties
	for _, name := range within {
		for _, outer := range slices.Backward(*list) {
			if outer.name == name {
				list = &outer.members
				break
			}
		}
	}
	*list = append(*list, p)
}

// standard returns a BIS value as the standard property of a set, or nil if there is none.
func (x *exporter) standard(setName, name string, value any) *property {
	definition := schema.Latest().PropertySet(setName).Property(name)
	if definition == nil {
		return nil
	}
	p := &property{name: name, class: definition.Class}
	typed := func(value any) step.Value {
		if v := plainValue(value); !v.IsNull() {
			return step.Typed(definition.ValueType(), v)
		}
		return null
	}
	switch v := value.(type) {
	case bismap.Ref:
		if p.material = x.byID[v.ID]; p.material == nil || !p.material.class.Is("IfcMaterial") {
			return nil
		}
	case bismap.Properties:
		p.values = []step.Value{typed(v.Get("LowerBound")), typed(v.Get("UpperBound")), typed(v.Get("SetPoint"))}
	default:
		if p.values = []step.Value{typed(v)}; p.class == "IfcPropertyEnumeratedValue" {
			p.values[0] = step.List(p.values[0])
		}
	}
	return p
}

func plainValue(value any) step.Value {
	switch v := value.(type) {
	case string:
		return step.String(v)
	case float64:
		return step.Real(v)
	case int64:
		return step.Integer(v)
	case bool:
		return boolean(v)
	}
	return null
}
