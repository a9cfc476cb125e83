package tobis

import (
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/parallel"
)

// result puts the elements into a model, and gives them their source aspects.
func (im *importer) result() *Result {
	r := new(Result)
	c := &carrier{
		skeletons: im.skeletons, source: im.source, ids: im.identities,
		origins: make([]*origin, len(im.nodes)), byRecord: im.byRecord, project: im.project.place() + 1,
	}
	for i, n := range im.nodes {
		c.origins[i] = n.origin
	}
	mapped, formerIDs, carries := im.mapped, im.formerIDs, !im.NoCarry
	parallel.Do(func() {
		r.Inferred, r.Model = im.countInferred(), im.layOut()
		*im = importer{} // the nodes are most of the memory
		r.Sources = sourcesOf(c.origins)
	}, func() {
		if carries {
			c.keepRelationships(mapped)
			c.carryAll()
		}
	})
	c.ids.holders = nil
	var text *carriedText
	if carries {
		r.Carried, text = c.whole(), newCarriedText(c)
	}
	parallel.Spans(len(c.origins), 2048, func(from, to int) {
		aspects := aspectMaker{texts: map[string]any{}}
		var records []byte
		for i := from; i < to; i++ {
			if carries {
				records = text.append(records[:0], i)
			}
			aspects.add(c.origins[i], formerIDs[c.origins[i].element], string(records))
			c.origins[i].entity, c.origins[i].inferred = nil, nil
		}
	})
	return r
}

func sourcesOf(origins []*origin) map[bismap.ID]int {
	sources := make(map[bismap.ID]int, len(origins))
	for i := range origins {
		if o := origins[i]; o.entity != nil {
			sources[o.element.ID] = o.entity.Index()
		}
	}
	return sources
}

func (im *importer) countInferred() map[string]int {
	counts := map[string]int{}
	for _, n := range im.nodes {
		if n.port != nil && n.port.basis != "" {
			counts["port"]++
		}
		for _, inferred := range n.inferred {
			if of := inferred.Of; of != inference.OfElement && !strings.HasPrefix(of, inference.OfValue) {
				counts[of]++
			}
		}
	}
	return counts
}
