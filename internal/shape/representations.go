package shape

import (
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/ifc"
)

// BodyRepresentations returns the representations that draw a product: those called Body,
// or else the first that may be one, or else an element's axis or its box.
func BodyRepresentations(product *ifc.Entity) []*ifc.Entity {
	var bodies, others []*ifc.Entity
	for _, r := range product.Ref("Representation").Refs("Representations") {
		if isCalledBody(r) {
			bodies = append(bodies, r)
		} else if MayBeBody(r) {
			others = append(others, r)
		}
	}
	if len(bodies)+len(others) == 0 && product.Is("IfcElement") {
		for _, identifier := range [...]string{"Axis", "Box"} {
			others = append(others, Representations(product, identifier)...)
		}
	}
	if len(bodies) == 0 && len(others) > 0 {
		return others[:1]
	}
	return bodies
}

// Representations returns a product's representations that have an identifier.
func Representations(product *ifc.Entity, identifier string) []*ifc.Entity {
	return slices.DeleteFunc(product.Ref("Representation").Refs("Representations"), func(r *ifc.Entity) bool {
		return !strings.EqualFold(r.Text("RepresentationIdentifier"), identifier)
	})
}

func isCalledBody(r *ifc.Entity) bool {
	return strings.EqualFold(r.Text("RepresentationIdentifier"), "Body") && !isPlan(r)
}

// isPlan reports whether a representation is a symbol for drawings, whatever it is called.
func isPlan(r *ifc.Entity) bool {
	context := r.Ref("ContextOfItems")
	return strings.EqualFold(context.Text("ContextType"), "Plan") && context.Text("TargetView") != "" && context.Text("TargetView") != "MODEL_VIEW"
}

// MayBeBody reports whether a representation is not marked as something else.
func MayBeBody(r *ifc.Entity) bool {
	return r.Is("IfcShapeRepresentation") && !isPlan(r) &&
		!slices.Contains(notBodies, strings.ToLower(r.Text("RepresentationIdentifier"))) &&
		!slices.Contains(notBodies, strings.ToLower(r.Text("RepresentationType")))
}

// notBodies are the representations that stand beside a body, by identifier or by type.
var notBodies = strings.Fields(`axis box boundingbox footprint annotation annotation2d clearance cog profile
	reference lighting plan surveypoints curve curve2d curve3d geometriccurveset point pointcloud segment edge vertex`)
