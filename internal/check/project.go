package check

import (
	"math"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/schema"
)

var projectRules = []*Rule{
	{
		Name: "official-schema", Code: "IFC101", Severity: diag.Error, Help: "export as IFC4X3_ADD2, IFC4 or IFC2X3",
		Doc: "The schema identifier is not that of an official release.",
		check: func(p *pass) {
			if declared := p.IFC.DeclaredSchema(); !slices.Contains([]string{schema.IFC2X3, schema.IFC4, schema.IFC4X3}, declared) {
				p.report(nil, "the schema identifier is %q", declared)
			}
		},
	},
	{
		Name: "deprecated", Code: "IFC102", Severity: diag.Error, Help: "export with what has replaced it", check: checkDeprecated,
		Doc: "The file uses a class, an attribute or a value that its schema deprecates.",
	},
	{
		Name: "conversion-based-unit", Code: "PJS001", Severity: diag.Error, Help: "use the name and the factor that IFC gives for the unit", check: checkConvertedUnits,
		Doc: "A conversion-based unit of the project has a name or a factor that is not IFC's, or is not based on the right SI unit.",
	},
	{
		Name: "project-declaration", Code: "PJS002", Severity: diag.Error, Help: "contain the product in the spatial structure instead",
		Doc: "The project declares something other than an actor, control, group, process, resource, library, template or type.",
		check: func(p *pass) {
			allowed := strings.Fields("IfcActor IfcControl IfcGroup IfcProcess IfcProjectLibrary IfcPropertySetTemplate IfcResource IfcTypeObject")
			for project := range p.IFC.All("IfcProject") {
				for _, e := range project.Members("IfcRelDeclares") {
					if !slices.ContainsFunc(allowed, e.Is) {
						p.report(e, "a project may not declare an %s", e.Class())
					}
				}
			}
		},
	},
	{
		Name: "global-id", Code: "PJS003", Severity: diag.Error, Help: exportAgain,
		Doc: "A GlobalId is not 22 characters of IFC's alphabet, starting with 0, 1, 2 or 3.",
		check: func(p *pass) {
			for e := range p.IFC.All("IfcRoot") {
				if _, isValid := ifc.ParseGlobalID(e.GlobalID()); !isValid {
					p.report(e, "%q is not a valid GlobalId", e.GlobalID())
				}
			}
		},
	},
	{
		Name: "one-project", Code: "PJS101", Severity: diag.Warning, Doc: "The file has no IfcProject, or several.", Help: "export one project to a file",
		check: func(p *pass) {
			switch projects := slices.Collect(p.IFC.All("IfcProject")); {
			case len(projects) == 0:
				p.report(nil, "the file has no IfcProject")
			case len(projects) > 1:
				p.report(projects[1], "the file has %d projects", len(projects))
			}
		},
	},
}

// convertedUnits gives IFC's conversion-based units in SI units, by unit type and name.
var convertedUnits = map[string]map[string]float64{
	"LENGTHUNIT": {"inch": 0.0254, "foot": 0.3048, "us survey foot": 1200.0 / 3937, "yard": 0.9144, "mile": 1609.344},
	"AREAUNIT":   {"square inch": 0.00064516, "square foot": 0.09290304, "square yard": 0.83612736, "acre": 4046.873, "square mile": 2589988},
	"VOLUMEUNIT": {
		"cubic inch": 0.00001638706, "cubic foot": 0.028316846592, "cubic yard": 0.7645549, "litre": 0.001, "fluid ounce uk": 0.0000284130625,
		"fluid ounce us": 0.00002957353, "pint uk": 0.000568, "pint us": 0.0004731765, "gallon uk": 0.004546, "gallon us": 0.003785412,
	},
	"PLANEANGLEUNIT": {"degree": math.Pi / 180},
	"MASSUNIT":       {"ounce": 0.028349523125, "pound": 0.45359237, "ton uk": 1016.0469088, "ton us": 907.18474},
	"FORCEUNIT":      {"lbf": 4.4482216153, "kip": 4448.2216153},
	"PRESSUREUNIT":   {"psi": 6894.7572932, "ksi": 6894757.2932},
	"TIMEUNIT":       {"minute": 60, "hour": 3600, "day": 86400},
	"ENERGYUNIT":     {"btu": 1055.056},
}

// strictUnits gives the SI unit of each type whose converted units must be from that table.
var strictUnits = map[string]string{"LENGTHUNIT": "METRE", "AREAUNIT": "SQUARE_METRE", "VOLUMEUNIT": "CUBIC_METRE", "PLANEANGLEUNIT": "RADIAN"}

func checkConvertedUnits(p *pass) {
	for project := range p.IFC.All("IfcProject") {
		for _, unit := range project.Ref("UnitsInContext").Refs("Units") {
			kind, factor := unit.Text("UnitType"), unit.Ref("ConversionFactor")
			base := factor.Ref("UnitComponent")
			want, isKnown := convertedUnits[kind][strings.ToLower(unit.Name())]
			switch size := base.Unit().ToSI(factor.Number("ValueComponent", 0)); {
			case !unit.Is("IfcConversionBasedUnit"):
			case !isKnown && strictUnits[kind] != "":
				p.report(unit, "IFC has no %s named %q", kind, unit.Name())
			case !base.Is("IfcSIUnit") || strictUnits[kind] != "" && base.Text("Name") != strictUnits[kind]:
				p.report(unit, "it is not based on the SI unit for a %s", kind)
			case isKnown && math.Abs(size/want-1) > 1e-6:
				p.report(unit, "it is %.10g in SI units, not %.10g", size, want)
			}
		}
	}
}
