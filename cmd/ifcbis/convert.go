package main

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"

	"github.com/spf13/cobra"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/advice"
	"github.com/ifcbis/ifcbis/internal/batch"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/report"
	"github.com/ifcbis/ifcbis/mapping"
)

type converter struct {
	*batcher
	options files.Options
	strict  bool
	verbose *bool
}

func newConvertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert IN...",
		Short: "Convert IFC to an iModel, or an iModel to IFC",
		Long: `Convert IFC files to snapshot iModels (.bim), or to the same model as iTwin.js props (.json),
and either of those to IFC 4.3. Any of them also gives CSV schedules, or GeoJSON.

An input's kind comes from its content. The output's comes from --to, else from the extension of -o;
else IFC gives a .bim and an iModel gives an .ifc, beside the input.
IN may be a file, a folder, a pattern, or - for standard input. An output appears whole or not at all.`,
		Example: `  ifcbis convert site.ifc                      writes site.bim
  ifcbis convert site.ifc -o site.json         the same model as iTwin.js props
  ifcbis convert site.bim -o back.ifc          IFC 4.3 again
  ifcbis convert old.ifc -o new.ifc --enrich   IFC 4.3, with inferred ports and links
  ifcbis convert site.ifc --mapping rows.yaml
  ifcbis convert site.ifc --to csv -o schedules/
  ifcbis convert site.ifc -o site.geojson --crs EPSG:25832
  ifcbis convert deliveries/ -o out/ --skip-existing --report done.json
  ifcbis convert site.ifc --strict             fails if anything would be lost`,
		Args: needArgs(1, -1),
	}
	c := &converter{verbose: addVerbose(cmd)}
	var target files.Target
	var formats []string
	for _, format := range files.Formats {
		formats = append(formats, string(format))
	}
	to := addChoice(cmd, "to", "", "the format to write", formats...)
	cmd.Flags().StringVarP(&target.Path, "output", "o", "", "the `file` to write, the folder to write into, or - for standard output")
	force := cmd.Flags().Bool("force", false, "replace a file whose name ifcbis chose")
	cmd.Flags().BoolVar(&c.strict, "strict", false, "fail, and write nothing, if anything would be lost")
	enrich := cmd.Flags().Bool("enrich", false, "write what was inferred into the IFC too: ports, links, types and levels")
	cmd.Flags().BoolVar(&c.options.UsesSemicolons, "semicolons", false, "write CSV with semicolons and decimal commas")
	readOptions, readPlace := addImportFlags(cmd), addPlaceFlags(cmd)
	c.batcher = newBatcher(cmd, "resume: skip the inputs whose output exists")
	cmd.MarkFlagsMutuallyExclusive("force", "skip-existing")
	cmd.RunE = func(_ *cobra.Command, args []string) (err error) {
		if c.options.Options, err = readOptions(); err != nil {
			return err
		}
		if c.options.Place, err = readPlace(); err != nil {
			return err
		}
		c.options.Enrich, target.PrefersIFC = *enrich, *enrich
		target.Format = files.Format(to.value)
		target.MayExist = func(s files.Source) bool { return *force || c.skipExisting || !c.shard.Holds(s) }
		return c.convertAll(args, target)
	}
	return cmd
}

func (c *converter) convertAll(args []string, target files.Target) error {
	all, err := c.find(args)
	if err != nil {
		return err
	}
	sources := target.Wanted(all)
	if left := len(all) - len(sources); left > 0 && !c.quiet {
		say(c.cmd.ErrOrStderr(), fmt.Sprintf("%s of the other kind left alone; --to says which way to convert\n", report.Plural(left, "file")))
	}
	jobs, err := files.Plan(sources, c.isBatch, target)
	if err != nil {
		return err
	}
	for _, job := range jobs {
		if c.report != "" && filepath.Clean(job.Out) == filepath.Clean(c.report) {
			return fmt.Errorf("the report and the output of %s would both be written to %s", job.Path, job.Out)
		}
	}
	code, err := c.run(sources, func(i int, o *batch.Outcome, phase func(string)) error { return c.convert(jobs[i], o, phase) })
	return cmp.Or(err, error(code))
}

func (c *converter) convert(job files.Job, o *batch.Outcome, phase func(string)) error {
	o.Output = job.Out
	if _, err := os.Stat(job.Out); err == nil && c.skipExisting {
		o.Status = batch.Skipped
		return nil
	}
	phase("reading")
	in, err := files.Open(job.Path)
	if err != nil {
		return err
	}
	if err := job.Prepare(); err != nil {
		return err
	}
	phase("converting")
	var done *mapping.Report
	if err := in.Convert(c.cmd.Context(), job.Out, job.To, c.options, func(r *mapping.Report) error {
		phase("writing")
		done, o.Warnings, o.Stderr = r, len(r.Diagnostics), report.Diagnostics(r.Diagnostics, *c.verbose)
		return c.review(job, r.Diagnostics)
	}); err != nil {
		return err
	}
	if job.To == files.CSV {
		o.Output = filepath.Dir(job.Out)
	}
	if summary := report.Conversion(job.Path, o.Output, done, job.To.IsIFC(), *c.verbose); job.Out == files.Standard {
		o.Stderr += summary
	} else {
		o.Stdout = summary
	}
	return nil
}

// review refuses, under --strict, the warnings that mean a loss.
func (c *converter) review(job files.Job, warnings []diag.Diagnostic) error {
	losses := 0
	for _, d := range warnings {
		if advice.Loses(d.Name) {
			losses++
		}
	}
	if c.strict && losses > 0 {
		return files.Fault(job.Path, "strict", fmt.Sprintf("not converted: --strict allows no loss, and there is one in %s", report.Plural(losses, "warning")))
	}
	return nil
}
