// Package findings writes the results of validation, in each format.
package findings

import (
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/check"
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

// Summary gives a file's verdict and counts, and the rules that were not run.
func Summary(r *check.Result) string {
	var reasons []string
	notRun, ran := map[string][]string{}, 0
	for _, o := range r.Rules {
		if o.Status != check.NotRun {
			ran++
		} else if notRun[o.Reason] = append(notRun[o.Reason], o.Name); !slices.Contains(reasons, o.Reason) {
			reasons = append(reasons, o.Reason)
		}
	}
	verdict := map[bool]string{true: "passed", false: "failed"}[r.Passed]
	if ran == 0 && r.Passed {
		verdict = "not checked"
	}
	text := fmt.Sprintf("%s: %s: %s, %s", report.Safe(r.File), verdict, report.Plural(r.Errors, "error"), report.Plural(r.Warnings, "warning"))
	if r.Known > 0 {
		text += fmt.Sprintf(", and %d in the baseline", r.Known)
	}
	text += fmt.Sprintf("; %s ran\n", report.Plural(ran, "rule"))
	for _, reason := range reasons {
		names := strings.Join(notRun[reason], ", ")
		if len(notRun[reason]) > 4 {
			names = report.Plural(len(notRun[reason]), "rule")
		}
		text += fmt.Sprintf("  not run: %s (%s)\n", names, report.Safe(reason))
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
	_, err := io.WriteString(w, out.String()+Summary(r))
	return err
}

// sentence is a diagnostic without its place, severity and name.
func sentence(d diag.Diagnostic) string {
	if d.Subject() == "" {
		return d.Message
	}
	return d.Subject() + ": " + d.Message
}
