package tobis

import (
	"cmp"
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
)

// origin is the part of a node that its source aspects are made from, and that outlives the rest.
type origin struct {
	element  *bismap.Element
	entity   *ifc.Entity // nil if the import made the element
	inferred inference.Set
	blanked  uint32 // a bit for each of the entity's attributes that BIS holds

	isObject        bool
	describesSource bool // its class has no Description, so the aspect holds it
}

// take returns a text attribute, which BIS is to hold. An empty string stays, as BIS has only null.
func (o *origin) take(attribute string) string {
	text := o.entity.Text(attribute)
	if text != "" {
		o.blank(attribute)
	}
	return text
}

func (o *origin) blank(attribute string) {
	if i := o.entity.AttrIndex(attribute); i >= 0 {
		o.blanked |= 1 << i
	}
}

func (o *origin) taken(attribute string) string {
	if i := o.entity.AttrIndex(attribute); i >= 0 && o.blanked&(1<<i) != 0 {
		return o.entity.Text(attribute)
	}
	return ""
}

func (o *origin) infer(of, from, value string) {
	o.inferred.Put(inference.Inference{Of: of, From: from, Value: value})
}

// aspectMaker makes the source aspects, with one copy of each text that is repeated.
type aspectMaker struct {
	texts   map[string]any
	scratch []byte
}

func (a *aspectMaker) shared(text string) any {
	value := a.texts[text]
	if value == nil && text != "" {
		value = text
		a.texts[text] = value
	}
	return value
}

var rootScope any = bismap.Ref{ID: bismap.RootSubject, Class: "BisCore:ElementScopesExternalSourceIdentifier"}

// add puts the aspects before any others of the element.
func (a *aspectMaker) add(o *origin, formerID, records string) {
	source := make(bismap.Properties, 0, 7)
	set := func(name string, value any) {
		if value != nil {
			source = append(source, bismap.Property{Name: name, Value: value})
		}
	}
	setText := func(name, text string) {
		if text != "" {
			set(name, text)
		}
	}
	set("IfcClass", a.shared(o.entity.Class()))
	if o.isObject {
		set("ObjectType", a.shared(o.taken("ObjectType")+o.taken("ElementType")))
		setText("Tag", o.taken("Tag"))
		set("PredefinedType", a.shared(o.taken("PredefinedType")))
	}
	if o.describesSource {
		setText("Description", o.taken("Description"))
	}
	if a.scratch = o.inferred.Append(a.scratch[:0]); a.texts[string(a.scratch)] != nil {
		set("Inferred", a.texts[string(a.scratch)])
	} else {
		set("Inferred", a.shared(string(a.scratch)))
	}
	setText("Carried", records)

	first := make([]bismap.Aspect, 0, 2)
	if len(source) > 0 {
		first = append(first, bismap.Aspect{Class: carried.Source, Properties: append(bismap.Properties(nil), source...)})
	}
	if id := cmp.Or(formerID, o.entity.GlobalID()); id != "" {
		first = append(first, bismap.Aspect{Class: "BisCore:ExternalSourceAspect", Properties: bismap.Properties{
			{Name: "Scope", Value: rootScope}, {Name: "Identifier", Value: id}, {Name: "Kind", Value: carried.GlobalIDKind},
		}})
	}
	o.element.Aspects = slices.Concat(first, o.element.Aspects)
}
