package tobis

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
)

// layout puts elements into a model, each after those that it refers to, with its final id.
type layout struct {
	im     *importer
	model  *bismap.Model
	ids    []bismap.ID          // by place in im.nodes; 0 until the element is added
	models []bismap.ID          // by place in im.nodes: its partition
	named  map[string]bismap.ID // partitions and categories, by their names in lower case
	lower  map[[2]string]string
	parts  map[*geom.Part]bool
}

func (im *importer) layOut() *bismap.Model {
	file := filepath.Base(im.source.File().Name())
	m := bismap.NewModel(cmp.Or(im.project.element.Label, strings.TrimSuffix(file, filepath.Ext(file))))
	m.GUID = carried.DeriveGUID(im.project.element.GUID, "iModel")
	m.Elements = slices.Grow(m.Elements, len(im.nodes)+len(im.nodes)/16) // with partitions, categories and parts
	im.project.remainder.RestoreModel(m)
	l := &layout{
		im: im, model: m, ids: make([]bismap.ID, len(im.nodes)), models: make([]bismap.ID, len(im.nodes)),
		named: map[string]bismap.ID{}, lower: map[[2]string]string{}, parts: map[*geom.Part]bool{},
	}
	homes, homeOf := make([][]int32, len(carried.Partitions)), map[string]int{}
	for i, n := range im.nodes {
		home, known := homeOf[n.element.Class]
		if !known {
			home = carried.HomeOf(im.catalogue, n.element.Class)
			homeOf[n.element.Class] = home
		}
		homes[home] = append(homes[home], int32(i))
	}
	for home, members := range homes {
		for _, i := range members {
			l.models[i] = l.modelOf(im.nodes[i], carried.Partitions[home])
		}
	}
	for _, n := range im.nodes {
		if im.is(n, "BisCore:GeometricElement3d") {
			n.element.Category = l.category(n.remainder.CategoryOr(im.tables.CategoryFor(n.row, n.class)))
		}
	}
	for _, members := range homes {
		for _, i := range members {
			l.add(int(i))
		}
	}
	m.Links = im.links
	for i := range m.Links {
		link := &m.Links[i]
		link.Source, link.Target = l.ids[link.Source-firstID], l.ids[link.Target-firstID]
		link.Properties = l.renumber(link.Properties)
	}
	return m
}

// modelOf adds a partition when it is first used.
func (l *layout) modelOf(n *node, p carried.Partition) bismap.ID {
	// A child must be in its parent's model.
	for n.element.Parent.ID != 0 {
		n = l.im.nodeByID(n.element.Parent.ID)
	}
	if r := n.remainder; r != nil && r.Model != nil {
		if r.Model.Class == "BisCore:DictionaryModel" && l.im.is(n, "BisCore:DefinitionElement") {
			return bismap.Dictionary
		}
		at := slices.IndexFunc(carried.Partitions, func(other carried.Partition) bool { return other.Model == r.Model.Class })
		if at >= 0 && r.Model.Name != "" && l.im.catalogue.MayHold(r.Model.Class, n.element.Class) {
			p = carried.Partitions[at]
			p.Name = r.Model.Name
		}
	}
	key := l.key("partition", p.Name)
	if id, ok := l.named[key]; ok && l.model.Element(id).Class != p.Class {
		p.Name += " (" + p.Class + ")"
		key += p.Class
	}
	if l.named[key] == 0 {
		l.named[key] = l.addNamed(&bismap.Element{
			Class: p.Class, SubModel: p.Model, Model: bismap.RootSubject,
			Parent: bismap.Ref{ID: bismap.RootSubject, Class: "BisCore:SubjectOwnsPartitionElements"},
			Code:   bismap.Code{Spec: "bis:InformationPartitionElement", Scope: bismap.RootSubject, Value: p.Name},
		})
	}
	return l.named[key]
}

func (l *layout) key(kind, name string) string {
	key := l.lower[[2]string{kind, name}]
	if key == "" {
		key = kind + " " + strings.ToLower(name)
		l.lower[[2]string{kind, name}] = key
	}
	return key
}

func (l *layout) addNamed(e *bismap.Element) bismap.ID {
	e.GUID = carried.DeriveGUID(l.model.GUID, e.Class+" "+e.Code.Value)
	return l.model.Add(e).ID
}

// category adds a category when it is first used. Its default subcategory must have the next id.
func (l *layout) category(c *tables.Category) bismap.ID {
	key := l.key("category", c.Name)
	if id, ok := l.named[key]; ok {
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
	if l.named[key] = id; c.Hidden {
		l.model.HiddenCategories = append(l.model.HiddenCategories, id)
	}
	return id
}

func (l *layout) add(i int) bismap.ID {
	if l.ids[i] != 0 {
		return l.ids[i]
	}
	e := l.im.nodes[i].element
	if e.ID == 0 {
		return 0 // references in a circle; the conformance check reports the broken one
	}
	e.ID = 0
	if e.Model = l.final(e.Model); e.Model == 0 {
		e.Model = l.models[i]
	}
	e.Parent.ID, e.Type.ID = l.final(e.Parent.ID), l.final(e.Type.ID)
	if e.Code.Scope = l.final(e.Code.Scope); e.Code.Scope == 0 && e.Code.Value != "" {
		e.Code.Scope = e.Model
	}
	e.Properties = l.renumber(e.Properties)
	for _, entry := range e.Geometry {
		if in, ok := entry.Shape.(geom.Instance); ok && !l.parts[in.Part] {
			l.parts[in.Part], in.Part.ID = true, uint64(l.final(bismap.ID(in.Part.ID)))
		}
	}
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
