package ifc

import (
	"slices"

	"github.com/ifcbis/ifcbis/internal/outline"
	"github.com/ifcbis/ifcbis/step"
)

// Record returns e as it stands in the file. Its Args must not be changed.
func (e *Entity) Record() step.Record {
	return step.Record{ID: e.ID(), Type: e.Keyword(), Args: e.AppendArgs(nil)}
}

// Keyword returns e's class as a file spells it, such as "IFCPIPESEGMENT".
func (e *Entity) Keyword() string {
	if e.class != nil {
		return e.class.Upper
	}
	return e.model.file.Types()[e.model.file.TypeOf(e.Index())]
}

// AppendArgs adds all of e's attributes to args, as written.
func (e *Entity) AppendArgs(args []step.Value) []step.Value {
	if e.decoded != nil {
		return append(args, *e.decoded...)
	}
	record := e.model.file.Source(e.Index())
	args = slices.Grow(args, e.outline.Len())
	for i := range e.outline.Len() {
		v, _ := outline.Value(e.outline.Text(record, i))
		args = append(args, v)
	}
	return args
}

func (e *Entity) argCount() int {
	if e.decoded != nil {
		return len(*e.decoded)
	}
	return e.outline.Len()
}

// arg is '$' at -1.
func (e *Entity) arg(i int) (v step.Value) {
	switch {
	case i < 0:
	case e.decoded != nil:
		v = (*e.decoded)[i]
	default:
		v, _ = outline.Value(e.outlined(i))
	}
	return v
}

func (e *Entity) outlined(i int) string { return e.outline.Text(e.model.file.Source(e.Index()), i) }

// eachMember reads a single value, a list and a typed list alike, without making the list.
func (e *Entity) eachMember(i int, visit func(step.Value)) {
	if i >= 0 && e.decoded == nil {
		if text := e.outlined(i); text[0] == '(' {
			outline.Items(text, visit)
			return
		}
	}
	v := e.arg(i).Untyped()
	if v.Kind() == step.KindRef {
		visit(v)
	}
	for _, item := range v.Items() {
		visit(item)
	}
}

// AttrIndex returns the place of an attribute in e's record, or -1 if it has none of that name.
func (e *Entity) AttrIndex(name string) int {
	if e != nil {
		if i := e.class.IndexOf(name); i < e.argCount() {
			return i
		}
	}
	return -1
}

// Attr returns an attribute as written, or '$' if e has none of that name.
func (e *Entity) Attr(name string) step.Value { return e.arg(e.AttrIndex(name)) }

// Text returns a string or enumeration attribute.
func (e *Entity) Text(name string) string { return e.Attr(name).Text() }

// Number returns a numeric attribute as written, or fallback.
func (e *Entity) Number(name string, fallback float64) float64 {
	if x, ok := e.Attr(name).Number(); ok {
		return x
	}
	return fallback
}

// Length returns a length attribute in metres, or 0.
func (e *Entity) Length(name string) float64 {
	if e == nil {
		return 0
	}
	return e.model.LengthUnit().ToSI(e.Number(name, 0))
}

// Angle returns an angle attribute in radians, or 0.
func (e *Entity) Angle(name string) float64 {
	if x := e.Number(name, 0); x != 0 {
		return e.model.UnitOf("IfcPlaneAngleMeasure").ToSI(x)
	}
	return 0
}

// Ref returns the entity that an attribute refers to.
func (e *Entity) Ref(name string) *Entity { return e.follow(name, new(Entity)) }

func (e *Entity) follow(name string, room *Entity) *Entity {
	if e == nil {
		return nil
	}
	return e.model.resolve(e.Attr(name), room)
}

// Refs returns the entities that an attribute lists, less any that are missing.
func (e *Entity) Refs(name string) []*Entity {
	all := []*Entity{}
	e.eachMember(e.AttrIndex(name), func(ref step.Value) {
		if target := e.model.Resolve(ref); target != nil {
			all = append(all, target)
		}
	})
	return all
}
