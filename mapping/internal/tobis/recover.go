package tobis

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/mapping/internal/network"
	"github.com/ifcbis/ifcbis/xyz"
)

// opening is a place where a link may be found: a port without one, or a mouth that may get a port.
type opening struct {
	owner *node
	port  *port
	mouth shape.End
}

// recovery gathers what the search for links needs. Owners are named by their element's id.
type recovery struct {
	*importer
	openings []opening
	housings []network.Housing
}

// recoverNetwork adds the ports and the links that the file leaves out.
func (im *importer) recoverNetwork() {
	r := &recovery{importer: im}
	var housings []*node
	for _, n := range im.products {
		if n.port == nil && n.entity.Is("IfcElement") && !n.isNative && r.survey(n) {
			housings = append(housings, n)
		}
	}
	if len(r.openings) == 0 {
		return
	}
	prisms := make([]*network.Housing, len(housings))
	parallel.Each(housings, func(i int, n *node) { prisms[i] = im.housingOf(n) })
	for _, h := range prisms {
		if h != nil {
			r.housings = append(r.housings, *h)
		}
	}
	described := make([]network.Opening, len(r.openings))
	for i, o := range r.openings {
		described[i] = r.describe(o)
	}
	found := network.Find(described, r.housings, im.Tolerance)
	for _, pair := range found.Pairs {
		a, b := &r.openings[pair[0]], &r.openings[pair[1]]
		im.joinInferred(r.portAt(a, b), r.portAt(b, a), "the two ends meet")
	}
	for _, entry := range found.Entries {
		inlet, housing, basis := r.portAt(&r.openings[entry.Opening], nil), r.ownerOf(r.housings[entry.Housing].Owner), "one ends in the other"
		if entry.IsAdrift {
			if basis = "they meet in plan only"; !housing.isAdrift {
				im.source.Warn(housing.entity, "level-gap", "it stands at %.3f m, but a pipe ends on its middle at %.3f m; they are joined by their plan", housing.frame().Origin.Z, inlet.origin.Z)
			}
			housing.isAdrift = true
		}
		im.joinInferred(inlet, im.portFacing(housing, inlet), basis)
	}
	for _, doubt := range found.Doubts {
		r.report(doubt, described[doubt.Opening].At)
	}
	r.addFreeMouths()
}

func (r *recovery) ownerOf(id int) *node { return r.nodes[id-int(firstID)] }

// isInWorld is false if an element has a placement that could not be worked out.
func (n *node) isInWorld() bool { return n.placed() || n.entity.Attr("ObjectPlacement").IsNull() }

// survey adds an element's openings, and reports whether it is a housing.
func (r *recovery) survey(n *node) (isHousing bool) {
	switch {
	case n.role == structure:
		isHousing = true
	case !n.isInWorld():
	case n.role == pipe:
		r.completePipe(n)
	case (n.role == fitting || n.role == valve) && len(n.ports) == 0:
		mouths := n.body.Mouths()
		for _, mouth := range shape.TransformEnds(mouths, n.frame()) {
			r.openings = append(r.openings, opening{owner: n, mouth: mouth})
		}
		isHousing = true
	}
	for _, p := range n.ports {
		if len(p.peers) == 0 && p.placed() && p.medium == piping {
			r.openings = append(r.openings, opening{owner: n, port: p})
		}
	}
	return isHousing
}

// completePipe gives a port to each end that has none.
func (r *recovery) completePipe(n *node) {
	if len(n.ports) > 1 || len(n.ports) == 1 && !n.ports[0].placed() {
		return
	}
	ends, from := r.shapes.PipeEnds(n.entity, n.body)
	if ends = shape.TransformEnds(ends, n.frame()); len(ends) == 2 && len(n.ports) == 1 {
		near := n.ports[0].origin
		if ends[0].Centre.Distance(near) < ends[1].Centre.Distance(near) {
			slices.Reverse(ends)
		}
		ends = ends[:1]
	}
	for _, end := range ends {
		r.addPort(n, end, from)
	}
}

func (r *recovery) describe(o opening) network.Opening {
	d := network.Opening{Owner: int(o.owner.element.ID), At: o.mouth.Centre, Out: o.mouth.Outward, Size: o.mouth.Outer.Large, OfPipe: o.owner.role == pipe}
	if p := o.port; p != nil {
		if d.At = p.origin; p.axisFrom != "" {
			d.Out = p.out
		}
		if p.end != nil {
			d.Size = p.end.Outer.Large
		}
	}
	if d.Size == 0 && d.OfPipe {
		d.Size = r.statedSection(o.owner, "").bore.Large
	}
	return d
}

// portAt returns an opening's port, which a mouth gets now. In a socket it stands where its partner's does.
func (r *recovery) portAt(o, partner *opening) *port {
	if o.port == nil {
		mouth := o.mouth
		if partner != nil && partner.port != nil && partner.port.origin.Distance(mouth.Centre) > 1e-6 {
			mouth = shape.End{Centre: partner.port.origin, Outward: mouth.Outward, Wide: mouth.Wide}
		}
		o.port = r.addPort(o.owner, mouth, "an opening of its fitting")
	}
	return o.port
}

// portFacing returns the port of a housing that takes another: a free one that the file has there, or a new one.
func (im *importer) portFacing(owner *node, other *port) *port {
	end := shape.End{Centre: other.origin, Outward: other.out.Scale(-1)}
	reach := im.Tolerance
	if other.end != nil {
		end.Wide, reach = other.end.Wide, reach+other.end.Outer.Large
	}
	for _, p := range owner.ports {
		if p.entity != nil && len(p.peers) == 0 && p.placed() && p.medium == piping && p.origin.Distance(other.origin) <= reach {
			return p
		}
	}
	return im.addPort(owner, end, "what enters it there")
}

// addFreeMouths gives ports to the mouths that nothing meets, unless they are too many to be a
// fitting's. A valve's are left, as its wheel is round too.
func (r *recovery) addFreeMouths() {
	const most = 4
	count := map[*node]int{}
	for _, o := range r.openings {
		if o.port == nil {
			count[o.owner]++
		}
	}
	isPlausible := map[*node]bool{}
	for n, free := range count {
		isPlausible[n] = n.role == fitting && free+len(n.ports) <= most
	}
	for i, o := range r.openings {
		// Something may have entered here without matching the mouth.
		isUsed := func(p *port) bool {
			return p.out.Dot(o.mouth.Outward) > 0.9 && p.origin.Distance(o.mouth.Centre) <= 2*o.mouth.Outer.Large
		}
		if o.port == nil && isPlausible[o.owner] && o.mouth.Outer.Round && !slices.ContainsFunc(o.owner.ports, isUsed) {
			r.portAt(&r.openings[i], nil)
		}
	}
}

func (r *recovery) report(doubt network.Doubt, at xyz.Vec) {
	const named = 4
	var names []string
	for _, id := range doubt.Owners[:min(len(doubt.Owners), named)] {
		e := r.ownerOf(id).entity
		names = append(names, strings.TrimPrefix(fmt.Sprintf("%q #%d", e.Name(), e.ID()), `"" `))
	}
	if len(doubt.Owners) > named {
		names = append(names, fmt.Sprint(len(doubt.Owners)-named, " more"))
	}
	r.source.Warn(r.openings[doubt.Opening].owner.entity, "ambiguous-joint",
		"its end at (%.3f, %.3f, %.3f) could join %s; no link is made", at.X, at.Y, at.Z, strings.Join(names, " or "))
}
