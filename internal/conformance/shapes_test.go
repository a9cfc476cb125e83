//go:build conformance

package conformance

import "testing"

// knownMisses explains, by file and class, each product that the two draw differently.
var knownMisses = map[string]string{
	"bonsai-house IfcWindow":                  "web-ifc also draws its Clearance zone",
	"bonsai-house IfcStructuralSurfaceMember": "it has only a Reference face, which is no body",
	"bonsai-house IfcBuilding":                "it has only a Reference shape, which is no body",
	"revit24-water-eval-old IfcFlowTerminal":  "web-ifc draws this 0.18 m tank lid with a 7 m spike",
}

func TestITwinDrawsWhatWebIFCDraws(t *testing.T) {
	var drawn, missed int
	for _, m := range judged()[:len(corpus())] {
		ours := map[any][]*element{}
		for _, e := range readFacts(m.path(".bim")).Elements {
			for _, aspect := range e.Aspects {
				ours[aspect["identifier"]] = append(ours[aspect["identifier"]], e)
			}
		}
		for _, want := range foundIn(m.path(".source.webifc")) {
			if want.Box == nil {
				continue
			}
			var got []point
			for _, e := range ours[want.GlobalID] {
				if e.Drawn != nil && !isSameBox(want.Box, got) {
					got = []point{e.Drawn.Low, e.Drawn.High}
				}
			}
			if drawn++; !isSameBox(want.Box, got) {
				missed++
				reason := knownMisses[m.name+" "+want.Class]
				if t.Logf("%s: %s %s: %s", m.name, want.Class, want.GlobalID, reason); reason == "" {
					t.Errorf("unexplained: web-ifc draws %.3f, iTwin.js %.3f", want.Box, got)
				}
			}
		}
	}
	t.Logf("iTwin.js draws %d of web-ifc's %d products in the same box", drawn-missed, drawn)
	if drawn == 0 || missed*100 > drawn {
		t.Error("want at least 99%")
	}
}
