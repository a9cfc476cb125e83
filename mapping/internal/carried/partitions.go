package carried

import (
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
)

// Partition is a top-level model, and the classes of element that go into it.
type Partition struct {
	Name, Class, Model string
	holds              []string
}

// Partitions is also the order in which elements are inserted.
var Partitions = []Partition{
	{"Project", "BisCore:InformationRecordPartition", "BisCore:InformationRecordModel", []string{"BisCore:InformationRecordElement"}},
	{"Definitions", "BisCore:DefinitionPartition", "BisCore:DefinitionModel", []string{"BisCore:DefinitionElement"}},
	{"Systems", "BisCore:PhysicalSystemPartition", "BisCore:PhysicalSystemModel", []string{"BisCore:PhysicalSystem"}},
	{"Groups", "BisCore:GroupInformationPartition", "Generic:GroupModel", []string{"BisCore:GroupInformationElement"}},
	{"Physical", "BisCore:PhysicalPartition", "BisCore:PhysicalModel", []string{"BisCore:PhysicalElement", "DistributionSystems:DistributionPort"}},
	{"Locations", "BisCore:SpatialLocationPartition", "BisCore:SpatialLocationModel", []string{"BisCore:SpatialLocationElement"}},
}

// HomeOf returns the place in [Partitions] of the first that fits a class, or -1.
func HomeOf(c *bismap.Catalogue, class string) int {
	return slices.IndexFunc(Partitions, func(p Partition) bool {
		return slices.ContainsFunc(p.holds, func(base string) bool { return c.Is(class, base) })
	})
}
