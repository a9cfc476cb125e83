package mapping_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/internal/diff"
	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/mapping"
	"github.com/ifcbis/ifcbis/xyz"
)

var strictly = diff.Options{Tolerance: 1e-6, Match: diff.ByGUID}

func (m imported) json() []byte {
	m.t.Helper()
	var out bytes.Buffer
	if err := m.WriteJSON(&out); err != nil {
		m.t.Fatal(err)
	}
	return out.Bytes()
}

// exportWith goes through the JSON form, so that nothing but what is stored can reach the export.
func (m imported) exportWith(options mapping.Options) ([]byte, *mapping.Report) {
	m.t.Helper()
	stored, err := bismap.ReadJSON(m.json())
	if err != nil {
		m.t.Fatal(err)
	}
	var out bytes.Buffer
	report, err := mapping.ToIFC(&out, stored, options)
	if err != nil {
		m.t.Fatal(err)
	}
	return out.Bytes(), report
}

func (m imported) export() []byte {
	m.t.Helper()
	out, _ := m.exportWith(mapping.Options{})
	return out
}

func lines(found []diff.Difference) (all []string) {
	for _, d := range found {
		all = append(all, d.String())
	}
	return all
}

func changes(t *testing.T, before, after []byte) []string {
	t.Helper()
	return lines(diff.IFC(readIFC(t, before), readIFC(t, after), strictly))
}

func expectSameText(t *testing.T, what string, first, second []byte) {
	t.Helper()
	if !bytes.Equal(first, second) {
		t.Errorf("%s (-first +second):\n%.2500s", what, cmp.Diff(strings.Split(string(first), "\n"), strings.Split(string(second), "\n")))
	}
}

func checkTripFromIFC(t *testing.T, source []byte) {
	t.Helper()
	first := importFile(t, source).export()
	expect(t, "changes", changes(t, source, first), []string(nil))
	expectSameText(t, "a second trip", first, importFile(t, first).export())
}

// native returns a model as if it had been made in BIS: with codes, and no word of IFC.
func native(t *testing.T, source []byte) imported {
	t.Helper()
	m := importFile(t, source)
	made := bismap.NewModel(m.Name)
	for _, e := range m.Elements {
		e.Aspects = slices.DeleteFunc(e.Aspects, func(a bismap.Aspect) bool {
			return a.Class == "IfcBis:IfcSource" || a.Class == "BisCore:ExternalSourceAspect"
		})
		if m.Is(e, "BisCore:PhysicalElement") {
			e.Code = bismap.Code{Spec: "bis:NullCodeSpec", Scope: e.Model, Value: "Code " + e.Label}
		}
		if m.Is(e, "BisCore:SpatialCategory") || m.Is(e, "BisCore:PhysicalPartition") {
			e.Code.Value = "My " + e.Code.Value
		}
		if e.Class != "IfcBis:Project" {
			made.Add(e)
		}
	}
	made.Links = slices.DeleteFunc(m.Links, func(link bismap.Link) bool { return link.Class == "IfcBis:TypeIsVariantOfType" })
	m.Model = made
	return m
}

func checkTripFromBIS(t *testing.T, source imported) {
	t.Helper()
	first := importFile(t, source.export())
	expect(t, "changes", lines(diff.BIS(source.Model, first.Model, strictly)), []string(nil))
	expectSameText(t, "a second trip", first.json(), importFile(t, first.export()).json())
}

func TestRandomNetworksSurviveBothTrips(t *testing.T) {
	for seed := range uint64(40) {
		if !t.Run(fmt.Sprint(seed), func(t *testing.T) {
			checkTripFromIFC(t, sample.Random(seed))
			checkTripFromBIS(t, native(t, sample.Random(seed)))
		}) {
			break
		}
	}
}

func TestOurSamplesSurviveBothTrips(t *testing.T) {
	for name, file := range map[string][]byte{
		"example": sample.Example(sample.Options{Unit: "ft"}), "everything": sample.Everything(),
		"shapes": sample.Shapes("mm").File, "properties": everyKindOfProperty(),
	} {
		t.Run(name, func(t *testing.T) {
			checkTripFromIFC(t, file)
			if name != "properties" { // what a property refers to is carried, and so not native
				checkTripFromBIS(t, native(t, file))
			}
		})
	}
}

func (m imported) remove(label string) {
	gone := m.named(label).ID
	kept := bismap.NewModel(m.Name)
	for _, e := range m.Elements {
		if e.ID != gone && e.Parent.ID != gone {
			kept.Add(e)
		}
	}
	kept.GUID = m.GUID
	kept.Links = slices.DeleteFunc(m.Links, func(link bismap.Link) bool {
		return kept.Element(link.Source) == nil || kept.Element(link.Target) == nil
	})
	*m.Model = *kept
}

func TestEditsInBISReachTheExport(t *testing.T) {
	source := sample.Everything()
	for name, c := range map[string]struct {
		edit func(m imported)
		want []string
	}{
		"rename": {func(m imported) { m.named("WELDED").Label = "P-12" }, []string{`Pipe "WELDED": name "WELDED" → "P-12"`}},
		"move": {
			func(m imported) { m.named("sump").Placement.Origin.Z-- },
			[]string{`Chamber "sump": position (48, 0, 0) → (48, 0, -1), moved 1000 mm`},
		},
		"bore": {func(m imported) { m.typeOf("WELDED/1").Properties.Set("InnerDiameter", 0.09) }, []string{
			`Port "WELDED/1": Pset_DistributionPortTypePipe.InnerDiameter 100 mm → 90 mm`,
			`Port "WELDED/1": Pset_DistributionPortTypePipe.OuterDiameter 110 mm → 100 mm`,
		}},
		"end style": {
			func(m imported) { m.named("WELDED/1").Type = m.named("FLANGED/1").Type },
			[]string{`Port "WELDED/1": Pset_DistributionPortTypePipe.ConnectionType ["WELDED"] → ["FLANGED"]`},
		},
		"angle": {
			func(m imported) { m.typeOf("bend").Properties.Set("Angle", 0.5) },
			[]string{`Fitting "bend": Pset_FittingBend.BendAngle 90° → 28.64789°`},
		},
		"kind of fitting": {
			func(m imported) { m.named("flange").Type = m.named("reducer").Type },
			[]string{`Fitting "flange": predefined type CONNECTOR → TRANSITION`},
		},
		"kind of junction": {
			func(m imported) { m.named("stated TEE").Type = m.named("stated CROSS").Type },
			[]string{`Fitting "stated TEE": Pset_FittingJunction.JunctionType ["TEE"] → ["CROSS"]`},
		},
		"invert": {func(m imported) { m.named("manhole").Properties.Set("InvertElevation", 0.3) }, nil},
		"material": {
			func(m imported) {
				m.named("pipe type").Properties.Set("PhysicalMaterial", bismap.Ref{ID: m.named("C40").ID, Class: "BisCore:PhysicalTypeIsOfPhysicalMaterial"})
			},
			[]string{`Type "pipe type": material "PVC-U" → "C40"`},
		},
		"wall": {func(m imported) {
			tube := m.named("WELDED").Geometry[0].Shape.(geom.LinearSweep)
			tube.Contour.Loops[1] = geom.Path{geom.Circle(xyz.Identity(), 0.053)}
		}, []string{`Pipe "WELDED": wall thickness 5 mm → 2 mm`}},
		"delete": {func(m imported) { m.remove("duct") }, []string{
			`DuctSegment "duct": removed`, `Port "duct/1": removed`, `Port "fan/1": connection removed to Port "duct/1"`,
		}},
	} {
		m := importFile(t, source)
		c.edit(m)
		exported := m.export()
		expect(t, name, changes(t, source, exported), c.want)
		if name == "invert" {
			expect(t, "the edited invert", importFile(t, exported).named("manhole").Properties.Get("InvertElevation"), 0.3)
		}
	}
}

func TestAnEditedStandInIsWrittenFromBIS(t *testing.T) {
	m := importFile(t, sample.Shapes("").File)
	if before := strings.Count(string(m.export()), "IFCSWEPTDISKSOLID("); before != 2 {
		t.Fatalf("%d swept disks come back, want the mitred and the smooth one", before)
	}
	body := m.named("mitred disk").Geometry
	body[0].Shape = body[0].Shape.Transformed(xyz.Translation(v(0, 0, 1)))
	if after := strings.Count(string(m.export()), "IFCSWEPTDISKSOLID("); after != 1 {
		t.Errorf("%d swept disks after the edit, want 1", after)
	}
}

func TestOldFilesComeOutUpgraded(t *testing.T) {
	b := sample.New("P", sample.Options{Schema: "IFC2X3", Unit: "mm"})
	pipe := b.Ported(b.Run("IFCFLOWSEGMENT", "pipe", "", v(0, 0, 0), v(1, 0, 0), b.Circle(0.1, 0.01)), v(1, 0, 0))
	b.Type("IFCPIPESEGMENTTYPE", "type", "RIGIDSEGMENT", nil, pipe.Ref)
	b.Define(b.Set("Pset_FlowSegmentPipeSegment", b.Single("Color", "IFCLABEL('grey')")), pipe.Ref)
	b.Define(b.Set("ePset_MapConversion", b.Single("Eastings", "IFCLENGTHMEASURE(500000.)")), b.Site)
	source := b.Bytes()
	exported := importFile(t, source).export()
	expect(t, "changes", changes(t, source, exported), []string(nil))
	for _, want := range []string{
		"FILE_SCHEMA(('IFC4X3_ADD2'))", "=IFCPIPESEGMENT(", "=IFCRELNESTS(", "'Pset_PipeSegmentOccurrence'", "('Colour',", ".MILLI.", ",500000.,0.,0.,1.,0.,0.001)",
	} {
		if !bytes.Contains(exported, []byte(want)) {
			t.Errorf("the export lacks %s", want)
		}
	}
}

func TestAnOverConnectedPortIsRepaired(t *testing.T) {
	exported, report := importFile(t, overConnected()).exportWith(mapping.Options{})
	repair := `Port "M/1": a copy for a further link added (a repair)`
	expect(t, "changes", changes(t, overConnected(), exported), []string{repair, repair})
	expect(t, "repairs", len(report.Diagnostics), 2)
	expect(t, "warnings afterwards", importFile(t, exported).warnings(), "")
}

func TestANativePortFollowsIFCsAxisConvention(t *testing.T) {
	file, known, _ := sample.Known("")
	for port := range readIFC(t, native(t, file).export()).All("IfcDistributionPort") {
		if port.Name() == "" { // inferred, on the pipe that has none
			continue
		}
		frame, _ := port.Placement()
		want := known[port.Name()].Out
		if port.Text("FlowDirection") == "SINK" {
			want = want.Scale(-1)
		}
		expect(t, port.Name(), []any{frame.Z, port.PredefinedType()}, []any{want, "PIPE"})
	}
}

func TestAParasolidPipeIsRebuiltFromItsPorts(t *testing.T) {
	file, _, _ := sample.Known("")
	m := importFile(t, file)
	m.named("Steep").Geometry = geom.Stream{{Shape: geom.Unread{Kind: "Parasolid body"}}}
	var out bytes.Buffer
	report, err := mapping.ToIFC(&out, m.Model, mapping.Options{})
	if err != nil || !strings.Contains(fmt.Sprint(report.Diagnostics), "Parasolid body cannot be read") {
		t.Fatal(err, report)
	}
	expect(t, "changes", changes(t, file, out.Bytes()), []string(nil))
}
