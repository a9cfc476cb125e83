package toifc

import (
	"fmt"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// coercer fits a carried record to a class of IFC 4.3, attribute by attribute.
type coercer struct {
	*exporter
	// isTrial is set while finding out whether the record can be written; nothing is written then.
	isTrial    bool
	metDeleted bool
	source     *ifc.Entity
}

// upgrade returns a carried record's attributes, less those named, for a class. The record may be nil.
func (x *exporter) upgrade(e *ifc.Entity, target *schema.Entity, owner *bismap.Element, skip ...string) record {
	c := coercer{exporter: x}
	return c.record(e, target, owner, skip...)
}

// layoutOf returns the layout of a record. The import read that of an unknown class as a base class's.
func (c *coercer) layoutOf(e *ifc.Entity, target *schema.Entity) *schema.Entity {
	layout := schema.EntityOfAny(c.sourceSchema, e.Keyword())
	for _, base := range [...]string{"IfcElement", "IfcSpatialStructureElement", "IfcElementType", "IfcProduct", target.Name} {
		if layout == nil && target.Is(base) {
			layout = class(base)
		}
	}
	return layout
}

func (c *coercer) record(e *ifc.Entity, target *schema.Entity, owner *bismap.Element, skip ...string) record {
	r := c.newRecord(target)
	if c.source = e; e == nil {
		return r
	}
	var room [12]step.Value
	layout, args := c.layoutOf(e, target), e.AppendArgs(room[:0])
	used := make([]bool, len(args))
	for i := range target.Attributes {
		a := &target.Attributes[i]
		from := layout.IndexOf(a.Name)
		if from < 0 || from >= len(args) || layout.Attributes[from].Name != a.Name && target.Index(layout.Attributes[from].Name) >= 0 {
			continue
		}
		if used[from] = true; a.Derived || slices.Contains(skip, a.Name) || args[from].IsNull() {
			continue
		}
		deletedBefore := c.metDeleted
		c.metDeleted = false
		r.args[i] = c.value(args[from], a.Type)
		isEmpty := args[from].Kind() == step.KindList && len(args[from].Items()) == 0
		used[from], c.metDeleted = !r.args[i].IsNull() || c.metDeleted || isEmpty, c.metDeleted || deletedBefore
	}
	for i, v := range args {
		if !used[i] && !v.IsNull() && !c.isTrial && !slices.ContainsFunc(skip, func(name string) bool { return layout.Index(name) == i }) {
			c.dropAttribute(e, layout, i, owner)
		}
	}
	return r
}

func (c *coercer) dropAttribute(e *ifc.Entity, layout *schema.Entity, i int, owner *bismap.Element) {
	name := fmt.Sprint("attribute ", i+1)
	if i < len(layout.Attributes) {
		name = layout.Attributes[i].Name
	}
	c.warn(owner, "repair", "IFC 4.3 has no place for this %s of %s; it is kept as text in the project's %s property set", name, e.Class(), carried.OwnSet)
	subject := e.Class()
	if owner != nil {
		subject = ifc.FormatGlobalID(c.guidOf(owner))
	}
	c.dropped = append(c.dropped, fmt.Sprintf("%s.%s=%s", subject, name, e.Record().Args[i]))
}

// value returns v as a value of type t, or '$' if it cannot be one.
func (c *coercer) value(v step.Value, t *schema.Type) step.Value {
	t = t.Base()
	if v.Kind() == step.KindRef || v.TypeName() == carried.Element {
		return c.reference(v, t)
	}
	if t.Kind == schema.Select {
		return c.choice(v, t)
	}
	v = v.Untyped()
	x, isNumber := v.Number()
	switch kind := v.Kind(); {
	case t.Kind == schema.Aggregate && kind == step.KindList:
		return c.aggregate(v.Items(), t)
	case t.Kind == schema.Real && isNumber:
		return step.Real(x)
	case t.Kind == schema.Integer && isNumber && x == math.Trunc(x) && kind == step.KindReal:
		return step.Integer(int64(x))
	case t.Kind == schema.Integer && kind == step.KindInteger, t.Kind == schema.Number && isNumber,
		t.Kind == schema.String && kind == step.KindString, t.Kind == schema.Binary && kind == step.KindBinary,
		t.Kind == schema.Boolean && kind == step.KindEnum && (v.Text() == "T" || v.Text() == "F"),
		t.Kind == schema.Logical && kind == step.KindEnum && (v.Text() == "T" || v.Text() == "F" || v.Text() == "U"),
		t.Kind == schema.Enumeration && kind == step.KindEnum && slices.Contains(t.Values, v.Text()):
		return v
	}
	return null
}

func (c *coercer) choice(v step.Value, t *schema.Type) step.Value {
	member := t.Choice(v.TypeName())
	if _, isNumber := v.Number(); member == nil && isNumber {
		// Older versions had a plain number here, or a measure that has since been replaced.
		for _, name := range [...]string{"IfcLengthMeasure", "IfcReal", "IfcParameterValue"} {
			if member == nil && (v.Kind() != step.KindTyped || name == "IfcLengthMeasure" && v.TypeName() == "IFCNONNEGATIVELENGTHMEASURE") {
				member = t.Choice(name)
			}
		}
	}
	if member == nil {
		return null
	}
	if inner := c.value(v.Untyped(), member); !inner.IsNull() {
		return step.Typed(upper(member), inner)
	}
	return null
}

func (c *coercer) aggregate(items []step.Value, t *schema.Type) step.Value {
	out := make([]step.Value, 0, len(items))
	seen := map[step.ID]bool{}
	for _, item := range c.flattened(items) {
		v := c.value(item, t.Of)
		if item.IsNull() && t.Of.Base().Kind == schema.Real {
			v = step.Real(0) // as the import reads a missing coordinate
		}
		id, isRef := v.Ref()
		if !v.IsNull() && (!isRef || !t.Unique || c.isTrial || !seen[id]) {
			if out = append(out, v); isRef {
				seen[id] = true
			}
		}
	}
	if len(out) < t.Min {
		return null
	}
	return step.List(out...)
}

// flattened replaces what IFC 4.3 no longer puts between a list and its members.
func (c *coercer) flattened(items []step.Value) []step.Value {
	var out []step.Value
	for _, item := range items {
		switch at, ok := c.pool.lookUp(item); {
		case ok && c.pool.IsAt(at, "IfcPresentationStyleAssignment"):
			out = append(out, c.pool.At(at).Attr("Styles").Items()...)
		case c.source.Is("IfcRelAssociatesMaterial") && c.pool.detached[item.Text()]:
			c.metDeleted = true
		default:
			out = append(out, item)
		}
	}
	return out
}

func (c *coercer) reference(v step.Value, t *schema.Type) step.Value {
	const trialID = 1
	if v.Kind() != step.KindRef {
		o := c.objectNamed(v.Text())
		switch {
		case o == nil || o.class.Is("IfcRelationship"):
			c.metDeleted = true
			return null
		case !t.Accepts(o.class):
			return null
		case c.isTrial:
			return step.Ref(trialID)
		}
		return c.refTo(o)
	}
	at, ok := c.pool.lookUp(v)
	if !ok {
		c.metDeleted = true
		return null
	}
	if t.Kind == schema.String {
		return dateText(c.pool.At(at))
	}
	if !c.canWrite(at) {
		c.metDeleted = c.metDeleted || c.bereft[at] || c.pool.isSkeleton(at)
		return null
	}
	if ref := c.pool.states[at].ref(); !ref.IsNull() && t.Accepts(c.classOf(ref)) {
		return ref
	}
	e := c.pool.At(at)
	switch {
	case !t.Accepts(c.pool.targetClass(e)):
		return null
	case c.isTrial:
		return step.Ref(trialID)
	}
	return c.carry(e)
}

// dateText spells IFC2X3's date records as later versions do.
func dateText(e *ifc.Entity) step.Value {
	date, clock := e, ""
	if e.Is("IfcDateAndTime") {
		date, e = e.Ref("DateComponent"), e.Ref("TimeComponent")
		clock = fmt.Sprintf("T%02.0f:%02.0f:%02.0f", e.Number("HourComponent", 0), e.Number("MinuteComponent", 0), e.Number("SecondComponent", 0))
	}
	if !date.Is("IfcCalendarDate") {
		return null
	}
	return step.String(fmt.Sprintf("%04.0f-%02.0f-%02.0f", date.Number("YearComponent", 0), date.Number("MonthComponent", 0), date.Number("DayComponent", 0)) + clock)
}
