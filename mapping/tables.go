package mapping

import (
	"fmt"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/ifcbis/ifcbis/mapping/internal/tables"
)

// Tables is a mapping that has been checked against the IFC and BIS schemas.
type Tables struct{ inner *tables.Tables }

// Builtin returns the mapping that ifcbis comes with.
func Builtin() *Tables { return &Tables{tables.Builtin()} }

// Load returns the built-in mapping with the rows of a user's YAML file laid over it.
// Each mistake in the file is reported as "name:line: what".
func Load(name string, data []byte) (*Tables, error) {
	inner, err := tables.Load(name, data)
	if err != nil {
		return nil, err
	}
	return &Tables{inner}, nil
}

// filled returns rows without the columns that are empty below their heading.
func filled(rows [][]string) [][]string {
	out := make([][]string, len(rows))
	for column := range rows[0] {
		if !slices.ContainsFunc(rows[1:], func(row []string) bool { return row[column] != "" }) {
			continue
		}
		for i, row := range rows {
			out[i] = append(out[i], row[column])
		}
	}
	return out
}

// Text returns the tables in columns, for a terminal.
func (t *Tables) Text() string {
	var aligned strings.Builder
	for _, section := range t.inner.Sections() {
		fmt.Fprintln(&aligned, strings.ToUpper(section.Title))
		if section.Note != "" {
			fmt.Fprintln(&aligned, section.Note)
		}
		fmt.Fprintln(&aligned)
		columns := tabwriter.NewWriter(&aligned, 0, 0, 2, ' ', 0)
		for _, row := range filled(section.Rows) {
			_, _ = fmt.Fprintln(columns, "  "+strings.Join(row, "\t"))
		}
		_ = columns.Flush() // a Builder does not fail
		fmt.Fprintln(&aligned)
	}
	var out strings.Builder
	for line := range strings.Lines(strings.TrimSpace(aligned.String())) {
		fmt.Fprintln(&out, strings.TrimRight(line, " \n"))
	}
	return out.String()
}

// Markdown returns the tables as sections of a Markdown page.
func (t *Tables) Markdown() string {
	var out strings.Builder
	escape := strings.NewReplacer("|", `\|`, "*", `\*`, `\`, `\\`)
	for _, section := range t.inner.Sections() {
		fmt.Fprintf(&out, "\n## %s\n\n", section.Title)
		if section.Note != "" {
			fmt.Fprintf(&out, "%s\n\n", section.Note)
		}
		for i, row := range filled(section.Rows) {
			for _, cell := range row {
				fmt.Fprintf(&out, "| %s ", escape.Replace(cell))
			}
			if fmt.Fprintln(&out, "|"); i == 0 {
				fmt.Fprintln(&out, strings.Repeat("|---", len(row))+"|")
			}
		}
	}
	return out.String()
}
