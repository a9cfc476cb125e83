package main

import (
	"errors"
	"os"

	"github.com/spf13/cobra"

	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/mapping"
)

// addMappingFlag adds --mapping, and returns what loads its file.
func addMappingFlag(cmd *cobra.Command) func() (*mapping.Tables, error) {
	path := cmd.Flags().String("mapping", "", "a YAML `file` of rows to lay over the built-in mapping")
	return func() (*mapping.Tables, error) {
		if !cmd.Flags().Changed("mapping") {
			return mapping.Builtin(), nil
		}
		data, err := os.ReadFile(*path)
		if err != nil {
			return nil, err
		}
		return mapping.Load(*path, data)
	}
}

// addImportFlags adds the flags that steer the import of IFC, and returns what reads them.
func addImportFlags(cmd *cobra.Command) func() (mapping.Options, error) {
	var o mapping.Options
	loadTables := addMappingFlag(cmd)
	cmd.Flags().BoolVar(&o.NoInfer, "no-infer", false, "add no ports, links or flow directions that the file lacks")
	cmd.Flags().Float64Var(&o.Tolerance, "tolerance", mapping.DefaultTolerance, "the gap, in `metres`, across which ends are joined")
	return func() (_ mapping.Options, err error) {
		if !(o.Tolerance > 0 && o.Tolerance <= 10) {
			return o, errors.New("--tolerance takes a length in metres, above 0 and up to 10")
		}
		if o.Tables, err = loadTables(); err != nil {
			return o, err
		}
		o.Stamp, err = files.Stamp()
		return o, err
	}
}
