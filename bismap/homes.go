package bismap

import (
	"slices"
)

// homes says which models may hold which elements. The first row whose class fits decides.
var homes = [][]string{
	{"BisCore:InformationPartitionElement", "BisCore:RepositoryModel"},
	{"BisCore:Subject", "BisCore:RepositoryModel"},
	{"PipeworkPhysical:PipingPort", "BisCore:PhysicalModel"},
	{"BisCore:PhysicalElement", "BisCore:PhysicalModel"},
	{"BisCore:SpatialLocationElement", "BisCore:PhysicalModel", "BisCore:SpatialLocationModel"},
	{"BisCore:DefinitionElement", "BisCore:DefinitionModel"},
	{"BisCore:PhysicalSystem", "BisCore:PhysicalSystemModel", "BisCore:GroupInformationModel"},
	{"BisCore:GroupInformationElement", "BisCore:GroupInformationModel"},
	{"BisCore:InformationRecordElement", "BisCore:InformationRecordModel"},
}

func (c *checker) home(e *Element) {
	model := ""
	switch owner := c.Element(e.Model); {
	case owner != nil:
		model = owner.SubModel
	case e.Model == RootSubject:
		model = "BisCore:RepositoryModel"
	case e.Model == Dictionary:
		model = "BisCore:DictionaryModel"
	}
	if model == "" {
		c.report("bis-model", e.ID, "its model %s does not exist", e.Model)
		return
	}
	if pair := [2]string{model, e.Class}; pair == c.lastHome || c.Catalogue.MayHold(model, e.Class) {
		c.lastHome = pair
	} else {
		c.report("bis-model", e.ID, "a %s cannot be in a %s", e.Class, model)
	}
}

// MayHold reports whether a class of model may hold a class of element.
func (c *Catalogue) MayHold(model, element string) bool {
	for _, row := range homes {
		if c.Is(element, row[0]) {
			return slices.ContainsFunc(row[1:], func(home string) bool { return c.Is(model, home) })
		}
	}
	return true
}
