package imodel

import (
	"encoding/binary"
	"fmt"
	"slices"

	flatbuffers "github.com/google/flatbuffers/go"
	"github.com/klauspost/compress/snappy"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// A GeometryStream blob is snappy chunks around a list of operations, most of them flatbuffers.
const (
	streamSignature = 0x0600
	chunkSize       = 32768
	variantMagic    = "bg0001fb"
)

// Operation codes.
const (
	opHeader     = 1
	opPart       = 3
	opSymbology  = 4
	opPoints     = 5
	opPoints2d   = 6
	opArc        = 7
	opCollection = 8
	opMesh       = 9
	opCurve      = 10
	opSolid      = 11
	opSurface    = 12
	opText       = 22
	opBRep       = 25
)

// Tags of the VariantGeometry union.
const (
	tagSegment         = 1
	tagArc             = 2
	tagLineString      = 4
	tagCurveVector     = 5
	tagCone            = 6
	tagSphere          = 7
	tagTorus           = 8
	tagBox             = 9
	tagLinearSweep     = 10
	tagRotationalSweep = 11
	tagRuledSweep      = 12
	tagMesh            = 13
	tagPointString     = 18
)

// Types of CurveVector.
const (
	openPath     = 1
	outerLoop    = 2
	innerLoop    = 3
	parityRegion = 4
	unionRegion  = 5
)

var little = binary.LittleEndian

// streamEncoder reuses its buffers from one stream to the next.
type streamEncoder struct {
	b       *flatbuffers.Builder
	ops     []byte
	scratch []byte
	err     error
}

func newStreamEncoder() *streamEncoder { return &streamEncoder{b: flatbuffers.NewBuilder(1024)} }

func (e *streamEncoder) encode(stream geom.Stream) ([]byte, error) {
	e.ops = append(e.ops[:0], make([]byte, 8)...)
	e.operation(opHeader, "", []byte{1, 0, 0, 0, 0, 0, 0, 0})
	var current *geom.Colour
	for _, entry := range stream {
		if !entry.Colour.Equal(current) {
			current = entry.Colour
			e.finish(opSymbology, "", e.symbology(current))
		}
		switch s := entry.Shape.(type) {
		case geom.Instance:
			e.finish(opPart, "", e.instance(s))
		case geom.Mesh:
			e.finish(opMesh, variantMagic, e.variant(s))
		case geom.Region, geom.Path:
			e.finish(opCollection, variantMagic, e.variant(s))
		case geom.Curve, geom.Points:
			e.finish(opCurve, variantMagic, e.variant(s))
		default:
			e.finish(opSolid, variantMagic, e.variant(s))
		}
	}
	little.PutUint32(e.ops, streamSignature)
	little.PutUint32(e.ops[4:], uint32(len(e.ops)-8))
	var blob []byte
	for chunk := range slices.Chunk(e.ops, chunkSize) {
		e.scratch = snappy.Encode(e.scratch[:cap(e.scratch)], chunk)
		blob = append(little.AppendUint16(blob, uint16(len(e.scratch)+2)), e.scratch...)
	}
	return blob, e.err
}

func (e *streamEncoder) finish(code uint32, magic string, root flatbuffers.UOffsetT) {
	e.b.Finish(root)
	e.operation(code, magic, e.b.FinishedBytes())
	e.b.Reset()
}

func (e *streamEncoder) operation(code uint32, magic string, payload []byte) {
	padding := -len(payload) & 7
	e.ops = little.AppendUint32(little.AppendUint32(e.ops, code), uint32(len(magic)+len(payload)+padding))
	e.ops = append(append(append(e.ops, magic...), payload...), make([]byte, padding)...)
}

// inline fills a slot with a struct of float64s.
func (e *streamEncoder) inline(slot int, points []xyz.Vec, numbers ...float64) {
	e.b.Prep(8, 8*(3*len(points)+len(numbers)))
	for _, x := range slices.Backward(numbers) {
		e.b.PrependFloat64(x)
	}
	e.prependPoints(points)
	e.b.PrependStructSlot(slot, e.b.Offset(), 0)
}

func (e *streamEncoder) prependPoints(points []xyz.Vec) {
	for _, p := range slices.Backward(points) {
		e.b.PrependFloat64(p.Z)
		e.b.PrependFloat64(p.Y)
		e.b.PrependFloat64(p.X)
	}
}

func (e *streamEncoder) coordinates(points []xyz.Vec) flatbuffers.UOffsetT {
	e.b.StartVector(8, 3*len(points), 8)
	e.prependPoints(points)
	return e.b.EndVector(3 * len(points))
}

func (e *streamEncoder) tables(offsets []flatbuffers.UOffsetT) flatbuffers.UOffsetT {
	e.b.StartVector(4, len(offsets), 4)
	for _, offset := range slices.Backward(offsets) {
		e.b.PrependUOffsetT(offset)
	}
	return e.b.EndVector(len(offsets))
}

func (e *streamEncoder) symbology(c *geom.Colour) flatbuffers.UOffsetT {
	if e.b.StartObject(10); c != nil {
		e.b.PrependFloat64Slot(4, c.Transparency, 0)
		e.b.PrependUint32Slot(1, c.Packed(), 0)
		e.b.PrependBoolSlot(7, true, false)
	}
	return e.b.EndObject()
}

func (e *streamEncoder) instance(in geom.Instance) flatbuffers.UOffsetT {
	e.b.StartObject(6)
	e.b.PrependUint64Slot(0, in.Part.ID, 0)
	if in.Placement != (geom.Placement{}) || in.Scale != 1 { // the engine, too, writes no identity
		e.inline(1, []xyz.Vec{in.Placement.Origin})
	}
	e.b.PrependFloat64Slot(2, in.Placement.Yaw, 0)
	e.b.PrependFloat64Slot(3, in.Placement.Pitch, 0)
	e.b.PrependFloat64Slot(4, in.Placement.Roll, 0)
	e.b.PrependFloat64Slot(5, in.Scale, 1)
	return e.b.EndObject()
}

func (e *streamEncoder) variant(shape geom.Shape) flatbuffers.UOffsetT {
	return e.tagged(e.table(shape))
}

func (e *streamEncoder) tagged(tag byte, table flatbuffers.UOffsetT) flatbuffers.UOffsetT {
	e.b.StartObject(2)
	e.b.PrependUOffsetTSlot(1, table, 0)
	e.b.PrependByteSlot(0, tag, 0)
	return e.b.EndObject()
}

// flag is a struct's trailing bool with its padding, which has the bytes of this float64.
func flag(set bool) float64 {
	if set {
		return 0x1p-1074
	}
	return 0
}

func (e *streamEncoder) table(shape geom.Shape) (tag byte, table flatbuffers.UOffsetT) {
	b := e.b
	// start begins a table whose first slot is a child that is already built.
	start := func(slots int, first flatbuffers.UOffsetT) {
		b.StartObject(slots)
		b.PrependUOffsetTSlot(0, first, 0)
	}
	switch s := shape.(type) {
	case geom.Path:
		return tagCurveVector, e.path(openPath, s)
	case geom.Region:
		return tagCurveVector, e.region(s)
	case geom.Arc:
		tag = tagArc
		b.StartObject(1)
		e.inline(0, []xyz.Vec{s.Centre, s.X, s.Y}, s.Start, s.Sweep)
	case geom.LineString:
		tag = tagLineString
		start(1, e.coordinates(s))
	case geom.Points:
		tag = tagPointString
		start(1, e.coordinates(s))
	case geom.Cone:
		tag = tagCone
		b.StartObject(1)
		e.inline(0, []xyz.Vec{s.Start, s.End, s.X, s.Y}, s.StartRadius, s.EndRadius, flag(s.Capped))
	case geom.LinearSweep:
		tag = tagLinearSweep
		start(3, e.region(s.Contour))
		e.inline(1, []xyz.Vec{s.Vector})
		b.PrependBoolSlot(2, s.Capped, false)
	case geom.RotationalSweep:
		tag = tagRotationalSweep
		start(5, e.region(s.Contour))
		e.inline(1, []xyz.Vec{s.Centre, s.Axis})
		b.PrependFloat64Slot(2, s.Sweep, 0)
		b.PrependBoolSlot(4, s.Capped, false)
	case geom.RuledSweep:
		tag = tagRuledSweep
		var sections []flatbuffers.UOffsetT
		for _, section := range s.Sections {
			sections = append(sections, e.region(section))
		}
		start(2, e.tables(sections))
		b.PrependBoolSlot(1, s.Capped, false)
	case geom.Mesh:
		tag = tagMesh
		b.StartVector(4, len(s.Indices), 4)
		for _, index := range slices.Backward(s.Indices) {
			b.PrependInt32(index)
		}
		indices := b.EndVector(len(s.Indices))
		start(14, e.coordinates(s.Points))
		b.PrependUOffsetTSlot(5, indices, 0)
		b.PrependInt32Slot(12, 1, 0)       // the mesh style; without it the engine reads no faces, then crashes
		b.PrependBoolSlot(13, true, false) // two-sided, as files often wind their faces inwards
	default:
		e.err = fmt.Errorf("%v cannot be written", s)
		b.StartObject(0)
	}
	return tag, b.EndObject()
}

func (e *streamEncoder) curveVector(kind int32, members []flatbuffers.UOffsetT) flatbuffers.UOffsetT {
	vector := e.tables(members)
	e.b.StartObject(2)
	e.b.PrependInt32Slot(0, kind, 0)
	e.b.PrependUOffsetTSlot(1, vector, 0)
	return e.b.EndObject()
}

func (e *streamEncoder) path(kind int32, path geom.Path) flatbuffers.UOffsetT {
	members := make([]flatbuffers.UOffsetT, len(path))
	for i, c := range path {
		members[i] = e.variant(c)
	}
	return e.curveVector(kind, members)
}

func (e *streamEncoder) region(r geom.Region) flatbuffers.UOffsetT {
	if r.Open {
		return e.path(openPath, r.Loops[0])
	}
	outer := e.path(outerLoop, r.Loops[0])
	if len(r.Loops) == 1 {
		return outer
	}
	members := []flatbuffers.UOffsetT{e.tagged(tagCurveVector, outer)}
	for _, hole := range r.Loops[1:] {
		members = append(members, e.tagged(tagCurveVector, e.path(innerLoop, hole)))
	}
	return e.curveVector(parityRegion, members)
}
