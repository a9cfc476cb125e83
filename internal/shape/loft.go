package shape

import (
	"errors"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

var errUnlikeProfiles = errors.New("its profiles do not have the same loops")

// alike returns regions whose curves correspond one to one, sampling them evenly if need be.
func alike(regions []geom.Region) ([]geom.Region, error) {
	sameCurve := func(a, b geom.Curve) bool {
		_, isArc := a.(geom.Arc)
		_, isOtherArc := b.(geom.Arc)
		return isArc == isOtherArc && len(geom.Path{a}.Sampled()) == len(geom.Path{b}.Sampled())
	}
	isAlike := true
	for i := range regions {
		if regions[i] = regions[i].Facing(xyz.Vec{Z: 1}); len(regions[i].Loops) != len(regions[0].Loops) {
			return nil, errUnlikeProfiles
		}
		isAlike = isAlike && slices.EqualFunc(regions[i].Loops, regions[0].Loops, func(a, b geom.Path) bool { return slices.EqualFunc(a, b, sameCurve) })
	}
	for i := 0; i < len(regions) && !isAlike; i++ {
		for n, loop := range regions[i].Loops {
			t, line := newTrack(loop), make(geom.LineString, 97)
			for k := range line {
				line[k] = t.at(t.lengths[len(t.lengths)-1] * float64(k) / 96)
			}
			regions[i].Loops[n] = geom.Path{line}
		}
	}
	return regions, nil
}

func likeProfiles(profiles ...*ifc.Entity) ([]geom.Region, error) {
	var all []geom.Region
	for _, e := range profiles {
		regions, err := profile(e, 0)
		if err != nil {
			return nil, err
		}
		all = append(all, regions[0])
	}
	if len(all) < 2 {
		return nil, errors.New("it has fewer than two profiles")
	}
	return alike(all)
}

// blend returns the outline that is a share of the way from one region to a like one.
func blend(a, b geom.Region, share float64) geom.Region {
	out := geom.Region{Open: a.Open}
	for i, loop := range a.Loops {
		line, other := loop.Sampled(), b.Loops[i].Sampled()
		for k := range line {
			line[k] = line[k].Scale(1 - share).Add(other[k].Scale(share))
		}
		out.Loops = append(out.Loops, geom.Path{geom.LineString(line)})
	}
	return out
}

func meshThrough(sections []geom.Region) Item {
	item := Item{StandIn: true}
	ruled := geom.RuledSweep{Sections: sections, Capped: true}
	item.Ends = Ends(geom.Stream{{Shape: ruled}})
	item.add(geom.Tessellate(ruled))
	return item
}

func tapered(e *ifc.Entity) (Item, error) {
	ends, err := likeProfiles(e.Ref("SweptArea"), e.Ref("EndSweptArea"))
	if err != nil {
		return Item{}, err
	}
	var item Item
	if e.Is("IfcRevolvedAreaSolid") {
		axis, angle := e.Ref("Axis").Frame(), min(2*math.Pi, max(-2*math.Pi, e.Angle("Angle")))
		steps := max(2, int(math.Abs(angle)/(2*math.Pi)*48))
		var sections []geom.Region
		for i := range steps + 1 {
			share := float64(i) / float64(steps)
			sections = append(sections, blend(ends[0], ends[1], share).Mapped(xyz.Rotation(axis.Origin, axis.Z, angle*share)))
		}
		return meshThrough(sections).transformed(e.Ref("Position").Frame()), positive(math.Abs(angle))
	}
	vector := e.Ref("ExtrudedDirection").Direction(xyz.Vec{Z: 1}).Scale(e.Length("Depth"))
	if !(math.Abs(vector.Z) > samePlace) {
		return Item{}, errors.New("it has no depth")
	}
	ends[0], ends[1] = ends[0].Facing(vector), ends[1].Facing(vector).Mapped(xyz.Translation(vector))
	start, startRadius := circleOf(ends[0].Loops[0])
	if end, endRadius := circleOf(ends[1].Loops[0]); startRadius > 0 && endRadius > 0 && len(ends[0].Loops) == 1 {
		item.add(geom.Cone{Start: start.Centre, End: end.Centre, X: start.X.Unit(), Y: start.Y.Unit(), StartRadius: startRadius, EndRadius: endRadius, Capped: true})
	} else {
		item.add(geom.RuledSweep{Sections: ends, Capped: true})
	}
	item.Ends = []End{endOf(ends[0], xyz.Vec{Z: -vector.Z}), endOf(ends[1], xyz.Vec{Z: vector.Z})}
	return item.transformed(e.Ref("Position").Frame()), nil
}

// directrixSwept moves a profile along a curve, with its X axis towards a fixed direction or a surface's normal.
func directrixSwept(e *ifc.Entity) (Item, error) {
	regions, err := profile(e.Ref("SweptArea"), 0)
	if err != nil {
		return Item{}, err
	}
	path, err := directrix(e)
	if err != nil {
		return Item{}, err
	}
	reference, frame := e.Ref("ReferenceSurface"), e.Ref("ReferenceSurface").Ref("Position").Frame()
	frameAt := func(p, heading xyz.Vec) xyz.Transform {
		switch {
		case reference == nil:
			return xyz.Frame(p, heading, e.Ref("FixedReference").Direction(xyz.Vec{Z: 1}))
		case reference.Is("IfcSurfaceOfLinearExtrusion"):
			return xyz.Frame(p, heading, heading.Cross(frame.Vector(reference.Ref("ExtrudedDirection").Direction(xyz.Vec{Z: 1}))))
		case reference.Is("IfcPlane"):
			return xyz.Frame(p, heading, frame.Z)
		}
		return xyz.Frame(p, heading, p.Sub(frame.Origin).Sub(frame.Z.Scale(p.Sub(frame.Origin).Dot(frame.Z))))
	}
	start, _ := path.Ends()
	heading, _ := path[0].Tangents()
	points, item := path.Sampled(), Item{StandIn: true}
	for _, region := range regions {
		part := sweepAlong(region.Mapped(frameAt(start, heading)), path)
		if circle, radius := circleOf(region.Loops[0]); (radius == 0 || !circle.Centre.IsZero()) && !isFlat(points) {
			// Off a plane, the reference twists the profile as no plain sweep does.
			sections := make([]geom.Region, len(points))
			for i, p := range points {
				sections[i] = region.Mapped(frameAt(p, p.Sub(points[max(0, i-1)]).Unit().Add(points[min(i+1, len(points)-1)].Sub(p).Unit()).Unit()))
			}
			part = meshThrough(sections)
		}
		item.Entries, item.Ends = append(item.Entries, part.Entries...), append(item.Ends, part.Ends...)
	}
	return item.transformed(e.Ref("Position").Frame()), nil
}

func isFlat(points []xyz.Vec) bool {
	normal := geom.Path{append(geom.LineString(slices.Clone(points)), points[0])}.Area().Unit()
	return !slices.ContainsFunc(points, func(p xyz.Vec) bool { return math.Abs(p.Sub(points[0]).Dot(normal)) > 1e-6 })
}

// sectioned joins cross sections that stand at places of their own, or upright along an alignment.
func sectioned(e *ifc.Entity) (Item, error) {
	regions, err := likeProfiles(e.Refs("CrossSections")...)
	positions := e.Refs("CrossSectionPositions")
	if err != nil {
		return Item{}, err
	} else if len(positions) != len(regions) {
		return Item{}, errors.New("it has not one position for each profile")
	}
	if e.Is("IfcSectionedSpine") {
		for i := range regions {
			regions[i] = regions[i].Mapped(positions[i].Frame())
		}
		return meshThrough(regions), nil
	}
	curve := e.Ref("Directrix").Alignment()
	if curve == nil {
		return Item{}, unsupportedOr(e.Ref("Directrix"), "its directrix")
	}
	var sections []geom.Region
	for i := 1; i < len(regions); i++ {
		a, b := positions[i-1].Ref("Location"), positions[i].Ref("Location")
		from, to := a.Length("DistanceAlong"), b.Length("DistanceAlong")
		if !(to > from) {
			return Item{}, errors.New("its profiles are not in order along it")
		}
		for n, s := range stations(curve, from, to) {
			share := (s.Distance - from) / (to - from)
			offset := func(name string) float64 { return a.Length(name)*(1-share) + b.Length(name)*share }
			left := xyz.Vec{Z: 1}.Cross(s.Tangent).Unit()
			origin := s.Point.Add(left.Scale(offset("OffsetLateral"))).Add(xyz.Vec{Z: offset("OffsetVertical")})
			if n > 0 || i == 1 {
				sections = append(sections, blend(regions[i-1], regions[i], share).Mapped(xyz.Transform{X: left, Y: xyz.Vec{Z: 1}, Z: left.Cross(xyz.Vec{Z: 1}), Origin: origin}))
			}
		}
	}
	return meshThrough(sections), nil
}

// stations returns as many of those between two distances as keep within a millimetre of the curve.
func stations(curve ifc.Alignment, from, to float64) []ifc.Station {
	all := []ifc.Station{curve.At(from)}
	for _, s := range curve {
		if s.Distance > all[len(all)-1].Distance+1e-6 && s.Distance < to-1e-6 {
			all = append(all, s)
		}
	}
	all = append(all, curve.At(to))
	line := make(geom.LineString, len(all))
	for i, s := range all {
		line[i] = s.Point
	}
	kept := thinned(line, 1e-3)
	return slices.DeleteFunc(all, func(s ifc.Station) bool {
		if len(kept) == 0 || s.Point != kept[0] {
			return true
		}
		kept = kept[1:]
		return false
	})
}
