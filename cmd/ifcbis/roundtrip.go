package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/report"
	"github.com/ifcbis/ifcbis/internal/roundtrip"
	"github.com/ifcbis/ifcbis/mapping"
)

type tripper struct {
	cmd         *cobra.Command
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
		cmd: cmd, verbose: addVerbose(cmd),
		via:    addChoice(cmd, "via", "bim", "the form of the iModel", "bim", "json"),
		format: addChoice(cmd, "format", "text", "how to print", "text", "json", "junit"),
	}
	cmd.Flags().StringVar(&t.keep, "keep", "", "keep the files of the trip in this `folder`")
	readOptions := addImportFlags(cmd)
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		if t.options, err = readOptions(); err != nil {
			return err
		}
		return t.run(args)
	}
	return cmd
}

func (t *tripper) run(inputs []string) (err error) {
	if err := t.check(inputs); err != nil {
		return err
	}
	var results []*roundtrip.Result
	worst := exitFine
	for _, path := range inputs {
		var r *roundtrip.Result
		err := guard(path, func() (err error) {
			r, err = t.trip(path)
			return err
		})
		if worst = max(worst, complain(t.cmd.ErrOrStderr(), err)); worst == exitInterrupted {
			return exitCode(worst)
		}
		if err != nil {
			r = &roundtrip.Result{File: path, Error: err.Error()}
		}
		if results = append(results, r); !r.Passed {
			worst = max(worst, exitBadFile)
		}
		if t.format.value == "text" {
			if err := result(t.cmd, r.Text(*t.verbose)); err != nil {
				return err
			}
		}
	}
	switch t.format.value {
	case "json":
		err = resultJSON(t.cmd, map[string]any{"passed": worst == exitFine, "files": results})
	case "junit":
		err = report.WriteJUnit(t.cmd.OutOrStdout(), roundtrip.JUnit(results))
	}
	if err != nil {
		return err
	}
	return exitCode(worst)
}

// check finds missing inputs, and kept files that would replace something, before any work.
func (t *tripper) check(inputs []string) error {
	var jobs []files.Job
	for _, path := range inputs {
		from, err := files.Sniff(path)
		if err != nil {
			return err
		}
		middle, back := roundtrip.Names(t.keep, path, from, files.Format(t.via.value))
		jobs = append(jobs, files.Job{In: path, Out: middle}, files.Job{In: path, Out: back})
	}
	if t.keep == "" {
		return nil
	}
	if err := files.CheckClashes(jobs, true); err != nil {
		return err
	}
	return os.MkdirAll(t.keep, 0o777)
}

func (t *tripper) trip(path string) (r *roundtrip.Result, err error) {
	folder := t.keep
	if folder == "" {
		if folder, err = os.MkdirTemp("", "ifcbis-"); err != nil {
			return nil, fmt.Errorf("cannot make a temporary folder: %w", err)
		}
		defer func() { _ = os.RemoveAll(folder) }() // the system clears what is left
	}
	return roundtrip.Run(t.cmd.Context(), path, folder, files.Format(t.via.value), t.options)
}
