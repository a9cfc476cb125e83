package tobis

import (
	"slices"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// carrier gathers the records that BIS has no place for. Each goes on the one element that needs it,
// or on the project if several do, so that deleting an element takes nothing from another.
type carrier struct {
	im        *importer
	skeletons map[int][]step.Value // by record: its attributes, less those that BIS holds
	roots     map[*node][]int      // records that an element carries although nothing of its own leads to them
	owners    []*node              // by record
	numbers   []int32              // by record: its id among the carried records
	order     []int
	texts     map[*node][]byte
}

var heldMark = step.Typed(carried.Held, step.Value{})

func newCarrier(im *importer) *carrier {
	count := im.source.File().Len()
	return &carrier{
		im: im, skeletons: map[int][]step.Value{}, roots: map[*node][]int{},
		owners: make([]*node, count), numbers: make([]int32, count), texts: map[*node][]byte{},
	}
}

// keep makes a skeleton of a record, with some attributes replaced.
func (c *carrier) keep(e *ifc.Entity, replaced map[string]step.Value) {
	args := slices.Clone(e.Record().Args)
	for name, v := range replaced {
		if i := e.AttrIndex(name); i >= 0 {
			args[i] = v
		}
	}
	c.skeletons[e.Index()] = args
}

func (c *carrier) isSkeleton(record int) bool {
	_, ok := c.skeletons[record]
	return ok
}

func (c *carrier) keepJoint(e *ifc.Entity, from, to *node) {
	c.keep(e, map[string]step.Value{"RelatingPort": elementRef(from), "RelatedPort": linkedTo(to)})
	c.roots[from] = append(c.roots[from], e.Index())
}

// keepSet carries a set's identity, and those of its properties that have more than a name and a value.
func (c *carrier) keepSet(n *node, set *ifc.PropertySet) {
	if !c.isSkeleton(set.Entity.Index()) {
		c.keep(set.Entity, map[string]step.Value{set.Entity.MemberAttribute(): step.List(append([]step.Value{heldMark}, c.keepProperties(set.Properties).Items()...)...)})
		if i := set.Entity.AttrIndex("Name"); set.Entity.Is("IfcRoot") && set.Name != "" {
			c.skeletons[set.Entity.Index()][i] = step.Value{}
		}
	}
	c.roots[n] = append(c.roots[n], set.Entity.Index())
}

func (c *carrier) keepProperties(all []ifc.Property) step.Value {
	var kept []step.Value
	for i, p := range all {
		e := p.Entity
		replaced := map[string]step.Value{"Name": step.String(p.Name)}
		if !e.Is("IfcPropertyReferenceValue") {
			for _, attribute := range ifc.ValueAttributes(e.Class()) {
				replaced[attribute[0]] = step.Value{}
			}
		}
		if name := e.MemberAttribute(); name != "" {
			replaced[name] = c.keepProperties(p.Members)
		}
		hasMore := slices.ContainsFunc(e.Record().Args[min(1, len(e.Record().Args)):], func(v step.Value) bool { return !v.IsNull() })
		if hasMore {
			c.keep(e, replaced)
			hasMore = slices.ContainsFunc(c.skeletons[e.Index()][1:], func(v step.Value) bool { return !v.IsNull() })
			if !hasMore {
				delete(c.skeletons, e.Index())
			}
		}
		// Namesakes are told apart by their order, so none of them can be left out.
		if !hasMore && slices.ContainsFunc(all[i+1:], func(q ifc.Property) bool { return q.Name == p.Name }) {
			c.keep(e, replaced)
			hasMore = true
		}
		if hasMore {
			kept = append(kept, step.Ref(e.ID()))
		}
	}
	return step.List(kept...)
}

// carry puts a record, and all that it leads to, on an element. A loose record that leads to a
// skeleton leaves it with the element that completes it.
func (c *carrier) carry(record int, n *node, isLoose bool) {
	switch owner := c.owners[record]; {
	case c.im.byRecord[record] != nil, owner == n, owner == c.im.project, owner != nil && isLoose && c.isSkeleton(record):
		return
	case owner != nil:
		n = c.im.project
	default:
		c.order = append(c.order, record)
		c.numbers[record] = int32(len(c.order))
	}
	c.owners[record] = n
	if args, ok := c.skeletons[record]; ok {
		c.carryValues(args, n, isLoose)
		return
	}
	c.im.source.File().References(record, func(id step.ID) { c.carryID(id, n, isLoose) })
}

func (c *carrier) carryID(id step.ID, n *node, isLoose bool) {
	if record, ok := c.im.source.File().Index(id); ok {
		c.carry(record, n, isLoose)
	}
}

func (c *carrier) carryValues(values []step.Value, n *node, isLoose bool) {
	for _, v := range values {
		if id, ok := v.Ref(); ok {
			c.carryID(id, n, isLoose)
		}
		c.carryValues(v.Items(), n, isLoose)
	}
}

func (c *carrier) carryAll() {
	im, source := c.im, c.im.source
	for _, n := range im.nodes {
		c.carryValues(n.rest, n, false)
		for _, record := range c.roots[n] {
			c.carry(record, n, false)
		}
	}
	for _, rel := range source.Relationships() {
		owner := im.byRecord[rel.Parent]
		if owner == nil && len(rel.Members) == 1 {
			owner = im.byRecord[rel.Members[0]]
		}
		if owner == nil {
			owner = im.project
		}
		if im.ownSets[rel.Parent] {
			im.ownSets[rel.Index] = true
		} else if c.owners[rel.Index] == nil {
			c.carry(rel.Index, owner, true)
		}
	}
	// What styles a shape is needed only if the shape itself is carried, which is known last.
	var styling []int
	for record := range c.owners {
		switch {
		case source.IsReferenced(record) || c.owners[record] != nil || im.ownSets[record]:
		case source.IsAt(record, "IfcStyledItem") || source.IsAt(record, "IfcIndexedColourMap"):
			styling = append(styling, record)
		default:
			c.keepLayer(record)
			c.carry(record, im.project, true)
		}
	}
	for _, record := range styling {
		e := source.At(record)
		for _, target := range slices.Concat(e.Refs("Item"), e.Refs("MappedTo")) {
			if owner := c.owners[target.Index()]; owner != nil {
				c.carry(record, owner, true)
			}
		}
	}
	c.write()
}

// keepLayer makes a layer list the representations of the items that BIS holds.
func (c *carrier) keepLayer(record int) {
	if !c.im.source.IsAt(record, "IfcPresentationLayerAssignment") {
		return
	}
	layer, file := c.im.source.At(record), c.im.source.File()
	var items []step.Value
	seen := map[step.ID]bool{}
	for _, item := range layer.Attr("AssignedItems").Items() {
		id, _ := item.Ref()
		if at, ok := file.Index(id); ok {
			if representation, held := c.im.layers[at]; held {
				id = file.ID(representation)
			}
		}
		if !seen[id] {
			seen[id], items = true, append(items, step.Ref(id))
		}
	}
	if layer != nil {
		c.keep(layer, map[string]step.Value{"AssignedItems": step.List(items...)})
	}
}

func (c *carrier) write() {
	for _, n := range c.im.nodes {
		if slices.ContainsFunc(n.rest, func(v step.Value) bool { return !v.IsNull() }) {
			c.append(n, step.Record{Type: n.entity.Record().Type, Args: n.rest})
		}
	}
	for _, at := range c.order {
		e := c.im.source.At(at)
		if e == nil {
			continue // damaged, and reported
		}
		record := e.Record()
		if args, ok := c.skeletons[at]; ok {
			record.Args = args
		}
		if record.ID = step.ID(c.numbers[at]); e.Is("IfcRoot") && len(record.Args) > 0 {
			record.Args[0] = step.String(ifc.FormatGlobalID(c.im.guidOf(e)))
		}
		c.append(c.owners[at], record)
	}
}

func (c *carrier) append(n *node, record step.Record) {
	record.Args = c.renumber(record.Args)
	c.texts[n] = append(record.Append(c.texts[n]), '\n')
}

func (c *carrier) renumber(values []step.Value) []step.Value {
	out := make([]step.Value, len(values))
	for i, v := range values {
		switch out[i] = v; v.Kind() {
		case step.KindRef:
			id, _ := v.Ref()
			if record, ok := c.im.source.File().Index(id); !ok {
				out[i] = step.Value{}
			} else if n := c.im.byRecord[record]; n != nil {
				out[i] = elementRef(n)
			} else {
				out[i] = step.Ref(step.ID(c.numbers[record]))
			}
		case step.KindList:
			out[i] = step.List(c.renumber(v.Items())...)
		case step.KindTyped:
			out[i] = step.Typed(v.TypeName(), c.renumber(v.Items())...)
		}
	}
	return out
}

func elementRef(n *node) step.Value {
	return step.Typed(carried.Element, step.String(ifc.FormatGlobalID(n.element.GUID)))
}

func (c *carrier) text(n *node) string {
	text := c.texts[n]
	delete(c.texts, n)
	return string(text[:max(0, len(text)-1)])
}

// whole says, by record, whether it is carried with nothing taken out.
func (c *carrier) whole() []bool {
	all := make([]bool, len(c.owners))
	for _, record := range c.order {
		all[record] = !c.isSkeleton(record)
	}
	return all
}
