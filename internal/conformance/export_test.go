//go:build conformance

package conformance

import (
	"encoding/json"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ifcbis/ifcbis/internal/diff"
	"github.com/ifcbis/ifcbis/internal/roundtrip"
	"github.com/ifcbis/ifcbis/internal/schema"
)

func decode[T any](text string) (value T) {
	if err := json.Unmarshal([]byte(text), &value); err != nil {
		panic(err)
	}
	return value
}

func trip(t *testing.T, path string, flags ...string) roundtrip.Result {
	t.Helper()
	text, err := run(binary, append([]string{"roundtrip", path, "--format", "json"}, flags...)...)
	if text == "" {
		t.Fatal(err)
	}
	r := decode[struct{ Files []roundtrip.Result }](text).Files[0]
	if r.Passed != (err == nil) {
		t.Errorf("%s: passed is %v, but the exit is %v", path, r.Passed, err)
	}
	return r
}

func TestEveryModelRoundTrips(t *testing.T) {
	var records, repaired int
	for _, m := range converted() {
		for _, via := range []string{"bim", "json"} {
			r := trip(t, m.ifc, "--via", via)
			if !r.Passed {
				t.Errorf("%s via %s: %s %.2000v %.2000v", m.name, via, r.Error, diff.Changes(r.Differences), r.Losses)
			}
			if via == "bim" && m.counts != nil {
				records, repaired = records+r.Total().Mapped+r.Total().Carried, repaired+min(1, len(r.Repairs))
			}
		}
	}
	t.Logf("%d records of the corpus come back; %d files need repairs", records, repaired)
}

// found is what webifc.js reports of an object.
type found struct {
	GlobalID, Class, Name, PredefinedType, Type string
	Properties                                  []string
	Box                                         []point
}

func foundIn(path string) []found { return decode[[]found](string(must(os.ReadFile(path)))) }

// judged has web-ifc read each source, into .source.webifc, and the export of its .bim, into .back.webifc.
var judged = sync.OnceValue(func() []model {
	inHalves(converted(), func(half []model) {
		var args []string
		for _, m := range half {
			ifcbis("convert", m.path(".bim"), "-o", m.path(".back.ifc"))
			args = append(args, m.ifc, m.path(".source.webifc"), m.path(".back.ifc"), m.path(".back.webifc"))
		}
		node("webifc.js", args...)
	})
	return converted()
})

// comparableProperties returns properties under their IFC 4.3 names, less our own set.
func comparableProperties(all []string) (out []string) {
	for _, text := range all {
		parts := strings.SplitN(text, "|", 3)
		if set := schema.LatestSetName(parts[0]); set != "IfcBis" {
			out = append(out, set+"|"+schema.LatestPropertyName(set, parts[1])+"|"+parts[2])
		}
	}
	slices.Sort(out)
	return slices.Compact(out)
}

// isSameBox allows 5 mm, and a hundredth of the box's size along each axis.
func isSameBox(want, got []point) bool {
	if len(want) != 2 || len(got) != 2 {
		return false
	}
	for axis := range 3 {
		slack := cmpopts.EquateApprox(0, 0.005+0.01*(want[1][axis]-want[0][axis]))
		if !cmp.Equal(want[0][axis], got[0][axis], slack) || !cmp.Equal(want[1][axis], got[1][axis], slack) {
			return false
		}
	}
	return true
}

// byFormerID indexes an export's objects by the GlobalIds that they had in the source.
func byFormerID(export []found) map[string][]found {
	all := map[string][]found{}
	for _, object := range export {
		id := object.GlobalID
		for _, p := range object.Properties {
			if former, ok := strings.CutPrefix(p, "IfcBis|FormerGlobalId|"); ok {
				id = former
			}
		}
		all[id] = append(all[id], object)
	}
	return all
}

func TestWebIFCFindsTheSameInSourceAndExport(t *testing.T) {
	var objects, properties, boxes int
	for _, m := range judged()[:len(corpus())] {
		export, faults := byFormerID(foundIn(m.path(".back.webifc"))), 0
		fail := func(object found, format string, args ...any) {
			if faults++; faults <= 4 {
				t.Errorf("%s: %s %q (%s): "+format, append([]any{m.name, object.Class, object.Name, object.GlobalID}, args...)...)
			}
		}
		for _, want := range foundIn(m.path(".source.webifc")) {
			at := slices.IndexFunc(export[want.GlobalID], func(got found) bool { return got.Name == want.Name })
			if at < 0 {
				fail(want, "the export has %.300v", export[want.GlobalID])
				continue
			}
			got := export[want.GlobalID][at]
			if diff := cmp.Diff(comparableProperties(want.Properties), comparableProperties(got.Properties)); diff != "" {
				fail(want, "properties (-source +export): %.900s", diff)
			}
			if want.Box != nil && !isSameBox(want.Box, got.Box) {
				fail(want, "box %v, but %v in the export", want.Box, got.Box)
			}
			objects, properties, boxes = objects+1, properties+len(want.Properties), boxes+len(want.Box)/2
		}
		if faults > 0 {
			t.Errorf("%s: %d differences", m.name, faults)
		}
	}
	t.Logf("web-ifc compared %d objects, %d properties and %d boxes", objects, properties, boxes)
}

func TestEditsInITwinReachTheExport(t *testing.T) {
	m := named("example")
	node("edit.js", m.path(".bim"), m.path(".edited.bim"))
	ifcbis("convert", m.path(".edited.bim"), "-o", m.path(".edited.ifc"))
	text, _ := run(binary, "diff", m.ifc, m.path(".edited.ifc"))
	got := strings.Split(strings.TrimSpace(text), "\n")
	want := []string{
		`Pipe "P1": name "P1" → "P1 relined"`,
		`Chamber "S4": position (28, 30, 48.7) → (30, 30, 48.7), moved 2 m`,
		`Port "P2/1": Pset_DistributionPortTypePipe.InnerDiameter added 250 mm`,
		`Port "P2/1": Pset_DistributionPortTypePipe.OuterDiameter added 400 mm`,
		`Fitting "B1": removed`, `Port "B1/1": removed`, `Port "B1/2": removed`,
		`Port "P3/2": connection removed to Port "B1/1"`, `Port "B1/2": connection removed to Port "P4/1"`,
		`Port "P3/2": connection added to Port "P4/1"`,
		"10 differences",
	}
	if diff := cmp.Diff(want, got, cmpopts.SortSlices(func(a, b string) bool { return a < b })); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

// authored is two iModels made with iTwin.js, each with its export and what web-ifc finds in that.
var authored = sync.OnceValues(func() (released, foreign model) {
	released, foreign = model{name: "released"}, model{name: "foreign"}
	node("author.js", filepath.Join(shared, "spec", "bis"), released.path(".bim"), foreign.path(".bim"))
	for _, m := range []model{released, foreign} {
		ifcbis("convert", m.path(".bim"), "-o", m.path(".ifc"))
		node("webifc.js", m.path(".ifc"), m.path(".webifc"))
	}
	return released, foreign
})

func foundByName(m model) map[string]found {
	all := map[string]found{}
	for _, object := range foundIn(m.path(".webifc")) {
		all[object.Name] = object
	}
	return all
}

func expectClasses(t *testing.T, objects map[string]found, want map[string]string) {
	t.Helper()
	for name, class := range want {
		if got := strings.TrimSuffix(objects[name].Class+" "+objects[name].PredefinedType, " "); got != class {
			t.Errorf("%q is exported as %q, want %q", name, got, class)
		}
	}
}

func TestANativeIModelExportsAndComesBack(t *testing.T) {
	m, _ := authored()
	before := must(os.ReadFile(m.path(".bim")))
	expectClasses(t, foundByName(m), map[string]string{
		"Welded": "IfcPipeSegment", "PipeType": "IfcPipeSegmentType NOTDEFINED", "Welded in": "IfcDistributionPort PIPE",
		"of BendType": "IfcPipeFitting", "BendType": "IfcPipeFittingType BEND", "ReducerType": "IfcPipeFittingType TRANSITION",
		"FlangeType": "IfcPipeFittingType CONNECTOR", "FlexBellowType": "IfcPipeFittingType USERDEFINED",
		"TeeType": "IfcPipeFittingType JUNCTION", "WyeType": "IfcPipeFittingType JUNCTION", "CrossType": "IfcPipeFittingType JUNCTION",
		"of ValveType": "IfcValve", "ValveType": "IfcValveType NOTDEFINED",
		"of ManholeType": "IfcDistributionChamberElement", "ManholeType": "IfcDistributionChamberElementType MANHOLE",
		"CatchbasinType": "IfcDistributionChamberElementType USERDEFINED", "HeadwallType": "IfcDistributionChamberElementType USERDEFINED",
		"StormwaterSystem": "IfcDistributionSystem STORMWATER", "SanitarySewerSystem": "IfcDistributionSystem SEWAGE",
		"WaterDistributionSystem": "IfcDistributionSystem WATERSUPPLY", "DistributionSystem": "IfcDistributionSystem",
		"Yard": "IfcSite", "Pump house": "IfcBuilding",
	})
	for _, via := range []string{"bim", "json"} {
		if r := trip(t, m.path(".bim"), "--via", via); !r.Passed {
			t.Errorf("via %s: %s %v %v", via, r.Error, r.Differences, r.Losses)
		}
	}
	if !slices.Equal(before, must(os.ReadFile(m.path(".bim")))) {
		t.Error("reading the iModel changed it")
	}
}

func TestClassesOfUnknownSchemasExportAsTheirBases(t *testing.T) {
	_, m := authored()
	objects := foundByName(m)
	expectClasses(t, objects, map[string]string{
		"Lined": "IfcPipeSegment", "Pump": "IfcDistributionFlowElement", "Gauge": "IfcDistributionControlElement",
		"Timer": "IfcDistributionControlElement", "Cabinet": "IfcDistributionElement", "Bench": "IfcBuildingElementProxy",
	})
	for _, want := range []string{"Acme_LinedPipe|Liner|GRP", "Acme_LinedPipe|LinerThickness|0.006"} {
		if !slices.Contains(objects["Lined"].Properties, want) {
			t.Errorf("the pipe has %q, without %q", objects["Lined"].Properties, want)
		}
	}
	// Its ports are 4 m apart, with a bore of 0.3 m and a wall of 0.02 m.
	if box := objects["Parasolid"].Box; !isSameBox([]point{{70, -0.17, -0.17}, {74, 0.17, 0.17}}, box) {
		t.Errorf("the Parasolid pipe is rebuilt in %v", box)
	}
	if _, err := run(binary, "convert", m.path(".bim"), "-o", m.path(".strict.ifc"), "--strict"); err == nil || !strings.Contains(err.Error(), "Parasolid") {
		t.Errorf("--strict gives %v, want a refusal that names the Parasolid body", err)
	}
}
