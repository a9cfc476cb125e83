package main

import (
	"errors"
	"math"

	"github.com/spf13/cobra"

	"github.com/ifcbis/ifcbis/internal/diff"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/report"
	"github.com/ifcbis/ifcbis/mapping"
)

func newDiffCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "diff A B",
		Short: "Say what differs between two models",
		Long: `Say what differs between two IFC files, two iModels, or one of each.

Numbering, order, units, the version of IFC and equivalent spellings of a shape are no difference.
The exit code is 1 if anything differs, other than repairs of what was invalid in A.`,
		Example: `  ifcbis diff monday.ifc friday.ifc
  ifcbis diff monday.ifc friday.ifc --match name --tolerance 0.005
  ifcbis diff site.ifc site.bim --format json`,
		Args: needArgs(2, 2),
	}
	tolerance := cmd.Flags().Float64("tolerance", diff.DefaultTolerance, "the `metres` within which lengths and positions are the same")
	match := addChoice(cmd, "match", diff.ByGUID, "how to tell which object is which", diff.ByGUID, diff.ByName, diff.ByPosition)
	format := addChoice(cmd, "format", "text", "how to print", "text", "json")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if !(*tolerance >= 0) || math.IsInf(*tolerance, 0) {
			return errors.New("--tolerance takes a length of 0 or more, in metres")
		}
		found, err := compareFiles(args[0], args[1], diff.Options{Tolerance: *tolerance, Match: match.value})
		if err != nil {
			return err
		}
		changes := len(diff.Changes(found))
		if format.value == "json" {
			err = resultJSON(cmd, map[string]any{"a": args[0], "b": args[1], "same": changes == 0, "differences": append([]diff.Difference{}, found...)})
		} else {
			err = result(cmd, report.Differences(found, true)+report.Plural(changes, "difference")+"\n")
		}
		if err == nil && changes > 0 {
			return exitCode(exitBadFile)
		}
		return err
	}
	return cmd
}

func compareFiles(pathA, pathB string, options diff.Options) ([]diff.Difference, error) {
	a, errA := files.Open(pathA)
	b, errB := files.Open(pathB)
	if errA != nil {
		return nil, errA
	} else if errB != nil {
		return nil, errB
	}
	if a.BIS != nil && b.BIS != nil {
		return diff.BIS(a.BIS, b.BIS, options), nil
	}
	first, errA := a.AsIFC(mapping.Options{})
	second, errB := b.AsIFC(mapping.Options{})
	if err := errors.Join(errA, errB); err != nil {
		return nil, err
	}
	return diff.IFC(first, second, options), nil
}
