package shape

import (
	"errors"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

var errBadSpline = errors.New("a B-spline's knots do not fit its control points")

// weighted is a control point, multiplied by its weight.
type weighted struct {
	xyz.Vec
	weight float64
}

func (w weighted) point() xyz.Vec { return w.Scale(1 / w.weight) }

// knots is one direction of a B-spline.
type knots struct {
	degree int
	values []float64 // each as often as its multiplicity
}

func readKnots(degree float64, multiplicities, values step.Value, count int) (knots, error) {
	k := knots{degree: int(degree)}
	for i, v := range values.Items()[:min(len(values.Items()), len(multiplicities.Items()))] {
		x, _ := v.Number()
		times, _ := multiplicities.Items()[i].Int()
		for range min(times, 64) {
			k.values = append(k.values, x)
		}
	}
	if k.degree < 1 || k.degree > 30 || count <= k.degree || len(k.values) != count+k.degree+1 || !slices.IsSorted(k.values) {
		return k, errBadSpline
	}
	if from, to := k.domain(); from >= to {
		return k, errBadSpline
	}
	return k, nil
}

func (k knots) domain() (from, to float64) {
	return k.values[k.degree], k.values[len(k.values)-k.degree-1]
}

// at is de Boor's algorithm; control gives each control point that it needs.
func (k knots) at(t float64, control func(i int) weighted) weighted {
	span := k.degree
	for span < len(k.values)-k.degree-2 && t >= k.values[span+1] {
		span++
	}
	points := make([]weighted, k.degree+1)
	for i := range points {
		points[i] = control(span - k.degree + i)
	}
	for level := 1; level <= k.degree; level++ {
		for i := k.degree; i >= level; i-- {
			from, to := k.values[span-k.degree+i], k.values[span+1+i-level]
			share := 0.0
			if to > from {
				share = (t - from) / (to - from)
			}
			points[i] = weighted{points[i-1].Scale(1 - share).Add(points[i].Scale(share)), points[i-1].weight*(1-share) + points[i].weight*share}
		}
	}
	return points[k.degree]
}

// samples returns parameters over the domain, so many to each span.
func (k knots) samples(perSpan int) []float64 {
	breaks := slices.Compact(slices.Clone(k.values[k.degree : len(k.values)-k.degree]))
	if perSpan = max(1, min(perSpan, 400/len(breaks))); k.degree == 1 {
		perSpan = 1
	}
	all := breaks[:1:1]
	for i := 1; i < len(breaks); i++ {
		for n := 1; n <= perSpan; n++ {
			all = append(all, breaks[i-1]+(breaks[i]-breaks[i-1])*float64(n)/float64(perSpan))
		}
	}
	return all
}

func controlPoints(m *ifc.Model, refs, weights step.Value) []weighted {
	all := make([]weighted, len(refs.Items()))
	for i, ref := range refs.Items() {
		weight := 1.0
		if i < len(weights.Items()) {
			weight, _ = weights.Items()[i].Number()
		}
		all[i] = weighted{m.Resolve(ref).Point().Scale(weight), weight}
	}
	return all
}

func spline(e *ifc.Entity) (geom.Path, error) {
	points := controlPoints(e.Model(), e.Attr("ControlPointsList"), e.Attr("WeightsData"))
	k, err := readKnots(e.Number("Degree", 0), e.Attr("KnotMultiplicities"), e.Attr("Knots"), len(points))
	if err != nil {
		return nil, err
	}
	var line geom.LineString
	for _, t := range k.samples(12) {
		line = append(line, k.at(t, func(i int) weighted { return points[i] }).point())
	}
	return extend(nil, thinned(line, 5e-4*line.Bounds().Size().Length())), nil
}

// thinned drops the points that lie within slack of the line through those that are kept.
func thinned(line geom.LineString, slack float64) geom.LineString {
	first, last := line[0], line[len(line)-1]
	furthest, most := 0, slack
	for i, p := range line[1:max(1, len(line)-1)] {
		if _, distance := nearestOnEdge(first, last, p); distance > most {
			furthest, most = i+1, distance
		}
	}
	if furthest == 0 {
		return geom.LineString{first, last}
	}
	return append(thinned(line[:furthest+1], slack), thinned(line[furthest:], slack)[1:]...)
}

// nearestOnEdge returns how far along the edge from a to b, from 0 to 1, p is nearest.
func nearestOnEdge(a, b, p xyz.Vec) (share, distance float64) {
	edge := b.Sub(a)
	if !edge.IsZero() {
		share = min(1, max(0, p.Sub(a).Dot(edge)/edge.Dot(edge)))
	}
	return share, p.Distance(a.Add(edge.Scale(share)))
}
