package report

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/ifcbis/ifcbis/mapping"
)

// Columns aligns rows of cells, indented by two spaces.
func Columns(rows [][]string) string {
	var out strings.Builder
	w := tabwriter.NewWriter(&out, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		cells := make([]string, len(row))
		for i, cell := range row {
			cells[i] = Safe(cell)
		}
		_, _ = fmt.Fprintln(w, "  "+strings.TrimRight(strings.Join(cells, "\t"), "\t"))
	}
	_ = w.Flush() // a Builder does not fail
	return out.String()
}

// Number pads a count to the width of the largest.
func Number(n, largest int) string { return fmt.Sprintf("%*d", len(fmt.Sprint(largest)), n) }

var inferredWords = map[string]string{
	"class": "classes", "type": "types", "axis": "port axes", "bore": "bores", "placement": "placements",
	"invertElevation": "invert elevations", "material": "main materials", "colour": "colours",
	"portTypes": "types' port types", "components": "types' components", "container": "containers",
	"rimElevation": "rim levels", "port": "ports", "link": "links", "direction": "flow directions", "joint": "pipes put between their chambers",
}

// isNetwork picks the classes that a short summary always shows.
func isNetwork(class string) bool {
	schema, name, _ := strings.Cut(class, ":")
	return !strings.HasSuffix(name, "Type") &&
		(slices.Contains([]string{"PipeworkPhysical", "StormSewerPhysical", "WaterDistributionPhysical", "DistributionSystems"}, schema) ||
			strings.Contains(name, "Piping") || strings.Contains(name, "Port") || strings.Contains(name, "Structure"))
}

// Conversion says what became what. Unless all is set, the rarer classes outside the network are folded.
func Conversion(in, out string, r *mapping.Report, toIFC, all bool) string {
	counts := slices.Clone(r.Counts)
	slices.SortStableFunc(counts, func(a, b mapping.Count) int {
		rank := map[bool]int{false: 1}
		return rank[isNetwork(a.BIS)] - rank[isNetwork(b.BIS)]
	})
	const othersShown = 8
	var rows [][]string
	var others, folded int
	for i, c := range counts {
		if !isNetwork(c.BIS) {
			others++
		}
		if !all && others > othersShown && (folded > 0 || i < len(counts)-1) {
			folded += c.Count
			continue
		}
		from, to := c.IFC, c.BIS
		if _, name, typed := strings.Cut(c.Type, ":"); typed {
			to += " (" + name + ")"
		}
		if toIFC {
			from, to = to, from
		}
		rows = append(rows, []string{Number(c.Count, r.Counts[0].Count), from, "→ " + to})
	}
	text := fmt.Sprintf("%s → %s\n%s", Safe(in), Safe(out), Columns(rows))
	if folded > 0 {
		text += fmt.Sprintf("  and %d more of other classes (--verbose lists them)\n", folded)
	}
	var inferred []string
	for _, kind := range slices.Sorted(maps.Keys(r.Inferred)) {
		inferred = append(inferred, fmt.Sprintf("%s %d", inferredWords[kind], r.Inferred[kind]))
	}
	if inferred != nil {
		text += "  inferred: " + strings.Join(inferred, ", ") + "\n"
	}
	return text + "  " + Plural(len(r.Diagnostics), "warning") + "\n"
}
