package sample

import (
	"math"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/xyz"
)

func lengths(all ...float64) (args []any) {
	for _, x := range all {
		args = append(args, Length(x))
	}
	return args
}

func (g *gallery) sections() {
	section := func(name, format string, area, x, y float64, sizes ...float64) {
		g.show(name, "SweptSolid", g.Extrude(g.Add(format, lengths(sizes...)...), 0, 1), true, area, V(-x, -y, 0), V(x, y, 1))
	}
	section("I", "IFCISHAPEPROFILEDEF(.AREA.,$,$,%s,%s,%s,%s,%s,$,$)", 0.2+0.18+(4-math.Pi)*0.01, 0.5, 1, 1, 2, 0.1, 0.1, 0.1)
	section("asymmetric I", "IFCASYMMETRICISHAPEPROFILEDEF(.AREA.,$,$,%s,%s,%s,%s,$,%s,$,$,$,$,$,$)", 0.15+0.18, 0.5, 1, 1, 2, 0.1, 0.1, 0.5)
	section("T", "IFCTSHAPEPROFILEDEF(.AREA.,$,$,%s,%s,%s,%s,$,$,$,$,$)", 0.1+0.19, 0.5, 1, 2, 1, 0.1, 0.1)
	section("L", "IFCLSHAPEPROFILEDEF(.AREA.,$,$,%s,%s,%s,$,$,$)", 0.29, 0.5, 1, 2, 1, 0.1)
	section("U", "IFCUSHAPEPROFILEDEF(.AREA.,$,$,%s,%s,%s,%s,$,$,$)", 0.38, 0.5, 1, 2, 1, 0.1, 0.1)
	section("Z", "IFCZSHAPEPROFILEDEF(.AREA.,$,$,%s,%s,%s,%s,$,$)", 0.38, 0.95, 1, 2, 1, 0.1, 0.1)
	section("C", "IFCCSHAPEPROFILEDEF(.AREA.,$,$,%s,%s,%s,%s,$)", 0.42, 0.5, 1, 2, 1, 0.1, 0.3)
	section("trapezium", "IFCTRAPEZIUMPROFILEDEF(.AREA.,$,$,%s,%s,%s,%s)", 1.5, 1, 0.5, 2, 1, 1, 0.25)
	g.show("centre line", "SweptSolid", g.Extrude(g.Add("IFCCENTERLINEPROFILEDEF(.AREA.,$,%s,%s)", g.polyline2(0, 0, 2, 0, 2, 1), Length(0.2)), 0, 1),
		true, 0.6, V(0, -0.1, 0), V(2.1, 1, 1))
	// A parabola two wide and one high encloses 4/3.
	arch := g.Add("IFCBSPLINECURVEWITHKNOTS(2,(%s,%s,%s),.UNSPECIFIED.,.F.,.F.,(3,3),(0.,1.),.UNSPECIFIED.)", g.point2(1, 0), g.point2(0, 2), g.point2(-1, 0))
	g.show("spline", "SweptSolid", g.Extrude(g.closed(arch), 0, 3), true, 4*143.0/144, V(-1, 0, 0), V(1, 1, 3))
}

func (g *gallery) lofts() {
	up := g.Direction(V(0, 0, 1))
	g.show("tapered", "AdvancedSweptSolid", g.Add("IFCEXTRUDEDAREASOLIDTAPERED(%s,$,%s,%s,%s)", g.Circle(2, 0), up, Length(3), g.Circle(1, 0)),
		true, math.Pi*1.75, V(-1, -1, 0), V(1, 1, 3))
	g.show("tapered box", "AdvancedSweptSolid", g.Add("IFCEXTRUDEDAREASOLIDTAPERED(%s,$,%s,%s,%s)", g.Rectangle(2, 2), up, Length(3), g.Rectangle(1, 1)),
		true, 7, V(-1, -1, 0), V(1, 1, 3))
	axis := g.Add("IFCAXIS1PLACEMENT(%s,%s)", g.Point(V(3, 0, 0)), g.Direction(north))
	g.show("tapered bend", "AdvancedSweptSolid", g.Add("IFCREVOLVEDAREASOLIDTAPERED(%s,$,%s,90.,%s)", g.Rectangle(1, 2), axis, g.Rectangle(1, 1)),
		false, 1.5*1.5*math.Pi, V(-0.5, -1, 0), V(3, 1, 3.5))
	quarter := g.Add("IFCTRIMMEDCURVE(%s,(%s),(%s),.T.,.CARTESIAN.)", g.Add("IFCCIRCLE(%s,%s)", g.Frame(xyz.Identity()), Length(3)), g.Point(V(3, 0, 0)), g.Point(V(0, 3, 0)))
	// The profile's X axis follows the reference, so it stands 2 high.
	g.show("fixed reference", "AdvancedSweptSolid", g.Add("IFCFIXEDREFERENCESWEPTAREASOLID(%s,$,%s,$,$,%s)", g.Rectangle(2, 1), quarter, up),
		true, 3*math.Pi, V(0, 0, -1), V(3.5, 3.5, 1))
	corner := g.Add("IFCPOLYLINE(%s)", g.points(V(0, 0, 0), V(3, 0, 0), V(3, 4, 0)))
	g.show("surface curve", "AdvancedSweptSolid", g.Add("IFCSURFACECURVESWEPTAREASOLID(%s,$,%s,$,$,%s)", g.Rectangle(2, 1), corner, g.Add("IFCPLANE(%s)", g.Frame(xyz.Identity()))),
		false, 14, V(0, -0.5, -1), V(3.5, 4, 1))
	g.show("filleted disk", "AdvancedSweptSolid", g.Add("IFCSWEPTDISKSOLIDPOLYGONAL(%s,%s,$,$,$,%s)", corner, Length(0.2), Length(1)),
		true, math.Pi*0.04*(5+math.Pi/2), V(0, -0.2, -0.2), V(3.2, 4, 0.2))
}

func (g *gallery) booleans() {
	block := func(corner, size xyz.Vec) Ref {
		return g.Add("IFCBLOCK(%s,%s,%s,%s)", g.Frame(xyz.Translation(corner)), Length(size.X), Length(size.Y), Length(size.Z))
	}
	combine := func(operator string, first, second Ref) Ref {
		return g.Add("IFCBOOLEANRESULT(.%s.,%s,%s)", operator, first, second)
	}
	origin, cube, here := V(0, 0, 0), V(2, 2, 2), g.Frame(xyz.Identity())
	g.show("block", "CSG", g.Add("IFCCSGSOLID(%s)", block(origin, cube)), true, 8, origin, cube)
	g.show("cylinder", "CSG", g.Add("IFCRIGHTCIRCULARCYLINDER(%s,%s,%s)", here, Length(2), Length(1)), true, 2*math.Pi, V(-1, -1, 0), V(1, 1, 2))
	g.show("cone", "CSG", g.Add("IFCRIGHTCIRCULARCONE(%s,%s,%s)", here, Length(3), Length(1)), true, math.Pi, V(-1, -1, 0), V(1, 1, 3))
	g.show("sphere", "CSG", g.Add("IFCSPHERE(%s,%s)", here, Length(1)), true, 0, V(-1, -1, -1), V(1, 1, 1))
	g.show("pyramid", "CSG", g.Add("IFCRECTANGULARPYRAMID(%s,%s,%s,%s)", here, Length(2), Length(2), Length(3)), false, 4, V(-1, -1, 0), V(1, 1, 3))
	g.show("bored out", "CSG", combine("DIFFERENCE", g.Extrude(g.Circle(2, 0), 0, 3), g.Extrude(g.Circle(1, 0), 1, 4)), true, 2.5*math.Pi, V(-1, -1, 0), V(1, 1, 3))
	g.show("notched", "CSG", combine("DIFFERENCE", block(origin, cube), block(V(1, 1, 0), V(1, 2, 1))), false, 7, origin, cube)
	g.show("union", "CSG", combine("UNION", block(origin, cube), block(V(1, 1, 0), cube)), false, 14, origin, V(3, 3, 2))
	g.show("intersection", "CSG", combine("INTERSECTION", block(origin, cube), g.Extrude(g.Circle(2, 0), 0, 5)), false, math.Pi/2, origin, V(1, 1, 2))
	slope := g.Add("IFCPLANE(%s)", g.Frame(xyz.Frame(V(1, 1, 1), V(-1, 0, 2).Unit(), north)))
	g.show("clipped", "Clipping", g.Add("IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,%s,%s)", block(origin, cube), g.Add("IFCHALFSPACESOLID(%s,.F.)", slope)),
		false, 4, origin, V(2, 2, 1.5))
	bounded := g.Add("IFCPOLYGONALBOUNDEDHALFSPACE(%s,.F.,%s,%s)", slope, here, g.polyline2(-1, -1, 3, -1, 3, 1, -1, 1, -1, -1))
	g.show("clipped in part", "Clipping", g.Add("IFCBOOLEANCLIPPINGRESULT(.DIFFERENCE.,%s,%s)", block(origin, cube), bounded), false, 6, origin, cube)

	wall := g.show("opened", "SweptSolid", g.Extrude(g.Rectangle(4, 0.5), 0, 3), false, 6-math.Pi/8, V(-2, -0.25, 0), V(2, 0.25, 3))
	hole := g.Run("IFCOPENINGELEMENT", "hole", "OPENING", wall.Frame.Point(V(0, -1, 1)), wall.Frame.Point(V(0, 1, 1)), g.Circle(1, 0))
	g.release([]Ref{hole.Ref})
	g.Root("IFCRELVOIDSELEMENT", "", "%s,%s", wall, hole)
}

// ring adds an edge that is a whole circle, and returns it with its one vertex.
func (g *gallery) ring(frame xyz.Transform, radius float64) (edge, vertex Ref) {
	vertex = g.Add("IFCVERTEXPOINT(%s)", g.Point(frame.Point(V(radius, 0, 0))))
	return g.Add("IFCEDGECURVE(%s,%s,%s,.T.)", vertex, vertex, g.Add("IFCCIRCLE(%s,%s)", g.Frame(frame), Length(radius))), vertex
}

// face takes loops of edges; an edge that starts with '-' is used backwards.
func (g *gallery) face(surface Ref, sameSense string, loops ...[]Ref) Ref {
	var bounds []Ref
	for _, loop := range loops {
		loop = slices.Clone(loop)
		for i, edge := range loop {
			ref, isBackwards := strings.CutPrefix(string(edge), "-")
			loop[i] = g.Add("IFCORIENTEDEDGE(*,*,%s,.%s.)", ref, pick.If(isBackwards, "F", "T"))
		}
		bounds = append(bounds, g.Add("IFCFACEBOUND(%s,.T.)", g.Add("IFCEDGELOOP(%s)", loop)))
	}
	return g.Add("IFCADVANCEDFACE(%s,%s,.%s.)", bounds, surface, sameSense)
}

func (g *gallery) breps() {
	brep := func(name string, volume float64, low, high xyz.Vec, faces ...Ref) {
		g.show(name, "AdvancedBrep", g.Add("IFCADVANCEDBREP(%s)", g.Add("IFCCLOSEDSHELL(%s)", faces)), false, volume, low, high)
	}
	plane := func(frame xyz.Transform) Ref { return g.Add("IFCPLANE(%s)", g.Frame(frame)) }
	ground, top := xyz.Identity(), xyz.Translation(V(0, 0, 2))
	lower, from := g.ring(ground, 1)
	upper, to := g.ring(top, 1)
	base, lid := func() Ref { return g.face(plane(ground), "F", []Ref{"-" + lower}) }, func() Ref { return g.face(plane(top), "T", []Ref{upper}) }
	cylinder := g.Add("IFCCYLINDRICALSURFACE(%s,%s)", g.Frame(ground), Length(1))
	seam := g.Add("IFCEDGECURVE(%s,%s,%s,.T.)", from, to, g.Add("IFCPOLYLINE(%s)", g.points(V(1, 0, 0), V(1, 0, 2))))
	brep("drum", 2*math.Pi, V(-1, -1, 0), V(1, 1, 2), base(), lid(), g.face(cylinder, "T", []Ref{lower}, []Ref{"-" + upper}))
	brep("drum with a seam", 2*math.Pi, V(-1, -1, 0), V(1, 1, 2), base(), lid(), g.face(cylinder, "T", []Ref{lower, seam, "-" + upper, "-" + seam}))
	brep("dome", 2*math.Pi/3, V(-1, -1, 0), V(1, 1, 1), base(), g.face(g.Add("IFCSPHERICALSURFACE(%s,%s)", g.Frame(ground), Length(1)), "T", []Ref{lower}))

	start, end := xyz.Frame(V(2, 0, 0), north, east), xyz.Frame(V(0, 2, 0), west, north)
	inlet, _ := g.ring(start, 0.5)
	outlet, _ := g.ring(end, 0.5)
	brep("elbow", math.Pi*0.25*math.Pi, V(0, 0, -0.5), V(2.5, 2.5, 0.5), g.face(plane(start), "F", []Ref{"-" + inlet}), g.face(plane(end), "T", []Ref{outlet}),
		g.face(g.Add("IFCTOROIDALSURFACE(%s,%s,%s)", g.Frame(ground), Length(2), Length(0.5)), "T", []Ref{inlet}, []Ref{"-" + outlet}))

	// A square sheet whose middle control point is 4 up rises to 1.
	var rows []any
	for i := range 3 {
		rows = append(rows, g.points(V(float64(i), 0, 0), V(float64(i), 1, float64(4*(i%2))), V(float64(i), 2, 0)))
	}
	sheet := g.Add("IFCBSPLINESURFACEWITHKNOTS(2,2,(%s,%s,%s),.UNSPECIFIED.,.F.,.F.,.F.,(3,3),(3,3),(0.,1.),(0.,1.),.UNSPECIFIED.)", rows...)
	var vertices, edges []Ref
	for _, p := range g.points(V(0, 0, 0), V(2, 0, 0), V(2, 2, 0), V(0, 2, 0)) {
		vertices = append(vertices, g.Add("IFCVERTEXPOINT(%s)", p))
	}
	for i, vertex := range vertices {
		edges = append(edges, g.Add("IFCEDGE(%s,%s)", vertex, vertices[(i+1)%4]))
	}
	brep("pillow", 16.0/9, V(0, 0, 0), V(2, 2, 1), g.face(sheet, "T", edges), g.face(plane(ground), "F", []Ref{"-" + edges[3], "-" + edges[2], "-" + edges[1], "-" + edges[0]}))
}

// alignments uses a straight of 2 m eastwards and a quarter circle of radius 2 m to the left, rising 1 in 10.
func (g *gallery) alignments() {
	line := g.Add("IFCLINE(%s,%s)", g.point2(0, 0), g.Add("IFCVECTOR(%s,%s)", g.Add("IFCDIRECTION((1.,0.))"), 1.0))
	segment := func(x, y float64, heading string, length float64, parent Ref) Ref {
		at := g.Add("IFCAXIS2PLACEMENT2D(%s,%s)", g.point2(x, y), g.Add("IFCDIRECTION((%s))", heading))
		return g.Add("IFCCURVESEGMENT(.CONTINUOUS.,%s,IFCLENGTHMEASURE(0.),IFCLENGTHMEASURE(%s),%s)", at, Length(length), parent)
	}
	plan := g.Add("IFCCOMPOSITECURVE((%s,%s),.F.)", segment(0, 0, "1.,0.", 2, line), segment(2, 0, "1.,0.", math.Pi, g.Add("IFCCIRCLE(%s,%s)", g.flat(5, 5), Length(2))))
	curve := g.Add("IFCGRADIENTCURVE((%s),.F.,%s,$)", segment(0, 1, "1.,0.1", 10, line), plan)
	total := 2 + math.Pi
	at := func(distance, lateral float64) Ref {
		return g.Add("IFCAXIS2PLACEMENTLINEAR(%s,$,$)", g.Add("IFCPOINTBYDISTANCEEXPRESSION(IFCLENGTHMEASURE(%s),%s,$,$,%s)", Length(distance), Length(lateral), curve))
	}
	g.show("along an alignment", "AdvancedSweptSolid",
		g.Add("IFCSECTIONEDSOLIDHORIZONTAL(%s,(%s,%s),(%s,%s))", curve, g.Rectangle(1, 0.5), g.Rectangle(1, 0.5), at(0, 0), at(total, 0)),
		false, total/2, V(0, -0.5, 0.75), V(4.5, 2, 1.25+total/10))

	// Half a metre left of the end is (3.5, 2), where the curve heads north.
	g.expected["on an alignment"] = Figure{0, xyz.Box{Low: V(3.4, 1.9, 0.9+total/10), High: V(3.6, 2.1, 1.1+total/10)}, true}
	g.Root("IFCBUILDINGELEMENTPROXY", "on an alignment", "$,%s,%s,$,$", g.Add("IFCLINEARPLACEMENT($,%s,$)", at(total, 0.5)),
		g.Body("CSG", g.Add("IFCSPHERE(%s,%s)", g.Frame(xyz.Identity()), Length(0.1))))
}
