package check

import (
	"slices"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/ids"
	"github.com/ifcbis/ifcbis/internal/sewer"
	"github.com/ifcbis/ifcbis/mapping"
)

// Options says what to check.
type Options struct {
	Rules          []*Rule
	Config         Config
	Specifications []*ids.Document
	Import         mapping.Options
	FailOn         diag.Severity
	Baseline       *Baseline
	// KeepsNetwork has a result hold the model, to be drawn.
	KeepsNetwork bool
}

// Finding is a place where a rule is broken. The JSON field names of these types are promised to users.
type Finding struct {
	diag.Diagnostic
	Code string `json:"code,omitempty"`
	// Inferred is set when it rests on a port, a link or a level that the file does not state.
	Inferred bool `json:"inferred,omitempty"`
	// Known is set when the baseline has it.
	Known bool `json:"known,omitempty"`
	// Source is the start of the offending record.
	Source string `json:"source,omitempty"`
}

// The statuses of a rule.
const (
	Passed = "passed"
	Failed = "failed" // it has findings, of whatever severity
	NotRun = "not-run"
)

// Outcome is how one rule fared.
type Outcome struct {
	Name     string `json:"name"`
	Status   string `json:"status"`
	Reason   string `json:"reason,omitempty"` // why it was not run
	Findings int    `json:"findings"`
}

// Result is the outcome for one file. Errors and Warnings leave out what the baseline knows.
type Result struct {
	File     string    `json:"file"`
	Passed   bool      `json:"passed"`
	Errors   int       `json:"errors"`
	Warnings int       `json:"warnings"`
	Known    int       `json:"known"`
	Rules    []Outcome `json:"rules"`
	Findings []Finding `json:"findings"`

	Network *sewer.Network `json:"-"`
}

// Fails reports whether a finding fails a run with these options.
func (o *Options) Fails(f Finding) bool {
	return !f.Known && (f.Severity == diag.Error || o.FailOn == diag.Warning)
}

// Run opens a file and checks it.
func Run(path string, o *Options) (*Result, error) {
	in, err := files.Open(path)
	if err != nil {
		return nil, err
	}
	return Check(in, o), nil
}

// Unreadable returns the result for a file on which no rule could run. No baseline excuses that.
func Unreadable(fault *diag.Diagnostic, o *Options) *Result {
	r := &Result{File: fault.File, Errors: 1, Findings: []Finding{{Diagnostic: *fault}}}
	for _, rule := range o.Rules {
		r.Rules = append(r.Rules, Outcome{Name: rule.Name, Status: NotRun, Reason: "the file cannot be read"})
	}
	return r
}

// Check checks an open file.
func Check(in *files.Input, o *Options) *Result {
	r := &Result{File: in.Path, Passed: true, Rules: []Outcome{}, Findings: []Finding{}}
	rules := slices.DeleteFunc(slices.Clone(o.Rules), func(rule *Rule) bool { return o.Config.severities[rule] == off })
	verdicts := make([]verdict, len(rules))
	var ofConversion, ofFile []*verdict
	for i, rule := range rules {
		if verdicts[i].rule = rule; rule.converts() {
			ofConversion = append(ofConversion, &verdicts[i])
		} else {
			ofFile = append(ofFile, &verdicts[i])
		}
	}
	convert := func(view *ifc.Model) {
		p := newPass(in, view, o)
		if p.judgeAll(ofConversion); o.KeepsNetwork {
			r.Network = p.network()
		}
	}
	inspect := func(view *ifc.Model) { newPass(in, view, o).judgeAll(ofFile) }
	if in.IFC != nil {
		in.IFC.Concurrently(convert, inspect)
	} else {
		convert(nil)
		inspect(nil)
	}
	for _, v := range verdicts {
		r.Rules, r.Findings = append(r.Rules, v.outcome), append(r.Findings, v.found...)
	}
	o.Baseline.mark(r)
	for _, f := range r.Findings {
		switch r.Passed = r.Passed && !o.Fails(f); {
		case f.Known:
			r.Known++
		case f.Severity == diag.Error:
			r.Errors++
		default:
			r.Warnings++
		}
	}
	return r
}
