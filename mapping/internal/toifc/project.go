package toifc

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/geo"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

func (x *exporter) writeProject() {
	x.length, x.angle = x.pool.LengthUnit(), x.pool.UnitOf("IfcPlaneAngleMeasure")
	var reach float64
	for _, e := range x.model.Elements {
		if box := e.WorldBox(); !box.IsEmpty() {
			reach = max(reach, box.Centre().Length())
		}
	}
	x.setGrid(reach)

	own := x.pool.own(x.project.element)
	r := x.start(x.project, "RepresentationContexts", "UnitsInContext")
	var contexts []step.Value
	for _, context := range own.Refs("RepresentationContexts") {
		if ref := x.carry(context); !ref.IsNull() {
			if contexts = append(contexts, ref); x.modelContext.IsNull() && isModelContext(context) {
				x.modelContext = ref
			}
		}
	}
	for context := range x.pool.All("IfcGeometricRepresentationContext") {
		if x.modelContext.IsNull() && isModelContext(context) { // the source forgot to list it
			x.modelContext = x.carry(context)
			contexts = append(contexts, x.modelContext)
		}
	}
	if x.modelContext.IsNull() {
		world, _ := x.frame(xyz.Identity())
		x.modelContext = x.add("IfcGeometricRepresentationContext", null, step.String("Model"), step.Integer(3), step.Real(x.length.FromSI(1e-5)), world)
		contexts = append(contexts, x.modelContext)
	}
	r.set("RepresentationContexts", step.List(contexts...))
	r.set("UnitsInContext", x.writeUnits(cmp.Or(own.Ref("UnitsInContext"), x.pool.First("IfcUnitAssignment"))))
	r.set("Name", step.String(cmp.Or(x.project.element.Label, r.get("Name").Text())))
	x.finish(x.project, r)
}

func isModelContext(e *ifc.Entity) bool {
	return e.Class() == "IfcGeometricRepresentationContext" && e.Number("CoordinateSpaceDimension", 3) == 3
}

// writeUnits keeps the source's units, and states those that every file needs.
func (x *exporter) writeUnits(assignment *ifc.Entity) step.Value {
	var units []step.Value
	stated := assignment.Refs("Units")
	for _, unit := range stated {
		if ref := x.carry(unit); !ref.IsNull() && !slices.ContainsFunc(units, ref.Equal) {
			if units = append(units, ref); unit.Text("UnitType") == "LENGTHUNIT" && x.lengthUnit.IsNull() {
				x.lengthUnit = ref
			}
		}
	}
	needed := [][2]string{{"LENGTHUNIT", "METRE"}, {"PLANEANGLEUNIT", "RADIAN"}, {"AREAUNIT", "SQUARE_METRE"}, {"VOLUMEUNIT", "CUBIC_METRE"}}
	if assignment != nil {
		needed = needed[:2]
	}
	for _, unit := range needed {
		if !slices.ContainsFunc(stated, func(e *ifc.Entity) bool { return e.Text("UnitType") == unit[0] }) {
			if units = append(units, x.add("IfcSIUnit", null, step.Enum(unit[0]), null, step.Enum(unit[1]))); unit[0] == "LENGTHUNIT" {
				x.lengthUnit = units[len(units)-1]
			}
		}
	}
	ref := x.add("IfcUnitAssignment", step.List(units...))
	x.pool.stands(assignment, ref)
	return ref
}

// bodyContext returns the context for a body that has none of its own.
func (x *exporter) bodyContext() step.Value {
	for context := range x.pool.All("IfcGeometricRepresentationSubContext") {
		if x.context.IsNull() && context.Text("ContextIdentifier") == "Body" && context.Text("ContextType") == "Model" {
			x.context = x.carry(context)
		}
		if !x.context.IsNull() {
			break
		}
	}
	if x.context.IsNull() {
		x.context = x.add("IfcGeometricRepresentationSubContext", step.String("Body"), step.String("Model"), null, null, null, null,
			x.modelContext, null, step.Enum("MODEL_VIEW"))
	}
	return x.context
}

// completeMapping states the unit and the scale of a map conversion, which readers otherwise guess.
func (x *exporter) completeMapping(r record) {
	switch {
	case r.class.Is("IfcProjectedCRS") && r.get("MapUnit").IsNull():
		if g := x.pool.Georeference(); g == nil || g.MapUnit == x.length.Name {
			r.set("MapUnit", x.lengthUnit)
		} else if g.MapUnit == "metre" {
			r.set("MapUnit", x.add("IfcSIUnit", null, step.Enum("LENGTHUNIT"), null, step.Enum("METRE")))
		}
	case r.class.Is("IfcMapConversion") && r.get("Scale").IsNull():
		if g := x.pool.Georeference(); g != nil {
			r.set("Scale", step.Real(g.Scale))
		}
	}
}

// writeGeoreference writes the map conversion that IFC2X3 could only give as property sets.
func (x *exporter) writeGeoreference() {
	g := geo.Stated(x.project.element)
	if g == nil || x.pool.First("IfcCoordinateOperation") != nil {
		return
	}
	metre := x.add("IfcSIUnit", null, step.Enum("LENGTHUNIT"), null, step.Enum("METRE"))
	crs := x.add("IfcProjectedCRS", step.String(g.CRS), text(g.Description), text(g.GeodeticDatum),
		text(g.VerticalDatum), null, null, metre)
	sin, cos := math.Sincos(g.Rotation)
	x.add("IfcMapConversion", x.modelContext, crs, step.Real(g.Eastings), step.Real(g.Northings),
		step.Real(g.Height), step.Real(roundTo(cos, 1e14)), step.Real(roundTo(sin, 1e14)), step.Real(cmp.Or(g.Scale, 1)))
}
