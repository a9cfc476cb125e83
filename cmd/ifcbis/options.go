package main

import (
	"errors"
	"fmt"
	"math"
	"os"

	"github.com/spf13/cobra"

	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/geo"
	"github.com/ifcbis/ifcbis/mapping"
	"github.com/ifcbis/ifcbis/xyz"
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

// addPlaceFlags adds the flags that put a model on a map, and returns what reads them.
func addPlaceFlags(cmd *cobra.Command) func() (geo.Override, error) {
	crs := cmd.Flags().String("crs", "", "the model's coordinate reference `system`, as EPSG:25832; or project, for GeoJSON in its own coordinates")
	origin := cmd.Flags().Float64Slice("map-origin", nil, "the map position of the model's origin, as `E,N,H` in metres, in place of the file's")
	return func() (geo.Override, error) {
		o := geo.Override{CRS: *crs}
		if *crs != "" && *crs != files.ProjectCRS && !geo.IsKnown(*crs) {
			return o, fmt.Errorf("ifcbis does not know the coordinate reference system %q; docs/outputs.md lists those that it does", *crs)
		}
		if at := append(*origin, 0); len(*origin) > 0 {
			if len(at) < 3 || len(at) > 4 || math.IsNaN(0*(at[0]+at[1]+at[2])) {
				return o, errors.New("--map-origin takes E,N or E,N,H, in metres")
			}
			o.Origin = &xyz.Vec{X: at[0], Y: at[1], Z: at[2]}
		}
		return o, nil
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
