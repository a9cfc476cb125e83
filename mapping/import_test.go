package mapping_test

import (
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/mapping"
	"github.com/ifcbis/ifcbis/xyz"
)

func Example() {
	data, err := os.ReadFile("../testdata/example-sewer.ifc")
	if err != nil {
		panic(err)
	}
	source, err := ifc.Read("example-sewer.ifc", data)
	if err != nil {
		panic(err)
	}
	model, _ := mapping.ToBIS(source, mapping.Options{})
	for _, e := range model.Elements {
		if invert, ok := e.Properties.Number("InvertElevation"); ok {
			fmt.Printf("%s %.2f %s\n", e.Label, invert, model.Element(e.Type.ID).Class)
		}
	}
	// Output:
	// S1 48.60 StormSewerPhysical:ManholeType
	// S2 48.28 StormSewerPhysical:ManholeType
	// S3 47.84 StormSewerPhysical:ManholeType
	// S4 48.70 StormSewerPhysical:ManholeType
	// Outfall 47.66 StormSewerPhysical:HeadwallType
}

type (
	ref    = sample.Ref
	length = sample.Length
)

var v = sample.V

// imported is a model with what its tests ask of it.
type imported struct {
	*bismap.Model
	t      *testing.T
	report *mapping.Report
}

func readIFC(t *testing.T, data []byte) *ifc.Model {
	t.Helper()
	source, err := ifc.Read("t.ifc", data)
	if err != nil {
		t.Fatal(err)
	}
	return source
}

func importWith(t *testing.T, data []byte, options mapping.Options) imported {
	t.Helper()
	m, report := mapping.ToBIS(readIFC(t, data), options)
	if violations := m.Check(); violations != nil {
		t.Errorf("the model does not conform: %v", violations)
	}
	return imported{m, t, report}
}

func importFile(t *testing.T, data []byte) imported {
	t.Helper()
	return importWith(t, data, mapping.Options{})
}

func (m imported) named(label string) *bismap.Element {
	m.t.Helper()
	at := slices.IndexFunc(m.Elements, func(e *bismap.Element) bool { return e.Label == label })
	if at < 0 {
		m.t.Fatalf("no element is named %q", label)
	}
	return m.Elements[at]
}

func (m imported) typeOf(label string) *bismap.Element {
	m.t.Helper()
	if t := m.Element(m.named(label).Type.ID); t != nil {
		return t
	}
	return new(bismap.Element)
}

// linked lists the labels that links of a class lead to from an element, with the links' properties.
func (m imported) linked(from *bismap.Element, class string) (all []string) {
	for _, link := range m.Links {
		if link.Source == from.ID && strings.HasSuffix(link.Class, ":"+class) {
			text := m.Element(link.Target).Label
			for _, p := range link.Properties {
				text += fmt.Sprint(" ", p.Name, "=", p.Value)
			}
			all = append(all, text)
		}
	}
	return all
}

func (m imported) warnings() string {
	var names []string
	for _, d := range m.report.Diagnostics {
		names = append(names, d.Name)
	}
	slices.Sort(names)
	return strings.Join(slices.Compact(names), " ")
}

func expect(t *testing.T, what string, got, want any) {
	t.Helper()
	if diff := cmp.Diff(want, got, cmpopts.EquateApprox(0, 1e-8)); diff != "" {
		t.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

func shortName(class string) string { return class[strings.Index(class, ":")+1:] }

func TestClasses(t *testing.T) {
	m := importFile(t, sample.Everything())
	for label, want := range map[string]string{
		"bend": "PipeFitting BendType", "reducer": "PipeFitting ReducerType", "flange": "PipeFitting FlangeType",
		"bellow": "PipeFitting FlexBellowType", "entry": "PipeFitting OtherFittingType",
		"tee by ports": "PipeFitting TeeType", "wye by ports": "PipeFitting WyeType", "cross by ports": "PipeFitting CrossType",
		"stated TEE": "PipeFitting TeeType", "stated CROSS": "PipeFitting CrossType", "unset bend": "PipeFitting BendType",
		"unset coupling": "PipeFitting OtherFittingType", "unset reducer": "PipeFitting ReducerType", "valve": "Valve ValveType",
		"manhole": "DistributionStructure ManholeType", "manhole by type": "DistributionStructure ManholeType",
		"catch basin": "DistributionStructure CatchbasinType", "headwall": "DistributionStructure HeadwallType",
		"sump": "DistributionStructure OtherStructureType", "shaft": "DistributionStructureComponent DistributionStructureComponentType",
		"pump": "PipingFlowElement", "fan": "FlowElement", "fan/1": "OtherPort", "sensor": "SensorElement", "gauge": "PipingSensorElement",
		"controller": "ControlElement", "actuator": "PipingControlElement", "distribution element": "DistributionElement",
		"proxy with a port": "PipingElement", "wall": "PhysicalObject PhysicalType", "annotation": "SpatialLocation",
		"WELDED": "Pipe PipeType", "WELDED/1": "PipingPort CircularPortType", "joint": "PortConnection",
		"storm": "StormwaterSystem", "rain": "StormwaterSystem", "sewage": "SanitarySewerSystem", "waste": "SanitarySewerSystem",
		"water": "WaterDistributionSystem", "gas": "OtherPipingSystem", "power": "DistributionSystem", "group": "Group",
		"Site": "Site", "building": "Building", "storey": "RegularStory", "space": "Space", "road": "Facility", "carriageway": "FacilityPart",
	} {
		expect(t, label, strings.TrimSpace(shortName(m.named(label).Class)+" "+shortName(m.typeOf(label).Class)), want)
	}
	expect(t, "warnings", m.warnings(), "")
	expect(t, "port type in a sewer", m.typeOf("culvert 1/1").Class, "StormSewerPhysical:RectangularPortType")
	expect(t, "port type elsewhere", m.typeOf("culvert 2/1").Class, "PipeworkPhysical:RectangularPortType")
	invert, _ := m.Invert(m.named("culvert 1/1"))
	expect(t, "invert of a culvert 0.6 high", invert, -0.3)
	expect(t, "stack", m.linked(m.typeOf("manhole"), "DistributionStructureTypeComposesSubTypes"),
		[]string{"base type MemberPriority=1", "shaft type MemberPriority=2", "cover type MemberPriority=3"})
	expect(t, "realizing element", m.linked(m.named("weld"), "PhysicalElementRealizesConnection"), []string{"joint"})
	expect(t, "port types of a bend", m.linked(m.typeOf("bend"), "TypeUsesPortTypes"), []string{"Ø 100 mm, wall 5 mm PortCount=2"})
	expect(t, "container", m.linked(m.named("space"), "SpatialOrganizerHoldsSpatialElements"), []string{"basin"})
	expect(t, "classification", m.linked(m.named("COMPRESSION"), "ElementHasClassifications"), []string{"Pipes"})
	expect(t, "its code", m.named("Pipes").Code.Value, "10.1")
	for _, style := range []string{"COMPRESSION", "FLANGED", "GROOVED", "OUTSIDESLEEVE", "SOLDERED", "THREADED", "WELDED", "BRAZED", "SWEDGE"} {
		class := m.Element(m.typeOf(style + "/1").Properties.Ref("EndStyle").ID).Class
		expect(t, style, strings.ToUpper(shortName(class)), style+"PORTENDSTYLE")
	}
}

func TestValues(t *testing.T) {
	m := importFile(t, sample.Everything())
	expect(t, "bend", m.typeOf("bend").Properties, bismap.Properties{{Name: "Angle", Value: math.Pi / 2}, {Name: "Radius", Value: 0.5}})
	expect(t, "what stays of its set", m.named("bend").Aspect("IfcBis:Pset_FittingBend").Get("BendAngle"), nil)
	expect(t, "weight", m.named("valve type").Properties.Get("GrossWeight"), 12.5)
	expect(t, "pressure", m.named("pipe type").Properties.Get("PressureRange"), bismap.Properties{{Name: "LowerBound", Value: 0.0}, {Name: "UpperBound", Value: 1.6e6}})
	expect(t, "material", m.Element(m.named("pipe type").Properties.Ref("PhysicalMaterial").ID).Label, "PVC-U")

	got := map[string]any{}
	for _, p := range m.named("manhole").Aspect("IfcBis:Pset_DistributionChamberElementTypeManhole") {
		if material, ok := p.Value.(bismap.Ref); ok {
			p.Value = m.Element(material.ID).Class
		}
		got[p.Name] = p.Value
	}
	delete(got, "SetGlobalId")
	expect(t, "manhole set", got, map[string]any{
		"InvertLevel": 1.8, "SoffitLevel": 0.15, "WallMaterial": "PhysicalMaterial:Concrete", "WallThickness": 0.15,
		"BaseMaterial": "PhysicalMaterial:Concrete", "BaseThickness": 0.2, "IsShallow": false, "HasSteps": true, "WithBackdrop": false,
		"AccessCoverMaterial": "PhysicalMaterial:Steel", "AccessLengthOrRadius": 0.6, "AccessWidth": 0.6, "AccessCoverLoadRating": "D400",
		"IsAccessibleOnFoot": true, "IsLocked": false, "NumberOfCableEntries": int64(0), "NumberOfManholeCovers": int64(1), "TypeOfShaft": "OTHER",
	})
}

func TestOccurrencesOverrideTheirType(t *testing.T) {
	b := sample.New("P", sample.Options{})
	bend := func(name string) ref { return b.Element("IFCPIPEFITTING", name, "", xyz.Identity(), "$").Ref }
	angle := func(x float64) ref { return b.Single("BendAngle", "IFCPOSITIVEPLANEANGLEMEASURE(%s)", x) }
	plain, sharp := bend("plain"), bend("sharp")
	elbow := b.Type("IFCPIPEFITTINGTYPE", "elbow", "BEND", []ref{b.Set("Pset_FittingBend", angle(0.5), b.Single("BendRadius", "IFCPOSITIVELENGTHMEASURE(2.)"))}, plain, sharp)
	b.Define(b.Set("Pset_PipeFittingTypeBend", angle(1.5)), sharp)
	b.Material("PVC", "", elbow)
	m := importFile(t, b.Bytes())
	for label, want := range map[string]float64{"plain": 0.5, "sharp": 1.5} {
		p := m.typeOf(label).Properties
		expect(t, label, []any{p.Get("Angle"), p.Get("Radius"), m.Element(p.Ref("PhysicalMaterial").ID).Label}, []any{want, 2.0, "PVC"})
	}
	expect(t, "variant", m.linked(m.typeOf("sharp"), "TypeIsVariantOfType"), []string{"elbow"})
}

// everyKindOfProperty gives a pipe one property of each kind, in a file in millimetres.
func everyKindOfProperty() []byte {
	b := sample.New("P", sample.Options{Unit: "mm"})
	pipe := b.Element("IFCPIPESEGMENT", "pipe", "", xyz.Identity(), "$").Ref
	metre := b.Add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")
	b.Define(b.Set("Pset_PipeSegmentTypeCommon", b.Single("Reference", "IFCIDENTIFIER('R1')"), b.Single("NominalDiameter", "IFCLABEL('DN300')")), pipe)
	b.Define(b.Set("Custom",
		b.Add("IFCPROPERTYSINGLEVALUE('Own unit','Measured',IFCLENGTHMEASURE(2.5),%s)", metre), b.Single("Empty", "$"), b.Single("Blank", "IFCLABEL('')"),
		b.Single("Maybe", "IFCLOGICAL(.U.)"), b.Single("Count", "IFCINTEGER(3)"), b.Single("Text", "IFCTEXT(%s)", sample.Text("Süd's \"1\"\n")),
		b.Add("IFCPROPERTYLISTVALUE('List',$,(IFCLENGTHMEASURE(100.),IFCLENGTHMEASURE(250.)),$)"),
		b.Add("IFCPROPERTYENUMERATEDVALUE('Choice',$,(IFCLABEL('A'),IFCLABEL('B')),%s)", b.Add("IFCPROPERTYENUMERATION('AB',(IFCLABEL('A'),IFCLABEL('B')),$)")),
		b.Add("IFCPROPERTYBOUNDEDVALUE('Range',$,IFCLENGTHMEASURE(900.),$,$,IFCLENGTHMEASURE(500.))"),
		b.Add("IFCPROPERTYTABLEVALUE('Table',$,(IFCLENGTHMEASURE(1000.)),(IFCLABEL('x')),$,$,$,.LINEAR.)"),
		b.Add("IFCPROPERTYREFERENCEVALUE('Maker',$,$,%s)", b.Add("IFCORGANIZATION($,'Pipe works',$,$,$)")),
		b.Add("IFCCOMPLEXPROPERTY('Outer',$,'Use',(%s))", b.Single("Inner", "IFCBOOLEAN(.T.)"))), pipe)
	b.Define(b.Root("IFCELEMENTQUANTITY", "Measured", "'Tape',(%s)", b.Add("IFCQUANTITYLENGTH('Run',$,$,1500.,$)")), pipe)
	return b.Bytes()
}

func TestEveryOtherPropertyIsKept(t *testing.T) {
	pipe := importFile(t, everyKindOfProperty()).named("pipe")
	var got []string
	for _, a := range pipe.Aspects {
		if p := a.Properties; a.Class == "IfcBis:Property" {
			got = append(got, p.Text("SetName")+p.Text("Within")+"."+p.Text("Name")+" = "+p.Text("Value")+" "+p.Text("DataType"))
		}
	}
	expect(t, "general aspects", got, []string{
		"Pset_PipeSegmentTypeCommon.NominalDiameter = DN300 IfcLabel",
		"Custom.Own unit = 2.5 IfcLengthMeasure", "Custom.Empty =  ", "Custom.Blank =  IfcLabel", "Custom.Maybe = unknown IfcLogical",
		"Custom.Count = 3 IfcInteger", "Custom.Text = Süd's \"1\"\n IfcText", "Custom.List = [0.1,0.25] IfcLengthMeasure",
		`Custom.Choice = ["A","B"] IfcLabel`, `Custom.Range = {"setPoint":0.5,"upperBound":0.9} IfcLengthMeasure`,
		`Custom.Table = {"defined":["x"],"defining":[1]} IfcLengthMeasure,IfcLabel`, "Custom.Maker = Pipe works IfcOrganization",
		"Custom.Outer =  ", `Custom["Outer"].Inner = true IfcBoolean`, "Measured.Run = 1.5 IfcLengthMeasure",
	})
	expect(t, "typed aspect", pipe.Aspect("IfcBis:Pset_PipeSegmentTypeCommon").Get("Reference"), "R1")
}

func TestKnownNetworkInAnyUnit(t *testing.T) {
	for _, unit := range []string{"", "mm", "ft"} {
		file, ports, _ := sample.Known(unit)
		m := importFile(t, file)
		for name, want := range ports {
			frame := m.named(name).Placement.Transform()
			expect(t, unit+" "+name, sample.KnownPort{Origin: frame.Origin, Out: frame.X, Bore: m.typeOf(name).Properties.Get("InnerDiameter").(float64)}, want)
		}
		steep := m.Ports()[m.named("Steep").ID]
		run, _ := bismap.PipeLength(steep)
		slope, _ := bismap.PipeSlope(steep)
		invert, _ := m.Invert(steep[0])
		crown, _ := m.Crown(steep[0])
		expect(t, "length, slope, invert and crown", []float64{run, slope, invert, crown}, []float64{10, 0.75, 60.15 - 0.15*0.8, 60.15 + 0.15*0.8})
	}
}

func TestThePipesShapeSettlesItsPortAxes(t *testing.T) {
	along, up := v(1, 0, 0), v(0, 0, 1)
	for name, frames := range map[string][2][2]xyz.Vec{ // each port's Z and X
		"both out": {{along.Scale(-1), up}, {along, up}}, "both downstream": {{along, up}, {along, up}},
		"both upstream": {{along.Scale(-1), up}, {along.Scale(-1), up}}, "X along": {{up, along}, {up, along}},
	} {
		for _, hasBody := range []bool{true, false} {
			b := sample.New("P", sample.Options{})
			pipe := b.Element("IFCPIPESEGMENT", "pipe", "", xyz.Identity(), "$")
			if hasBody {
				pipe = b.Run("IFCPIPESEGMENT", "bodied", "", v(0, 0, 0), v(5, 0, 0), b.Circle(0.3, 0.01))
			}
			b.RawPort(pipe, "SINK", "PIPE", xyz.Frame(v(0, 0, 0), frames[0][0], frames[0][1]))
			b.RawPort(pipe, "SOURCE", "PIPE", xyz.Frame(v(5, 0, 0), frames[1][0], frames[1][1]))
			// The relating port is the downstream one.
			b.Connect(b.RawPort(b.Manhole("M", v(5.6, 0, -0.15), 2), "SINK", "PIPE", xyz.Frame(v(5, 0, 0), frames[0][0], frames[0][1])), pipe.Ports[1])
			m := importFile(t, b.Bytes())
			for label, want := range map[string][]any{
				pipe.Name + "/1": {along.Scale(-1), bismap.Input}, pipe.Name + "/2": {along, bismap.Output}, "M/1": {along.Scale(-1), bismap.Input},
			} {
				expect(t, name+" "+label, []any{m.named(label).Placement.Transform().X, m.named(label).Properties.Get("Direction")}, want)
			}
		}
	}
}

func TestBoreComesFromTheBestSource(t *testing.T) {
	for _, c := range []struct {
		name                   string
		own, wall, pipe, peer  float64
		want                   float64
		warning, inferredWords string
	}{
		{"own properties", 0.25, 0.05, 0, 0, 0.25, "bore-mismatch", ""},
		{"hollow profile", 0, 0.05, 0.4, 0.2, 0.3, "bore-mismatch", "hollow profile"},
		{"pipe's properties", 0, 0, 0.28, 0.2, 0.28, "", "pipe's properties"},
		{"connected port", 0, 0, 0, 0.2, 0.2, "", "joined to"},
		{"solid profile", 0, 0, 0, 0, 0.3, "", "solid profile"},
	} {
		b := sample.New("P", sample.Options{Unit: "mm"})
		pipe := b.Pipe("pipe", v(0, 0, 0), v(5, 0, 0), 0.3, c.wall)
		peer := b.Port(b.Manhole("M", v(-0.6, 0, -0.15), 2), "SOURCE", v(0, 0, 0), v(1, 0, 0))
		b.Connect(peer, pipe.Ports[0])
		state := func(set string, bore float64, holder ref) {
			if bore > 0 {
				b.Define(b.Set(set, b.Single("InnerDiameter", "IFCPOSITIVELENGTHMEASURE(%s)", length(bore))), holder)
			}
		}
		state("Pset_DistributionPortTypePipe", c.own, pipe.Ports[0])
		state("Pset_PipeSegmentTypeCommon", c.pipe, pipe.Ref)
		state("Pset_DistributionPortTypePipe", c.peer, peer)
		b.Define(b.Set("Pset_PipeSegmentTypeCommon", b.Single("NominalDiameter", "IFCPOSITIVELENGTHMEASURE(999.)")), pipe.Ref)
		m := importFile(t, b.Bytes())
		expect(t, c.name, []any{m.typeOf("pipe/1").Properties.Get("InnerDiameter"), m.warnings()}, []any{c.want, c.warning})
		if inferred := m.named("pipe/1").Aspect("IfcBis:IfcSource").Text("Inferred"); !strings.Contains(inferred, c.inferredWords) || c.inferredWords == "" && inferred != "" {
			t.Errorf("%s: inferred %s", c.name, inferred)
		}
	}
}

func TestInvertElevation(t *testing.T) {
	const standard = "Pset_DistributionChamberElementTypeManhole"
	for _, c := range []struct {
		name, set, property, value string
		want                       float64
		warning                    string
	}{
		{"elevation property", "Survey", "InvertElevation", "IFCLENGTHMEASURE(100.1)", 100.1, ""},
		{"elevation as text", "Schacht", "Sohlenkote", "IFCTEXT('100,15')", 100.15, ""},
		{"elevation outside", "Survey", "InvertElevation", "IFCLENGTHMEASURE(90.)", 90, "invert-mismatch"},
		{"level as elevation", standard, "InvertLevel", "IFCLENGTHMEASURE(100.05)", 100.05, ""},
		{"level as depth", standard, "InvertLevel", "IFCLENGTHMEASURE(1.95)", 100.05, ""},
		{"level as negative depth", standard, "InvertLevel", "IFCLENGTHMEASURE(-1.95)", 100.05, ""},
		{"level as neither", standard, "InvertLevel", "IFCLENGTHMEASURE(50.)", 100, "invert-mismatch"},
		{"inside bottom", "Survey", "Other", "IFCREAL(1.)", 100, ""},
	} {
		b := sample.New("P", sample.Options{})
		b.Define(b.Set(c.set, b.Single(c.property, c.value)), b.Manhole("M", v(500000, 6000000, 100), 102).Ref)
		m := importFile(t, b.Bytes())
		expect(t, c.name, []any{m.named("M").Properties.Get("InvertElevation"), m.warnings()}, []any{c.want, c.warning})
	}

	b := sample.New("P", sample.Options{})
	bodiless := b.Element("IFCDISTRIBUTIONCHAMBERELEMENT", "M", "MANHOLE", xyz.Identity(), "$")
	b.Leave(bodiless, b.Pipe("high", v(0, 0, 8), v(0, 5, 8), 0.2, 0.01))
	b.Leave(bodiless, b.Pipe("low", v(0, 0, 7), v(5, 0, 7), 0.4, 0.01))
	expect(t, "lowest port", importFile(t, b.Bytes()).named("M").Properties.Get("InvertElevation"), 6.8)
}

func TestAStatedInvertStandsASteepChamberPortUpright(t *testing.T) {
	b := sample.New("P", sample.Options{})
	manhole := b.Manhole("M", v(0, 0, 10), 12)
	b.Leave(manhole, b.Pipe("steep", v(0.6, 0, 10.15), v(8.6, 0, 4.15), 0.3, 0.05))
	b.Define(b.Set("Survey", b.Single("InvertElevation", "IFCLENGTHMEASURE(10.)")), manhole.Ports[0])
	m := importFile(t, b.Bytes())
	invert, _ := m.Invert(m.named("M/1"))
	expect(t, "invert", invert, 10.0)
}

func TestOldSegmentsTakeTheirClassFromTypeSystemOrSection(t *testing.T) {
	b := sample.New("P", sample.Options{Schema: "IFC2X3"})
	segment := func(name string, profile ref) *sample.Element {
		return b.Run("IFCFLOWSEGMENT", name, "", v(0, 0, 0), v(1, 0, 0), profile)
	}
	round, square := b.Circle(0.1, 0), b.Rectangle(0.1, 0.1)
	b.Type("IFCPIPESEGMENTTYPE", "pipe type", "RIGIDSEGMENT", nil, b.Ported(segment("typed pipe", square), v(1, 0, 0)).Ref)
	b.Type("IFCDUCTSEGMENTTYPE", "duct type", "RIGIDSEGMENT", nil, segment("typed duct", round).Ref)
	b.Group(b.Root("IFCSYSTEM", "Foul water", "$"), segment("in a sewer", square).Ref)
	b.Group(b.Root("IFCSYSTEM", "Supply air", "$"), segment("in ventilation", round).Ref)
	segment("round", round)
	segment("square", square)
	m := importFile(t, b.Bytes())
	for label, want := range map[string]string{
		"typed pipe": "Pipe", "typed pipe/1": "PipingPort", "typed duct": "FlowElement", "in a sewer": "Pipe", "in ventilation": "FlowElement",
		"round": "Pipe", "square": "FlowElement", "Foul water": "OtherPipingSystem", "Supply air": "DistributionSystem",
	} {
		expect(t, label, shortName(m.named(label).Class), want)
	}
	expect(t, "warnings", m.warnings(), "ambiguous-class")
}

func TestBadGlobalIDsKeepTheirElements(t *testing.T) {
	b := sample.New("P", sample.Options{})
	for _, name := range []string{"first", "second", "third"} {
		b.Element("IFCPIPESEGMENT", name, "", xyz.Identity(), "$")
	}
	file := strings.NewReplacer(sample.GlobalID("second"), sample.GlobalID("first"), sample.GlobalID("third"), "bad").Replace(string(b.Bytes()))
	m, again := importFile(t, []byte(file)), importFile(t, []byte(file))
	expect(t, "warnings", m.warnings(), "duplicate-guid invalid-guid")
	expect(t, "kept", ifc.FormatGlobalID(m.named("first").GUID), sample.GlobalID("first"))
	for label, written := range map[string]string{"second": sample.GlobalID("first"), "third": "bad"} {
		expect(t, "remembered", m.named(label).Aspect("BisCore:ExternalSourceAspect").Get("Identifier"), written)
		expect(t, "stable", m.named(label).GUID, again.named(label).GUID)
	}
}

// overConnected has three pipes joined to one port of a manhole.
func overConnected() []byte {
	b := sample.New("P", sample.Options{})
	inlet := b.Port(b.Manhole("M", v(0, 0, 0), 2), "SINK", v(0, 0, 0.15), v(1, 0, 0))
	for i := range 3 {
		b.Connect(b.Pipe(fmt.Sprint("P", i), v(5, float64(i), 1), v(0, 0, 0.15), 0.3, 0.01).Ports[1], inlet)
	}
	return b.Bytes()
}

func TestAnOverConnectedPortKeepsEveryLink(t *testing.T) {
	m := importFile(t, overConnected())
	for i := range 3 {
		expect(t, "link", m.linked(m.named(fmt.Sprint("P", i, "/2")), "PortConnectsToPort"), []string{"M/1"})
	}
	expect(t, "ports and warnings", []any{len(m.Ports()[m.named("M").ID]), m.warnings()}, []any{3, "over-connected-port"})
}

func TestPortsOnTypesBecomePortTypes(t *testing.T) {
	b := sample.New("P", sample.Options{})
	port := func(name string) ref { return b.Root("IFCDISTRIBUTIONPORT", name, "$,$,$,.SINK.,.PIPE.,$") }
	ports := []ref{port("a"), port("b")}
	b.Root("IFCRELNESTS", "", "%s,%s", b.Type("IFCPIPESEGMENTTYPE", "type", "RIGIDSEGMENT", nil), ports)
	b.Define(b.Set("Pset_DistributionPortTypePipe", b.Single("InnerDiameter", "IFCPOSITIVELENGTHMEASURE(0.2)")), ports...)
	m := importFile(t, b.Bytes())
	expect(t, "port types", m.linked(m.named("type"), "PipingPhysicalTypeUsesPortTypes"), []string{"Ø 200 mm PortCount=2"})
}

// Whatever one record is replaced by, the rest converts to a model that conforms.
func TestAnyDamagedRecordCostsLittle(t *testing.T) {
	lines := strings.SplitAfter(string(sample.Example(sample.Options{})), "\n")
	for i, line := range lines {
		id, rest, isRecord := strings.Cut(line, "=")
		if !isRecord || i%3 != 0 {
			continue
		}
		class, _, _ := strings.Cut(rest, "(")
		for _, damage := range []string{class + "()", class + "(" + strings.Repeat(id+",", 9) + "1)", "IFCDIRECTION((0.,0.))"} {
			damaged := strings.Join(lines[:i], "") + id + "=" + damage + ";\n" + strings.Join(lines[i+1:], "")
			m := importFile(t, []byte(damaged))
			if pipes := slices.DeleteFunc(slices.Clone(m.Elements), func(e *bismap.Element) bool { return e.Class != "PipeworkPhysical:Pipe" }); len(pipes) < 5 {
				t.Fatalf("%s=%s leaves %d pipes", id, damage, len(pipes))
			}
		}
	}
}
