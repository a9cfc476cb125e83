// Package bismap is the BIS side of a conversion: the catalogue of classes, the model in memory,
// its conformance check, values derived from it, and its JSON form.
//
// Classes are named as iTwin.js names them, "PipeworkPhysical:Pipe". Values are in SI units.
package bismap

import (
	"slices"
	"strconv"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// FormatVersion is the version of the JSON form, and of the way IFC data is kept in the IfcBis schema.
const FormatVersion = 1

// ID identifies an element, and the model that breaks it down. Zero is none.
type ID uint64

// The elements that every iModel starts with. They are not listed in [Model.Elements].
const (
	RootSubject ID = 1 // also the repository model
	Dictionary  ID = 16
)

// String returns the id as iTwin.js writes it.
func (id ID) String() string { return "0x" + strconv.FormatUint(uint64(id), 16) }

// Model is the content of an iModel.
type Model struct {
	Name      string
	GUID      uuid.UUID
	Catalogue *Catalogue
	// Elements is in order of id. Use [Model.Add] to extend it.
	Elements []*Element
	Links    []Link
	// HiddenCategories are left out of the default view.
	HiddenCategories []ID
	// Location places the model's origin and axes on the earth, in ECEF coordinates.
	Location *geom.Placement

	// An element is found by its id in dense, unless ids have wide gaps.
	dense  []*Element
	sparse map[ID]*Element
}

// Element is an element of any class.
type Element struct {
	ID     ID
	Class  string
	Model  ID
	Parent Ref
	Code   Code
	Label  string    // UserLabel
	GUID   uuid.UUID // FederationGuid
	// SubModel is the class of the model that breaks this element down, if there is one.
	SubModel string

	Category  ID
	Type      Ref // TypeDefinition
	Placement *geom.Placement
	Geometry  geom.Stream

	Properties Properties
	Aspects    []Aspect
}

// Code is an element's code. The zero Code is the empty code.
type Code struct {
	Spec  string // the code specification's name
	Scope ID
	Value string
}

// Ref is the value of a navigation property: an element, and the class of the relationship to it.
type Ref struct {
	ID    ID
	Class string
}

// Aspect is a unique aspect or a multi-aspect.
type Aspect struct {
	Class      string
	Properties Properties
}

// Link is a relationship that is stored as a row of its own.
type Link struct {
	Class          string
	Source, Target ID
	Properties     Properties
}

// Property is a named value: a string, float64, int64, bool, []byte, xyz.Vec, [Ref], [JSON] for an
// array, or [Properties] for a struct. A date and time is a string in ISO 8601.
type Property struct {
	Name  string
	Value any
}

// JSON is a value that is held as JSON text.
type JSON string

// Properties holds the properties that are not null, under their names in the schema.
type Properties []Property

// Get returns a value, or nil.
func (ps Properties) Get(name string) any {
	for i := range ps {
		if ps[i].Name == name {
			return ps[i].Value
		}
	}
	return nil
}

// Set adds or replaces a value. It does nothing with nil, an empty string or an empty Ref.
func (ps *Properties) Set(name string, value any) {
	if ref, isRef := value.(Ref); value == nil || value == "" || isRef && ref.ID == 0 {
		return
	}
	for i := range *ps {
		if (*ps)[i].Name == name {
			(*ps)[i].Value = value
			return
		}
	}
	*ps = append(*ps, Property{name, value})
}

// Text returns a string value, or "".
func (ps Properties) Text(name string) string {
	text, _ := ps.Get(name).(string)
	return text
}

// Number returns a float64 or int64 value.
func (ps Properties) Number(name string) (float64, bool) {
	switch v := ps.Get(name).(type) {
	case float64:
		return v, true
	case int64:
		return float64(v), true
	}
	return 0, false
}

// Ref returns a navigation value, or the zero Ref.
func (ps Properties) Ref(name string) Ref {
	ref, _ := ps.Get(name).(Ref)
	return ref
}

// NewModel returns an empty model on the [Builtin] catalogue.
func NewModel(name string) *Model { return &Model{Name: name, Catalogue: Builtin()} }

// Add appends an element, and gives it the next id unless it has one.
func (m *Model) Add(e *Element) *Element {
	if e.ID == 0 {
		e.ID = m.lastID() + 1
	}
	if m.Elements = append(m.Elements, e); e.ID < ID(4*len(m.Elements)+1024) {
		m.dense = slices.Grow(m.dense, cap(m.Elements)-len(m.Elements))
		m.dense = append(m.dense, make([]*Element, max(0, int(e.ID)+1-len(m.dense)))...)
		m.dense[e.ID] = e
		return e
	}
	if m.sparse == nil {
		m.sparse = map[ID]*Element{}
	}
	m.sparse[e.ID] = e
	return e
}

// lastID returns the highest element id in use.
func (m *Model) lastID() ID {
	if len(m.Elements) == 0 {
		return Dictionary
	}
	return max(Dictionary, m.Elements[len(m.Elements)-1].ID)
}

// Element returns the element with an id, or nil.
func (m *Model) Element(id ID) *Element {
	if id < ID(len(m.dense)) && m.dense[id] != nil {
		return m.dense[id]
	}
	return m.sparse[id]
}

// Is reports whether e, which may be nil, is of a class, its subclasses or a mixin.
func (m *Model) Is(e *Element, class string) bool { return e != nil && m.Catalogue.Is(e.Class, class) }

// Aspect returns the properties of e's first aspect of exactly that class, or nil.
func (e *Element) Aspect(class string) Properties {
	if e != nil {
		for _, a := range e.Aspects {
			if a.Class == class {
				return a.Properties
			}
		}
	}
	return nil
}

// LocalBox returns the box around e's geometry, or a point at its origin if it has none.
func (e *Element) LocalBox() xyz.Box {
	if box := e.Geometry.Bounds(); !box.IsEmpty() {
		return box
	}
	return xyz.Box{}
}

// WorldBox returns the box around e's placed [Element.LocalBox]. It is empty if e is not placed.
func (e *Element) WorldBox() xyz.Box {
	if e.Placement == nil {
		return xyz.EmptyBox()
	}
	return e.Placement.Transform().Box(e.LocalBox())
}
