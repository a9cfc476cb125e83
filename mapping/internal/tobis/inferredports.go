package tobis

import (
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/xyz"
)

// addPort gives an element a port at an end. If the end has no direction, the port has no position.
func (im *importer) addPort(owner *node, end shape.End, from string) *port {
	n := im.add(&node{class: schema.Latest().Entity("IfcDistributionPort"), medium: piping}, im.derive(owner.element.GUID, "port"))
	p := &port{node: n, owner: owner, basis: from}
	if !end.Outward.IsZero() {
		n.setFrame(xyz.Frame(end.Centre, end.Outward, xyz.Vec{Z: 1}.Cross(end.Outward)), true)
		p.origin, p.out, p.axisFrom, p.end = end.Centre, end.Outward, from, &end
	}
	n.port, owner.ports = p, append(owner.ports, p)
	im.ports, im.products = append(im.ports, p), append(im.products, n)
	return p
}

func (im *importer) joinInferred(from, to *port, basis string) {
	im.joints = append(im.joints, &joint{from: from, to: to, basis: basis})
	from.peers, to.peers = append(from.peers, to), append(to.peers, from)
}

// unfoldRealizedJoints turns a link between two chambers that names a pipe without ports as its
// realizing element into two links, through that pipe. The link itself is then carried as data.
func (im *importer) unfoldRealizedJoints() {
	stated := im.joints
	im.joints = nil
	for _, j := range stated {
		through := im.nodeOf(j.entity.Ref("RealizingElement"))
		if _, isValid := ifc.ParseGlobalID(j.entity.GlobalID()); !isValid || !through.plays(pipe) || through.isNative || len(through.ports) > 0 ||
			len(j.from.peers) > 1 || len(j.to.peers) > 1 || j.from.owner == nil || j.to.owner == nil {
			im.joints = append(im.joints, j)
			continue
		}
		ends, from := im.shapes.PipeEnds(through.entity, through.body)
		if ends = shape.TransformEnds(ends, through.frame()); len(ends) != 2 || !through.isInWorld() {
			ends, from = make([]shape.End, 2), "the link that names its pipe"
		}
		start, end := j.from.whereabouts(), j.to.whereabouts()
		if ends[0].Centre.Distance(start)+ends[1].Centre.Distance(end) > ends[1].Centre.Distance(start)+ends[0].Centre.Distance(end) {
			slices.Reverse(ends)
		}
		for i, outer := range [...]*port{j.from, j.to} {
			outer.peers = nil
			im.joinInferred(im.addPort(through, ends[i], from), outer, "a link names the pipe as its realizing element")
			im.joints[len(im.joints)-1].keepsSense = true
		}
		through.infer(inference.OfJoint, "a link names it as its realizing element", j.entity.GlobalID())
	}
}

// whereabouts is a port's position, or else the middle of its owner.
func (p *port) whereabouts() xyz.Vec {
	if p.placed() {
		return p.frame().Origin
	}
	if points := outlinePoints(p.owner, xyz.Vec{}); points != nil {
		return geom.Points(points).Bounds().Centre()
	}
	return p.owner.frame().Origin
}

// markInferredPorts runs once those ports have their places, types and directions.
func (im *importer) markInferredPorts() {
	for _, p := range im.ports {
		if p.basis == "" {
			continue
		}
		e, owner := p.element, p.owner.element
		e.Parent = bismap.Ref{ID: owner.ID, Class: im.relationshipFor("IfcRelNests", owner.Class, e.Class).BIS}
		p.infer(inference.OfElement, p.basis, carried.PortValue(e, owner, im.nodeByID(e.Type.ID).element))
	}
}
