package shape

import (
	"errors"
	"math"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

func extruded(e *ifc.Entity) (Item, error) {
	regions, err := profile(e.Ref("SweptArea"), 0)
	if err != nil {
		return Item{}, err
	}
	vector := e.Ref("ExtrudedDirection").Direction(xyz.Vec{Z: 1}).Scale(e.Length("Depth"))
	if !(math.Abs(vector.Z) > samePlace) {
		return Item{}, errors.New("it has no depth")
	}
	var item Item
	for _, region := range regions {
		item.add(prism(region, vector))
		item.StandIn = region.Open
		item.Ends = append(item.Ends, endOf(region, vector.Scale(-1)), endOf(region.Mapped(xyz.Translation(vector)), vector))
	}
	return item.transformed(e.Ref("Position").Frame()), nil
}

// prism is a cylinder where it can be.
func prism(region geom.Region, vector xyz.Vec) geom.Shape {
	region = region.Facing(vector)
	if circle, radius := circleOf(region.Loops[0]); radius > 0 && len(region.Loops) == 1 {
		return geom.Cone{
			Start: circle.Centre, End: circle.Centre.Add(vector), X: circle.X.Unit(), Y: circle.Y.Unit(),
			StartRadius: radius, EndRadius: radius, Capped: true,
		}
	}
	sweep := geom.LinearSweep{Contour: region, Vector: vector, Capped: !region.Open}
	if !region.Open && region.Loops[0].Area().Unit().Cross(vector.Unit()).Length() > 1e-4 {
		return sweep.Ruled() // the engine measures a slanted linear sweep as if it were upright
	}
	return sweep
}

func revolved(e *ifc.Entity) (Item, error) {
	regions, err := profile(e.Ref("SweptArea"), 0)
	if err != nil {
		return Item{}, err
	}
	axis, angle := e.Ref("Axis").Frame(), e.Angle("Angle")
	if angle < 0 {
		axis.Z, angle = axis.Z.Scale(-1), -angle
	}
	if angle < 1e-9 {
		return Item{}, errors.New("its angle is zero")
	}
	var item Item
	for _, region := range regions {
		solid := geom.RotationalSweep{Contour: region, Centre: axis.Origin, Axis: axis.Z, Sweep: min(angle, 2*math.Pi), Capped: true}
		if solid.Heading().IsZero() {
			return Item{}, errors.New("its axis passes through its profile")
		}
		item.add(solid)
		if solid.Sweep < 2*math.Pi-1e-6 {
			turn := xyz.Rotation(solid.Centre, solid.Axis, solid.Sweep)
			item.Ends = append(item.Ends, endOf(region, solid.Heading().Scale(-1)), endOf(region.Mapped(turn), turn.Vector(solid.Heading())))
		}
	}
	return item.transformed(e.Ref("Position").Frame()), nil
}

func sweptDisk(e *ifc.Entity) (Item, error) {
	outer, inner := e.Length("Radius"), e.Length("InnerRadius")
	if !(outer > samePlace) {
		return Item{}, errors.New("its radius is zero")
	}
	path, err := directrix(e)
	if err != nil {
		return Item{}, err
	}
	start, _ := path.Ends()
	heading, _ := path[0].Tangents()
	return sweepAlong(disk(xyz.Frame(start, heading, xyz.Vec{}), outer, inner), path), nil
}

// sweepAlong moves a section, square to the start of a path, along it without twisting.
// A path without corners gives true solids, and any other a mesh with mitred joints.
func sweepAlong(section geom.Region, path geom.Path) Item {
	heading, _ := path[0].Tangents()
	item := Item{Ends: []End{endOf(section, heading.Scale(-1))}}
	if pieces, smooth := smoothPieces(path); smooth {
		for _, piece := range pieces {
			start, end := piece.Ends()
			move := xyz.Translation(end.Sub(start))
			if arc, ok := piece.(geom.Arc); ok {
				axis := arc.X.Cross(arc.Y).Unit()
				move = xyz.Rotation(arc.Centre, axis, arc.Sweep)
				tangent, _ := arc.Tangents()
				item.add(geom.RotationalSweep{Contour: section.Facing(tangent), Centre: arc.Centre, Axis: axis, Sweep: arc.Sweep, Capped: true})
			} else {
				item.add(prism(section, move.Origin))
			}
			section = section.Mapped(move)
		}
		_, heading = path[len(path)-1].Tangents()
	} else {
		var sections []geom.Region
		sections, heading = mitredSections(section, heading, path.Sampled())
		item.add(geom.Tessellate(geom.RuledSweep{Sections: sections, Capped: true}))
		section = sections[len(sections)-1]
	}
	_, isMesh := item.Entries[0].Shape.(geom.Mesh)
	item.StandIn = isMesh || len(item.Entries) > 1
	item.Ends = append(item.Ends, endOf(section, heading))
	return item
}

// smoothPieces splits a path into straight lines and circular arcs, if it has no corner.
func smoothPieces(path geom.Path) (pieces []geom.Curve, smooth bool) {
	const kink = 1e-4 // radians
	heading, _ := path[0].Tangents()
	for _, c := range path {
		first, last := c.Tangents()
		if first.Distance(heading) > kink {
			return nil, false
		}
		heading = last
		switch c := c.(type) {
		case geom.Arc:
			if _, circular := c.Radius(); !circular {
				return nil, false
			}
			pieces = append(pieces, c)
		case geom.LineString:
			for i := 1; i < len(c); i++ {
				if c[i].Sub(c[i-1]).Unit().Distance(first) > 1e-9 {
					return nil, false
				}
			}
			pieces = append(pieces, geom.LineString{c[0], c[len(c)-1]})
		}
	}
	return pieces, true
}

// mitredSections returns the section at each point, and the last heading.
func mitredSections(section geom.Region, heading xyz.Vec, points []xyz.Vec) ([]geom.Region, xyz.Vec) {
	var sections []geom.Region
	for i, p := range points[:len(points)-1] {
		next := points[i+1].Sub(p).Unit()
		if next.IsZero() {
			continue
		}
		turn := xyz.Identity()
		if axis := heading.Cross(next); axis.Length() > 1e-12 {
			turn = xyz.Rotation(p, axis.Unit(), math.Atan2(axis.Length(), heading.Dot(next)))
		}
		switch mitre := heading.Add(next).Unit(); {
		case i == 0:
			sections = append(sections, section)
		case mitre.Dot(heading) > 0.25:
			sections = append(sections, section.Mapped(projection(heading, p, mitre)))
		default: // too sharp for a mitre, which would be a long spike
			sections = append(sections, section, section.Mapped(turn))
		}
		section, heading = section.Mapped(xyz.Translation(points[i+1].Sub(p)).Mul(turn)), next
	}
	return append(sections, section), heading
}

// projection slides points along a direction onto the plane through origin with a normal.
func projection(along, origin, normal xyz.Vec) xyz.Transform {
	slide := func(v xyz.Vec) xyz.Vec { return v.Sub(along.Scale(v.Dot(normal) / along.Dot(normal))) }
	return xyz.Transform{X: slide(xyz.Vec{X: 1}), Y: slide(xyz.Vec{Y: 1}), Z: slide(xyz.Vec{Z: 1}), Origin: origin.Sub(slide(origin))}
}
