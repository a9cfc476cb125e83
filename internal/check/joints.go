package check

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/sewer"
)

var jointRules = []*Rule{
	{
		Name: "flow-conflict", Severity: diag.Error, Help: "correct the flow direction of one port, or the fall of one pipe",
		Doc: "A source is joined to a source or a sink to a sink, or both ports of a pipe are one of those.",
		check: func(p *pass) {
			words := map[int]string{1: "sinks", -1: "sources"}
			eachJoint(inference.OfDirection, func(_ *pass, a, b *sewer.Port) string {
				return when(a.Flow != 0 && a.Flow == b.Flow, "both ports are %s", words[a.Flow])
			})(p)
			for _, n := range p.network().Nodes {
				if r, ok := n.Run(); ok && r.Up.Flow != 0 && r.Up.Flow == r.Down.Flow {
					p.flag(n.Element, r.Up.Inferred.Has(inference.OfDirection) || r.Down.Inferred.Has(inference.OfDirection), "both ports of the pipe are %s", words[r.Up.Flow])
				}
			}
		},
	},
	{
		Name: "port-gap", Severity: diag.Error, Doc: "Two ports with a stated link are further apart than `maxGap`.", Help: "move the ends together, or remove the link",
		check: eachJoint(inference.OfPlacement, func(p *pass, a, b *sewer.Port) string {
			gap := a.At().Distance(b.At())
			return when(gap > p.Config.MaxGap && !a.Inferred.Has(inference.OfLink) && !b.Inferred.Has(inference.OfLink), "the ports are %.3f m apart", gap)
		}),
	},
	{
		Name: "size-mismatch", Severity: diag.Warning, Help: "add a reducer, or correct one size",
		Doc: "The bores of two joined ports differ by more than `sizeTolerance`. A bore that is only read off the shape of a fitting or of equipment is not compared, as it may be a socket's.",
		check: eachJoint(inference.OfBore, func(p *pass, a, b *sewer.Port) string {
			isSure := func(port *sewer.Port) bool {
				return port.Owner.Kind == sewer.Pipe || !strings.Contains(port.Inferred.Get(inference.OfBore).From, "owner's")
			}
			return when(a.IsRound == b.IsRound && isSure(a) && isSure(b) && (p.differs(a.Small, b.Small) || p.differs(a.Large, b.Large)), "%s meets %s", bore(a), bore(b))
		}),
	},
	{
		Name: "shape-mismatch", Severity: diag.Warning, Doc: "A round port is joined to a rectangular one.", Help: "add a transition, or correct one section",
		check: eachJoint(inference.OfBore, func(_ *pass, a, b *sewer.Port) string {
			return when(a.IsRound != b.IsRound && a.Small > 0 && b.Small > 0, "%s meets %s", bore(a), bore(b))
		}),
	},
	{
		Name: "end-style-mismatch", Severity: diag.Warning, Doc: "Two joined ports have different connection types.", Help: "correct the ConnectionType of one port",
		check: eachJoint("", func(_ *pass, a, b *sewer.Port) string {
			style := func(port *sewer.Port) string {
				return strings.ToLower(strings.TrimSuffix(sewer.ShortClass(port.EndStyle), "PortEndStyle"))
			}
			return when(a.EndStyle != "" && b.EndStyle != "" && a.EndStyle != b.EndStyle, "a %s end meets a %s one", style(a), style(b))
		}),
	},
	{
		Name: "system-mismatch", Severity: diag.Warning, Help: "check for a cross-connection",
		Doc: "Two joined elements are in systems of different kinds, such as foul and storm water. Equipment may join any.",
		check: eachJoint("", func(_ *pass, a, b *sewer.Port) string {
			ours, theirs := systemKinds(a.Owner), systemKinds(b.Owner)
			isShared := slices.ContainsFunc(ours, func(kind string) bool { return slices.Contains(theirs, kind) })
			return when(ours != nil && theirs != nil && !isShared, "%s meets %s", strings.Join(ours, " and "), strings.Join(theirs, " and "))
		}),
	},
}

// when returns a message, or nothing unless the condition holds.
func when(condition bool, format string, args ...any) string {
	if !condition {
		return ""
	}
	return fmt.Sprintf(format, args...)
}

// eachJoint reports a fault on the joint's pipe, if it has one. Basis is the inference that the rule would rest on.
func eachJoint(basis string, fault func(p *pass, a, b *sewer.Port) string) func(*pass) {
	return func(p *pass) {
		for _, j := range p.network().Joints {
			a, b := j.Ends[0], j.Ends[1]
			if a.Owner.Kind != sewer.Pipe && b.Owner.Kind == sewer.Pipe {
				a, b = b, a
			}
			if message := fault(p, a, b); message != "" {
				p.flag(a.Owner.Element, j.IsInferred || a.Inferred.Has(basis) || b.Inferred.Has(basis), "at its joint with %s, %s", called(b.Owner), message)
			}
		}
	}
}

// differs is false if either size is unknown.
func (p *pass) differs(a, b float64) bool {
	return math.Abs(a-b) > max(0.001, p.Config.SizeTolerance*max(a, b))
}

func millimetres(metres float64) string { return fmt.Sprintf("%.6g mm", math.Round(metres*1e4)/10) }

func bore(port *sewer.Port) string {
	return pick.If(port.IsRound, "Ø ", "") + port.Size() + " mm"
}

// systemKinds leaves out DRAINAGE and VENT, which go with any sewer.
func systemKinds(n *sewer.Node) (kinds []string) {
	for _, s := range n.Systems {
		if s.Kind != "" && s.Kind != "DRAINAGE" && s.Kind != "VENT" && n.Kind != sewer.Equipment {
			kinds = append(kinds, cmp.Or(map[string]string{"DOMESTICCOLDWATER": "WATERSUPPLY"}[s.Kind], s.Kind))
		}
	}
	return kinds
}
