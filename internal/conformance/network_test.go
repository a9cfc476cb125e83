//go:build conformance

package conformance

import (
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/imodel"
	"github.com/ifcbis/ifcbis/ifc"
)

// link names two elements by GlobalId, the lesser first.
type link [2]string

func linkOf(a, b string) link { return link{min(a, b), max(a, b)} }

// statedLinks reads the links between pipes, fittings, valves and chambers whose ports are placed.
// Bare holds the pipes that have no ports.
func statedLinks(path string) (links map[link]bool, names map[string]string, bare map[string]bool) {
	m := must(ifc.Read(path, must(os.ReadFile(path))))
	links, names, bare = map[link]bool{}, map[string]string{}, map[string]bool{}
	owners := map[int]*ifc.Entity{}
	for e := range m.All("IfcElement") {
		switch e.SpecificClass() {
		case "IfcPipeSegment", "IfcPipeFitting", "IfcValve", "IfcDistributionChamberElement":
			names[e.GlobalID()], bare[e.GlobalID()] = e.Name(), e.SpecificClass() == "IfcPipeSegment" && len(e.Ports()) == 0
			for _, port := range e.Ports() {
				if _, placed := port.Placement(); placed {
					owners[port.Index()] = e
				}
			}
		}
	}
	for rel := range m.All("IfcRelConnectsPorts") {
		if a, b := owners[rel.Ref("RelatingPort").Index()], owners[rel.Ref("RelatedPort").Index()]; a != nil && b != nil {
			links[linkOf(a.GlobalID(), b.GlobalID())] = true
		}
	}
	return links, names, bare
}

// foundLinks converts a file, and returns the links between the elements that have names.
func foundLinks(m model, names map[string]string) map[link]bool {
	ifcbis("convert", m.ifc, "-o", m.path(".found.bim"))
	converted, links := must(imodel.Read(m.path(".found.bim"))), map[link]bool{}
	owner := func(port bismap.ID) (id string, isNamed bool) {
		if e := converted.Element(converted.Element(port).Parent.ID); e != nil {
			id = e.Aspect("BisCore:ExternalSourceAspect").Text("Identifier")
		}
		_, isNamed = names[id]
		return id, isNamed
	}
	for _, l := range converted.Links {
		if converted.Catalogue.Is(l.Class, "DistributionSystems:PortConnectsToPorts") {
			a, hasA := owner(l.Source)
			if b, hasB := owner(l.Target); hasA && hasB {
				links[linkOf(a, b)] = true
			}
		}
	}
	return links
}

// acrossBarePipes replaces each run through pipes that the source gave no ports by one link between its
// ends. That is how DDS-CAD states them: from fitting to fitting, past the pipe between.
func acrossBarePipes(links map[link]bool, bare map[string]bool) map[link]bool {
	next, across := map[string][]string{}, map[link]bool{}
	for l := range links {
		next[l[0]], next[l[1]] = append(next[l[0]], l[1]), append(next[l[1]], l[0])
	}
	for start, firsts := range next {
		for _, at := range firsts {
			for from := start; !bare[start] && bare[at] && len(next[at]) == 2; {
				from, at = at, next[at][1-slices.Index(next[at], from)]
			}
			if !bare[start] && !bare[at] {
				across[linkOf(start, at)] = true
			}
		}
	}
	return across
}

var portRecords = regexp.MustCompile(`(?m)^#\d+ ?= ?IFC(DISTRIBUTIONPORT|RELCONNECTSPORTS|RELCONNECTSPORTTOELEMENT) ?\(.*$`)

type score struct{ stated, found, right int }

func scoreLinks(t *testing.T, name string, stated, found map[link]bool, names map[string]string) score {
	t.Helper()
	s := score{stated: len(stated), found: len(found)}
	for l := range stated {
		if found[l] {
			s.right++
		} else {
			t.Logf("%s: missed %s %q to %s %q", name, l[0], names[l[0]], l[1], names[l[1]])
		}
	}
	for l := range found {
		if !stated[l] {
			t.Logf("%s: not stated: %s %q to %s %q", name, l[0], names[l[0]], l[1], names[l[1]])
		}
	}
	t.Logf("%s: %d of %d stated links found, and %d others", name, s.right, s.stated, s.found-s.right)
	return s
}

func (s score) check(t *testing.T) {
	t.Helper()
	t.Logf("%d of %d stated links found (%.1f%%); %d of %d found links stated (%.1f%%)",
		s.right, s.stated, 100*float64(s.right)/float64(s.stated), s.right, s.found, 100*float64(s.right)/float64(s.found))
	if s.stated == 0 || 100*s.right < 95*s.stated || 100*s.right < 99*s.found {
		t.Error("want at least 95% and 99%")
	}
}

func withoutPorts(t *testing.T, m model) model {
	t.Helper()
	portless := own(m.name+"-portless", portRecords.ReplaceAll(must(os.ReadFile(m.ifc)), nil))
	if left, _, _ := statedLinks(portless.ifc); len(left) > 0 {
		t.Fatalf("%s still has ports", m.name)
	}
	return portless
}

// schematic is the one file whose links are not its pipework's; see TestLinksOfAFileThatStatesThemOnlyInPart.
const schematic = "ddscad-heating"

func inCorpus(name string) model {
	return corpus()[slices.IndexFunc(corpus(), func(m model) bool { return m.name == name })]
}

func TestLinksAreFoundAgainWithoutThePorts(t *testing.T) {
	var total score
	for _, m := range corpus() {
		if stated, names, _ := statedLinks(m.ifc); len(stated) > 0 && m.name != schematic {
			s := scoreLinks(t, m.name, stated, foundLinks(withoutPorts(t, m), names), names)
			total = score{total.stated + s.stated, total.found + s.found, total.right + s.right}
		}
	}
	total.check(t)
}

func TestLinksOfAPortlessExportAreThoseOfItsTwin(t *testing.T) {
	stated, names, _ := statedLinks(inCorpus("carf-heating").ifc)
	scoreLinks(t, "carf-heating-no-ports", stated, foundLinks(inCorpus("carf-heating-no-ports"), names), names).check(t)
}

// pieces counts the parts that links join the elements into.
func pieces(links map[link]bool) int {
	leader := map[string]string{}
	top := func(id string) string {
		for leader[id] != "" {
			id = leader[id]
		}
		return id
	}
	for l := range links {
		if a, b := top(l[0]), top(l[1]); a != b {
			leader[a] = b
		}
	}
	tops := map[string]bool{}
	for l := range links {
		tops[top(l[0])] = true
	}
	return len(tops)
}

// This file runs its links past most of its pipes, and states none for the branches of its tees.
// So no true reading of it can meet the 99%. Its names tell flow from return, which gives another check.
func TestLinksOfAFileThatStatesThemOnlyInPart(t *testing.T) {
	m := inCorpus(schematic)
	stated, names, bare := statedLinks(m.ifc)
	found := foundLinks(withoutPorts(t, m), names)
	direct := 0
	for l := range found {
		if stated[l] {
			direct++
		}
		if a, b := names[l[0]], names[l[1]]; a[0] != b[0] {
			t.Errorf("%s is joined to %s, of the other circuit", a, b)
		}
	}
	t.Logf("%d links are stated, in %d pieces; %d are found, in %d pieces; %d are both", len(stated), pieces(stated), len(found), pieces(found), direct)
	across, right := acrossBarePipes(found, bare), 0
	for l := range stated {
		if across[l] {
			right++
		}
	}
	if t.Logf("past the pipes without ports, %d of %d stated links are found, and %d others", right, len(stated), len(across)-right); 100*right < 95*len(stated) {
		t.Error("want at least 95%")
	}
}
