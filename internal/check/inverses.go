package check

import (
	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/schema"
)

// boundedInverse counts the referrers of an inverse attribute that has a limit.
type boundedInverse struct {
	owner        *schema.Entity
	name, source string
	limits       schema.Type
	counts       map[int]tally // by record
}

type tally struct{ referrers, last int32 }

func (b *boundedInverse) count(target int, class *schema.Entity, referrer int) {
	if t := b.counts[target]; class.Is(b.owner.Name) && (t.referrers == 0 || t.last != int32(referrer)) {
		b.counts[target] = tally{t.referrers + 1, int32(referrer)}
	}
}

// inverseCounter holds what it needs by the file's type numbers.
type inverseCounter struct {
	own      [][]*boundedInverse
	watchers [][][]*boundedInverse // by attribute: the inverses that a reference there counts towards
}

func newInverseCounter(classes []*schema.Entity) *inverseCounter {
	c := &inverseCounter{own: make([][]*boundedInverse, len(classes)), watchers: make([][][]*boundedInverse, len(classes))}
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
					known[inverse] = c.watch(class, inverse, classes)
				}
				if known[inverse] != nil {
					c.own[t] = append(c.own[t], known[inverse])
				}
			}
		}
	}
	return c
}

// watch returns nil for an inverse that any number satisfies.
func (c *inverseCounter) watch(owner *schema.Entity, inverse *schema.Inverse, classes []*schema.Entity) *boundedInverse {
	b := &boundedInverse{owner: owner, name: inverse.Name, source: inverse.Type.Name, limits: schema.Type{Min: 1, Max: 1}, counts: map[int]tally{}}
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
		for _, b := range c.own[m.File().TypeOf(i)] {
			if n := int(b.counts[i].referrers); (n < b.limits.Min || b.limits.Max > 0 && n > b.limits.Max) && m.At(i) != nil {
				found = append(found, about(m.At(i), "inverse-cardinality", "%s.%s has %d %s, not %s", m.ClassAt(i), b.name, n, b.source, bounds(&b.limits)))
			}
		}
	}
	return found
}
