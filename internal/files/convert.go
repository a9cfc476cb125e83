package files

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"io"
	"io/fs"
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/geo"
	"github.com/ifcbis/ifcbis/mapping"
)

// Options adds, to those of the mapping, the options of the formats that place a model on a map.
type Options struct {
	mapping.Options
	Place geo.Override
	// UsesSemicolons writes CSV for the spreadsheets whose decimal mark is a comma.
	UsesSemicolons bool
}

// Convert writes an input in a format, through BIS. Review sees the report before the output
// appears, and stops it by returning an error.
func (in *Input) Convert(ctx context.Context, path string, format Format, options Options, review func(*mapping.Report) error) error {
	model, report := in.BIS, new(mapping.Report)
	if in.IFC != nil {
		model, report = mapping.ToBIS(in.IFC, options.Options)
	}
	if format == CSV || format == GeoJSON {
		if err := review(report); err != nil {
			return err
		}
		return in.writeViews(ctx, path, format, model, options)
	}
	if !format.IsIFC() {
		if err := in.relocate(model, options.Place); err != nil {
			return err
		}
		if err := in.checkClasses(model); err != nil {
			return err
		}
		if err := review(report); err != nil {
			return err
		}
		return WriteBIS(ctx, path, format, model, options.Stamp)
	}
	var refusal error
	write := func(w io.Writer) error {
		var exported *mapping.Report
		if exported, refusal = in.export(w, model, options.Options); refusal == nil {
			if in.IFC != nil {
				exported.Inferred, exported.Fates = report.Inferred, report.Fates
			}
			exported.Diagnostics = append(report.Diagnostics, exported.Diagnostics...)
			refusal = review(exported)
		}
		return refusal
	}
	err := Stream(ctx, path, func(w io.Writer) error {
		if format == IFCZIP {
			return zipped(w, cmp.Or(strings.TrimPrefix(Stem(filepath.Base(path)), Standard), "model")+".ifc", options.Stamp, write)
		}
		return write(w)
	})
	if refusal != nil && !errors.As(refusal, new(*fs.PathError)) {
		return refusal
	}
	return err
}

func (in *Input) export(w io.Writer, model *bismap.Model, options mapping.Options) (*mapping.Report, error) {
	options.Source = in.Path
	report, err := mapping.ToIFC(w, model, options)
	if err != nil && !errors.As(err, new(*fs.PathError)) {
		err = Fault(in.Path, "cannot-convert", err.Error())
	}
	return report, err
}

// checkClasses refuses to copy an iModel that has what our schemas cannot hold.
func (in *Input) checkClasses(m *bismap.Model) error {
	if m.Catalogue == bismap.Builtin() {
		return nil
	}
	classes := map[string]bool{}
	for _, e := range m.Elements {
		classes[e.Class] = true
		for _, a := range e.Aspects {
			classes[a.Class] = true
		}
		if e.Geometry.HasUnread() {
			return Fault(in.Path, "cannot-convert", "it holds geometry that ifcbis cannot read; convert it to IFC instead")
		}
	}
	for _, link := range m.Links {
		classes[link.Class] = true
	}
	for _, class := range slices.Sorted(maps.Keys(classes)) {
		if bismap.Builtin().Classes[class] == nil {
			return Fault(in.Path, "cannot-convert", "it has the class "+class+", which the schemas of ifcbis lack; convert it to IFC instead")
		}
	}
	return nil
}

// AsIFC returns an input's IFC model, which for an iModel is its export.
func (in *Input) AsIFC(options mapping.Options) (*ifc.Model, error) {
	if in.IFC != nil {
		return in.IFC, nil
	}
	var text bytes.Buffer
	if _, err := in.export(&text, in.BIS, options); err != nil {
		return nil, err
	}
	return ifc.Read(in.Path, text.Bytes())
}
