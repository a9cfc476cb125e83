package mapping_test

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/xyz"
)

// These are faults that other IFC tools have had. The rest are beside the code that they concern.

func converted(b *sample.Builder, dimensions, kind, name, factor, base string) ref {
	return b.Add("IFCCONVERSIONBASEDUNIT(%s,.%s.,'%s',%s)", b.Add("IFCDIMENSIONALEXPONENTS(%s,0,0,0,0,0,0)", dimensions), kind, name,
		b.Add("IFCMEASUREWITHUNIT(IFCREAL(%s),%s)", factor, b.Add("IFCSIUNIT(*,.%s.,$,.%s.)", kind, base)))
}

func TestAnglesAreInTheDeclaredUnit(t *testing.T) {
	// The second factor is upside down, as DDS-CAD and card_1 write it.
	for factor, warnings := range map[string]string{"0.017453292519943295": "", "57.29577951308232": "bad-unit"} {
		b := sample.New("p", sample.Options{Units: func(b *sample.Builder) []ref {
			return []ref{converted(b, "0", "PLANEANGLEUNIT", "DEGREE", factor, "RADIAN")}
		}})
		axis := b.Add("IFCAXIS1PLACEMENT(%s,%s)", b.Point(v(2, 0, 0)), b.Direction(v(0, 1, 0)))
		b.Element("IFCPIPEFITTING", "B", "BEND", xyz.Identity(), b.Body("SweptSolid", b.Add("IFCREVOLVEDAREASOLID(%s,$,%s,25.)", b.Circle(0.2, 0), axis)))
		m := importFile(t, b.Bytes())
		expect(t, "reach", m.named("B").WorldBox().High.Z, 2.1*math.Sin(25*math.Pi/180))
		expect(t, "warnings", m.warnings(), warnings)
		checkTripFromIFC(t, b.Bytes())
	}
}

func TestAMapWithoutUnitOrScaleIsReadByItsCRSAndWrittenWithBoth(t *testing.T) {
	b := sample.New("p", sample.Options{Unit: "mm"})
	b.Add("IFCMAPCONVERSION(%s,%s,512400.,5403200.,0.,1.,0.,$)", b.Context, b.Add("IFCPROJECTEDCRS('EPSG:25832',$,$,$,$,$,$)"))
	b.Manhole("M", v(0, 0, 10), 12)
	m := importFile(t, b.Bytes())
	expect(t, "warnings", m.warnings(), "map-scale missing-unit")
	export := readIFC(t, m.export())
	g := export.Georeference()
	expect(t, "the export", []any{g.Eastings, g.Scale, g.MapUnit, len(export.Diagnostics())}, []any{512400.0, 0.001, "metre", 0})
}

func TestAPortOnTheInvertIsMovedToTheMiddleAndBack(t *testing.T) {
	b := sample.New("p", sample.Options{})
	m := b.Manhole("M", v(0, 0, 10), 12)
	pipe := b.Run("IFCPIPESEGMENT", "P", "", v(0.6, 0, 10.15), v(20, 0, 10.15), b.Circle(0.3, 0.05))
	b.Connect(b.Port(m, "SOURCE", v(0.6, 0, 10), v(1, 0, 0)), b.Port(pipe, "SINK", v(0.6, 0, 10), v(-1, 0, 0)))
	b.Port(pipe, "SOURCE", v(20, 0, 10), v(1, 0, 0))
	got := importFile(t, b.Bytes())
	expect(t, "inverts", append(got.inverts("P"), got.inverts("M")...), []string{"10.000", "10.000", "10.000"})
	checkTripFromIFC(t, b.Bytes())
}

func TestCardinalPoint20PutsTheAxisOnTheInvert(t *testing.T) {
	for point, want := range map[int]string{20: "10.000", 5: "9.850", 2: "10.050"} {
		b := sample.New("p", sample.Options{})
		axis := b.Add("IFCSHAPEREPRESENTATION(%s,'Axis','Curve3D',(%s))", b.BodyContext, b.Add("IFCPOLYLINE((%s,%s))", b.Point(v(0, 0, 10)), b.Point(v(9, 0, 10))))
		pipe := b.Element("IFCPIPESEGMENT", "P", "", xyz.Identity(), b.Add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", axis))
		set := b.Add("IFCMATERIALPROFILESET($,$,(%s),$)", b.Add("IFCMATERIALPROFILE($,$,$,%s,$,$)", b.Circle(0.3, 0.05)))
		b.Root("IFCRELASSOCIATESMATERIAL", "", "(%s),%s", pipe, b.Add("IFCMATERIALPROFILESETUSAGE(%s,%s,$)", set, point))
		expect(t, fmt.Sprint(point), importFile(t, b.Bytes()).inverts("P"), []string{want, want})
	}
}

func TestMappedItemsThatLoopOrMultiplyAreCutShort(t *testing.T) {
	b := sample.New("p", sample.Options{})
	origin, same := b.Frame(xyz.Identity()), b.Add("IFCCARTESIANTRANSFORMATIONOPERATOR3D($,$,%s,$,$)", b.Point(v(0, 0, 0)))
	items := []ref{b.Extrude(b.Circle(1, 0), 0, 1)}
	for range 12 { // 10¹² solids
		source := b.Add("IFCREPRESENTATIONMAP(%s,%s)", origin, b.Add("IFCSHAPEREPRESENTATION(%s,'Body','SweptSolid',%s)", b.BodyContext, items))
		items = nil
		for range 10 {
			items = append(items, b.Add("IFCMAPPEDITEM(%s,%s)", source, same))
		}
	}
	b.Element("IFCWALL", "many", "", xyz.Identity(), b.Body("MappedRepresentation", items...))
	b.Element("IFCWALL", "loop", "", xyz.Identity(), b.Body("MappedRepresentation", "#9001"))
	file := bytes.Replace(b.Bytes(), []byte("DATA;"), []byte(b.Format(
		"DATA;#9001=IFCMAPPEDITEM(#9002,%s);#9002=IFCREPRESENTATIONMAP(%s,#9003);#9003=IFCSHAPEREPRESENTATION(%s,'Body','SweptSolid',(#9001));", same, origin, b.BodyContext)), 1)
	said := fmt.Sprint(importFile(t, file).report.Diagnostics)
	if !strings.Contains(said, "beyond the limit") || !strings.Contains(said, "holds itself") {
		t.Error(said)
	}
}

func TestIFC2X3SetsOfOneNameAreMergedOnExport(t *testing.T) {
	b := sample.New("p", sample.Options{Schema: "IFC2X3"})
	wall := b.Element("IFCWALL", "W", "", xyz.Identity(), "$").Ref
	b.Define(b.Set("Mine", b.Single("A", "IFCINTEGER(1)")), wall)
	b.Define(b.Set("Mine", b.Single("A", "IFCINTEGER(1)"), b.Single("B", "IFCINTEGER(2)")), wall)
	export := importFile(t, b.Bytes()).export()
	expect(t, "sets", bytes.Count(export, []byte("'Mine'")), 1)
	expect(t, "changes", changes(t, b.Bytes(), export), []string(nil))
}
