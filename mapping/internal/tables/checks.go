package tables

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/schema"
)

func (l *loader) category(c *Category, earlier []*Category) {
	if _, _, _, err := c.RGB(); err != nil {
		l.fail("colour", "%v", err)
	}
	if c.Name == "" || slices.ContainsFunc(earlier, func(d *Category) bool { return strings.EqualFold(d.Name, c.Name) }) {
		l.fail("name", "a category needs a name of its own")
	}
	for _, class := range c.IFC {
		l.ifcClass("ifc", class, "IfcProduct")
	}
}

// sides pairs the kinds of IFC object with the BIS classes that can stand for them. The first fit decides.
var sides = [][2]string{
	{"IfcPort", "DistributionSystems:DistributionPort"},
	{"IfcSpatialElement", "SpatialComposition:ISpatialOrganizer"},
	{"IfcProduct", "BisCore:SpatialElement"},
	{"IfcGroup", "BisCore:GroupInformationElement"},
}

func (l *loader) row(r *Row, earlier []*Row) {
	if l.base != nil {
		r.Origin = l.place("ifc")
	}
	rowAt := l.at
	for i, s := range r.Selectors() {
		if i > 0 {
			l.at = fmt.Sprintf("%s.or[%d]", rowAt, i-1)
		}
		if s == nil {
			l.fail("", "the selector is empty")
			r.Or = nil
			break
		}
		l.selector(s, r, earlier)
	}
	if l.at = rowAt; !l.bisClass("bis", r.BIS, "BisCore:Element") {
		return
	}
	for _, base := range r.Bases {
		if bismap.Builtin().Classes[base] == nil {
			l.fail("bases", "there is no BIS class %q", base)
		}
	}
	all := cmp.Or(l.base, l.tables)
	if r.Type != "" && l.bisClass("type", r.Type, "BisCore:TypeDefinitionElement") {
		if own := all.TypeRelationship(r.BIS); own == nil || !bismap.Builtin().Relates(own.BIS, r.BIS, r.Type) {
			l.fail("type", "a %s cannot be of a %s", r.BIS, r.Type)
		}
	}
	if r.Category != "" && !slices.ContainsFunc(slices.Concat(l.tables.Categories, all.Categories), func(c *Category) bool { return c != nil && c.Name == r.Category }) {
		l.fail("category", "there is no category %q", r.Category)
	}
	if l.base != nil {
		return
	}
	if slices.ContainsFunc(earlier, func(other *Row) bool { return other.BIS == r.BIS && other.Type == r.Type }) {
		l.fail("bis", "an earlier row already exports %s", strings.TrimSpace(r.BIS+" "+r.Type))
	}
	if selected, _ := r.Class(); r.ExportAs != "" {
		l.ifcClass("exportAs", r.ExportAs, selected)
	}
	if name, _ := r.Exported(); schema.Latest().Entity(name) != nil && schema.Latest().Entity(name).Abstract {
		l.fail("ifc", "%s is abstract, and cannot be exported", name)
	}
}

func (l *loader) selector(s *Selector, r *Row, earlier []*Row) {
	name, predefined := s.Class()
	class := l.ifcClass("ifc", name, "IfcObject")
	if class == nil {
		return
	}
	if predefined != "" && !class.Allows("PredefinedType", predefined) {
		l.fail("ifc", "%s has no predefined type %s", name, predefined)
	}
	c := bismap.Builtin()
	if at := slices.IndexFunc(sides, func(side [2]string) bool { return class.Is(side[0]) }); at < 0 {
		l.fail("ifc", "%s is neither a product nor a group", name)
	} else if c.Classes[r.BIS] != nil && (!c.Is(r.BIS, sides[at][1]) || at > 0 && c.Is(r.BIS, sides[0][1])) {
		l.fail("bis", "an %s cannot become a %s", name, r.BIS)
	}
	if s.Ports != "" {
		l.oneOf("ports", s.Ports, []string{None, Any, Bend, Reducer, Tee, Wye, Cross})
	}
	if s.PartOf != "" && c.Classes[s.PartOf] == nil {
		l.fail("partOf", "there is no BIS class %q", s.PartOf)
	}
	if s.Is.IsSet() && s.Property.Text == "" {
		l.fail("is", "is needs a property to compare")
	}
	same := func(other *Selector) bool {
		return other.IFC == s.IFC && strings.EqualFold(strings.Join(other.Conditions(), "\n"), strings.Join(s.Conditions(), "\n"))
	}
	if slices.ContainsFunc(earlier, func(other *Row) bool { return slices.ContainsFunc(other.Selectors(), same) }) {
		l.fail("ifc", "ambiguous: an earlier row selects the same objects")
	}
}

func (l *loader) relationship(r *Relationship, earlier []*Relationship) {
	l.ifcClass("ifc", r.IFC, "IfcRelationship")
	if l.bisClass("bis", r.BIS, r.BIS) && bismap.Builtin().Classes[r.BIS].Source == nil {
		l.fail("bis", "%s is not a relationship", r.BIS)
	}
	if slices.ContainsFunc(earlier, func(other *Relationship) bool { return other.BIS == r.BIS }) {
		l.fail("bis", "an earlier row already exports %s", r.BIS)
	}
}

func (l *loader) value(v *Value, earlier []*Value) {
	set, name := v.Source()
	source, target := schema.Latest().PropertySet(set).Property(name), bismap.Builtin().Property(v.Target())
	switch {
	case source == nil:
		l.fail("ifc", "IFC 4.3 has no standard property %q", v.IFC)
	case target == nil:
		l.fail("bis", "there is no BIS property %q", v.BIS)
	case (source.Class == "IfcPropertyBoundedValue") != (target.Type == "struct"):
		l.fail("bis", "%s does not fit %s", v.IFC, v.BIS)
	}
	if slices.ContainsFunc(earlier, func(other *Value) bool { return other.IFC == v.IFC || other.BIS == v.BIS }) {
		l.fail("ifc", "ambiguous: an earlier row maps one of these properties")
	}
}

func (l *loader) reading(r *Reading, _ []*Reading) {
	if l.base != nil {
		r.Origin = l.place("ifc")
	}
	if l.oneOf("use", r.Use, uses); r.Unit != "" {
		l.oneOf("unit", r.Unit, unitNames())
	}
	if r.IFC.Text == "" {
		l.fail("ifc", "ifc is missing: name a property, as Set.Name")
	}
}

func (l *loader) pair(p *Pair, earlier []*Pair, allowed []string) {
	l.oneOf("ifc", p.IFC, allowed)
	if slices.ContainsFunc(earlier, func(q *Pair) bool { return q.BIS == p.BIS || q.IFC == p.IFC && !q.ExportOnly && !p.ExportOnly }) {
		l.fail("ifc", "ambiguous: an earlier row maps one of these values")
	}
}

func (l *loader) endStyle(p *Pair, earlier []*Pair) {
	l.pair(p, earlier, schema.Latest().PropertySet("Pset_DistributionPortTypePipe").Property("ConnectionType").Values)
	l.bisClass("bis", p.BIS, "PipeworkPhysical:PipingPortEndStyle")
}

func (l *loader) flowDirection(p *Pair, earlier []*Pair) {
	l.pair(p, earlier, schema.Latest().Type("IfcFlowDirectionEnum").Values)
	if _, known := Directions[p.BIS]; !known {
		l.fail("bis", "there is no port direction %q", p.BIS)
	}
}

func (l *loader) media() {
	l.at = "$.media"
	for _, name := range l.tables.Media.Piping {
		l.oneOf("piping", name, schema.Latest().Type("IfcDistributionSystemEnum").Values)
	}
	for _, name := range slices.Concat(l.tables.Media.PipingClasses, l.tables.Media.OtherClasses) {
		l.ifcClass("pipingClasses", name, "IfcDistributionElement")
	}
}
