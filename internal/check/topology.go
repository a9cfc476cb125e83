package check

import (
	"fmt"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/report"
	"github.com/ifcbis/ifcbis/internal/sewer"
	"github.com/ifcbis/ifcbis/xyz"
)

var topologyRules = []*Rule{
	{
		Name: "open-end", Severity: diag.Warning, Doc: "A port of a pipe, a fitting or a valve is joined to nothing.", Help: "join it, or model the outfall or cap there",
		check: eachNode(func(p *pass, n *sewer.Node) {
			for _, port := range n.Ports {
				if len(port.Joints) == 0 && n.Kind != sewer.Chamber && n.Kind != sewer.Equipment {
					p.flag(n.Element, port.Inferred.Has(inference.OfElement), "the %s has an open end%s", n.Kind, where(port))
				}
			}
		}),
	},
	{
		Name: "isolated-chamber", Severity: diag.Warning, Doc: "Nothing is joined to a chamber.", Help: "check that its pipes reach it, in plan and in level",
		check: eachNode(func(p *pass, n *sewer.Node) {
			if n.Kind == sewer.Chamber && n.Neighbours() == nil {
				p.flag(n.Element, false, "nothing is joined to the chamber")
			}
		}),
	},
	{
		Name: "disconnected-part", Severity: diag.Warning, check: checkParts, Help: "look for a missing pipe or link, or give the part a system of its own",
		Doc: "Two or more joined elements are cut off from the largest part of their system. Those in no system count as one system.",
	},
	{
		Name: "over-connected-port", Severity: diag.Error, Doc: "A port has more than one link.", Help: "give each branch a port of its own",
		check: eachNode(func(p *pass, n *sewer.Node) {
			for _, port := range n.Ports {
				if len(port.Joints) > 1 || port.Inferred.Get(inference.OfElement).Value == inference.Branch {
					p.flag(n.Element, false, "its port%s has more than one link", where(port))
				}
			}
		}),
	},
	{
		Name: "self-connection", Severity: diag.Error, Doc: "A port is joined to itself, or to another port of its own element.", Help: "remove the link",
		check: func(p *pass) {
			for _, j := range p.network().Joints {
				if n := j.Ends[0].Owner; n == j.Ends[1].Owner {
					p.flag(n.Element, false, "the %s is joined to itself", n.Kind)
				}
			}
			if p.IFC == nil {
				return
			}
			for link := range p.IFC.All("IfcRelConnectsPorts") { // the import leaves these out
				if port := link.Ref("RelatingPort"); port != nil && port.Index() == link.Ref("RelatedPort").Index() {
					p.report(port, "the port is joined to itself")
				}
			}
		},
	},
	{
		Name: "port-count", Severity: diag.Warning, Doc: "A pipe has one port, or more than two.", Help: "give it a port at each end, and split it at a branch",
		check: eachNode(func(p *pass, n *sewer.Node) {
			stated := slices.DeleteFunc(slices.Clone(n.Ports), func(port *sewer.Port) bool { return port.Inferred.Has(inference.OfElement) })
			if n.Kind == sewer.Pipe && len(stated) != 0 && len(stated) != 2 {
				p.flag(n.Element, false, "the pipe has %s", report.Plural(len(stated), "port"))
			}
		}),
	},
	{
		Name: "stray-port", Severity: diag.Warning, Doc: "A port is more than 2 m outside the box around its element.", Help: "check what the port's placement is relative to",
		check: eachNode(func(p *pass, n *sewer.Node) {
			box := n.Box()
			for _, port := range n.Ports {
				if !box.IsEmpty() && port.Placement != nil && !port.Inferred.Has(inference.OfElement, inference.OfPlacement) && !box.Grown(2).Holds(port.At()) {
					p.flag(n.Element, false, "its port%s is far from its body", where(port))
				}
			}
		}),
	},
	{
		Name: "gravity-loop", Severity: diag.Warning, check: checkLoops, Help: "check the links; a deliberate bypass can go into the baseline",
		Doc: "Gravity pipes form a ring, whichever way they flow.",
	},
	{
		Name: "duplicate-element", Severity: diag.Warning, check: checkDuplicates, Help: "delete one of them",
		Doc: "Two elements of one kind have the same extent and the same ports, to a millimetre.",
	},
}

func eachNode(check func(*pass, *sewer.Node)) func(*pass) {
	return func(p *pass) {
		for _, n := range p.network().Nodes {
			check(p, n)
		}
	}
}

func where(port *sewer.Port) string {
	if at := port.At(); at.IsFinite() {
		return fmt.Sprintf(" at (%.3f, %.3f, %.3f)", at.X, at.Y, at.Z)
	}
	return ""
}

func called(n *sewer.Node) string { return fmt.Sprintf("%s %q", n.Kind, sewer.Name(n.Element)) }

func hasInferredJoint(n *sewer.Node) bool {
	return slices.ContainsFunc(n.Ports, func(port *sewer.Port) bool {
		return slices.ContainsFunc(port.Joints, func(j *sewer.Joint) bool { return j.IsInferred })
	})
}

func checkParts(p *pass) {
	mainPart := map[*sewer.System]*sewer.Node{} // by one of its elements
	for _, part := range p.network().Parts() {
		var systems []*sewer.System
		for _, n := range part {
			systems = append(systems, n.Systems...)
		}
		if systems == nil {
			systems = append(systems, nil)
		}
		isMain := false
		for _, s := range systems {
			if mainPart[s] == nil {
				mainPart[s], isMain = part[0], true
			}
		}
		if !isMain && len(part) > 1 {
			p.flag(part[0].Element, slices.ContainsFunc(part, hasInferredJoint),
				"it is one of %d joined elements that are cut off from the part with %s", len(part), called(mainPart[systems[0]]))
		}
	}
}

func checkLoops(p *pass) {
	leaders := map[*sewer.Node]*sewer.Node{}
	top := func(n *sewer.Node) *sewer.Node {
		for leaders[n] != nil {
			if above := leaders[leaders[n]]; above != nil {
				leaders[n] = above
			}
			n = leaders[n]
		}
		return n
	}
	for _, j := range p.network().Joints {
		a, b := j.Ends[0].Owner, j.Ends[1].Owner
		switch {
		case !a.IsGravity || !b.IsGravity || a == b:
		case top(a) != top(b):
			leaders[top(a)] = top(b)
		default:
			if b.Kind == sewer.Pipe {
				a, b = b, a
			}
			p.flag(a.Element, j.IsInferred, "it closes a loop at %s", called(b))
		}
	}
}

func checkDuplicates(p *pass) {
	const slack = 0.001
	type placed struct {
		*sewer.Node
		box xyz.Box
	}
	cells := map[[3]float64][]placed{}
	for _, n := range p.network().Nodes {
		box := n.Box()
		if box.IsEmpty() || n.Kind == sewer.Equipment {
			continue
		}
		isSame := func(other placed) bool {
			return other.Kind == n.Kind && other.box.Low.Distance(box.Low) <= slack && other.box.High.Distance(box.High) <= slack &&
				(n.Kind == sewer.Chamber || !slices.ContainsFunc(n.Ports, func(port *sewer.Port) bool {
					return len(other.Ports) > 0 && !slices.ContainsFunc(other.Ports, func(q *sewer.Port) bool { return !(q.At().Distance(port.At()) > slack) })
				}))
		}
		// The odd offset keeps round coordinates away from the cells' borders.
		c := box.Centre().Scale(10)
		cell := [3]float64{math.Floor(c.X + 0.5137), math.Floor(c.Y + 0.5137), math.Floor(c.Z + 0.5137)}
		if at := slices.IndexFunc(cells[cell], isSame); at >= 0 {
			p.flag(n.Element, false, "it is in the same place as %s", called(cells[cell][at].Node))
		} else {
			cells[cell] = append(cells[cell], placed{n, box})
		}
	}
}
