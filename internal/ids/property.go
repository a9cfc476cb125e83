package ids

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

type propertyFacet struct {
	set, name, value *constraint
	dataType         string
}

func (f propertyFacet) String() string {
	text := "have the property " + f.name.String() + " in " + f.set.String()
	if f.dataType != "" {
		text += ", of the type " + f.dataType
	}
	return text + f.value.after(", with the value ")
}

// property is under the names that its file gives it. Its values are typed, and in SI units.
type property struct {
	set, name string
	values    []step.Value
}

// properties returns the names of an entity's sets that fit, and their properties: its own, and
// those of its type that it does not override.
func (f propertyFacet) properties(c *checker, e *ifc.Entity) (sets []string, all []property) {
	for _, holder := range [...]*ifc.Entity{e, e.Type()} {
		own := len(all)
		for _, set := range slices.Concat(holder.Refs("HasPropertySets"), holder.Parents("IfcRelDefinesByProperties"), c.ofResource[holder.Index()]) {
			if set.Is("IfcResourceLevelRelationship") || !f.set.admitsText(set.Name()) {
				continue
			}
			sets = append(sets, set.Name())
			for _, p := range c.members(set) {
				if f.name.admitsText(p.name) && !slices.ContainsFunc(all[:own], func(other property) bool { return other.set == p.set && other.name == p.name }) {
					all = append(all, p)
				}
			}
		}
	}
	return sets, all
}

func (c *checker) members(set *ifc.Entity) (all []property) {
	for _, p := range set.PropertySet().Properties {
		var values []step.Value
		for _, v := range p.Values {
			if v.Kind() == step.KindList {
				values = append(values, v.Items()...)
			} else {
				values = append(values, v)
			}
		}
		all = append(all, property{set.Name(), p.Entity.Name(), values})
	}
	// A predefined set has attributes in place of properties.
	if class := c.schema.Entity(set.Class()); set.MemberAttribute() == "" && class.Is("IfcPropertySetDefinition") {
		for _, a := range class.Attributes[len(c.schema.Entity("IfcRoot").Attributes):] {
			v := set.Attr(a.Name)
			if x, isNumber := v.Number(); isNumber && a.Type.Base().Kind == schema.Real {
				v = step.Real(c.UnitOf(a.Type.Name).ToSI(x))
			}
			if !v.IsNull() && v.Kind() != step.KindRef {
				all = append(all, property{set.Name(), a.Name, []step.Value{step.Typed(a.Type.Name, v)}})
			}
		}
	}
	return all
}

func (c *checker) kindOf(v step.Value) schema.Kind {
	if t := cmp.Or(c.schema.Type(v.TypeName()), typeNamed(strings.ToUpper(v.TypeName()))); t != nil && (t.Kind != schema.Defined || t.Of != nil) {
		return t.Base().Kind
	}
	return schema.String
}

// judge wants every set that fits to have the property, and every property that fits to have the value.
func (f propertyFacet) judge(c *checker, e *ifc.Entity) verdict {
	sets, all := f.properties(c, e)
	hasValue := map[string]bool{}
	for _, p := range all {
		values := slices.DeleteFunc(p.values, func(v step.Value) bool { return v.Kind() != step.KindTyped || isEmpty(v.Untyped(), c.kindOf(v)) })
		if len(values) == 0 {
			continue
		}
		hasValue[p.set] = true
		first := values[0]
		values = slices.DeleteFunc(values, func(v step.Value) bool { return f.dataType != "" && !strings.EqualFold(v.TypeName(), f.dataType) })
		if len(values) == 0 {
			return verdict{found: fmt.Sprintf("%s.%s is an %s", p.set, p.name, strings.ToUpper(first.TypeName()))}
		}
		// One value of several is enough to equal a choice, but all must keep within limits.
		wrong := slices.DeleteFunc(slices.Clone(values), func(v step.Value) bool { return f.value.admits(v.Untyped(), c.kindOf(v)) })
		if len(wrong) == len(values) || len(wrong) > 0 && f.value.limits != nil {
			return verdict{found: fmt.Sprintf("%s.%s is %s", p.set, p.name, spell(wrong[0]))}
		}
	}
	if sets == nil {
		return verdict{isAbsent: true, found: "it has no such set"}
	}
	for _, set := range sets {
		if !hasValue[set] {
			return verdict{isAbsent: true, found: fmt.Sprintf("%s has no value for it", set)}
		}
	}
	return verdict{passes: true}
}
