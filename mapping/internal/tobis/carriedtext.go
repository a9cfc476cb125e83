package tobis

import (
	"slices"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// carriedText spells the Carried property of each element. It is safe for concurrent use.
type carriedText struct {
	*carrier
	first []int32 // by element: the number of its first record
	next  []int32 // by number: that of the next record of the same element
}

func newCarriedText(c *carrier) *carriedText {
	t := &carriedText{c, make([]int32, len(c.origins)+1), make([]int32, len(c.carried)+1)}
	for i, r := range slices.Backward(c.carried) {
		t.next[i+1], t.first[r.owner] = t.first[r.owner], int32(i+1)
	}
	return t
}

// append adds the records of the element at a place among the origins, a line each.
func (t *carriedText) append(text []byte, place int) []byte {
	var room [16]step.Value
	if o := t.origins[place]; o.entity != nil {
		if args := t.argsOf(o.entity, o.blanked, room[:0]); slices.ContainsFunc(args, isSet) {
			text = t.appendRecord(text, 0, o.entity, args)
		}
	}
	for number := t.first[place+1]; number != 0; number = t.next[number] {
		e := t.source.At(int(t.carried[number-1].record))
		if e == nil {
			continue // damaged, and reported
		}
		args := t.argsOf(e, 0, room[:0])
		if e.Is("IfcRoot") && len(args) > 0 {
			args[0] = step.String(t.ids.knownGlobalID(e))
		}
		text = t.appendRecord(text, number, e, args)
	}
	return text
}

func (t *carriedText) appendRecord(text []byte, number int32, e *ifc.Entity, args []step.Value) []byte {
	if len(text) > 0 {
		text = append(text, '\n')
	}
	text = append(append(append(step.Ref(step.ID(number)).Append(text), '='), e.Keyword()...), '(')
	linked := -1
	var with step.Value
	for _, r := range t.editOf(e.Index()) {
		if r.value.Kind() == step.KindEnum {
			linked, with = e.AttrIndex(r.attribute), e.Attr(r.attribute)
		}
	}
	for i, v := range args {
		if i > 0 && e.Keyword() != "" { // the parts of a complex instance have nothing between them
			text = append(text, ',')
		}
		switch {
		case i != linked:
			text = t.appendValue(text, v)
		case v.Equal(oneLinked):
			text = t.appendLinked(text, with)
		default:
			text = append(t.appendLinked(append(text, '('), with), ')')
		}
	}
	return append(text, ");"...)
}

// appendLinked adds a mark for each element that a reference or a list of them leads to.
func (t *carriedText) appendLinked(text []byte, refs step.Value) []byte {
	members, start := refs.Untyped().Items(), len(text)
	if refs.Untyped().Kind() == step.KindRef {
		members = []step.Value{refs.Untyped()}
	}
	for _, member := range members {
		id, isRef := member.Ref()
		if record, ok := t.source.File().Index(id); ok && isRef {
			if len(text) > start {
				text = append(text, ',')
			}
			text = t.appendMark(text, carried.Linked, record)
		}
	}
	return text
}

func (t *carriedText) appendMark(text []byte, kind string, record int) []byte {
	id := ifc.FormatGlobalID(t.origins[t.elementOf(record)-1].element.GUID)
	return append(append(append(append(text, kind...), "('"...), id...), "')"...)
}

// appendValue renumbers the references.
func (t *carriedText) appendValue(text []byte, v step.Value) []byte {
	if id, ok := v.Ref(); ok {
		return t.appendReference(text, id)
	}
	if v.Kind() != step.KindList && v.Kind() != step.KindTyped {
		return v.Append(text)
	}
	text = append(append(text, v.TypeName()...), '(')
	for i, item := range v.Items() {
		if i > 0 {
			text = append(text, ',')
		}
		text = t.appendValue(text, item)
	}
	return append(text, ')')
}

func (t *carriedText) appendReference(text []byte, id step.ID) []byte {
	record, ok := t.source.File().Index(id)
	switch {
	case !ok:
		return append(text, '$')
	case t.elementOf(record) != 0:
		return t.appendMark(text, carried.Element, record)
	}
	return step.Ref(step.ID(t.numberOf(record))).Append(text)
}
