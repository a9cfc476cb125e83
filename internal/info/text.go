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

// Text lays the description out for a terminal. Unless all is set, long lists are cut short.
func (info *Info) Text(all bool) string {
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
	return report.Safe(info.File) + "\n" + report.Columns(facts) + "\nClasses\n" + report.Columns(rows) + info.suggestionsText(all)
}

func (info *Info) suggestionsText(all bool) string {
	section := func(title string, rows [][]string) string {
		const shown = 15
		more := ""
		if !all && len(rows) > shown+1 {
			rows, more = rows[:shown], fmt.Sprintf("  and %d more (--verbose lists them)\n", len(rows)-shown)
		}
		if rows == nil {
			return ""
		}
		return "\n" + title + "\n" + report.Columns(rows) + more
	}
	quoted := func(label, text string) string {
		if text == "" {
			return ""
		}
		return fmt.Sprintf("%s%.50q", label, text)
	}
	var unmapped, likely [][]string
	for _, u := range info.Unmapped {
		unmapped = append(unmapped, []string{report.Number(u.Count, info.Unmapped[0].Count), u.Class, quoted("ObjectType ", u.ObjectType), quoted("such as ", u.Example)})
	}
	for _, p := range info.LikelyProperties {
		likely = append(likely, []string{p.Class, p.Property, quoted("such as ", p.Example), "→ " + p.Use})
	}
	return section("Unmapped: these become generic objects, unless a --mapping file says what they are", unmapped) +
		section("Likely properties, which no row reads yet", likely)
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
