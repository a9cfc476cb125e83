package tobis

import (
	"fmt"
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
)

// partition is a top-level model, and the classes of element that go into it.
type partition struct {
	name, class, model string
	holds              []string
}

// partitions is also the order in which elements are inserted. The first that fits an element is its home.
var partitions = []partition{
	{"Project", "BisCore:InformationRecordPartition", "BisCore:InformationRecordModel", []string{"BisCore:InformationRecordElement"}},
	{"Definitions", "BisCore:DefinitionPartition", "BisCore:DefinitionModel", []string{"BisCore:DefinitionElement"}},
	{"Systems", "BisCore:PhysicalSystemPartition", "BisCore:PhysicalSystemModel", []string{"BisCore:PhysicalSystem"}},
	{"Groups", "BisCore:GroupInformationPartition", "Generic:GroupModel", []string{"BisCore:GroupInformationElement"}},
	{"Physical", "BisCore:PhysicalPartition", "BisCore:PhysicalModel", []string{"BisCore:PhysicalElement", "DistributionSystems:DistributionPort"}},
	{"Locations", "BisCore:SpatialLocationPartition", "BisCore:SpatialLocationModel", []string{"BisCore:SpatialLocationElement"}},
}

// layout puts elements into a model, each after those that it refers to, with its final id.
type layout struct {
	im         *importer
	model      *bismap.Model
	ids        []bismap.ID // by place in im.nodes; 0 until the element is added
	models     []bismap.ID // by place in im.nodes: its partition
	categories map[*tables.Category]bismap.ID
	parts      map[*geom.Part]bool
}

func (im *importer) fill(m *bismap.Model) {
	l := &layout{im, m, make([]bismap.ID, len(im.nodes)), make([]bismap.ID, len(im.nodes)), map[*tables.Category]bismap.ID{}, map[*geom.Part]bool{}}
	homes, homeOf := make([][]int, len(partitions)), map[string]int{}
	for i, n := range im.nodes {
		home, known := homeOf[n.element.Class]
		if !known {
			home = slices.IndexFunc(partitions, func(p partition) bool {
				return slices.ContainsFunc(p.holds, func(class string) bool { return im.is(n, class) })
			})
			homeOf[n.element.Class] = home
		}
		homes[home] = append(homes[home], i)
	}
	for p, members := range homes {
		if members == nil && partitions[p].name != "Physical" {
			continue
		}
		id := l.addNamed(&bismap.Element{
			Class: partitions[p].class, SubModel: partitions[p].model, Model: bismap.RootSubject,
			Parent: bismap.Ref{ID: bismap.RootSubject, Class: "BisCore:SubjectOwnsPartitionElements"},
			Code:   bismap.Code{Spec: "bis:InformationPartitionElement", Scope: bismap.RootSubject, Value: partitions[p].name},
		})
		for _, i := range members {
			l.models[i] = id
		}
	}
	for _, n := range im.nodes {
		if im.is(n, "BisCore:GeometricElement3d") {
			n.element.Category = l.category(im.tables.CategoryFor(n.row, n.class))
		}
	}
	for _, i := range slices.Concat(homes...) {
		l.add(i)
	}
	for _, link := range im.links {
		link.Source, link.Target = l.ids[link.Source-firstID], l.ids[link.Target-firstID]
		link.Properties = l.renumber(link.Properties)
		m.Links = append(m.Links, link)
	}
}

func (l *layout) addNamed(e *bismap.Element) bismap.ID {
	e.GUID = carried.DeriveGUID(l.model.GUID, e.Class+" "+e.Code.Value)
	return l.model.Add(e).ID
}

// category adds a category when it is first used. Its default subcategory must have the next id.
func (l *layout) category(c *tables.Category) bismap.ID {
	if id, ok := l.categories[c]; ok {
		return id
	}
	id := l.addNamed(&bismap.Element{
		Class: "BisCore:SpatialCategory", Model: bismap.Dictionary, Properties: bismap.Properties{{Name: "Rank", Value: int64(2)}},
		Code: bismap.Code{Spec: "bis:SpatialCategory", Scope: bismap.Dictionary, Value: c.Name},
	})
	r, g, b, _ := c.RGB() // checked when the tables were loaded
	l.model.Add(&bismap.Element{
		Class: "BisCore:SubCategory", Model: bismap.Dictionary,
		Parent:     bismap.Ref{ID: id, Class: "BisCore:CategoryOwnsSubCategories"},
		Code:       bismap.Code{Spec: "bis:SubCategory", Scope: id, Value: c.Name},
		Properties: bismap.Properties{{Name: "Properties", Value: fmt.Sprintf(`{"color":%d}`, geom.Colour{R: r, G: g, B: b}.Packed())}},
	})
	if l.categories[c] = id; c.Hidden {
		l.model.HiddenCategories = append(l.model.HiddenCategories, id)
	}
	return id
}

func (l *layout) add(i int) bismap.ID {
	if l.ids[i] != 0 {
		return l.ids[i]
	}
	e := l.im.nodes[i].element
	if e.Model = l.final(e.Model); e.Model == 0 {
		e.Model = l.models[i]
	}
	e.Parent.ID, e.Type.ID, e.Code.Scope = l.final(e.Parent.ID), l.final(e.Type.ID), l.final(e.Code.Scope)
	e.Properties = l.renumber(e.Properties)
	for _, entry := range e.Geometry {
		if in, ok := entry.Shape.(geom.Instance); ok && !l.parts[in.Part] {
			l.parts[in.Part], in.Part.ID = true, uint64(l.final(bismap.ID(in.Part.ID)))
		}
	}
	e.ID = 0
	l.ids[i] = l.model.Add(e).ID
	// Aspects are inserted after all elements, so they may refer to later ones.
	for a := range e.Aspects {
		e.Aspects[a].Properties = l.renumber(e.Aspects[a].Properties)
	}
	return l.ids[i]
}

func (l *layout) final(id bismap.ID) bismap.ID {
	if id < firstID {
		return id
	}
	return l.add(int(id - firstID))
}

// renumber copies before it changes anything, since elements share their sets' aspects.
func (l *layout) renumber(all bismap.Properties) bismap.Properties {
	for i, p := range all {
		if ref, ok := p.Value.(bismap.Ref); ok && ref.ID >= firstID {
			all = slices.Clone(all)
			all[i].Value = bismap.Ref{ID: l.final(ref.ID), Class: ref.Class}
		}
	}
	return all
}
