//go:build conformance

package conformance

import (
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/bismap/imodel"
	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/xyz"
)

func TestEveryModelOpensAndHoldsItsNetwork(t *testing.T) {
	totals := map[string]int{}
	for _, m := range converted() {
		f := readFacts(m.path(".bim"))
		for _, problem := range f.Problems {
			t.Errorf("%s: %s", m.name, problem)
		}
		for _, violation := range must(imodel.Read(m.path(".bim"))).Check() {
			t.Errorf("%s: %v", m.name, violation)
		}
		found := networkCounts(f)
		for _, kind := range []string{"pipes", "fittings", "chambers", "valves", "ports", "port_connections"} {
			if found[kind] < m.counts[kind] {
				t.Errorf("%s: %d %s, want at least %d", m.name, found[kind], kind, m.counts[kind])
			}
			if m.counts != nil {
				totals[kind] += found[kind]
			}
		}
	}
	t.Logf("%d corpus files hold %v", len(corpus()), totals)
}

// A large model has larger pages, and a spatial index of several levels.
func TestALargeModelOpensAndComesBack(t *testing.T) {
	const manholes = 2000
	m := own("town", sample.City(manholes, true))
	ifcbis("convert", m.ifc, "-o", m.path(".bim"))
	if header := must(os.ReadFile(m.path(".bim"))); int(header[16])<<8 <= 4096 {
		t.Error("the model is too small to get larger pages")
	}
	node("inspect.js", m.path(".bim"))
	f := readFacts(m.path(".bim"))
	found := networkCounts(f)
	if len(f.Problems) > 0 || found["chambers"] != manholes || found["pipes"] != manholes-1 || found["ports"] != 4*(manholes-1) {
		t.Errorf("found %v, and the problems %.2000v", found, f.Problems)
	}
	ifcbis("roundtrip", m.ifc)
}

func isInferred(e *element, key string) bool {
	return slices.ContainsFunc(e.Aspects, func(aspect props) bool {
		text, _ := aspect["inferred"].(string)
		return strings.Contains(text, `"`+key+`":`)
	})
}

// networkCounts counts what the source stated.
func networkCounts(f *facts) map[string]int {
	kinds := map[string]string{
		"PipeworkPhysical:Pipe": "pipes", "PipeworkPhysical:PipeFitting": "fittings", "PipeworkPhysical:Valve": "valves",
		"StormSewerPhysical:DistributionStructure": "chambers", "PipeworkPhysical:PipingPort": "ports", "IfcBis:OtherPort": "ports",
	}
	found, hasOccurrences := map[string]int{}, map[any]bool{}
	for _, e := range f.Elements {
		if !isInferred(e, "element") {
			found[kinds[e.class()]]++
		}
		if isInferred(e, "joint") { // one stated link has become two inferred ones
			found["port_connections"]++
		}
		hasOccurrences[dig(e.Props, "typeDefinition", "id")] = true
	}
	for _, link := range f.Links {
		if count, ok := link["portCount"].(float64); ok && !hasOccurrences[link["sourceId"]] {
			found["ports"] += int(count)
		}
		if strings.Contains(link["className"].(string), "PortConnectsTo") && !isInferred(f.byID[link["sourceId"]], "link") {
			found["port_connections"]++
		}
	}
	return found
}

func TestTheDefaultViewAndTheExtentsHoldWhatIsDrawn(t *testing.T) {
	for _, m := range converted() {
		f := readFacts(m.path(".bim"))
		view := dig(f.View, "viewDefinitionProps")
		angle := func(name string) float64 { x, _ := dig(view, "angles", name).(float64); return x }
		toView := geom.Placement{Yaw: angle("yaw"), Pitch: angle("pitch"), Roll: angle("roll")}.Transform()
		seen := xyz.Box{High: pointOf(dig(view, "extents"))}
		if toView.Z.Z <= 0 || toView.Z.Y <= 0 {
			t.Errorf("%s: the view does not look down, with up at the top", m.name)
		}
		for _, e := range f.Elements {
			if e.Drawn == nil {
				continue
			}
			for _, corner := range []xyz.Vec{e.Drawn.Low.vec(), e.Drawn.High.vec()} {
				inView := seen.Holds(toView.Vector(corner.Sub(pointOf(dig(view, "origin")))))
				if !inView || !(xyz.Box{Low: f.Extents.Low.vec(), High: f.Extents.High.vec()}).Holds(corner) {
					t.Errorf("%s: %v is outside the view or the extents", m.name, e.Props["userLabel"])
				}
			}
			if !slices.Contains(dig(f.View, "modelSelectorProps", "models").([]any), e.Props["model"]) {
				t.Errorf("%s: the view lacks the model of %v", m.name, e.Props["userLabel"])
			}
			isNetwork := strings.HasPrefix(e.class(), "Pipework") || strings.HasPrefix(e.class(), "StormSewer")
			if isNetwork && !slices.Contains(dig(f.View, "categorySelectorProps", "categories").([]any), e.Props["category"]) {
				t.Errorf("%s: the view lacks the category of %v", m.name, e.Props["userLabel"])
			}
		}
	}
}

func TestJSONLoadedThroughTheAPIEqualsTheBim(t *testing.T) {
	node("checkjson.js", paths(converted(), ".json")...)
	inHalves(converted(), func(half []model) {
		node("load.js", append([]string{filepath.Join(shared, "spec", "bis")}, paths(half, ".json", ".loaded.bim")...)...)
		node("inspect.js", paths(half, ".loaded.bim")...)
	})
	elements := 0
	for _, m := range converted() {
		ours, theirs := readFacts(m.path(".bim")), readFacts(m.path(".loaded.bim"))
		if len(ours.Elements) != len(theirs.Elements) || len(theirs.Problems) > 0 {
			t.Errorf("%s: %d elements, but %d through the API; %v", m.name, len(ours.Elements), len(theirs.Elements), theirs.Problems)
			continue
		}
		if diff := cmp.Diff(theirs.Links, ours.Links) + cmp.Diff(theirs.Extents, ours.Extents); diff != "" {
			t.Errorf("%s (-API +ours): %.2000s", m.name, diff)
		}
		for i, e := range ours.Elements {
			if diff := elementDiff(theirs.Elements[i], e); diff != "" {
				t.Errorf("%s: %v (-API +ours): %.3000s", m.name, e.Props["id"], diff)
				break
			}
		}
		elements += len(ours.Elements)
	}
	t.Logf("%d elements in %d models are the same either way", elements, len(converted()))
}

func elementDiff(theirs, ours *element) string {
	if ours.Props["federationGuid"] == nil { // the API makes one up
		delete(theirs.Props, "federationGuid")
	}
	// The engine's box around a curved solid is a little loose; ours must hold what it draws.
	for _, e := range []*element{theirs, ours} {
		if placement, ok := e.Props["placement"].(props); ok && e.Props["geom"] != nil {
			if e == ours && ours.Drawn != nil && !placedBox(placement).Grown(0.002).Holds(ours.Drawn.High.vec()) {
				return "the stored box does not hold what is drawn"
			}
			delete(placement, "bbox")
		}
		delete(e.Props, "bbox")
		entries, _ := e.Props["geom"].([]any)
		for _, entry := range entries {
			if part, ok := dig(entry, "geomPart").(props); ok && part["scale"] == nil {
				part["scale"] = 1.0 // the engine's may be a rounding error away
			}
		}
		if styles, ok := dig(e.Props, "jsonProperties", "styles").(props); ok {
			delete(styles, "environment") // the API writes out its defaults
		}
	}
	if nearlyEqual(theirs.Props, ours.Props) && nearlyEqual(theirs.Volume, ours.Volume) && cmp.Equal(theirs.Aspects, ours.Aspects) {
		return ""
	}
	return cmp.Diff(theirs, ours, cmpopts.EquateApprox(1e-9, 1e-8), cmpopts.IgnoreFields(element{}, "Drawn"))
}

func placedBox(placement props) xyz.Box {
	angle := func(name string) float64 { x, _ := dig(placement, "angles", name).(float64); return x }
	frame := geom.Placement{Origin: pointOf(placement["origin"]), Yaw: angle("yaw"), Pitch: angle("pitch"), Roll: angle("roll")}
	return frame.Transform().Box(xyz.Box{Low: pointOf(dig(placement, "bbox", "low")), High: pointOf(dig(placement, "bbox", "high"))})
}

// nearlyEqual is a quick cmp.Equal for decoded JSON, which holds meshes.
func nearlyEqual(a, b any) bool {
	switch a := a.(type) {
	case float64:
		b, ok := b.(float64)
		return ok && math.Abs(a-b) <= 1e-8+1e-9*math.Abs(a)
	case []any:
		b, ok := b.([]any)
		return ok && slices.EqualFunc(a, b, nearlyEqual)
	case props:
		b, ok := b.(props)
		for key := range a {
			ok = ok && nearlyEqual(a[key], b[key])
		}
		return ok && len(a) == len(b)
	}
	return a == b
}

func TestInvertsMatchThoseThatTheFilePublishes(t *testing.T) {
	m := named("bsi-drainage-1-2")
	inverts, f := published(string(must(os.ReadFile(m.ifc))), "InvertElevation"), readFacts(m.path(".bim"))
	var compared int
	var worst float64
	for _, e := range f.Elements {
		for _, aspect := range e.Aspects {
			want, ok := inverts[aspect["identifier"]]
			if !ok || e.class() != "PipeworkPhysical:PipingPort" {
				continue
			}
			pitch, _ := dig(e.Props, "placement", "angles", "pitch").(float64)
			got := e.origin().Z - f.typeOf(e).Props["innerDiameter"].(float64)/2*math.Cos(pitch*math.Pi/180)
			compared, worst = compared+1, max(worst, math.Abs(got-want))
		}
	}
	t.Logf("%d inverts, the worst %.2f mm off", compared, worst*1000)
	if compared != 12 || worst > 0.002 {
		t.Errorf("%d ports, worst %.2f mm; want 12 within 2 mm", compared, worst*1000)
	}
}

// published reads a property by GlobalId straight from the text.
func published(text, name string) map[any]float64 {
	records := map[string]string{}
	for _, m := range regexp.MustCompile(`(?m)^(#\d+)= ?(.*);`).FindAllStringSubmatch(text, -1) {
		records[m[1]] = m[2]
	}
	refs := regexp.MustCompile(`#\d+`)
	inverts := map[any]float64{}
	for _, rel := range regexp.MustCompile(`IFCRELDEFINESBYPROPERTIES\(.*\((#\d+)\),(#\d+)\)`).FindAllStringSubmatch(text, -1) {
		for _, property := range refs.FindAllString(records[rel[2]], -1) {
			if m := regexp.MustCompile(`'` + name + `'.*MEASURE\(([\d.]+)\)`).FindStringSubmatch(records[property]); m != nil {
				inverts[strings.Split(records[rel[1]], "'")[1]] = must(strconv.ParseFloat(m[1], 64))
			}
		}
	}
	return inverts
}

func TestKnownNetworkIsTheSameInAnyUnit(t *testing.T) {
	for _, unit := range []string{"", "mm", "ft"} {
		_, ports, volumes := sample.Known(unit)
		f := readFacts(named("known" + unit).path(".bim"))
		for name, want := range ports {
			e := f.labelled(name)
			got := sample.KnownPort{Origin: e.origin(), Out: e.AxisX.vec(), Bore: f.typeOf(e).Props["innerDiameter"].(float64)}
			if !cmp.Equal(got, want, cmpopts.EquateApprox(0, 1e-8)) {
				t.Errorf("%q %s: got %v, want %v", unit, name, got, want)
			}
		}
		for name, want := range volumes {
			// The engine measures prisms exactly, and revolved solids on facets.
			if got := f.labelled(name).Volume; math.Abs(got/want-1) > map[bool]float64{false: 1e-9, true: 0.002}[name == "Bend"] {
				t.Errorf("%q %s: volume %g, want %g", unit, name, got, want)
			}
		}
	}
}

func TestShapesHaveTheVolumesAndBoxesThatArithmeticGives(t *testing.T) {
	f := readFacts(named("shapes").path(".bim"))
	for name, want := range sample.Shapes("mm").Expected {
		e := f.labelled(name)
		if want.Volume > 0 && math.Abs(e.Volume/want.Volume-1) > 0.007 {
			t.Errorf("%s: volume %g, want %g", name, e.Volume, want.Volume)
		}
		if e.Drawn == nil || !cmp.Equal(xyz.Box{Low: e.Drawn.Low.vec(), High: e.Drawn.High.vec()}, want.Box, cmpopts.EquateApprox(0, 0.006)) {
			t.Errorf("%s: drawn in %v, want %v", name, e.Drawn, want.Box)
		}
	}
}

func TestEverythingFillsEveryClassThatTheMappingNames(t *testing.T) {
	f := readFacts(named("everything").path(".bim"))
	filled := map[string]bool{}
	var collect func(value any)
	collect = func(value any) {
		object, _ := value.(props)
		for key, inner := range object {
			if name, ok := inner.(string); ok && (key == "classFullName" || key == "className" || key == "relClassName") {
				filled[strings.Replace(name, ".", ":", 1)] = true
			}
			collect(inner)
		}
	}
	for _, e := range f.Elements {
		for _, object := range append(e.Aspects, e.Props) {
			collect(object)
		}
	}
	for _, link := range f.Links {
		collect(link)
	}
	for schema, classes := range map[string]string{
		"PipeworkPhysical": `Pipe PipeType PipeIsOfType PipeFitting PipeFittingIsOfType BendType ReducerType FlangeType CrossType TeeType
			WyeType FlexBellowType Valve ValveType ValveIsOfType PipingPort PipingElementOwnsPorts CircularPortType RectangularPortType
			PipingPortIsOfType CompressionPortEndStyle FlangedPortEndStyle GroovedPortEndStyle OutsideSleevePortEndStyle SolderedPortEndStyle
			ThreadedPortEndStyle WeldedPortEndStyle PipingPortTypeUsesEndStyle PipingPhysicalTypeUsesPortTypes PortConnectsToPort
			PipingSystemGroupsPipingElements`,
		"StormSewerPhysical": `DistributionStructure DistributionStructureIsOfType ManholeType CatchbasinType HeadwallType RectangularPortType
			DistributionStructureAssemblesComponents DistributionStructureTypeComposesSubTypes StormwaterSystem SanitarySewerSystem`,
		"WaterDistributionPhysical": `WaterDistributionSystem`,
		"DistributionSystems":       `DistributionSystem DistributionSystemGroupsDistributionElements PortConnection PhysicalElementRealizesConnection`,
		"CivilSpatial":              `Site`, "BuildingSpatial": `Building RegularStory Space`, "PhysicalMaterial": `Concrete Steel`,
		"SpatialComposition":    `SpatialOrganizerHoldsSpatialElements SpatialStructureElementAggregatesElements`,
		"ClassificationSystems": `ClassificationSystem ClassificationTable Classification ElementHasClassifications`,
		"Generic":               `PhysicalObject SpatialLocation PhysicalMaterial`, "BisCore": `ExternalSourceAspect`,
		"IfcBis": `OtherFittingType OtherStructureType DistributionStructureComponent DistributionStructureComponentType OtherPort
			BrazedPortEndStyle SwedgePortEndStyle TypeUsesPortTypes OtherPipingSystem FlowElement PipingFlowElement DistributionElement
			PipingElement ControlElement PipingControlElement SensorElement PipingSensorElement Facility FacilityPart SpatialZone
			Pset_DistributionChamberElementTypeManhole Property`,
	} {
		for class := range strings.FieldsSeq(classes) {
			if !filled[schema+":"+class] {
				t.Errorf("nothing is a %s:%s", schema, class)
			}
		}
	}
}
