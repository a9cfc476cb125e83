package mapping_test

import (
	"os"
	"strings"
	"testing"

	"github.com/ifcbis/ifcbis/internal/diff"
	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/mapping"
	"github.com/ifcbis/ifcbis/xyz"
)

func withRows(t *testing.T, rows string) mapping.Options {
	t.Helper()
	tables, err := mapping.Load("rows.yaml", []byte(rows))
	if err != nil {
		t.Fatal(err)
	}
	return mapping.Options{Tables: tables}
}

func TestUsersRowsMakeANetworkOfProxies(t *testing.T) {
	rows, err := os.ReadFile("../testdata/example-mapping.yaml")
	if err != nil {
		t.Fatal(err)
	}
	options := withRows(t, string(rows))
	m := importWith(t, sample.Proxies(), options)
	expect(t, "type", m.typeOf("K1").Class, "StormSewerPhysical:ManholeType")
	expect(t, "invert", m.named("K1").Properties.Get("InvertElevation"), any(412.35))
	expect(t, "links", m.network(), []string{"H1 → K2", "K1 → H1"})
	expect(t, "inverts", m.inverts("H1"), []string{"412.100", "412.350"})
	expect(t, "changes, exported without the rows", lines(diff.IFC(readIFC(t, sample.Proxies()), readIFC(t, m.export()), strictly)), []string(nil))

	enriched := importWith(t, m.enriched(), mapping.Options{NoInfer: true})
	expect(t, "enriched type", enriched.typeOf("K2").Class, "StormSewerPhysical:ManholeType")
	expect(t, "enriched invert", enriched.named("K2").Properties.Get("InvertElevation"), any(412.1))
	expect(t, "enriched links", enriched.network(), m.network())

	expect(t, "suggestions without rows", mapping.Builtin().Suggest(readIFC(t, sample.Proxies())), mapping.Suggestions{
		Unmapped: []mapping.Unmapped{{Class: "IfcBuildingElementProxy", Count: 3, Example: "K1"}},
		LikelyProperties: []mapping.LikelyProperty{
			{Class: "IfcBuildingElementProxy", Property: "Kanal.Art", Example: "Haltung", Use: "class"},
			{Class: "IfcBuildingElementProxy", Property: "Kanal.Art", Example: "Schacht", Use: "class"},
			{Class: "IfcBuildingElementProxy", Property: "Kanal.Nennweite", Example: "300", Use: "innerDiameter"},
			{Class: "IfcBuildingElementProxy", Property: "Kanal.Sohle", Example: "412,35", Use: "invertElevation"},
		},
	})
	expect(t, "suggestions with them", options.Tables.Suggest(readIFC(t, sample.Proxies())), mapping.Suggestions{})
}

func TestEachKindOfSelector(t *testing.T) {
	b := sample.New("p", sample.Options{})
	b.Element("IFCMEMBER", "SMH 12", "Pit", xyz.Identity(), "$")
	b.Element("IFCMEMBER", "Truss", "BRACE", xyz.Identity(), "$")
	for selector, want := range map[string]string{
		"ifc: IfcMember/BRACE": "Truss", "ifc: IfcMember, objectType: pit": "SMH 12",
		"ifc: IfcElement, name: SMH*": "SMH 12", `ifc: IfcElement, name: '/^t\w+$/'`: "Truss", "ifc: IfcMember": "SMH 12Truss",
	} {
		got := ""
		for _, e := range importWith(t, b.Bytes(), withRows(t, "classes:\n  - {"+selector+", bis: 'StormSewerPhysical:DistributionStructure'}")).Elements {
			if strings.HasSuffix(e.Class, ":DistributionStructure") {
				got += e.Label
			}
		}
		expect(t, selector, got, want)
	}
}

func TestCustomNamesOfKnownExportersNeedNoRows(t *testing.T) {
	b := sample.New("p", sample.Options{Unit: "mm"})
	metre := b.Add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)")
	b.Define(b.Set("ProVI", b.Single("PVI_BAUTEILTYP", "IFCLABEL('Schacht')"), b.Add("IFCPROPERTYSINGLEVALUE('PVI_HOEHE_SOHLE',$,IFCREAL(301.25),%s)", metre)),
		b.Element("IFCBUILDINGELEMENTPROXY", "S", "", xyz.Translation(v(0, 0, 301)), b.Body("SweptSolid", b.Extrude(b.Circle(1, 0), 0, 2))).Ref)
	m := importFile(t, b.Bytes())
	expect(t, "type", m.typeOf("S").Class, "StormSewerPhysical:ManholeType")
	expect(t, "invert", m.named("S").Properties.Get("InvertElevation"), any(301.25))
	checkTripFromIFC(t, b.Bytes())
}

func TestMistakesInRowsAreReportedByLine(t *testing.T) {
	for rows, want := range map[string]string{
		"classes:\n  - ifc: IfcPipe\n    bis: PipeworkPhysical:Pipe":                `rows.yaml:2: IFC 4.3 has no class "IfcPipe"`,
		"classes:\n  - ifc: IfcWall\n    bis: Pipe":                                 `rows.yaml:3: there is no BIS class "Pipe"`,
		"classes:\n  - ifc: IfcWall\n    bis: PipeworkPhysical:Pipe\n    nmae: x":   `rows.yaml:4: unknown field "nmae"`,
		"classes:\n  - ifc: IfcWall\n    bis: PipeworkPhysical:Pipe\n    name: /(/": `rows.yaml:4: pattern /(/`,
		"readings:\n  - use: innerDiameter\n    ifc: DN\n    unit: furlong":         `rows.yaml:4: unit "furlong" is not one of`,
		"classes:\n  - ifc: IfcWall\n    is:\n    bis: PipeworkPhysical:Pipe":       "rows.yaml:3: is has no value",
		"\nvalues: []":        "rows.yaml:2: values cannot be changed",
		"classes:\n  - [\n\n": "rows.yaml:2:",
	} {
		if _, err := mapping.Load("rows.yaml", []byte(rows)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("%q gives %v, want %s", rows, err, want)
		}
	}
}
