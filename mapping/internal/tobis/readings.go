package tobis

import (
	"slices"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/step"
)

// ownProperty returns the first of n's own properties that fits.
func (n *node) ownProperty(fits func(set string, p *ifc.Property) bool) (*ifc.Property, bool) {
	if n != nil {
		for _, set := range n.sets {
			for i := range set.Properties {
				if p := &set.Properties[i]; fits(set.Name, p) {
					return p, true
				}
			}
		}
	}
	return nil, false
}

// findProperty looks on n, then on its type object.
func (n *node) findProperty(fits func(set string, p *ifc.Property) bool) (*ifc.Property, bool) {
	if p, ok := n.ownProperty(fits); ok {
		return p, true
	}
	return n.stated.ownProperty(fits)
}

// length is a size or a level, and the property that it was read from.
type length struct {
	metres float64
	from   string
}

// read finds a length by the first reading that gives one. An occurrence overrides its type.
// It is safe for concurrent use.
func (im *importer) read(n *node, use string) (found length, ok bool) {
	best := len(im.tables.Readings)
	for _, holder := range [...]*node{n, n.stated} {
		holder.ownProperty(func(set string, p *ifc.Property) bool {
			for _, reading := range im.readingsOf(set, p.Name) {
				if reading.Use != use {
					continue
				}
				rank := slices.Index(im.tables.Readings, reading)
				if rank >= best {
					continue
				}
				if metres, isLength := im.metres(p, reading); isLength {
					found, ok, best = length{metres, set + "." + p.Name}, true, rank
				}
			}
			return false
		})
	}
	return found, ok
}

func (im *importer) readingsOf(set, name string) []*tables.Reading {
	if known, ok := im.readings.Load([2]string{set, name}); ok {
		return known.([]*tables.Reading)
	}
	all := slices.DeleteFunc(slices.Clone(im.tables.Readings), func(r *tables.Reading) bool { return !r.IFC.Matches(set, name) })
	im.readings.Store([2]string{set, name}, all)
	return all
}

func (im *importer) metres(p *ifc.Property, reading *tables.Reading) (float64, bool) {
	v := p.Value()
	if len(p.Values) == 1 && p.Values[0].Kind() == step.KindList &&
		slices.ContainsFunc(p.Values[0].Items(), func(other step.Value) bool { return !other.Equal(v) }) {
		return 0, false // a size for each port, in no stated order
	}
	x, isNumber := v.Number()
	hasUnit := isLengthMeasure(v.TypeName()) || p.Entity.OwnUnit("Unit") != nil
	switch {
	case isNumber && hasUnit && reading.Unit == "":
		return x, true
	case isNumber && hasUnit:
		unit := im.source.LengthUnit()
		if own := p.Entity.OwnUnit("Unit"); own != nil {
			unit = own.Unit()
		}
		x = unit.FromSI(x)
	case !isNumber:
		var unit string
		if x, unit, isNumber = tables.ParseLength(v.Text()); !isNumber {
			return 0, false
		} else if unit != "" {
			return tidy(x * tables.LengthUnits[unit]), true
		}
	}
	if reading.Unit != "" {
		return tidy(x * tables.LengthUnits[reading.Unit]), true
	}
	return im.bareLength(x, reading.Use), true
}

func isLengthMeasure(name string) bool {
	return name == "IfcLengthMeasure" || name == "IfcPositiveLengthMeasure" || name == "IfcNonNegativeLengthMeasure"
}

// bareLength reads a number without a unit in the project's, unless no pipe could be that size.
func (im *importer) bareLength(x float64, use string) float64 {
	metres := im.source.LengthUnit().ToSI(x)
	if isLevel := use == tables.InvertElevation || use == tables.InvertLevel || use == tables.RimElevation; isLevel {
		return metres
	}
	switch {
	case metres >= 15:
		return x / 1000
	case metres < 0.003:
		return x
	}
	return metres
}
