package toifc

import (
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// writeItems writes a shape as a solid where IFC has one for it, and else as a mesh.
func (x *exporter) writeItems(shape geom.Shape, profileName string, amongSolids bool) []step.Value {
	var item step.Value
	switch s := shape.(type) {
	case geom.Instance:
		item = x.writeInstance(s)
	case geom.Points:
		var items []step.Value
		for _, p := range s {
			items = append(items, x.add("IfcCartesianPoint", x.coordinates(p, 3)))
		}
		return items
	case geom.Path:
		item = x.writePath(s, 3)
	case geom.Curve:
		item = x.writePath(geom.Path{s}, 3)
	case geom.Cone:
		item = x.writeCone(s, profileName)
	case geom.LinearSweep:
		item = x.writeLoft(s.Ruled(), s.Vector, profileName)
	case geom.RuledSweep:
		start, _ := s.Sections[0].Loops[0].Ends()
		end, _ := s.Sections[1].Loops[0].Ends()
		item = x.writeLoft(s, end.Sub(start), profileName)
	case geom.RotationalSweep:
		item = x.writeRevolved(s, profileName)
	}
	if item.IsNull() {
		item = x.writeMesh(geom.Tessellate(shape), amongSolids)
	}
	if item.IsNull() {
		return nil
	}
	return []step.Value{item}
}

func (x *exporter) writeCone(c geom.Cone, name string) step.Value {
	along := c.End.Sub(c.Start)
	if min(c.StartRadius, c.EndRadius) > 1e-9 {
		return x.writeLoft(c.Ruled(), along, name)
	}
	if along.Unit().Cross(c.X.Cross(c.Y)).Length() > 1e-9 {
		return null
	}
	// A profile cannot shrink to a point, so a triangle is turned.
	rim := c.Start.Add(c.X.Scale(c.StartRadius))
	if c.EndRadius > c.StartRadius {
		rim = c.End.Add(c.X.Scale(c.EndRadius))
	}
	contour := geom.Region{Loops: []geom.Path{{geom.LineString{c.Start, rim, c.End, c.Start}}}}
	return x.writeRevolved(geom.RotationalSweep{Contour: contour, Centre: c.Start, Axis: along.Unit(), Sweep: 2 * math.Pi, Capped: c.Capped}, name)
}

// profileFrame returns the frame in which a region is drawn, with Z on the side of towards, and the region in it.
// It is false if the region is not flat.
func profileFrame(r geom.Region, towards xyz.Vec) (xyz.Transform, geom.Region, bool) {
	normal := r.Loops[0].Area().Unit()
	if normal.Dot(towards) < 0 {
		normal = normal.Scale(-1)
	}
	if normal.Cross(towards.Unit()).Length() < 1e-7 {
		normal = towards.Unit() // the same direction, with less noise
	}
	origin, _ := r.Loops[0].Ends()
	hint := xyz.Vec{}
	if arc, ok := wholeEllipse(r.Loops[0]); ok {
		origin, hint = arc.Centre, arc.X
	} else if box, ok := rectangleOf(r.Loops[0]); ok {
		origin, hint = box.centre, box.x
	}
	frame := xyz.Frame(origin, normal, hint)
	flat := within(frame, r)
	isFlat := !slices.ContainsFunc(flat.Loops, func(loop geom.Path) bool { return loop.Bounds().Size().Z > 1e-6 })
	return frame, flat, !r.Open && isFlat && normal.Dot(towards) > 1e-9
}

// within returns a region in a frame's coordinates.
func within(frame xyz.Transform, r geom.Region) geom.Region {
	origin := frame.Origin
	frame.Origin = xyz.Vec{}
	return r.Mapped(xyz.Translation(origin.Scale(-1))).Mapped(frame.Inverse())
}

// writeLoft writes two parallel sections as an extrusion, tapered if the second is not the first
// moved along vector.
func (x *exporter) writeLoft(s geom.RuledSweep, vector xyz.Vec, name string) step.Value {
	frame, start, ok := profileFrame(s.Sections[0], vector)
	if !ok || !s.Capped || len(s.Sections) != 2 {
		return null
	}
	end := within(frame, s.Sections[1])
	if end.Bounds().Size().Z > 1e-6 || len(start.Loops) != len(end.Loops) {
		return null
	}
	along := frame.Inverse().Vector(vector)
	isTapered := !slices.EqualFunc(start.Loops, end.Loops, func(first, second geom.Path) bool { return isMoved(first, second, along) })
	position, _ := x.frame(frame)
	if !isTapered {
		return x.add("IfcExtrudedAreaSolid", x.writeProfile(start, name), position, x.direction(canonical(along), 3), x.size(along.Length()))
	}
	return x.add("IfcExtrudedAreaSolidTapered", x.writeProfile(start, name), position, x.direction(xyz.Vec{Z: 1}, 3),
		x.size(end.Bounds().Centre().Z), x.writeProfile(end, ""))
}

// isMoved reports whether the second loop is the first, moved along a vector.
func isMoved(first, second geom.Path, along xyz.Vec) bool {
	a, isWholeA := wholeEllipse(first)
	if b, isWholeB := wholeEllipse(second); isWholeA && isWholeB && a.Start == b.Start && a.Sweep == b.Sweep &&
		a.Centre.Add(along).Distance(b.Centre)+a.X.Distance(b.X)+a.Y.Distance(b.Y) < near/2 {
		return true
	}
	return slices.EqualFunc(first.Sampled(), second.Sampled(), func(p, q xyz.Vec) bool { return p.Add(along).Distance(q) < near })
}

func (x *exporter) writeRevolved(s geom.RotationalSweep, name string) step.Value {
	if s.Sweep < 0 {
		s.Axis, s.Sweep = s.Axis.Scale(-1), -s.Sweep
	}
	frame, profile, ok := profileFrame(s.Contour, s.Heading())
	isWhole := s.Sweep > 2*math.Pi-1e-9
	if !ok || !s.Capped && !isWhole || math.Abs(s.Axis.Dot(frame.Z)) > 1e-7 || math.Abs(s.Centre.Sub(frame.Origin).Dot(frame.Z)) > 1e-6 {
		return null
	}
	axis := frame.Relative(xyz.Transform{Z: s.Axis, Origin: s.Centre})
	axis.Origin.Z, axis.Z.Z = 0, 0
	position, _ := x.frame(frame)
	return x.add("IfcRevolvedAreaSolid", x.writeProfile(profile, name), position,
		x.add("IfcAxis1Placement", x.point(axis.Origin, 3), x.direction(canonical(axis.Z), 3)), x.turn(min(s.Sweep, 2*math.Pi)))
}
