// Package sample writes our own IFC models, for the example, the tests and the benchmarks.
// It shares no code with the exporter, so that it can judge it.
package sample

import (
	"crypto/sha256"
	"fmt"
	"strings"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// Ref is a record, as "#12".
type Ref string

// Length is a length in metres, to be written in the file's unit.
type Length float64

// Text is written as a STEP string.
type Text string

// Options says what kind of file to write. The zero Options gives IFC 4.3 in metres.
type Options struct {
	Schema string
	Unit   string // "mm" or "ft"
	// Site is the site's frame in the world; the builder's coordinates are the site's.
	Site *xyz.Transform
	// Units adds records to the unit assignment.
	Units func(b *Builder) []Ref
}

// Builder collects the records of one file.
type Builder struct {
	Project, Context, BodyContext, Site Ref

	schema    string
	metres    float64 // in one unit of the file
	text      strings.Builder
	records   int
	guids     int
	sitePlace Ref
	contained []Ref
}

// V returns a vector.
func V(x, y, z float64) xyz.Vec { return xyz.Vec{X: x, Y: y, Z: z} }

// New starts a file with a project and a site.
func New(name string, o Options) *Builder {
	b := &Builder{schema: o.Schema, metres: map[string]float64{"": 1, "mm": 0.001, "ft": 0.3048}[o.Unit]}
	if b.schema == "" {
		b.schema = "IFC4X3_ADD2"
	}
	length := b.Add("IFCSIUNIT(*,.LENGTHUNIT.,%s,.METRE.)", pick.If(o.Unit == "mm", ".MILLI.", "$"))
	if o.Unit == "ft" {
		length = b.Add("IFCCONVERSIONBASEDUNIT(%s,.LENGTHUNIT.,'foot',%s)",
			b.Add("IFCDIMENSIONALEXPONENTS(1,0,0,0,0,0,0)"), b.Add("IFCMEASUREWITHUNIT(IFCLENGTHMEASURE(0.3048),%s)", length))
	}
	units := []Ref{length}
	if o.Units != nil {
		units = append(units, o.Units(b)...)
	}
	units = append(units, b.Add("IFCSIUNIT(*,.AREAUNIT.,$,.SQUARE_METRE.)"), b.Add("IFCSIUNIT(*,.VOLUMEUNIT.,$,.CUBIC_METRE.)"))
	if !strings.Contains(b.text.String(), ".PLANEANGLEUNIT.") {
		units = append(units, b.Add("IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)"))
	}
	b.Context = b.Add("IFCGEOMETRICREPRESENTATIONCONTEXT($,'Model',3,1.E-05,%s,$)", b.Frame(xyz.Identity()))
	b.BodyContext = b.Add("IFCGEOMETRICREPRESENTATIONSUBCONTEXT('Body','Model',*,*,*,*,%s,$,.MODEL_VIEW.,$)", b.Context)
	b.Project = b.Root("IFCPROJECT", name, "$,$,$,(%s),%s", b.Context, b.Add("IFCUNITASSIGNMENT(%s)", units))
	site := xyz.Identity()
	if o.Site != nil {
		site = *o.Site
	}
	b.sitePlace = b.Add("IFCLOCALPLACEMENT($,%s)", b.Frame(site))
	b.Site = b.Root("IFCSITE", "Site", "$,%s,$,$,.ELEMENT.,$,$,$,$,$", b.sitePlace)
	b.Aggregate(b.Project, b.Site)
	return b
}

func (b *Builder) spell(arg any) string {
	switch v := arg.(type) {
	case Length:
		return step.Real(shorten(float64(v) / b.metres)).String()
	case float64:
		return step.Real(v).String()
	case Text:
		if v == "" {
			return "$"
		}
		return step.String(string(v)).String()
	case xyz.Vec:
		return fmt.Sprintf("(%s,%s,%s)", b.spell(Length(v.X)), b.spell(Length(v.Y)), b.spell(Length(v.Z)))
	case *Element:
		return string(v.Ref)
	case []Ref:
		parts := make([]string, len(v))
		for i, ref := range v {
			parts[i] = string(ref)
		}
		return "(" + strings.Join(parts, ",") + ")"
	}
	return fmt.Sprint(arg)
}

// Format fills the %s verbs of a format, spelling each argument by its type.
func (b *Builder) Format(format string, args ...any) string {
	pieces := strings.Split(format, "%s")
	var out strings.Builder
	for i, arg := range args {
		out.WriteString(pieces[i] + b.spell(arg))
	}
	return out.String() + pieces[len(args)]
}

// Add adds a record, given as for [Builder.Format].
func (b *Builder) Add(format string, args ...any) Ref {
	b.records++
	ref := Ref(fmt.Sprint("#", b.records))
	b.text.WriteString(string(ref) + "=" + b.Format(format, args...) + ";\n")
	return ref
}

// GlobalID returns the GlobalId that the builder gives to the object of a name.
func GlobalID(name string) string {
	sum := sha256.Sum256([]byte(name))
	return ifc.FormatGlobalID([16]byte(sum[:16]))
}

// Root adds an object; rest is its attributes after Description. Names must differ.
func (b *Builder) Root(class, name, rest string, args ...any) Ref {
	identity := name
	if b.guids++; name == "" || class == "IFCPROPERTYSET" || class == "IFCELEMENTQUANTITY" {
		identity = fmt.Sprint(class, b.guids)
	}
	return b.Add("%s('%s',$,%s,$,%s)", class, GlobalID(identity), Text(name), b.Format(rest, args...))
}

// Point adds a point.
func (b *Builder) Point(p xyz.Vec) Ref { return b.Add("IFCCARTESIANPOINT(%s)", p) }

// Direction adds a direction.
func (b *Builder) Direction(d xyz.Vec) Ref {
	return b.Add("IFCDIRECTION((%s,%s,%s))", shorten(d.X), shorten(d.Y), shorten(d.Z))
}

// Frame adds an IfcAxis2Placement3D.
func (b *Builder) Frame(t xyz.Transform) Ref {
	if t.Z == V(0, 0, 1) && t.X == V(1, 0, 0) {
		return b.Add("IFCAXIS2PLACEMENT3D(%s,$,$)", b.Point(t.Origin))
	}
	return b.Add("IFCAXIS2PLACEMENT3D(%s,%s,%s)", b.Point(t.Origin), b.Direction(t.Z), b.Direction(t.X))
}

// Aggregate makes parts of a whole, in place of their being contained in the site.
func (b *Builder) Aggregate(whole Ref, parts ...Ref) {
	b.Root("IFCRELAGGREGATES", "", "%s,%s", whole, parts)
	b.release(parts)
}

// Contain puts elements into another container than the site.
func (b *Builder) Contain(container Ref, elements ...Ref) {
	b.Root("IFCRELCONTAINEDINSPATIALSTRUCTURE", "", "%s,%s", elements, container)
	b.release(elements)
}

// Group assigns members to a group.
func (b *Builder) Group(group Ref, members ...Ref) {
	b.Root("IFCRELASSIGNSTOGROUP", "", "%s,$,%s", members, group)
}

// System adds a distribution system of a predefined type.
func (b *Builder) System(name, kind string, members ...Ref) Ref {
	system := b.Root("IFCDISTRIBUTIONSYSTEM", name, "$,$,.%s.", kind)
	if members != nil {
		b.Group(system, members...)
	}
	return system
}

// Type adds a type object of a class such as IFCPIPESEGMENTTYPE.
func (b *Builder) Type(class, name, predefined string, sets []Ref, occurrences ...Ref) Ref {
	own := b.spell(sets)
	if sets == nil {
		own = "$"
	}
	t := b.Root(class, name, "$,%s,$,$,$,.%s.", own, predefined)
	if occurrences != nil {
		b.Root("IFCRELDEFINESBYTYPE", "", "%s,%s", occurrences, t)
	}
	return t
}

// Single adds a single-valued property; value is such as "IFCLABEL('x')".
func (b *Builder) Single(name, value string, args ...any) Ref {
	return b.Add("IFCPROPERTYSINGLEVALUE(%s,$,%s,$)", Text(name), b.Format(value, args...))
}

// Enumerated adds an enumerated property.
func (b *Builder) Enumerated(name, value string) Ref {
	return b.Add("IFCPROPERTYENUMERATEDVALUE(%s,$,(IFCLABEL(%s)),$)", Text(name), Text(value))
}

// Set adds a property set.
func (b *Builder) Set(name string, properties ...Ref) Ref {
	return b.Root("IFCPROPERTYSET", name, "%s", properties)
}

// Define gives a set to objects.
func (b *Builder) Define(set Ref, objects ...Ref) {
	b.Root("IFCRELDEFINESBYPROPERTIES", "", "%s,%s", objects, set)
}

// Material adds a material, and gives it to objects.
func (b *Builder) Material(name, category string, objects ...Ref) Ref {
	material := b.Add("IFCMATERIAL(%s,$,%s)", Text(name), Text(category))
	if objects != nil {
		b.Root("IFCRELASSOCIATESMATERIAL", "", "%s,%s", objects, material)
	}
	return material
}

// Bytes finishes the file.
func (b *Builder) Bytes() []byte {
	if len(b.contained) > 0 {
		b.Root("IFCRELCONTAINEDINSPATIALSTRUCTURE", "", "%s,%s", b.contained, b.Site)
		b.contained = nil
	}
	return fmt.Appendf(nil, `ISO-10303-21;
HEADER;
FILE_DESCRIPTION(('ViewDefinition [NotAssigned]'),'2;1');
FILE_NAME('','2026-01-01T00:00:00',(''),(''),'ifcbis','ifcbis samples','');
FILE_SCHEMA(('%s'));
ENDSEC;
DATA;
%sENDSEC;
END-ISO-10303-21;
`, b.schema, b.text.String())
}
