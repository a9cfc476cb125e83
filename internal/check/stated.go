package check

import (
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/geo"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/sewer"
	"github.com/ifcbis/ifcbis/internal/shape"
)

const pipeSet = "Pset_PipeSegmentTypeCommon"

var statedRules = []*Rule{
	{
		Name: "zero-length", Severity: diag.Error, Doc: "A pipe is shorter than a tenth of a millimetre.", Help: "delete it, or correct its ends",
		check: eachNode(func(p *pass, n *sewer.Node) {
			if r, ok := n.Run(); ok && r.Length < 1e-4 || n.Kind == sewer.Pipe && p.isDrawnWithZero(n, "Depth") {
				p.flag(n.Element, false, "the pipe has no length")
			}
		}),
	},
	{
		Name: "zero-bore", Severity: diag.Error, Doc: "A pipe's profile, or a stated bore, has no size.", Help: "give it its size",
		check: eachNode(func(p *pass, n *sewer.Node) {
			inner, isStated := n.Stated(pipeSet, "InnerDiameter").(float64)
			if isStated && inner <= 0 || n.Kind == sewer.Pipe && p.isDrawnWithZero(n, "Radius") || slices.ContainsFunc(n.Ports, func(port *sewer.Port) bool {
				return port.Small <= 0 || port.Aspect("IfcBis:Pset_DistributionPortTypePipe").Get("InnerDiameter") == 0.0
			}) {
				p.flag(n.Element, false, "the %s has a bore of zero", n.Kind)
			}
		}),
	},
	{
		Name: "stated-level", Severity: diag.Warning, check: checkStatedLevels, Help: "check the level, its unit and its datum",
		Doc: "A chamber's stated invert is outside its body, its body is far above or below its pipes, or a gravity pipe's stated InvertElevation is nowhere along it.",
	},
	{
		Name: "stated-length", Severity: diag.Warning, check: eachNode(checkStatedLength), Help: "check the length and its unit",
		Doc: "A pipe's stated length is a tenth more or less than its shape's. It may run on by 2 m to the middle of each chamber.",
	},
	{
		Name: "stated-size", Severity: diag.Warning, check: checkStatedSizes, Help: "find out which is right; a stated diameter is often the outer or nominal one",
		Doc: "A pipe's stated diameter is not that of its hollow profile, or is far from that of its solid one.",
	},
}

// isDrawnWithZero looks in the source, since a shape without size does not reach the iModel.
func (p *pass) isDrawnWithZero(n *sewer.Node, attribute string) bool {
	var isZero func(item *ifc.Entity, depth int) bool
	isZero = func(item *ifc.Entity, depth int) bool {
		inner := item.Ref("MappingSource").Ref("MappedRepresentation").Refs("Items")
		return item.Number(attribute, 1) <= 0 || item.Ref("SweptArea").Number(attribute, 1) <= 0 ||
			depth < 4 && slices.ContainsFunc(inner, func(e *ifc.Entity) bool { return isZero(e, depth+1) })
	}
	return len(n.Geometry) == 0 && slices.ContainsFunc(shape.BodyRepresentations(p.sourceOf(n.Element)), func(r *ifc.Entity) bool {
		return slices.ContainsFunc(r.Refs("Items"), func(e *ifc.Entity) bool { return isZero(e, 0) })
	})
}

var mistakes = []struct {
	factor float64
	words  string
}{
	{1000, "millimetres taken for metres"}, {0.001, "metres taken for millimetres"}, {100, "centimetres taken for metres"},
	{0.1, "centimetres taken for millimetres"}, {1 / 0.3048, "feet taken for metres"}, {0.3048, "metres taken for feet"},
	{1 / 0.0254, "inches taken for metres"}, {1 / 25.4, "inches taken for millimetres"}, {1 / 304.8, "feet taken for millimetres"},
}

// likelyMistake names the mix-up of units that would put a stated value between two true ones.
func likelyMistake(stated, low, high float64) string {
	for _, m := range mistakes {
		if x := stated / m.factor; x >= low && x <= high {
			return "; probably " + m.words
		}
	}
	return ""
}

// adopt makes findings of the import's warnings of a name, for the elements that have none yet.
func (p *pass) adopt(name string) {
	seen := map[uint64]bool{}
	for _, f := range p.found {
		seen[f.ID] = true
	}
	if p.imported != nil {
		for _, d := range p.imported.Diagnostics {
			if d.Name == name && !seen[d.ID] {
				seen[d.ID], d.Help = true, ""
				p.add(d)
			}
		}
	}
}

func checkStatedLevels(p *pass) {
	const slack = 0.02
	datum := geo.MapOf(p.bis(), geo.Override{}).Transform.Origin.Z
	for _, n := range p.network().Nodes {
		level, isStated := n.Stated("Pset_PipeSegmentOccurrence", "InvertElevation").(float64)
		what := "InvertElevation"
		if isStated = isStated && n.IsGravity; n.Kind == sewer.Chamber {
			level, isStated = n.Properties.Number("InvertElevation")
			if from := n.Inferred.Get(inference.OfInvert).From; from != "" && !sewer.IsProperty(from) {
				// The import could not use an InvertLevel that fits neither as an elevation nor as a depth.
				level, isStated = n.Stated("Pset_DistributionChamberElementTypeManhole", "InvertLevel").(float64)
				what = "InvertLevel"
			}
		}
		if !isStated {
			continue
		}
		box := n.Box()
		low, high := box.Low.Z-slack, box.High.Z+slack
		if box.IsEmpty() || level >= low && level <= high || level-datum >= low && level-datum <= high {
			continue
		}
		hint := likelyMistake(level, low, high)
		if hint == "" && what == "InvertLevel" {
			hint = likelyMistake(math.Abs(level), 0.7*(high-low), high-low)
		}
		p.flag(n.Element, false, "its %s is %.3f m, but its body runs from %.3f to %.3f m%s", what, level, box.Low.Z, box.High.Z, hint)
	}
	p.adopt("invert-mismatch")
	p.adopt("level-gap")
}

func checkStatedLength(p *pass, n *sewer.Node) {
	r, ok := n.Run()
	// A type's Length is that of its stock, not of any one pipe.
	stated, isStated := n.Aspect("IfcBis:Qto_PipeSegmentBaseQuantities").Number("Length")
	if !isStated {
		stated, isStated = n.Aspect("IfcBis:" + pipeSet).Number("Length")
	}
	if !ok || !isStated {
		return
	}
	low, high := 0.9*r.Length-0.01, 1.1*r.Length+0.01
	if r.Up.Placement == nil || r.Down.Placement == nil || r.Up.Placement.Transform().X.Dot(r.Down.Placement.Transform().X) > -0.999 || len(n.Geometry) > 2 {
		high = 2.5 * max(r.Length, n.Box().Size().Length()) // it bends
	}
	for _, port := range n.Ports {
		if peer := port.Peer(); peer != nil && peer.Owner.Kind == sewer.Chamber {
			high += 2
		}
	}
	if stated < low || stated > high {
		p.flag(n.Element, restsOnInference(r.Up, r.Down), "its stated length is %.6g m, but its ends are %.3f m apart%s", stated, r.Length, likelyMistake(stated, low, high))
	}
}

func checkStatedSizes(p *pass) {
	for _, n := range p.network().Nodes {
		for _, name := range [...]string{"InnerDiameter", "OuterDiameter", "NominalDiameter"} {
			stated, _ := n.Stated(pipeSet, name).(float64)
			if stated <= 0 {
				continue
			}
			ends := shape.Ends(n.Geometry.Flat())
			if len(ends) == 0 || !ends[0].Outer.Round {
				continue
			}
			drawn, isExact := ends[0].Outer.Small, ends[0].Inner.Round && name != "NominalDiameter"
			if ends[0].Inner.Round && name != "OuterDiameter" {
				drawn = ends[0].Inner.Small
			}
			if isExact && p.differs(stated, drawn) || stated > 1.9*drawn || stated < drawn/1.9 {
				hint := likelyMistake(stated, drawn/1.3, drawn*1.3)
				if hint == "" && !p.differs(stated, ends[0].Outer.Small) {
					hint = "; probably the outer diameter taken for the inner"
				} else if hint == "" && (!p.differs(2*stated, drawn) || !p.differs(stated, 2*drawn)) {
					hint = "; probably a radius and a diameter mixed up"
				}
				p.flag(n.Element, false, "its %s is %s, but its shape gives %s%s", name, millimetres(stated), millimetres(drawn), hint)
				break
			}
		}
	}
	p.adopt("bore-mismatch")
}
