// Package geom holds curves, solids and meshes as BIS has them. Lengths are metres, and angles are
// radians except in a [Placement].
package geom

import (
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// Shape is one of the shape types of this package.
type Shape interface {
	// Bounds returns the box around the shape.
	Bounds() xyz.Box
	// Transformed returns the shape's image. Where a solid has no image of its kind, it is a Mesh.
	Transformed(t xyz.Transform) Shape
}

// Entry is a shape with its appearance.
type Entry struct {
	Shape  Shape
	Colour *Colour // nil takes the category's
}

// Colour is a surface colour. Transparency runs from 0, opaque, to 1.
type Colour struct {
	R, G, B      uint8
	Transparency float64
}

// Packed returns the colour as iTwin.js numbers it, 0xBBGGRR.
func (c Colour) Packed() uint32 { return uint32(c.R) | uint32(c.G)<<8 | uint32(c.B)<<16 }

// Unpack is the inverse of [Colour.Packed].
func Unpack(packed uint32, transparency float64) *Colour {
	return &Colour{uint8(packed), uint8(packed >> 8), uint8(packed >> 16), transparency}
}

// Equal reports whether two colours, either of which may be nil, are the same.
func (c *Colour) Equal(d *Colour) bool { return c == d || c != nil && d != nil && *c == *d }

// Stream is an element's geometry, in the frame of its placement.
type Stream []Entry

// Bounds returns the box around every shape.
func (s Stream) Bounds() xyz.Box {
	box := xyz.EmptyBox()
	for _, entry := range s {
		box = box.Union(entry.Shape.Bounds())
	}
	return box
}

// HasUnread reports whether any shape is an [Unread].
func (s Stream) HasUnread() bool {
	return slices.ContainsFunc(s, func(entry Entry) bool {
		_, isUnread := entry.Shape.(Unread)
		return isUnread
	})
}

// Flat returns s with each [Instance] replaced by its part's shapes.
func (s Stream) Flat() Stream {
	var flat Stream
	for _, entry := range s {
		instance, ok := entry.Shape.(Instance)
		if !ok {
			flat = append(flat, entry)
			continue
		}
		t := instance.Transform()
		for _, inner := range instance.Part.Geometry {
			if inner.Shape = inner.Shape.Transformed(t); inner.Colour == nil {
				inner.Colour = entry.Colour
			}
			flat = append(flat, inner)
		}
	}
	return flat
}

// Part is geometry that several elements share. It holds no [Instance].
type Part struct {
	ID       uint64 // of its GeometryPart element
	Geometry Stream
	Box      xyz.Box // around Geometry
}

// Instance places a [Part].
type Instance struct {
	Part      *Part
	Placement Placement
	Scale     float64
}

// Transform returns the map from the part's frame to the element's.
func (in Instance) Transform() xyz.Transform {
	t := in.Placement.Transform()
	t.X, t.Y, t.Z = t.X.Scale(in.Scale), t.Y.Scale(in.Scale), t.Z.Scale(in.Scale)
	return t
}

// Bounds implements [Shape].
func (in Instance) Bounds() xyz.Box { return in.Transform().Box(in.Part.Box) }

// Transformed implements [Shape]. An instance can be neither mirrored nor stretched.
func (in Instance) Transformed(t xyz.Transform) Shape {
	whole := t.Mul(in.Transform())
	if scale, ok := whole.UniformScale(); ok && whole.Determinant() > 0 {
		return Instance{in.Part, PlacementOf(whole), scale}
	}
	var mesh Mesh
	for _, entry := range in.Part.Geometry {
		mesh.Append(Tessellate(entry.Shape))
	}
	return mesh.Transformed(whole)
}

// Unread stands for geometry that this package cannot hold, such as a Parasolid body.
type Unread struct{ Kind string }

// Bounds implements [Shape].
func (Unread) Bounds() xyz.Box { return xyz.EmptyBox() }

// Transformed implements [Shape].
func (u Unread) Transformed(xyz.Transform) Shape { return u }

// Placement is a rigid frame. Its angles are degrees: R = Rz(Yaw)·Ry(−Pitch)·Rx(Roll),
// so a positive Pitch lifts +X.
type Placement struct {
	Origin           xyz.Vec
	Yaw, Pitch, Roll float64
}

const degree = math.Pi / 180

// sinCos is exact at right angles.
func sinCos(degrees float64) (sin, cos float64) {
	sin, cos = math.Sincos(degrees * degree)
	if math.Mod(degrees, 90) == 0 {
		return math.Round(sin) + 0, math.Round(cos) + 0
	}
	return sin, cos
}

// Transform returns the map from the placement's frame to the outer one.
func (p Placement) Transform() xyz.Transform {
	sy, cy := sinCos(p.Yaw)
	sp, cp := sinCos(p.Pitch)
	sr, cr := sinCos(p.Roll)
	level, up := xyz.Vec{X: -sy, Y: cy}, xyz.Vec{X: -cy * sp, Y: -sy * sp, Z: cp}
	return xyz.Transform{
		X:      xyz.Vec{X: cy * cp, Y: sy * cp, Z: sp},
		Y:      level.Scale(cr).Add(up.Scale(sr)),
		Z:      up.Scale(cr).Sub(level.Scale(sr)),
		Origin: p.Origin,
	}
}

// PlacementOf returns the placement of a right-handed frame, whatever its uniform scale.
func PlacementOf(t xyz.Transform) Placement {
	x, y := t.X.Unit(), t.Y.Unit()
	p := Placement{Origin: t.Origin}
	if level := math.Hypot(x.X, x.Y); level > 1e-12 {
		p.Yaw, p.Pitch = math.Atan2(x.Y, x.X)/degree, math.Atan2(x.Z, level)/degree
	} else {
		// Yaw and roll now turn about one axis; as in the engine, yaw takes it all.
		p.Yaw, p.Pitch = math.Atan2(-y.X, y.Y)/degree, math.Copysign(90, x.Z)
	}
	unrolled := p.Transform()
	p.Roll = math.Atan2(y.Dot(unrolled.Z), y.Dot(unrolled.Y)) / degree
	p.Yaw, p.Pitch, p.Roll = tidyAngle(p.Yaw), tidyAngle(p.Pitch), tidyAngle(p.Roll)
	return p
}

// tidyAngle drops rounding noise, so that a frame keeps its angles from trip to trip.
// The step is 0.002 mm at 10,000 km.
func tidyAngle(degrees float64) float64 {
	if degrees = math.Round(degrees*1e11) / 1e11; degrees == -180 {
		return 180
	}
	return degrees + 0
}
