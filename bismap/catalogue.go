package bismap

import (
	_ "embed"
	"encoding/json"
	"slices"
	"sync"
)

// Catalogue describes the classes of an iModel's schemas.
type Catalogue struct {
	Schemas   map[string]string `json:"schemas"` // name to version
	CodeSpecs map[string]ID     `json:"codeSpecs"`
	Classes   map[string]*Class `json:"classes"`

	resolve sync.Once
}

// Class is an entity, struct or relationship class.
type Class struct {
	Abstract   bool             `json:"abstract,omitempty"`
	Bases      []string         `json:"bases,omitempty"`
	Properties []PropertySchema `json:"properties,omitempty"` // its own only
	Source     *Constraint      `json:"source,omitempty"`     // set for a relationship
	Target     *Constraint      `json:"target,omitempty"`

	lineage []string
	is      map[string]bool
	all     []PropertySchema
}

// PropertySchema declares a property.
type PropertySchema struct {
	Name string `json:"name"`
	// Type is string, double, int, long, boolean, dateTime, point2d, point3d, binary, array, struct
	// or navigation.
	Type string `json:"type"`
	// Class is the struct's class, or the navigation property's relationship.
	Class string `json:"class,omitempty"`
	// Backward is set when a navigation property's owner is the relationship's target.
	Backward bool `json:"backward,omitempty"`
	// Values lists what a strict enumeration allows, as text.
	Values []string `json:"values,omitempty"`
}

// Constraint is one end of a relationship class: what may stand there, and how many of them for
// each instance at the other end. A Max of 0 is no limit.
type Constraint struct {
	Classes []string `json:"classes"`
	Exact   bool     `json:"exact,omitempty"` // subclasses are not allowed
	Min     int      `json:"min,omitempty"`
	Max     int      `json:"max,omitempty"`
}

//go:embed catalogue.json
var catalogueJSON []byte

var builtin = sync.OnceValue(func() *Catalogue {
	c := new(Catalogue)
	if err := json.Unmarshal(catalogueJSON, c); err != nil {
		panic(err) // embedded at build time
	}
	return c
})

// Builtin returns the catalogue of the iModels that ifcbis writes. It must not be changed.
func Builtin() *Catalogue { return builtin() }

var noClass Class

func (c *Catalogue) class(name string) *Class {
	c.resolve.Do(func() {
		for name := range c.Classes {
			c.inherit(name)
		}
	})
	if class := c.Classes[name]; class != nil {
		return class
	}
	return &noClass
}

func (c *Catalogue) inherit(name string) *Class {
	class := c.Classes[name]
	if class == nil {
		return &noClass
	}
	if class.is != nil {
		return class
	}
	class.is, class.lineage = map[string]bool{name: true}, []string{name}
	var inherited []PropertySchema
	for _, baseName := range class.Bases {
		base := c.inherit(baseName)
		inherited = append(inherited, base.all...)
		for _, ancestor := range base.lineage {
			if !class.is[ancestor] {
				class.is[ancestor], class.lineage = true, append(class.lineage, ancestor)
			}
		}
	}
	for _, p := range append(inherited, class.Properties...) {
		if !slices.ContainsFunc(class.all, func(known PropertySchema) bool { return known.Name == p.Name }) {
			class.all = append(class.all, p)
		}
	}
	return class
}

// Is reports whether class is base, derives from it, or has it as a mixin.
func (c *Catalogue) Is(class, base string) bool { return c.class(class).is[base] }

// Lineage returns a class, its base classes from the nearest, and then its mixins.
func (c *Catalogue) Lineage(class string) []string { return c.class(class).lineage }

// Properties returns the properties of a class, inherited ones first.
func (c *Catalogue) Properties(class string) []PropertySchema { return c.class(class).all }

// Property returns a property of a class, inherited or not, or nil.
func (c *Catalogue) Property(class, name string) *PropertySchema {
	return c.class(class).property(name)
}

func (c *Class) property(name string) *PropertySchema {
	for i := range c.all {
		if c.all[i].Name == name {
			return &c.all[i]
		}
	}
	return nil
}

// Relates reports whether a relationship class may lead from one class to another.
func (c *Catalogue) Relates(relationship, source, target string) bool {
	r := c.class(relationship)
	return r.Source != nil && r.Target != nil && c.admits(r.Source, source) && c.admits(r.Target, target)
}

func (c *Catalogue) admits(end *Constraint, class string) bool {
	return slices.ContainsFunc(end.Classes, func(allowed string) bool {
		return class == allowed || !end.Exact && c.Is(class, allowed)
	})
}

// AspectOwnership returns the relationship by which an element owns an aspect of a class.
func (c *Catalogue) AspectOwnership(class string) string {
	if c.Is(class, "BisCore:ElementUniqueAspect") {
		return "BisCore:ElementOwnsUniqueAspect"
	}
	return "BisCore:ElementOwnsMultiAspects"
}

// IsHeldByField reports whether a property of an element class is held by a field of [Element],
// or is worked out when the element is written, rather than being among its Properties.
func (c *Catalogue) IsHeldByField(class, property string) bool {
	switch property {
	case "Model", "LastMod", "CodeSpec", "CodeScope", "CodeValue", "UserLabel", "Parent", "FederationGuid":
		return c.Is(class, "BisCore:Element")
	case "Category", "InSpatialIndex", "Origin", "Yaw", "Pitch", "Roll", "TypeDefinition":
		return c.Is(class, "BisCore:GeometricElement3d")
	case "GeometryStream", "BBoxLow", "BBoxHigh":
		return c.Is(class, "BisCore:GeometricElement3d") || c.Is(class, "BisCore:GeometryPart")
	}
	return false
}
