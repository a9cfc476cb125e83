package tobis

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/xyz"
)

// port is what is known of a port, in world coordinates.
type port struct {
	*node
	owner *node
	peers []*port
	basis string // why a port that the file lacks was added

	// See flow. One of these is 0.
	statedFlow, inflow int8
	flowFrom           string

	origin   xyz.Vec
	out      xyz.Vec    // zero while the port has no position
	axisFrom string     // what settled out; empty if only IFC's convention did
	end      *shape.End // the owner's opening at this port

	bore     shape.Size
	wall     float64
	boreFrom string
}

func (p *port) isSink() bool { return p.statedFlow == 1 }

func (im *importer) findPorts() {
	for _, n := range im.products {
		if n.entity.Is("IfcPort") {
			n.port = &port{node: n, statedFlow: flows[n.entity.Text("FlowDirection")]}
			im.ports = append(im.ports, n.port)
		}
	}
	for _, rel := range im.source.Relationships() {
		owner := im.nodeAt(rel.Parent)
		if owner == nil || !owner.entity.Is("IfcElement") || !rel.Is("IfcRelNests") && !rel.Is("IfcRelConnectsPortToElement") {
			continue
		}
		for _, member := range rel.Members {
			switch n := im.nodeAt(member); {
			case n == nil || n.port == nil || n.port.owner == owner:
			case n.port.owner != nil:
				im.source.Warn(n.entity, "port-owner", "the port belongs to both #%d and #%d; the first is its owner", n.port.owner.entity.ID(), owner.entity.ID())
			default:
				n.port.owner, owner.ports = owner, append(owner.ports, n.port)
			}
		}
	}
	for _, p := range im.ports {
		if p.owner == nil {
			im.source.Warn(p.entity, "port-owner", "the port belongs to no element")
		}
	}
	im.findJoints()
}

// orientPorts finds which way each port faces. Writers disagree on a port's axis, so the owner's
// shape is asked first, then the port that it is joined to, and IFC's convention last.
func (im *importer) orientPorts() {
	for _, p := range im.ports {
		if p.placed() {
			if p.origin, p.out = p.frame().Origin, p.frame().Z; p.isSink() {
				p.out = p.out.Scale(-1)
			}
		}
	}
	for _, n := range im.products {
		// A chamber's ends are its floor and its cover, not its openings.
		if len(n.ports) > 0 && n.role != structure {
			orientByShape(n)
		}
	}
	for _, p := range im.ports {
		if p.axisFrom == "" {
			im.orientByPeer(p)
		}
	}
	for _, p := range im.ports {
		p.liftOffInvert()
	}
}

// liftOffInvert moves a port that stands on its pipe's invert, with those joined to it there, to the
// middle of the opening, where BIS has it.
func (p *port) liftOffInvert() {
	if p.entity == nil || p.end == nil || !p.owner.plays(pipe) || !p.end.Outer.Round {
		return
	}
	radius, stated := cmp.Or(p.end.Inner.Small, p.end.Outer.Small)/2, p.origin
	if invert := p.end.Centre.Sub(p.end.Outward.Across(xyz.Vec{Z: 1}).Scale(radius)); math.Abs(p.out.Z) > 0.9 || stated.Distance(invert) > 0.001+0.05*radius {
		return
	}
	for _, moved := range append([]*port{p}, p.peers...) {
		if moved.origin.Distance(stated) <= 0.001+0.05*radius && !moved.out.IsZero() {
			moved.origin, moved.axisFrom = p.end.Centre, "the middle of its pipe, on whose invert it stood"
		}
	}
}

func orientByShape(owner *node) {
	var ends []shape.End
	if owner.isInWorld() {
		ends = shape.TransformEnds(owner.body.Openings(), owner.frame())
	}
	placed := slices.DeleteFunc(slices.Clone(owner.ports), func(p *port) bool { return !p.placed() || p.entity == nil })
	centre := owner.frame().Point(owner.body.Stream().Bounds().Centre())
	for _, p := range placed {
		if p.end = endAt(ends, p.origin, centre); p.end != nil {
			p.settle(p.end.Outward, "its owner's shape")
		}
	}
	if owner.role != pipe && !owner.class.Is("IfcFlowSegment") {
		return
	}
	// A pipe's port may stand off its end: at the invert, or in the middle of a manhole.
	for _, p := range placed {
		if p.end == nil && len(ends) == 2 {
			p.end = &ends[0]
			if ends[1].Centre.Distance(p.origin) < ends[0].Centre.Distance(p.origin) {
				p.end = &ends[1]
			}
			if p.end.Centre.Distance(p.origin) < ends[0].Centre.Distance(ends[1].Centre)/4 && len(placed) <= 2 {
				p.settle(p.end.Outward, "its owner's shape")
			}
		}
	}
	if len(placed) == 2 && placed[0].origin.Distance(placed[1].origin) > 1e-6 {
		for i, p := range placed {
			if p.axisFrom == "" {
				p.settle(p.origin.Sub(placed[1-i].origin).Unit(), "the line between its pipe's ports")
			}
		}
	}
}

// endAt returns the end that a port stands in, or nil. Centre is the middle of the body.
func endAt(ends []shape.End, at, centre xyz.Vec) *shape.End {
	var best *shape.End
	nearest := math.Inf(1)
	for i := range ends {
		end, offset := &ends[i], at.Sub(ends[i].Centre)
		aside := offset.Cross(end.Outward).Length()
		facesIn := end.Outward.Dot(at.Sub(centre)) < -1e-6 && len(ends) > 2 // the back of a socket or a flange
		if distance := offset.Length(); aside <= 1e-3+0.05*end.Outer.Small && distance <= 1e-3+end.Outer.Small && !facesIn && distance < nearest {
			best, nearest = end, distance
		}
	}
	return best
}

// settle keeps the stated axis where that agrees, since it is the more exact.
func (p *port) settle(out xyz.Vec, from string) {
	switch along := p.out.Dot(out); {
	case out.IsZero():
		return
	case along > cosDegrees(0.05):
	case along < -cosDegrees(0.05):
		p.out = p.out.Scale(-1)
	default:
		p.out = out
	}
	p.axisFrom = from
}

func (im *importer) orientByPeer(p *port) {
	const byPeer = "the port that it is joined to"
	for _, peer := range p.peers {
		if !p.placed() && peer.placed() {
			p.origin, p.out, p.axisFrom = peer.origin, peer.out.Scale(-1), byPeer
			return
		}
		if p.placed() && peer.axisFrom != "" && peer.axisFrom != byPeer {
			// Joined ports need not be in line, so a stated axis that is roughly right only takes its sense.
			out := peer.out.Scale(-1)
			if along := p.out.Dot(out); math.Abs(along) > cosDegrees(45) {
				out = p.out.Scale(math.Copysign(1, along))
			}
			p.settle(out, byPeer)
			return
		}
	}
	if !p.placed() && p.entity != nil {
		im.source.Warn(p.entity, "unplaced-port", "the port has no position, so it gives no levels or lengths")
	}
}

// placePorts gives each port its flow direction and its BIS frame, in which +X points out.
func (im *importer) placePorts() {
	for _, p := range im.ports {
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
