package tobis

import (
	"math"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/mapping/internal/network"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/xyz"
)

// housingOf returns the space in which an element takes pipes, or nil.
func (im *importer) housingOf(n *node) *network.Housing {
	if n.role == structure {
		return im.shaftOf(n)
	}
	if points := shape.Corners(n.body.Stream()); points != nil {
		return new(network.NewHousing(int(n.element.ID), false, n.frame(), points))
	}
	return nil
}

func (im *importer) shaftOf(n *node) *network.Housing {
	origin := xyz.Vec{X: n.frame().Origin.X, Y: n.frame().Origin.Y}
	points := outlinePoints(n, origin)
	if points == nil && n.placed() {
		diameter, _ := im.read(n, tables.ChamberDiameter)
		points = geom.Path{geom.Circle(xyz.Translation(xyz.Vec{Z: n.frame().Origin.Z}), max(diameter.metres/2, 1e-6))}.Sampled()
	}
	if points == nil {
		return nil
	}
	if geom.Points(points).Bounds().Size().Z < levelSlack {
		// A mere outline stands for a shaft, between the levels that the chamber states.
		level := func(use string, otherwise float64) xyz.Vec {
			p := points[0]
			stated, ok := im.read(n, use)
			if ok && math.Abs(stated.metres-p.Z) < deepestChamber {
				otherwise = stated.metres - p.Z
			}
			return p.Add(xyz.Vec{Z: otherwise})
		}
		points = append(points, level(tables.InvertElevation, -deepestChamber), level(tables.RimElevation, deepestChamber))
	}
	return new(network.NewHousing(int(n.element.ID), true, xyz.Translation(origin), points))
}

const deepestChamber = 10

// outlinePoints returns the corners of the shapes of n and of its parts, measured from origin.
func outlinePoints(n *node, origin xyz.Vec) (points []xyz.Vec) {
	if n.body != nil && n.isInWorld() {
		t := n.frame()
		t.Origin = t.Origin.Sub(origin)
		points = shape.Corners(n.body.Stream())
		for i, p := range points {
			points[i] = t.Point(p)
		}
	}
	for _, part := range n.parts {
		if part.role == noRole {
			points = append(points, outlinePoints(part, origin)...)
		}
	}
	return points
}
