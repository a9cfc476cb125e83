// Package roundtrip takes a file to the other format and back, and says what survived.
package roundtrip

import (
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/diff"
	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/mapping"
)

// Result is the outcome for one file. Its JSON field names are promised to users.
type Result struct {
	File        string                  `json:"file"`
	Route       string                  `json:"route"`
	Passed      bool                    `json:"passed"`
	Error       string                  `json:"error,omitempty"`
	Classes     map[string]mapping.Fate `json:"classes"`
	Differences []diff.Difference       `json:"differences"`
	Losses      []diag.Diagnostic       `json:"losses"`
	Repairs     []diag.Diagnostic       `json:"repairs"`
}

// Total adds up the classes.
func (r *Result) Total() (total mapping.Fate) {
	for _, fate := range r.Classes {
		total.Mapped, total.Carried, total.Lost = total.Mapped+fate.Mapped, total.Carried+fate.Carried, total.Lost+fate.Lost
	}
	return total
}

// lossNames are the diagnostics that mean something did not come back. A shape that is only
// carried is not among them.
var lossNames = []string{"bad-record", "duplicate-id", "unread-section", "bad-property", "lost", "unread-geometry"}

// repairNames are the diagnostics that mean something invalid comes back valid.
var repairNames = []string{"repair", "invalid-guid", "duplicate-guid", "empty-value", "missing-ref"}

// Names returns the paths in a folder of the two files that a trip writes.
func Names(folder, input string, from, via files.Format) (middle, back string) {
	stem := filepath.Join(folder, files.Stem(filepath.Base(input)))
	if from == files.IFC {
		return stem + ".trip." + string(via), stem + ".trip.ifc"
	}
	return stem + ".trip.ifc", stem + ".trip." + string(via)
}

// Run makes the trip through real files in a folder. Via is the form of the iModel.
func Run(ctx context.Context, path, folder string, via files.Format, options mapping.Options) (*Result, error) {
	source, err := files.Open(path)
	if err != nil {
		return nil, err
	}
	formats := []files.Format{via, files.IFC}
	if source.IFC == nil {
		slices.Reverse(formats)
	}
	r := &Result{
		File: path, Route: fmt.Sprintf("%s → %s → %s", source.Format, formats[0], formats[1]),
		Differences: []diff.Difference{}, Losses: []diag.Diagnostic{}, Repairs: []diag.Diagnostic{},
	}
	middle, back := Names(folder, path, source.Format, via)
	current := source
	for leg, out := range []string{middle, back} {
		if err := current.Convert(ctx, out, formats[leg], files.Options{Options: options}, r.note); err != nil {
			return nil, err
		}
		if current, err = files.Open(out); err != nil {
			return nil, err
		}
	}
	same := diff.Options{Tolerance: diff.DefaultTolerance, Match: diff.ByGUID}
	if source.IFC != nil {
		r.Differences = append(r.Differences, diff.IFC(source.IFC, current.IFC, same)...)
		r.checkIdentities(source.IFC, current.IFC)
	} else {
		r.Differences = append(r.Differences, diff.BIS(source.BIS, current.BIS, same)...)
	}
	r.Passed = len(diff.Changes(r.Differences)) == 0 && len(r.Losses) == 0 && r.Total().Lost == 0
	return r, nil
}

func (r *Result) note(report *mapping.Report) error {
	if r.Classes == nil {
		r.Classes = maps.Clone(report.Fates)
	}
	for _, d := range report.Diagnostics {
		if d.File = r.File; slices.Contains(repairNames, d.Name) {
			r.Repairs = append(r.Repairs, d)
		} else if slices.Contains(lossNames, d.Name) {
			r.Losses = append(r.Losses, d)
		}
	}
	return nil
}

// checkIdentities counts as lost each record whose GlobalId the export has nowhere, not even as text.
// It does not take the converter's word for it.
func (r *Result) checkIdentities(source, export *ifc.Model) {
	kept := map[string]bool{}
	for e := range export.All("IfcRoot") {
		kept[e.GlobalID()] = true
	}
	dropped, _ := export.First("IfcProject").Property("IfcBis", "Remainder")
	for e := range source.All("IfcRoot") {
		if _, isValid := ifc.ParseGlobalID(e.GlobalID()); !isValid || kept[e.GlobalID()] || strings.Contains(dropped.Value().Text(), e.GlobalID()) {
			continue
		}
		fate := r.Classes[source.ClassAt(e.Index())]
		if fate.Lost++; fate.Mapped > 0 {
			fate.Mapped--
		} else {
			fate.Carried = max(0, fate.Carried-1)
		}
		r.Classes[source.ClassAt(e.Index())] = fate
	}
}
