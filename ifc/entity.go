package ifc

import (
	"strings"

	"github.com/ifcbis/ifcbis/internal/outline"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

// Entity is a record with its class. A nil *Entity is one that is missing: its methods return zero
// values, so a chain of look-ups needs one check, at its end.
type Entity struct {
	model   *Model
	class   *schema.Entity
	decoded *[]step.Value // nil if the attributes are read through the outline
	index   int32
	outline outline.Outline
}

// Model returns the model that e belongs to.
func (e *Entity) Model() *Model { return e.model }

// Index returns the number of e's record in the file, or -1.
func (e *Entity) Index() int {
	if e == nil {
		return -1
	}
	return int(e.index)
}

// ID returns e's #id.
func (e *Entity) ID() step.ID {
	if e == nil {
		return 0
	}
	return e.model.file.ID(e.Index())
}

// Class returns e's class as declared, such as "IfcPipeSegment".
func (e *Entity) Class() string {
	if e == nil {
		return ""
	}
	if e.class != nil {
		return e.class.Name
	}
	return e.model.ClassAt(e.Index())
}

// Is reports whether e is of a class or its subtypes.
func (e *Entity) Is(class string) bool { return e != nil && e.class.Is(class) }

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
