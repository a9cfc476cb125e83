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
	t := &carriedText{c, make([]int32, len(c.origins)+1), make([]int32, len(c.order)+1)}
	for _, record := range slices.Backward(c.order) {
		owner, number := c.owners[record], c.numbers[record]
		t.next[number], t.first[owner] = t.first[owner], number
	}
	c.owners = nil
	return t
}

// append adds the records of the element at a place among the origins, a line each.
func (t *carriedText) append(text []byte, place int) []byte {
	var room [16]step.Value
	if o := &t.origins[place]; o.entity != nil {
		if args := t.argsOf(o.entity, o.blanked, room[:0]); slices.ContainsFunc(args, isSet) {
			text = t.appendRecord(text, 0, o.entity.Keyword(), args)
		}
	}
	for number := t.first[place+1]; number != 0; number = t.next[number] {
		e := t.source.At(int(t.order[number-1]))
		if e == nil {
			continue // damaged, and reported
		}
		args := t.argsOf(e, 0, room[:0])
		if e.Is("IfcRoot") && len(args) > 0 {
			args[0] = step.String(t.ids.knownGlobalID(e))
		}
		t.spellLinks(e, args)
		text = t.appendRecord(text, number, e.Keyword(), args)
	}
	return text
}

func (t *carriedText) spellLinks(e *ifc.Entity, args []step.Value) {
	for _, r := range t.editOf(e.Index()) {
		if r.value.Kind() != step.KindEnum {
			continue
		}
		var marks []step.Value
		for _, member := range e.Refs(r.attribute) {
			marks = append(marks, mark(carried.Linked, &t.origins[t.byRecord[member.Index()]-1]))
		}
		if args[e.AttrIndex(r.attribute)] = step.List(marks...); r.value.Equal(oneLinked) {
			args[e.AttrIndex(r.attribute)] = marks[0]
		}
	}
}

func (t *carriedText) appendRecord(text []byte, number int32, keyword string, args []step.Value) []byte {
	if len(text) > 0 {
		text = append(text, '\n')
	}
	text = append(append(step.Ref(step.ID(number)).Append(text), '='), keyword...)
	// The parts of a complex instance have nothing between them.
	return append(t.appendList(text, args, keyword != ""), ';')
}

// appendList renumbers the references.
func (t *carriedText) appendList(text []byte, values []step.Value, hasCommas bool) []byte {
	text = append(text, '(')
	for i, v := range values {
		if i > 0 && hasCommas {
			text = append(text, ',')
		}
		switch v.Kind() {
		case step.KindRef:
			id, _ := v.Ref()
			text = t.appendReference(text, id)
		case step.KindList, step.KindTyped:
			text = t.appendList(append(text, v.TypeName()...), v.Items(), true)
		default:
			text = v.Append(text)
		}
	}
	return append(text, ')')
}

func (t *carriedText) appendReference(text []byte, id step.ID) []byte {
	record, ok := t.source.File().Index(id)
	switch {
	case !ok:
		return append(text, '$')
	case t.byRecord[record] != 0:
		return append(append(append(text, carried.Element+"('"...), ifc.FormatGlobalID(t.origins[t.byRecord[record]-1].element.GUID)...), "')"...)
	}
	return step.Ref(step.ID(t.numbers[record])).Append(text)
}
