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

// Ends returns the names of a relationship's Relating and Related attributes. They are swapped for
// IfcRelConnectsPortToElement, so that a port is a member of its element as it is with IfcRelNests.
func (e *Entity) Ends() (parent, members string) { return e.class.Ends() }

// Relationships returns every relationship whose Relating end exists, in file order.
func (m *Model) Relationships() []*Relationship { return m.relationIndex().all }

func (e *Entity) relationships(class string, asParent bool) iter.Seq[*Relationship] {
	return func(yield func(*Relationship) bool) {
		if e == nil {
			return
		}
		x := e.model.relationIndex()
		links := x.links[x.first[e.index]:x.first[e.index+1]]
		for i, link := range links {
			isRepeat := i > 0 && link == links[i-1] // a member may be listed twice
			if rel := x.all[link/2]; (link%2 == 1) == asParent && !isRepeat && rel.Is(class) && !yield(rel) {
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
	seen := map[int32]bool{}
	for _, member := range append(e.Members("IfcRelNests"), e.Members("IfcRelConnectsPortToElement")...) {
		if member.Is("IfcPort") && !seen[member.index] {
			seen[member.index] = true
			ports = append(ports, member)
		}
	}
	return ports
}
