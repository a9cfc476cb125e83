package findings

import (
	"io"
	"slices"

	"github.com/ifcbis/ifcbis/internal/check"
	"github.com/ifcbis/ifcbis/internal/report"
)

// JUnit writes a suite for each file, and a case for each rule. Findings that do not fail the run are a case's output.
func JUnit(w io.Writer, results []*check.Result, o *check.Options) error {
	var suites []report.Suite
	for _, r := range results {
		suite := report.Suite{Name: r.File}
		for _, outcome := range r.Rules {
			c := report.Case{Class: r.File, Name: outcome.Name}
			if outcome.Status == check.NotRun {
				c.Skipped = &report.Problem{Message: outcome.Reason}
			}
			suite.Cases = append(suite.Cases, c)
		}
		for _, group := range byRule(r) {
			var text []byte
			for _, f := range group {
				text = append(append(text, line(f)...), '\n')
			}
			switch at := slices.IndexFunc(suite.Cases, func(c report.Case) bool { return c.Name == group[0].Name }); {
			case at < 0:
				suite.Cases = append(suite.Cases, report.Case{Class: r.File, Name: group[0].Name, Error: &report.Problem{Message: group[0].Message, Text: string(text)}})
			case o.Fails(group[0]):
				suite.Cases[at].Failure = &report.Problem{Message: report.Plural(len(group), string(group[0].Severity)), Text: string(text)}
			default:
				suite.Cases[at].Output = string(text)
			}
		}
		suites = append(suites, suite)
	}
	return report.WriteJUnit(w, suites...)
}
