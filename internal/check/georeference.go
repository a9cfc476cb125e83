package check

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/epsg"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/step"
)

var georeferenceRules = []*Rule{
	{
		Name: "identical-coordinate-operations", Code: "GRF001", Severity: diag.Error, check: checkOperationsAgree,
		Doc: "In IFC 4.3, the geometric contexts do not all have the same coordinate operation, or all none.", Help: "give every context the same map conversion",
	},
	{
		Name: "facility-crs", Code: "GRF003", Severity: diag.Warning, Help: "georeference the model",
		Doc: "A model with a building or a facility has no coordinate reference system.",
		check: func(p *pass) {
			facility := p.IFC.First(pick.If(p.is43(), "IfcFacility", "IfcBuilding"))
			if facility != nil && !p.is2x3() && p.IFC.First("IfcCoordinateReferenceSystem") == nil {
				p.report(facility, "the model has an %s, but no coordinate reference system", facility.Class())
			}
		},
	},
	{
		Name: "epsg-code", Code: "GRF004", Severity: diag.Error, Help: "use the code of a current coordinate reference system, as EPSG:25832",
		Doc: "A name or a datum that starts with `EPSG:` is not the code of a current coordinate reference system.",
		check: func(p *pass) {
			for crs := range p.IFC.All("IfcCoordinateReferenceSystem") {
				for _, name := range [...]string{"Name", "GeodeticDatum", "VerticalDatum"} {
					if _, isKnown := epsg.Lookup(crs.Text(name)); !isKnown && strings.HasPrefix(crs.Text(name), "EPSG:") {
						p.report(crs, "its %s, %q, is not a current EPSG code of a coordinate reference system", name, crs.Text(name))
					}
				}
			}
		},
	},
	{
		Name: "crs-scale", Code: "GRF005", Severity: diag.Warning, Help: "set Scale to the project unit's length in map units", check: checkMapScale,
		Doc: "The map conversion's Scale is not the ratio of the project's and the map's units. Either way up is accepted: " +
			"IFC's text divides the project's unit by the map's, and buildingSMART's cases do the reverse.",
	},
	{
		Name: "crs-well-known-text", Code: "GRF006", Severity: diag.Error, Help: "name the system by its EPSG code, or name it WKT and add an IfcWellKnownText",
		Doc: "In IFC 4.3, a coordinate reference system has neither an EPSG name, nor the name `WKT` with a well-known text.",
		check: func(p *pass) {
			hasText := map[int]bool{}
			for text := range p.IFC.All("IfcWellKnownText") {
				hasText[text.Ref("CoordinateReferenceSystem").Index()] = true
			}
			for crs := range p.IFC.All("IfcCoordinateReferenceSystem") {
				switch {
				case !p.is43():
				case hasText[crs.Index()] && crs.Name() != "WKT":
					p.report(crs, "it has a well-known text, so its name must be WKT")
				case !hasText[crs.Index()] && !strings.HasPrefix(crs.Name(), "EPSG:"):
					p.report(crs, "it has neither an EPSG code nor a well-known text")
				}
			}
		},
	},
	{
		Name: "rigid-operation-units", Code: "GRF008", Severity: diag.Error, Help: exportAgain,
		Doc: "A coordinate of a rigid operation is neither a length nor a plane angle.",
		check: func(p *pass) {
			for e := range p.IFC.All("IfcRigidOperation") {
				for _, name := range [...]string{"FirstCoordinate", "SecondCoordinate"} {
					if measure := e.Attr(name).TypeName(); measure != "IFCLENGTHMEASURE" && measure != "IFCPLANEANGLEMEASURE" {
						p.report(e, "its %s is %s", name, e.Attr(name))
					}
				}
			}
		},
	},
}

func checkOperationsAgree(p *pass) {
	operations := map[int]*ifc.Entity{}
	for e := range p.IFC.All("IfcCoordinateOperation") {
		operations[e.Ref("SourceCRS").Index()] = e
	}
	var first *ifc.Entity
	for context := range p.IFC.All("IfcGeometricRepresentationContext") {
		if !p.is43() || context.Is("IfcGeometricRepresentationSubContext") {
			continue
		}
		first = cmp.Or(first, context)
		a, b := operations[first.Index()], operations[context.Index()]
		if a.Class() != b.Class() || a != nil && !slices.EqualFunc(a.Record().Args[1:], b.Record().Args[1:], step.Value.Equal) {
			p.report(context, "its coordinate operation is not that of the context #%d", first.ID())
		}
	}
}

func checkMapScale(p *pass) {
	for conversion := range p.IFC.All("IfcMapConversion") {
		crs, project := conversion.Ref("TargetCRS"), p.IFC.LengthUnit().ToSI(1)
		unit, _ := epsg.Lookup(crs.Name())
		if stated := crs.Ref("MapUnit"); unit == 0 && stated != nil {
			unit = stated.Unit().ToSI(1)
		}
		scale := cmp.Or(conversion.Number("Scale", 1), 1)
		if unit != 0 && math.Abs(scale*unit/project-1) > 1e-9 && math.Abs(scale*project/unit-1) > 1e-9 {
			p.report(conversion, "Scale is %g, but one project unit is %.10g map units", scale, project/unit)
		}
	}
}
