package shape

import (
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// Surface returns some shapes as one mesh. A curve is a row of triangles with no area.
func Surface(stream geom.Stream) geom.Mesh {
	var all geom.Mesh
	for _, entry := range stream {
		var line []xyz.Vec
		switch s := entry.Shape.(type) {
		case geom.Path:
			line = s.Sampled()
		case geom.Curve:
			line = geom.Path{s}.Sampled()
		case geom.Points:
			for _, p := range s {
				all.Append(geom.Mesh{Points: []xyz.Vec{p}, Indices: []int32{1, 1, 1, 0}})
			}
		default:
			all.Append(geom.Tessellate(s))
		}
		for i := 1; i < len(line); i++ {
			all.Append(geom.Mesh{Points: line[i-1 : i+1], Indices: []int32{1, 2, 2, 0}})
		}
	}
	return all
}

// Corners returns the points of [Surface], without the cost of making faces for straight sweeps.
func Corners(stream geom.Stream) []xyz.Vec {
	var parts [][]xyz.Vec
	for _, entry := range stream {
		var sections []geom.Region
		switch s := entry.Shape.(type) {
		case geom.Cone:
			sections = s.Ruled().Sections
		case geom.LinearSweep:
			sections = s.Ruled().Sections
		default:
			parts = append(parts, Surface(geom.Stream{entry}).Points)
		}
		for _, section := range sections {
			for _, loop := range section.Loops {
				parts = append(parts, loop.Sampled())
			}
		}
	}
	return slices.Concat(parts...)
}
