package roundtrip

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/internal/diff"
	"github.com/ifcbis/ifcbis/internal/report"
)

// Verdict says in a few words how the trip went.
func (r *Result) Verdict() string {
	if r.Error != "" {
		return "could not be converted"
	}
	verdict := "nothing changed"
	if changes := len(diff.Changes(r.Differences)); changes > 0 {
		verdict = report.Plural(changes, "change")
	}
	if lost := max(r.Total().Lost, len(r.Losses)); lost > 0 {
		verdict += fmt.Sprintf(", %d lost", lost)
	} else {
		verdict += ", nothing lost"
	}
	if len(r.Repairs) > 0 {
		verdict += ", " + report.Plural(len(r.Repairs), "repair")
	}
	return verdict
}

// Text lays the result out for a terminal. Unless all is set, long lists are cut short.
func (r *Result) Text(all bool) string {
	if r.Error != "" {
		return fmt.Sprintf("%s: %s\n", report.Safe(r.File), r.Verdict())
	}
	var out strings.Builder
	fmt.Fprintf(&out, "%s: %s: %s\n", report.Safe(r.File), r.Route, r.Verdict())
	total := r.Total()
	cell := func(n int) string { return report.Number(n, max(1000000, total.Mapped)) }
	rows := [][]string{{" mapped", "carried", "   lost", "class"}}
	for _, class := range slices.Sorted(maps.Keys(r.Classes)) {
		fate := r.Classes[class]
		rows = append(rows, []string{cell(fate.Mapped), cell(fate.Carried), cell(fate.Lost), class})
	}
	out.WriteString(report.Columns(append(rows, []string{cell(total.Mapped), cell(total.Carried), cell(total.Lost), "in all"})))
	section := func(title, body string) {
		if body != "" {
			out.WriteString(title + "\n" + body)
		}
	}
	section("Repairs of invalid input:", report.Diagnostics(r.Repairs, all))
	section("Losses:", report.Diagnostics(r.Losses, all))
	section("Changes:", report.Differences(diff.Changes(r.Differences), all))
	return out.String()
}

// JUnit returns results as one suite, with a case for each file.
func JUnit(results []*Result) report.Suite {
	suite := report.Suite{Name: "ifcbis roundtrip"}
	for _, r := range results {
		c := report.Case{Class: "roundtrip", Name: r.File}
		switch {
		case r.Error != "":
			c.Error = &report.Problem{Message: r.Verdict(), Text: r.Error}
		case !r.Passed:
			c.Failure = &report.Problem{Message: r.Verdict(), Text: r.Text(true)}
		}
		suite.Cases = append(suite.Cases, c)
	}
	return suite
}
