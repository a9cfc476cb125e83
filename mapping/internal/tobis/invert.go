package tobis

import (
	"math"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/xyz"
)

// levelSlack is how far outside a chamber's body a level may be and still count as inside it.
const levelSlack = 0.02

// chamber is what a chamber's shapes and ports say about its height, in world elevations.
type chamber struct {
	bottom, top float64
	floor       float64 // the best guess at the inside bottom
	floorFrom   string  // empty if there is no guess
	hasBody     bool
}

func (c chamber) holds(level float64) bool {
	return c.hasBody && level >= c.bottom-levelSlack && level <= c.top+levelSlack
}

func (im *importer) inferInverts() {
	parallel.Each(im.products, func(_ int, n *node) {
		if !im.is(n, "StormSewerPhysical:DistributionStructure") {
			return
		}
		if rim, ok := im.read(n, tables.RimElevation); ok {
			n.infer(inference.OfRim, rim.from, carried.Number(rim.metres))
		}
		if n.element.Properties.Get("InvertElevation") != nil {
			return // an export of ours stated it
		}
		if level, from := im.invertOf(n); from != "" {
			n.element.Properties.Set("InvertElevation", level)
			n.infer(inference.OfInvert, from, carried.Number(level))
		}
	})
}

func (im *importer) invertOf(n *node) (level float64, from string) {
	c := im.measure(n)
	if stated, ok := im.read(n, tables.InvertElevation); ok {
		// A level on the map's datum is brought down to the model's.
		if level = stated.metres; !c.holds(level) && c.holds(level-im.mapRise) {
			level = tidy(level - im.mapRise)
		}
		if c.hasBody && !c.holds(level) {
			im.source.Warn(n.entity, "invert-mismatch", "%s is %.3f m, outside its body (%.3f to %.3f m); it is used as stated", stated.from, level, c.bottom, c.top)
		}
		return level, stated.from
	}
	if stated, ok := im.read(n, tables.InvertLevel); ok {
		if rim, ok := im.read(n, tables.RimElevation); ok && !c.hasBody && math.Abs(stated.metres) < deepestChamber && math.Abs(rim.metres) > 2*deepestChamber {
			return tidy(rim.metres - math.Abs(stated.metres)), stated.from + " below " + rim.from
		}
		if level, ok := c.readInvertLevel(stated.metres, im.mapRise); ok {
			return level, stated.from
		}
		im.source.Warn(n.entity, "invert-mismatch", "%s is %.3f m, which is inside the chamber neither as a depth nor as an elevation; it is not used", stated.from, stated.metres)
	}
	return tidy(c.floor), c.floorFrom
}

// readInvertLevel tries a level as an elevation and as a depth below the top, of either sign,
// and takes the reading inside the chamber that is nearest to its floor.
func (c chamber) readInvertLevel(stated, mapRise float64) (level float64, ok bool) {
	readings := []float64{stated, tidy(stated - mapRise)}
	if c.hasBody {
		readings = append(readings, tidy(c.top-math.Abs(stated)))
	}
	for _, reading := range readings {
		// Without a body, only the ports can tell an elevation from a depth.
		nearPorts := !c.hasBody && c.floorFrom != "" && reading <= c.floor+levelSlack && reading >= c.floor-1
		if (c.holds(reading) || nearPorts) && (!ok || math.Abs(reading-c.floor) < math.Abs(level-c.floor)) {
			level, ok = reading, true
		}
	}
	return level, ok
}

func (im *importer) measure(n *node) chamber {
	// Near the origin in plan, for precision.
	body := worldBody(n, xyz.Vec{X: n.frame().Origin.X, Y: n.frame().Origin.Y})
	if box := body.Bounds(); !box.IsEmpty() && (!n.isAdrift || n.frame().Origin.Z != 0) { // or else it was given no level
		c := chamber{bottom: box.Low.Z, top: box.High.Z, hasBody: true}
		floor, base := shape.Floor(body)
		c.floor, c.floorFrom = floor, "the inside bottom of its body"
		if thickness, ok := im.read(n, tables.BaseThickness); ok && base == shape.SolidBody && c.holds(floor+thickness.metres) {
			c.floor, c.floorFrom = floor+thickness.metres, "the bottom of its body and "+thickness.from
		} else if base != shape.Floored {
			c.floorFrom = "the bottom of its body"
		}
		return c
	}
	var c chamber
	for _, p := range n.ports {
		invert := p.origin.Z - p.bore.Small/2*math.Hypot(p.out.X, p.out.Y)
		if !p.out.IsZero() && !p.bore.IsZero() && (c.floorFrom == "" || invert < c.floor) {
			c.floor, c.floorFrom = invert, "its lowest port"
		}
	}
	return c
}

// worldBody returns the shapes of n and of its parts, in world axes, measured from origin.
func worldBody(n *node, origin xyz.Vec) geom.Stream {
	var body geom.Stream
	if placement := n.element.Placement; placement != nil {
		t := placement.Transform()
		t.Origin = t.Origin.Sub(origin)
		for _, entry := range n.element.Geometry.Flat() {
			body = append(body, geom.Entry{Shape: entry.Shape.Transformed(t)})
		}
	}
	for _, part := range n.parts {
		body = append(body, worldBody(part, origin)...)
	}
	return body
}
