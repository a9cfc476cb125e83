package tobis

import (
	"math/bits"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// skeletons knows the records that BIS holds in part, and what is left of each.
type skeletons struct {
	editOf []int32 // by record: a place in edits, or 0
	edits  [][]replacement
	held   map[string]int32 // the edits that many records share, by their attribute
	roots  []root

	ownSets map[int]bool // the records of our own property sets, which are not carried
	layers  map[int]int  // evaluated items, to their representations; nil if the file has no layers
}

type replacement struct {
	attribute string
	value     step.Value
}

// root is a record that an element carries although nothing of its own leads to it.
type root struct{ place, record int32 }

const unchanged = 1 // the edit that replaces nothing

var (
	heldMark = step.Typed(carried.Held, step.Value{})
	allHeld  = step.List(heldMark)
)

func newSkeletons(records int) *skeletons {
	return &skeletons{editOf: make([]int32, records), edits: make([][]replacement, unchanged+1), held: map[string]int32{}, ownSets: map[int]bool{}}
}

func isSet(v step.Value) bool { return !v.IsNull() }

// keep makes a skeleton of a record, with some attributes replaced.
func (s *skeletons) keep(record int, replaced ...replacement) {
	if s.editOf[record] = unchanged; len(replaced) > 0 {
		s.editOf[record], s.edits = int32(len(s.edits)), append(s.edits, replaced)
	}
}

// keepHeld makes a skeleton of a record of which BIS holds a whole list, and any attributes named after it.
func (s *skeletons) keepHeld(record int, list string, blanked ...string) {
	key := list + strings.Join(blanked, " ")
	if s.editOf[record] = s.held[key]; s.editOf[record] == 0 {
		s.keep(record, append(blanks(blanked), replacement{list, allHeld})...)
		s.held[strings.Clone(key)] = s.editOf[record]
	}
}

func blanks(attributes []string) (all []replacement) {
	for _, name := range attributes {
		all = append(all, replacement{attribute: name})
	}
	return all
}

func (s *skeletons) isSkeleton(record int) bool { return s.editOf[record] != 0 }

// argsOf returns, in room, what is left of a record's attributes. Blanked has a bit for further ones to leave out.
func (s *skeletons) argsOf(e *ifc.Entity, blanked uint32, room []step.Value) []step.Value {
	args := edited(e, s.edits[s.editOf[e.Index()]], room)
	for ; blanked != 0; blanked &= blanked - 1 {
		args[bits.TrailingZeros32(blanked)] = step.Value{}
	}
	return args
}

func edited(e *ifc.Entity, edit []replacement, room []step.Value) []step.Value {
	args := e.AppendArgs(room)
	for _, r := range edit {
		if i := e.AttrIndex(r.attribute); i >= 0 {
			args[i] = r.value
		}
	}
	return args
}

func mark(kind string, o *origin) step.Value {
	id := o.entity.GlobalID()
	if guid, ok := ifc.ParseGlobalID(id); !ok || guid != o.element.GUID {
		id = ifc.FormatGlobalID(o.element.GUID)
	}
	return step.Typed(kind, step.String(id))
}

func (s *skeletons) keepJoint(e *ifc.Entity, from, to *node) {
	s.keep(e.Index(), replacement{"RelatingPort", mark(carried.Element, &from.origin)}, replacement{"RelatedPort", mark(carried.Linked, &to.origin)})
	s.roots = append(s.roots, root{from.place(), int32(e.Index())})
}

// keepSet carries a set's identity, and those of its properties that have more than a name and a value.
func (s *skeletons) keepSet(n *node, set *ifc.PropertySet) {
	e := set.Entity
	if s.roots = append(s.roots, root{n.place(), int32(e.Index())}); s.isSkeleton(e.Index()) {
		return
	}
	var blanked []string
	if e.Is("IfcRoot") && set.Name != "" {
		blanked = []string{"Name"}
	}
	if kept := s.keepProperties(set.Properties); kept == nil {
		s.keepHeld(e.Index(), e.MemberAttribute(), blanked...)
	} else {
		s.keep(e.Index(), append(blanks(blanked), replacement{e.MemberAttribute(), step.List(append([]step.Value{heldMark}, kept...)...)})...)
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
