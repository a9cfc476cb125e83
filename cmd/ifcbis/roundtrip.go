package main

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"

	"github.com/spf13/cobra"

	"github.com/ifcbis/ifcbis/internal/batch"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/report"
	"github.com/ifcbis/ifcbis/internal/roundtrip"
	"github.com/ifcbis/ifcbis/mapping"
)

type tripper struct {
	*batcher
	via, format *choice
	keep        string
	verbose     *bool
	options     mapping.Options
}

func newRoundtripCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "roundtrip IN...",
		Short: "Convert there and back, and say what survived",
		Long: `Convert IFC to an iModel and back, or an iModel to IFC and back, through real files; then compare.

Every record of the source is accounted for as mapped, carried or lost. The exit code is 1 on any
loss or change. Repairs of invalid input are listed, and are neither.`,
		Example: `  ifcbis roundtrip site.ifc
  ifcbis roundtrip site.ifc --via json --keep trip/
  ifcbis roundtrip *.ifc --format junit > roundtrip.xml`,
		Args: needArgs(1, -1),
	}
	t := &tripper{
		batcher: newBatcher(cmd, skipReported), verbose: addVerbose(cmd),
		via:    addChoice(cmd, "via", "bim", "the form of the iModel", "bim", "json"),
		format: addChoice(cmd, "format", "text", "how to print", "text", "json", "junit"),
	}
	cmd.Flags().StringVar(&t.keep, "keep", "", "keep the files of the trip in this `folder`")
	readOptions := addImportFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		if t.options, err = readOptions(); err != nil {
			return err
		}
		return t.tripAll(args)
	}
	return cmd
}

func (t *tripper) tripAll(args []string) error {
	sources, err := t.find(args)
	if err != nil {
		return err
	}
	if err := cmp.Or(t.resume(), t.checkKept(sources)); err != nil {
		return err
	}
	results := make([]*roundtrip.Result, len(sources))
	code, err := t.run(sources, func(i int, o *batch.Outcome, phase func(string)) error {
		phase("converting")
		var r *roundtrip.Result
		err := guard(sources[i].Path, func() (err error) { r, err = t.trip(sources[i]); return err })
		if err != nil {
			r = &roundtrip.Result{File: sources[i].Path, Error: err.Error()}
		}
		if !r.Passed {
			o.Code, o.Error = exitBadFile, r.Verdict()
		}
		if o.Warnings = len(r.Repairs); t.format.value == "text" {
			o.Stdout = r.Text(*t.verbose)
		} else {
			results[i] = r
		}
		return err
	})
	if err != nil {
		return err
	}
	results = slices.DeleteFunc(results, func(r *roundtrip.Result) bool { return r == nil })
	switch t.format.value {
	case "json":
		err = resultJSON(t.cmd, map[string]any{"passed": code == exitFine, "files": results})
	case "junit":
		err = report.WriteJUnit(t.cmd.OutOrStdout(), roundtrip.JUnit(results))
	}
	return cmp.Or(err, error(code))
}

// keptIn returns the folder for a source's files, which mirrors the source's own.
func (t *tripper) keptIn(source files.Source) string {
	return filepath.Join(t.keep, filepath.Dir(filepath.FromSlash(source.Name)))
}

// checkKept finds kept files that would replace one another or an input, before any work.
func (t *tripper) checkKept(sources []files.Source) error {
	if t.keep == "" {
		return nil
	}
	var jobs []files.Job
	for _, s := range sources {
		middle, back := roundtrip.Names(t.keptIn(s), s.Path, s.Format, files.Format(t.via.value))
		jobs = append(jobs, files.Job{Source: s, Out: middle}, files.Job{Source: s, Out: back})
	}
	return files.CheckClashes(jobs, func(files.Source) bool { return true })
}

func (t *tripper) trip(source files.Source) (r *roundtrip.Result, err error) {
	folder := t.keptIn(source)
	if t.keep != "" {
		err = os.MkdirAll(folder, 0o777)
	} else if folder, err = os.MkdirTemp("", "ifcbis-"); err == nil {
		defer files.Track(folder)()
	}
	if err != nil {
		return nil, err
	}
	return roundtrip.Run(t.cmd.Context(), source.Path, folder, files.Format(t.via.value), t.options)
}
