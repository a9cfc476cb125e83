package check

import (
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/advice"
	"github.com/ifcbis/ifcbis/step"
)

// forgiven reads every record, and so finds all that the reader lets pass.
var forgiven = survey{"forgiven", func(p *pass) []diag.Diagnostic {
	file := p.IFC.File()
	var found []diag.Diagnostic
	for i := range file.Len() {
		e := p.IFC.At(i)
		head, _, _ := strings.Cut(file.Source(i), "(")
		if e != nil && !strings.Contains(head, "/*") && strings.ContainsFunc(head, func(c rune) bool { return c >= 'a' && c <= 'z' }) {
			found = append(found, about(e, "keyword-case", "the keyword is not in capitals"))
		}
		var missing step.ID
		file.References(i, func(id step.ID) {
			if _, ok := file.Index(id); !ok && e != nil && id != missing {
				missing, found = id, append(found, about(e, "missing-ref", "%s refers to missing #%d", e.Class(), id))
			}
		})
	}
	for _, problem := range file.Problems() {
		found = append(found, diag.Diagnostic{Name: problem.Name, Line: problem.Line, Column: problem.Column, ID: uint64(problem.ID), Message: problem.Message})
	}
	return found
}}

// fromAdvice makes a rule of a diagnostic that reading or converting raises.
func fromAdvice(name string, severity diag.Severity, check func(*pass)) *Rule {
	return &Rule{Name: name, Severity: severity, Doc: advice.Meaning(name), Help: advice.For(name), check: check}
}

var syntaxRules = []*Rule{
	fromAdvice("file-encoding", diag.Warning, forgiven.check),
	fromAdvice("bad-header", diag.Error, forgiven.check),
	fromAdvice("bad-record", diag.Error, forgiven.check),
	fromAdvice("duplicate-id", diag.Error, forgiven.check),
	fromAdvice("missing-ref", diag.Error, forgiven.check),
	fromAdvice("empty-value", diag.Error, forgiven.check),
	fromAdvice("malformed-real", diag.Error, forgiven.check),
	fromAdvice("bad-escape", diag.Error, forgiven.check),
	fromAdvice("raw-text", diag.Warning, forgiven.check),
	{Name: "keyword-case", Severity: diag.Error, Doc: "A record's keyword has small letters.", Help: "write keywords in capitals", check: forgiven.check},
	fromAdvice("unread-section", diag.Warning, forgiven.check),
	fromAdvice("trailing-text", diag.Warning, forgiven.check),
}
