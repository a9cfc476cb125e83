package mapping_test

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/mapping"
	"github.com/ifcbis/ifcbis/xyz"
)

// network spells each link by its owners: "A → P1" with the flow, else "A - P1" in order of name.
func (m imported) network() (all []string) {
	for _, link := range m.Links {
		if !strings.Contains(link.Class, "PortConnectsTo") {
			continue
		}
		a, b := m.Element(link.Source), m.Element(link.Target)
		from, to := m.Element(a.Parent.ID).Label, m.Element(b.Parent.ID).Label
		switch flow := [2]any{a.Properties.Get("Direction"), b.Properties.Get("Direction")}; flow {
		case [2]any{bismap.Output, bismap.Input}:
			all = append(all, from+" → "+to)
		case [2]any{bismap.Input, bismap.Output}:
			all = append(all, to+" → "+from)
		default:
			all = append(all, min(from, to)+" - "+max(from, to))
		}
	}
	slices.Sort(all)
	return all
}

func (m imported) inverts(label string) (all []string) {
	for _, port := range m.Ports()[m.named(label).ID] {
		invert, _ := m.Invert(port)
		all = append(all, fmt.Sprintf("%.3f", invert))
	}
	slices.Sort(all)
	return all
}

var portlessLinks = []string{
	"A → P1", "B → P2", "Bend → P3", "C → P4", "Downpipe → C", "E → P6", "P1 → B", "P2 → Bend", "P3 → C", "P4 → P5", "P5 → D", "P6 → B",
}

func TestPortlessSewerGivesItsLinksDirectionsAndInverts(t *testing.T) {
	farAway := xyz.Frame(v(24525670, 6712000, 0), v(0, 0, 1), v(3, 4, 0))
	for _, o := range []sample.Options{{}, {Unit: "mm", Site: &farAway}, {Unit: "ft"}} {
		m := importFile(t, sample.Portless(o))
		expect(t, "links", m.network(), portlessLinks)
		expect(t, "inverts of P1", m.inverts("P1"), []string{"10.000", "9.700"})
		expect(t, "inverts at B", m.inverts("B"), []string{"10.800", "9.700", "9.700"})
		expect(t, "inverts of P5", m.inverts("P5"), []string{"8.900", "9.100"})
		for name, want := range map[string]float64{"A": 10, "B": 9.7, "C": 9.3, "D": 8.9, "E": 11} {
			expect(t, "invert of "+name, m.named(name).Properties.Get("InvertElevation"), any(want))
		}
		expect(t, "counts", [2]int{m.report.Inferred["port"], m.report.Inferred["link"]}, [2]int{27, 12})
		expect(t, "warnings", len(m.report.Diagnostics), 0)
	}
}

func TestPortlessSewerIsExportedAsItCameUnlessEnriched(t *testing.T) {
	file, plainly := sample.Portless(sample.Options{}), mapping.Options{NoInfer: true}
	checkTripFromIFC(t, file)
	expect(t, "ports without inference", len(importWith(t, file, plainly).Ports()), 0)

	enriched := importWith(t, importFile(t, file).enriched(), plainly)
	expect(t, "stated links", enriched.network(), portlessLinks)
	expect(t, "stated inverts", enriched.inverts("B"), []string{"10.800", "9.700", "9.700"})
}

func TestAnEditedInferredPortIsExported(t *testing.T) {
	m := importFile(t, sample.Portless(sample.Options{}))
	m.Ports()[m.named("Crossing").ID][0].Placement.Origin.Z++
	expect(t, "ports", bytes.Count(m.export(), []byte("IFCDISTRIBUTIONPORT(")), 1)
}

func TestWhichEndsAreJoined(t *testing.T) {
	type addPipe = func(name string, from, to xyz.Vec, bore float64)
	for name, c := range map[string]struct {
		build     func(*sample.Builder, addPipe)
		tolerance float64
		links     []string
		warning   string
	}{
		"a gap within the tolerance": {links: []string{"a - b"}, build: func(_ *sample.Builder, pipe addPipe) {
			pipe("b", v(5.015, 0, 0), v(9, 0, 0), 0.3)
		}},
		"a gap beyond it": {build: func(_ *sample.Builder, pipe addPipe) {
			pipe("b", v(5.05, 0, 0), v(9, 0, 0), 0.3)
		}},
		"a wider tolerance": {tolerance: 0.06, links: []string{"a - b"}, build: func(_ *sample.Builder, pipe addPipe) {
			pipe("b", v(5.05, 0, 0), v(9, 0, 0), 0.3)
		}},
		"level inverts": {links: []string{"a - b"}, build: func(_ *sample.Builder, pipe addPipe) {
			pipe("b", v(5, 0, 0.1), v(9, 0, 0.1), 0.5)
		}},
		"unlike sizes": {build: func(_ *sample.Builder, pipe addPipe) {
			pipe("b", v(5, 0, 0), v(9, 0, 0), 0.02)
		}},
		"a doubled pipe": {warning: "ambiguous-joint", build: func(_ *sample.Builder, pipe addPipe) {
			pipe("b", v(5, 0, 0), v(9, 0, 0), 0.3)
			pipe("c", v(5, 0, 0), v(9, 0, 0), 0.3)
		}},
		"a doubled manhole": {warning: "ambiguous-joint", build: func(b *sample.Builder, _ addPipe) {
			b.Manhole("m", v(5, 0, -0.15), 2)
			b.Manhole("n", v(5, 0, -0.15), 2)
		}},
		"a pipe under a manhole": {build: func(b *sample.Builder, _ addPipe) {
			b.Manhole("m", v(5, 0, 3), 5)
		}},
		"a manhole that has lost its level": {warning: "level-gap", links: []string{"a - m"}, build: func(b *sample.Builder, _ addPipe) {
			b.Manhole("m", v(5, 0, 400), 402)
		}},
		"a stated link": {links: []string{"b → c"}, build: func(b *sample.Builder, _ addPipe) {
			b.Connect(b.Pipe("b", v(9, 0, 0), v(5, 0, 0), 0.3, 0.02).Ports[1], b.Pipe("c", v(20, 0, 0), v(30, 0, 0), 0.3, 0.02).Ports[0])
		}},
		"a stated port without a link": {links: []string{"a → b"}, build: func(b *sample.Builder, _ addPipe) {
			b.Pipe("b", v(5, 0, 0), v(9, 0, 1), 0.3, 0.02)
		}},
	} {
		t.Run(name, func(t *testing.T) {
			b := sample.New("p", sample.Options{})
			pipe := func(name string, from, to xyz.Vec, bore float64) {
				b.Run("IFCPIPESEGMENT", name, "", from, to, b.Circle(bore, 0.02))
			}
			pipe("a", v(0, 0, 0), v(5, 0, 0), 0.3)
			c.build(b, pipe)
			m := importWith(t, b.Bytes(), mapping.Options{Tolerance: c.tolerance})
			expect(t, "links", m.network(), c.links)
			var warnings []string
			for _, d := range m.report.Diagnostics {
				warnings = append(warnings, d.Name)
			}
			expect(t, "warnings", strings.Join(warnings, " "), c.warning)
			checkTripFromIFC(t, b.Bytes())
		})
	}
}

func TestOnlyGravityPipesFlowDownhill(t *testing.T) {
	for kind, want := range map[string]string{"SEWAGE": "b → a", "WATERSUPPLY": "a - b"} {
		b := sample.New("p", sample.Options{})
		b.System("s", kind, sample.Refs(
			b.Run("IFCPIPESEGMENT", "a", "", v(0, 0, 0), v(5, 0, 0.1), b.Circle(0.3, 0.02)),
			b.Run("IFCPIPESEGMENT", "b", "", v(5, 0, 0.1), v(10, 0, 0.2), b.Circle(0.3, 0.02)))...)
		expect(t, kind, importFile(t, b.Bytes()).network(), []string{want})
	}
}

func TestAPipeThatRealizesALinkGoesBetweenItsManholes(t *testing.T) {
	b := sample.New("p", sample.Options{})
	port := func(owner *sample.Element, flow string) ref {
		p := b.Root("IFCDISTRIBUTIONPORT", "", "$,$,$,.%s.,.PIPE.,$", flow)
		b.Root("IFCRELNESTS", "", "%s,(%s)", owner, p)
		return p
	}
	from, to := port(b.Manhole("A", v(0, 0, 10), 12), "SOURCE"), port(b.Manhole("B", v(30, 0, 9.7), 12), "SINK")
	b.Root("IFCRELCONNECTSPORTS", "A to B", "%s,%s,%s", from, to, b.Run("IFCPIPESEGMENT", "P", "", v(29, 0, 9.85), v(1, 0, 10.15), b.Circle(0.3, 0.02)))
	m := importFile(t, b.Bytes())
	expect(t, "links", m.network(), []string{"A → P", "P → B"})
	expect(t, "invert at A", m.inverts("A"), []string{"10.000"})
	checkTripFromIFC(t, b.Bytes())
	enriched := importWith(t, m.enriched(), mapping.Options{NoInfer: true})
	expect(t, "enriched links", enriched.network(), []string{"A → P", "P → B"})

	m.Links = slices.DeleteFunc(m.Links, func(link bismap.Link) bool {
		return strings.Contains(link.Class, "PortConnectsTo") && m.Element(link.Target).Parent.ID == m.named("B").ID
	})
	expect(t, "links after a cut", bytes.Count(m.export(), []byte("IFCRELCONNECTSPORTS(")), 0)
}

func TestEndsOfPipesThatAreNoSweeps(t *testing.T) {
	for name, body := range map[string]func(b *sample.Builder) ref{
		"an axis": func(b *sample.Builder) ref {
			line := b.Add("IFCPOLYLINE((%s,%s,%s))", b.Point(v(0, 0, 1)), b.Point(v(4, 0, 1)), b.Point(v(8, 6, 1)))
			return b.Add("IFCPRODUCTDEFINITIONSHAPE($,$,(%s))", b.Add("IFCSHAPEREPRESENTATION(%s,'Axis','Curve3D',(%s))", b.BodyContext, line))
		},
		"a mesh of a box": func(b *sample.Builder) ref {
			var points []ref
			for _, end := range []xyz.Vec{v(0, 0, 1), v(8, 6, 1)} {
				for _, corner := range []xyz.Vec{v(-0.3, 0.4, -0.2), v(0.3, -0.4, -0.2), v(0.3, -0.4, 0.2), v(-0.3, 0.4, 0.2)} {
					points = append(points, ref(b.Format("%s", end.Add(corner))))
				}
			}
			return b.Body("Tessellation", b.Add("IFCTRIANGULATEDFACESET(%s,$,$,((1,2,6),(1,6,5),(2,3,7),(2,7,6),(3,4,8),(3,8,7),(4,1,5),(4,5,8)),$)",
				b.Add("IFCCARTESIANPOINTLIST3D(%s,$)", points)))
		},
	} {
		b := sample.New("p", sample.Options{})
		b.Element("IFCPIPESEGMENT", "P", "", xyz.Identity(), body(b))
		m := importFile(t, b.Bytes())
		var ends []xyz.Vec
		for _, port := range m.Ports()[m.named("P").ID] {
			ends = append(ends, port.Placement.Origin)
		}
		slices.SortFunc(ends, func(a, b xyz.Vec) int { return int(a.X - b.X) })
		expect(t, name, ends, []xyz.Vec{v(0, 0, 1), v(8, 6, 1)})
	}
}

func (m imported) enriched() []byte {
	out, _ := m.exportWith(mapping.Options{Enrich: true})
	return out
}
