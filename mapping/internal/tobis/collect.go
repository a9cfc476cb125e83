package tobis

import (
	"cmp"
	"slices"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// collect makes a node for the project, and for every product, group and type object.
func (im *importer) collect() {
	count := im.source.Count("IfcProduct", "IfcGroup")
	records := make([]int, 0, count)
	im.products, im.ports = make([]*node, 0, count), make([]*port, 0, im.source.Count("IfcPort"))
	parallel.Do(func() { im.source.Relationships() }, func() {
		for e := range im.source.All("IfcProduct", "IfcGroup") {
			records, im.products = append(records, e.Index()), append(im.products, new(node))
		}
	})
	onTypes := map[int]bool{}
	for e := range im.source.All("IfcTypeProduct") {
		for _, p := range e.Ports() {
			onTypes[p.Index()] = true // it becomes a port type
		}
	}
	records = slices.DeleteFunc(records, func(record int) bool { return onTypes[record] })
	im.products, im.nodes = im.products[:len(records)], make([]*node, 0, len(records)+len(records)/8)
	im.addProject()
	for e := range im.source.All("IfcTypeProduct") {
		im.types = append(im.types, im.addObject(new(node), e))
	}
	// Each task sets fields of its own.
	im.source.Concurrently(func(view *ifc.Model) {
		for i, record := range records {
			im.addProduct(im.products[i], view.At(record))
		}
	}, func(view *ifc.Model) {
		im.shapes = shape.New(view)
		for i, record := range records {
			if e, n := view.At(record), im.products[i]; e.Is("IfcProduct") {
				n.setFrame(e.Placement())
				n.body = im.shapes.Body(e)
			}
		}
	})
	im.findWholesAndSystems()
	if !slices.ContainsFunc(slices.Concat(im.products, im.types), func(n *node) bool { return n.entity.Is("IfcElement") || n.entity.Is("IfcElementType") }) {
		im.source.Warn(nil, "no-elements", "the file holds no elements")
	}
}

func (im *importer) addProduct(n *node, e *ifc.Entity) {
	im.addObject(n, e)
	im.shareValues(n)
	if t := im.nodeOf(e.Type()); t != nil && t.entity.Is("IfcTypeProduct") {
		n.stated, t.members = t, append(t.members, n)
	}
	if n.medium = im.statedMedium(n); e.Is("IfcPort") {
		n.port = &port{node: n, statedFlow: flows[e.Text("FlowDirection")]}
		im.ports = append(im.ports, n.port)
	}
}

func (im *importer) findWholesAndSystems() {
	for _, rel := range im.source.Relationships() {
		if !rel.Is("IfcRelAggregates") && !rel.Is("IfcRelAssignsToGroup") {
			continue
		}
		for _, member := range rel.Members {
			parent, n := im.nodeAt(rel.Parent), im.nodeAt(member)
			switch {
			case parent == nil || n == nil:
			case rel.Is("IfcRelAggregates") && n.whole == nil && !parent.isWithin(n) && !parent.entity.Is("IfcPort"):
				n.whole, parent.parts = parent, append(parent.parts, n)
			case rel.Is("IfcRelAssignsToGroup") && parent.entity.Is("IfcSystem"):
				n.systems, parent.members = append(n.systems, parent), append(parent.members, n)
			}
		}
	}
}

func (im *importer) addProject() {
	if e := im.source.First("IfcProject"); e != nil {
		im.project = im.addObject(new(node), e)
	} else {
		im.source.Warn(nil, "no-project", "the file has no IfcProject")
		im.project = im.add(&node{}, carried.DeriveGUID(uuid.Nil, im.source.First("IfcRoot").GlobalID()))
		im.project.infer(inference.OfElement, "the file has no project", "")
	}
	project := im.project.element
	project.Class = carried.Project
	project.Properties.Set("FormatVersion", int64(bismap.FormatVersion))
	project.Properties.Set("IfcSchema", cmp.Or(im.source.DeclaredSchema(), im.source.Schema()))
	project.Properties.Set("LengthUnit", im.source.LengthUnit().Name)
}

// shareValues saves the memory of a value that is the same as that of its last namesake.
func (im *importer) shareValues(n *node) {
	for _, set := range n.sets {
		for i := range set.Properties {
			p := &set.Properties[i]
			if last := im.lastValues[p.Name]; slices.EqualFunc(last, p.Values, step.Value.Equal) {
				p.Values = last
			} else {
				im.lastValues[p.Name] = p.Values
			}
		}
	}
}
