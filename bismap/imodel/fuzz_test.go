package imodel

import (
	"testing"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

func FuzzGeometryStream(f *testing.F) {
	disc := geom.Region{Loops: []geom.Path{{geom.Circle(xyz.Identity(), 1)}}}
	x, y, z := xyz.Vec{X: 1}, xyz.Vec{Y: 1}, xyz.Vec{Z: 1}
	for _, shape := range []geom.Shape{
		disc, geom.LineString{x, y}, geom.Points{x}, geom.Sphere(xyz.Identity()), geom.RuledSweep{Sections: []geom.Region{disc, disc.Mapped(xyz.Translation(z))}},
		geom.Cone{End: z, X: x, Y: y, StartRadius: 1, Capped: true}, geom.Mesh{Points: []xyz.Vec{x, y, z}, Indices: []int32{1, 2, 3, 0}},
	} {
		blob, err := newStreamEncoder().encode(geom.Stream{{Shape: shape, Colour: new(geom.Colour)}})
		if err == nil {
			blob, err = unpackStream(blob)
		}
		if err != nil {
			f.Fatal(err)
		}
		f.Add(blob)
	}
	f.Fuzz(func(t *testing.T, operations []byte) {
		stream, err := decodeOperations(operations, func(uint64) *geom.Part { return nil })
		if err != nil {
			return
		}
		for _, entry := range stream {
			if mesh := geom.Tessellate(entry.Shape); len(mesh.Indices) > 0 && len(mesh.Points) == 0 {
				t.Errorf("%v has faces without points", entry.Shape)
			}
			entry.Shape.Bounds()
		}
	})
}
