package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/batch"
	"github.com/ifcbis/ifcbis/internal/check"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/findings"
	"github.com/ifcbis/ifcbis/internal/ids"
	"github.com/ifcbis/ifcbis/internal/page"
	"github.com/ifcbis/ifcbis/internal/report"
)

type validator struct {
	*batcher
	rules, skip, ids         []string
	config, baseline, output string
	format, failOn           *choice
	verbose                  *bool
	options                  check.Options
}

func newValidateCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "validate IN...",
		Short: "Check deliveries: syntax, schema, IDS and drainage engineering",
		Long: `Check IFC files and iModels. 'ifcbis rules' lists the rules.

--rule and --skip take a rule's name, a buildingSMART code such as PJS003, or a group:
syntax, schema, buildingsmart, psets, ids, network or bis.
The exit code is 1 if a file cannot be read, or has a finding as bad as --fail-on.`,
		Example: `  ifcbis validate site.ifc
  ifcbis validate site.ifc --rule network --fail-on warning
  ifcbis validate site.ifc --format html -o report.html
  ifcbis validate *.ifc --ids handover.ids --format junit -o results.xml
  ifcbis validate site.ifc --format json -o known.json    then later: --baseline known.json`,
		Args: needArgs(1, -1),
	}
	v := &validator{
		batcher: newBatcher(cmd, skipReported), verbose: addVerbose(cmd),
		format: addChoice(cmd, "format", "text", "how to print", "text", "json", "junit", "sarif", "github", "html", "bcf"),
		failOn: addChoice(cmd, "fail-on", "error", "the least severity that fails", "error", "warning"),
	}
	flags := cmd.Flags()
	flags.StringSliceVar(&v.rules, "rule", nil, "run only the rules of this `name`; may be repeated")
	flags.StringSliceVar(&v.skip, "skip", nil, "leave out the rules of this `name`; may be repeated")
	flags.StringArrayVar(&v.ids, "ids", nil, "an IDS 1.0 `file` to check against; may be repeated")
	flags.StringVar(&v.config, "config", "", "a YAML `file` of thresholds and severities")
	flags.StringVar(&v.baseline, "baseline", "", "the JSON `file` of an earlier run, whose findings do not fail this one")
	flags.StringVarP(&v.output, "output", "o", "", "the `file` to write the results to")
	readOptions := addImportFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		if v.options.Import, err = readOptions(); err != nil {
			return err
		}
		sources, err := v.find(args)
		if err = errors.Join(err, v.prepare()); err != nil {
			return err
		}
		return v.validateAll(sources)
	}
	return cmd
}

// load reads a file that a flag names. Without one, it leaves the target as it is.
func load[T any](target *T, path string, parse func(name string, data []byte) (T, error)) error {
	if path == "" {
		return nil
	}
	data, err := os.ReadFile(path)
	if err == nil {
		*target, err = parse(path, data)
	}
	return err
}

// prepare finds every mistake in the call before any work.
func (v *validator) prepare() (err error) {
	o := &v.options
	o.Config, o.FailOn, o.Specifications = check.DefaultConfig(), diag.Severity(v.failOn.value), make([]*ids.Document, len(v.ids))
	if slices.Contains(v.ids, "") || len(v.ids) == 0 && slices.Contains(v.rules, "ids") {
		return errors.New("the rule ids needs a file: --ids FILE")
	}
	if o.KeepsNetwork = v.format.value == "html" || v.format.value == "bcf"; v.format.value == "bcf" && v.output == "" {
		return errors.New("BCF is a ZIP file; name it with -o")
	}
	if v.rules != nil && v.ids != nil {
		v.rules = append(v.rules, "ids")
	}
	if o.Rules, err = check.Select(v.rules, v.skip); err != nil {
		return err
	}
	errs := []error{load(&o.Config, v.config, check.ReadConfig), load(&o.Baseline, v.baseline, check.ReadBaseline)}
	for i, path := range v.ids {
		v.inputs.Add(path)
		errs = append(errs, load(&o.Specifications[i], path, ids.Read))
	}
	return errors.Join(append(errs, v.checkOutput(v.output))...)
}

func (v *validator) validateAll(sources []files.Source) error {
	if err := v.resume(); err != nil {
		return err
	}
	isToFile := v.output != "" && v.output != files.Standard
	isStreamed := !isToFile && (v.format.value == "text" || v.format.value == "github")
	results := make([]*check.Result, len(sources))
	code, err := v.run(sources, func(i int, o *batch.Outcome, phase func(string)) error {
		phase("checking")
		r, err := v.validate(sources[i].Path)
		if err != nil {
			return err
		}
		if o.Warnings = r.Warnings; !r.Passed {
			first := r.Findings[slices.IndexFunc(r.Findings, v.options.Fails)]
			o.Code, o.Error = exitBadFile, fmt.Sprintf("%s, %s; the first is %s", report.Plural(r.Errors, "error"), report.Plural(r.Warnings, "warning"), first.Name)
		}
		var text strings.Builder
		if isStreamed {
			err = v.write(&text, check.Report{Files: []*check.Result{r}})
		} else if results[i] = r; isToFile {
			text.WriteString(findings.Summary(r))
		}
		o.Stdout = text.String()
		return err
	})
	if err == nil && !isStreamed {
		all := check.Report{Passed: code == exitFine, Files: slices.DeleteFunc(results, func(r *check.Result) bool { return r == nil })}
		err = files.Stream(v.cmd.Context(), cmp.Or(v.output, files.Standard), func(w io.Writer) error { return v.write(w, all) })
	}
	return cmp.Or(err, error(code))
}

func (v *validator) validate(path string) (r *check.Result, err error) {
	var fault *diag.Diagnostic
	if err = guard(path, func() (err error) { r, err = check.Run(path, &v.options); return err }); errors.As(err, &fault) {
		return check.Unreadable(fault, &v.options), nil
	}
	return r, err
}

func (v *validator) write(w io.Writer, all check.Report) (err error) {
	switch v.format.value {
	case "json":
		return report.WriteJSON(w, all)
	case "junit":
		return findings.JUnit(w, all.Files, &v.options)
	case "html":
		return page.Write(w, all.Files)
	case "bcf":
		return findings.BCF(w, all.Files, v.options.Import.Stamp)
	case "sarif":
		return findings.SARIF(w, all.Files, &v.options, currentVersion())
	}
	for _, r := range all.Files {
		if v.format.value == "github" {
			err = errors.Join(err, findings.GitHub(w, r))
		} else {
			err = errors.Join(err, findings.Text(w, r, *v.verbose))
		}
	}
	return err
}
