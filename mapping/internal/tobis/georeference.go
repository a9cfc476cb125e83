package tobis

import (
	"math"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/geo"
)

// mapSized is beyond any site, and within most map coordinates. It is in metres.
const mapSized = 50e3

func (im *importer) addGeoreference() {
	g := im.source.Georeference()
	if g == nil {
		return
	}
	im.project.element.Aspects = append(im.project.element.Aspects, geo.Aspect(g))
	im.mapRise = g.Height

	if reach := math.Hypot(g.Eastings, g.Northings); reach > 1e8 {
		im.source.Warn(nil, "map-scale", "the map origin is %.0f km from the map's own, which no map allows; its unit is probably wrong", reach/1000)
	}
	for _, n := range im.products {
		if at := n.frame().Origin; n.entity.Is("IfcElement") && math.Hypot(at.X, at.Y) > mapSized && math.Hypot(g.Eastings, g.Northings) > mapSized {
			im.source.Warn(n.entity, "double-georeference", "it stands at (%.0f, %.0f), and the map conversion adds (%.0f, %.0f); coordinates are kept as they are", at.X, at.Y, g.Eastings, g.Northings)
			break
		}
	}
	im.checkNorth(g)
}

// checkNorth allows for the few degrees by which a grid's north is not true north.
func (im *importer) checkNorth(g *ifc.Georeference) {
	const convergence = 4 * math.Pi / 180
	apart := func(a, b float64) float64 { return math.Abs(math.Remainder(a-b, 2*math.Pi)) }
	for context := range im.source.All("IfcGeometricRepresentationContext") {
		north := context.Ref("TrueNorth").Attr("DirectionRatios").Items()
		if len(north) < 2 {
			continue
		}
		x, _ := north[0].Number()
		y, _ := north[1].Number()
		if turn := math.Atan2(x, y); apart(turn, 0) > convergence && apart(turn, g.Rotation) > convergence {
			im.source.Warn(context, "north-conflict", "TrueNorth turns the model by %.1f°, but the map conversion by %.1f°; the map conversion is used", turn*180/math.Pi, g.Rotation*180/math.Pi)
			break
		}
	}
	site := im.source.First("IfcSite")
	if frame, placed := site.Placement(); placed && apart(g.Rotation, 0) > convergence && apart(math.Atan2(frame.X.Y, frame.X.X), g.Rotation) < 1e-3 {
		im.source.Warn(site, "north-conflict", "the site's placement and the map conversion both turn the model by %.1f°, so it may be turned twice", g.Rotation*180/math.Pi)
	}
}
