package tables

import (
	"cmp"
	"reflect"
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/plain"
)

// Load returns the built-in tables with a user's rows before them.
func Load(name string, data []byte) (*Tables, error) {
	base := Builtin()
	own, err := load(name, plain.Text(data), base)
	if err != nil {
		return nil, err
	}
	all := *base
	all.Classes = slices.Concat(own.Classes, base.Classes)
	all.Readings = slices.Concat(own.Readings, base.Readings)
	all.Materials = slices.Concat(own.Materials, base.Materials)
	all.Categories = slices.Clone(base.Categories)
	for _, c := range slices.Backward(own.Categories) {
		if at := slices.IndexFunc(all.Categories, func(other *Category) bool { return other.Name == c.Name }); at >= 0 {
			if c.IFC == nil {
				c.IFC = all.Categories[at].IFC
			}
			all.Categories[at] = c
		} else {
			all.Categories = slices.Insert(all.Categories, 0, c)
		}
	}
	for _, row := range own.Classes {
		// A row that says less than the built-in one for its BIS class takes the rest from that.
		if usual := base.RowOf(bismap.Builtin(), row.BIS, row.Type); usual != nil {
			row.Type, row.Category = cmp.Or(row.Type, usual.Type), cmp.Or(row.Category, usual.Category)
		}
	}
	return &all, nil
}

// fixedSections refuses the sections that say how an iModel is laid out. An export must be able to
// read it without the user's file.
func (l *loader) fixedSections() {
	t := l.tables
	for _, section := range []struct {
		name  string
		isSet bool
	}{
		{"relationships", t.Relationships != nil}, {"values", t.Values != nil}, {"endStyles", t.EndStyles != nil},
		{"flowDirections", t.FlowDirections != nil}, {"media", !reflect.ValueOf(t.Media).IsZero()},
	} {
		if l.at = "$." + section.name; section.isSet {
			l.fail("", "%s cannot be changed; a mapping file holds classes, readings, materials and categories", section.name)
		}
	}
}
