package xyz

import "math"

// Transform is an affine map, given by the images of the axes and of the origin.
type Transform struct{ X, Y, Z, Origin Vec }

// Identity returns the transform that changes nothing.
func Identity() Transform { return Transform{X: Vec{X: 1}, Y: Vec{Y: 1}, Z: Vec{Z: 1}} }

// Translation returns the transform that moves by v.
func Translation(v Vec) Transform {
	t := Identity()
	t.Origin = v
	return t
}

// Frame returns the right-handed frame with the unit vector z, and its X axis nearest to xHint.
func Frame(origin, z, xHint Vec) Transform {
	x := z.Across(xHint)
	return Transform{x, z.Cross(x), z, origin}
}

// Rotation returns a right-handed turn, in radians, about the unit vector axis through centre.
func Rotation(centre, axis Vec, angle float64) Transform {
	sin, cos := math.Sincos(angle)
	turn := func(v Vec) Vec {
		return v.Scale(cos).Add(axis.Cross(v).Scale(sin)).Add(axis.Scale(axis.Dot(v) * (1 - cos)))
	}
	return Transform{turn(Vec{X: 1}), turn(Vec{Y: 1}), turn(Vec{Z: 1}), centre.Sub(turn(centre))}
}

// Vector maps a direction.
func (t Transform) Vector(v Vec) Vec { return t.X.Scale(v.X).Add(t.Y.Scale(v.Y)).Add(t.Z.Scale(v.Z)) }

// Point maps a point.
func (t Transform) Point(p Vec) Vec { return t.Vector(p).Add(t.Origin) }

// Mul returns the transform that applies inner, then t.
func (t Transform) Mul(inner Transform) Transform {
	return Transform{t.Vector(inner.X), t.Vector(inner.Y), t.Vector(inner.Z), t.Point(inner.Origin)}
}

// Determinant returns the factor on volumes; it is negative for a mirror.
func (t Transform) Determinant() float64 { return t.X.Cross(t.Y).Dot(t.Z) }

// Inverse returns the transform that undoes t, whose determinant must not be zero.
func (t Transform) Inverse() Transform {
	k := 1 / t.Determinant()
	a, b, c := t.Y.Cross(t.Z).Scale(k), t.Z.Cross(t.X).Scale(k), t.X.Cross(t.Y).Scale(k)
	inverse := Transform{X: Vec{a.X, b.X, c.X}, Y: Vec{a.Y, b.Y, c.Y}, Z: Vec{a.Z, b.Z, c.Z}}
	inverse.Origin = inverse.Vector(t.Origin).Scale(-1)
	return inverse
}

// Relative returns inner as seen from t. Unlike Inverse then Mul, it subtracts the origins
// first, which keeps its precision at map-sized coordinates.
func (t Transform) Relative(inner Transform) Transform {
	inner.Origin = inner.Origin.Sub(t.Origin)
	t.Origin = Vec{}
	return t.Inverse().Mul(inner)
}

// UniformScale returns the factor on lengths, if t keeps angles. It may still be a mirror.
func (t Transform) UniformScale() (scale float64, ok bool) {
	scale = t.X.Length()
	skew := max(math.Abs(t.X.Dot(t.Y)), math.Abs(t.Y.Dot(t.Z)), math.Abs(t.Z.Dot(t.X)))
	stretch := max(math.Abs(t.Y.Length()-scale), math.Abs(t.Z.Length()-scale))
	if math.Abs(scale-1) < 1e-12 {
		scale = 1
	}
	return scale, scale > 0 && skew <= 1e-9*scale*scale && stretch <= 1e-9*scale
}

// Box returns the axis-aligned box around b's image.
func (t Transform) Box(b Box) Box {
	if b.IsEmpty() {
		return b
	}
	out := EmptyBox()
	for _, x := range [2]float64{b.Low.X, b.High.X} {
		for _, y := range [2]float64{b.Low.Y, b.High.Y} {
			out = out.With(t.Point(Vec{x, y, b.Low.Z})).With(t.Point(Vec{x, y, b.High.Z}))
		}
	}
	return out
}
