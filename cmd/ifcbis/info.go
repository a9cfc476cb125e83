package main

import (
	"github.com/spf13/cobra"

	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/info"
	"github.com/ifcbis/ifcbis/internal/report"
)

func newInfoCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "info IN",
		Short: "Say what a file holds",
		Long: `Say what an IFC file or an iModel holds: its schema, units, map position, network and classes.
For IFC, also list the classes that no row maps and the properties that look like levels, sizes or kinds.`,
		Example: `  ifcbis info site.ifc
  ifcbis info site.bim --format json`,
		Args: needArgs(1, 1),
	}
	format := addChoice(cmd, "format", "text", "how to print", "text", "json")
	verbose, loadTables := addVerbose(cmd), addMappingFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		tables, err := loadTables()
		if err != nil {
			return err
		}
		return guard(args[0], func() error {
			in, err := files.Open(args[0])
			if err != nil {
				return err
			}
			described := info.Describe(in, tables)
			if in.IFC != nil {
				say(cmd.ErrOrStderr(), report.Diagnostics(in.IFC.Diagnostics(), *verbose))
			}
			if format.value == "json" {
				return resultJSON(cmd, described)
			}
			return result(cmd, described.Text(*verbose))
		})
	}
	return cmd
}
