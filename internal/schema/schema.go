// Package schema holds the facts of the IFC schemas: entities, attributes, types and standard
// property sets. The tables are generated from the EXPRESS files.
package schema

import (
	"embed"
	"slices"
	"strings"
	"sync"
)

// The schemas that have tables.
const (
	IFC2X3 = "IFC2X3"
	IFC4   = "IFC4"
	IFC4X3 = "IFC4X3_ADD2"
)

//go:embed tables
var tables embed.FS

// Schema is one version of IFC.
type Schema struct {
	Name     string
	entities map[string]*Entity // by declared and by upper-case name
	types    map[string]*Type
	sets     func() propertySets
}

// Entity is an entity declaration.
type Entity struct {
	Name       string
	Upper      string
	Super      *Entity
	Abstract   bool
	Attributes []Attribute // inherited ones first: the order in a record
	Inverses   []Inverse   // its own only
	Unique     [][]string  // its own only; each is a label, then attribute names
}

// Attribute is an explicit attribute.
type Attribute struct {
	Name     string
	Type     *Type
	Optional bool
	Derived  bool // written as '*'
}

// Inverse is an inverse attribute: Type names the entity whose attribute For points here.
type Inverse struct {
	Name, For string
	Type      *Type
}

// Kind classifies a [Type].
type Kind uint8

// The kinds of type.
const (
	Defined Kind = iota // a name for Of
	Integer
	Real
	Number
	Boolean
	Logical
	String
	Binary
	Enumeration
	Select
	Aggregate
	Instance
)

// Type is a declared or anonymous type.
type Type struct {
	Kind     Kind
	Name     string   // empty for simple types and aggregates
	Of       *Type    // Defined, Aggregate
	Values   []string // Enumeration
	Members  []*Type  // Select
	Entity   *Entity  // Instance
	Min, Max int      // sizes of an Aggregate or a String; Max is 0 when unbounded
	Unique   bool     // Aggregate
	Ordered  bool     // Aggregate
}

var loaders = map[string]func() *Schema{
	IFC2X3: sync.OnceValue(func() *Schema { return load(IFC2X3) }),
	IFC4:   sync.OnceValue(func() *Schema { return load(IFC4) }),
	IFC4X3: sync.OnceValue(func() *Schema { return load(IFC4X3) }),
}

// Named returns one of the schemas that have tables.
func Named(name string) *Schema { return loaders[name]() }

// Latest returns IFC4X3_ADD2, the vocabulary of the mapping tables and of every export.
func Latest() *Schema { return Named(IFC4X3) }

// Entity looks up an entity by its declared or upper-case name. It returns nil if there is none.
func (s *Schema) Entity(name string) *Entity { return s.entities[name] }

// Type looks up a type, or an entity as a type, by its declared or upper-case name.
func (s *Schema) Type(name string) *Type { return s.types[name] }

// Is reports whether e is the named entity or a subtype of it.
func (e *Entity) Is(name string) bool {
	for ; e != nil; e = e.Super {
		if e.Name == name {
			return true
		}
	}
	return false
}

// Index returns the place of an attribute in a record, or -1.
func (e *Entity) Index(attribute string) int {
	if e != nil {
		for i := range e.Attributes {
			if e.Attributes[i].Name == attribute {
				return i
			}
		}
	}
	return -1
}

// Ends returns the names of a relationship's Relating and Related attributes; a port is always a member.
func (e *Entity) Ends() (parent, members string) {
	for _, a := range e.Attributes {
		switch {
		case parent == "" && strings.HasPrefix(a.Name, "Relating"):
			parent = a.Name
		case members == "" && strings.HasPrefix(a.Name, "Related") && a.Name != "RelatedObjectsType":
			members = a.Name
		}
	}
	if e.Name == "IfcRelConnectsPortToElement" {
		return members, parent
	}
	return parent, members
}

// Allows reports whether an enumerated attribute of e may hold value.
func (e *Entity) Allows(attribute, value string) bool {
	i := e.Index(attribute)
	return i >= 0 && slices.Contains(e.Attributes[i].Type.Values, value)
}

// Base returns the type beneath any defined types.
func (t *Type) Base() *Type {
	for t.Kind == Defined {
		t = t.Of
	}
	return t
}

// Accepts reports whether a value of t may refer to an instance of e.
func (t *Type) Accepts(e *Entity) bool {
	if t = t.Base(); t.Kind == Instance {
		return e.Is(t.Name)
	}
	return slices.ContainsFunc(t.Members, func(m *Type) bool { return m.Accepts(e) })
}

// Choice returns the member of a select, at any depth, that is written NAME(value), or nil.
func (t *Type) Choice(name string) *Type {
	for _, m := range t.Members {
		if m.Kind == Select {
			if found := m.Choice(name); found != nil {
				return found
			}
		} else if m.Kind != Instance && strings.EqualFold(m.Name, name) {
			return m
		}
	}
	return nil
}
