package ifc

import (
	"slices"

	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/step"
)

// relationIndex lists, for each record, the relationships that it is an end of, in file order.
type relationIndex struct {
	all   []*Relationship
	first []int32 // by record: where its links start; they end where the next record's do
	links []int32 // twice a place in all, plus 1 at the Relating end
}

func indexRelations(m *Model) *relationIndex {
	const span = 1 << 15
	wanted, _ := m.typesOf([]string{"IfcRelationship"})
	ends := make([][2]int, len(wanted))
	for t, class := range m.classes {
		if wanted[t] {
			parent, members := class.Ends()
			ends[t] = [2]int{class.Index(parent), class.Index(members)}
		}
	}
	found := make([][]Relationship, m.file.Len()/span+1)
	parallel.Spans(m.file.Len(), span, func(from, to int) { found[from/span] = m.readRelationships(from, to, wanted, ends) })
	count := 0
	for _, part := range found {
		count += len(part)
	}
	x := &relationIndex{all: make([]*Relationship, 0, count), first: make([]int32, m.file.Len()+1)}
	for _, part := range found {
		for i := range part {
			x.all = append(x.all, &part[i])
		}
	}
	x.link()
	return x
}

// readRelationships reads the records of a span. Wanted and ends go by the file's type number.
func (m *Model) readRelationships(from, to int, wanted []bool, ends [][2]int) []Relationship {
	count := 0
	for i := from; i < to; i++ {
		if wanted[m.file.TypeOf(i)] {
			count++
		}
	}
	all, records := make([]Relationship, 0, count), make([]int, 0, count)
	for i := from; i < to; i++ {
		t := m.file.TypeOf(i)
		if !wanted[t] {
			continue
		}
		e, start := m.At(i), len(records)
		e.eachRecord(ends[t][1], func(member int) { records = append(records, member) })
		// One IfcRelDefinesByProperties may list several sets.
		e.eachRecord(ends[t][0], func(parent int) {
			all = append(all, Relationship{Index: i, Parent: parent, Members: slices.Clip(records[start:]), class: e.class})
		})
	}
	return all
}

func (e *Entity) eachRecord(attribute int, visit func(record int)) {
	if e == nil || attribute >= e.argCount() {
		return
	}
	e.eachMember(attribute, func(ref step.Value) {
		if i, ok := e.model.lookUp(ref); ok {
			visit(i)
		}
	})
}

// link sorts the ends by record, by counting.
func (x *relationIndex) link() {
	for _, rel := range x.all {
		x.first[rel.Parent]++
		for _, member := range rel.Members {
			x.first[member]++
		}
	}
	for i := 1; i < len(x.first); i++ {
		x.first[i] += x.first[i-1]
	}
	x.links = make([]int32, x.first[len(x.first)-1])
	put := func(record, link int) {
		x.first[record]--
		x.links[x.first[record]] = int32(link)
	}
	for n, rel := range slices.Backward(x.all) {
		put(rel.Parent, 2*n+1)
		for _, member := range rel.Members {
			put(member, 2*n)
		}
	}
}
