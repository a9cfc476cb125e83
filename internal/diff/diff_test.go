package diff

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/xyz"
)

var v = sample.V

// design is a small model, with a field for each thing that diff compares.
type design struct {
	options                                  sample.Options
	class, kind, name, typeName, material    string
	code, flow, crs                          string
	bore, wall, length, silt, eastings, blue float64
	at, along                                xyz.Vec
	inBuilding, inSystem, joined, hasSecond  bool
	asDisk                                   bool
	axisEnd                                  float64
}

func standard() design {
	return design{
		class: "IFCPIPESEGMENT", kind: "CULVERT", name: "P-12", typeName: "A", material: "Clay", code: "10", flow: "SOURCE", crs: "EPSG:25832",
		bore: 0.32, wall: 0.04, length: 5, silt: 0.01, eastings: 500000, blue: 1, along: v(1, 0, 0), inSystem: true, joined: true, hasSecond: true, axisEnd: 5,
	}
}

func (d design) model(t *testing.T) *ifc.Model {
	t.Helper()
	b := sample.New("Project", d.options)
	b.Add("IFCMAPCONVERSION(%s,%s,%s,0.,0.,$,$,$)", b.Context, b.Add("IFCPROJECTEDCRS('%s',$,$,$,$,$,%s)", d.crs, b.Add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")), d.eastings)
	line := func(end float64) sample.Ref {
		return b.Add("IFCPOLYLINE((%s,%s))", b.Point(v(0, 0, 0)), b.Point(v(0, 0, end)))
	}
	solid := b.Extrude(b.Circle(d.bore, d.wall), 0, d.length)
	if d.asDisk {
		solid = b.Add("IFCSWEPTDISKSOLID(%s,%s,%s,$,$)", line(d.length), sample.Length(d.bore/2+d.wall), sample.Length(d.bore/2))
	}
	b.Add("IFCSTYLEDITEM(%s,(%s),$)", solid, b.Add("IFCSURFACESTYLE($,.BOTH.,(%s))", b.Add("IFCSURFACESTYLESHADING(%s,$)", b.Add("IFCCOLOURRGB($,0.,0.,%s)", d.blue))))
	pipe := b.Element(d.class, "P-12", d.kind, xyz.Frame(d.at, d.along, v(0, 0, 1)), b.Add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s,%s))",
		b.Add("IFCSHAPEREPRESENTATION(%s,'Body','SweptSolid',(%s))", b.BodyContext, solid),
		b.Add("IFCSHAPEREPRESENTATION(%s,'Axis','Curve3D',(%s))", b.Context, line(d.axisEnd))))
	manhole := b.Manhole("M", v(6, 0, 0), 2)
	from, to := b.RawPort(pipe, d.flow, "PIPE", xyz.Translation(v(5, 0, 0))), b.Port(manhole, "SINK", v(5, 0, 0), v(-1, 0, 0))
	if d.joined {
		b.Connect(from, to)
	}
	for _, name := range []string{"A", "B"} {
		b.Type("IFCPIPESEGMENTTYPE", name, "NOTDEFINED", nil, map[bool][]sample.Ref{true: {pipe.Ref}}[name == d.typeName]...)
	}
	for _, name := range []string{"Clay", "PVC"} {
		b.Material(name, "", map[bool][]sample.Ref{true: {pipe.Ref}}[name == d.material]...)
	}
	b.Root("IFCRELASSOCIATESCLASSIFICATION", "", "(%s),%s", pipe, b.Add("IFCCLASSIFICATIONREFERENCE($,'%s',$,$,$,$)", d.code))
	b.Define(b.Set("Survey", b.Single("Silt", "IFCLENGTHMEASURE(%s)", sample.Length(d.silt))), pipe.Ref)
	if building := b.Root("IFCBUILDING", "Hall", "$,$,$,$,$,$,$,$"); d.inBuilding {
		b.Contain(building, pipe.Ref)
	}
	b.System("Storm", "STORMWATER", map[bool][]sample.Ref{true: {pipe.Ref}}[d.inSystem]...)
	if d.hasSecond {
		b.Manhole("M2", v(20, 0, 0), 2)
	}
	m, err := ifc.Read("t.ifc", []byte(strings.Replace(string(b.Bytes()), "'P-12'", "'"+d.name+"'", 1)))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func expectLines(t *testing.T, found []Difference, want ...string) {
	t.Helper()
	var got []string
	for _, d := range found {
		got = append(got, d.String())
	}
	if !slices.EqualFunc(got, want, strings.HasPrefix) {
		t.Errorf("(-want +got):\n%s", cmp.Diff(want, got))
	}
}

var usual = Options{Tolerance: DefaultTolerance, Match: ByGUID}

func TestEachChangeIsReportedAlone(t *testing.T) {
	for want, change := range map[string]func(*design){
		`Pipe "P-12": class IfcPipeSegment → IfcDuctSegment`:                       func(d *design) { d.class, d.kind = "IFCDUCTSEGMENT", "RIGIDSEGMENT" },
		`Pipe "P-12": predefined type RIGIDSEGMENT → GUTTER`:                       func(d *design) { d.kind = "GUTTER" },
		`Pipe "P-12": name "P-12" → "P-13"`:                                        func(d *design) { d.name = "P-13" },
		`Pipe "P-12": position (0, 0, 0) → (0, 0, 0.002), moved 2 mm`:              func(d *design) { d.at.Z = 0.002 },
		`Pipe "P-12": orientation X (0, 0, 1) Z (1, 0, 0) → X (0, 0, 1) Z (0, 1, `: func(d *design) { d.along = v(0, 1, 0) },
		`Pipe "P-12": wall thickness 40 mm → 20 mm`:                                func(d *design) { d.bore, d.wall = 0.36, 0.02 },
		`Pipe "P-12": bore 320 mm → 321 mm`:                                        func(d *design) { d.bore = 0.321 },
		`Pipe "P-12": length 5 m → 5.5 m`:                                          func(d *design) { d.length = 5.5 },
		`Pipe "P-12": shape 0.4 × 0.4 × 5 m at (0, 0, 2.5), 0.2255 m³ → 0.4 × `:    func(d *design) { d.bore, d.wall = 0.4, 0 },
		`Pipe "P-12": colour #0000ff → #000000`:                                    func(d *design) { d.blue = 0 },
		`Pipe "P-12": Axis representation IfcPolyline [`:                           func(d *design) { d.axisEnd = 4 },
		`Pipe "P-12": Survey.Silt 10 mm → 25 mm`:                                   func(d *design) { d.silt = 0.025 },
		`Pipe "P-12": type Type "A" → Type "B"`:                                    func(d *design) { d.typeName = "B" },
		`Pipe "P-12": material "Clay" → "PVC"`:                                     func(d *design) { d.material = "PVC" },
		`Pipe "P-12": classification "10" → "20"`:                                  func(d *design) { d.code = "20" },
		`Pipe "P-12": container Site "Site" → Building "Hall"`:                     func(d *design) { d.inBuilding = true },
		`Pipe "P-12": system removed System "Storm"`:                               func(d *design) { d.inSystem = false },
		`Port "P-12/1": flow direction SOURCE → SINK`:                              func(d *design) { d.flow = "SINK" },
		`Port "P-12/1": connection removed to Port "M/1"`:                          func(d *design) { d.joined = false },
		`Project "Project": CRS "EPSG:25832" → "EPSG:25833"`:                       func(d *design) { d.crs = "EPSG:25833" },
		`Project "Project": map origin (500000, 0, 0) → (500000.01, 0, 0)`:         func(d *design) { d.eastings += 0.01 },
		`Chamber "M2": removed`:                                                    func(d *design) { d.hasSecond = false },
	} {
		t.Run(want, func(t *testing.T) {
			before := standard()
			before.kind = "RIGIDSEGMENT"
			after := before
			change(&after)
			expectLines(t, IFC(before.model(t), after.model(t), usual), want)
		})
	}
}

func TestSpellingIsNoDifference(t *testing.T) {
	for name, change := range map[string]func(*design){
		"millimetres": func(d *design) { d.options.Unit = "mm" }, "feet": func(d *design) { d.options.Unit = "ft" },
		"IFC4": func(d *design) { d.options.Schema = "IFC4" }, "swept disk": func(d *design) { d.asDisk = true },
		"within the tolerance": func(d *design) { d.at.X, d.silt = 5e-5, 0.01005 },
	} {
		t.Run(name, func(t *testing.T) {
			after := standard()
			change(&after)
			expectLines(t, IFC(standard().model(t), after.model(t), usual))
		})
	}
}

func TestMatchingWithoutGlobalIDs(t *testing.T) {
	renewed := func(d design) *ifc.Model {
		var lines []string
		m := d.model(t)
		for i := range m.File().Len() {
			lines = append(lines, strings.Replace(m.File().Source(i), "('"+m.At(i).GlobalID()+"',", "('"+sample.GlobalID(m.At(i).GlobalID())+"',", 1))
		}
		slices.Reverse(lines)
		m, err := ifc.Read("t.ifc", []byte("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4X3_ADD2'));ENDSEC;DATA;"+strings.Join(lines, "\n")+"ENDSEC;END-ISO-10303-21;"))
		if err != nil {
			t.Fatal(err)
		}
		return m
	}
	if found := IFC(standard().model(t), renewed(standard()), usual); len(found) < 10 {
		t.Errorf("by GlobalId everything is new, but got %v", found)
	}
	moved, renamed := standard(), standard()
	moved.at.Z, renamed.name = 1, "P-13"
	expectLines(t, IFC(standard().model(t), renewed(moved), Options{DefaultTolerance, ByName}), `Pipe "P-12": position`)
	expectLines(t, IFC(standard().model(t), renewed(renamed), Options{DefaultTolerance, ByPosition}), `Pipe "P-12": name`)
}
