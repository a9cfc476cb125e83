package toifc

import (
	"slices"

	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// standIn returns a value that says nothing, for a required attribute that is unset, or '$' if there is none.
func standIn(a schema.Attribute) step.Value {
	switch t := a.Type.Base(); {
	case t.Kind == schema.Enumeration && slices.Contains(t.Values, "NOTDEFINED"):
		return step.Enum("NOTDEFINED")
	case t.Kind == schema.Logical:
		return step.Enum("U")
	case t.Kind == schema.Boolean:
		return step.Enum("F")
	case t.Kind == schema.String:
		return step.String("")
	case a.Name == "CoordinateSpaceDimension":
		return step.Integer(3)
	case t.Kind == schema.Aggregate && t.Min == 0:
		return step.List()
	}
	return null
}

// hasStandInRecord reports whether a record that says nothing can be made for a required attribute.
func hasStandInRecord(a schema.Attribute) bool {
	return a.Name == "WorldCoordinateSystem" || a.Name == "MappingOrigin" || a.Name == "ContextOfItems" ||
		slices.Contains([]string{"IfcPerson", "IfcOrganization", "IfcPersonAndOrganization", "IfcApplication"}, a.Type.Name)
}

// missing names a required attribute that is unset and has no stand-in, or is empty.
func (c *coercer) missing(r record) string {
	for i, a := range r.class.Attributes {
		if r.args[i].IsNull() && !a.Optional && !a.Derived && !hasStandInRecord(a) && standIn(a).IsNull() {
			return a.Name
		}
	}
	return ""
}

func (x *exporter) fillRequired(r record) {
	for i, a := range r.class.Attributes {
		switch {
		case !r.args[i].IsNull() || a.Optional || a.Derived:
		case a.Name == "WorldCoordinateSystem" || a.Name == "MappingOrigin":
			r.args[i], _ = x.frame(xyz.Identity())
		case a.Name == "ContextOfItems":
			r.args[i] = x.bodyContext()
		case hasStandInRecord(a):
			x.warn(nil, "repair", "an %s needs a valid %s; a blank one is added", r.class.Name, a.Name)
			blank := x.newRecord(a.Type.Entity)
			blank.set("FamilyName", step.String(""))
			x.fillRequired(blank)
			r.args[i] = x.emit(blank)
		default:
			r.args[i] = standIn(a)
		}
	}
}
