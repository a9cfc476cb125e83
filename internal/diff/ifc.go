package diff

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// IFC compares two IFC models of any versions.
func IFC(a, b *ifc.Model, o Options) []Difference { return compare(readIFC(a, o), readIFC(b, o), o) }

// ownSet is where an export keeps what IFC has no place for. It says nothing in IFC's terms.
const ownSet = "IfcBis"

type ifcReader struct {
	*ifc.Model
	shapes    *shape.Evaluator
	digests   *digester
	byRecord  map[int]*item
	memberOf  map[int][]*ifc.Relationship
	materials map[int][]*ifc.Entity // a material's property sets
}

var nouns = [][2]string{
	{"IfcPipeSegment", "Pipe"}, {"IfcPipeFitting", "Fitting"}, {"IfcDistributionChamberElement", "Chamber"}, {"IfcPort", "Port"},
	{"IfcSystem", "System"}, {"IfcTypeObject", "Type"},
}

var families = [][2]string{
	{"IfcProject", "project"}, {"IfcPort", "port"}, {"IfcTypeObject", "type"}, {"IfcGroup", "group"},
	{"IfcSpatialElement", "place"}, {"IfcProduct", "element"}, {"IfcMaterial", "material"},
}

func readIFC(m *ifc.Model, o Options) *snapshot {
	r := &ifcReader{
		Model: m, shapes: shape.New(m), digests: newDigester(m), byRecord: map[int]*item{},
		memberOf: map[int][]*ifc.Relationship{}, materials: map[int][]*ifc.Entity{},
	}
	s := new(snapshot)
	for e := range m.All("IfcObjectDefinition", "IfcMaterial") {
		index, class := e.Index(), schema.Latest().Entity(e.SpecificClass())
		it := &item{
			noun: lookUp(nouns, class.Is, strings.TrimPrefix(e.SpecificClass(), "Ifc")), family: lookUp(families, class.Is, "other"),
			name: e.Name(), guid: e.GlobalID(), describe: func() description { return r.describe(m.At(index)) },
		}
		for _, set := range e.PropertySets() {
			for _, p := range set.Properties {
				if set.Name == ownSet && p.Name == "FormerGlobalId" {
					it.formerGUID = p.Value().Text()
				}
			}
		}
		if frame, placed := e.Placement(); placed && it.family != "place" {
			if it.position = &frame.Origin; o.Match == ByPosition && it.family != "port" {
				if box := r.shapes.Body(e).Stream().Bounds(); !box.IsEmpty() {
					frame.Origin = frame.Point(box.Centre())
				}
			}
		}
		s.items, r.byRecord[index] = append(s.items, it), it
	}
	for e := range m.All("IfcMaterialProperties") {
		material := e.Ref("Material").Index()
		r.materials[material] = append(r.materials[material], e)
	}
	for _, rel := range m.Relationships() {
		parent := r.byRecord[rel.Parent]
		for _, record := range rel.Members {
			switch member := r.byRecord[record]; {
			case member != nil && parent != nil && rel.Is("IfcRelConnectsPorts"):
				s.joints = append(s.joints, joint{ends: [2]*item{parent, member}, facts: r.jointFacts(m.At(rel.Index))})
			case member != nil:
				if r.memberOf[record] = append(r.memberOf[record], rel); member.family == "port" && isOwnership(rel) {
					member.owner = cmp.Or(member.owner, parent)
				}
			}
		}
	}
	return s
}

func isOwnership(rel *ifc.Relationship) bool {
	return rel.Is("IfcRelNests") || rel.Is("IfcRelConnectsPortToElement")
}

func (r *ifcReader) jointFacts(e *ifc.Entity) facts {
	f := facts{}
	f.text("name", e.Name())
	f.text("description", e.Text("Description"))
	f.item("realizing element", r.byRecord[e.Ref("RealizingElement").Index()])
	return f
}

// handledApart names the attributes that are compared by meaning, or not at all.
var handledApart = strings.Fields(`GlobalId OwnerHistory ObjectPlacement Representation PredefinedType ObjectType ElementType
	HasPropertySets RepresentationMaps RepresentationContexts UnitsInContext`)

var attributeWords = map[string]string{"Name": "name", "Description": "description", "Tag": "tag", "FlowDirection": "flow direction"}

func (r *ifcReader) describe(e *ifc.Entity) description {
	f, class := facts{}, schema.Latest().Entity(e.SpecificClass())
	f.word("class", e.SpecificClass())
	predefined, objectType := e.Text("PredefinedType"), e.Text("ObjectType")+e.Text("ElementType")
	if predefined != "" && !class.Allows("PredefinedType", predefined) { // IFC 4.3 can only say it so
		predefined, objectType = pick.If(class.Allows("PredefinedType", "USERDEFINED"), "USERDEFINED", ""), cmp.Or(objectType, predefined)
	}
	if predefined == "USERDEFINED" && class.Is("IfcDistributionElementType") {
		objectType = cmp.Or(objectType, e.Name()) // IFC 4.3 needs some word
	}
	f.word("predefined type", predefined)
	f.text("object type", objectType)
	for _, a := range class.Attributes {
		if !slices.Contains(handledApart, a.Name) {
			if value, isSet := r.digests.fact(e.Attr(a.Name), a); isSet {
				f[cmp.Or(attributeWords[a.Name], a.Name)] = value
			}
		}
	}
	sets := e.PropertySets()
	for _, set := range r.materials[e.Index()] {
		sets = append(sets, set.PropertySet())
	}
	for _, set := range sets {
		if set.Name != ownSet {
			r.addProperties(f, set.Name, set.Properties)
		}
	}
	r.addRelationships(f, e)
	d := description{facts: f}
	switch {
	case e.Is("IfcProject"):
		r.addProject(f)
	case e.Is("IfcProduct"):
		r.addGeometry(&d, e)
	case e.Is("IfcTypeProduct"):
		for _, source := range e.Refs("RepresentationMaps") {
			if !shape.MayBeBody(source.Ref("MappedRepresentation")) {
				f.another("representation map", r.digests.entity(source))
				continue
			}
			body := r.shapes.TypeMap(e, source).Body
			d.form = append(d.form, body.Stream().Flat()...)
			r.addUndrawn(f, body)
		}
	}
	return d
}

func (r *ifcReader) addProperties(f facts, set string, all []ifc.Property) {
	for _, p := range all {
		name := set + "." + p.Name
		r.addProperties(f, name, p.Members)
		value := fact{key: p.Entity.Class(), slack: roundingSlack}
		if p.Entity.Is("IfcPropertyReferenceValue") {
			if value.text = "nothing"; r.Resolve(p.Values[0]) != nil {
				value = r.digests.entity(r.Resolve(p.Values[0]))
			}
		} else {
			value.text = spellValues(&value, p.Values)
		}
		f.another(name, value)
		f.text(name+"'s description", cmp.Or(p.Entity.Text("Specification"), p.Entity.Text("Description")))
	}
}

// spellValues returns values as text, and adds them to a fact's key and numbers.
func spellValues(f *fact, values []step.Value) string {
	parts := make([]string, len(values))
	for i, v := range values {
		x, isNumber := v.Number()
		typeName := v.TypeName()
		if n, isWhole := v.Int(); typeName == "IfcCountMeasure" && isNumber && (!isWhole || float64(n) != x) {
			typeName = "IfcReal" // IFC 4.3 counts in whole numbers
		}
		switch f.key += " " + typeName; {
		case v.Untyped().Kind() == step.KindList:
			parts[i] = "[" + spellValues(f, v.Untyped().Items()) + "]"
			continue
		case v.IsNull():
			parts[i] = "unset"
		case !isNumber:
			parts[i] = map[string]string{"T": "true", "F": "false", "U": "unknown"}[v.Text()]
			if v.Untyped().Kind() != step.KindEnum {
				parts[i] = fmt.Sprintf("%q", v.Text())
			}
		case strings.HasSuffix(typeName, "LengthMeasure") && typeName != "IfcMassPerLengthMeasure":
			parts[i], f.slack = length(x), lengthSlack
		case strings.HasSuffix(typeName, "PlaneAngleMeasure"):
			parts[i] = number(x*180/math.Pi, 6) + "°"
		default:
			parts[i] = fmt.Sprintf("%.10g", x)
		}
		if isNumber {
			f.numbers = append(f.numbers, x)
		} else {
			f.key += parts[i]
		}
	}
	return strings.Join(parts, ", ")
}

var relationshipWords = [][2]string{
	{"IfcRelDefinesByType", "type"}, {"IfcRelContainedInSpatialStructure", "container"}, {"IfcRelAssignsToGroup", "system"},
	{"IfcRelAggregates", "whole"}, {"IfcRelNests", "owner"}, {"IfcRelConnectsPortToElement", "owner"},
	{"IfcRelAssociatesMaterial", "material"}, {"IfcRelAssociatesClassification", "classification"},
}

func (r *ifcReader) addRelationships(f facts, e *ifc.Entity) {
	for _, rel := range r.memberOf[e.Index()] {
		what, parent := lookUp(relationshipWords, rel.Is, r.ClassAt(rel.Index)), r.byRecord[rel.Parent]
		switch source := r.At(rel.Parent); {
		case source == nil, rel.Is("IfcRelDefinesByProperties") && source.MemberAttribute() != "":
		case parent != nil && parent.family == "project" && (what == "container" || what == "whole" && r.byRecord[e.Index()].family == "place"):
			// A place with no other whole is the project's in any case, and a project can contain nothing.
		case parent != nil && parent.family != "material":
			f.item(what, parent)
		case schema.Latest().Entity(source.SpecificClass()) != nil:
			f.another(what, r.digests.entity(source))
		}
	}
}

func (r *ifcReader) addProject(f facts) {
	if g := r.Georeference(); g != nil {
		f.text("CRS", g.CRS)
		f.text("geodetic datum", g.GeodeticDatum)
		f.text("vertical datum", g.VerticalDatum)
		origin := xyz.Vec{X: g.Eastings, Y: g.Northings, Z: g.Height}
		f["map origin"] = fact{text: triple(origin, 4), key: "m", numbers: []float64{origin.X, origin.Y, origin.Z}, slack: lengthSlack}
		f["map rotation"] = fact{text: number(g.Rotation*180/math.Pi, 8) + "°", key: "°", numbers: []float64{g.Rotation + 10}, slack: roundingSlack}
		// Scale also converts the units, which are no difference; what is left is the map's own.
		scale := g.Scale / math.Pow10(int(math.Round(math.Log10(math.Abs(g.Scale)))))
		if feet := g.Scale / 0.3048; math.Abs(feet-1) < 0.01 {
			scale = feet
		}
		f["map scale"] = fact{text: number(scale, 9), key: "×", numbers: []float64{scale}, slack: roundingSlack}
	}
	for layer := range r.All("IfcPresentationLayerAssignment") {
		if len(layer.Refs("AssignedItems")) > 0 {
			f.word(fmt.Sprintf("layer %q", layer.Name()), " ")
		}
	}
}

func (r *ifcReader) addGeometry(d *description, e *ifc.Entity) {
	body, stated := r.shapes.Body(e), e.Ref("ObjectPlacement")
	if colour := r.shapes.MaterialColour(e); colour != nil {
		body.Colour(colour)
	}
	d.form = body.Stream().Flat()
	if frame, placed := e.Placement(); placed || stated == nil && len(d.form) > 0 {
		d.frame = &frame
	} else if stated != nil {
		d.facts["placement"] = r.digests.entity(stated)
	}
	r.addUndrawn(d.facts, body)
	for _, other := range e.Ref("Representation").Refs("Representations") {
		if !slices.ContainsFunc(body.Representations, func(own *ifc.Entity) bool { return own.Index() == other.Index() }) {
			for _, item := range other.Refs("Items") {
				facts(d.facts).another(cmp.Or(other.Text("RepresentationIdentifier"), "unnamed")+" representation", r.digests.entity(item))
			}
		}
	}
}

// addUndrawn compares the items that cannot be evaluated by their records.
func (r *ifcReader) addUndrawn(f facts, body *shape.Body) {
	for _, item := range slices.Concat(body.Items...) {
		if item.Map != nil {
			r.addUndrawn(f, item.Map.Body)
		} else if len(item.Entries) == 0 {
			f.another("undrawn shape", r.digests.entity(item.Entity))
		}
	}
}
