package shape

import (
	"slices"
	"sync"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

// Item is an evaluated representation item.
type Item struct {
	Entity *ifc.Entity
	// Entries is empty if the item could not be evaluated.
	Entries geom.Stream
	// StandIn is set when the entries show the item without holding all that defines it.
	StandIn bool
	// Styles holds the IfcSurfaceStyles that coloured the entries.
	Styles []*ifc.Entity
	// Ends holds the end faces of what was swept.
	Ends []End
	// Map is set when the entries are one instance of it.
	Map *Map
}

func (item *Item) add(shape geom.Shape) {
	item.Entries = append(item.Entries, geom.Entry{Shape: shape})
}

// placedEnds moves the ends of an item's map to where the item has it.
func (item *Item) placedEnds(ends []End) []End {
	return TransformEnds(ends, item.Entries[0].Shape.(geom.Instance).Transform())
}

// flatten gives an item shapes of its own, which then only stand in for it.
func (item *Item) flatten() {
	if item.Map != nil {
		item.Ends = item.placedEnds(item.Map.Body.Openings())
	}
	item.Entries, item.Map, item.StandIn = item.Entries.Flat(), nil, true
}

func (item Item) transformed(t xyz.Transform) Item {
	item.Entries = slices.Clone(item.Entries)
	for i := range item.Entries {
		item.Entries[i].Shape = item.Entries[i].Shape.Transformed(t)
	}
	item.Ends = TransformEnds(item.Ends, t)
	return item
}

// Body is the evaluated items of one or more representations.
type Body struct {
	Representations []*ifc.Entity
	Items           [][]Item // by representation

	openings lazyEnds
	mouths   []End
}

type lazyEnds struct {
	once sync.Once
	ends []End
}

func (b *Body) all(yield func(*Item) bool) {
	for _, items := range b.Items {
		for i := range items {
			if !yield(&items[i]) {
				return
			}
		}
	}
}

// Stream returns every entry, in order. It must not be changed.
func (b *Body) Stream() geom.Stream {
	var all geom.Stream
	for item := range b.all {
		if len(all) == 0 && len(item.Entries) > 0 {
			all = slices.Clip(item.Entries) // most bodies have one item
		} else {
			all = append(all, item.Entries...)
		}
	}
	return all
}

// IsEmpty reports whether there are no entries.
func (b *Body) IsEmpty() bool {
	for item := range b.all {
		if len(item.Entries) > 0 {
			return false
		}
	}
	return true
}

// Transform moves the body's entries into another frame.
func (b *Body) Transform(t xyz.Transform) {
	for item := range b.all {
		*item = item.transformed(t)
	}
	b.openings, b.mouths = lazyEnds{}, nil
}

// Colour gives a colour to the entries that have none, and reports whether there were any.
func (b *Body) Colour(colour *geom.Colour) (changed bool) {
	for item := range b.all {
		changed = changed || slices.ContainsFunc(item.Entries, func(e geom.Entry) bool { return e.Colour == nil })
		item.Entries = coloured(item.Entries, colour)
	}
	return changed
}

// ForgetEnds frees the ends of a body whose openings will not be asked for again.
func (b *Body) ForgetEnds() {
	if b == nil || len(b.Items) == 0 {
		return // it may be shared
	}
	for item := range b.all {
		item.Ends = nil
	}
	b.openings, b.mouths = lazyEnds{}, nil
}
