package tables

import (
	"strings"
	"testing"
)

func TestMistakesAreReportedByLine(t *testing.T) {
	const pipe = "classes:\n  - ifc: IfcPipeSegment\n    bis: PipeworkPhysical:Pipe\n"
	const types = "relationships: [{ifc: IfcRelDefinesByType, bis: PipeworkPhysical:PipeIsOfType}]\n"
	for text, want := range map[string]string{
		"classes:\n  - ifc: IfcPipe\n    bis: PipeworkPhysical:Pipe":               `:2: IFC 4.3 has no class "IfcPipe"`,
		"classes:\n  - ifc: IfcPipeSegment/BEND\n    bis: PipeworkPhysical:Pipe":   ":2: IfcPipeSegment has no predefined type BEND",
		"classes:\n  - ifc: IfcPipeSegment\n    bis: PipeworkPhysical:Tube":        `:3: there is no BIS class "PipeworkPhysical:Tube"`,
		"classes:\n  - ifc: IfcPipeSegment\n    bis: PipeworkPhysical:PipeElement": ":3: PipeworkPhysical:PipeElement is abstract",
		"classes:\n  - ifc: IfcSystem\n    bis: PipeworkPhysical:Pipe":             ":3: an IfcSystem cannot become",
		pipe + "    type: PipeworkPhysical:BendType\n" + types:                     ":4: a PipeworkPhysical:Pipe cannot be of",
		pipe + "    colour: red": `:4: unknown field "colour"`,
		pipe + "    name: /(/":   "pattern /(/",
		pipe + "  - ifc: IfcPipeSegment\n    bis: PipeworkPhysical:Valve":              ":4: ambiguous",
		pipe + "  - ifc: IfcDuctSegment\n    bis: PipeworkPhysical:Pipe":               ":5: an earlier row already exports",
		"values:\n  - {ifc: Pset_FittingBend.Angle, bis: PipeworkPhysical:Pipe.Angle}": ":2: IFC 4.3 has no standard property",
		"readings:\n  - {use: innerDiameter, ifc: DN, unit: yards}":                    `:2: unit "yards" is not one of`,
		"endStyles:\n  - {ifc: GLUED, bis: IfcBis:BrazedPortEndStyle}":                 `:2: ifc "GLUED" is not one of`,
		"classes:\n  -\n": "the row is empty",
	} {
		if _, err := load("m.yaml", []byte(text), nil); err == nil || !strings.Contains(err.Error(), want) || !strings.HasPrefix(err.Error(), "m.yaml:") {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func TestParseLength(t *testing.T) {
	type length struct {
		value float64
		unit  string
		ok    bool
	}
	for text, want := range map[string]length{
		"412,35": {412.35, "", true}, " -0.5 m": {-0.5, "m", true}, "1.234,5 MM": {1234.5, "mm", true}, "1,234.5": {1234.5, "", true},
		"2'697.2": {2697.2, "", true}, "DN 300": {300, "", true}, "": {}, "unknown": {}, "300 x 400": {}, "1.2.3": {}, "5 yards": {},
	} {
		var got length
		if got.value, got.unit, got.ok = ParseLength(text); got.ok != want.ok || got.ok && got != want {
			t.Errorf("%q: got %v", text, got)
		}
	}
}

func TestPropertyPatterns(t *testing.T) {
	for _, c := range []struct {
		pattern, set, name string
		want               bool
	}{
		{"Survey.Invert", "survey", "INVERT", true}, {"Survey.Invert", "Design", "Invert", false},
		{"*.Invert Level", "Any", "invert_level", true}, {"Invert", "Any", "Invert", true}, {"Invert", "Any", "Invert2", false},
		{"Pset_*.*Level", "Pset_X", "SumpLevel", true}, {"Data v1.2.Level", "Data v1.2", "Level", true}, {"/^Sohle\\d$/", "Any", "sohle1", true},
	} {
		var p PropertyPattern
		if err := p.UnmarshalText([]byte(c.pattern)); err != nil || p.Matches(c.set, c.name) != c.want {
			t.Errorf("%v: %v", c, err)
		}
	}
}
