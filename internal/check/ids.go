package check

import (
	"github.com/ifcbis/ifcbis/diag"
)

func needsSpecifications(p *pass) string {
	if len(p.Specifications) == 0 {
		return "no --ids file was given"
	}
	return ""
}

var idsRules = []*Rule{{
	Name: "ids", Severity: diag.Error, Help: "add the information in the source, and export again",
	Doc: "A specification of an IDS 1.0 file is not met. An iModel is judged by its export.",
	check: func(p *pass) {
		m, err := p.AsIFC(p.Import)
		if err != nil {
			p.report(nil, "the iModel cannot be exported to be checked: %v", err)
			return
		}
		for _, document := range p.Specifications {
			for _, failure := range document.Check(m) {
				d := about(failure.Entity, "", "%s", failure.Message)
				if d.Help = failure.Instructions; p.IFC == nil {
					d.Line, d.Column, d.ID = 0, 0, 0
				}
				p.add(d)
			}
		}
	},
}}
