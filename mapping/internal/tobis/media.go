package tobis

import (
	"slices"

	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/internal/shape"
)

// medium says what an object is for, as far as that is known.
type medium uint8

const (
	undecided medium = iota
	piping
	notPiping
)

// pipingClasses gives the piping class for each of the classes that IFC2X3 leaves to a type object.
var pipingClasses = map[string]string{
	"IfcFlowSegment": "IfcPipeSegment", "IfcFlowFitting": "IfcPipeFitting", "IfcFlowController": "IfcValve",
}

// decideMedia tells pipes from ducts and cables: first by what each object says, then by its
// system, then by what it is joined to, and last by a round section.
func (im *importer) decideMedia() {
	if !slices.ContainsFunc(im.products, func(n *node) bool { return n.medium == undecided && n.mayHaveMedium() }) {
		return
	}
	for _, n := range im.products {
		if n.medium == undecided && n.entity.Is("IfcSystem") {
			n.medium = im.systemMedium(n)
		}
	}
	for _, n := range im.products {
		if n.medium != undecided || n.port == nil && pipingClasses[n.class.Name] == "" {
			continue
		}
		if at := slices.IndexFunc(n.systems, func(s *node) bool { return s.medium != undecided }); at >= 0 {
			im.decide(n, n.systems[at].medium, "its system")
		}
	}
	im.spreadMedia()
	for _, n := range im.products {
		isRound := func(end shape.End) bool { return end.Outer.Round }
		if n.medium == undecided && n.class.Name != "IfcFlowController" && pipingClasses[n.class.Name] != "" && slices.ContainsFunc(n.body.Openings(), isRound) {
			im.decide(n, piping, "its round section")
		}
	}
	im.spreadMedia()
	for _, n := range im.products {
		switch {
		case n.medium == undecided && n.entity.Is("IfcSystem"):
			n.medium = im.systemMedium(n)
		case n.medium == undecided && pipingClasses[n.class.Name] != "":
			im.source.Warn(n.entity, "ambiguous-class", "nothing says whether this %s is for pipes, ducts or cables", n.class.Name)
		}
	}
}

func (n *node) mayHaveMedium() bool {
	return n.port != nil || pipingClasses[n.class.Name] != "" || n.entity.Is("IfcSystem")
}

func (im *importer) statedMedium(n *node) medium {
	media, e := &im.tables.Media, n.entity
	isSet := func(value string) bool { return value != "" && value != "NOTDEFINED" && value != "USERDEFINED" }
	kind := e.Text("PredefinedType")
	switch {
	case e.Is("IfcPort") && isSet(kind):
		return mediumIf(kind == "PIPE")
	case e.Is("IfcPort") && isSet(e.Text("SystemType")):
		return mediumIf(slices.Contains(media.Piping, e.Text("SystemType")))
	case e.Is("IfcSystem") && isSet(kind):
		return mediumIf(slices.Contains(media.Piping, kind))
	case slices.ContainsFunc(media.PipingClasses, n.class.Is):
		return piping
	case slices.ContainsFunc(media.OtherClasses, n.class.Is):
		return notPiping
	}
	return undecided
}

func mediumIf(isPiping bool) medium {
	if isPiping {
		return piping
	}
	return notPiping
}

// systemMedium goes by most of a system's members, or else by its name.
func (im *importer) systemMedium(system *node) medium {
	var count [3]int
	for _, member := range system.members {
		count[member.medium]++
	}
	name := system.entity.Name() + " " + system.entity.Text("ObjectType")
	switch {
	case count[piping] != count[notPiping]:
		return mediumIf(count[piping] > count[notPiping])
	case im.tables.Media.OtherName.Matches(name):
		return notPiping
	case im.tables.Media.PipingName.Matches(name):
		return piping
	}
	return undecided
}

func (im *importer) decide(n *node, m medium, from string) {
	if specific := pipingClasses[n.class.Name]; m == piping && specific != "" {
		n.class = schema.Latest().Entity(specific)
		n.infer(inference.OfClass, from, "")
	}
	n.medium = m
}

// spreadMedia passes what is known along the network. It does not pass through equipment, which may
// have both pipes and ducts; but a port there that nothing decides follows the pipe ports beside it.
func (im *importer) spreadMedia() {
	var queue []*node
	offer := func(n *node, m medium) {
		if n != nil && n.medium == undecided && (n.port != nil || pipingClasses[n.class.Name] != "") {
			im.decide(n, m, "what it is joined to")
			queue = append(queue, n)
		}
	}
	for _, n := range im.products {
		if n.medium != undecided {
			queue = append(queue, n)
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		n := queue[0]
		for _, p := range n.ports {
			offer(p.node, n.medium)
		}
		if n.port != nil {
			offer(n.port.owner, n.medium)
			for _, peer := range n.port.peers {
				offer(peer.node, n.medium)
			}
		}
	}
	for _, p := range im.ports {
		if p.medium == undecided && p.owner != nil && p.owner.hasPipePorts() {
			p.medium = piping
		}
	}
}

func (n *node) hasPipePorts() bool {
	return slices.ContainsFunc(n.ports, func(p *port) bool { return p.medium == piping })
}
