// Package xyz is the arithmetic of three dimensions that the IFC and BIS sides share.
package xyz

import "math"

// Vec is a point or a vector.
type Vec struct{ X, Y, Z float64 }

// Add returns v + w.
func (v Vec) Add(w Vec) Vec { return Vec{v.X + w.X, v.Y + w.Y, v.Z + w.Z} }

// Sub returns v − w.
func (v Vec) Sub(w Vec) Vec { return Vec{v.X - w.X, v.Y - w.Y, v.Z - w.Z} }

// Scale returns k·v.
func (v Vec) Scale(k float64) Vec { return Vec{v.X * k, v.Y * k, v.Z * k} }

// Dot returns the scalar product.
func (v Vec) Dot(w Vec) float64 { return v.X*w.X + v.Y*w.Y + v.Z*w.Z }

// Cross returns the vector product.
func (v Vec) Cross(w Vec) Vec {
	return Vec{v.Y*w.Z - v.Z*w.Y, v.Z*w.X - v.X*w.Z, v.X*w.Y - v.Y*w.X}
}

// Length returns the Euclidean length.
func (v Vec) Length() float64 { return math.Sqrt(v.Dot(v)) }

// Distance returns the distance between two points.
func (v Vec) Distance(w Vec) float64 { return v.Sub(w).Length() }

// Unit returns v at length 1, or the zero vector if v has no direction.
func (v Vec) Unit() Vec {
	n := v.Length()
	if !(n > 1e-150 && n < math.MaxFloat64) {
		return Vec{}
	}
	return Vec{v.X / n, v.Y / n, v.Z / n}
}

// IsZero reports whether v is the zero vector.
func (v Vec) IsZero() bool { return v == Vec{} }

// IsFinite reports whether v holds no NaN and no infinity.
func (v Vec) IsFinite() bool { return v.X*0+v.Y*0+v.Z*0 == 0 }

// Across returns the unit vector nearest to hint that is square to the unit vector v.
// If hint lies along v, or is zero, it returns one of the others.
func (v Vec) Across(hint Vec) Vec {
	for _, h := range [...]Vec{hint.Unit(), {X: 1}, {Y: 1}} {
		if across := h.Sub(v.Scale(h.Dot(v))); across.Length() > 1e-6 {
			return across.Unit()
		}
	}
	return Vec{Z: 1}
}

// Box is an axis-aligned box. Start from [EmptyBox].
type Box struct{ Low, High Vec }

// EmptyBox returns the box that holds nothing.
func EmptyBox() Box {
	inf := math.Inf(1)
	return Box{Vec{inf, inf, inf}, Vec{-inf, -inf, -inf}}
}

// IsEmpty reports whether b holds no point.
func (b Box) IsEmpty() bool { return b.Low.X > b.High.X }

// With returns the smallest box that holds b and p.
func (b Box) With(p Vec) Box { return b.Union(Box{p, p}) }

// Union returns the smallest box that holds b and c.
func (b Box) Union(c Box) Box {
	return Box{
		Vec{min(b.Low.X, c.Low.X), min(b.Low.Y, c.Low.Y), min(b.Low.Z, c.Low.Z)},
		Vec{max(b.High.X, c.High.X), max(b.High.Y, c.High.Y), max(b.High.Z, c.High.Z)},
	}
}

// Centre returns the middle of b.
func (b Box) Centre() Vec { return b.Low.Add(b.High).Scale(0.5) }

// Size returns the lengths of b's edges.
func (b Box) Size() Vec { return b.High.Sub(b.Low) }

// Grown returns b with a margin on every side.
func (b Box) Grown(margin float64) Box {
	m := Vec{margin, margin, margin}
	return Box{b.Low.Sub(m), b.High.Add(m)}
}

// Holds reports whether p is in b or on it.
func (b Box) Holds(p Vec) bool { return b.With(p) == b }
