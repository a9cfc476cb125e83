package ifc

import (
	"cmp"
	"math"
	"strings"

	"github.com/ifcbis/ifcbis/internal/epsg"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/step"
)

// Georeference says where the world of a file lies on a map. It is data: nothing applies it.
type Georeference struct {
	CRS           string `json:"crs,omitempty"`
	Description   string `json:"description,omitempty"`
	GeodeticDatum string `json:"geodeticDatum,omitempty"`
	VerticalDatum string `json:"verticalDatum,omitempty"`
	MapUnit       string `json:"mapUnit,omitempty"`

	// The map position of the world's origin, in metres.
	Eastings  float64 `json:"eastings"`
	Northings float64 `json:"northings"`
	Height    float64 `json:"height"`
	// Rotation is the angle from east to the world's X axis, anticlockwise, in radians.
	Rotation float64 `json:"rotation"`
	// Scale is as written, or else the length of a project unit in map units.
	Scale float64 `json:"scale"`
}

// largestOffset is beyond any easting or northing in metres or feet, and below most in millimetres.
const largestOffset = 1e8

// Georeference reads the map conversion, or the property sets that stand for it in IFC2X3.
// It returns nil if the file has neither.
func (m *Model) Georeference() *Georeference {
	var conversion *Entity
	for e := range m.All("IfcCoordinateOperation") {
		if conversion == nil || e.Ref("SourceCRS").Text("ContextType") == "Model" && conversion.Ref("SourceCRS").Text("ContextType") != "Model" {
			conversion = e
		}
	}
	if conversion == nil {
		return m.georeferenceFromSets()
	}
	crs, unit := conversion.Ref("TargetCRS"), m.LengthUnit()
	if stated := crs.Ref("MapUnit"); stated != nil {
		unit = stated.Unit()
	} else if metres, _ := epsg.Lookup(crs.Name()); metres > 0 && math.Abs(metres/unit.scale()-1) > 1e-3 &&
		max(math.Abs(conversion.Number("Eastings", 0)), math.Abs(conversion.Number("Northings", 0))) < largestOffset {
		unit = Unit{Name: pick.If(metres == 1, "metre", "the unit of "+crs.Name()), factor: metres}
		m.Warn(crs, "missing-unit", "the map has no MapUnit; %s is assumed", unit.Name)
	}
	g := m.newGeoreference(conversion.Attr, crs.Attr, unit)
	if conversion.Is("IfcRigidOperation") {
		g.Eastings = unit.ToSI(conversion.Number("FirstCoordinate", 0))
		g.Northings = unit.ToSI(conversion.Number("SecondCoordinate", 0))
		g.Height = unit.ToSI(conversion.Number("Height", 0))
	}
	if ratio, stated := m.LengthUnit().scale()/unit.scale(), conversion.Number("Scale", 1); math.Abs(stated/ratio-1) > 0.01 {
		m.Warn(conversion, "map-scale", "Scale is %g, but one project unit is %g map units; the units are believed", stated, ratio)
	}
	return g
}

func (m *Model) newGeoreference(conversion, crs func(name string) step.Value, unit Unit) *Georeference {
	number := func(name string) float64 {
		x, _ := conversion(name).Number()
		return x
	}
	return &Georeference{
		CRS: crs("Name").Text(), Description: crs("Description").Text(), MapUnit: unit.Name,
		GeodeticDatum: crs("GeodeticDatum").Text(), VerticalDatum: crs("VerticalDatum").Text(),
		Eastings: unit.ToSI(number("Eastings")), Northings: unit.ToSI(number("Northings")),
		Height:   unit.ToSI(number("OrthogonalHeight")),
		Rotation: math.Atan2(number("XAxisOrdinate"), number("XAxisAbscissa")), Scale: cmp.Or(number("Scale"), m.LengthUnit().scale()/unit.scale()),
	}
}

func (m *Model) georeferenceFromSets() *Georeference {
	for holder := range m.All("IfcProject", "IfcSite") {
		var found *Entity
		values := map[string]step.Value{}
		for _, set := range holder.PropertySets() {
			if strings.EqualFold(set.Name, "ePSet_MapConversion") {
				found = set.Entity
			} else if !strings.EqualFold(set.Name, "ePSet_ProjectedCRS") {
				continue
			}
			for _, p := range set.Properties {
				values[p.Name] = p.Entity.Attr("NominalValue") // in map units, whatever its measure
			}
		}
		if found == nil {
			continue
		}
		unit, name := m.LengthUnit(), strings.ToLower(values["MapUnit"].Text())
		if size, known := wellKnownLengths[name]; known {
			unit = Unit{Name: name, factor: size}
		} else {
			// Eastings in millimetres would be under 100 km, which hardly any projection gives.
			if east, _ := values["Eastings"].Number(); unit.scale() < 0.1 && math.Abs(east) < largestOffset {
				unit = Unit{Name: "metre"}
			}
			m.Warn(found, "missing-unit", "the map conversion states no unit; %s is assumed", cmp.Or(unit.Name, "metre"))
		}
		get := func(name string) step.Value { return values[name] }
		return m.newGeoreference(get, get, unit)
	}
	return nil
}
