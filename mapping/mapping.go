// Package mapping translates between IFC and BIS, through tables that serve both directions.
package mapping

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"time"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/geo"
	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/mapping/internal/tobis"
	"github.com/ifcbis/ifcbis/mapping/internal/toifc"
)

// Options adjusts a translation. The zero Options is the default.
type Options struct {
	// Tables is the mapping in force; nil means [Builtin].
	Tables *Tables
	// NoInfer has an import add no ports, links or flow directions that the file lacks.
	NoInfer bool
	// NoCarry has an import leave out the records that BIS has no place for. That is quicker, but
	// gives a model only to look at: an export of it would lack them. Its report has no Fates.
	NoCarry bool
	// Tolerance is the gap, in metres, across which an import joins ends; 0 means [DefaultTolerance].
	Tolerance float64
	// Enrich has an export write what the import worked out, too.
	Enrich bool
	// Source names the model in an export's diagnostics.
	Source string
	// Stamp is the time in an export's header.
	Stamp time.Time
}

// DefaultTolerance is the usual [Options.Tolerance].
const DefaultTolerance = 0.02

func (o Options) tables() *tables.Tables { return cmp.Or(o.Tables, Builtin()).inner }

// Report says what a translation did.
type Report struct {
	// Counts says what became what, the most frequent first.
	Counts []Count
	// Inferred counts the things that were worked out rather than read, by kind.
	Inferred map[string]int
	// Fates accounts for every record of an IFC source, or every element of a BIS one, by class.
	Fates       map[string]Fate
	Diagnostics []diag.Diagnostic
	// Records gives, after an import, the number of the record that each element came from.
	Records map[bismap.ID]int
}

// Fate counts what became of the things of one class.
type Fate struct {
	Mapped  int `json:"mapped"`  // given a place in the other model
	Carried int `json:"carried"` // kept there as data
	Lost    int `json:"lost"`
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
	result := tobis.Import(source, options.tables(), tobis.Options{NoInfer: options.NoInfer, NoCarry: options.NoCarry, Tolerance: cmp.Or(options.Tolerance, DefaultTolerance)})
	m := result.Model
	var violations []bismap.Violation
	report := &Report{Inferred: result.Inferred, Records: result.Sources}
	parallel.Do(func() { violations = m.Check() }, func() {
		report.Counts = count(m, func(e *bismap.Element) string {
			if record, ok := result.Sources[e.ID]; ok {
				return source.ClassAt(record)
			}
			return ""
		})
		if !options.NoCarry {
			report.Fates = importFates(source, result.Carried)
		}
	})
	for _, v := range violations {
		var e *ifc.Entity
		if record, ok := result.Sources[v.Element]; ok {
			e = source.At(record)
		}
		source.Warn(e, "bis-conformance", "%s", v.Message)
	}
	if earth, err := geo.Place(m, geo.Override{}); err == nil && m.Location == nil {
		m.Location = earth.Location()
	}
	report.Diagnostics = source.Diagnostics()
	return m, report
}

func importFates(source *ifc.Model, carried []bool) map[string]Fate {
	file := source.File()
	byType, examples := make([]Fate, len(file.Types())), make([]int, len(file.Types()))
	for i := range file.Len() {
		if examples[file.TypeOf(i)] = i; carried[i] {
			byType[file.TypeOf(i)].Carried++
		} else {
			byType[file.TypeOf(i)].Mapped++
		}
	}
	fates := map[string]Fate{}
	for t, fate := range byType {
		if fate != (Fate{}) {
			fates[source.ClassAt(examples[t])] = fate
		}
	}
	for _, problem := range file.Problems() {
		if problem.Name != "bad-record" && problem.Name != "duplicate-id" {
			continue
		}
		class := "an unreadable record"
		i, isIndexed := file.Index(problem.ID)
		if isIndexed = isIndexed && problem.Name == "bad-record"; isIndexed {
			class = source.ClassAt(i)
		}
		fate := fates[class]
		if fate.Lost++; isIndexed && carried[i] {
			fate.Carried--
		} else if isIndexed {
			fate.Mapped--
		}
		fates[class] = fate
	}
	return fates
}

// ToIFC writes a BIS model as IFC4X3_ADD2. Whatever cannot be written is reported.
func ToIFC(w io.Writer, m *bismap.Model, options Options) (*Report, error) {
	result, err := toifc.Export(w, m, options.tables(), toifc.Options{File: options.Source, Stamp: options.Stamp, Enrich: options.Enrich})
	if err != nil {
		return nil, err
	}
	report := &Report{Diagnostics: result.Diagnostics, Fates: map[string]Fate{}}
	report.Counts = count(m, func(e *bismap.Element) string { return result.Classes[e.ID] })
	for _, e := range m.Elements {
		fate := report.Fates[e.Class]
		switch {
		case result.Lost[e.ID]:
			fate.Lost++
		case result.Classes[e.ID] != "":
			fate.Mapped++
		default:
			fate.Carried++
		}
		report.Fates[e.Class] = fate
	}
	return report, nil
}

// count leaves out the elements for which ifcClass gives "".
func count(m *bismap.Model, ifcClass func(*bismap.Element) string) []Count {
	byType, counts := map[Count]int{}, map[Count]int{}
	for _, e := range m.Elements {
		key := Count{IFC: ifcClass(e), BIS: e.Class}
		if t := m.Element(e.Type.ID); t != nil {
			key.Type = t.Class
		}
		if key.IFC != "" {
			byType[key]++
		}
	}
	for key, n := range byType {
		if !(&tables.Row{Type: key.Type}).NeedsType() {
			key.Type = ""
		}
		counts[key] += n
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
