package check

import (
	"io"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/sewer"
	"github.com/ifcbis/ifcbis/mapping"
)

// converted converts the file, and keeps the warnings.
var converted = survey{"converted", func(p *pass) []diag.Diagnostic {
	if p.bis(); p.IFC != nil {
		return p.imported.Diagnostics
	}
	report, err := mapping.ToIFC(io.Discard, p.BIS, p.Import)
	if err != nil {
		return []diag.Diagnostic{{Name: "lost", Message: err.Error()}}
	}
	return report.Diagnostics
}}

func onImport(name string, severity diag.Severity) *Rule {
	r := fromAdvice(name, severity, converted.check)
	r.obstacle = needsIFC
	return r
}

func onExport(name string) *Rule {
	r := fromAdvice(name, diag.Warning, converted.check)
	r.obstacle = func(p *pass) string { return pick.If(p.IFC != nil, "it is for iModels", "") }
	return r
}

var conversionRules = []*Rule{
	onImport("no-elements", diag.Warning),
	onImport("missing-unit", diag.Warning),
	onImport("bad-unit", diag.Error),
	onImport("double-georeference", diag.Warning),
	onImport("north-conflict", diag.Warning),
	onImport("conflicting-property", diag.Warning),
	onImport("placement-cycle", diag.Error),
	onImport("aggregation-cycle", diag.Error),
	onImport("zero-direction", diag.Warning),
	onImport("unsupported-placement", diag.Warning),
	onImport("unsupported-shape", diag.Warning),
	onImport("bad-shape", diag.Warning),
	onImport("bad-property", diag.Warning),
	onImport("ambiguous-class", diag.Warning),
	onImport("port-owner", diag.Warning),
	onImport("unplaced-port", diag.Warning),
	onImport("ambiguous-joint", diag.Warning),
	{
		Name: "unknown-bore", Severity: diag.Warning, Help: "export the pipe with a profile or an InnerDiameter, or read its size with --mapping",
		Doc: "Nothing gives a pipe's ends or its bore, so it has no inverts.",
		check: func(p *pass) {
			for _, n := range p.network().Nodes {
				if n.Kind == sewer.Pipe && (len(n.Ports) == 0 || slices.ContainsFunc(n.Ports, func(port *sewer.Port) bool { return math.IsNaN(port.Small) })) {
					p.flag(n.Element, false, "the pipe has %s", pick.If(len(n.Ports) == 0, "no ports", "no known bore"))
				}
			}
		},
	},
	{
		Name: "unmapped-proxy", Severity: diag.Warning, obstacle: needsIFC, Help: "export it with its own class, or say what it is with --mapping",
		Doc: "A proxy becomes no pipe, fitting or chamber, although it has ports or its name speaks of a pipe or a manhole.",
		check: func(p *pass) {
			for _, e := range p.bis().Elements {
				if e.Class != "Generic:PhysicalObject" && e.Class != "IfcBis:PipingElement" {
					continue
				}
				if source := p.sourceOf(e); source.Is("IfcBuildingElementProxy") && (source.Ports() != nil || sewer.SoundsLikePiping(source.Name()+" "+source.ObjectType())) {
					p.flag(e, false, "the proxy looks like a part of a network, but becomes only a %s", e.Class)
				}
			}
		},
	},
	fromAdvice("bis-conformance", diag.Error, func(p *pass) {
		if p.bis(); p.IFC != nil && !slices.ContainsFunc(p.imported.Diagnostics, func(d diag.Diagnostic) bool { return d.Name == p.rule.Name }) {
			return // the import has made the same check
		}
		for _, v := range p.bis().Check() {
			if e := p.bis().Element(v.Element); e != nil {
				p.flag(e, false, "%s", v.Message)
			} else {
				p.report(nil, "%s", v.Message)
			}
		}
	}),
	onExport("class-fallback"),
	onExport("unread-geometry"),
	onExport("lost"),
}
