// Package diff compares two models by what they mean.
//
// Between IFC files it uses neither the mapping tables nor the BIS model, so that it sees what
// a conversion drops.
package diff

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
)

// Options says what counts as the same.
type Options struct {
	Tolerance float64 // metres
	Match     string  // ByGUID, ByName or ByPosition
}

// The ways of telling which object is which.
const (
	ByGUID     = "guid"
	ByName     = "name"
	ByPosition = "position"
)

// DefaultTolerance is a tenth of a millimetre.
const DefaultTolerance = 1e-4

// Difference is one change. Its JSON field names are promised to users.
type Difference struct {
	Change   string `json:"change"` // added, removed or changed
	Subject  string `json:"subject"`
	GlobalID string `json:"globalId,omitempty"`
	What     string `json:"what,omitempty"`
	Before   string `json:"before,omitempty"`
	After    string `json:"after,omitempty"`
	// Repair is set when the first model was invalid here, and the second has put that right.
	Repair bool `json:"repair,omitempty"`
}

func (d Difference) String() string {
	text := d.Subject + ": "
	switch {
	case d.What == "":
		text += d.Change
	case d.Change == "added":
		text += strings.TrimSpace(d.What + " added " + d.After)
	case d.Change == "removed":
		text += strings.TrimSpace(d.What + " removed " + d.Before)
	default:
		text += fmt.Sprintf("%s %s → %s", d.What, d.Before, d.After)
	}
	if d.Repair {
		text += " (a repair)"
	}
	return text
}

// Changes returns the differences that are not repairs.
func Changes(all []Difference) []Difference {
	return slices.DeleteFunc(slices.Clone(all), func(d Difference) bool { return d.Repair })
}

type comparison struct {
	Options
	found []Difference
}

func compare(a, b *snapshot, o Options) []Difference {
	c := &comparison{Options: o}
	c.match(a, b)
	for _, it := range a.items {
		if it.partner != nil {
			c.items(it, it.partner)
		} else if !it.isOptional {
			c.report(it, Difference{Change: "removed"})
		}
	}
	c.adoptBranches(a, b)
	for _, it := range b.items {
		if it.partner == nil && !it.isOptional {
			c.report(it, Difference{Change: "added"})
		}
	}
	c.joints(a.joints, b.joints)
	return c.found
}

func (c *comparison) report(it *item, d Difference) {
	d.Subject, d.GlobalID = it.String(), it.guid
	c.found = append(c.found, d)
}

func (c *comparison) changed(it *item, what, before, after string) {
	c.report(it, Difference{Change: "changed", What: what, Before: before, After: after})
}

func (c *comparison) items(a, b *item) {
	if a.guid != b.guid && (a.guid == b.formerGUID || b.guid == a.formerGUID) {
		c.report(a, Difference{Change: "changed", What: "GlobalId", Before: a.guid, After: b.guid, Repair: true})
	}
	before, after := a.describe(), b.describe()
	c.facts(a, "", before.facts, after.facts)
	c.frames(a, before, after)
	c.forms(a, before, after)
}

func (c *comparison) facts(it *item, prefix string, before, after map[string]fact) {
	names := slices.AppendSeq(slices.Collect(maps.Keys(before)), maps.Keys(after))
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		a, inA := before[name]
		b, inB := after[name]
		switch {
		case a.items != nil || b.items != nil:
			if !a.isOptional && !b.isOptional || inA && inB {
				c.sets(it, prefix+name, a.items, b.items)
			}
		case !inA && !b.isOptional:
			c.report(it, Difference{Change: "added", What: prefix + name, After: b.text})
		case !inB && !a.isOptional:
			c.report(it, Difference{Change: "removed", What: prefix + name, Before: a.text})
		case inA && inB && !c.same(a, b):
			if a.text == b.text { // the difference is in what the text leaves out
				a.text, b.text = a.text+" ["+shown(a.key)+"]", b.text+" ["+shown(b.key)+"]"
			}
			c.changed(it, prefix+name, a.text, b.text)
		}
	}
}

func shown(key string) string { return strings.Trim(key[:min(len(key), 60)], " ,") }

func (c *comparison) same(a, b fact) bool {
	if cmp.Or(a.key, a.text) != cmp.Or(b.key, b.text) {
		return false
	}
	return slices.EqualFunc(a.numbers, b.numbers, func(x, y float64) bool { return math.Abs(x-y) <= a.slack(c.Tolerance, x) })
}

// The slack of a number: the tolerance for a length, and rounding for anything else.
func lengthSlack(tolerance, x float64) float64 { return max(tolerance, roundingSlack(0, x)/1e4) }
func roundingSlack(_, x float64) float64       { return 1e-12 + 1e-9*math.Abs(x) }

func (c *comparison) sets(it *item, what string, before, after []*item) {
	lacking := func(from, in []*item) (names []string) {
		for _, member := range from {
			if (member.partner != nil || !member.isOptional) && !slices.Contains(in, member.partner) {
				names = append(names, member.String())
			}
		}
		return names
	}
	gone, come := strings.Join(lacking(before, after), ", "), strings.Join(lacking(after, before), ", ")
	switch {
	case gone != "" && come != "":
		c.changed(it, what, gone, come)
	case gone != "":
		c.report(it, Difference{Change: "removed", What: what, Before: gone})
	case come != "":
		c.report(it, Difference{Change: "added", What: what, After: come})
	}
}

func (c *comparison) joints(before, after []joint) {
	others := map[[2]*item][]int{}
	for i, j := range after {
		key := [2]*item{j.ends[0].partner, j.ends[1].partner}
		others[key] = append(others[key], i)
	}
	matched := make([]bool, len(after))
	for _, j := range before {
		key := j.ends
		if len(others[key]) == 0 {
			key = [2]*item{j.ends[1], j.ends[0]}
		}
		if found := others[key]; len(found) > 0 {
			matched[found[0]], others[key] = true, found[1:]
			c.facts(j.ends[0], "connection's ", j.facts, after[found[0]].facts)
		} else if !j.isOptional {
			c.report(j.ends[0], Difference{Change: "removed", What: "connection", Before: "to " + j.ends[1].String()})
		}
	}
	for i, j := range after {
		if !matched[i] && !j.isOptional {
			c.report(j.ends[0], Difference{Change: "added", What: "connection", After: "to " + j.ends[1].String()})
		}
	}
}

// adoptBranches recognises the copies that stand for a port with too many links.
func (c *comparison) adoptBranches(a, b *snapshot) {
	links, overConnected := map[*item]int{}, map[*item][]*item{}
	for _, j := range a.joints {
		for _, port := range j.ends {
			if links[port]++; links[port] == 2 && port.owner != nil {
				overConnected[port.owner] = append(overConnected[port.owner], port)
			}
		}
	}
	for _, it := range b.items {
		if it.partner != nil || it.owner == nil {
			continue
		}
		for _, port := range overConnected[it.owner.partner] {
			if it.partner == nil && port.name == it.name && links[port] > 1 && distance(port, it) <= c.Tolerance {
				it.partner, links[port] = port, links[port]-1
				c.report(port, Difference{Change: "added", What: "a copy for a further link", Repair: true})
			}
		}
	}
}
