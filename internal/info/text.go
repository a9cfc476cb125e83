package info

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/report"
)

// Text lays the description out for a terminal.
func (info *Info) Text() string {
	format := map[files.Format]string{files.BIM: "iModel", files.JSON: "iModel as JSON", files.IFC: info.Schema}[info.Format]
	records := report.Plural(info.Records, "record")
	if info.Format != files.IFC {
		if records = report.Plural(info.Records, "element"); info.Schema != "" {
			format += ", converted from " + info.Schema
		}
	} else if !strings.EqualFold(info.Schema, info.ReadAs) {
		format += ", read as " + info.ReadAs
	}
	facts := slices.DeleteFunc([][]string{
		{"Format", format}, {"Written by", info.Application}, {"Project", info.Project}, {"Size", records},
		{"Length unit", cmp.Or(info.LengthUnit, "not stated")}, {"Map", info.mapText()}, {"Network", info.Network.text()},
	}, func(row []string) bool { return row[1] == "" })

	classes := slices.SortedFunc(maps.Keys(info.Classes), func(a, b string) int {
		return cmp.Or(info.Classes[b]-info.Classes[a], cmp.Compare(a, b))
	})
	var rows [][]string
	for _, class := range classes {
		rows = append(rows, []string{report.Number(info.Classes[class], info.Classes[classes[0]]), class})
	}
	return report.Safe(info.File) + "\n" + report.Columns(facts) + "\nClasses\n" + report.Columns(rows)
}

func (info *Info) mapText() string {
	g := info.Georeference
	if g == nil {
		return "no map conversion"
	}
	return fmt.Sprintf("%s; origin at E %.3f, N %.3f, H %.3f m; turned %.4g°",
		cmp.Or(g.CRS, "unnamed CRS"), g.Eastings, g.Northings, g.Height, g.Rotation*180/math.Pi)
}

func (n Network) text() string {
	text := strings.Join([]string{
		report.Plural(n.Pipes, "pipe"), report.Plural(n.Fittings, "fitting"), report.Plural(n.Chambers, "chamber"),
		report.Plural(n.Valves, "valve"), report.Plural(n.Ports, "port"), report.Plural(n.Connections, "connection"),
		report.Plural(n.Systems, "system"),
	}, ", ")
	if n.Untyped > 0 {
		text += fmt.Sprintf("; %d untyped segments or fittings, which convert tells by their system or shape", n.Untyped)
	}
	return text
}
