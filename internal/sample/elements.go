package sample

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/ifcbis/ifcbis/xyz"
)

// shorten drops the noise of arithmetic.
func shorten(x float64) float64 {
	if math.Abs(x) < 1e-12 {
		return 0
	}
	x, _ = strconv.ParseFloat(strconv.FormatFloat(x, 'g', 14, 64), 64)
	return x
}

// Element is a placed product.
type Element struct {
	Ref   Ref
	Name  string
	Frame xyz.Transform // on the site
	Ports []Ref

	placement Ref
}

func (b *Builder) release(refs []Ref) {
	b.contained = slices.DeleteFunc(b.contained, func(r Ref) bool { return slices.Contains(refs, r) })
}

// Body adds a product shape with one Body representation of a type, such as SweptSolid.
func (b *Builder) Body(kind string, items ...Ref) Ref {
	return b.Add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", b.Add("IFCSHAPEREPRESENTATION(%s,'Body','%s',%s)", b.BodyContext, kind, items))
}

// Element adds an element to the site. Kind is its predefined type, or "" for none, or else its
// ObjectType if it is not in capitals. Body is "$" for none.
func (b *Builder) Element(class, name, kind string, frame xyz.Transform, body Ref) *Element {
	e := &Element{Name: name, Frame: frame, placement: b.Add("IFCLOCALPLACEMENT(%s,%s)", b.sitePlace, b.Frame(frame))}
	objectType, predefined := "", ",."+kind+"."
	switch {
	case b.schema == "IFC2X3" || class == "IFCDISTRIBUTIONELEMENT" || class == "IFCFLOWSEGMENT":
		objectType, predefined = kind, ""
	case kind == "":
		predefined = ",$"
	case kind[len(kind)-1] > 'Z':
		objectType, predefined = kind, ",.USERDEFINED."
	}
	e.Ref = b.Root(class, name, "%s,%s,%s,$%s", Text(objectType), e.placement, body, predefined)
	b.contained = append(b.contained, e.Ref)
	return e
}

// Port gives an element a pipe port at a point of the site, facing out by IFC's convention.
func (b *Builder) Port(owner *Element, flow string, at, out xyz.Vec) Ref {
	if out = out.Unit(); flow == "SINK" {
		out = out.Scale(-1)
	}
	return b.RawPort(owner, flow, "PIPE", xyz.Frame(at, out, V(0, 0, 1).Cross(out)))
}

// RawPort gives an element a port with any frame, named after its owner and its number from 1.
func (b *Builder) RawPort(owner *Element, flow, kind string, frame xyz.Transform) Ref {
	placement := b.Add("IFCLOCALPLACEMENT(%s,%s)", owner.placement, b.Frame(owner.Frame.Relative(frame)))
	name := fmt.Sprint(owner.Name, "/", len(owner.Ports)+1)
	var port Ref
	if b.schema == "IFC2X3" {
		port = b.Root("IFCDISTRIBUTIONPORT", name, "$,%s,$,.%s.", placement, flow)
		b.Root("IFCRELCONNECTSPORTTOELEMENT", "", "%s,%s", port, owner)
	} else {
		port = b.Root("IFCDISTRIBUTIONPORT", name, "$,%s,$,.%s.,.%s.,$", placement, flow, kind)
		b.Root("IFCRELNESTS", "", "%s,(%s)", owner, port)
	}
	owner.Ports = append(owner.Ports, port)
	return port
}

// Connect joins two ports.
func (b *Builder) Connect(from, to Ref) { b.Root("IFCRELCONNECTSPORTS", "", "%s,%s,$", from, to) }

// Circle adds a circular profile of an inner diameter, which is hollow if it has a wall.
func (b *Builder) Circle(diameter, wall float64) Ref {
	if wall == 0 {
		return b.Add("IFCCIRCLEPROFILEDEF(.AREA.,$,$,%s)", Length(diameter/2))
	}
	return b.Add("IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,%s,%s)", Length(diameter/2+wall), Length(wall))
}

// Rectangle adds a rectangular profile.
func (b *Builder) Rectangle(x, y float64) Ref {
	return b.Add("IFCRECTANGLEPROFILEDEF(.AREA.,$,$,%s,%s)", Length(x), Length(y))
}

// Extrude adds the extrusion of a profile from one height to another.
func (b *Builder) Extrude(profile Ref, from, to float64) Ref {
	return b.Add("IFCEXTRUDEDAREASOLID(%s,%s,%s,%s)", profile, b.Frame(xyz.Translation(V(0, 0, from))), b.Direction(V(0, 0, 1)), Length(to-from))
}

// Run adds a straight element without ports, given the ends of its centre line.
func (b *Builder) Run(class, name, kind string, from, to xyz.Vec, profile Ref) *Element {
	along := to.Sub(from).Unit()
	return b.Element(class, name, kind, xyz.Frame(from, along, V(0, 0, 1).Cross(along)), b.Body("SweptSolid", b.Extrude(profile, 0, from.Distance(to))))
}

// Ported gives a straight element a sink at its start and a source at its end.
func (b *Builder) Ported(e *Element, to xyz.Vec) *Element {
	b.Port(e, "SINK", e.Frame.Origin, e.Frame.Z.Scale(-1))
	b.Port(e, "SOURCE", to, e.Frame.Z)
	return e
}

// Pipe adds a hollow pipe with its two ports.
func (b *Builder) Pipe(name string, from, to xyz.Vec, bore, wall float64) *Element {
	return b.Ported(b.Run("IFCPIPESEGMENT", name, "RIGIDSEGMENT", from, to, b.Circle(bore, wall)), to)
}

// BareBend adds a bend without ports, which rounds the corner between two directions of flow.
// It returns the ends of its centre line.
func (b *Builder) BareBend(name string, corner, in, out xyz.Vec, radius, bore, wall float64) (e *Element, start, end xyz.Vec) {
	in, out = in.Unit(), out.Unit()
	angle := math.Acos(in.Dot(out))
	start, end = corner.Sub(in.Scale(radius*math.Tan(angle/2))), corner.Add(out.Scale(radius*math.Tan(angle/2)))
	axis := b.Add("IFCAXIS1PLACEMENT(%s,%s)", b.Point(V(radius, 0, 0)), b.Direction(V(0, 1, 0)))
	solid := b.Add("IFCREVOLVEDAREASOLID(%s,%s,%s,%s)", b.Circle(bore, wall), b.Frame(xyz.Identity()), axis, shorten(angle))
	return b.Element("IFCPIPEFITTING", name, "BEND", xyz.Frame(start, in, out), b.Body("SweptSolid", solid)), start, end
}

// Bend is BareBend, with two ports and the standard properties.
func (b *Builder) Bend(name string, corner, in, out xyz.Vec, radius, bore, wall float64) (e *Element, start, end xyz.Vec) {
	e, start, end = b.BareBend(name, corner, in, out, radius, bore, wall)
	angle := math.Acos(in.Unit().Dot(out.Unit()))
	b.Port(e, "SINK", start, in.Scale(-1))
	b.Port(e, "SOURCE", end, out)
	b.Define(b.Set("Pset_FittingBend",
		b.Single("BendAngle", "IFCPOSITIVEPLANEANGLEMEASURE(%s)", shorten(angle)),
		b.Single("BendRadius", "IFCPOSITIVELENGTHMEASURE(%s)", Length(radius))), e.Ref)
	return e, start, end
}

// The sizes of every sample manhole.
const (
	ManholeBore = 1.2
	ManholeWall = 0.15
	ManholeBase = 0.2
	CoverSlab   = 0.15
)

// Manhole adds a base, a shaft and a cover slab, given the middle of its floor and its cover level.
func (b *Builder) Manhole(name string, floor xyz.Vec, cover float64) *Element {
	depth, outside := cover-floor.Z, ManholeBore+2*ManholeWall
	return b.Element("IFCDISTRIBUTIONCHAMBERELEMENT", name, "MANHOLE", xyz.Translation(floor), b.Body("SweptSolid",
		b.Extrude(b.Circle(outside, 0), -ManholeBase, 0),
		b.Extrude(b.Circle(ManholeBore, ManholeWall), 0, depth-CoverSlab),
		b.Extrude(b.Circle(0.6, (outside-0.6)/2), depth-CoverSlab, depth)))
}

// Outlet returns where the centre of a pipe meets a manhole's inside wall, when the pipe runs
// towards a point with its invert on the floor.
func Outlet(manhole *Element, towards xyz.Vec, bore float64) xyz.Vec {
	plan := towards.Sub(manhole.Frame.Origin)
	plan.Z = 0
	return manhole.Frame.Origin.Add(plan.Unit().Scale(ManholeBore / 2)).Add(V(0, 0, bore/2))
}

// Leave gives a chamber a port at the start of a pipe, and joins them.
func (b *Builder) Leave(chamber, pipe *Element) {
	b.Connect(b.Port(chamber, "SOURCE", pipe.Frame.Origin, pipe.Frame.Z), pipe.Ports[0])
}

// Enter gives a chamber a port at the end of a pipe, and joins them.
func (b *Builder) Enter(pipe, chamber *Element, at xyz.Vec) {
	b.Connect(pipe.Ports[1], b.Port(chamber, "SINK", at, pipe.Frame.Z.Scale(-1)))
}

// Sewer adds a pipe from one manhole to another, joined at both ends.
func (b *Builder) Sewer(name string, from, to *Element, bore, wall float64) *Element {
	end := Outlet(to, from.Frame.Origin, bore)
	pipe := b.Pipe(name, Outlet(from, to.Frame.Origin, bore), end, bore, wall)
	b.Leave(from, pipe)
	b.Enter(pipe, to, end)
	return pipe
}

// ManholeSet adds Pset_DistributionChamberElementTypeManhole with all 18 properties.
func (b *Builder) ManholeSet(depth float64, concrete, iron Ref) Ref {
	material := func(name string, material Ref) Ref {
		return b.Add("IFCPROPERTYREFERENCEVALUE('%s',$,$,%s)", name, material)
	}
	size := func(name string, metres float64) Ref {
		return b.Single(name, "IFCPOSITIVELENGTHMEASURE(%s)", Length(metres))
	}
	return b.Set("Pset_DistributionChamberElementTypeManhole",
		b.Single("InvertLevel", "IFCLENGTHMEASURE(%s)", Length(depth)), b.Single("SoffitLevel", "IFCLENGTHMEASURE(%s)", Length(CoverSlab)),
		material("WallMaterial", concrete), size("WallThickness", ManholeWall),
		material("BaseMaterial", concrete), size("BaseThickness", ManholeBase),
		b.Single("IsShallow", "IFCBOOLEAN(.F.)"), b.Single("HasSteps", "IFCBOOLEAN(.T.)"), b.Single("WithBackdrop", "IFCBOOLEAN(.F.)"),
		material("AccessCoverMaterial", iron), size("AccessLengthOrRadius", 0.6), size("AccessWidth", 0.6),
		b.Single("AccessCoverLoadRating", "IFCTEXT('D400')"),
		b.Single("IsAccessibleOnFoot", "IFCBOOLEAN(.T.)"), b.Single("IsLocked", "IFCBOOLEAN(.F.)"),
		b.Single("NumberOfCableEntries", "IFCCOUNTMEASURE(0)"), b.Single("NumberOfManholeCovers", "IFCCOUNTMEASURE(1)"),
		b.Enumerated("TypeOfShaft", "OTHER"))
}

// Refs returns the records of elements.
func Refs(elements ...*Element) []Ref {
	refs := make([]Ref, len(elements))
	for i, e := range elements {
		refs[i] = e.Ref
	}
	return refs
}
