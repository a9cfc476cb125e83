package ids

import (
	"os"
	"strings"
	"testing"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/sample"
)

func TestPatternsAreXMLSchemas(t *testing.T) {
	for pattern, texts := range map[string][2]string{ // one that fits, and one that does not
		`a|b`: {"b", "ab"}, `^a$`: {"^a$", "a"}, `\w+`: {"Größe", "a_b"}, `\d`: {"٣", "x"}, `\i\c*`: {"_a-1", "1a"}, `.`: {"é", "\r"},
		`[a-z-[aeiou]]+`: {"xyz", "xa"}, `[^a-c-[x]]`: {"y", "x"}, `[\W]`: {"-", "a"}, `\p{IsBasicLatin}+`: {"abc", "é"}, `\P{Lu}`: {"a", "A"},
		`[aA]`: {"A", "b"}, `[+-]?\.`: {"-.", "+a"}, `[a-c-[b-[b]]]`: {"b", "d"},
	} {
		if re, err := compilePattern(pattern); err != nil || !re.MatchString(texts[0]) || re.MatchString(texts[1]) {
			t.Errorf("%s gives %.80v, %v", pattern, re, err)
		}
	}
}

func document(applicability, requirements string) string {
	return `<ids xmlns="http://standards.buildingsmart.org/IDS" xmlns:xs="http://www.w3.org/2001/XMLSchema"><info/><specifications>
<specification name="s" ifcVersion="IFC2X3">
<applicability>` + applicability + `</applicability>
<requirements>` + requirements + `</requirements></specification></specifications></ids>`
}

func entity(name string) string {
	return "<entity><name><simpleValue>" + name + "</simpleValue></name></entity>"
}

func TestMistakesAreReportedByLine(t *testing.T) {
	pipes := entity("IFCPIPESEGMENT")
	for text, want := range map[string]string{
		"":                              "x.ids: not an IDS file",
		"<html/>":                       "x.ids:1: not an IDS file",
		document(pipes, "<material>"):   "x.ids:4: not well-formed XML",
		document(entity("IfcWall"), ""): `x.ids:3: "IfcWall" is no IFC class in capitals`,
		document("", ""):                "x.ids:3: <applicability> needs a facet",
		document(pipes, "<colour/>"):    "x.ids:4: <colour> is no facet",
		document(pipes, "<attribute/>"): "x.ids:4: <attribute> needs a <name>",
		document(pipes, `<material cardinality="maybe"/>`):                                                              `x.ids:4: cardinality "maybe"`,
		document(pipes, `<material><value><xs:restriction><xs:pattern value="("/></xs:restriction></value></material>`): `x.ids:4: pattern "("`,
	} {
		if _, err := Read("x.ids", []byte(text)); err == nil || !strings.HasPrefix(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestIFC2X3TakesTheClassFromTheTypeAndMeasuresAreInSI(t *testing.T) {
	b := sample.New("p", sample.Options{Schema: "IFC2X3", Unit: "mm"})
	for name, class := range map[string]string{"pipe": "IFCPIPESEGMENTTYPE", "duct": "IFCDUCTSEGMENTTYPE"} {
		e := b.Run("IFCFLOWSEGMENT", name, "", sample.V(0, 0, 0), sample.V(1, 0, 0), b.Circle(0.1, 0))
		b.Type(class, "t", "NOTDEFINED", []sample.Ref{b.Set("Mine", b.Single("Bore", "IFCLENGTHMEASURE(100.)"))}, e.Ref)
	}
	m, _ := ifc.Read("t.ifc", b.Bytes())
	for value, failures := range map[string]int{"0.1": 0, "100": 1} {
		d, err := Read("x.ids", []byte(document(entity("IFCPIPESEGMENT"), `<property><propertySet><simpleValue>Mine</simpleValue></propertySet>
			<baseName><simpleValue>Bore</simpleValue></baseName><value><simpleValue>`+value+`</simpleValue></value></property>`)))
		if err != nil {
			t.Fatal(err)
		}
		if got := d.Check(m); len(got) != failures || failures > 0 && got[0].Entity.Name() != "pipe" {
			t.Errorf("%s: %v", value, got)
		}
	}
}

func FuzzRead(f *testing.F) {
	handover, err := os.ReadFile("../../testdata/example-handover.ids")
	if err != nil {
		f.Fatal(err)
	}
	f.Add(handover)
	f.Add([]byte(document(entity("IFCSITE"), `<material><value><xs:restriction><xs:pattern value="[a-z-[\p{Lu}]]\d"/></xs:restriction></value></material>`)))
	m, _ := ifc.Read("t.ifc", sample.Proxies())
	f.Fuzz(func(t *testing.T, data []byte) {
		if d, err := Read("x.ids", data); err == nil {
			d.Check(m)
		} else if !strings.HasPrefix(err.Error(), "x.ids") {
			t.Errorf("the error does not name the file: %v", err)
		}
	})
}
