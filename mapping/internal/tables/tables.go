// Package tables holds the mapping tables: their format, their checks, and look-ups in both directions.
package tables

import (
	"cmp"
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/schema"
)

// Tables is a mapping file.
type Tables struct {
	Classes        []*Row          `yaml:"classes"`
	Relationships  []*Relationship `yaml:"relationships"`
	Values         []*Value        `yaml:"values"`
	Readings       []*Reading      `yaml:"readings"`
	EndStyles      []*Pair         `yaml:"endStyles"`
	FlowDirections []*Pair         `yaml:"flowDirections"`
	Materials      []*Material     `yaml:"materials"`
	Media          Media           `yaml:"media"`
	Categories     []*Category     `yaml:"categories"`
}

// Row maps a kind of IFC object to a BIS class, and its type object to a BIS type class.
type Row struct {
	Selector `yaml:",inline"`
	Or       []*Selector `yaml:"or"`
	// ExportAs is the class to export, where the selector's is abstract.
	ExportAs string `yaml:"exportAs"`
	BIS      string `yaml:"bis"`
	// Bases names further BIS classes and mixins whose subclasses export by this row.
	Bases    []string `yaml:"bases"`
	Type     string   `yaml:"type"`
	Category string   `yaml:"category"`
	// Origin is "file:line" for a user's row.
	Origin string `yaml:"-"`
}

// Selectors returns the row's own selector, which also serves the export, and then the others.
func (r *Row) Selectors() []*Selector { return append([]*Selector{&r.Selector}, r.Or...) }

// Exported returns the class and the predefined type that the row exports as.
func (r *Row) Exported() (class, predefined string) {
	class, predefined = r.Class()
	return cmp.Or(r.ExportAs, class), predefined
}

// NeedsType reports whether the type says what the element is, so that one is made if the file has none.
func (r *Row) NeedsType() bool {
	c := bismap.Builtin()
	return c.Is(r.Type, "PipeworkPhysical:PipeFittingType") || c.Is(r.Type, "StormSewerPhysical:DistributionStructureType")
}

// Relationship maps an IFC relationship to a BIS one.
type Relationship struct {
	IFC      string `yaml:"ifc"`
	BIS      string `yaml:"bis"`
	Reversed bool   `yaml:"reversed"`
}

// Value maps a standard property, "Set.Name", to a property of a BIS type, "Schema:Class.Name".
type Value struct {
	IFC          string `yaml:"ifc"`
	BIS          string `yaml:"bis"`
	OnlyIfShared bool   `yaml:"onlyIfShared"`
}

// Source returns the IFC set and property.
func (v *Value) Source() (set, name string) {
	set, name, _ = strings.Cut(v.IFC, ".")
	return set, name
}

// Target returns the BIS class and property.
func (v *Value) Target() (class, name string) {
	class, name, _ = strings.Cut(v.BIS, ".")
	return class, name
}

// Pair maps an enumeration value.
type Pair struct {
	IFC        string `yaml:"ifc"`
	BIS        string `yaml:"bis"`
	ExportOnly bool   `yaml:"exportOnly"`
}

// Material maps the materials whose category or name fits a pattern.
type Material struct {
	IFC Pattern `yaml:"ifc"`
	BIS string  `yaml:"bis"`
}

// Media tells piping from ducts and cables.
type Media struct {
	Piping        []string `yaml:"piping"`
	PipingName    Pattern  `yaml:"pipingName"`
	OtherName     Pattern  `yaml:"otherName"`
	PipingClasses []string `yaml:"pipingClasses"`
	OtherClasses  []string `yaml:"otherClasses"`
}

// Category is a spatial category.
type Category struct {
	Name   string   `yaml:"name"`
	Colour string   `yaml:"colour"`
	Hidden bool     `yaml:"hidden"`
	IFC    []string `yaml:"ifc"`
}

// RGB returns the category's colour.
func (c *Category) RGB() (r, g, b uint8, err error) {
	if _, err := fmt.Sscanf(c.Colour, "#%02x%02x%02x", &r, &g, &b); err != nil || len(c.Colour) != 7 {
		return 0, 0, 0, fmt.Errorf("colour %q is not like \"#2f7fc1\"", c.Colour)
	}
	return r, g, b, nil
}

//go:embed builtin.yaml
var builtinYAML []byte

var builtin = sync.OnceValue(func() *Tables {
	t, err := load("builtin.yaml", builtinYAML, nil)
	if err != nil {
		panic(err) // embedded at build time, and loaded by every test
	}
	return t
})

// Builtin returns the built-in tables. They must not be changed.
func Builtin() *Tables { return builtin() }

// Directions gives the numbers of the PortDirection enumeration.
var Directions = map[string]int64{
	"Undefined": bismap.Undefined, "Input": bismap.Input, "Output": bismap.Output,
	"InputOrOutput": bismap.InputOrOutput, "InputAndOutput": bismap.InputAndOutput,
}

// ToBIS returns the BIS side of the pair for an IFC value, or "".
func ToBIS(pairs []*Pair, ifc string) string {
	for _, p := range pairs {
		if strings.EqualFold(p.IFC, ifc) && !p.ExportOnly {
			return p.BIS
		}
	}
	return ""
}

// RelationshipFor returns the first row of an IFC relationship that fits the BIS classes of its ends, or nil.
func (t *Tables) RelationshipFor(ifc, parent, member string) *Relationship {
	for _, r := range t.Relationships {
		source, target := parent, member
		if r.Reversed {
			source, target = member, parent
		}
		if r.IFC == ifc && bismap.Builtin().Relates(r.BIS, source, target) {
			return r
		}
	}
	return nil
}

// ValuesOf returns the value rows that a BIS type class has properties for.
func (t *Tables) ValuesOf(c *bismap.Catalogue, typeClass string) []*Value {
	var all []*Value
	for _, v := range t.Values {
		if class, _ := v.Target(); c.Is(typeClass, class) {
			all = append(all, v)
		}
	}
	return all
}

// CategoryFor returns the category of an element of a row and an IFC class.
func (t *Tables) CategoryFor(row *Row, class *schema.Entity) *Category {
	for _, c := range t.Categories {
		if c.Name == row.Category || row.Category == "" && slices.ContainsFunc(c.IFC, class.Is) {
			return c
		}
	}
	return t.Categories[len(t.Categories)-1]
}

// MaterialClass returns the BIS class of a material.
func (t *Tables) MaterialClass(category, name string) string {
	for _, text := range [...]string{category, name} {
		for _, m := range t.Materials {
			if m.IFC.Matches(text) {
				return m.BIS
			}
		}
	}
	return "Generic:PhysicalMaterial"
}

var aspects = sync.OnceValue(func() map[string]string {
	all := map[string]string{}
	for class := range bismap.Builtin().Classes {
		if set, isOurs := strings.CutPrefix(class, "IfcBis:"); isOurs && set != "StandardSet" && bismap.Builtin().Is(class, "IfcBis:StandardSet") {
			all[set] = class
		}
	}
	return all
})

// AspectOf returns the class of the typed aspect for a standard set, or "".
func AspectOf(set string) string { return aspects()[set] }

// TypeRelationship returns the row by which elements of a BIS class have a type, or nil.
func (t *Tables) TypeRelationship(class string) *Relationship {
	c := bismap.Builtin()
	for _, r := range t.Relationships {
		if r == nil || r.IFC != "IfcRelDefinesByType" {
			continue
		}
		if declared := c.Classes[r.BIS]; declared != nil && declared.Source != nil && c.Is(class, declared.Source.Classes[0]) {
			return r
		}
	}
	return nil
}
