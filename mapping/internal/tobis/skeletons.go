package tobis

import (
	"math"
	"math/bits"
	"slices"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// skeletons knows the records that BIS holds in part, and what is left of each.
type skeletons struct {
	kinds  []uint8 // by record: 0, ownEdit, or a place in shared
	shared [][]replacement
	places map[sharedEdit]uint8
	own    map[int][]replacement
	roots  []root

	ownSets map[int]bool // the records of our own property sets, which are not carried
	layers  map[int]int  // evaluated items, to their representations; nil if the file has no layers
}

type replacement struct {
	attribute string
	value     step.Value
}

// These values stand for the attribute's own references, each as a [carried.Linked]. They are
// spelt out only when the record is written, so that all such records can share an edit.
var oneLinked, allLinked = step.Enum("ONE"), step.Enum("ALL")

type sharedEdit struct{ attribute, with, blanked string }

// root is a record that an element carries although nothing of its own leads to it.
type root struct{ place, record int32 }

const unchanged, ownEdit = 1, math.MaxUint8

var (
	heldMark = step.Typed(carried.Held, step.Value{})
	allHeld  = step.List(heldMark)
)

func newSkeletons(records int) *skeletons {
	return &skeletons{
		kinds: make([]uint8, records), shared: make([][]replacement, unchanged+1), places: map[sharedEdit]uint8{},
		own: map[int][]replacement{}, ownSets: map[int]bool{},
	}
}

func isSet(v step.Value) bool { return !v.IsNull() }

// keep makes a skeleton of a record, with some attributes replaced.
func (s *skeletons) keep(record int, replaced ...replacement) {
	if s.kinds[record] = unchanged; len(replaced) > 0 {
		s.kinds[record], s.own[record] = ownEdit, replaced
	}
}

// keepShared is keep with allHeld, oneLinked or allLinked for one attribute. Blanked may name another.
func (s *skeletons) keepShared(record int, list string, with step.Value, blanked string) {
	key := sharedEdit{list, with.Text(), blanked}
	if s.places[key] == 0 { // the schemas have a few dozen such attributes
		s.places[key], s.shared = uint8(len(s.shared)), append(s.shared, []replacement{{attribute: blanked}, {list, with}})
	}
	s.kinds[record] = s.places[key]
}

func (s *skeletons) editOf(record int) []replacement {
	if s.kinds[record] == ownEdit {
		return s.own[record]
	}
	return s.shared[s.kinds[record]]
}

func (s *skeletons) isSkeleton(record int) bool { return s.kinds[record] != 0 }

// argsOf returns, in room, what is left of a record's attributes. Blanked has a bit for further ones to leave out.
func (s *skeletons) argsOf(e *ifc.Entity, blanked uint32, room []step.Value) []step.Value {
	args := edited(e, s.editOf(e.Index()), room)
	for ; blanked != 0; blanked &= blanked - 1 {
		args[bits.TrailingZeros32(blanked)] = step.Value{}
	}
	return args
}

func edited(e *ifc.Entity, edit []replacement, room []step.Value) []step.Value {
	args := e.AppendArgs(room)
	for _, r := range edit {
		if r.attribute == "" {
			continue
		}
		if i := e.AttrIndex(r.attribute); i >= 0 {
			args[i] = r.value
		}
	}
	return args
}

func mark(kind string, o *origin) step.Value {
	return step.Typed(kind, step.String(ifc.FormatGlobalID(o.element.GUID)))
}

func (s *skeletons) keepJoint(e *ifc.Entity, from, to *node) {
	if from.entity != nil && to.entity != nil && e.Attr("RelatingPort").Kind() == step.KindRef {
		s.keepShared(e.Index(), "RelatedPort", oneLinked, "")
	} else {
		s.keep(e.Index(), replacement{"RelatingPort", mark(carried.Element, from.origin)}, replacement{"RelatedPort", mark(carried.Linked, to.origin)})
	}
	s.roots = append(s.roots, root{from.place(), int32(e.Index())})
}

// keepSet carries a set's identity, and those of its properties that have more than a name and a value.
func (s *skeletons) keepSet(n *node, set *ifc.PropertySet) {
	e := set.Entity
	if s.roots = append(s.roots, root{n.place(), int32(e.Index())}); s.isSkeleton(e.Index()) {
		return
	}
	blanked := ""
	if e.Is("IfcRoot") && set.Name != "" {
		blanked = "Name"
	}
	if kept := s.keepProperties(set.Properties); kept == nil {
		s.keepShared(e.Index(), e.MemberAttribute(), allHeld, blanked)
	} else {
		s.keep(e.Index(), replacement{attribute: blanked}, replacement{e.MemberAttribute(), step.List(append([]step.Value{heldMark}, kept...)...)})
	}
}

func (s *skeletons) keepProperties(all []ifc.Property) (kept []step.Value) {
	for i, p := range all {
		e := p.Entity
		edit := append(make([]replacement, 0, 4), replacement{"Name", step.String(p.Name)})
		if !e.Is("IfcPropertyReferenceValue") {
			for _, attribute := range ifc.ValueAttributes(e.Class()) {
				edit = append(edit, replacement{attribute: attribute[0]})
			}
		}
		if name := e.MemberAttribute(); name != "" {
			edit = append(edit, replacement{name, step.List(s.keepProperties(p.Members)...)})
		}
		var room [8]step.Value
		args := edited(e, edit, room[:0])
		// Namesakes are told apart by their order, so none of them can be left out.
		if slices.ContainsFunc(args[min(1, len(args)):], isSet) || slices.ContainsFunc(all[i+1:], func(q ifc.Property) bool { return q.Name == p.Name }) {
			s.keep(e.Index(), slices.Clone(edit)...)
			kept = append(kept, step.Ref(e.ID()))
		}
	}
	return kept
}

// keepLayer makes a layer list the representations of the items that BIS holds.
func (s *skeletons) keepLayer(layer *ifc.Entity) {
	if layer == nil {
		return
	}
	file := layer.Model().File()
	var items []step.Value
	seen := map[step.ID]bool{}
	for _, item := range layer.Attr("AssignedItems").Items() {
		id, _ := item.Ref()
		if at, ok := file.Index(id); ok {
			if representation, held := s.layers[at]; held {
				id = file.ID(representation)
			}
		}
		if !seen[id] {
			seen[id], items = true, append(items, step.Ref(id))
		}
	}
	s.keep(layer.Index(), replacement{"AssignedItems", step.List(items...)})
}
