package toifc

import (
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// object is an element that becomes an IFC record.
type object struct {
	element  *bismap.Element
	guid     uuid.UUID
	inferred inference.Set

	class                  *schema.Entity
	predefined, objectType string
	row                    *tables.Row
	typ                    *object // its type object in IFC
	occurrences            []*object
	whole, container       *object
	made                   []string               // what the export added; see carried.Remainder
	states                 map[*tables.Value]bool // what typeStates found
	position               int                    // in the order of writing, from 1

	ref       step.Value
	isWritten bool
	isParent  bool // others may be placed relative to it
	placement step.Value
	// frame is what a product's placement reads back as, or a representation map's origin.
	frame *xyz.Transform
}

func (o *object) source() bismap.Properties { return o.element.Aspect(carried.Source) }

// isNative reports whether the element's class was chosen in BIS rather than read from IFC.
func (o *object) isNative() bool {
	return o.source().Text("IfcClass") == "" && o.inferred.Get(inference.OfElement).From == "" || o.inferred.Get(inference.OfClass).From == inference.Remembered
}

// resourceClasses gives the IFC classes of the elements that no class row covers.
var resourceClasses = [][2]string{
	{"BisCore:PhysicalMaterial", "IfcMaterial"},
	{"ClassificationSystems:ClassificationSystem", "IfcClassification"},
	{"ClassificationSystems:Classification", "IfcClassificationReference"},
	{"BisCore:GeometryPart", "IfcRepresentationMap"},
	{"DistributionSystems:PortConnection", "IfcRelConnectsPorts"},
}

func (x *exporter) newObject(e *bismap.Element) *object {
	o := &object{element: e, guid: x.guidOf(e), inferred: x.inferences.Of(e)}
	o.predefined, o.objectType = o.source().Text("PredefinedType"), o.source().Text("ObjectType")
	if name := o.source().Text("IfcClass"); name != "" {
		if o.class = schema.EntityOfAny(x.sourceSchema, strings.ToUpper(name)); o.class != nil {
			o.class = schema.Successor(o.class)
		}
	}
	return o
}

func (x *exporter) adopt(o *object) {
	if o.element.ID != 0 { // 0 is for what the export made
		x.byID[o.element.ID] = o
	}
	x.byGUID[o.guid] = o
	x.objects = append(x.objects, o)
}

// plan decides what each element becomes.
func (x *exporter) plan() {
	var types []*object
	rows := map[[2]string]*tables.Row{}
	for _, e := range x.model.Elements {
		o := x.newObject(e)
		resource := slices.IndexFunc(resourceClasses, func(pair [2]string) bool { return x.is(e, pair[0]) })
		switch {
		case e.Class == carried.Project && x.project == nil:
			x.project, o.class = o, class("IfcProject")
			x.adopt(o)
		case x.isLeftOut(o):
		case resource >= 0:
			o.class = class(resourceClasses[resource][1])
			x.adopt(o)
		case x.is(e, "BisCore:TypeDefinitionElement") && !x.is(e, "DistributionSystems:DistributionPortType"):
			x.adopt(o)
			types = append(types, o)
		default:
			classes := [2]string{e.Class, x.typeClassOf(e)}
			if rows[classes] == nil {
				rows[classes] = x.tables.RowOf(x.catalogue, classes[0], classes[1])
			}
			if o.row = rows[classes]; o.row != nil {
				x.adopt(o)
			} else {
				x.setAside(o)
			}
		}
	}
	if x.project == nil {
		x.project = x.newObject(&bismap.Element{Label: x.model.Name, GUID: carried.DeriveGUID(x.model.GUID, "project")})
		x.project.class, x.project.made = class("IfcProject"), []string{inference.OfElement}
		x.adopt(x.project)
	}
	for _, o := range x.objects {
		if o.row != nil {
			x.classify(o)
		}
	}
	for _, t := range types {
		x.classifyType(t)
	}
	for _, o := range x.objects {
		if o.row != nil {
			x.settleKind(o)
		}
	}
}

func (x *exporter) typeClassOf(e *bismap.Element) string {
	if t := x.model.Element(e.Type.ID); t != nil {
		return t.Class
	}
	return ""
}

// baseOf returns the type that a type is a variant of, or nil.
func (x *exporter) baseOf(t *bismap.Element) *bismap.Element {
	for _, link := range x.links[t.ID] {
		if link.Class == carried.Variant {
			return x.model.Element(link.Target)
		}
	}
	return nil
}

// isLeftOut reports whether the import made the element, and nobody has changed it since.
func (x *exporter) isLeftOut(o *object) bool {
	e := o.element
	made := o.inferred.Get(inference.OfElement)
	if made.Of == "" || made.Value == inference.Branch || made.From == inference.ByExport || e.Code.Value != "" || len(e.Aspects) > 1 {
		return false
	}
	if x.is(e, "DistributionSystems:DistributionPort") {
		return !x.Enrich && made.Value == carried.PortValue(e, x.model.Element(e.Parent.ID), x.model.Element(e.Type.ID)) && !x.hasStatedLink(e)
	}
	if x.Enrich && x.is(e, "BisCore:PhysicalType") && x.baseOf(e) == nil {
		return false
	}
	return made.Value == carried.TypeValue(e) && x.materialIsInferred(e, o.inferred) == (e.Properties.Get("PhysicalMaterial") != nil)
}

func (x *exporter) materialIsInferred(e *bismap.Element, inferred inference.Set) bool {
	material := x.model.Element(e.Properties.Ref("PhysicalMaterial").ID)
	return material != nil && inferred.Hold(inference.OfMaterial, ifc.FormatGlobalID(x.guidOf(material)))
}
