package ifc_test

import (
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

func Example() {
	data, err := os.ReadFile("../testdata/example-sewer.ifc")
	if err != nil {
		panic(err)
	}
	model, err := ifc.Read("example-sewer.ifc", data)
	if err != nil {
		panic(err)
	}
	pipe := model.First("IfcPipeSegment")
	bore, _ := pipe.Property("Pset_PipeSegmentTypeCommon", "InnerDiameter")
	metres, _ := bore.Value().Number()
	fmt.Println(pipe.Name(), pipe.Type().Name(), metres, len(pipe.Ports()), pipe.Material().Name())
	// Output: P1 Concrete DN300 0.3 2 Concrete C40/50
}

// read wraps records in a file. Record #1 is a project whose units are #2.
func read(t *testing.T, schema, records string) *ifc.Model {
	t.Helper()
	m, err := ifc.Read("t.ifc", []byte("ISO-10303-21;HEADER;FILE_DESCRIPTION((''),'2;1');FILE_NAME('','',(''),(''),'','','');FILE_SCHEMA(('"+schema+"'));ENDSEC;DATA;\n"+
		"#1=IFCPROJECT('0000000000000000000001',$,'P',$,$,$,$,$,#2);\n"+records+"\nENDSEC;END-ISO-10303-21;"))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func warnings(m *ifc.Model) string {
	var names []string
	for _, d := range m.Diagnostics() {
		names = append(names, d.Name)
	}
	return strings.Join(names, " ")
}

const (
	metre      = "#8=IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.);"
	millimetre = "#2=IFCUNITASSIGNMENT((#3));#3=IFCSIUNIT(*,.LENGTHUNIT.,.MILLI.,.METRE.);"
)

func TestUnits(t *testing.T) {
	converted := func(kind, name, factor, base string) string {
		return fmt.Sprintf("#4=IFCCONVERSIONBASEDUNIT($,.%s.,'%s',#5);#5=IFCMEASUREWITHUNIT(IFCREAL(%s),#6);#6=IFCSIUNIT(*,.%s.,%s);", kind, name, factor, kind, base)
	}
	fahrenheit := func(factor string) string {
		return "#4=IFCCONVERSIONBASEDUNITWITHOFFSET($,.THERMODYNAMICTEMPERATUREUNIT.,'F',#5,-459.67);" +
			"#5=IFCMEASUREWITHUNIT(IFCREAL(" + factor + "),#6);#6=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.KELVIN.);"
	}
	for _, c := range []struct {
		name, unit, value string
		want              float64
		warning           string
	}{
		{"prefix", "#4=IFCSIUNIT(*,.PRESSUREUNIT.,.KILO.,.PASCAL.);", "IFCPRESSUREMEASURE(2.5),$", 2500, ""},
		{"prefix squared", "#4=IFCSIUNIT(*,.AREAUNIT.,.MILLI.,.SQUARE_METRE.);", "IFCAREAMEASURE(2.E6),$", 2, ""},
		{"gram", "#4=IFCSIUNIT(*,.MASSUNIT.,$,.GRAM.);", "IFCMASSMEASURE(500),$", 0.5, ""},
		{"Celsius", "#4=IFCSIUNIT(*,.THERMODYNAMICTEMPERATUREUNIT.,$,.DEGREE_CELSIUS.);", "IFCTHERMODYNAMICTEMPERATUREMEASURE(20.),$", 293.15, ""},
		{"Fahrenheit", fahrenheit("1.8"), "IFCTHERMODYNAMICTEMPERATUREMEASURE(212.),$", 373.15, ""},
		{"Fahrenheit inverted", fahrenheit("0.555555555556"), "IFCTHERMODYNAMICTEMPERATUREMEASURE(32.),$", 273.15, ""},
		{"degree", converted("PLANEANGLEUNIT", "degree", "0.0174532925199433", "$,.RADIAN."), "IFCPOSITIVEPLANEANGLEMEASURE(90.),$", math.Pi / 2, ""},
		{"own unit", converted("LENGTHUNIT", "foot", "304.8", ".MILLI.,.METRE."), "IFCLENGTHMEASURE(10.),#4", 3.048, ""},
		{"survey foot", converted("LENGTHUNIT", "US survey foot", "0.304800609601219", "$,.METRE."), "IFCLENGTHMEASURE(3937.),#4", 1200, ""},
		{"misnamed", converted("LENGTHUNIT", "METER", "0.3048", "$,.METRE."), "IFCLENGTHMEASURE(1.),#4", 0.3048, "bad-unit"},
		{"zero factor", converted("LENGTHUNIT", "x", "0.", "$,.METRE."), "IFCLENGTHMEASURE(7.),#4", 7, "bad-unit"},
		{"circular", "#4=IFCCONVERSIONBASEDUNIT($,.MASSUNIT.,'x',#5);#5=IFCMEASUREWITHUNIT(IFCREAL(1.),#4);", "IFCMASSMEASURE(7.),$", 7, "bad-unit"},
		{
			"litres per minute", "#4=IFCDERIVEDUNIT((#5,#6),.VOLUMETRICFLOWRATEUNIT.,$);#5=IFCDERIVEDUNITELEMENT(#7,3);#6=IFCDERIVEDUNITELEMENT(#8,-1);" +
				"#7=IFCSIUNIT(*,.LENGTHUNIT.,.DECI.,.METRE.);#8=IFCCONVERSIONBASEDUNIT($,.TIMEUNIT.,'minute',#9);" +
				"#9=IFCMEASUREWITHUNIT(IFCREAL(60.),#10);#10=IFCSIUNIT(*,.TIMEUNIT.,$,.SECOND.);",
			"IFCVOLUMETRICFLOWRATEMEASURE(120.),$", 0.002, "",
		},
		{"missing angle unit", "", "IFCPLANEANGLEMEASURE(1.5),$", 1.5, "missing-unit"},
		{"no measure", "", "IFCREAL(300.),$", 300, ""},
	} {
		m := read(t, "IFC4", strings.Replace(millimetre, "(#3)", "(#3,#4)", 1)+c.unit+
			"#20=IFCPROPERTYSET($,$,'S',$,(#21));#21=IFCPROPERTYSINGLEVALUE('p',$,"+c.value+");")
		got, _ := m.First("IfcPropertySet").PropertySet().Properties[0].Value().Number()
		if math.Abs(got/c.want-1) > 1e-12 || warnings(m) != c.warning {
			t.Errorf("%s: got %v [%s], want %v [%s]", c.name, got, warnings(m), c.want, c.warning)
		}
	}
}

func TestUnitsReadBackExactly(t *testing.T) {
	unit := read(t, "IFC4", millimetre).LengthUnit()
	for _, x := range []float64{110, 0.1, 24525622894.716, 1e-7, 33.3333333333333} {
		if got := unit.FromSI(unit.ToSI(x)); got != x {
			t.Errorf("%v came back as %v", x, got)
		}
	}
}

func TestPlacements(t *testing.T) {
	const frames = millimetre + `
#10=IFCCARTESIANPOINT((1000.,0.,0.));#11=IFCDIRECTION((0.,2.,0.));#12=IFCDIRECTION((0.,0.,0.));
#13=IFCAXIS2PLACEMENT3D(#10,$,#11);#14=IFCAXIS2PLACEMENT3D(#10,#12,$);#15=IFCAXIS2PLACEMENT2D(#10,#11);
#30=IFCPIPESEGMENT($,$,$,$,$,#20,$,$,$);`
	for _, c := range []struct {
		name, records string
		origin, x     xyz.Vec
		warning       string
	}{
		{"chain", "#20=IFCLOCALPLACEMENT(#21,#13);#21=IFCLOCALPLACEMENT($,#15);", xyz.Vec{X: 1, Y: 1}, xyz.Vec{X: -1}, ""},
		{"cycle", "#20=IFCLOCALPLACEMENT(#20,#13);", xyz.Vec{X: 1}, xyz.Vec{Y: 1}, "placement-cycle"},
		{"zero axis", "#20=IFCLOCALPLACEMENT($,#14);", xyz.Vec{X: 1}, xyz.Vec{X: 1}, "zero-direction"},
		{"bare frame", "#20=IFCAXIS2PLACEMENT3D(#10,$,$);", xyz.Vec{X: 1}, xyz.Vec{X: 1}, ""},
		{"linear", "#20=IFCLINEARPLACEMENT($,$,#13);", xyz.Vec{X: 1}, xyz.Vec{Y: 1}, ""},
		{"grid", "#20=IFCGRIDPLACEMENT($,$,$);", xyz.Vec{}, xyz.Vec{X: 1}, "unsupported-placement"},
	} {
		m := read(t, "IFC4X3_ADD2", frames+c.records)
		got, _ := m.First("IfcPipeSegment").Placement()
		if got.Origin != c.origin || got.X != c.x || warnings(m) != c.warning {
			t.Errorf("%s: got %v [%s]", c.name, got, warnings(m))
		}
	}
}

func TestOldFilesAnswerInTheNewVocabulary(t *testing.T) {
	m := read(t, "IFC2X3", millimetre+`
#10=IFCFLOWSEGMENT($,$,'pipe',$,$,$,$,$);
#11=IFCPIPESEGMENTTYPE($,$,$,$,$,(#20),$,$,$,.GUTTER.);#12=IFCRELDEFINESBYTYPE($,$,$,$,(#10),#11);
#13=IFCDISTRIBUTIONPORT($,$,'port',$,$,$,$,.SINK.);#14=IFCRELCONNECTSPORTTOELEMENT($,$,$,$,#13,#10);
#20=IFCPROPERTYSET($,$,'Pset_FlowSegmentPipeSegment',$,(#21,#22));
#21=IFCPROPERTYSINGLEVALUE('Color',$,IFCLABEL('grey'),$);#22=IFCPROPERTYSINGLEVALUE('Gradient',$,IFCREAL(1.),$);
#23=IFCPROPERTYSET($,$,'Pset_FlowSegmentPipeSegment',$,(#24));#24=IFCPROPERTYSINGLEVALUE('Gradient',$,IFCREAL(2.),$);
#25=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#10),#23);`)
	pipe := m.First("IfcFlowSegment")
	colour, _ := pipe.Property("Pset_PipeSegmentOccurrence", "Colour")
	gradient, _ := pipe.Property("Pset_PipeSegmentOccurrence", "Gradient")
	got := fmt.Sprintln(pipe.SpecificClass(), pipe.PredefinedType(), pipe.Ports()[0].Name(), colour.Value(), gradient.Value())
	if want := "IfcPipeSegment GUTTER port IfcLabel('grey') IfcReal(2.)\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestDraftClassesAreKnownByTheirPart(t *testing.T) {
	m := read(t, "IFC4X4_draft", millimetre+`#10=IFCTUNNEL($,$,'T',$,$,$,$,$,$,.ROAD.);#11=IFCRELAGGREGATES($,$,$,$,#1,(#10));`)
	if got := m.First("IfcFacility").Name(); got != "T" || warnings(m) != "schema-variant unknown-class" {
		t.Errorf("got %q [%s]", got, warnings(m))
	}
}

func TestGeoreference(t *testing.T) {
	want := &ifc.Georeference{CRS: "EPSG:25832", MapUnit: "metre", Eastings: 500000, Northings: 5400000, Height: 12, Rotation: math.Pi / 2, Scale: 0.001}
	property := func(id int, name, value string) string {
		return fmt.Sprintf("#%d=IFCPROPERTYSINGLEVALUE('%s',$,%s,$);", id, name, value)
	}
	for _, c := range []struct{ schema, records, warning string }{
		{"IFC4", metre + "#10=IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,#8);#11=IFCMAPCONVERSION($,#10,500000.,5400000.,12.,0.,1.,$);", "map-scale"},
		{"IFC2X3", "#10=IFCPROPERTYSET($,$,'ePset_MapConversion',$,(#20,#21,#22,#23));#11=IFCPROPERTYSET($,$,'ePset_ProjectedCRS',$,(#24));" +
			"#12=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#1),#10);#13=IFCRELDEFINESBYPROPERTIES($,$,$,$,(#1),#11);" +
			property(20, "Eastings", "IFCLENGTHMEASURE(500000.)") + property(21, "Northings", "IFCLENGTHMEASURE(5400000.)") +
			property(22, "OrthogonalHeight", "IFCLENGTHMEASURE(12.)") + property(23, "XAxisOrdinate", "IFCREAL(1.)") +
			property(24, "Name", "IFCLABEL('EPSG:25832')"), "missing-unit"},
	} {
		m := read(t, c.schema, millimetre+c.records)
		if diff := cmp.Diff(want, m.Georeference(), cmpopts.EquateApprox(0, 1e-12)); diff != "" || warnings(m) != c.warning {
			t.Errorf("%s: %s [%s]", c.schema, diff, warnings(m))
		}
	}
}

func TestGlobalIDs(t *testing.T) {
	// Two bits, then 21 digits of six.
	for text, want := range map[string][16]byte{
		"0000000000000000000001": {15: 1}, "3000000000000000000000": {0xC0}, "0$00000000000000000010": {0x3F, 15: 0x40},
	} {
		if got, ok := ifc.ParseGlobalID(text); !ok || got != want || ifc.FormatGlobalID(got) != text {
			t.Errorf("%s: got %x", text, got)
		}
	}
	for _, text := range []string{"", "4000000000000000000000", "000000000000000000000-", "00000000000000000000000"} {
		if _, ok := ifc.ParseGlobalID(text); ok {
			t.Errorf("%q is accepted", text)
		}
	}
}
