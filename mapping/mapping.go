// Package mapping translates between IFC and BIS, through tables that serve both directions.
package mapping

import (
	"cmp"
	"maps"
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/mapping/internal/tobis"
)

// Options adjusts a translation. The zero Options is the default.
type Options struct {
	// Tables is the mapping in force; nil means [Builtin].
	Tables *Tables
}

func (o Options) tables() *tables.Tables { return cmp.Or(o.Tables, Builtin()).inner }

// Report says what a translation did.
type Report struct {
	// Counts says what became what, the most frequent first.
	Counts []Count
	// Inferred counts the things that were worked out rather than read, by kind.
	Inferred    map[string]int
	Diagnostics []diag.Diagnostic
}

// Count is a number of objects that are of one class in IFC and of another in BIS.
type Count struct {
	IFC, BIS string
	// Type is the class of their BIS type, where that says what they are, as ManholeType does.
	Type  string
	Count int
}

// ToBIS translates an IFC model. A fault costs the record or element that has it, and is reported.
func ToBIS(source *ifc.Model, options Options) (*bismap.Model, *Report) {
	result := tobis.Import(source, options.tables())
	m := result.Model
	for _, v := range m.Check() {
		var e *ifc.Entity
		if record, ok := result.Sources[v.Element]; ok {
			e = source.At(record)
		}
		source.Warn(e, "bis-conformance", "%s", v.Message)
	}
	report := &Report{Inferred: result.Inferred, Diagnostics: source.Diagnostics()}
	report.Counts = count(m, func(e *bismap.Element) string {
		if record, ok := result.Sources[e.ID]; ok {
			return source.ClassAt(record)
		}
		return ""
	})
	return m, report
}

// count leaves out the elements for which ifcClass gives "".
func count(m *bismap.Model, ifcClass func(*bismap.Element) string) []Count {
	counts := map[Count]int{}
	for _, e := range m.Elements {
		key := Count{IFC: ifcClass(e), BIS: e.Class}
		if t := m.Element(e.Type.ID); t != nil && (&tables.Row{Type: t.Class}).NeedsType() {
			key.Type = t.Class
		}
		if key.IFC != "" {
			counts[key]++
		}
	}
	all := slices.Collect(maps.Keys(counts))
	for i := range all {
		all[i].Count = counts[all[i]]
	}
	slices.SortFunc(all, func(a, b Count) int {
		return cmp.Or(b.Count-a.Count, cmp.Compare(a.IFC, b.IFC), cmp.Compare(a.BIS, b.BIS), cmp.Compare(a.Type, b.Type))
	})
	return all
}
