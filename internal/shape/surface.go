package shape

import (
	"math"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// surface is a curved surface over a flat chart, whose X and Y are roughly lengths on it.
type surface struct {
	at    func(uv xyz.Vec) xyz.Vec
	chart func(p xyz.Vec) xyz.Vec // the inverse of at; X is NaN where all of a parallel is one point
	// period is how far the chart goes before it repeats; 0 where it does not.
	period xyz.Vec
	// poles holds the values of Y at which a surface that repeats in X closes to a point.
	poles []float64
}

// revolution turns a track that lies in a frame's XZ plane about its Z axis. Radius scales the chart.
func revolution(frame xyz.Transform, meridian track, radius float64) surface {
	s := surface{period: xyz.Vec{X: 2 * math.Pi * radius, Y: meridian.period()}}
	for i, p := range meridian.points {
		if math.Abs(p.X) < samePlace && (i == 0 || i == len(meridian.points)-1) {
			s.poles = append(s.poles, meridian.lengths[i])
		}
	}
	s.at = func(uv xyz.Vec) xyz.Vec {
		p := meridian.at(uv.Y)
		sin, cos := math.Sincos(uv.X / radius)
		return frame.Point(xyz.Vec{X: p.X * cos, Y: p.X * sin, Z: p.Z})
	}
	s.chart = func(p xyz.Vec) xyz.Vec {
		p = frame.Relative(xyz.Translation(p)).Origin
		across := math.Hypot(p.X, p.Y)
		length := meridian.nearest(xyz.Vec{X: across, Z: p.Z})
		if across < 1e-6 {
			return xyz.Vec{X: math.NaN(), Y: length}
		}
		return xyz.Vec{X: math.Atan2(p.Y, p.X) * radius, Y: length}
	}
	return s
}

// readSurface reads a curved surface; near holds points on it.
func readSurface(e *ifc.Entity, near []xyz.Vec) (surface, error) {
	frame, radius := e.Ref("Position").Frame(), e.Length("Radius")
	upright := xyz.Transform{X: xyz.Vec{X: 1}, Y: xyz.Vec{Z: 1}}
	switch {
	case e.Is("IfcCylindricalSurface"):
		return revolution(frame, newTrack(geom.Path{geom.LineString{{X: radius}, {X: radius, Z: 1}}}), radius), positive(radius)
	case e.Is("IfcSphericalSurface"):
		half := geom.Circle(upright, max(radius, samePlace))
		half.Start, half.Sweep = -math.Pi/2, math.Pi
		return revolution(frame, newTrack(geom.Path{half}), radius), positive(radius)
	case e.Is("IfcToroidalSurface"):
		upright.Origin.X, radius = e.Length("MajorRadius"), e.Length("MinorRadius")
		return revolution(frame, newTrack(geom.Path{geom.Circle(upright, max(radius, samePlace))}), upright.Origin.X), positive(radius, upright.Origin.X)
	case e.Is("IfcSweptSurface"):
		return sweptSurface(e, frame, near)
	case e.Is("IfcBSplineSurfaceWithKnots"):
		return splineSurface(e)
	case e.Is("IfcRectangularTrimmedSurface") && !e.Ref("BasisSurface").Is("IfcRectangularTrimmedSurface"):
		return readSurface(e.Ref("BasisSurface"), near)
	}
	return surface{}, unsupportedOr(e, "a face's surface")
}

func sweptSurface(e *ifc.Entity, frame xyz.Transform, near []xyz.Vec) (surface, error) {
	regions, err := profile(e.Ref("SweptCurve"), 0)
	if err != nil {
		return surface{}, err
	}
	curve := regions[0].Loops[0].Mapped(frame)
	if e.Is("IfcSurfaceOfLinearExtrusion") {
		along, origin := frame.Vector(e.Ref("ExtrudedDirection").Direction(xyz.Vec{Z: 1})), frame.Origin
		flatten := projection(along, origin, along)
		section := newTrack(curve.Mapped(flatten))
		return surface{
			period: xyz.Vec{X: section.period()},
			at:     func(uv xyz.Vec) xyz.Vec { return section.at(uv.X).Add(along.Scale(uv.Y)) },
			chart: func(p xyz.Vec) xyz.Vec {
				length := section.nearest(flatten.Point(p))
				return xyz.Vec{X: length, Y: p.Sub(origin).Dot(along)}
			},
		}, nil
	}
	// Writers differ on whether the axis is in the surface's own frame; the face's points tell.
	var best surface
	least := math.Inf(1)
	for _, axis := range [...]xyz.Transform{frame.Mul(e.Ref("AxisPosition").Frame()), e.Ref("AxisPosition").Frame()} {
		var meridian geom.LineString
		var widest, miss float64
		for _, p := range newTrack(curve).points {
			p = axis.Relative(xyz.Translation(p)).Origin
			meridian, widest = append(meridian, xyz.Vec{X: math.Hypot(p.X, p.Y), Z: p.Z}), max(widest, math.Hypot(p.X, p.Y))
		}
		if widest < samePlace || meridian.Bounds().Size().Length() < samePlace {
			continue
		}
		s := revolution(axis, newTrack(geom.Path{meridian}), widest)
		for _, p := range near {
			if uv := s.chart(p); !math.IsNaN(uv.X) {
				miss += s.at(uv).Distance(p)
			}
		}
		if miss < least/2 {
			best, least = s, miss
		}
	}
	if best.at == nil {
		return best, errNoSize
	}
	return best, nil
}

func splineSurface(e *ifc.Entity) (surface, error) {
	var net [][]weighted
	for i, row := range e.Attr("ControlPointsList").Items() {
		var weights step.Value
		if all := e.Attr("WeightsData").Items(); i < len(all) {
			weights = all[i]
		}
		if net = append(net, controlPoints(e.Model(), row, weights)); len(net[i]) != len(net[0]) {
			return surface{}, errBadSpline
		}
	}
	u, err := readKnots(e.Number("UDegree", 0), e.Attr("UMultiplicities"), e.Attr("UKnots"), len(net))
	if err != nil {
		return surface{}, err
	}
	v, err := readKnots(e.Number("VDegree", 0), e.Attr("VMultiplicities"), e.Attr("VKnots"), len(net[0]))
	if err != nil {
		return surface{}, err
	}
	return chartSpline(u, v, func(s, t float64) xyz.Vec {
		return u.at(s, func(i int) weighted { return v.at(t, func(j int) weighted { return net[i][j] }) }).point()
	}), nil
}

// chartSpline scales a spline's parameters to lengths, and finds points on it by Newton's method.
func chartSpline(u, v knots, at func(s, t float64) xyz.Vec) surface {
	u0, u1 := u.domain()
	v0, v1 := v.domain()
	unit := func(a, b float64) xyz.Vec { return at(u0+a*(u1-u0), v0+b*(v1-v0)) }
	const cells = 16
	var size xyz.Vec
	var grid, places []xyz.Vec
	for i := range cells + 1 {
		share := float64(i) / cells
		for j := range cells + 1 {
			grid, places = append(grid, xyz.Vec{X: share, Y: float64(j) / cells}), append(places, unit(share, float64(j)/cells))
		}
		if i > 0 {
			size = size.Add(xyz.Vec{X: unit(share, 0.5).Distance(unit(share-1.0/cells, 0.5)), Y: unit(0.5, share).Distance(unit(0.5, share-1.0/cells))})
		}
	}
	size = xyz.Vec{X: max(size.X, samePlace), Y: max(size.Y, samePlace)}
	var s surface
	if unit(0, 0.3).Distance(unit(1, 0.3)) < 1e-6 {
		s.period.X = size.X
	}
	if unit(0.3, 0).Distance(unit(0.3, 1)) < 1e-6 {
		s.period.Y = size.Y
	}
	inside := func(share, period float64) float64 {
		if period > 0 {
			return share - math.Floor(share)
		}
		return min(1, max(0, share))
	}
	s.at = func(uv xyz.Vec) xyz.Vec {
		return unit(inside(uv.X/size.X, s.period.X), inside(uv.Y/size.Y, s.period.Y))
	}
	s.chart = func(p xyz.Vec) xyz.Vec {
		nearest := 0
		for i, place := range places {
			if place.Distance(p) < places[nearest].Distance(p) {
				nearest = i
			}
		}
		a, b := grid[nearest].X, grid[nearest].Y
		for range 12 {
			const h = 1e-6
			here := unit(a, b)
			da, db, miss := unit(a+h, b).Sub(here).Scale(1/h), unit(a, b+h).Sub(here).Scale(1/h), p.Sub(here)
			det := da.Dot(da)*db.Dot(db) - da.Dot(db)*da.Dot(db)
			if miss.Length() < 1e-9 || !(det > 1e-24) {
				break
			}
			limit := func(move float64) float64 { return min(1.0/cells, max(-1.0/cells, move/det)) }
			a = inside(a+limit(miss.Dot(da)*db.Dot(db)-miss.Dot(db)*da.Dot(db)), s.period.X)
			b = inside(b+limit(miss.Dot(db)*da.Dot(da)-miss.Dot(da)*da.Dot(db)), s.period.Y)
		}
		return xyz.Vec{X: a * size.X, Y: b * size.Y}
	}
	return s
}
