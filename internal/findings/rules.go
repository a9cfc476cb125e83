package findings

import (
	"fmt"
	"strings"

	"github.com/ifcbis/ifcbis/internal/check"
	"github.com/ifcbis/ifcbis/internal/report"
)

func eachGroup(rules []*check.Rule, visit func(name, doc string, members []*check.Rule)) {
	for _, group := range check.Groups {
		var members []*check.Rule
		for _, r := range rules {
			if r.Groups[0] == group.Name {
				members = append(members, r)
			}
		}
		if members != nil {
			visit(group.Name, group.Doc, members)
		}
	}
}

// RulesText lists rules for a terminal.
func RulesText(rules []*check.Rule) string {
	var sections []string
	eachGroup(rules, func(name, doc string, members []*check.Rule) {
		var rows [][]string
		for _, r := range members {
			rows = append(rows, []string{strings.TrimSpace(r.Code + " " + r.Name), string(r.Severity), r.Doc})
		}
		sections = append(sections, name+": "+doc+"\n"+report.Columns(rows))
	})
	return strings.Join(sections, "\n")
}

// RulesMarkdown lists every rule as sections of a page.
func RulesMarkdown() string {
	var out strings.Builder
	eachGroup(check.Rules, func(name, doc string, members []*check.Rule) {
		fmt.Fprintf(&out, "\n## %s\n\n%s\n\n| Rule | Severity | Finds | What to do |\n|---|---|---|---|\n", name, doc)
		for _, r := range members {
			fmt.Fprintf(&out, "| %s | %s | %s | %s |\n", strings.TrimSpace("`"+r.Name+"` "+r.Code), r.Severity, r.Doc, r.Help)
		}
	})
	return out.String()
}
