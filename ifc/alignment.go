package ifc

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/ifcbis/ifcbis/xyz"
)

// Station is a place on a curve. Distance is measured in plan on an alignment.
type Station struct {
	Distance       float64
	Point, Tangent xyz.Vec
}

// Alignment is a curve as stations, so close that the chords stay within 0.1 mm of it.
type Alignment []Station

// At returns the station at a distance. Beyond its ends the curve runs straight on.
func (a Alignment) At(distance float64) Station {
	i := sort.Search(len(a), func(i int) bool { return a[i].Distance > distance })
	i = min(max(i, 1), len(a)-1)
	p, q := a[i-1], a[i]
	if q.Distance <= p.Distance {
		return Station{distance, q.Point, q.Tangent}
	}
	share := (distance - p.Distance) / (q.Distance - p.Distance)
	turned := min(1, max(0, share))
	return Station{distance, p.Point.Add(q.Point.Sub(p.Point).Scale(share)), p.Tangent.Scale(1 - turned).Add(q.Tangent.Scale(turned)).Unit()}
}

// Frame returns the station's axes: X along the curve, Y level and to the left.
func (s Station) Frame() xyz.Transform {
	left := s.Tangent.Across(xyz.Vec{Z: 1}.Cross(s.Tangent))
	return xyz.Transform{X: s.Tangent, Y: left, Z: s.Tangent.Cross(left), Origin: s.Point}
}

// Alignment evaluates a curve that things can be placed along. It is nil for any other.
func (e *Entity) Alignment() Alignment {
	if e == nil {
		return nil
	}
	m := e.model
	a, known := m.alignments[e.Index()]
	if !known {
		m.alignments[e.Index()] = nil // for a curve that rests on itself
		if a = e.evaluateAlignment(); len(a) < 2 || !(a[len(a)-1].Distance < 1e9) ||
			slices.ContainsFunc(a, func(s Station) bool { return !s.Point.IsFinite() || s.Tangent.IsZero() }) {
			a = nil
		}
		m.alignments[e.Index()] = a
	}
	return a
}

func (e *Entity) evaluateAlignment() Alignment {
	switch {
	case e.Is("IfcSegmentedReferenceCurve"): // its cant is left out
		return e.Ref("BaseCurve").Alignment()
	case e.Is("IfcGradientCurve"):
		return graded(e.Ref("BaseCurve").Alignment(), chain(e.Refs("Segments")))
	case e.Is("IfcCompositeCurve"):
		return chain(e.Refs("Segments"))
	case e.Is("IfcCurveSegment"):
		return chain([]*Entity{e})
	case e.Is("IfcOffsetCurveByDistances"):
		return offset(e.Ref("BasisCurve").Alignment(), e.Refs("OffsetValues"))
	case e.Is("IfcPolyline"), e.Is("IfcIndexedPolyCurve") && len(e.Attr("Segments").Items()) == 0:
		var points []xyz.Vec
		for _, ref := range e.Attr("Points").Items() {
			points = append(points, e.model.Resolve(ref).Point())
		}
		for _, p := range e.Ref("Points").Attr("CoordList").Items() {
			points = append(points, e.model.Coordinates(p))
		}
		return throughPoints(points)
	}
	return nil
}

func throughPoints(points []xyz.Vec) (a Alignment) {
	var distance float64
	for i := 1; i < len(points); i++ {
		if edge := points[i].Sub(points[i-1]); edge.Length() > 0 {
			a = append(a, Station{distance, points[i-1], edge.Unit()}, Station{distance + edge.Length(), points[i], edge.Unit()})
			distance += edge.Length()
		}
	}
	return a
}

func chain(segments []*Entity) (a Alignment) {
	for i, segment := range segments {
		var part Alignment
		if segment.Is("IfcCurveSegment") {
			var next *Entity
			if i+1 < len(segments) {
				next = segments[i+1].Ref("Placement")
			}
			part = curveSegment(segment, next)
		} else if segment.Text("SameSense") != "F" {
			part = segment.Ref("ParentCurve").Alignment()
		}
		if part == nil {
			return nil
		}
		start := 0.0
		if len(a) > 0 {
			start = a[len(a)-1].Distance
		}
		for _, s := range part {
			a = append(a, Station{start + s.Distance, s.Point, s.Tangent})
		}
	}
	return a
}

// graded lifts a plan by a long section, whose X is the distance in plan and Y the elevation.
func graded(plan, section Alignment) (a Alignment) {
	if plan == nil || section == nil {
		return nil
	}
	var heights Alignment
	for _, s := range section {
		if s.Distance = s.Point.X; len(heights) == 0 || s.Distance >= heights[len(heights)-1].Distance {
			heights = append(heights, s)
		}
	}
	if len(heights) < 2 {
		return nil
	}
	for _, distance := range distances(plan, heights) {
		s, height := plan.At(distance), heights.At(distance)
		s.Point.Z, s.Tangent = height.Point.Y, s.Tangent.Scale(height.Tangent.X).Add(xyz.Vec{Z: height.Tangent.Y}).Unit()
		a = append(a, s)
	}
	return a
}

// distances returns those of a curve's stations, and those of further stations that lie along it.
func distances(curve, further Alignment) []float64 {
	var all []float64
	for _, s := range slices.Concat(curve, further) {
		all = append(all, min(max(s.Distance, curve[0].Distance), curve[len(curve)-1].Distance))
	}
	slices.Sort(all)
	return slices.CompactFunc(all, func(a, b float64) bool { return math.Abs(a-b) < 1e-6 })
}

func (e *Entity) offsets() xyz.Vec {
	return xyz.Vec{X: e.Length("OffsetLongitudinal"), Y: e.Length("OffsetLateral"), Z: e.Length("OffsetVertical")}
}

func offset(basis Alignment, values []*Entity) (a Alignment) {
	if basis == nil || len(values) == 0 {
		return nil
	}
	var offsets Alignment
	for _, v := range values {
		offsets = append(offsets, Station{Distance: v.Length("DistanceAlong"), Point: v.offsets()})
	}
	slices.SortStableFunc(offsets, func(p, q Station) int { return cmp.Compare(p.Distance, q.Distance) })
	first, last := offsets[0], offsets[len(offsets)-1]
	offsets = slices.Concat(Alignment{{first.Distance - 1, first.Point, first.Tangent}}, offsets, Alignment{{last.Distance + 1, last.Point, last.Tangent}})
	for _, distance := range distances(basis, offsets) {
		s := basis.At(distance)
		s.Point = s.Frame().Point(offsets.At(distance).Point)
		a = append(a, s)
	}
	return a
}

// linearFrame reads an IfcAxis2PlacementLinear. It is false if its curve cannot be evaluated.
func (e *Entity) linearFrame() (xyz.Transform, bool) {
	location := e.Ref("Location")
	curve := location.Ref("BasisCurve").Alignment()
	if curve == nil {
		return xyz.Identity(), false
	}
	along := curve.At(location.Length("DistanceAlong")).Frame()
	along.Origin = along.Point(location.offsets())
	if e.Ref("Axis") == nil && e.Ref("RefDirection") == nil {
		return along, true
	}
	return xyz.Frame(along.Origin, e.Ref("Axis").Direction(along.Z), e.Ref("RefDirection").Direction(along.X)), true
}
