package ifc

import (
	"slices"
	"sync/atomic"

	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/step"
)

// references is what a look at every reference in a file finds.
type references struct {
	targets  []atomic.Uint32 // a bit for each record
	dangling []int           // the records that refer to a missing one
}

func findReferences(file *step.File) *references {
	const span = 1 << 14
	r := &references{targets: make([]atomic.Uint32, file.Len()/32+1)}
	dangling := make([][]int, file.Len()/span+1)
	parallel.Spans(file.Len(), span, func(first, end int) {
		for from := first; from < end; from++ {
			file.References(from, func(id step.ID) {
				if to, ok := file.Index(id); !ok {
					dangling[first/span] = append(dangling[first/span], from)
				} else if !r.has(to) {
					r.targets[to/32].Or(1 << (to % 32))
				}
			})
		}
	})
	r.dangling = slices.Compact(slices.Concat(dangling...))
	return r
}

func (r *references) has(record int) bool { return r.targets[record/32].Load()&(1<<(record%32)) != 0 }

// IsReferenced reports whether any record refers to record i.
// The first call checks every reference in the file, and warns of those that lead nowhere.
func (m *Model) IsReferenced(i int) bool {
	if m.checked == nil {
		m.checked = m.references()
		for _, from := range m.checked.dangling {
			e := m.At(from)
			m.file.References(from, func(id step.ID) {
				if _, ok := m.file.Index(id); !ok && e != nil {
					m.Warn(e, "missing-ref", "%s refers to missing #%d", e.Class(), id)
				}
			})
		}
	}
	return m.checked.has(i)
}
