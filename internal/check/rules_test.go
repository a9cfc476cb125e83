package check

import (
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/ids"
	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/mapping"
	"github.com/ifcbis/ifcbis/xyz"
)

type builder = sample.Builder

var (
	v       = sample.V
	example = string(sample.Example(sample.Options{}))
)

// fixture makes a file that keeps a rule, or breaks it on one element.
type fixture struct {
	on   string // that element's name
	open func(t *testing.T, isBad bool) *files.Input
	says string // a part of the message
}

func (f fixture) saying(text string) fixture { f.says = text; return f }

func read(t *testing.T, text string) *files.Input {
	t.Helper()
	m, err := ifc.Read("t.ifc", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return &files.Input{Path: "t.ifc", Format: files.IFC, IFC: m}
}

// edited breaks the example by replacing the first match of a pattern.
func edited(on, pattern, replacement string) fixture {
	return fixture{on: on, open: func(t *testing.T, isBad bool) *files.Input {
		t.Helper()
		re := regexp.MustCompile(pattern)
		at := re.FindStringSubmatchIndex(example)
		if at == nil {
			t.Fatalf("the example has no %s", pattern)
		}
		if !isBad {
			return read(t, example)
		}
		return read(t, example[:at[0]]+string(re.ExpandString(nil, replacement, example, at))+example[at[1]:])
	}}
}

// built makes a small file from one of two values.
func built[T any](on string, good, bad T, build func(b *builder, value T)) fixture {
	return builtIn("", on, good, bad, build)
}

func builtIn[T any](schema, on string, good, bad T, build func(b *builder, value T)) fixture {
	return fixture{on: on, open: func(t *testing.T, isBad bool) *files.Input {
		t.Helper()
		b := sample.New("p", sample.Options{Schema: schema})
		build(b, map[bool]T{false: good, true: bad}[isBad])
		return read(t, string(b.Bytes()))
	}}
}

// inBIS breaks the example's iModel.
func inBIS(on string, change func(m *bismap.Model, e *bismap.Element)) fixture {
	return fixture{on: on, open: func(t *testing.T, isBad bool) *files.Input {
		t.Helper()
		m, _ := mapping.ToBIS(read(t, example).IFC, mapping.Options{})
		if isBad {
			change(m, m.Elements[slices.IndexFunc(m.Elements, func(e *bismap.Element) bool { return e.Label == on })])
		}
		return &files.Input{Path: "t.bim", Format: files.BIM, BIS: m}
	}}
}

func thing(b *builder, class, name string) *sample.Element {
	return b.Element(class, name, "", xyz.Identity(), "$")
}

// through is a 300 mm pipe "in" that enters the manhole "M" at a level, and "out" that leaves its floor at 10.
func through(b *builder, invert, cover, outBore float64) *sample.Element {
	m, end := b.Manhole("M", v(0, 0, 10), cover), v(-0.6, 0, invert+0.15)
	b.Enter(b.Pipe("in", end.Add(v(-20, 0, 0.2)), end, 0.3, 0.03), m, end)
	b.Leave(m, b.Pipe("out", v(0.6, 0, 10+outBore/2), v(20, 0, 9.8+outBore/2), outBore, 0.03))
	return m
}

func falling(b *builder, fall float64) {
	b.System("s", "SEWAGE", b.Pipe("P", v(0, 0, 10), v(20, 0, 10-fall), 0.3, 0.03).Ref)
}

func pair(b *builder, gap, bore float64) (a, z *sample.Element) {
	a, z = b.Pipe("a", v(0, 0, 0), v(5, 0, 0), 0.3, 0.03), b.Pipe("z", v(5+gap, 0, 0), v(9, 0, 0), bore, 0.03)
	b.Connect(a.Ports[1], z.Ports[0])
	return a, z
}

func solid(bad string) fixture {
	return built("P", tube, bad, func(b *builder, item string) {
		item = strings.NewReplacer("CIRCLE", string(b.Circle(0.3, 0)), "HAIR", string(b.Circle(0, 0)), "UP", string(b.Direction(v(0, 0, 1)))).Replace(item)
		b.Element("IFCPIPESEGMENT", "P", "", xyz.Identity(), b.Body("SweptSolid", b.Add("%s", item)))
	})
}

const (
	tube     = "IFCEXTRUDEDAREASOLID(CIRCLE,$,UP,2.)"
	firstRef = `(IFCPIPESEGMENT\('.{22}',\$,'P1',\$,\$,)#\d+`
	endOfP1  = `(IFCPIPESEGMENT\('.{22}',\$,'P1'.*),\$\);`
	dataEnd  = `ENDSEC;\nEND-`
	someGUID = `'0000000000000000000001'`
)

func appended(on, records string) fixture {
	return edited(on, dataEnd, strings.ReplaceAll(records, "$", "$$")+"\n$0")
}

var fixtures = map[string]fixture{
	"file-encoding":  edited("", `^`, "\uFEFF"),
	"bad-header":     edited("", `,'2;1'\)`, ")"),
	"bad-record":     edited("", `'P1'`, "'P1' 5"),
	"duplicate-id":   appended("", "#5=IFCCARTESIANPOINT((1.,0.,0.));"),
	"missing-ref":    edited("P1", firstRef, "$1#99999"),
	"empty-value":    edited("", `\(0\.,0\.,0\.\)`, "(0.,0.,)"),
	"malformed-real": edited("", `1\.E-05`, "1E-05"),
	"bad-escape":     edited("", `'P1'`, `'P\1'`),
	"raw-text":       edited("", `'P1'`, "'Pü'"),
	"keyword-case":   edited("P1", `IFCPIPESEGMENT\(`, "IfcPipeSegment("),
	"unread-section": edited("", `DATA;`, "ANCHOR;\nENDSEC;\nDATA;"),
	"trailing-text":  edited("", `END-ISO-10303-21;`, "$0 more"),

	"schema-variant":     edited("", `IFC4X3_ADD2`, "IFC4X3_RC3"),
	"unknown-class":      appended("", "#99999=IFCTEAPOT();"),
	"abstract-class":     appended("x", "#99999=IFCELEMENT("+someGUID+",$,'x',$,$,$,$,$);"),
	"attribute-count":    edited("P1", endOfP1, "$1);"),
	"attribute-type":     edited("P1", firstRef, "$1#5").saying("an IfcCartesianPoint, not to an IfcObjectPlacement"),
	"enumeration":        edited("P1", endOfP1, "$1,.BENDY.);"),
	"required-attribute": edited("P1", `IFCPIPESEGMENT\('.{22}'`, "IFCPIPESEGMENT($$"),
	"derived-attribute":  edited("P1", endOfP1, "$1,*);"),
	"aggregate-bounds":   edited("", `\(0\.,0\.,0\.\)`, "(0.,0.,0.,0.)").saying("has 4 members, not 1 to 3"),
	"value-range":        edited("WallThickness", `('WallThickness',\$,\w+\()`, "${1}-"),
	"inverse-cardinality": built("P", 1, 2, func(b *builder, containers int) {
		pipe := thing(b, "IFCPIPESEGMENT", "P")
		for range containers {
			b.Contain(b.Site, pipe.Ref)
		}
	}),
	"uniqueness":        edited("x", `(?s)(IFCPIPESEGMENT\(('.{22}').*)ENDSEC;`, "$1#99999=IFCGROUP($2,$$,'x',$$,$$);\nENDSEC;"),
	"user-defined-name": edited("Outfall", `'Headwall'`, "$$"),
	"type-class": built("P", "IFCPIPESEGMENTTYPE", "IFCVALVETYPE", func(b *builder, class string) {
		b.Type(class, "t", "NOTDEFINED", nil, thing(b, "IFCPIPESEGMENT", "P").Ref)
	}),
	"name-required":   edited("", `'Concrete DN300'`, "$$"),
	"repeated-name":   edited("Pset_DistributionChamberElementTypeManhole", `'SoffitLevel'`, "'InvertLevel'"),
	"shape-placement": edited("P1", firstRef, "$1$$"),
	"relationship-ends": built("", 1, 0, func(b *builder, part int) {
		both := sample.Refs(thing(b, "IFCWALL", "a"), thing(b, "IFCWALL", "b"))
		b.Aggregate(both[0], both[part])
	}),

	"identical-coordinate-operations": appended("", "#99999=IFCGEOMETRICREPRESENTATIONCONTEXT($,'Plan',2,$,#6,$);"),
	"facility-crs": built("B", "IFCPROJECTEDCRS('EPSG:27700',$,$,$,$,$,$)", "IFCDIRECTION((1.,0.))", func(b *builder, record string) {
		b.Add("%s", record)
		b.Root("IFCBUILDING", "B", "$,$,$,$,$,$,$,$")
	}),
	"epsg-code":           edited("EPSG:99", `EPSG:25832`, "EPSG:99"),
	"crs-scale":           edited("", `EPSG:25832`, "EPSG:2277").saying("3.280833333 map units"),
	"crs-well-known-text": edited("UTM32", `EPSG:25832`, "UTM32"),
	"rigid-operation-units": built("", "IFCLENGTHMEASURE", "IFCREAL", func(b *builder, measure string) {
		b.Add("IFCRIGIDOPERATION(%s,$,%s(1.),IFCLENGTHMEASURE(1.),$)", b.Context, measure)
	}),
	"official-schema": edited("", `IFC4X3_ADD2`, "IFC4X3"),
	"deprecated":      built("P", "IFCPIPESEGMENT", "IFCFLOWSEGMENT", func(b *builder, class string) { thing(b, class, "P") }),
	"conversion-based-unit": {on: "foot", open: func(t *testing.T, isBad bool) *files.Input {
		t.Helper()
		return read(t, strings.Replace(string(sample.Example(sample.Options{Unit: "ft"})), "(0.3048)", map[bool]string{false: "(0.3048)", true: "(0.305)"}[isBad], 1))
	}},
	"project-declaration": built("P", 1, 0, func(b *builder, i int) {
		b.Root("IFCRELDECLARES", "", "%s,(%s)", b.Project, []sample.Ref{thing(b, "IFCPIPESEGMENT", "P").Ref, b.Root("IFCGROUP", "g", "$")}[i])
	}),
	"global-id":   edited("P1", `(IFCPIPESEGMENT\(').`, "${1}4"),
	"one-project": appended("x", "#99999=IFCPROJECT("+someGUID+",$,'x',$,$,$,$,$,$);"),
	"group-cycle": built("a", 2, 0, func(b *builder, last int) {
		groups := []sample.Ref{b.Root("IFCGROUP", "a", "$"), b.Root("IFCGROUP", "b", "$"), b.Root("IFCGROUP", "c", "$")}
		b.Group(groups[0], groups[1])
		b.Group(groups[1], groups[last])
	}),
	"part-placement": builtIn("IFC4", "part", true, false, func(b *builder, isRelative bool) {
		place := b.Add("IFCLOCALPLACEMENT($,%s)", b.Frame(xyz.Identity()))
		own := b.Add("IFCLOCALPLACEMENT(%s,%s)", map[bool]sample.Ref{true: place, false: "$"}[isRelative], b.Frame(xyz.Identity()))
		b.Aggregate(b.Root("IFCWALL", "whole", "$,%s,$,$,$", place), b.Root("IFCWALL", "part", "$,%s,$,$,$", own))
	}),
	"predefined-type":   edited("P1", endOfP1, "$1,.CULVERT.);"),
	"spatial-breakdown": built("S", "IFCSPACE", "IFCBUILDINGSTOREY", func(b *builder, class string) { b.Aggregate(b.Site, b.Root(class, "S", "$,$,$,$,$,$")) }),
	"contained-part": built("part", 0, 1, func(b *builder, contained int) {
		part := thing(b, "IFCWALL", "part")
		b.Aggregate(thing(b, "IFCWALL", "whole").Ref, part.Ref)
		b.Contain(b.Site, sample.Refs(thing(b, "IFCWALL", "other"), part)[:1+contained]...)
	}),
	"spatial-containment":   appended("x", "#99999=IFCWALL("+someGUID+",$,'x',$,$,$,$,$,$);"),
	"standard-property-set": edited("Pset_DistributionChamberElementTypeManhole", `IFCTEXT\('D400'\)`, "IFCINTEGER(400)"),
	"custom-set-name":       edited("PSET_Mine", `Pset_PipeSegmentTypeCommon`, "PSET_Mine"),
	"standard-quantity-set": built("P", "IFCPIPESEGMENT", "IFCWALL", func(b *builder, class string) { b.Define(quantities(b, 2), thing(b, class, "P").Ref) }),

	"ids": edited("S1", `'D400'`, "'A15'").saying(`AccessCoverLoadRating is "A15"`),

	"open-end": built("P", 0.0, 3.0, func(b *builder, away float64) {
		b.Manhole("M", v(0, 0, 10), 12)
		b.Manhole("N", v(20, away, 9.8), 12)
		b.Pipe("P", v(0, 0, 10.15), v(20, 0, 10), 0.3, 0.03)
	}).saying("(20.000, 0.000, 10.000)"),
	"isolated-chamber": built("M", 0.0, 3.0, func(b *builder, away float64) {
		b.Manhole("M", v(0, away, 10), 12)
		b.Pipe("P", v(0, 0, 10.15), v(20, 0, 10), 0.3, 0.03)
	}),
	"disconnected-part": built("a", "SEWAGE", "", func(b *builder, kind string) {
		through(b, 10, 12, 0.3)
		if a, _ := pair(b, 0, 0.3); kind != "" {
			b.System("own", kind, a.Ref)
		}
	}),
	"over-connected-port": built("a", 0, 1, func(b *builder, port int) {
		a, _ := pair(b, 0, 0.3)
		b.Connect(a.Ports[port], b.Pipe("c", v(5, 0, 0), v(5, 4, 0), 0.3, 0.03).Ports[0])
	}),
	"self-connection": built("a", false, true, func(b *builder, isOwn bool) {
		a, z := pair(b, 0, 0.3)
		b.Connect(a.Ports[0], map[bool]sample.Ref{false: z.Ports[1], true: b.Port(a, "SOURCE", v(1, 0, 0), v(0, 1, 0))}[isOwn])
	}),
	"port-count": built("a", 0, 1, func(b *builder, more int) {
		a, _ := pair(b, 0, 0.3)
		for range more {
			b.Port(a, "SINK", v(2, 0, 0), v(0, 1, 0))
		}
	}),
	"stray-port": built("M", 2.7, 2.8, func(b *builder, x float64) { b.Port(b.Manhole("M", v(0, 0, 10), 12), "SINK", v(x, 0, 10), v(1, 0, 0)) }),
	"double-georeference": edited("S1", `(?s)(#\d+=IFCLOCALPLACEMENT\(\$,)#\d+(.*)ENDSEC;`,
		"$1#99998$2#99998=IFCAXIS2PLACEMENT3D(#99999,$$,$$);#99999=IFCCARTESIANPOINT((512400.,5403200.,0.));ENDSEC;"),
	"north-conflict": edited("", `(?s)(1\.E-05,#6,)\$(.*)ENDSEC;`, "$1#99999$2#99999=IFCDIRECTION((1.,1.));ENDSEC;").saying("45.0°"),
	"conflicting-property": built("P", 1, 2, func(b *builder, second int) {
		pipe := thing(b, "IFCPIPESEGMENT", "P")
		b.Define(b.Set("Mine", b.Single("N", "IFCINTEGER(1)")), pipe.Ref)
		b.Define(b.Set("Mine", b.Single("N", "IFCINTEGER(%s)", second)), pipe.Ref)
	}),
	"gravity-loop": built("back", 0, 1, func(b *builder, rings int) {
		m, n := b.Manhole("M", v(0, 0, 10), 12), b.Manhole("N", v(20, 0, 9.8), 12)
		b.Sewer("there", m, n, 0.3, 0.03)
		b.Sewer("back", n, []*sample.Element{b.Manhole("O", v(20, 20, 9.6), 12), m}[rings], 0.3, 0.03)
	}),
	"duplicate-element": built("N", 0.01, 0.0, func(b *builder, x float64) { b.Manhole("M", v(0, 0, 10), 12); b.Manhole("N", v(x, 0, 10), 12) }),
	"flow-conflict": built("a", 0, 1, func(b *builder, port int) {
		b.Connect(b.Pipe("a", v(0, 0, 0), v(5, 0, 0), 0.3, 0.03).Ports[1], b.Pipe("z", v(5, 0, 0), v(9, 0, 0), 0.3, 0.03).Ports[port])
	}).saying("both ports are sources"),
	"port-gap":      built("a", 0.019, 0.021, func(b *builder, gap float64) { pair(b, gap, 0.3) }),
	"size-mismatch": built("a", 0.303, 0.375, func(b *builder, bore float64) { pair(b, 0, bore) }).saying("Ø 300 mm meets Ø 375 mm"),
	"shape-mismatch": built("a", "IFCCIRCLEHOLLOWPROFILEDEF(.AREA.,$,$,0.18,0.03)", "IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,0.4,0.4,0.05,$,$)", func(b *builder, profile string) {
		z := b.Ported(b.Run("IFCPIPESEGMENT", "z", "", v(5, 0, 0), v(9, 0, 0), b.Add("%s", profile)), v(9, 0, 0))
		b.Connect(b.Pipe("a", v(0, 0, 0), v(5, 0, 0), 0.3, 0.03).Ports[1], z.Ports[0])
	}),
	"end-style-mismatch": built("a", "FLANGED", "WELDED", func(b *builder, style string) {
		a, z := pair(b, 0, 0.3)
		b.Define(b.Set("Pset_DistributionPortTypePipe", b.Enumerated("ConnectionType", "FLANGED")), a.Ports[1])
		b.Define(b.Set("Pset_DistributionPortTypePipe", b.Enumerated("ConnectionType", style)), z.Ports[0])
	}),
	"system-mismatch": built("a", "RAINWATER", "SEWAGE", func(b *builder, kind string) {
		a, z := pair(b, 0, 0.3)
		b.System("one", "STORMWATER", a.Ref)
		b.System("two", kind, z.Ref)
	}),
	"adverse-slope":      built("P", -0.004, -0.2, falling).saying("rises 0.200 m over 20.00 m"),
	"too-flat":           built("P", 0.02, 0.019, falling),
	"too-steep":          built("P", 3.0, 3.1, falling).saying("15.5%"),
	"narrowing":          built("out", 0.3, 0.225, func(b *builder, bore float64) { through(b, 10, 12, bore) }),
	"outlet-above-inlet": built("M", 9.997, 9.9, func(b *builder, invert float64) { through(b, invert, 12, 0.3) }).saying("0.100 m below"),
	"pipe-below-floor":   built("M", 9.997, 9.9, func(b *builder, invert float64) { through(b, invert, 12, 0.3) }).saying("0.100 m below"),
	"pipe-above-cover":   built("M", 11.7, 11.8, func(b *builder, invert float64) { through(b, invert, 12, 0.3) }).saying("0.100 m above"),
	"low-cover":          built("M", 10.94, 10.83, func(b *builder, cover float64) { through(b, 10, cover, 0.3) }).saying("0.500 m of cover"),
	"drop-without-backdrop": built("M", "T", "F", func(b *builder, has string) {
		b.Define(b.Set("Pset_DistributionChamberElementTypeManhole", b.Single("WithBackdrop", "IFCBOOLEAN(.%s.)", has)), through(b, 11, 13, 0.3).Ref)
	}).saying("drops 1.000 m"),
	"zero-length":  solid("IFCEXTRUDEDAREASOLID(CIRCLE,$,UP,0.)"),
	"zero-bore":    solid("IFCEXTRUDEDAREASOLID(HAIR,$,UP,2.)"),
	"stated-level": edited("S1", `IFCLENGTHMEASURE\(1\.8\)`, "IFCLENGTHMEASURE(48600.)").saying("millimetres taken for metres"),
	"stated-length": built("P", 20.0, 65.617, func(b *builder, length float64) {
		b.Define(quantities(b, length), b.Pipe("P", v(0, 0, 0), v(20, 0, 0), 0.3, 0.03).Ref)
	}).saying("feet taken for metres"),
	"stated-size": edited("P1", `('InnerDiameter',\$,\w+)\(0\.3\)`, "$1(300.)").saying("millimetres taken for metres"),

	"no-elements": built("", 1, 0, func(b *builder, n int) {
		for range n {
			thing(b, "IFCWALL", "w")
		}
	}),
	"missing-unit": edited("", `\(#1,#2`, "(#2"),
	"bad-unit": {on: "foot", open: func(t *testing.T, isBad bool) *files.Input {
		t.Helper()
		return read(t, strings.Replace(string(sample.Example(sample.Options{Unit: "ft"})), "(0.3048)", map[bool]string{false: "(0.3048)", true: "(1.)"}[isBad], 1))
	}},
	"placement-cycle": edited("", `(#\d+)=IFCLOCALPLACEMENT\(\$`, "$1=IFCLOCALPLACEMENT($1"),
	"aggregation-cycle": built("a", 2, 0, func(b *builder, last int) {
		all := sample.Refs(thing(b, "IFCWALL", "a"), thing(b, "IFCWALL", "b"), thing(b, "IFCWALL", "c"))
		b.Aggregate(all[0], all[1])
		b.Aggregate(all[1], all[last])
	}),
	"zero-direction":        edited("", `IFCDIRECTION\(\(0\.,0\.,1\.\)\)`, "IFCDIRECTION((0.,0.,0.))"),
	"unsupported-placement": edited("P1", `(?s)`+firstRef+`(.*)ENDSEC;`, "$1#99999$2#99999=IFCGRIDPLACEMENT($$,$$,$$);\nENDSEC;"),
	"unsupported-shape":     solid("IFCPLANAREXTENT(1.,1.)"),
	"bad-shape":             solid("IFCEXTRUDEDAREASOLID($,$,UP,2.)"),
	"bad-property":          edited("Pset_DistributionChamberElementTypeManhole", `(Manhole',\$,\()#`, "$1#5,#"),
	"ambiguous-class":       built("P", "IFCPIPESEGMENT", "IFCFLOWSEGMENT", func(b *builder, class string) { thing(b, class, "P") }),
	"port-owner":            appended("x", "#99999=IFCDISTRIBUTIONPORT("+someGUID+",$,'x',$,$,$,$,$,$,$);"),
	"unplaced-port": built("x", true, false, func(b *builder, isPlaced bool) {
		place := map[bool]sample.Ref{true: b.Add("IFCLOCALPLACEMENT($,%s)", b.Frame(xyz.Identity())), false: "$"}[isPlaced]
		b.Root("IFCRELNESTS", "", "%s,(%s)", thing(b, "IFCVALVE", "V"), b.Root("IFCDISTRIBUTIONPORT", "x", "$,%s,$,$,$,$", place))
	}),
	"ambiguous-joint": built("P", 5.0, 0.0, func(b *builder, y float64) {
		b.Manhole("M", v(0, 0, 10), 12)
		b.Manhole("N", v(0, y, 10), 12)
		b.Pipe("P", v(0, 0, 10.15), v(20, 0, 10), 0.3, 0.03)
	}),
	"unknown-bore":    solid("IFCEXTRUDEDAREASOLID($,$,UP,2.)"),
	"unmapped-proxy":  built("Manhole 7", "IFCDISTRIBUTIONCHAMBERELEMENT", "IFCBUILDINGELEMENTPROXY", func(b *builder, class string) { thing(b, class, "Manhole 7") }),
	"bis-conformance": inBIS("B1", func(_ *bismap.Model, e *bismap.Element) { e.Type = bismap.Ref{} }),
	"class-fallback": inBIS("V1", func(_ *bismap.Model, e *bismap.Element) {
		e.Class, e.Aspects, e.Type = "BisCore:PhysicalPortion", nil, bismap.Ref{}
	}),
	"unread-geometry": inBIS("V1", func(_ *bismap.Model, e *bismap.Element) { e.Geometry = geom.Stream{{Shape: geom.Unread{}}} }),
	"lost": inBIS("V1", func(m *bismap.Model, _ *bismap.Element) {
		m.Add(&bismap.Element{Class: "BisCore:AnnotationElement2d", Label: "V1", Model: bismap.Dictionary})
	}),
}

func quantities(b *builder, length float64) sample.Ref {
	return b.Root("IFCELEMENTQUANTITY", "Qto_PipeSegmentBaseQuantities", "'BaseQuantities',(%s)", b.Add("IFCQUANTITYLENGTH('Length',$,$,%s,$)", length))
}

func options(t *testing.T, rules ...*Rule) *Options {
	t.Helper()
	data, err := os.ReadFile("../../testdata/example-handover.ids")
	if err != nil {
		t.Fatal(err)
	}
	handover, err := ids.Read("handover.ids", data)
	if err != nil {
		t.Fatal(err)
	}
	return &Options{Rules: rules, Config: DefaultConfig(), Specifications: []*ids.Document{handover}}
}

func TestEachRulePassesOneFixtureAndFailsAnother(t *testing.T) {
	if len(fixtures) != len(Rules) {
		t.Errorf("%d fixtures for %d rules", len(fixtures), len(Rules))
	}
	for _, rule := range Rules {
		t.Run(rule.Name, func(t *testing.T) {
			f, ok := fixtures[rule.Name]
			if named, _ := Named(rule.Name); !ok || rule.Doc == "" || rule.Help == "" || len(named) != 1 {
				t.Fatal("the rule needs a fixture, a meaning, a help and a name of its own")
			}
			if r := Check(f.open(t, false), options(t, rule)); r.Rules[0].Status != Passed {
				t.Errorf("the good file: %v %v", r.Rules, r.Findings)
			}
			r := Check(f.open(t, true), options(t, rule))
			if len(r.Findings) == 0 || r.Findings[0].Name != rule.Name || r.Findings[0].Element != f.on || !strings.Contains(r.Findings[0].Message, f.says) {
				t.Errorf("the bad file: %v; want a finding on %q that says %q", r.Findings, f.on, f.says)
			}
		})
	}
}

func TestTheExampleHasNoFindings(t *testing.T) {
	for _, in := range []*files.Input{read(t, example), read(t, string(sample.Example(sample.Options{Unit: "mm"}))), fixtures["lost"].open(t, false)} {
		if r := Check(in, options(t, Rules...)); len(r.Findings) > 0 {
			t.Errorf("%s: %v", in.Path, r.Findings)
		}
	}
}

func TestGravityRulesLeavePressureSystemsAlone(t *testing.T) {
	levels, _ := Select([]string{"adverse-slope", "too-flat"}, nil)
	for system, want := range map[[2]string]int{{"Foul", "SEWAGE"}: 1, {"Mains", "WATERSUPPLY"}: 0, {"Rising main", "SEWAGE"}: 0} {
		b := sample.New("p", sample.Options{})
		b.System(system[0], system[1], b.Sewer("P", b.Manhole("M", v(0, 0, 10), 12), b.Manhole("N", v(20, 0, 11), 13), 0.3, 0.03).Ref)
		if r := Check(read(t, string(b.Bytes())), options(t, levels...)); len(r.Findings) != want {
			t.Errorf("%v: %v", system, r.Findings)
		}
	}
}

func TestAFindingSaysWhenItRestsOnInference(t *testing.T) {
	drops, _ := Named("drop-without-backdrop")
	found := Check(read(t, string(sample.Portless(sample.Options{}))), options(t, drops...)).Findings
	if len(found) != 1 || !found[0].Inferred || !strings.Contains(found[0].Message, `"P6" drops 1.100 m`) || !strings.Contains(found[0].Message, "inferred") {
		t.Errorf("%v", found)
	}
}
