package ifc

import (
	"strings"

	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

// Entity is a decoded record. A nil *Entity is one that is missing: its methods return zero values,
// so a chain of look-ups needs one check, at its end.
type Entity struct {
	model *Model
	index int
	class *schema.Entity
	args  []step.Value
}

// Model returns the model that e belongs to.
func (e *Entity) Model() *Model { return e.model }

// Index returns the number of e's record in the file, or -1.
func (e *Entity) Index() int {
	if e == nil {
		return -1
	}
	return e.index
}

// ID returns e's #id.
func (e *Entity) ID() step.ID {
	if e == nil {
		return 0
	}
	return e.model.file.ID(e.index)
}

// Class returns e's class as declared, such as "IfcPipeSegment".
func (e *Entity) Class() string {
	if e == nil {
		return ""
	}
	if e.class != nil {
		return e.class.Name
	}
	return e.model.ClassAt(e.index)
}

// Is reports whether e is of a class or its subtypes.
func (e *Entity) Is(class string) bool { return e != nil && e.class.Is(class) }

// Record returns e as it stands in the file. Its Args must not be changed.
func (e *Entity) Record() step.Record {
	if e.class != nil {
		return step.Record{ID: e.ID(), Type: e.class.Upper, Args: e.args}
	}
	file := e.model.file
	return step.Record{ID: e.ID(), Type: file.Types()[file.TypeOf(e.index)], Args: e.args}
}

// AttrIndex returns the place of an attribute in e's record, or -1 if it has none of that name.
func (e *Entity) AttrIndex(name string) int {
	if e != nil {
		if i := e.class.IndexOf(name); i < len(e.args) {
			return i
		}
	}
	return -1
}

// Attr returns an attribute as written, or '$' if e has none of that name.
func (e *Entity) Attr(name string) step.Value {
	if i := e.AttrIndex(name); i >= 0 {
		return e.args[i]
	}
	return step.Value{}
}

// Text returns a string or enumeration attribute.
func (e *Entity) Text(name string) string { return e.Attr(name).Text() }

// Number returns a numeric attribute as written, or fallback.
func (e *Entity) Number(name string, fallback float64) float64 {
	if x, ok := e.Attr(name).Number(); ok {
		return x
	}
	return fallback
}

// Length returns a length attribute in metres, or 0.
func (e *Entity) Length(name string) float64 {
	if e == nil {
		return 0
	}
	return e.model.LengthUnit().ToSI(e.Number(name, 0))
}

// Angle returns an angle attribute in radians, or 0.
func (e *Entity) Angle(name string) float64 {
	if x := e.Number(name, 0); x != 0 {
		return e.model.UnitOf("IfcPlaneAngleMeasure").ToSI(x)
	}
	return 0
}

// Ref returns the entity that an attribute refers to.
func (e *Entity) Ref(name string) *Entity {
	if e == nil {
		return nil
	}
	return e.model.Resolve(e.Attr(name))
}

// Refs returns the entities that an attribute lists, less any that are missing.
func (e *Entity) Refs(name string) []*Entity {
	refs := members(e.Attr(name))
	all := make([]*Entity, 0, len(refs))
	for _, ref := range refs {
		if target := e.model.Resolve(ref); target != nil {
			all = append(all, target)
		}
	}
	return all
}

// members reads a single reference, a list and a typed list alike.
func members(v step.Value) []step.Value {
	if v = v.Untyped(); v.Kind() == step.KindRef {
		return []step.Value{v}
	}
	return v.Items()
}

// Name returns e's Name attribute, if that is text.
func (e *Entity) Name() string {
	if v := e.Attr("Name"); v.Kind() != step.KindEnum {
		return v.Text()
	}
	return ""
}

// GlobalID returns e's GlobalId as written.
func (e *Entity) GlobalID() string { return e.Text("GlobalId") }

// Type returns an occurrence's type object.
func (e *Entity) Type() *Entity { return e.Parent("IfcRelDefinesByType") }

// SpecificClass returns e's class in IFC 4.3. An IfcFlowSegment, as IFC2X3 has them, is an
// IfcPipeSegment if its type object is an IfcPipeSegmentType.
func (e *Entity) SpecificClass() string {
	if e == nil || e.class == nil {
		return e.Class()
	}
	if e.Is("IfcDistributionElement") && e.class.Index("PredefinedType") < 0 {
		byType := schema.Latest().Entity(strings.TrimSuffix(e.Type().Class(), "Type"))
		if byType.Is(e.class.Name) && !byType.Abstract {
			return byType.Name
		}
	}
	return schema.Successor(e.class).Name
}

// PredefinedType returns the most specific of e's own predefined type and its type object's.
// It is empty if neither has one, or both are NOTDEFINED.
func (e *Entity) PredefinedType() string {
	own := e.Text("PredefinedType")
	if own == "NOTDEFINED" {
		own = ""
	}
	if (own == "" || own == "USERDEFINED") && e.Is("IfcObject") {
		if inherited := e.Type().PredefinedType(); inherited != "" {
			return inherited
		}
	}
	return own
}

// ObjectType returns the user's word for e's kind: its ObjectType, or its type object's ElementType.
func (e *Entity) ObjectType() string {
	if own := e.Text("ObjectType") + e.Text("ElementType"); own != "" {
		return own
	}
	return e.Type().Text("ElementType")
}
