package main

import (
	"github.com/spf13/cobra"

	"github.com/ifcbis/ifcbis/mapping"
)

func newMappingCommand() *cobra.Command {
	return &cobra.Command{
		Use:     "mapping",
		Short:   "Print the mapping tables in force",
		Example: "  ifcbis mapping | grep Manhole",
		Args:    needArgs(0, 0),
		RunE: func(cmd *cobra.Command, _ []string) error {
			return result(cmd, mapping.Builtin().Text())
		},
	}
}
