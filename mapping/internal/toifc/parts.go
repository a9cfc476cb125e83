package toifc

import (
	"cmp"
	"math"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// writePart writes a GeometryPart as a representation map.
func (x *exporter) writePart(o *object) {
	own := x.pool.own(o.element)
	r := x.start(o, "MappedRepresentation")
	if o.frame = new(own.Ref("MappingOrigin").Frame()); r.get("MappingOrigin").IsNull() {
		*o.frame = xyz.Identity()
	}
	bodies := x.writeBodies(x.newBody(o), own.Refs("MappedRepresentation"), false)
	if len(bodies) == 0 { // an edit emptied it, and a map cannot be empty
		bodies = append(bodies, x.add("IfcShapeRepresentation", x.bodyContext(), step.String("Body"), step.String("Point"), step.List(x.point(xyz.Vec{}, 3))))
	}
	r.set("MappedRepresentation", bodies[0])
	x.finish(o, r)
}

// finishParts reports the parts that nothing used.
func (x *exporter) finishParts() {
	for _, e := range x.model.Elements {
		if o := x.byID[e.ID]; o != nil && !o.isWritten && o.isNative() {
			x.lose(e, "nothing uses it")
		}
	}
}

func (x *exporter) writeInstance(in geom.Instance) step.Value {
	part := x.byID[bismap.ID(in.Part.ID)]
	source := x.refTo(part)
	t := in.Transform().Mul(cmp.Or(part.frame, new(xyz.Transform)).Inverse())
	frame := x.canonicalFrame(xyz.Transform{X: t.X.Unit(), Z: t.Z.Unit(), Origin: t.Origin})
	args := []step.Value{null, null, x.point(frame.Origin, 3), null, null}
	if frame.X != (xyz.Vec{X: 1}) || frame.Z != (xyz.Vec{Z: 1}) {
		args[0], args[1], args[4] = x.direction(frame.X, 3), x.direction(short(frame.Y), 3), x.direction(frame.Z, 3)
	}
	if scale := roundTo(math.Abs(in.Scale), 1e12); scale != 1 {
		args[3] = step.Real(scale)
	}
	return x.add("IfcMappedItem", source, x.add("IfcCartesianTransformationOperator3D", args...))
}
