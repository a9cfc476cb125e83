package main

import "github.com/spf13/cobra"

func newMappingCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "mapping",
		Short: "Print the mapping tables in force",
		Example: `  ifcbis mapping | grep Manhole
  ifcbis mapping --mapping rows.yaml       checks your rows, and shows them in place`,
		Args: needArgs(0, 0),
	}
	loadTables := addMappingFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) error {
		tables, err := loadTables()
		if err != nil {
			return err
		}
		return result(cmd, tables.Text())
	}
	return cmd
}
