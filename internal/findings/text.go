// Package findings writes the results of validation, in each format.
package findings

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/check"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/report"
)

// byRule yields the runs of findings that are of one rule and not in the baseline.
func byRule(r *check.Result) (groups [][]check.Finding) {
	for _, f := range r.Findings {
		switch n := len(groups); {
		case f.Known:
		case n > 0 && groups[n-1][0].Name == f.Name:
			groups[n-1] = append(groups[n-1], f)
		default:
			groups = append(groups, []check.Finding{f})
		}
	}
	return groups
}

func line(f check.Finding) string {
	d := f.Diagnostic
	if f.Code != "" {
		d.Name += ", " + f.Code
	}
	return report.Safe(d.Error())
}

// Text writes a file's findings for a terminal. Unless all is set, each rule's are cut short.
func Text(w io.Writer, r *check.Result, all bool) error {
	const shown = 5
	var out strings.Builder
	for _, group := range byRule(r) {
		listed := group
		if !all && len(group) > shown+1 {
			listed = group[:shown]
		}
		for i, f := range listed {
			if fmt.Fprintln(&out, line(f)); f.Source != "" {
				fmt.Fprintf(&out, "  %d | %s\n", f.Line, report.Safe(f.Source))
			}
			if i == len(listed)-1 && len(group) > len(listed) {
				fmt.Fprintf(&out, "  ... and %d more of this rule (--verbose lists them)\n", len(group)-len(listed))
			}
			if f.Help != "" && (i == len(listed)-1 || listed[i+1].Help != f.Help) {
				fmt.Fprintln(&out, "  help:", report.Safe(f.Help))
			}
		}
		out.WriteByte('\n')
	}
	_, err := io.WriteString(w, out.String()+Summary(r))
	return err
}

func countRun(r *check.Result) int {
	return len(slices.DeleteFunc(slices.Clone(r.Rules), func(o check.Outcome) bool { return o.Status == check.NotRun }))
}

// Verdict is "passed", "failed", or "not checked" if no rule could run.
func Verdict(r *check.Result) string {
	if countRun(r) == 0 && r.Passed {
		return "not checked"
	}
	return pick.If(r.Passed, "passed", "failed")
}

// NotRun names the rules that were not run, a line for each reason.
func NotRun(r *check.Result) (lines []string) {
	var reasons []string
	byReason := map[string][]string{}
	for _, o := range r.Rules {
		if byReason[o.Reason] = append(byReason[o.Reason], o.Name); o.Status == check.NotRun && !slices.Contains(reasons, o.Reason) {
			reasons = append(reasons, o.Reason)
		}
	}
	for _, reason := range reasons {
		names := strings.Join(byReason[reason], ", ")
		if len(byReason[reason]) > 4 {
			names = report.Plural(len(byReason[reason]), "rule")
		}
		lines = append(lines, fmt.Sprintf("%s (%s)", names, report.Safe(reason)))
	}
	return lines
}

// Summary gives a file's verdict and counts, and the rules that were not run.
func Summary(r *check.Result) string {
	text := fmt.Sprintf("%s: %s: %s, %s", report.Safe(r.File), Verdict(r), report.Plural(r.Errors, "error"), report.Plural(r.Warnings, "warning"))
	if r.Known > 0 {
		text += fmt.Sprintf(", and %d in the baseline", r.Known)
	}
	text += fmt.Sprintf("; %s ran\n", report.Plural(countRun(r), "rule"))
	for _, line := range NotRun(r) {
		text += "  not run: " + line + "\n"
	}
	return text
}

// GitHub writes workflow commands, which GitHub Actions shows as annotations.
func GitHub(w io.Writer, r *check.Result) error {
	data := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A")
	property := strings.NewReplacer("%", "%25", "\r", "%0D", "\n", "%0A", ":", "%3A", ",", "%2C")
	var out strings.Builder
	for _, f := range slices.Concat(byRule(r)...) {
		place := "file=" + property.Replace(f.File)
		if f.Line > 0 {
			place += fmt.Sprint(",line=", f.Line)
		}
		fmt.Fprintf(&out, "::%s %s,title=%s::%s\n", f.Severity, place, property.Replace(f.Name), data.Replace(report.Safe(sentence(f.Diagnostic))))
	}
	_, err := io.WriteString(w, out.String()+"ifcbis: "+Summary(r))
	return err
}

// sentence is a diagnostic without its place, severity and name.
func sentence(d diag.Diagnostic) string {
	if d.Subject() == "" {
		return d.Message
	}
	return d.Subject() + ": " + d.Message
}
