package toifc

import (
	"cmp"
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
	source   bismap.Properties // of its IfcSource aspect
	inferred inference.Set

	class                  *schema.Entity
	predefined, objectType string
	row                    *tables.Row
	typ                    *object // its type object in IFC
	occurrences            []*object
	whole, container       *object
	made                   []string // what the export added; see carried.Remainder
	extraLinks             []bismap.Link
	states                 map[*tables.Value]bool // what typeStates found
	position               int                    // in the order of writing, from 1

	ref       step.Value
	isWritten bool
	isParent  bool // others may be placed relative to it
	placement step.Value
	// frame is what a product's placement reads back as, or a representation map's origin.
	frame *xyz.Transform
}

// isNative reports whether the element's class was chosen in BIS rather than read from IFC.
func (o *object) isNative() bool {
	return o.source.Text("IfcClass") == "" && o.inferred.Get(inference.OfElement).From == "" || o.inferred.Get(inference.OfClass).From == inference.Remembered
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
	o := &object{element: e, guid: x.guidOf(e), source: e.Aspect(carried.Source), inferred: x.inferences.Of(e)}
	o.predefined, o.objectType = o.source.Text("PredefinedType"), o.source.Text("ObjectType")
	if name := o.source.Text("IfcClass"); name != "" {
		if o.class = x.pool.sourceClass(strings.ToUpper(name)); o.class != nil {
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
		if o.class = class(name); o.source.Text("IfcClass") != "" && !x.classIsInferred(o) {
			x.warn(e, "repair", "IFC 4.3 has no %s; it is written as an %s", o.source.Text("IfcClass"), name)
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
	if name := t.source.Text("IfcClass"); name != "" {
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
	isNew := o.source.Text("IfcClass") == ""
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

// phases is the order of writing. It is one that the import keeps, so that a second trip equals the first.
var phases = []string{
	"IfcMaterial", "IfcClassification", "IfcClassificationReference", "IfcTypeObject", "IfcSystem", "IfcGroup", "IfcSpatialElement",
}

func (x *exporter) phaseOf(o *object) int {
	switch at := slices.IndexFunc(phases, o.class.Is); {
	case at >= 0:
		return at
	case x.is(o.element, "BisCore:PhysicalElement"):
		return len(phases) + 1
	case o.class.Is("IfcPort"):
		return len(phases) + 2 // those without an owner
	}
	return len(phases)
}

// order puts each object after its whole and its container, and an element's ports after it.
// Parts and connections are written by what uses them.
func (x *exporter) order() {
	unordered := slices.DeleteFunc(x.objects, func(o *object) bool {
		return o == x.project || o.class.Is("IfcRepresentationMap") || o.class.Is("IfcRelationship")
	})
	byPhase := make([][]*object, len(phases)+3)
	for _, o := range unordered {
		phase := x.phaseOf(o)
		byPhase[phase] = append(byPhase[phase], o)
	}
	x.objects = nil
	var place func(o *object)
	place = func(o *object) {
		if o == nil || o.position != 0 || o == x.project {
			return
		}
		o.position = -1
		if parent := cmp.Or(o.whole, o.container); parent != nil {
			parent.isParent = true
		}
		place(o.whole)
		place(o.container)
		x.objects = append(x.objects, o)
		o.position = len(x.objects)
		for _, port := range x.edges[edgeKey{o, "IfcRelNests"}] {
			place(port)
		}
	}
	for _, o := range slices.Concat(byPhase...) {
		place(o)
	}
}
