package ifc

import (
	"cmp"
	"math"
	"strconv"
	"strings"
)

// Unit converts between a file's numbers and SI. The zero Unit is the SI unit itself.
type Unit struct {
	Name string // such as "millimetre"; empty when the file states none

	factor   float64 // 0 means 1
	exponent int     // of ten, kept apart so that 110 mm is exactly the float nearest to 0.11 m
	offset   float64
}

// ToSI converts x from u.
func (u Unit) ToSI(x float64) float64 {
	if u.factor != 0 {
		x *= u.factor
	}
	if u.exponent < 0 {
		x /= math.Pow10(-u.exponent)
	} else if u.exponent > 0 {
		x *= math.Pow10(u.exponent)
	}
	return x + u.offset
}

// FromSI converts x into u. Of the numbers that convert back to x exactly, it prefers a short one.
func (u Unit) FromSI(x float64) float64 {
	if u.factor == 0 && u.exponent == 0 && u.offset == 0 {
		return x
	}
	raw := (x - u.offset) / u.scale()
	for _, digits := range [...]int{9, 12, 15} {
		short, _ := strconv.ParseFloat(strconv.FormatFloat(raw, 'e', digits-1, 64), 64)
		if u.ToSI(short) == x {
			return short
		}
	}
	for _, near := range [...]float64{raw, math.Nextafter(raw, math.Inf(1)), math.Nextafter(raw, math.Inf(-1))} {
		if u.ToSI(near) == x {
			return near
		}
	}
	return raw
}

func (u Unit) scale() float64 { return Unit{factor: u.factor, exponent: u.exponent}.ToSI(1) }

var prefixExponents = map[string]int{
	"EXA": 18, "PETA": 15, "TERA": 12, "GIGA": 9, "MEGA": 6, "KILO": 3, "HECTO": 2, "DECA": 1,
	"DECI": -1, "CENTI": -2, "MILLI": -3, "MICRO": -6, "NANO": -9, "PICO": -12, "FEMTO": -15, "ATTO": -18,
}

// Unit reads e as a unit of any kind. A unit with no stated relation to SI converts nothing.
func (e *Entity) Unit() Unit { return e.unit(0) }

func (e *Entity) unit(depth int) Unit {
	const deepest = 8 // units defined through one another in a circle
	switch {
	case e == nil:
		return Unit{}
	case depth > deepest:
		e.model.Warn(e, "bad-unit", "the unit is defined through itself; its values are not converted")
		return Unit{}
	case e.Is("IfcSIUnit"):
		return siUnit(e.Text("Prefix"), e.Text("Name"))
	case e.Is("IfcConversionBasedUnit"):
		return e.convertedUnit(depth)
	case e.Is("IfcDerivedUnit"):
		u := Unit{Name: cmp.Or(e.Name(), strings.ToLower(e.Text("UnitType")))}
		for _, element := range e.Refs("Elements") {
			part, power := element.Ref("Unit").unit(depth+1), element.Number("Exponent", 1)
			u.exponent += part.exponent * int(power)
			if part.factor != 0 {
				u.factor = cmp.Or(u.factor, 1) * math.Pow(part.factor, power)
			}
		}
		return e.checked(u)
	}
	return Unit{Name: e.Name()}
}

func (e *Entity) checked(u Unit) Unit {
	if scale := u.scale(); !(scale > 1e-60 && scale < 1e60) {
		e.model.Warn(e, "bad-unit", "the unit has no usable conversion factor; its values are not converted")
		return Unit{Name: u.Name}
	}
	return u
}

func siUnit(prefix, name string) Unit {
	u := Unit{Name: strings.ToLower(prefix + name), exponent: prefixExponents[prefix]}
	switch name {
	case "SQUARE_METRE":
		u.exponent *= 2
	case "CUBIC_METRE":
		u.exponent *= 3
	case "GRAM":
		u.exponent -= 3
	case "DEGREE_CELSIUS":
		u.offset = 273.15
	}
	return u
}

var wellKnownLengths = map[string]float64{
	"metre": 1, "meter": 1, "millimetre": 1e-3, "millimeter": 1e-3, "inch": 0.0254, "foot": 0.3048, "feet": 0.3048, "yard": 0.9144,
}

func (e *Entity) convertedUnit(depth int) Unit {
	conversion := e.Ref("ConversionFactor")
	factor, offset := conversion.Number("ValueComponent", -1), e.Number("ConversionOffset", 0)
	u := conversion.Ref("UnitComponent").unit(depth + 1)
	u.Name = strings.ToLower(e.Name())
	isFahrenheit := strings.Contains(u.Name, "fahrenheit") ||
		offset != 0 && (math.Abs(factor-1.8) < 1e-3 || math.Abs(factor-1/1.8) < 1e-3)
	if isFahrenheit && e.Text("UnitType") == "THERMODYNAMICTEMPERATUREUNIT" {
		// Files write this one unit with either factor, and with several offsets.
		return Unit{Name: u.Name, factor: 1 / 1.8, offset: 459.67 / 1.8}
	}
	if strings.HasPrefix(u.Name, "degree") && e.Text("UnitType") == "PLANEANGLEUNIT" && math.Abs(factor*math.Pi/180-1) < 1e-3 {
		e.model.Warn(e, "bad-unit", "the degree's factor is upside down; it is read as a degree")
		factor = math.Pi / 180
	}
	u.offset += offset * u.scale()
	u.factor = cmp.Or(u.factor, 1) * cmp.Or(factor, -1)
	u = e.checked(u)
	if usual, known := wellKnownLengths[u.Name]; known && math.Abs(u.scale()/usual-1) > 1e-3 {
		e.model.Warn(e, "bad-unit", "the unit is named %s but is %g m long; its factor is used", u.Name, u.scale())
	}
	return u
}

func (m *Model) projectUnits() map[string]Unit {
	if m.units != nil {
		return m.units
	}
	m.units = map[string]Unit{}
	assignment := m.First("IfcProject").Ref("UnitsInContext")
	if assignment == nil {
		assignment = m.First("IfcUnitAssignment")
	}
	for _, e := range assignment.Refs("Units") {
		if _, twice := m.units[e.Text("UnitType")]; !twice {
			m.units[e.Text("UnitType")] = e.Unit()
		}
	}
	var stated bool
	if m.length, stated = m.units["LENGTHUNIT"]; !stated {
		m.Warn(nil, "missing-unit", "the file states no length unit; lengths are read as metres")
	}
	return m.units
}

// LengthUnit returns the project's unit of length.
func (m *Model) LengthUnit() Unit {
	if m.units == nil {
		m.projectUnits()
	}
	return m.length
}

// UnitOf returns the project's unit for a measure, such as IfcPressureMeasure, in any case.
func (m *Model) UnitOf(measure string) Unit {
	if u, known := m.measures[measure]; known {
		return u
	}
	unitType := unitTypeOf(measure)
	u, stated := m.projectUnits()[unitType]
	m.measures[measure] = u
	if !stated && unitType == "PLANEANGLEUNIT" {
		m.Warn(nil, "missing-unit", "the file states no angle unit; angles are read as radians")
	}
	return u
}

// irregularUnitTypes holds the measures whose unit type is not their own name.
var irregularUnitTypes = map[string]string{
	"POSITIVELENGTH": "LENGTHUNIT", "NONNEGATIVELENGTH": "LENGTHUNIT", "POSITIVEPLANEANGLE": "PLANEANGLEUNIT",
	"THERMALCONDUCTIVITY": "THERMALCONDUCTANCEUNIT", "SECTIONALAREAINTEGRAL": "SECTIONAREAINTEGRALUNIT",
	"COMPOUNDPLANEANGLE": "none", "SOUNDPOWERLEVEL": "none", "SOUNDPRESSURELEVEL": "none", // not scaled
}

func unitTypeOf(measure string) string {
	name, isMeasure := strings.CutSuffix(strings.TrimPrefix(strings.ToUpper(measure), "IFC"), "MEASURE")
	if !isMeasure {
		return "none"
	}
	return cmp.Or(irregularUnitTypes[name], name+"UNIT")
}
