package shape

import (
	"cmp"
	"math"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

// vertex is a corner of an outline: x, y, and the radius that rounds it.
type vertex [3]float64

// sectionOutline returns the corners of a trapezium or a rolled section, anticlockwise, around the
// middle of its box. Sloping flanges are drawn parallel. It is nil for any other profile.
func sectionOutline(e *ifc.Entity) []vertex {
	size := func(names ...string) float64 {
		for _, name := range names {
			if x := e.Length(name); x != 0 {
				return x
			}
		}
		return 0
	}
	y, x := size("Depth", "OverallDepth", "YDim")/2, size("Width", "FlangeWidth", "OverallWidth", "BottomFlangeWidth", "BottomXDim", "Depth")/2
	web, flange := size("WebThickness", "Thickness", "WallThickness"), size("FlangeThickness", "BottomFlangeThickness", "Thickness")
	root, toe := size("FilletRadius", "BottomFlangeFilletRadius", "InternalFilletRadius"), size("EdgeRadius", "FlangeEdgeRadius", "BottomFlangeEdgeRadius")
	w := web / 2
	switch {
	case e.Is("IfcTrapeziumProfileDef"):
		left := size("TopXOffset") - x
		return []vertex{{-x, -y}, {x, -y}, {left + size("TopXDim"), y}, {left, y}}
	case e.Is("IfcIShapeProfileDef"), e.Is("IfcAsymmetricIShapeProfileDef"):
		top, thick, upper := cmp.Or(size("TopFlangeWidth")/2, x), cmp.Or(size("TopFlangeThickness"), flange), cmp.Or(size("TopFlangeFilletRadius"), root)
		return mirrored([]vertex{{x, -y}, {x, flange - y, toe}, {w, flange - y, root}, {w, y - thick, upper}, {top, y - thick, toe}, {top, y}})
	case e.Is("IfcTShapeProfileDef"):
		return mirrored([]vertex{{w, -y, size("WebEdgeRadius")}, {w, y - flange, root}, {x, y - flange, toe}, {x, y}})
	case e.Is("IfcLShapeProfileDef"):
		return []vertex{{-x, -y}, {x, -y}, {x, web - y, toe}, {web - x, web - y, root}, {web - x, y, toe}, {-x, y}}
	case e.Is("IfcUShapeProfileDef"):
		return []vertex{{-x, -y}, {x, -y}, {x, flange - y, toe}, {web - x, flange - y, root}, {web - x, y - flange, root}, {x, y - flange, toe}, {x, y}, {-x, y}}
	case e.Is("IfcZShapeProfileDef"):
		reach := 2*x - w
		return []vertex{{-w, -y}, {reach, -y}, {reach, flange - y, toe}, {w, flange - y, root}, {w, y}, {-reach, y}, {-reach, y - flange, toe}, {-w, y - flange, root}}
	case e.Is("IfcCShapeProfileDef"):
		lip, out := y-size("Girth"), root
		if root > 0 {
			out += web
		}
		return []vertex{
			{-x, -y, out}, {x, -y, out}, {x, -lip}, {x - web, -lip}, {x - web, web - y, root}, {web - x, web - y, root},
			{web - x, y - web, root}, {x - web, y - web, root}, {x - web, lip}, {x, lip}, {x, y, out}, {-x, y, out},
		}
	}
	return nil
}

// mirrored completes the right half of an outline.
func mirrored(half []vertex) []vertex {
	for i := len(half) - 1; i >= 0; i-- {
		half = append(half, vertex{-half[i][0], half[i][1], half[i][2]})
	}
	return half
}

// fillet returns the arc that rounds the corner b between a and c, or b itself if there is no room.
func fillet(a, b, c xyz.Vec, radius float64) geom.Curve {
	in, out := b.Sub(a).Unit(), c.Sub(b).Unit()
	angle := math.Atan2(in.Cross(out).Length(), in.Dot(out))
	setBack := radius * math.Tan(angle/2)
	if setBack < samePlace || setBack > min(a.Distance(b), b.Distance(c))+samePlace {
		return geom.LineString{b}
	}
	inward := in.Across(out).Scale(radius)
	return geom.Arc{Centre: b.Sub(in.Scale(setBack)).Add(inward), X: inward.Scale(-1), Y: in.Scale(radius), Sweep: angle}
}

func roundedOutline(corners []vertex) geom.Path {
	at := func(i int) xyz.Vec {
		c := corners[(i+len(corners))%len(corners)]
		return xyz.Vec{X: c[0], Y: c[1]}
	}
	// From the middle of an edge, so that every corner has a line on both sides.
	start := at(-1).Add(at(0)).Scale(0.5)
	pieces := []geom.Curve{geom.LineString{start}}
	for i, corner := range corners {
		pieces = append(pieces, fillet(at(i-1), at(i), at(i+1), corner[2]))
	}
	return joined(append(pieces, geom.LineString{start}))
}

// joined makes a path of curves and single points, with straight lines between.
func joined(pieces []geom.Curve) (path geom.Path) {
	_, last := pieces[0].Ends()
	for _, piece := range pieces {
		start, end := piece.Ends()
		path, last = extend(path, geom.LineString{last, start}, piece), end
	}
	return path
}

// centreLine returns the outline of a line that has a thickness.
func centreLine(e *ifc.Entity) ([]geom.Path, error) {
	path, err := Curve(e.Ref("Curve"))
	if err != nil {
		return nil, err
	}
	points, half := path.Sampled(), e.Length("Thickness")/2
	outline := make(geom.LineString, 2*len(points)+1)
	for i, p := range points {
		in, out := p.Sub(points[max(0, i-1)]).Unit(), points[min(i+1, len(points)-1)].Sub(p).Unit()
		along := in.Add(out).Unit()
		aside := xyz.Vec{X: along.Y, Y: -along.X}.Scale(half / max(0.25, along.Dot(in), along.Dot(out)))
		outline[i], outline[2*len(points)-1-i] = p.Add(aside), p.Sub(aside)
	}
	outline[len(outline)-1] = outline[0]
	return []geom.Path{{outline}}, positive(half)
}
