package geo

import (
	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
)

const aspectClass = "IfcBis:Georeference"

func texts(g *ifc.Georeference) []field[string] {
	return []field[string]{{"Crs", &g.CRS}, {"CrsDescription", &g.Description}, {"GeodeticDatum", &g.GeodeticDatum}, {"VerticalDatum", &g.VerticalDatum}}
}

func numbers(g *ifc.Georeference) []field[float64] {
	return []field[float64]{{"Eastings", &g.Eastings}, {"Northings", &g.Northings}, {"OrthogonalHeight", &g.Height}, {"Rotation", &g.Rotation}, {"Scale", &g.Scale}}
}

type field[T any] struct {
	name  string
	value *T
}

// Aspect returns the aspect in which a project keeps its map conversion.
func Aspect(g *ifc.Georeference) bismap.Aspect {
	a := bismap.Aspect{Class: aspectClass}
	for _, f := range texts(g) {
		a.Properties.Set(f.name, *f.value)
	}
	for _, f := range numbers(g) {
		a.Properties.Set(f.name, *f.value)
	}
	return a
}

// Stated returns the map conversion of the first of some elements that has one, or nil.
func Stated(elements ...*bismap.Element) *ifc.Georeference {
	for _, e := range elements {
		stated := e.Aspect(aspectClass)
		if stated == nil {
			continue
		}
		g := new(ifc.Georeference)
		for _, f := range texts(g) {
			*f.value = stated.Text(f.name)
		}
		for _, f := range numbers(g) {
			*f.value, _ = stated.Number(f.name)
		}
		return g
	}
	return nil
}
