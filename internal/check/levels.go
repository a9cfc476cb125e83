package check

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/sewer"
)

// An unknown level is NaN, for which every comparison here is false.
var levelRules = []*Rule{
	{
		Name: "adverse-slope", Severity: diag.Error, Help: "correct the levels, or the flow direction",
		Doc: "A gravity pipe rises in the direction of its flow, by more than `levelTolerance`.",
		check: eachRun(func(p *pass, r sewer.Run) string {
			return when(r.IsOneWay && -r.Fall > p.Config.LevelTolerance, "the pipe rises %.3f m over %.2f m in the direction of its flow", -r.Fall, r.Plan)
		}),
	},
	{
		Name: "too-flat", Severity: diag.Warning, Doc: "A gravity pipe of a metre or more falls less than `minSlope`.", Help: "increase the fall",
		check: eachRun(func(p *pass, r sewer.Run) string {
			return when(r.Plan >= 1 && -r.Fall <= p.Config.LevelTolerance && r.Slope() < p.Config.MinSlope-1e-9,
				"the pipe's slope is %.3f%%; the least is %g%%", 100*r.Slope()+0, 100*p.Config.MinSlope)
		}),
	},
	{
		Name: "too-steep", Severity: diag.Warning, Help: "reduce the fall, with a backdrop if need be",
		Doc: "A gravity pipe of a metre or more falls more than `maxSlope`. One of 45° or more counts as a stack or a backdrop.",
		check: eachRun(func(p *pass, r sewer.Run) string {
			return when(r.Plan >= 1 && !r.IsUpright && r.Slope() > p.Config.MaxSlope+1e-9, "the pipe's slope is %.1f%%; the most is %g%%", 100*r.Slope(), 100*p.Config.MaxSlope)
		}),
	},
	{
		Name: "narrowing", Severity: diag.Warning, check: eachNode(checkNarrowing), Help: "check the sizes; a deliberate throttle can go into the baseline",
		Doc: "A gravity pipe is narrower than one that flows into it, directly or through a chamber or a fitting. Several outlets count together.",
	},
	{
		Name: "outlet-above-inlet", Severity: diag.Error, Help: "lower the outlet, or raise the inlet",
		Doc: "A chamber's lowest outlet is above one of its inlets, by more than `levelTolerance`.",
		check: eachEntry(func(p *pass, c chamber, port *sewer.Port) string {
			return when(port.Outflow() > 0 && c.outlet-port.Invert > p.Config.LevelTolerance, "enters at %.3f m, %.3f m below the lowest outlet", port.Invert, c.outlet-port.Invert)
		}),
	},
	{
		Name: "pipe-below-floor", Severity: diag.Error, Help: "correct the level of the pipe or of the chamber",
		Doc: "A pipe's invert is below that of its chamber, by more than `levelTolerance`.",
		check: eachEntry(func(p *pass, c chamber, port *sewer.Port) string {
			return when(c.invert-port.Invert > p.Config.LevelTolerance, "has its invert at %.3f m, %.3f m below the chamber's", port.Invert, c.invert-port.Invert)
		}),
	},
	{
		Name: "pipe-above-cover", Severity: diag.Error, Help: "correct the level of the pipe or of the chamber",
		Doc: "A pipe's crown is above the top of its chamber. Downpipes and headwalls are exempt.",
		check: eachEntry(func(p *pass, c chamber, port *sewer.Port) string {
			return when(!c.isOpen && !isDownpipe(port) && port.Crown-c.cover > p.Config.LevelTolerance, "has its crown at %.3f m, %.3f m above the cover", port.Crown, port.Crown-c.cover)
		}),
	},
	{
		Name: "low-cover", Severity: diag.Warning, Help: "lower the pipe, or protect it",
		Doc: "At a chamber, less than `minCover` lies between the outside of a pipe's crown and the cover. Downpipes and headwalls are exempt.",
		check: eachEntry(func(p *pass, c chamber, port *sewer.Port) string {
			depth := c.cover - port.Crown
			if !math.IsNaN(port.Wall) {
				depth -= port.Wall
			}
			return when(!c.isOpen && !isDownpipe(port) && port.Crown-c.cover <= p.Config.LevelTolerance && depth < p.Config.MinCover-1e-9,
				"has %.3f m of cover; the least is %g m", depth, p.Config.MinCover)
		}),
	},
	{
		Name: "drop-without-backdrop", Severity: diag.Warning, Help: "add a backdrop, and set WithBackdrop",
		Doc: "An inlet is more than `maxDrop` above the chamber's lowest outlet, and WithBackdrop is not true. Downpipes are exempt.",
		check: eachEntry(func(p *pass, c chamber, port *sewer.Port) string {
			return when(!c.hasBackdrop && !isDownpipe(port) && port.Outflow() > 0 && port.Invert-c.outlet > p.Config.MaxDrop+1e-9,
				"drops %.3f m to the outlet, with no backdrop", port.Invert-c.outlet)
		}),
	},
}

func restsOnInference(ports ...*sewer.Port) bool {
	return slices.ContainsFunc(ports, func(port *sewer.Port) bool {
		return port.Inferred.Has(inference.OfElement, inference.OfDirection, inference.OfPlacement)
	})
}

func eachRun(fault func(*pass, sewer.Run) string) func(*pass) {
	return eachNode(func(p *pass, n *sewer.Node) {
		if r, ok := n.Run(); ok && n.IsGravity {
			if message := fault(p, r); message != "" {
				p.flag(n.Element, restsOnInference(r.Up, r.Down), "%s", message)
			}
		}
	})
}

func isDownpipe(port *sewer.Port) bool {
	return port.Placement != nil && math.Abs(port.Placement.Pitch) > 45
}

type chamber struct {
	invert, cover float64
	outlet        float64 // the invert of the lowest gravity one
	isOpen        bool    // a headwall or a channel, with no cover
	hasBackdrop   bool
}

// eachEntry visits the gravity pipes at each chamber, and reports on the chamber.
func eachEntry(fault func(*pass, chamber, *sewer.Port) string) func(*pass) {
	return eachNode(func(p *pass, n *sewer.Node) {
		if n.Kind != sewer.Chamber {
			return
		}
		ports := slices.DeleteFunc(n.Connected(), func(port *sewer.Port) bool { return !port.Owner.IsGravity })
		c := chamber{
			outlet: math.NaN(), hasBackdrop: n.Stated("Pset_DistributionChamberElementTypeManhole", "WithBackdrop") == true,
			isOpen: p.bis().Is(n.TypeElement(), "StormSewerPhysical:HeadwallType") || n.PredefinedType() == "TRENCH" || n.PredefinedType() == "FORMEDDUCT",
		}
		c.invert, c.cover = n.Levels()
		for _, port := range ports {
			if port.Outflow() < 0 && !(port.Invert >= c.outlet) && !math.IsNaN(port.Invert) {
				c.outlet = port.Invert
			}
		}
		for _, port := range ports {
			if message := fault(p, c, port); message != "" {
				isFloorGuessed := p.rule.Name == "pipe-below-floor" && n.Inferred.Has(inference.OfInvert) && !sewer.IsProperty(n.Inferred.Get(inference.OfInvert).From)
				p.flag(n.Element, isFloorGuessed || port.Joints[0].IsInferred || restsOnInference(port), "%s %s", called(port.Owner), message)
			}
		}
	})
}

// checkNarrowing compares a pipe's outlet with the pipes that its water reaches next.
func checkNarrowing(p *pass, n *sewer.Node) {
	r, ok := n.Run()
	if !ok || !n.IsGravity || !r.IsOneWay {
		return
	}
	area := func(port *sewer.Port) float64 {
		return port.Small * port.Large * pick.If[float64](port.IsRound, math.Pi/4, 1)
	}
	var next []*sewer.Port
	seen := map[*sewer.Node]bool{n: true}
	for exits := []*sewer.Port{r.Down}; len(exits) > 0; exits = exits[1:] {
		switch entry := exits[0].Peer(); {
		case entry == nil || seen[entry.Owner]:
		case !entry.Owner.IsGravity:
			return // it is pumped from here
		case entry.Owner.Kind == sewer.Pipe:
			seen[entry.Owner], next = true, append(next, entry)
		default:
			seen[entry.Owner] = true
			for _, port := range entry.Owner.Ports {
				if port != entry && port.Outflow() > 0 {
					exits = append(exits, port)
				}
			}
		}
	}
	total := 0.0
	for _, port := range next {
		total += area(port)
	}
	if next != nil && total < area(r.Down) && p.differs(math.Sqrt(total), math.Sqrt(area(r.Down))) {
		widest := slices.MaxFunc(next, func(a, b *sewer.Port) int { return cmp.Compare(area(a), area(b)) })
		p.flag(widest.Owner.Element, hasInferredJoint(n) || restsOnInference(r.Down, widest), "it is %s, but %s upstream is %s", bore(widest), called(n), bore(r.Down))
	}
}
