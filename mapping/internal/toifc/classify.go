package toifc

import (
	"cmp"
	"strings"

	"github.com/ifcbis/ifcbis/internal/inference"
)

// classify gives a product or a group its class and its type object.
func (x *exporter) classify(o *object) {
	e := o.element
	if t := x.model.Element(e.Type.ID); t != nil {
		if o.typ = x.byID[t.ID]; o.typ == nil && x.baseOf(t) != nil {
			o.typ = x.byID[x.baseOf(t).ID]
		}
		if o.typ != nil && (o.typ.row != nil || !x.is(o.typ.element, "BisCore:TypeDefinitionElement")) {
			o.typ = nil
		}
	}
	name, _ := o.row.Exported()
	selected, _ := o.row.Class()
	switch {
	case o.class == nil || o.class.Abstract || !o.class.Is("IfcObject") || x.Enrich && x.classIsInferred(o) && !o.class.Is(selected):
		if o.class = class(name); o.source().Text("IfcClass") != "" && !x.classIsInferred(o) {
			x.warn(e, "repair", "IFC 4.3 has no %s; it is written as an %s", o.source().Text("IfcClass"), name)
		}
	case o.typ != nil && o.typ.class != nil && o.class.Is("IfcDistributionElement") && o.class.Index("PredefinedType") < 0:
		// IFC2X3 left the class to the type object.
		if specific := class(strings.TrimSuffix(o.typ.class.Name, "Type")); specific.Is(o.class.Name) && !specific.Abstract {
			o.class = specific
		}
	}
	if o.isNative() && o.row.BIS == "Generic:PhysicalObject" && e.Class != o.row.BIS {
		x.warn(e, "class-fallback", "no row maps %s; it is written as an %s", e.Class, o.class.Name)
	}
	if o.typ != nil {
		o.typ.occurrences = append(o.typ.occurrences, o)
	}
}

// classIsInferred reports whether the import worked out the element's class, and it still has that class.
func (x *exporter) classIsInferred(o *object) bool {
	return o.inferred.Hold(inference.OfClass, strings.TrimSpace(o.row.BIS+" "+o.row.Type))
}

func (x *exporter) classifyType(t *object) {
	row := x.tables.RowOfType(x.catalogue, t.element.Class)
	if t.class != nil && !t.class.Abstract && t.class.Is("IfcTypeObject") {
		return
	}
	if name := t.source().Text("IfcClass"); name != "" {
		x.warn(t.element, "repair", "IFC 4.3 has no %s; it is written as the nearest class that it has", name)
	}
	var candidates []string
	if row != nil {
		name, predefined := row.Exported()
		if candidates, t.predefined = append(candidates, name), predefined; row.ObjectType.IsLiteral() {
			t.objectType = row.ObjectType.Text
		}
	}
	if len(t.occurrences) > 0 {
		candidates = append(candidates, t.occurrences[0].class.Name)
		if isMade := t.inferred.Has(inference.OfElement); isMade && t.predefined == "" {
			t.predefined, t.objectType = t.occurrences[0].predefined, t.occurrences[0].objectType
		}
	}
	switch {
	case x.is(t.element, "BisCore:SpatialLocationType"):
		candidates = append(candidates, "IfcSpatialZone")
	case x.is(t.element, "DistributionSystems:IDistributionElementType"):
		candidates = append(candidates, "IfcDistributionElement")
	case x.is(t.element, "IfcBis:DistributionStructureComponentType"):
		candidates = append(candidates, "IfcBuildingElementPart")
	}
	for _, name := range append(candidates, "IfcBuildingElementProxy") {
		if t.class = class(name + "Type"); t.class != nil && !t.class.Abstract {
			return
		}
	}
}

// settleKind makes sure that the predefined type, the object's or its type's, leads back to its row.
func (x *exporter) settleKind(o *object) {
	predefined, objectType := o.predefined, o.objectType
	if t := o.typ; t != nil {
		objectType = cmp.Or(objectType, t.objectType)
		if (predefined == "" || predefined == "NOTDEFINED" || predefined == "USERDEFINED") && t.predefined != "" && t.predefined != "NOTDEFINED" {
			predefined = t.predefined
		}
	}
	isNew := o.source().Text("IfcClass") == ""
	_, wanted := o.row.Exported()
	wasInferred := o.inferred.Has(inference.OfClass)
	switch {
	case x.classIsInferred(o) && !x.Enrich, o.inferred.Get(inference.OfClass).From == inference.Remembered && wanted == predefined:
	case !isNew && !o.row.NeedsType() && (!x.Enrich || !wasInferred && !o.class.Is("IfcPort")):
	case o.row.Admits(o.class, predefined, objectType) && (wanted == predefined || !isNew && !o.class.Is("IfcPort")):
		if isNew && o.row.ObjectType.IsLiteral() && objectType == "" {
			o.objectType = o.row.ObjectType.Text
		}
	default:
		// A type object that says it is enough, and the occurrence should then be silent.
		if o.predefined = wanted; o.typ != nil && o.typ.predefined == wanted {
			o.predefined = ""
		}
		if o.row.ObjectType.IsLiteral() && !o.row.ObjectType.Matches(objectType) {
			o.objectType = o.row.ObjectType.Text
		}
	}
}
