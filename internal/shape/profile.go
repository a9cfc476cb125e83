package shape

import (
	"errors"
	"math"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

var errNoSize = errors.New("its profile has no size")

// profile evaluates a profile in its XY plane. Only a composite one gives several regions.
func profile(e *ifc.Entity, depth int) ([]geom.Region, error) {
	if depth > 4 {
		return nil, errors.New("profiles are nested too deep, or in a circle")
	}
	var region geom.Region
	var err error
	switch {
	case e.Is("IfcCompositeProfileDef"):
		return compositeProfile(e, depth)
	case e.Is("IfcDerivedProfileDef"):
		return derivedProfile(e, depth)
	case e.Is("IfcArbitraryClosedProfileDef"):
		region, err = arbitraryProfile(e)
	case e.Is("IfcCenterLineProfileDef"):
		region.Loops, err = centreLine(e)
	case e.Is("IfcArbitraryOpenProfileDef"):
		region.Loops, region.Open = make([]geom.Path, 1), true
		region.Loops[0], err = Curve(e.Ref("Curve"))
	case e.Is("IfcOpenCrossProfileDef"):
		region, err = crossProfile(e)
	case e.Is("IfcParameterizedProfileDef"):
		if region.Loops, err = parameterisedLoops(e); err == nil && e.Ref("Position") != nil {
			region = region.Mapped(e.Ref("Position").Frame())
		}
	default:
		err = unsupportedOr(e, "its profile")
	}
	if err != nil {
		return nil, err
	}
	return []geom.Region{region}, nil
}

func compositeProfile(e *ifc.Entity, depth int) ([]geom.Region, error) {
	var all []geom.Region
	for _, member := range e.Refs("Profiles") {
		regions, err := profile(member, depth+2)
		if err != nil {
			return nil, err
		}
		all = append(all, regions...)
	}
	if len(all) == 0 {
		return nil, errNoSize
	}
	return all, nil
}

func derivedProfile(e *ifc.Entity, depth int) ([]geom.Region, error) {
	regions, err := profile(e.Ref("ParentProfile"), depth+1)
	t := Operator(e.Ref("Operator"))
	if e.Is("IfcMirroredProfileDef") {
		t.X = xyz.Vec{X: -1}
	}
	for i := range regions {
		regions[i] = regions[i].Mapped(t)
	}
	return regions, err
}

func arbitraryProfile(e *ifc.Entity) (geom.Region, error) {
	var region geom.Region
	for _, boundary := range append([]*ifc.Entity{e.Ref("OuterCurve")}, e.Refs("InnerCurves")...) {
		path, err := loop(boundary)
		if err != nil {
			return region, err
		}
		region.Loops = append(region.Loops, path)
	}
	return region, nil
}

func parameterisedLoops(e *ifc.Entity) ([]geom.Path, error) {
	wall := e.Length("WallThickness")
	switch {
	case e.Is("IfcCircleProfileDef"):
		radius := e.Length("Radius")
		if wall <= 0 {
			wall = radius
		}
		return disk(xyz.Identity(), radius, radius-wall).Loops, positive(radius)
	case e.Is("IfcEllipseProfileDef"):
		a, b := e.Length("SemiAxis1"), e.Length("SemiAxis2")
		return []geom.Path{{geom.Arc{X: xyz.Vec{X: a}, Y: xyz.Vec{Y: b}, Sweep: 2 * math.Pi}}}, positive(a, b)
	case e.Is("IfcRectangleProfileDef"):
		x, y := e.Length("XDim")/2, e.Length("YDim")/2
		loops := []geom.Path{roundedRectangle(x, y, e.Length("RoundingRadius")+e.Length("OuterFilletRadius"))}
		if wall > 0 && wall < min(x, y) {
			loops = append(loops, roundedRectangle(x-wall, y-wall, e.Length("InnerFilletRadius")))
		}
		return loops, positive(x, y)
	}
	corners := sectionOutline(e)
	if corners == nil {
		return nil, unsupported{e.Class()}
	}
	if path := roundedOutline(corners); len(path) > 0 && path.Area().Z > 0 {
		return []geom.Path{path}, nil
	}
	return nil, errNoSize
}

// crossProfile is a row of widths, each at a slope.
func crossProfile(e *ifc.Entity) (geom.Region, error) {
	line, slopes := geom.LineString{e.Ref("OffsetPoint").Point()}, e.Attr("Slopes").Items()
	for i, v := range e.Attr("Widths").Items()[:min(len(slopes), len(e.Attr("Widths").Items()))] {
		width, _ := v.Number()
		slope, _ := slopes[i].Number()
		sin, cos := math.Sincos(e.Model().UnitOf("IfcPlaneAngleMeasure").ToSI(slope))
		if width = e.Model().LengthUnit().ToSI(width); e.Text("HorizontalWidths") == "T" {
			width /= cos
		}
		line = append(line, line[i].Add(xyz.Vec{X: width * cos, Y: width * sin}))
	}
	path, err := nonEmpty(extend(nil, line))
	return geom.Region{Loops: []geom.Path{path}, Open: true}, err
}

func positive(sizes ...float64) error {
	for _, size := range sizes {
		if !(size > samePlace) {
			return errNoSize
		}
	}
	return nil
}

// disk has a hole if inner lies between 0 and outer.
func disk(frame xyz.Transform, outer, inner float64) geom.Region {
	region := geom.Region{Loops: []geom.Path{{geom.Circle(frame, outer)}}}
	if inner > samePlace && inner < outer {
		region.Loops = append(region.Loops, geom.Path{geom.Circle(frame, inner)})
	}
	return region
}

// roundedRectangle takes half of each side.
func roundedRectangle(x, y, radius float64) geom.Path {
	if radius = min(radius, x, y); radius <= samePlace {
		return geom.Rectangle(xyz.Vec{X: -x, Y: -y}, xyz.Vec{X: 2 * x}, xyz.Vec{Y: 2 * y})
	}
	var path geom.Path
	for quarter, sign := range [...]xyz.Vec{{X: 1, Y: 1}, {X: -1, Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}} {
		arc := geom.Circle(xyz.Translation(xyz.Vec{X: sign.X * (x - radius), Y: sign.Y * (y - radius)}), radius)
		arc.Start, arc.Sweep = float64(quarter)*math.Pi/2, math.Pi/2
		path = extend(path, arc)
	}
	start, _ := path.Ends()
	return extend(path, geom.LineString{start})
}
