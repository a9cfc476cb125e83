package ifc

import (
	"math"

	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// curveSegment evaluates an IfcCurveSegment; next is the placement of the one after it, or nil.
func curveSegment(e, next *Entity) Alignment {
	parent, unit := e.Ref("ParentCurve"), e.model.LengthUnit()
	perParameter := unit.ToSI(1)
	switch {
	case parent.Is("IfcLine"):
		perParameter = parent.Ref("Dir").Length("Magnitude")
	case parent.Is("IfcCircle") && e.Attr("SegmentLength").TypeName() == "IFCPARAMETERVALUE":
		perParameter = parent.Length("Radius") * e.model.UnitOf("IfcPlaneAngleMeasure").ToSI(1)
	case parent.Is("IfcClothoid"):
		perParameter = math.Abs(parent.Length("ClothoidConstant")) * math.Sqrt(math.Pi)
	}
	evaluate := func(perParameter float64) Alignment {
		metres := func(v step.Value) float64 {
			x, _ := v.Number()
			if v.TypeName() == "IFCPARAMETERVALUE" {
				return x * perParameter
			}
			return unit.ToSI(x)
		}
		return placed(sampleParent(parent, metres(e.Attr("SegmentStart")), metres(e.Attr("SegmentLength"))), e.Ref("Placement").Frame())
	}
	// Some writers call a length a parameter. Where the next segment starts tells which is meant.
	a, b := evaluate(perParameter), evaluate(unit.ToSI(1))
	if next != nil && b != nil {
		if target := next.Frame().Origin; a == nil || b[len(b)-1].Point.Distance(target) < a[len(a)-1].Point.Distance(target) {
			return b
		}
	}
	return a
}

// placed moves a piece of curve so that it starts at a frame's origin, along its X axis.
func placed(piece Alignment, frame xyz.Transform) Alignment {
	if piece == nil {
		return nil
	}
	move := frame.Mul(xyz.Frame(piece[0].Point, xyz.Vec{Z: 1}, piece[0].Tangent).Inverse())
	for i, s := range piece {
		piece[i] = Station{s.Distance, move.Point(s.Point), move.Vector(s.Tangent)}
	}
	return piece
}

func stepCount(length, curvature float64) int {
	const sag, most = 1e-4, 4000
	return int(min(most, max(1, math.Ceil(math.Abs(length)*math.Sqrt(math.Abs(curvature)/(8*sag))))))
}

// sampleParent returns a flat curve from start for a length, which is negative for running backwards.
func sampleParent(parent *Entity, start, length float64) Alignment {
	if !(math.Abs(length) < 1e8) {
		return nil
	}
	if parent.Is("IfcPolynomialCurve") {
		return samplePolynomial(parent, start, length)
	}
	curvature := curvatureOf(parent, math.Abs(length))
	if curvature == nil {
		return nil
	}
	sharpest := max(math.Abs(curvature(start)), math.Abs(curvature(start+length/2)), math.Abs(curvature(start+length)))
	if math.IsNaN(sharpest) {
		return nil
	}
	count := stepCount(length, sharpest)
	h, heading := length/float64(count), 0.0
	along := func(angle float64) xyz.Vec { return xyz.Vec{X: math.Cos(angle), Y: math.Sin(angle)} }
	a := Alignment{{Tangent: along(0)}}
	for i := range count {
		// Simpson's rule, for the heading and then for the position.
		s := start + float64(i)*h
		middle := heading + h/12*(curvature(s)+4*curvature(s+h/4)+curvature(s+h/2))
		end := middle + h/12*(curvature(s+h/2)+4*curvature(s+3*h/4)+curvature(s+h))
		move := along(heading).Add(along(middle).Scale(4)).Add(along(end)).Scale(math.Abs(h) / 6)
		a, heading = append(a, Station{math.Abs(h) * float64(i+1), a[i].Point.Add(move), along(end)}), end
	}
	return a
}

// spiralTerms names the constant that goes with each power of the distance in a spiral's curvature.
var spiralTerms = []string{"ConstantTerm", "LinearTerm", "QuadraticTerm", "CubicTerm", "QuarticTerm", "QuinticTerm", "SexticTerm", "SepticTerm"}

// curvatureOf returns a curve's curvature by the distance along it, or nil.
func curvatureOf(parent *Entity, length float64) func(s float64) float64 {
	term := func(name string, power int) float64 {
		if a := parent.Length(name); a != 0 {
			return math.Copysign(math.Pow(math.Abs(a), -float64(power+1)), a)
		}
		return 0
	}
	if !parent.Is("IfcLine") && !parent.Is("IfcCircle") && !parent.Is("IfcSpiral") {
		return nil
	}
	terms := make([]float64, len(spiralTerms))
	for power, name := range spiralTerms {
		terms[power] = term(name, power)
	}
	terms[0], terms[1] = terms[0]+term("Radius", 0), terms[1]+term("ClothoidConstant", 1)
	cosine, sine := term("CosineTerm", 0), term("SineTerm", 0)
	return func(s float64) float64 {
		value, _ := polynomial(terms, s)
		if length > 0 {
			value += cosine*math.Cos(math.Pi*s/length) + sine*math.Sin(2*math.Pi*s/length)
		}
		return value
	}
}

func polynomial(coefficients []float64, x float64) (value, slope float64) {
	for i := len(coefficients) - 1; i >= 0; i-- {
		value, slope = value*x+coefficients[i], slope*x+value
	}
	return value, slope
}

func samplePolynomial(parent *Entity, start, length float64) Alignment {
	coefficients := func(name string) (all []float64) {
		for _, v := range parent.Attr(name).Items() {
			x, _ := v.Number()
			all = append(all, x)
		}
		return all
	}
	xs, ys, unit := coefficients("CoefficientsX"), coefficients("CoefficientsY"), parent.model.LengthUnit().ToSI(1)
	at := func(u float64) Station {
		x, dx := polynomial(xs, u/unit)
		y, dy := polynomial(ys, u/unit)
		return Station{Point: xyz.Vec{X: x * unit, Y: y * unit}, Tangent: xyz.Vec{X: dx, Y: dy}.Scale(math.Copysign(1, length)).Unit()}
	}
	a := Alignment{at(start)}
	count := stepCount(length, 2*at(start+length).Tangent.Distance(a[0].Tangent)/max(math.Abs(length), 1e-9))
	for i := range count {
		s := at(start + length*float64(i+1)/float64(count))
		s.Distance = a[i].Distance + s.Point.Distance(a[i].Point)
		a = append(a, s)
	}
	return a
}
