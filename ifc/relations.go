package ifc

import (
	"iter"

	"github.com/ifcbis/ifcbis/internal/schema"
)

// Relationship is an objectified relationship, reduced to record numbers.
type Relationship struct {
	Index   int   // of the relationship's own record
	Parent  int   // its Relating end
	Members []int // its Related ends, less any that are missing

	class *schema.Entity
}

// Is reports whether r is of a class or its subtypes.
func (r *Relationship) Is(class string) bool { return r.class.Is(class) }

// relationIndex holds, for each record, a linked list of the relationships that it is an end of.
type relationIndex struct {
	all   []*Relationship
	first []int32 // by record: a place in links, plus 1
	links []relationLink
}

type relationLink struct {
	rel      int32
	next     int32
	isParent bool
}

// Ends returns the names of a relationship's Relating and Related attributes. They are swapped for
// IfcRelConnectsPortToElement, so that a port is a member of its element as it is with IfcRelNests.
func (e *Entity) Ends() (parent, members string) { return e.class.Ends() }

func (m *Model) relationIndex() *relationIndex {
	if m.relations != nil {
		return m.relations
	}
	x := &relationIndex{first: make([]int32, m.file.Len())}
	for e := range m.All("IfcRelationship") {
		parentName, membersName := e.Ends()
		var ends []int
		for _, ref := range members(e.Attr(membersName)) {
			if i, ok := m.lookUp(ref); ok {
				ends = append(ends, i)
			}
		}
		// One IfcRelDefinesByProperties may list several sets.
		for _, ref := range members(e.Attr(parentName)) {
			if parent, ok := m.lookUp(ref); ok {
				x.all = append(x.all, &Relationship{Index: e.index, Parent: parent, Members: ends, class: e.class})
			}
		}
	}
	// Backwards, so that each list comes out in file order.
	for n := len(x.all) - 1; n >= 0; n-- {
		x.link(x.all[n].Parent, n, true)
		for _, member := range x.all[n].Members {
			x.link(member, n, false)
		}
	}
	m.relations = x
	return x
}

func (x *relationIndex) link(record, rel int, isParent bool) {
	link := relationLink{int32(rel), x.first[record], isParent}
	if link.next != 0 && x.links[link.next-1].rel == link.rel && x.links[link.next-1].isParent == isParent {
		return // listed twice
	}
	x.links = append(x.links, link)
	x.first[record] = int32(len(x.links))
}

// Relationships returns every relationship whose Relating end exists, in file order.
func (m *Model) Relationships() []*Relationship { return m.relationIndex().all }

func (e *Entity) relationships(class string, asParent bool) iter.Seq[*Relationship] {
	return func(yield func(*Relationship) bool) {
		if e == nil {
			return
		}
		x := e.model.relationIndex()
		for at := x.first[e.index]; at != 0; at = x.links[at-1].next {
			link := x.links[at-1]
			if rel := x.all[link.rel]; link.isParent == asParent && rel.Is(class) && !yield(rel) {
				return
			}
		}
	}
}

// Parents returns the Relating ends of the relationships of a class that e is a member of:
// its systems for IfcRelAssignsToGroup, its classifications for IfcRelAssociatesClassification.
func (e *Entity) Parents(class string) []*Entity {
	var all []*Entity
	for rel := range e.relationships(class, false) {
		if parent := e.model.At(rel.Parent); parent != nil {
			all = append(all, parent)
		}
	}
	return all
}

// Parent returns the first of [Entity.Parents]: the container for IfcRelContainedInSpatialStructure.
func (e *Entity) Parent(class string) *Entity {
	for rel := range e.relationships(class, false) {
		return e.model.At(rel.Parent)
	}
	return nil
}

// Members returns the Related ends of the relationships of a class whose Relating end is e.
func (e *Entity) Members(class string) []*Entity {
	var all []*Entity
	for rel := range e.relationships(class, true) {
		for _, i := range rel.Members {
			if member := e.model.At(i); member != nil {
				all = append(all, member)
			}
		}
	}
	return all
}

// Ports returns the ports of an element or a type, through either relationship in any schema.
func (e *Entity) Ports() []*Entity {
	var ports []*Entity
	seen := map[int]bool{}
	for _, member := range append(e.Members("IfcRelNests"), e.Members("IfcRelConnectsPortToElement")...) {
		if member.Is("IfcPort") && !seen[member.index] {
			seen[member.index] = true
			ports = append(ports, member)
		}
	}
	return ports
}
