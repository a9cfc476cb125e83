package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/xyz"
)

// BIS compares two iModels. What an import worked out counts only where both have it, and the
// bookkeeping of the IfcBis schema not at all.
func BIS(a, b *bismap.Model, o Options) []Difference { return compare(readBIS(a), readBIS(b), o) }

const sourceAspect = "IfcBis:IfcSource"

type bisReader struct {
	*bismap.Model
	byID       map[bismap.ID]*item
	links      map[bismap.ID][]bismap.Link
	inferences inference.Reader
}

// isCompared is false for what only organises or serves other elements; it is compared through them.
func (r *bisReader) isCompared(e *bismap.Element) bool {
	return !slices.ContainsFunc([]string{
		"BisCore:InformationPartitionElement", "BisCore:Category", "BisCore:SubCategory", "BisCore:Subject", "BisCore:GeometryPart",
		"ClassificationSystems:ClassificationTable",
	}, func(class string) bool { return r.Is(e, class) })
}

var bisFamilies = [][2]string{
	{"IfcBis:Project", "project"}, {"DistributionSystems:DistributionPort", "port"}, {"BisCore:TypeDefinitionElement", "type"},
	{"BisCore:GroupInformationElement", "group"}, {"SpatialComposition:ISpatialOrganizer", "place"}, {"BisCore:GeometricElement", "element"},
}

func readBIS(m *bismap.Model) *snapshot {
	r := &bisReader{m, map[bismap.ID]*item{}, map[bismap.ID][]bismap.Link{}, inference.Reader{}}
	s := new(snapshot)
	for _, e := range m.Elements {
		if !r.isCompared(e) {
			continue
		}
		_, noun, _ := strings.Cut(e.Class, ":")
		it := &item{
			noun: noun, name: cmp.Or(e.Label, e.Code.Value), isOptional: r.inferences.Of(e).Has(inference.OfElement),
			family:   lookUp(bisFamilies, func(class string) bool { return m.Is(e, class) }, "other"),
			describe: func() description { return r.describe(e) },
		}
		if e.GUID != uuid.Nil {
			it.guid = ifc.FormatGlobalID(e.GUID)
		}
		if e.Placement != nil && it.family != "place" {
			centre := e.WorldBox().Centre()
			it.position = &centre
		}
		s.items, r.byID[e.ID] = append(s.items, it), it
	}
	for _, e := range m.Elements {
		if it := r.byID[e.ID]; it != nil && it.family == "port" {
			it.owner = r.byID[e.Parent.ID]
		}
	}
	for _, link := range m.Links {
		from, to := r.byID[link.Source], r.byID[link.Target]
		switch {
		case from == nil || to == nil:
		case m.Catalogue.Is(link.Class, "DistributionSystems:PortConnectsToPorts"):
			f := facts{}
			r.addValues(f, "", link.Properties)
			s.joints = append(s.joints, joint{[2]*item{from, to}, f, r.inferences.Of(m.Element(link.Source)).Get(inference.OfLink).Value == to.guid})
		case r.isContainment(link) || strings.Contains(r.linkName(link), "Groups"):
			r.links[link.Target] = append(r.links[link.Target], link) // said of the member, as for IFC
		default:
			r.links[link.Source] = append(r.links[link.Source], link)
		}
	}
	return s
}

func (r *bisReader) isContainment(link bismap.Link) bool {
	return r.Catalogue.Is(link.Class, "SpatialComposition:SpatialOrganizerHoldsSpatialElements")
}

// linkName names a link after its most general class, since IFC does not tell subclasses apart.
func (r *bisReader) linkName(link bismap.Link) string {
	lineage := r.Catalogue.Lineage(link.Class)
	name := link.Class
	if len(lineage) >= 2 && !strings.Contains(name, "Composes") {
		name = lineage[len(lineage)-2]
	}
	_, name, _ = strings.Cut(name, ":")
	return name
}

func (r *bisReader) describe(e *bismap.Element) description {
	f := facts{}
	f.word("class", e.Class)
	f.text("name", e.Label)
	f.text("code", e.Code.Value)
	if category := r.Element(e.Category); category != nil {
		f.text("category", category.Code.Value)
	}
	if partition := r.Element(e.Model); r.Is(partition, "BisCore:InformationPartitionElement") && e.Parent.ID == 0 {
		f.text("model", partition.Code.Value)
	}
	f.item("parent", r.byID[e.Parent.ID])
	if t := r.Element(e.Type.ID); t != nil && r.inferences.Of(t).Has(inference.OfElement) {
		// Its identity comes from its values, so those are what is compared.
		f["type's class"] = fact{text: t.Class, isOptional: true}
		r.addValues(f, "type's ", t.Properties)
	} else {
		f.item("type", r.byID[e.Type.ID])
	}
	if e.Class != "IfcBis:Project" {
		r.addValues(f, "", e.Properties)
	}
	for _, of := range [...][2]string{{inference.OfInvert, "InvertElevation"}, {inference.OfMaterial, "PhysicalMaterial"}} {
		if value, ok := f[of[1]]; ok && r.inferences.Of(e).Has(of[0]) {
			value.isOptional = true
			f[of[1]] = value
		}
	}
	r.addAspects(f, e)
	r.addLinks(f, e)
	d := description{facts: f}
	if e.Placement != nil {
		frame := e.Placement.Transform()
		d.frame = &frame
	}
	for _, entry := range e.Geometry.Flat() {
		if entry.Shape.Bounds().IsEmpty() {
			f.another("unread shape", fact{text: fmt.Sprint(entry.Shape)})
			continue
		}
		entry.Colour = cmp.Or(entry.Colour, r.CategoryColour(e.Category))
		d.form = append(d.form, entry)
	}
	return d
}

func (r *bisReader) addAspects(f facts, e *bismap.Element) {
	for _, a := range e.Aspects {
		_, name, _ := strings.Cut(a.Class, ":")
		switch p := a.Properties; {
		case a.Class == "IfcBis:Property":
			f.another(p.Text("SetName")+p.Text("Within")+"."+p.Text("Name"), fact{text: p.Text("Value"), key: p.Text("DataType") + " " + p.Text("Value")})
		case a.Class == sourceAspect:
			for _, name := range [...]string{"IfcClass", "PredefinedType", "ObjectType", "Description", "Tag"} {
				if value := p.Text(name); value != "" {
					f[name] = fact{text: value, isOptional: name != "Description" && name != "Tag"}
				}
			}
		case p.Text("Kind") != "IfcGlobalId":
			r.addValues(f, name+".", slices.DeleteFunc(slices.Clone(p), func(q bismap.Property) bool { return q.Name == "SetGlobalId" || q.Name == "Moved" }))
		}
	}
}

func (r *bisReader) addLinks(f facts, e *bismap.Element) {
	for _, link := range r.links[e.ID] {
		name, other := r.linkName(link), link.Target
		if other == e.ID {
			other = link.Source
		}
		for _, p := range link.Properties {
			name += fmt.Sprintf(" (%s %v)", p.Name, p.Value)
		}
		isOptional := r.isContainment(link) && r.inferences.Of(e).Has(inference.OfContainer) ||
			link.Properties.Get("PortCount") != nil && r.inferences.Of(e).Has(inference.OfPortTypes) || strings.Contains(name, "Composes") && r.inferences.Of(e).Has(inference.OfStack)
		f[name] = fact{items: append(f[name].items, r.byID[other]), isOptional: isOptional}
	}
}

// isLengthName picks the properties of the domain schemas that are lengths.
func isLengthName(name string) bool {
	return slices.ContainsFunc([]string{"Diameter", "Dimension", "Thickness", "Elevation", "Level", "Radius", "Length", "Width", "Depth"},
		func(ending string) bool { return strings.HasSuffix(name, ending) })
}

func (r *bisReader) addValues(f facts, prefix string, all bismap.Properties) {
	for _, p := range all {
		switch v := p.Value.(type) {
		case bismap.Properties:
			r.addValues(f, prefix+p.Name+".", v)
		case bismap.Ref:
			if target := r.Element(v.ID); target != nil && r.inferences.Of(target).Has(inference.OfElement) {
				f.word(prefix+p.Name, target.Class)
			} else {
				f.item(prefix+p.Name, r.byID[v.ID])
			}
		case float64:
			value := fact{text: fmt.Sprintf("%.10g", v), key: "number", numbers: []float64{v}, slack: roundingSlack}
			if isLengthName(p.Name) {
				value.text, value.slack = length(v), lengthSlack
			}
			f.another(prefix+p.Name, value)
		case xyz.Vec:
			f.another(prefix+p.Name, fact{text: triple(v, 6), key: "point", numbers: []float64{v.X, v.Y, v.Z}, slack: lengthSlack})
		default:
			f.another(prefix+p.Name, fact{text: fmt.Sprint(v)})
		}
	}
}
