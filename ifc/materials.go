package ifc

import (
	"cmp"
	"slices"
)

// Materials returns the IfcMaterials in a material definition of any kind, the thickest layer or
// largest fraction first.
func (e *Entity) Materials() (all []*Entity) {
	for part := range e.MaterialParts {
		if part.Is("IfcMaterial") && !slices.ContainsFunc(all, func(known *Entity) bool { return known.index == part.index }) {
			all = append(all, part)
		}
	}
	return all
}

// MaterialParts yields a material definition and all that it is made of: sets, layers, profiles,
// constituents and materials.
func (e *Entity) MaterialParts(yield func(*Entity) bool) { e.walkMaterial(yield, 0) }

func (e *Entity) walkMaterial(yield func(*Entity) bool, depth int) bool {
	const deepest = 4 // usage, set, member, material
	if e == nil || depth > deepest {
		return true
	}
	var parts []*Entity
	for _, name := range []string{
		"Material", "Materials", "ForLayerSet", "MaterialLayers", "ForProfileSet", "MaterialProfiles", "MaterialConstituents",
	} {
		parts = append(parts, e.Refs(name)...)
	}
	share := func(part *Entity) float64 { return part.Number("LayerThickness", 0) + part.Number("Fraction", 0) }
	slices.SortStableFunc(parts, func(a, b *Entity) int { return cmp.Compare(share(b), share(a)) })
	return yield(e) && !slices.ContainsFunc(parts, func(part *Entity) bool { return !part.walkMaterial(yield, depth+1) })
}

// Material returns the material definition of e, or else of its type object.
func (e *Entity) Material() *Entity {
	return cmp.Or(e.Parent("IfcRelAssociatesMaterial"), e.Type().Parent("IfcRelAssociatesMaterial"))
}
