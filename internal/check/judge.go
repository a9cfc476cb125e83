package check

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/internal/pick"
)

// verdict is what one rule makes of a file.
type verdict struct {
	rule    *Rule
	outcome Outcome
	found   []Finding
}

// judgeAll runs rules in turn. Once one has built the network, the other rules about it only read,
// and run side by side.
func (p *pass) judgeAll(all []*verdict) {
	var deferred []*verdict
	for _, v := range all {
		if p.piping != nil && v.rule.Groups[0] == "network" {
			deferred = append(deferred, v)
		} else {
			p.judge(v)
		}
	}
	parallel.Spans(len(deferred), 1, func(i, _ int) {
		own := *p
		own.judge(deferred[i])
	})
}

func (p *pass) judge(v *verdict) {
	p.rule, p.found = v.rule, nil
	v.outcome = Outcome{Name: v.rule.Name, Status: NotRun}
	if v.outcome.Reason = p.run(); v.outcome.Reason == "" {
		v.outcome.Status, v.outcome.Findings = pick.If(p.found == nil, Passed, Failed), len(p.found)
	}
	slices.SortStableFunc(p.found, func(a, b Finding) int { return cmp.Compare(a.Line, b.Line) })
	v.found = p.found
}

// run returns why the present rule could not run, if it could not. A fault of ours fails the file.
func (p *pass) run() (reason string) {
	defer func() {
		if fault := recover(); fault != nil {
			reason = fmt.Sprint("internal error: ", fault)
			p.found = []Finding{{Diagnostic: *files.Fault(p.Path, "internal-error", fmt.Sprintf("the rule %s stopped: %v", p.rule.Name, fault))}}
		}
	}()
	if p.rule.obstacle != nil {
		reason = p.rule.obstacle(p)
	}
	if reason == "" {
		p.rule.check(p)
	}
	return reason
}
