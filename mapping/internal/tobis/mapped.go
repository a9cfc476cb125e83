package tobis

import (
	"slices"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// mappedLinks knows the members of relationships whose links BIS holds.
type mappedLinks struct {
	shares  []share           // by a relationship's record
	members map[[2]int32]bool // by that and the member's, where the share is some
	scratch []int
}

type share uint8

const (
	noMembers share = iota
	someMembers
	allMembers
)

// mark asks about each member of a relationship in turn.
func (m *mappedLinks) mark(rel *ifc.Relationship, isMapped func(place, record int) bool) {
	m.scratch = m.scratch[:0]
	for place, record := range rel.Members {
		if isMapped(place, record) {
			m.scratch = append(m.scratch, record)
		}
	}
	if len(m.scratch) > 0 && len(m.scratch) == len(rel.Members) {
		m.shares[rel.Index] = allMembers
		return
	}
	for _, record := range m.scratch {
		m.members[[2]int32{int32(rel.Index), int32(record)}], m.shares[rel.Index] = true, max(someMembers, m.shares[rel.Index])
	}
}

func (m *mappedLinks) has(rel, member int) bool {
	return m.shares[rel] == allMembers || m.members[[2]int32{int32(rel), int32(member)}]
}

// keepRelationships keeps what BIS has no place for in a relationship that it holds: its identity,
// and any members that are not elements.
func (c *carrier) keepRelationships(mapped *mappedLinks) {
	kinds := map[string]int{}
	groupOf := func(rel *ifc.Relationship) int64 {
		kind := kindOf(c.source, rel)
		if kinds[kind] == 0 {
			kinds[kind] = len(kinds) + 1
		}
		return int64(rel.Parent)<<16 | int64(kinds[kind])
	}
	groups := make([]int64, 0, len(c.source.Relationships()))
	for _, rel := range c.source.Relationships() {
		if c.isSkeleton(rel.Parent) && rel.Is("IfcRelDefinesByProperties") {
			mapped.mark(rel, func(_, record int) bool { return c.elementOf(record) != 0 })
		}
		if mapped.shares[rel.Index] != noMembers {
			groups = append(groups, groupOf(rel))
		}
	}
	slices.Sort(groups)
	for _, rel := range c.source.Relationships() {
		if mapped.shares[rel.Index] != noMembers && !c.isSkeleton(rel.Index) {
			at, _ := slices.BinarySearch(groups, groupOf(rel))
			c.keepRelationship(rel, mapped, at+1 == len(groups) || groups[at+1] != groups[at])
		}
	}
}

// keepRelationship lists the members that BIS holds only if its parent has other such relationships.
func (c *carrier) keepRelationship(rel *ifc.Relationship, mapped *mappedLinks, isAlone bool) {
	e := c.source.At(rel.Index)
	parentName, membersName := e.Ends()
	isAlone = isAlone && e.Attr(parentName).Kind() == step.KindRef
	if mapped.shares[rel.Index] == allMembers {
		with := allLinked
		if isAlone {
			with = allHeld
		}
		c.keepShared(rel.Index, membersName, with, "")
		return
	}
	var members []step.Value
	if isAlone {
		members = append(members, heldMark)
	}
	for _, member := range rel.Members {
		switch {
		case !mapped.has(rel.Index, member):
			members = append(members, step.Ref(c.source.File().ID(member)))
		case !isAlone:
			members = append(members, mark(carried.Linked, c.origins[c.elementOf(member)-1]))
		}
	}
	c.keep(rel.Index, replacement{membersName, step.List(members...)})
}
