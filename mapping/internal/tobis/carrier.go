package tobis

import (
	"bytes"
	"cmp"
	"slices"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/step"
)

// carrier gathers the records that BIS has no place for. Each goes on the one element that needs it,
// or on the project if several do, so that deleting an element takes nothing from another.
// An element is named by its place among the origins, plus 1.
type carrier struct {
	*skeletons
	source  *ifc.Model
	ids     *identities
	origins []*origin
	project int32
	// byRecord gives the element that a record has become, or the negative of its id among the carried records.
	byRecord []int32
	carried  []carriedRecord // by that id, less 1
}

type carriedRecord struct{ record, owner int32 }

// elementOf returns the element that a record has become, or 0.
func (c *carrier) elementOf(record int) int32 { return max(0, c.byRecord[record]) }

// numberOf returns a record's id among the carried records, or 0.
func (c *carrier) numberOf(record int) int32 { return max(0, -c.byRecord[record]) }

// ownerOf returns the element that carries a record, or 0.
func (c *carrier) ownerOf(record int) int32 {
	if number := c.numberOf(record); number != 0 {
		return c.carried[number-1].owner
	}
	return 0
}

// carry puts a record, and all that it leads to, on an element. A loose record that leads to a
// skeleton leaves it with the element that completes it.
func (c *carrier) carry(record int, on int32, isLoose bool) {
	owner := c.ownerOf(record)
	switch {
	case c.elementOf(record) != 0, owner == on, owner == c.project, owner != 0 && isLoose && c.isSkeleton(record):
		return
	case owner != 0:
		on = c.project
	default:
		c.carried = append(c.carried, carriedRecord{record: int32(record)})
		c.byRecord[record] = -int32(len(c.carried))
	}
	c.carried[c.numberOf(record)-1].owner = on
	if !c.isSkeleton(record) {
		if owner == 0 && c.source.IsAt(record, "IfcRoot") {
			c.ids.identify(c.source.At(record))
		}
		c.source.File().References(record, func(id step.ID) { c.carryID(id, on, isLoose) })
		return
	}
	e := c.source.At(record)
	if owner == 0 {
		c.ids.identify(e)
	}
	var room [12]step.Value
	c.carryValues(c.argsOf(e, 0, room[:0]), on, isLoose)
}

func (c *carrier) carryID(id step.ID, on int32, isLoose bool) {
	if record, ok := c.source.File().Index(id); ok {
		c.carry(record, on, isLoose)
	}
}

func (c *carrier) carryValues(values []step.Value, on int32, isLoose bool) {
	for _, v := range values {
		if id, ok := v.Ref(); ok {
			c.carryID(id, on, isLoose)
		} else if items := v.Items(); len(items) > 0 {
			c.carryValues(items, on, isLoose)
		}
	}
}

func (c *carrier) carryAll() {
	c.carried = make([]carriedRecord, 0, len(c.kinds)-bytes.Count(c.kinds, []byte{0})+1024)
	slices.SortStableFunc(c.roots, func(a, b root) int { return int(a.place - b.place) })
	var args []step.Value
	for i := range c.origins {
		if o := c.origins[i]; o.entity != nil {
			args = c.argsOf(o.entity, o.blanked, args[:0])
			c.carryValues(args, int32(i+1), false)
		}
		for ; len(c.roots) > 0 && int(c.roots[0].place) == i; c.roots = c.roots[1:] {
			c.carry(int(c.roots[0].record), int32(i+1), false)
		}
	}
	for _, rel := range c.source.Relationships() {
		owner := c.elementOf(rel.Parent)
		if owner == 0 && len(rel.Members) == 1 {
			owner = c.elementOf(rel.Members[0])
		}
		if c.ownSets[rel.Parent] {
			c.ownSets[rel.Index] = true
		} else if c.ownerOf(rel.Index) == 0 {
			c.carry(rel.Index, cmp.Or(owner, c.project), true)
		}
	}
	c.carryLoose()
}

// carryLoose carries what nothing refers to. What styles a shape is needed only if the shape itself
// is carried, which is known last.
func (c *carrier) carryLoose() {
	source := c.source
	var styling []int
	for record := range c.byRecord {
		switch {
		case source.IsReferenced(record) || c.ownerOf(record) != 0 || c.ownSets[record]:
		case source.IsAt(record, "IfcStyledItem") || source.IsAt(record, "IfcIndexedColourMap"):
			styling = append(styling, record)
		default:
			if source.IsAt(record, "IfcPresentationLayerAssignment") {
				c.keepLayer(source.At(record))
			}
			c.carry(record, c.project, true)
		}
	}
	for _, record := range styling {
		e := source.At(record)
		for _, target := range slices.Concat(e.Refs("Item"), e.Refs("MappedTo")) {
			if owner := c.ownerOf(target.Index()); owner != 0 {
				c.carry(record, owner, true)
			}
		}
	}
}

// whole says, by record, whether it is carried with nothing taken out.
func (c *carrier) whole() []bool {
	all := make([]bool, len(c.byRecord))
	for _, r := range c.carried {
		all[r.record] = !c.isSkeleton(int(r.record))
	}
	return all
}
