package toifc

import (
	"slices"

	"github.com/ifcbis/ifcbis/step"
)

// representationTypes lists each RepresentationType with the items that it takes, the narrowest first.
var representationTypes = [][]string{
	{"MappedRepresentation", "IfcMappedItem"},
	{"Tessellation", "IfcTessellatedItem"},
	{"AdvancedSweptSolid", "IfcSweptDiskSolid", "IfcDirectrixCurveSweptAreaSolid", "IfcExtrudedAreaSolidTapered", "IfcRevolvedAreaSolidTapered"},
	{"SweptSolid", "IfcExtrudedAreaSolid", "IfcRevolvedAreaSolid"},
	{"Brep", "IfcFacetedBrep"},
	{"AdvancedBrep", "IfcManifoldSolidBrep"},
	{"SolidModel", "IfcSolidModel"},
	{"Curve", "IfcCurve"},
	{"Point", "IfcPoint"},
	{"GeometricSet", "IfcGeometricSet", "IfcPoint", "IfcCurve", "IfcSurface"},
}

// representationType is empty if no one type takes all the items.
func (x *exporter) representationType(items []step.Value) string {
	all := func(row []string) (every, some bool) {
		every = len(items) > 0
		for _, item := range items {
			fits := slices.ContainsFunc(row[1:], x.classOf(item).Is)
			every, some = every && fits, some || fits
		}
		return every, some
	}
	_, someAdvanced := all(representationTypes[2])
	for _, row := range representationTypes {
		// A tapered solid is a subtype of the plain one, but not a plain SweptSolid.
		if every, _ := all(row); every && (row[0] != "SweptSolid" || !someAdvanced) {
			return row[0]
		}
	}
	return ""
}

func (x *exporter) groupByType(items []step.Value) (groups [][]step.Value) {
	for _, item := range items {
		at := slices.IndexFunc(groups, func(group []step.Value) bool { return x.representationType([]step.Value{group[0], item}) != "" })
		if at < 0 {
			at, groups = len(groups), append(groups, nil)
		}
		groups[at] = append(groups[at], item)
	}
	return groups
}
