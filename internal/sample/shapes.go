package sample

import (
	"fmt"
	"math"
	"strings"

	"github.com/ifcbis/ifcbis/xyz"
)

// Figure is what arithmetic says of a shape. A surface has no volume.
type Figure struct {
	Volume float64
	Box    xyz.Box
	// Solid is set if BIS can hold the shape as true solids.
	Solid bool
}

// Gallery is a file with one element for each kind of shape, named after it.
type Gallery struct {
	File     []byte
	Expected map[string]Figure
}

type gallery struct {
	*Builder
	expected map[string]Figure
}

// Shapes returns the gallery, with its angles in degrees.
func Shapes(unit string) Gallery {
	g := &gallery{expected: map[string]Figure{}, Builder: New("Shapes", Options{Unit: unit, Units: func(b *Builder) []Ref {
		radian := b.Add("IFCSIUNIT(*,.PLANEANGLEUNIT.,$,.RADIAN.)")
		return []Ref{b.Add("IFCCONVERSIONBASEDUNIT(%s,.PLANEANGLEUNIT.,'degree',%s)",
			b.Add("IFCDIMENSIONALEXPONENTS(0,0,0,0,0,0,0)"), b.Add("IFCMEASUREWITHUNIT(IFCPLANEANGLEMEASURE(%s),%s)", math.Pi/180, radian))}
	}})}
	g.extrusions()
	g.sweeps()
	g.meshes()
	g.mappedItems()
	g.sections()
	g.lofts()
	g.booleans()
	g.breps()
	g.alignments()
	return Gallery{g.Bytes(), g.expected}
}

// show adds an element 10 m on from the last. The box is given in its own frame.
func (g *gallery) show(name, kind string, item Ref, solid bool, volume float64, low, high xyz.Vec) *Element {
	at := V(10*float64(len(g.expected)), 0, 0)
	g.expected[name] = Figure{volume, xyz.Box{Low: low.Add(at), High: high.Add(at)}, solid}
	return g.Element("IFCBUILDINGELEMENTPROXY", name, "", xyz.Translation(at), g.Body(kind, item))
}

func (g *gallery) point2(x, y float64) Ref {
	return g.Add("IFCCARTESIANPOINT((%s,%s))", Length(x), Length(y))
}

func (g *gallery) flat(x, y float64) Ref { return g.Add("IFCAXIS2PLACEMENT2D(%s,$)", g.point2(x, y)) }

// polyline2 takes x, y pairs.
func (g *gallery) polyline2(xy ...float64) Ref {
	var points []Ref
	for i := 0; i < len(xy); i += 2 {
		points = append(points, g.point2(xy[i], xy[i+1]))
	}
	return g.Add("IFCPOLYLINE(%s)", points)
}

func (g *gallery) points(all ...xyz.Vec) (refs []Ref) {
	for _, p := range all {
		refs = append(refs, g.Point(p))
	}
	return refs
}

func (g *gallery) pointList(all ...xyz.Vec) Ref {
	var spelt []string
	for _, p := range all {
		spelt = append(spelt, g.spell(p))
	}
	return g.Add("IFCCARTESIANPOINTLIST3D((%s),$)", strings.Join(spelt, ","))
}

func (g *gallery) closed(curve Ref) Ref {
	return g.Add("IFCARBITRARYCLOSEDPROFILEDEF(.AREA.,$,%s)", curve)
}

func (g *gallery) segment(sameSense string, curve Ref) Ref {
	return g.Add("IFCCOMPOSITECURVESEGMENT(.CONTINUOUS.,.%s.,%s)", sameSense, curve)
}

func (g *gallery) extrusions() {
	prism := func(name string, profile Ref, area, x0, y0, x1, y1 float64) {
		g.show(name, "SweptSolid", g.Extrude(profile, 0, 2), true, 2*area, V(x0, y0, 0), V(x1, y1, 2))
	}
	prism("circle", g.Circle(1, 0), math.Pi/4, -0.5, -0.5, 0.5, 0.5)
	prism("hollow circle", g.Circle(0.8, 0.1), math.Pi*0.09, -0.5, -0.5, 0.5, 0.5)
	turned := g.Add("IFCAXIS2PLACEMENT2D(%s,%s)", g.point2(1, 0), g.Add("IFCDIRECTION((0.,1.))"))
	prism("placed rectangle", g.Add("IFCRECTANGLEPROFILEDEF(.AREA.,'Slab',%s,%s,%s)", turned, Length(2), Length(1)), 2, 0.5, -1, 1.5, 1)
	prism("hollow rectangle", g.Add("IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,%s,%s,%s,$,%s)", Length(2), Length(1), Length(0.1), Length(0.2)),
		2-1.8*0.8-(4-math.Pi)*0.04, -1, -0.5, 1, 0.5)
	prism("ellipse", g.Add("IFCELLIPSEPROFILEDEF(.AREA.,$,$,%s,%s)", Length(1), Length(0.5)), math.Pi/2, -1, -0.5, 1, 0.5)
	prism("clockwise L", g.closed(g.polyline2(0, 0, 0, 2, 1, 2, 1, 1, 2, 1, 2, 0, 0, 0)), 3, 0, 0, 2, 2)
	prism("with voids", g.Add("IFCARBITRARYPROFILEDEFWITHVOIDS(.AREA.,$,%s,(%s,%s))", g.polyline2(0, 0, 4, 0, 4, 2, 0, 2, 0, 0),
		g.Add("IFCCIRCLE(%s,%s)", g.flat(1, 1), Length(0.5)), g.polyline2(2.5, 0.5, 3.5, 0.5, 3.5, 1.5, 2.5, 0.5)), 8-math.Pi/4-0.5, 0, 0, 4, 2)
	arcs := g.Add("IFCINDEXEDPOLYCURVE(%s,(IFCARCINDEX((1,2,3)),IFCARCINDEX((3,4,1))),$)", g.Add("IFCCARTESIANPOINTLIST2D(((%s,0.),(0.,%s),(%s,0.),(0.,%s)),$)",
		Length(0.5), Length(0.5), Length(-0.5), Length(-0.5)))
	prism("circle of arcs", g.closed(arcs), math.Pi/4, -0.5, -0.5, 0.5, 0.5)
	half := g.Add("IFCTRIMMEDCURVE(%s,(IFCPARAMETERVALUE(0.)),(IFCPARAMETERVALUE(180.)),.F.,.PARAMETER.)", g.Add("IFCCIRCLE(%s,%s)", g.flat(0, 0), Length(1)))
	prism("channel", g.closed(g.Add("IFCCOMPOSITECURVE((%s,%s),.F.)", g.segment("T", half), g.segment("F", g.polyline2(1, 0, -1, 0)))), math.Pi/2, -1, -1, 1, 0)
	g.show("slanted", "SweptSolid", g.Add("IFCEXTRUDEDAREASOLID(%s,$,%s,%s)", g.Circle(1, 0), g.Direction(V(0.6, 0, -0.8)), Length(5)),
		true, math.Pi, V(-0.5, -0.5, -4), V(3.5, 0.5, 0))
}

func (g *gallery) sweeps() {
	sin, cos := math.Sincos(25 * math.Pi / 180)
	axis := g.Add("IFCAXIS1PLACEMENT(%s,%s)", g.Point(V(3, 0, 0)), g.Direction(V(0, 1, 0)))
	g.show("25 degrees revolved", "SweptSolid", g.Add("IFCREVOLVEDAREASOLID(%s,$,%s,25.)", g.Rectangle(2, 1), axis),
		true, 2*3*25*math.Pi/180, V(-1, -0.5, 0), V(3-2*cos, 0.5, 4*sin))
	disk := func(name string, path Ref, params string, solid bool, length float64, low, high xyz.Vec) {
		item := g.Add("IFCSWEPTDISKSOLID(%s,%s,%s,%s)", path, Length(0.2), Length(0.1), params)
		g.show(name, "AdvancedSweptSolid", item, solid, math.Pi*0.03*length, low, high)
	}
	corner := func() Ref { return g.Add("IFCPOLYLINE(%s)", g.points(V(0, 0, 0), V(3, 0, 0), V(3, 4, 0))) }
	disk("mitred disk", corner(), "$,$", false, 7, V(0, -0.2, -0.2), V(3.2, 4, 0.2))
	disk("trimmed disk", corner(), "1.25,2.", true, 3, V(2.8, 1, -0.2), V(3.2, 4, 0.2))
	smooth := g.Add("IFCINDEXEDPOLYCURVE(%s,(IFCLINEINDEX((1,2)),IFCARCINDEX((2,3,4))),$)",
		g.pointList(V(0, 0, 0), V(2, 0, 0), V(2.6, 0, 0.2), V(3, 0, 1)))
	disk("smooth disk", smooth, "$,$", true, 2+math.Pi/2, V(0, -0.2, -0.2), V(3.2, 0.2, 1))
}

// The unit cube, with its faces anticlockwise from outside.
var (
	cubeCorners = []xyz.Vec{V(0, 0, 0), V(1, 0, 0), V(1, 1, 0), V(0, 1, 0), V(0, 0, 1), V(1, 0, 1), V(1, 1, 1), V(0, 1, 1)}
	cubeFaces   = [][4]int{{1, 4, 3, 2}, {5, 6, 7, 8}, {1, 2, 6, 5}, {2, 3, 7, 6}, {3, 4, 8, 7}, {4, 1, 5, 8}}
)

func (g *gallery) cubeShell(class string) Ref {
	points := g.points(cubeCorners...)
	var faces []Ref
	for i, f := range cubeFaces {
		loop, sense := []Ref{points[f[0]-1], points[f[1]-1], points[f[2]-1], points[f[3]-1]}, "T"
		if i%2 == 1 {
			loop[1], loop[3], sense = loop[3], loop[1], "F"
		}
		faces = append(faces, g.Add("IFCFACE((%s))", g.Add("IFCFACEOUTERBOUND(%s,.%s.)", g.Add("IFCPOLYLOOP(%s)", loop), sense)))
	}
	return g.Add("%s(%s)", class, faces)
}

func (g *gallery) meshes() {
	origin, one := V(0, 0, 0), V(1, 1, 1)
	g.show("faceted brep", "Brep", g.Add("IFCFACETEDBREP(%s)", g.cubeShell("IFCCLOSEDSHELL")), false, 1, origin, one)
	g.show("shell model", "SurfaceModel", g.Add("IFCSHELLBASEDSURFACEMODEL((%s))", g.cubeShell("IFCOPENSHELL")), false, 1, origin, one)
	g.show("triangles", "Tessellation", g.Add("IFCTRIANGULATEDFACESET(%s,$,.T.,((1,3,2),(1,2,4),(2,3,4),(3,1,4)),(2,3,4,5))",
		g.pointList(V(9, 9, 9), origin, V(1, 0, 0), V(0, 1, 0), V(0, 0, 1))), false, 1.0/6, origin, one)

	// A 3 × 3 × 1 block with a square hole through it.
	var corners []xyz.Vec
	var faces []Ref
	for _, c := range cubeCorners {
		corners = append(corners, V(3*c.X, 3*c.Y, c.Z))
	}
	for _, c := range cubeCorners {
		corners = append(corners, V(1+c.X, 1+c.Y, c.Z))
	}
	for i, f := range cubeFaces {
		outer, inner := fmt.Sprintf("(%d,%d,%d,%d)", f[0], f[1], f[2], f[3]), fmt.Sprintf("(%d,%d,%d,%d)", f[3]+8, f[2]+8, f[1]+8, f[0]+8)
		if i < 2 {
			faces = append(faces, g.Add("IFCINDEXEDPOLYGONALFACEWITHVOIDS(%s,(%s))", outer, inner))
		} else {
			faces = append(faces, g.Add("IFCINDEXEDPOLYGONALFACE(%s)", outer), g.Add("IFCINDEXEDPOLYGONALFACE(%s)", inner))
		}
	}
	g.show("polygons with holes", "Tessellation", g.Add("IFCPOLYGONALFACESET(%s,.T.,%s,$)", g.pointList(corners...), faces), false, 8, origin, V(3, 3, 1))
}

func (g *gallery) mappedItems() {
	wedge := g.Extrude(g.closed(g.polyline2(0, 0, 2, 0, 0, 1, 0, 0)), 0, 1)
	style := g.Add("IFCSURFACESTYLE('Orange',.BOTH.,(%s))", g.Add("IFCSURFACESTYLESHADING(%s,0.25)", g.Add("IFCCOLOURRGB($,1.,0.5,0.)")))
	g.Add("IFCSTYLEDITEM(%s,(%s),$)", wedge, style)
	mapOf := func(origin xyz.Vec, kind string, item Ref) Ref {
		return g.Add("IFCREPRESENTATIONMAP(%s,%s)", g.Frame(xyz.Translation(origin)), g.Add("IFCSHAPEREPRESENTATION(%s,'Body','%s',(%s))", g.BodyContext, kind, item))
	}
	source := mapOf(V(0, 0, 1), "SweptSolid", wedge)
	use := func(source Ref, operator string, args ...any) Ref {
		return g.Add("IFCMAPPEDITEM(%s,%s)", source, g.Add("IFCCARTESIANTRANSFORMATIONOPERATOR3D"+operator, args...))
	}
	show := func(name string, item Ref, volume float64, low, high xyz.Vec) {
		g.show(name, "MappedRepresentation", item, true, volume, low, high)
	}
	origin := g.Point(V(0, 0, 0))
	show("mapped", use(source, "($,$,%s,$,$)", origin), 1, V(0, 0, 1), V(2, 1, 2))
	show("mapped, turned and scaled", use(source, "(%s,%s,%s,2.,$)", g.Direction(north), g.Direction(west), g.Point(V(1, 0, 0))), 8, V(-1, 0, 2), V(1, 4, 4))
	show("mirrored", use(source, "(%s,%s,%s,$,$)", g.Direction(west), g.Direction(north), origin), 1, V(-2, 0, 1), V(0, 1, 2))
	show("stretched", use(source, "NONUNIFORM($,$,%s,1.,$,2.,3.)", origin), 6, V(0, 0, 3), V(2, 2, 6))
	nested := mapOf(V(0, 0, 0), "MappedRepresentation", use(source, "($,$,%s,$,$)", g.Point(V(0, 1, 0))))
	show("nested", use(nested, "($,$,%s,$,$)", g.Point(V(1, 0, 0))), 1, V(1, 1, 1), V(3, 2, 2))
}
