package carried

import (
	"encoding/base64"
	"encoding/json"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/xyz"
)

// OwnSet is the one property set in which an export keeps what IFC has no place for.
const OwnSet = "IfcBis"

// The properties of [OwnSet].
const (
	FormerGlobalID  = "FormerGlobalId"
	InvertElevation = "InvertElevation"
	RemainderText   = "Remainder" // a Remainder, as JSON
)

// GlobalIDKind is the Kind of the ExternalSourceAspect that holds a GlobalId as written.
const GlobalIDKind = "IfcGlobalId"

// Remainder is what a BIS element has that IFC cannot say. Elements are named by FederationGuid.
type Remainder struct {
	Class string `json:"class,omitempty"`
	// TypeClass is the class of the element's type where IFC's words do not decide it, or "none".
	TypeClass  string         `json:"typeClass,omitempty"`
	Code       *Code          `json:"code,omitempty"`
	Model      *ModelName     `json:"model,omitempty"`
	Category   *Category      `json:"category,omitempty"`
	Parent     *Reference     `json:"parent,omitempty"`
	PortType   string         `json:"portType,omitempty"`
	Properties map[string]any `json:"properties,omitempty"`
	Aspects    []Instance     `json:"aspects,omitempty"`
	Links      []Instance     `json:"links,omitempty"`
	// Made says what the export added so that the file is valid: the element, or its container.
	Made []string `json:"made,omitempty"`

	// These are for elements that cannot have a property set, and are listed in the project's.
	Key   string `json:"key,omitempty"` // finds the IFC record; empty if there is none
	GUID  string `json:"guid,omitempty"`
	Label string `json:"label,omitempty"`

	// These are the project's alone.
	Elements []*Remainder    `json:"elements,omitempty"`
	IModel   string          `json:"iModel,omitempty"`
	Location *geom.Placement `json:"ecefLocation,omitempty"`
	// Dropped holds what the source had that IFC 4.3 does not allow, as STEP text.
	Dropped []string `json:"dropped,omitempty"`
}

// Code is an element's code. An empty Scope is the element's model.
type Code struct {
	Spec  string `json:"spec"`
	Scope string `json:"scope,omitempty"`
	Value string `json:"value"`
}

// RootScope is the Scope of a code that is unique in the whole iModel.
const RootScope = "root"

// ModelName names a model by its partition.
type ModelName struct {
	Name  string `json:"name,omitempty"`
	Class string `json:"class"`
}

// Category is a spatial category; its colour is as "#2f7fc1".
type Category struct {
	Name   string `json:"name"`
	Colour string `json:"colour"`
}

// Reference is the value of a navigation property.
type Reference struct {
	GUID  string `json:"guid"`
	Class string `json:"class"`
}

// Instance is an aspect, or a link to Target.
type Instance struct {
	Class      string         `json:"class"`
	Target     string         `json:"target,omitempty"`
	Properties map[string]any `json:"properties,omitempty"`
}

// HasNoType reports whether r, which may be nil, says that its element had no type.
func (r *Remainder) HasNoType() bool { return r != nil && r.TypeClass == "none" }

// CategoryOr returns the category that r, which may be nil, names, or else the usual one.
func (r *Remainder) CategoryOr(usual *tables.Category) *tables.Category {
	if r == nil || r.Category == nil || r.Category.Name == "" {
		return usual
	}
	return &tables.Category{Name: r.Category.Name, Colour: r.Category.Colour}
}

// RestoreModel applies a project's remainder, which may be nil.
func (r *Remainder) RestoreModel(m *bismap.Model) {
	if r == nil {
		return
	}
	if guid, err := uuid.Parse(r.IModel); err == nil {
		m.GUID = guid
	}
	m.Location = r.Location
}

// EncodeProperties returns properties as JSON values; name gives an element's name in a remainder.
func EncodeProperties(all bismap.Properties, name func(bismap.ID) string) map[string]any {
	if len(all) == 0 {
		return nil
	}
	out := map[string]any{}
	for _, p := range all {
		switch v := p.Value.(type) {
		case bismap.Ref:
			out[p.Name] = Reference{name(v.ID), v.Class}
		case bismap.Properties:
			out[p.Name] = EncodeProperties(v, name)
		case xyz.Vec:
			out[p.Name] = []float64{v.X, v.Y, v.Z}
		default:
			out[p.Name] = v
		}
	}
	return out
}

// DecodeProperties is the inverse of [EncodeProperties] for a built-in class. It leaves out what
// does not fit the class, and references for which find gives 0.
func DecodeProperties(class string, values map[string]any, find func(name string) bismap.ID) bismap.Properties {
	var all bismap.Properties
	for _, p := range bismap.Builtin().Properties(class) {
		if value, ok := values[p.Name]; ok && !bismap.Builtin().IsHeldByField(class, p.Name) {
			all.Set(p.Name, decodeValue(value, p, find))
		}
	}
	return all
}

func decodeValue(value any, p bismap.PropertySchema, find func(name string) bismap.ID) any {
	text, _ := json.Marshal(value) // it has been decoded from JSON
	into := func(target any) bool { return json.Unmarshal(text, target) == nil }
	var (
		number float64
		word   string
		flag   bool
		point  [3]float64
		ref    Reference
		object map[string]any
	)
	switch {
	case p.Type == "double" && into(&number):
		return number
	case (p.Type == "int" || p.Type == "long") && into(&number):
		return int64(number)
	case p.Type == "boolean" && into(&flag):
		return flag
	case p.Type == "string" && into(&word):
		return word
	case p.Type == "array" && into(&word):
		return bismap.JSON(word)
	case p.Type == "binary" && into(&word):
		data, _ := base64.StdEncoding.DecodeString(word) // what does not decode is left off
		return data
	case p.Type == "point3d" && into(&point):
		return xyz.Vec{X: point[0], Y: point[1], Z: point[2]}
	case p.Type == "navigation" && into(&ref):
		return bismap.Ref{ID: find(ref.GUID), Class: ref.Class}
	case p.Type == "struct" && into(&object):
		return DecodeProperties(p.Class, object, find)
	}
	return nil
}

// IsBlank reports whether r says nothing, whatever its Key.
func (r *Remainder) IsBlank() bool {
	return r.Class+r.TypeClass+r.PortType+r.GUID+r.Label+r.IModel == "" &&
		r.Code == nil && r.Model == nil && r.Category == nil && r.Parent == nil && r.Location == nil &&
		len(r.Properties)+len(r.Aspects)+len(r.Links)+len(r.Made)+len(r.Elements)+len(r.Dropped) == 0
}
