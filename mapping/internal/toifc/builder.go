package toifc

import (
	"math"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// builder writes records of IFC4X3_ADD2 as they are made.
//
// Geometry is rounded to a grid well above the noise of arithmetic, and each frame is read back as a
// reader would before anything is measured from it. That is what makes a second trip equal the first.
type builder struct {
	out           *step.Writer
	classes       []uint16 // by id − 1: a place in known
	known         []*schema.Entity
	numbers       map[*schema.Entity]uint16
	args          []step.Value // of the record being written
	length, angle ifc.Unit
	// perUnit is the number of grid steps in one unit of length.
	perUnit    float64
	origin     step.Value
	directions map[xyz.Vec]step.Value
}

var null step.Value

func class(name string) *schema.Entity { return schema.Latest().Entity(name) }

// text returns '$' for an empty string.
func text(s string) step.Value {
	if s == "" {
		return null
	}
	return step.String(s)
}

func boolean(b bool) step.Value { return step.Enum(pick.If(b, "T", "F")) }

// reserve gives an id to a record that is put later.
func (b *builder) reserve(c *schema.Entity) step.Value {
	number, ok := b.numbers[c]
	if !ok {
		number, b.known = uint16(len(b.known)), append(b.known, c)
		b.numbers[c] = number
	}
	b.classes = append(b.classes, number)
	return step.Ref(step.ID(len(b.classes)))
}

func (b *builder) classOf(ref step.Value) *schema.Entity {
	if id, ok := ref.Ref(); ok {
		return b.known[b.classes[id-1]]
	}
	return nil
}

// put writes a record; attributes that are left off are unset.
func (b *builder) put(ref step.Value, args []step.Value) step.Value {
	c := b.classOf(ref)
	b.args = append(append(b.args[:0], args...), make([]step.Value, len(c.Attributes)-len(args))...)
	for i := range c.Attributes {
		if c.Attributes[i].Derived {
			b.args[i] = step.Derived()
		}
	}
	id, _ := ref.Ref()
	b.out.Write(step.Record{ID: id, Type: c.Upper, Args: b.args})
	return ref
}

func (b *builder) add(name string, args ...step.Value) step.Value {
	return b.put(b.reserve(class(name)), args)
}

// setGrid chooses a nanometre, or more where coordinates are so large that floats are coarser.
func (b *builder) setGrid(reach float64) {
	metres := 1e-9
	if reach > 2e5 {
		metres = 1e-7
	}
	b.perUnit = math.Pow10(int(math.Round(-math.Log10(b.length.FromSI(metres)))))
}

// inUnits converts metres, and rounds them to the grid.
func (b *builder) inUnits(metres float64) float64 {
	return math.Round(metres/b.length.ToSI(1)*b.perUnit)/b.perUnit + 0
}

func (b *builder) size(metres float64) step.Value { return step.Real(b.inUnits(metres)) }

func (b *builder) turn(radians float64) step.Value {
	return step.Real(math.Round(radians/b.angle.ToSI(1)*1e11)/1e11 + 0)
}

// snapped returns a point as it will be read back.
func (b *builder) snapped(p xyz.Vec) xyz.Vec {
	back := func(metres float64) float64 { return b.length.ToSI(b.inUnits(metres)) }
	return xyz.Vec{X: back(p.X), Y: back(p.Y), Z: back(p.Z)}
}

func (b *builder) coordinates(p xyz.Vec, dimensions int) step.Value {
	return step.List([]step.Value{b.size(p.X), b.size(p.Y), b.size(p.Z)}[:dimensions]...)
}

func (b *builder) point(p xyz.Vec, dimensions int) step.Value {
	if dimensions != 3 || !b.snapped(p).IsZero() {
		return b.add("IfcCartesianPoint", b.coordinates(p, dimensions))
	}
	if b.origin.IsNull() {
		b.origin = b.add("IfcCartesianPoint", b.coordinates(p, 3))
	}
	return b.origin
}

func roundTo(x, steps float64) float64 { return math.Round(x*steps)/steps + 0 }

// canonical returns the unit vector that stands for all those within rounding of d.
func canonical(d xyz.Vec) xyz.Vec {
	d = d.Scale(1 / max(math.Abs(d.X), math.Abs(d.Y), math.Abs(d.Z)))
	return short(xyz.Vec{X: roundTo(d.X, 1e11), Y: roundTo(d.Y, 1e11), Z: roundTo(d.Z, 1e11)}.Unit())
}

func short(d xyz.Vec) xyz.Vec {
	return xyz.Vec{X: roundTo(d.X, 1e14), Y: roundTo(d.Y, 1e14), Z: roundTo(d.Z, 1e14)}
}

// canonicalFrame returns a rigid frame as it will be written.
func (b *builder) canonicalFrame(t xyz.Transform) xyz.Transform {
	plain := xyz.Frame(b.snapped(t.Origin), canonical(t.Z), xyz.Vec{})
	x := canonical(xyz.Vec{X: t.X.Dot(plain.X), Y: t.X.Dot(plain.Y)})
	plain.X = short(plain.Vector(x))
	plain.Y = plain.Z.Cross(plain.X)
	return plain
}

func (b *builder) direction(d xyz.Vec, dimensions int) step.Value {
	isAxis := dimensions == 3 && math.Abs(d.X)+math.Abs(d.Y)+math.Abs(d.Z) == 1
	ref, known := b.directions[d]
	if !known || !isAxis {
		if ref = b.add("IfcDirection", step.List([]step.Value{step.Real(d.X), step.Real(d.Y), step.Real(d.Z)}[:dimensions]...)); isAxis {
			b.directions[d] = ref
		}
	}
	return ref
}

// frame writes an IfcAxis2Placement3D, and returns it with the frame that it reads back as.
func (b *builder) frame(t xyz.Transform) (step.Value, xyz.Transform) {
	t = b.canonicalFrame(t)
	args := append(make([]step.Value, 0, 3), b.point(t.Origin, 3))
	if t.Z != (xyz.Vec{Z: 1}) || t.X != (xyz.Vec{X: 1}) {
		args = append(args, b.direction(t.Z, 3), b.direction(t.X, 3))
	}
	return b.add("IfcAxis2Placement3D", args...), xyz.Frame(t.Origin, t.Z.Unit(), t.X.Unit())
}

// flatFrame writes an IfcAxis2Placement2D.
func (b *builder) flatFrame(origin, x xyz.Vec) step.Value {
	args := []step.Value{b.point(origin, 2)}
	if x = canonical(xyz.Vec{X: x.X, Y: x.Y}); x != (xyz.Vec{X: 1}) {
		args = append(args, b.direction(x, 2))
	}
	return b.add("IfcAxis2Placement2D", args...)
}
