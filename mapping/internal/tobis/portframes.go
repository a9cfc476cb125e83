package tobis

import (
	"fmt"
	"math"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/xyz"
)

// placePorts gives each port its flow direction and its BIS frame, in which +X points out.
func (im *importer) placePorts() {
	parallel.Each(im.ports, func(_ int, p *port) {
		e := p.element
		if direction, known := tables.Directions[tables.ToBIS(im.tables.FlowDirections, p.entity.Text("FlowDirection"))]; known && p.inflow == 0 {
			e.Properties.Set("Direction", direction)
			p.blank("FlowDirection")
		}
		p.noteFlow()
		if !p.out.IsZero() {
			im.standUpright(p)
			y := p.out.Across(p.frame().X)
			if !p.placed() || math.Abs(p.frame().X.Dot(p.out)) > 0.5 {
				y = p.out.Across(xyz.Vec{Z: 1}.Cross(p.out))
			}
			if !p.bore.Round && !p.bore.IsZero() && p.end != nil && !p.end.Wide.IsZero() {
				y = p.out.Across(p.end.Wide)
			}
			placement := geom.PlacementOf(xyz.Transform{X: p.out, Y: y, Z: p.out.Cross(y), Origin: p.origin})
			e.Placement = &placement
		}
		if p.entity != nil {
			p.noteFrame()
		}
	})
	for _, p := range im.ports {
		if p.entity != nil {
			im.finishBody(p.node)
		}
	}
}

// standUpright levels the axis of a chamber's port that follows a steep pipe, if the invert stated
// for it shows that the opening is upright, as the chamber's wall is.
func (im *importer) standUpright(p *port) {
	const slack = 0.002
	level := xyz.Vec{X: p.out.X, Y: p.out.Y}
	if !im.is(p.owner, "StormSewerPhysical:DistributionStructure") || p.bore.Small/2*(1-level.Length()) <= slack || level.Length() < 0.1 {
		return
	}
	if stated, ok := im.read(p.node, tables.InvertElevation); ok && math.Abs(p.origin.Z-p.bore.Small/2-stated.metres) <= slack/2 {
		p.out, p.axisFrom = level.Unit(), stated.from
	}
}

// noteFrame records how the port's frame in the source differs from the one that IFC's convention gives.
func (p *port) noteFrame() {
	if p.element.Placement == nil {
		return
	}
	bis := p.element.Placement.Transform()
	if !p.placed() {
		p.infer(inference.OfPlacement, p.axisFrom, carried.PlacementValue(p.element.Placement))
		return
	}
	if usual := carried.IfcPortFrame(bis, p.isSink()); usual.X.Distance(p.frame().X)+usual.Z.Distance(p.frame().Z) < 1e-9 && p.origin == p.frame().Origin {
		return
	}
	stated := geom.PlacementOf(bis.Relative(p.frame()))
	axis := inference.Inference{Of: inference.OfAxis, From: p.axisFrom, Stated: fmt.Sprint(stated.Yaw, stated.Pitch, stated.Roll)}
	if p.origin != p.frame().Origin {
		axis.Stated += fmt.Sprint(" ", stated.Origin.X, stated.Origin.Y, stated.Origin.Z)
	}
	if axis.Value = carried.AxisValue(p.element, nil); p.owner != nil {
		axis.Value = carried.AxisValue(p.element, p.owner.element)
	}
	p.inferred.Put(axis)
}
