package ifc

import (
	"cmp"
	"slices"
)

// Materials returns the IfcMaterials in a material definition of any kind, the thickest layer or
// largest fraction first.
func (e *Entity) Materials() []*Entity {
	var all []*Entity
	e.collectMaterials(&all, 0)
	return all
}

func (e *Entity) collectMaterials(all *[]*Entity, depth int) {
	const deepest = 4 // usage, set, member, material
	switch {
	case e == nil, depth > deepest:
	case e.Is("IfcMaterial"):
		if !slices.ContainsFunc(*all, func(known *Entity) bool { return known.index == e.index }) {
			*all = append(*all, e)
		}
	default:
		var parts []*Entity
		for _, name := range []string{
			"Material", "Materials", "ForLayerSet", "MaterialLayers", "ForProfileSet", "MaterialProfiles", "MaterialConstituents",
		} {
			parts = append(parts, e.Refs(name)...)
		}
		share := func(part *Entity) float64 { return part.Number("LayerThickness", 0) + part.Number("Fraction", 0) }
		slices.SortStableFunc(parts, func(a, b *Entity) int { return cmp.Compare(share(b), share(a)) })
		for _, part := range parts {
			part.collectMaterials(all, depth+1)
		}
	}
}

// Material returns the material definition of e, or else of its type object.
func (e *Entity) Material() *Entity {
	return cmp.Or(e.Parent("IfcRelAssociatesMaterial"), e.Type().Parent("IfcRelAssociatesMaterial"))
}
