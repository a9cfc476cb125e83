package check

import (
	"slices"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

// boundedInverse is an inverse attribute that has a limit.
type boundedInverse struct {
	name, source string
	limits       schema.Type
}

// inverseCounter holds what it needs by the file's type numbers.
type inverseCounter struct {
	own      [][]*boundedInverse
	watchers [][][]*boundedInverse // by attribute: the inverses that a reference there counts towards

	file   *step.File
	first  []int32 // by record: where in counts its own inverses start
	counts []int32
	noted  []int32 // the places in counts that the present record refers to
}

// note counts a reference from the present record.
func (c *inverseCounter) note(inverse *boundedInverse, target int) {
	if at := slices.Index(c.own[c.file.TypeOf(target)], inverse); at >= 0 {
		c.noted = append(c.noted, c.first[target]+int32(at))
	}
}

// endRecord counts a record once, however often it refers to another.
func (c *inverseCounter) endRecord() {
	slices.Sort(c.noted)
	for _, at := range slices.Compact(c.noted) {
		c.counts[at]++
	}
	c.noted = c.noted[:0]
}

func newInverseCounter(file *step.File, classes []*schema.Entity) *inverseCounter {
	c := &inverseCounter{file: file, own: make([][]*boundedInverse, len(classes)), watchers: make([][][]*boundedInverse, len(classes))}
	for t, class := range classes {
		if class != nil {
			c.watchers[t] = make([][]*boundedInverse, len(class.Attributes))
		}
	}
	known := map[*schema.Inverse]*boundedInverse{}
	for t, class := range classes {
		for ; class != nil; class = class.Super {
			for i := range class.Inverses {
				inverse := &class.Inverses[i]
				if _, seen := known[inverse]; !seen {
					known[inverse] = c.watch(inverse, classes)
				}
				if known[inverse] != nil {
					c.own[t] = append(c.own[t], known[inverse])
				}
			}
		}
	}
	c.first = make([]int32, file.Len()+1)
	for i := range file.Len() {
		c.first[i+1] = c.first[i] + int32(len(c.own[file.TypeOf(i)]))
	}
	c.counts = make([]int32, c.first[file.Len()])
	return c
}

// watch returns nil for an inverse that any number satisfies.
func (c *inverseCounter) watch(inverse *schema.Inverse, classes []*schema.Entity) *boundedInverse {
	b := &boundedInverse{name: inverse.Name, source: inverse.Type.Name, limits: schema.Type{Min: 1, Max: 1}}
	if inverse.Type.Kind == schema.Aggregate {
		b.source, b.limits = inverse.Type.Of.Name, *inverse.Type
	}
	if b.limits.Min == 0 && b.limits.Max == 0 {
		return nil
	}
	for t, class := range classes {
		if at := class.Index(inverse.For); at >= 0 && class.Is(b.source) {
			c.watchers[t][at] = append(c.watchers[t][at], b)
		}
	}
	return b
}

func (c *inverseCounter) faults(m *ifc.Model) (found []diag.Diagnostic) {
	for i := range m.File().Len() {
		for at, b := range c.own[m.File().TypeOf(i)] {
			if n := int(c.counts[int(c.first[i])+at]); (n < b.limits.Min || b.limits.Max > 0 && n > b.limits.Max) && m.At(i) != nil {
				found = append(found, about(m.At(i), "inverse-cardinality", "%s.%s has %d %s, not %s", m.ClassAt(i), b.name, n, b.source, bounds(&b.limits)))
			}
		}
	}
	return found
}
