package imodel

import (
	"bytes"
	"errors"
	"fmt"
	"math"

	flatbuffers "github.com/google/flatbuffers/go"
	"github.com/klauspost/compress/snappy"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/bismap/internal/assemble"
	"github.com/ifcbis/ifcbis/xyz"
)

var errDamagedStream = errors.New("its geometry stream is damaged")

func unpackStream(blob []byte) ([]byte, error) {
	var ops []byte
	for len(blob) > 0 {
		if len(blob) < 2 || little.Uint16(blob) <= 2 || int(little.Uint16(blob)) > len(blob) {
			return nil, errDamagedStream
		}
		block := blob[2:little.Uint16(blob)]
		if size, err := snappy.DecodedLen(block); err != nil || size > 2*chunkSize {
			return nil, errDamagedStream
		}
		chunk, err := snappy.Decode(nil, block)
		if err != nil {
			return nil, errDamagedStream
		}
		if blob = blob[len(block)+2:]; ops == nil {
			ops = chunk
		} else {
			ops = append(ops, chunk...)
		}
	}
	if len(ops) < 8 || little.Uint32(ops) != streamSignature || int(little.Uint32(ops[4:])) > len(ops)-8 {
		return nil, errDamagedStream
	}
	return ops[8 : 8+little.Uint32(ops[4:])], nil
}

// decodeStream reads a GeometryStream blob; part finds a GeometryPart's geometry, or gives nil.
func decodeStream(blob []byte, part func(id uint64) *geom.Part) (geom.Stream, error) {
	ops, err := unpackStream(blob)
	if err != nil {
		return nil, err
	}
	return decodeOperations(ops, part)
}

func decodeOperations(ops []byte, part func(id uint64) *geom.Part) (stream geom.Stream, err error) {
	defer func() {
		// The flatbuffers library checks offsets only by indexing with them.
		if recover() != nil {
			stream, err = nil, errDamagedStream
		}
	}()
	var colour *geom.Colour
	budget := 4 * len(ops)
	for len(ops) > 0 {
		code, size := little.Uint32(ops), int(little.Uint32(ops[4:]))
		payload := bytes.TrimPrefix(ops[8:][:size:len(ops)-8], []byte(variantMagic))
		ops = ops[8+size:]
		root := func() table {
			return table{flatbuffers.Table{Bytes: payload, Pos: flatbuffers.GetUOffsetT(payload)}, &budget}
		}
		var shapes []geom.Shape
		switch code {
		case opSymbology:
			if colour = nil; root().flag(7) {
				colour = geom.Unpack(uint32(root().integer(1)), root().number(4, 0))
			}
		case opPart:
			shapes = append(shapes, root().instance(part))
		case opPoints, opPoints2d:
			shapes = append(shapes, root().pointPrimitive(code))
		case opArc:
			shapes = append(shapes, root().arcPrimitive())
		case opCollection, opMesh, opCurve, opSolid, opSurface:
			shapes = root().variant(0)
		case opText:
			shapes = append(shapes, geom.Unread{Kind: "text"})
		case opBRep:
			shapes = append(shapes, geom.Unread{Kind: "Parasolid body"})
		}
		for _, shape := range shapes {
			stream = append(stream, geom.Entry{Shape: assemble.Checked(shape), Colour: colour})
		}
	}
	return stream, nil
}

// table reads a flatbuffer table. Budget bounds the work on one whose offsets share or loop.
type table struct {
	flatbuffers.Table
	budget *int
}

func (t table) spend(amount int) {
	if *t.budget -= amount; *t.budget < 0 || amount < 0 {
		panic(errDamagedStream)
	}
}

func slotOffset(slot int) flatbuffers.VOffsetT { return flatbuffers.VOffsetT(4 + 2*slot) }

func (t table) at(slot int) flatbuffers.UOffsetT {
	return flatbuffers.UOffsetT(t.Offset(slotOffset(slot)))
}
func (t table) flag(slot int) bool     { return t.GetBoolSlot(slotOffset(slot), false) }
func (t table) integer(slot int) int32 { return t.GetInt32Slot(slotOffset(slot), 0) }

func (t table) number(slot int, absent float64) float64 {
	return t.GetFloat64Slot(slotOffset(slot), absent)
}

func (t table) follow(position flatbuffers.UOffsetT) table {
	t.spend(8)
	t.Pos = t.Indirect(position)
	return t
}

func (t table) child(slot int) table { return t.follow(t.Pos + t.at(slot)) }

// vector returns the bytes of a vector whose members have a size, and where they start.
func (t table) vector(slot, size int) ([]byte, flatbuffers.UOffsetT) {
	if t.at(slot) == 0 {
		return nil, 0
	}
	start, length := t.Vector(t.at(slot)), size*t.VectorLen(t.at(slot))
	t.spend(length)
	return t.Bytes[start:][:length:len(t.Bytes[start:])], start
}

func (t table) children(slot int) []table {
	members, start := t.vector(slot, 4)
	all := make([]table, len(members)/4)
	for i := range all {
		all[i] = t.follow(start + flatbuffers.UOffsetT(4*i))
	}
	return all
}

// floats reads float64s one after another.
type floats []byte

func (f *floats) next() float64 {
	x := math.Float64frombits(little.Uint64(*f))
	*f = (*f)[8:]
	return x
}

func (f *floats) point() xyz.Vec { return xyz.Vec{X: f.next(), Y: f.next(), Z: f.next()} }
func (f *floats) flag() bool     { return (*f)[0] != 0 }

// inline returns a struct's values; an absent struct is all zero.
func (t table) inline(slot int) *floats {
	f := floats(t.Bytes[t.Pos+t.at(slot):])
	if t.at(slot) == 0 {
		f = make(floats, 256)
	}
	return &f
}

// points reads the vector in the first slot.
func (t table) points(memberSize int) []xyz.Vec {
	data, _ := t.vector(0, memberSize)
	f, points := floats(data), make([]xyz.Vec, len(data)/24)
	for i := range points {
		points[i] = f.point()
	}
	return points
}

func (t table) instance(part func(id uint64) *geom.Part) geom.Shape {
	in := geom.Instance{Part: part(t.GetUint64Slot(slotOffset(0), 0)), Scale: t.number(5, 1)}
	if in.Part == nil {
		return geom.Unread{Kind: "missing geometry part"}
	}
	in.Placement = geom.Placement{Origin: t.inline(1).point(), Yaw: t.number(2, 0), Pitch: t.number(3, 0), Roll: t.number(4, 0)}
	return in
}

func (t table) pointPrimitive(code uint32) geom.Shape {
	var points []xyz.Vec
	if code == opPoints {
		points = t.points(24)
	} else {
		data, _ := t.vector(0, 16)
		for f := floats(data); len(f) > 0; {
			points = append(points, xyz.Vec{X: f.next(), Y: f.next()})
		}
	}
	switch boundary := t.GetInt8Slot(slotOffset(1), 0); {
	case boundary == 0 || len(points) < 2:
		return geom.Points(points)
	case boundary == 1:
		return geom.LineString(points)
	case points[0] != points[len(points)-1]:
		points = append(points, points[0])
	}
	return geom.Region{Loops: []geom.Path{{geom.LineString(points)}}}
}

func (t table) arcPrimitive() geom.Shape {
	arc := geom.Arc{Centre: t.inline(0).point(), X: t.inline(1).point(), Y: t.inline(2).point(), Start: t.number(3, 0), Sweep: t.number(4, 0)}
	if t.GetInt8Slot(slotOffset(5), 0) == 2 {
		return geom.Region{Loops: []geom.Path{{arc}}}
	}
	return arc
}

// variant returns several shapes for a union of regions.
func (t table) variant(depth int) []geom.Shape {
	if depth > 8 {
		panic(errDamagedStream)
	}
	tag, body := t.GetByteSlot(slotOffset(0), 0), t.child(1)
	switch tag {
	case tagCurveVector:
		return body.curveVector(depth)
	case tagLinearSweep:
		return assemble.Sweeps(body.child(0).curveVector(depth), func(r geom.Region) geom.Shape {
			return geom.LinearSweep{Contour: r, Vector: body.inline(1).point(), Capped: body.flag(2)}
		})
	case tagRotationalSweep:
		return assemble.Sweeps(body.child(0).curveVector(depth), func(r geom.Region) geom.Shape {
			ray := body.inline(1)
			return geom.RotationalSweep{Contour: r, Centre: ray.point(), Axis: ray.point().Unit(), Sweep: body.number(2, 0), Capped: body.flag(4)}
		})
	case tagRuledSweep:
		var contours []geom.Shape
		for _, section := range body.children(0) {
			contours = append(contours, section.curveVector(depth)...)
		}
		return []geom.Shape{assemble.Rule(contours, body.flag(1))}
	}
	return []geom.Shape{body.primitive(tag)}
}

func (t table) primitive(tag byte) geom.Shape {
	switch tag {
	case tagLineString:
		return geom.LineString(t.points(8))
	case tagPointString:
		return geom.Points(t.points(8))
	case tagMesh:
		return t.mesh()
	}
	switch f := t.inline(0); tag {
	case tagSegment:
		return geom.LineString{f.point(), f.point()}
	case tagArc:
		return geom.Arc{Centre: f.point(), X: f.point(), Y: f.point(), Start: f.next(), Sweep: f.next()}
	case tagCone:
		return geom.Cone{Start: f.point(), End: f.point(), X: f.point(), Y: f.point(), StartRadius: f.next(), EndRadius: f.next(), Capped: f.flag()}
	case tagTorus:
		return geom.Torus(f.point(), f.point(), f.point(), f.next(), f.next(), f.next(), f.flag())
	case tagBox:
		return geom.Block(f.point(), f.point(), f.point(), f.point(), f.next(), f.next(), f.next(), f.next(), f.flag())
	case tagSphere:
		var m xyz.Transform // stored by rows
		m.X.X, m.Y.X, m.Z.X, m.Origin.X = f.next(), f.next(), f.next(), f.next()
		m.X.Y, m.Y.Y, m.Z.Y, m.Origin.Y = f.next(), f.next(), f.next(), f.next()
		m.X.Z, m.Y.Z, m.Z.Z, m.Origin.Z = f.next(), f.next(), f.next(), f.next()
		if _, sweep := f.next(), f.next(); math.Abs(sweep) < math.Pi-1e-9 {
			return geom.Unread{Kind: "part of a sphere"}
		}
		return geom.Sphere(m)
	}
	return geom.Unread{Kind: fmt.Sprintf("B-spline or spiral (geometry type %d)", tag)}
}

func (t table) mesh() geom.Shape {
	data, _ := t.vector(5, 4)
	indices := make([]int32, len(data)/4)
	for i := range indices {
		indices[i] = int32(little.Uint32(data[4*i:]))
	}
	return assemble.IndexedMesh(t.points(8), indices, int(t.integer(10)))
}

func (t table) curveVector(depth int) []geom.Shape {
	var members []geom.Shape
	for _, member := range t.children(1) {
		members = append(members, member.variant(depth+1)...)
	}
	switch t.integer(0) {
	case openPath:
		return []geom.Shape{assemble.Chain(members, false)}
	case outerLoop, innerLoop:
		return []geom.Shape{assemble.Chain(members, true)}
	case parityRegion:
		return []geom.Shape{assemble.Parity(members)}
	}
	return members
}
