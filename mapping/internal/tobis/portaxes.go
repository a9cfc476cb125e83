package tobis

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/xyz"
)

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
	parallel.Each(im.products, func(_ int, n *node) {
		// A chamber's ends are its floor and its cover, not its openings.
		if len(n.ports) > 0 && n.role != structure {
			orientByShape(n)
		}
		if n.role == structure || len(n.ports) > 1 { // recovery has no ends to find
			n.body.ForgetEnds()
		}
	})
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
