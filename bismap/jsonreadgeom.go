package bismap

import (
	"math"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/bismap/internal/assemble"
	"github.com/ifcbis/ifcbis/xyz"
)

// stream reads GeometryStreamProps.
func (r *jsonReader) stream(value any) geom.Stream {
	var stream geom.Stream
	var colour *geom.Colour
	for _, item := range r.list(value) {
		entry := r.object(item)
		if appearance, ok := entry["appearance"]; ok {
			if colour = nil; r.object(appearance)["color"] != nil {
				colour = geom.Unpack(uint32(r.number(r.object(appearance)["color"], 0)), r.number(r.object(appearance)["transparency"], 0))
			}
			continue
		}
		for _, shape := range r.shapes([]any{item}) {
			stream = append(stream, geom.Entry{Shape: assemble.Checked(shape), Colour: colour})
		}
	}
	return stream
}

func (r *jsonReader) points(value any) []xyz.Vec {
	list := r.list(value)
	points := make([]xyz.Vec, len(list))
	for i, p := range list {
		points[i] = r.point(p)
	}
	return points
}

func (r *jsonReader) shapes(list any) []geom.Shape {
	var all []geom.Shape
	for _, item := range r.list(list) {
		entry := r.object(item)
		if len(entry) != 1 {
			r.fail("a geometry entry has one key, its kind")
			return nil
		}
		for kind, body := range entry {
			all = append(all, r.shape(kind, body)...)
		}
	}
	return all
}

func (r *jsonReader) shape(kind string, body any) []geom.Shape {
	var one geom.Shape
	switch kind {
	case "header", "material", "fill", "pattern", "styleMod", "subRange":
		return nil
	case "lineString", "lineSegment":
		one = geom.LineString(r.points(body))
	case "pointString":
		one = geom.Points(r.points(body))
	case "path", "loop":
		one = assemble.Chain(r.shapes(body), kind == "loop")
	case "parityRegion":
		one = assemble.Parity(r.shapes(body))
	case "unionRegion":
		return r.shapes(body)
	case "linearSweep", "rotationalSweep":
		p := r.object(body)
		return assemble.Sweeps(r.shapes([]any{p["contour"]}), func(contour geom.Region) geom.Shape {
			if kind == "linearSweep" {
				return geom.LinearSweep{Contour: contour, Vector: r.point(p["vector"]), Capped: r.flag(p["capped"])}
			}
			return geom.RotationalSweep{
				Contour: contour, Centre: r.point(p["center"]), Axis: r.point(p["axis"]).Unit(),
				Sweep: r.degrees(p["sweepAngle"], 360) * degree, Capped: r.flag(p["capped"]),
			}
		})
	default:
		one = r.primitive(kind, r.object(body))
	}
	return []geom.Shape{one}
}

// axes reads xyVectors, or else finds a pair square to a direction.
func (r *jsonReader) axes(p object, along xyz.Vec) (x, y xyz.Vec) {
	if stated := r.points(p["xyVectors"]); len(stated) == 2 {
		return stated[0], stated[1]
	}
	frame := xyz.Frame(xyz.Vec{}, along.Unit(), xyz.Vec{})
	return frame.X, frame.Y
}

func (r *jsonReader) primitive(kind string, p object) geom.Shape {
	capped, up := r.flag(p["capped"]), xyz.Vec{Z: 1}
	switch kind {
	case "arc":
		sweep := append(r.list(p["sweepStartEnd"]), nil, nil)
		from, to := r.number(sweep[0], 0), r.number(sweep[1], 360)
		return geom.Arc{Centre: r.point(p["center"]), X: r.point(p["vectorX"]), Y: r.point(p["vectorY"]), Start: from * degree, Sweep: (to - from) * degree}
	case "cylinder", "cone":
		c := geom.Cone{Start: r.point(p["start"]), End: r.point(p["end"]), Capped: capped}
		c.StartRadius = r.number(p["startRadius"], r.number(p["radius"], 0))
		c.EndRadius = r.number(p["endRadius"], c.StartRadius)
		c.X, c.Y = r.axes(p, c.End.Sub(c.Start))
		return c
	case "box":
		base, baseX := r.point(p["baseOrigin"]), r.number(p["baseX"], 0)
		if p["origin"] != nil {
			base = r.point(p["origin"])
		}
		x, y := r.axes(p, up)
		top, baseY := base.Add(x.Cross(y).Scale(r.number(p["height"], baseX))), r.number(p["baseY"], baseX)
		if p["topOrigin"] != nil {
			top = r.point(p["topOrigin"])
		}
		return geom.Block(base, top, x, y, baseX, baseY, r.number(p["topX"], baseX), r.number(p["topY"], baseY), capped)
	case "torusPipe":
		x, y := r.axes(p, up)
		return geom.Torus(r.point(p["center"]), x, y, r.number(p["majorRadius"], 0), r.number(p["minorRadius"], 0), r.degrees(p["sweepAngle"], 360)*degree, capped)
	case "ruledSweep":
		return assemble.Rule(r.shapes(p["contour"]), capped)
	case "indexedMesh":
		var indices []int32
		for _, index := range r.list(p["pointIndex"]) {
			indices = append(indices, int32(min(math.MaxInt32, math.Abs(r.number(index, 0)))))
		}
		return assemble.IndexedMesh(r.points(p["point"]), indices, int(r.number(p["numPerFace"], 0)))
	case "geomPart":
		part := r.parts[r.id(p["part"])]
		if part == nil {
			r.fail("geometry part %v is not among the instances before this one", p["part"])
			break
		}
		return geom.Instance{Part: part, Placement: *r.placement(p["origin"], p["rotation"]), Scale: r.number(p["scale"], 1)}
	case "brep":
		kind = "Parasolid body"
	}
	return geom.Unread{Kind: kind}
}
