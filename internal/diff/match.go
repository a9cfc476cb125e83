package diff

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/ifcbis/ifcbis/internal/pick"
)

func pair(a, b *item) { a.partner, b.partner = b, a }

func unmatched(items []*item) []*item {
	return slices.DeleteFunc(slices.Clone(items), func(it *item) bool { return it.partner != nil })
}

// distance is 0 between two items without a position, and infinite if only one has none.
func distance(a, b *item) float64 {
	switch {
	case a.position != nil && b.position != nil:
		return a.position.Distance(*b.position)
	case a.position == b.position:
		return 0
	}
	return math.Inf(1)
}

type matchKey struct {
	family, text string
	owner        *item
}

func (k matchKey) onlyIf(condition bool) matchKey { return pick.If(condition, k, matchKey{}) }

// matchBy pairs items whose keys are equal and not zero. Of several it takes the nearest.
func matchBy(a, b []*item, keyA, keyB func(*item) matchKey) {
	candidates := map[matchKey][]*item{}
	for _, it := range unmatched(b) {
		candidates[keyB(it)] = append(candidates[keyB(it)], it)
	}
	delete(candidates, matchKey{})
	for _, it := range unmatched(a) {
		key := keyA(it)
		if list := candidates[key]; len(list) > 0 {
			const searched = 256 // so that thousands of namesakes do not take for ever
			nearest := slices.MinFunc(list[:min(len(list), searched)], func(p, q *item) int { return cmp.Compare(distance(it, p), distance(it, q)) })
			pair(it, nearest)
			at := slices.Index(list, nearest)
			copy(list[1:], list[:at])
			candidates[key] = list[1:]
		}
	}
}

func (c *comparison) match(a, b *snapshot) {
	both := func(key func(*item) matchKey) { matchBy(a.items, b.items, key, key) }
	both(func(it *item) matchKey {
		return matchKey{family: it.family}.onlyIf(it.family == "project")
	})
	switch c.Match {
	case ByGUID:
		own, former := func(it *item) matchKey { return matchKey{text: it.guid} }, func(it *item) matchKey { return matchKey{text: it.formerGUID} }
		// A GlobalId that several objects share is told apart by their names first.
		both(func(it *item) matchKey {
			return matchKey{family: it.name, text: cmp.Or(it.formerGUID, it.guid)}.onlyIf(it.guid != "")
		})
		both(own)
		matchBy(a.items, b.items, own, former)
		matchBy(a.items, b.items, former, own)
	case ByPosition:
		c.matchPositions(a.items, b.items)
	}
	byName := func(it *item) bool {
		return c.Match == ByName || it.guid == "" || c.Match == ByPosition && it.position == nil
	}
	both(func(it *item) matchKey {
		return matchKey{family: it.family, text: it.name}.onlyIf(it.owner == nil && byName(it))
	})
	if c.Match == ByGUID {
		return
	}
	// Ports seldom have names of their own, so they go with their owners.
	for _, withName := range []bool{c.Match == ByName, false} {
		key := func(it, owner *item) matchKey {
			return matchKey{it.family, pick.If(withName, it.name, ""), owner}.onlyIf(owner != nil)
		}
		matchBy(a.items, b.items, func(it *item) matchKey { return key(it, it.owner) }, func(it *item) matchKey {
			if it.owner == nil {
				return matchKey{}
			}
			return key(it, it.owner.partner)
		})
	}
}

func (c *comparison) matchPositions(a, b []*item) {
	placed := func(items []*item) []*item {
		return slices.DeleteFunc(unmatched(items), func(it *item) bool { return it.position == nil || it.owner != nil })
	}
	// Along a slant, which rows of elements seldom follow.
	along := func(it *item) float64 { return 0.8*it.position.X + 0.6*it.position.Y }
	others := placed(b)
	slices.SortStableFunc(others, func(p, q *item) int { return cmp.Compare(along(p), along(q)) })
	for _, sameName := range []bool{true, false} {
		for _, it := range placed(a) {
			var best *item
			for i := sort.Search(len(others), func(i int) bool { return along(others[i]) >= along(it)-c.Tolerance }); i < len(others); i++ {
				other := others[i]
				if along(other) > along(it)+c.Tolerance {
					break
				}
				if other.partner == nil && other.family == it.family && (!sameName || other.name == it.name) &&
					distance(it, other) <= c.Tolerance && (best == nil || other.noun == it.noun && best.noun != it.noun) {
					best = other
				}
			}
			if best != nil {
				pair(it, best)
			}
		}
	}
}
