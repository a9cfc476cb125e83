package main

import (
	"context"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/advice"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/report"
	"github.com/ifcbis/ifcbis/mapping"
)

type converter struct {
	cmd     *cobra.Command
	options mapping.Options
	strict  bool
	verbose *bool
}

func newConvertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert IN...",
		Short: "Convert IFC to an iModel, or an iModel to IFC",
		Long: `Convert IFC files to snapshot iModels (.bim), or to the same model as iTwin.js props (.json),
and either of those to IFC 4.3.

An input's kind comes from its content. The output's comes from --to, else from the extension of -o;
else IFC gives a .bim and an iModel gives an .ifc, beside the input.
An output appears whole or not at all.`,
		Example: `  ifcbis convert site.ifc                      writes site.bim
  ifcbis convert site.ifc -o site.json         the same model as iTwin.js props
  ifcbis convert site.bim -o back.ifc          IFC 4.3 again
  ifcbis convert old.ifc -o new.ifc --enrich   IFC 4.3, with inferred ports and links
  ifcbis convert site.ifc --mapping rows.yaml
  ifcbis convert north.ifc south.ifc -o out/
  ifcbis convert site.ifc --strict             fails if anything would be lost`,
		Args: needArgs(1, -1),
	}
	c := &converter{cmd: cmd, verbose: addVerbose(cmd)}
	var target files.Target
	to := addChoice(cmd, "to", "", "the format to write", "bim", "json", "ifc")
	cmd.Flags().StringVarP(&target.Path, "output", "o", "", "the `file` to write, or the folder to write into")
	cmd.Flags().BoolVar(&target.Force, "force", false, "replace a file whose name ifcbis chose")
	cmd.Flags().BoolVar(&c.strict, "strict", false, "fail, and write nothing, if anything would be lost")
	enrich := cmd.Flags().Bool("enrich", false, "write what was inferred into the IFC too: ports, links, types and levels")
	readOptions := addImportFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		target.Format = files.Format(to.value)
		jobs, err := files.Plan(args, target)
		if err != nil {
			return err
		}
		if c.options, err = readOptions(); err != nil {
			return err
		}
		c.options.Enrich = *enrich
		worst := exitFine
		for _, job := range jobs {
			err := guard(job.In, func() error { return c.convert(cmd.Context(), job) })
			if worst = max(worst, complain(cmd.ErrOrStderr(), err)); worst == exitInterrupted {
				break
			}
		}
		return exitCode(worst)
	}
	return cmd
}

func (c *converter) convert(ctx context.Context, job files.Job) error {
	in, err := files.Open(job.In)
	if err != nil {
		return err
	}
	if err := job.Prepare(); err != nil {
		return err
	}
	var done *mapping.Report
	if err := in.Convert(ctx, job.Out, job.Format, c.options, func(r *mapping.Report) error {
		done = r
		return c.review(job, r.Diagnostics)
	}); err != nil {
		return err
	}
	return result(c.cmd, report.Conversion(job.In, job.Out, done, job.Format == files.IFC, *c.verbose))
}

// review prints the warnings, and under --strict refuses those that mean a loss.
func (c *converter) review(job files.Job, warnings []diag.Diagnostic) error {
	say(c.cmd.ErrOrStderr(), report.Diagnostics(warnings, *c.verbose))
	losses := 0
	for _, d := range warnings {
		if advice.Loses(d.Name) {
			losses++
		}
	}
	if c.strict && losses > 0 {
		return files.Fault(job.In, "strict", fmt.Sprintf("not converted: --strict allows no loss, and there is one in %s", report.Plural(losses, "warning")))
	}
	return nil
}
