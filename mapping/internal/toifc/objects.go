package toifc

import (
	"cmp"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/step"
)

// refTo returns an object's id. A part is written now; any other object in its turn.
func (x *exporter) refTo(o *object) step.Value {
	if o.class.Is("IfcRepresentationMap") && !o.isWritten {
		x.writePart(o)
	}
	if o.ref.IsNull() {
		o.ref = x.reserve(o.class)
	}
	return o.ref
}

// start begins an object's record from what it carries, less the attributes named, and fills in
// what every object has.
func (x *exporter) start(o *object, skip ...string) record {
	o.isWritten = true
	r := x.upgrade(x.pool.own(o.element), o.class, o.element, skip...)
	if o.class.Is("IfcRoot") {
		r.set("GlobalId", step.String(ifc.FormatGlobalID(o.guid)))
	}
	r.set("Name", text(o.element.Label))
	r.set("Description", text(cmp.Or(o.element.Properties.Text("Description"), o.source().Text("Description"))))
	r.set("Tag", text(o.source().Text("Tag")))
	predefined, objectType := o.predefined, o.objectType
	if predefined != "" && !o.class.Allows("PredefinedType", predefined) {
		x.warn(o.element, "repair", "IFC 4.3 has no %s of the predefined type %s; it becomes its object type", o.class.Name, predefined)
		if predefined, objectType = "USERDEFINED", cmp.Or(objectType, predefined); !o.class.Allows("PredefinedType", predefined) {
			predefined = ""
		}
	}
	if predefined == "USERDEFINED" && objectType == "" && o.class.Is("IfcDistributionElementType") && o.element.Label != "" {
		x.warn(o.element, "repair", "a USERDEFINED type must name its kind; its own name is used")
		objectType = o.element.Label
	}
	if predefined != "" {
		r.set("PredefinedType", step.Enum(predefined))
	}
	r.set("ObjectType", text(objectType))
	r.set("ElementType", text(objectType))
	return r
}

func (x *exporter) finish(o *object, r record) {
	x.fillRequired(r)
	x.emitAs(x.refTo(o), r)
}

func (x *exporter) write(o *object) {
	e := o.element
	r := x.start(o, "ObjectPlacement", "Representation", "HasPropertySets")
	switch {
	case o.class.Is("IfcProduct"):
		r.set("ObjectPlacement", x.place(o))
		r.set("Representation", x.writeShape(o))
		if !o.isParent {
			o.frame = nil
		}
		direction := tables.ToIFC(x.tables.FlowDirections, func(name string) bool { return x.directionOf(o) == tables.Directions[name] })
		if direction != "" {
			r.set("FlowDirection", step.Enum(direction))
		}
		if o.inferred.Get(inference.OfElement).Value == inference.Branch {
			x.warn(e, "repair", "a port had several links; this copy of it takes one of them")
		}
		if o.source() == nil {
			r.set("CompositionType", step.Enum("ELEMENT"))
		}
	case o.class.Is("IfcTypeObject"):
		r.set("HasPropertySets", x.writeTypeSets(o))
		r.set("Name", text(cmp.Or(e.Label, r.get("Name").Text(), e.Code.Value)))
	case o.class.Is("IfcMaterial"):
		r.set("Name", text(cmp.Or(e.Label, e.Code.Value)))
	case o.class.Is("IfcClassification"):
		r.set("Source", text(e.Properties.Text("Source")))
		r.set("Edition", text(e.Properties.Text("Edition")))
		r.set("Specification", text(e.Properties.Text("Location")))
		r.set("Name", text(cmp.Or(e.Label, e.Code.Value)))
	case o.class.Is("IfcClassificationReference"):
		r.set("Identification", text(e.Code.Value))
		if o.whole != nil {
			r.set("ReferencedSource", x.refTo(o.whole))
		}
	}
	x.fillRequired(r)
	identity := r.get("Name").Text()
	if o.class.Is("IfcClassificationReference") {
		identity = r.get("Identification").Text() + " " + identity
	}
	x.emitAs(x.refTo(o), r)
	switch {
	case o.class.Is("IfcObject"):
		x.defineSets(o)
	case !o.class.Is("IfcRoot"):
		x.writeMaterialSets(o)
		x.listResource(o, o.class.Name+" "+identity)
	}
}

// directionOf returns a port's Direction, or nil if it has none or that is only inferred.
func (x *exporter) directionOf(port *object) any {
	isMade := port.inferred.Has(inference.OfElement)
	if !x.Enrich && !isMade && port.inferred.Hold(inference.OfDirection, carried.DirectionValue(port.element)) {
		return nil
	}
	return port.element.Properties.Get("Direction")
}

// classificationSource returns the classification or the system that a classification is under.
func (x *exporter) classificationSource(e *bismap.Element) *object {
	if parent := x.byID[e.Parent.ID]; parent != nil {
		return parent
	}
	if table := x.model.Element(e.Model); table != nil {
		return x.byID[table.Parent.ID]
	}
	return nil
}
