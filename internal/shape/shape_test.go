package shape

import (
	"math"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/xyz"
)

func read(t *testing.T, data []byte) *ifc.Model {
	t.Helper()
	m, err := ifc.Read("t.ifc", data)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestGallery(t *testing.T) {
	for _, unit := range []string{"", "mm", "ft"} {
		gallery := sample.Shapes(unit)
		m := read(t, gallery.File)
		ev, seen := New(m), 0
		for e := range m.All("IfcBuildingElementProxy") {
			want, frame := gallery.Expected[e.Name()], xyz.Identity()
			if placed, ok := e.Placement(); ok {
				frame = placed
			}
			var volume float64
			box, solid := xyz.EmptyBox(), true
			for _, entry := range ev.Body(e).Stream().Flat() {
				_, isMesh := entry.Shape.(geom.Mesh)
				volume, solid = volume+geom.Tessellate(entry.Shape).Volume(), solid && !isMesh
				box = box.Union(entry.Shape.Transformed(frame).Bounds())
			}
			if seen++; want.Volume > 0 && math.Abs(volume/want.Volume-1) > 0.007 || solid != want.Solid || !cmp.Equal(box, want.Box, cmpopts.EquateApprox(0, 0.005)) {
				t.Errorf("%s in %q: volume %g, solid %v, box %v; want %v", e.Name(), unit, volume, solid, box, want)
			}
		}
		if seen != len(gallery.Expected) || len(m.Diagnostics()) > 0 {
			t.Errorf("%d of %d shapes; %v", seen, len(gallery.Expected), m.Diagnostics())
		}
	}
}

func TestMappedItemsShareAPartAndItsColour(t *testing.T) {
	m := read(t, sample.Shapes("").File)
	ev, parts := New(m), map[*geom.Part]int{}
	for e := range m.All("IfcBuildingElementProxy") {
		if strings.HasPrefix(e.Name(), "mapped") {
			part := ev.Body(e).Stream()[0].Shape.(geom.Instance).Part
			if parts[part]++; *part.Geometry[0].Colour != (geom.Colour{R: 255, G: 128, Transparency: 0.25}) {
				t.Errorf("%s is %v", e.Name(), part.Geometry[0].Colour)
			}
		}
	}
	if len(parts) != 1 {
		t.Errorf("got parts %v", parts)
	}
}

func TestFaultyShapesCostOnlyThemselves(t *testing.T) {
	for want, item := range map[string]func(b *sample.Builder) sample.Ref{
		"its profile has no size": func(b *sample.Builder) sample.Ref { return b.Extrude(b.Circle(0, 0), 0, 1) },
		"it has no depth":         func(b *sample.Builder) sample.Ref { return b.Extrude(b.Circle(1, 0), 1, 1) },
		"its profile is missing":  func(b *sample.Builder) sample.Ref { return b.Extrude("#9999", 0, 1) },
		"out of range":            func(b *sample.Builder) sample.Ref { return b.Extrude(b.Circle(1, 0), 0, 1e300) },
		"uses point 4 of 1": func(b *sample.Builder) sample.Ref {
			return b.Add("IFCTRIANGULATEDFACESET(%s,$,$,((1,1,4)),$)", b.Add("IFCCARTESIANPOINTLIST3D(((0.,0.,0.)),$)"))
		},
		"IfcTextLiteral cannot be drawn": func(b *sample.Builder) sample.Ref { return b.Add("IFCTEXTLITERAL('x',$,.LEFT.)") },
		"holds itself": func(b *sample.Builder) sample.Ref {
			b.Add("IFCPOLYLINE(());\n#9001=IFCMAPPEDITEM(#9002,$);\n#9002=IFCREPRESENTATIONMAP($,#9003);\n#9003=IFCSHAPEREPRESENTATION($,'Body',$,(#9001))")
			return "#9001"
		},
	} {
		b := sample.New("P", sample.Options{})
		b.Element("IFCPIPESEGMENT", "pipe", "", xyz.Identity(), b.Body("SweptSolid", item(b), b.Extrude(b.Circle(1, 0), 0, 1)))
		m := read(t, b.Bytes())
		stream := New(m).Body(m.First("IfcPipeSegment")).Stream()
		if found := m.Diagnostics(); len(stream) != 1 || len(found) != 1 || !strings.Contains(found[0].Message, want) || found[0].Element != "pipe" {
			t.Errorf("%s: got %d shapes and %v", want, len(stream), found)
		}
	}
}

func TestRimsOfAMeshedTube(t *testing.T) {
	tube := geom.LinearSweep{Contour: disk(xyz.Identity(), 0.2, 0.15), Vector: sample.V(0, 0, 3), Capped: true}
	got := rims(geom.Tessellate(tube))
	end := func(z, outward float64) End {
		return End{Centre: sample.V(0, 0, z), Outward: sample.V(0, 0, outward), Outer: Diameter(0.4), Inner: Diameter(0.3), Meshed: true}
	}
	if diff := cmp.Diff([]End{end(0, -1), end(3, 1)}, got, cmpopts.EquateApprox(0, 1e-9)); diff != "" {
		t.Error(diff)
	}
}
