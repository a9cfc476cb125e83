package check

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

// recordChecker walks every record once.
type recordChecker struct {
	*pass
	file    *step.File
	classes []*schema.Entity // by the file's type number
	found   []diag.Diagnostic

	entity    *ifc.Entity
	attribute string // or "" for the whole record
	inverses  *inverseCounter
	watchers  []*boundedInverse // of the present attribute
	unique    uniqueValues
}

var records = survey{"records", func(p *pass) []diag.Diagnostic {
	c := &recordChecker{pass: p, file: p.IFC.File()}
	for _, name := range c.file.Types() {
		c.classes = append(c.classes, p.schema.Entity(name))
	}
	c.inverses = newInverseCounter(c.file, c.classes)
	var args []step.Value
	c.entity, c.unique.hashes = new(ifc.Entity), make([]uint64, 0, p.IFC.Count("IfcRoot")+64)
	for i := range c.file.Len() {
		if e := p.IFC.At(i); e != nil {
			*c.entity, args = *e, e.AppendArgs(args[:0])
			c.record(c.classes[c.file.TypeOf(i)], args)
		}
	}
	c.checkUniqueness()
	return append(c.found, c.inverses.faults(p.IFC)...)
}}

func (c *recordChecker) fail(rule, format string, args ...any) {
	subject := strings.TrimSuffix(c.entity.Class()+"."+c.attribute, ".")
	d := about(c.entity, rule, "%s %s", subject, fmt.Sprintf(format, args...))
	if n := len(c.found); n == 0 || c.found[n-1].ID != d.ID || c.found[n-1].Name != rule || !strings.HasPrefix(c.found[n-1].Message, subject+" ") {
		c.found = append(c.found, d) // once for an attribute, however long its list
	}
}

func (c *recordChecker) record(class *schema.Entity, args []step.Value) {
	switch c.attribute = ""; {
	case class == nil:
		c.fail("unknown-class", "is not in %s", c.schema.Name)
		return
	case class.Abstract:
		c.fail("abstract-class", "is abstract")
	}
	if len(args) != len(class.Attributes) {
		c.fail("attribute-count", "has %d attributes, not %d", len(args), len(class.Attributes))
	}
	watchers := c.inverses.watchers[c.file.TypeOf(c.entity.Index())]
	for i, v := range args[:min(len(args), len(class.Attributes))] {
		a := &class.Attributes[i]
		switch c.attribute, c.watchers = a.Name, watchers[i]; {
		case a.Derived != (v.Kind() == step.KindDerived):
			c.fail("derived-attribute", "%s", pick.If(a.Derived, "is derived, and must be *", "is not derived, and cannot be *"))
		case a.Derived:
		case v.IsNull() && !a.Optional:
			c.fail("required-attribute", "is required")
		case !v.IsNull():
			c.value(v, a.Type)
		}
	}
	c.attribute = ""
	c.inverses.endRecord()
	c.unique.note(c.entity, class)
}

// ranges holds the WHERE rules of the measures that have one.
var ranges = map[string][2]float64{
	"IfcPositiveLengthMeasure": positive, "IfcPositivePlaneAngleMeasure": positive, "IfcPositiveRatioMeasure": positive, "IfcPositiveInteger": positive,
	"IfcNonNegativeLengthMeasure": {0, math.MaxFloat64}, "IfcNormalisedRatioMeasure": {0, 1}, "IfcPHMeasure": {0, 14}, "IfcDimensionCount": {1, 3},
}

var positive = [2]float64{math.SmallestNonzeroFloat64, math.MaxFloat64}

var simpleKinds = [...]struct {
	word  string
	kinds [2]step.Kind
}{
	schema.Integer: {"an integer", [2]step.Kind{step.KindInteger, step.KindInteger}}, schema.Real: {"a real, with its point", [2]step.Kind{step.KindReal, step.KindReal}},
	schema.Number: {"a number", [2]step.Kind{step.KindInteger, step.KindReal}}, schema.String: {"a text", [2]step.Kind{step.KindString, step.KindString}},
	schema.Boolean: {".T. or .F.", [2]step.Kind{step.KindEnum, step.KindEnum}}, schema.Logical: {".T., .F. or .U.", [2]step.Kind{step.KindEnum, step.KindEnum}},
	schema.Binary: {"a binary", [2]step.Kind{step.KindBinary, step.KindBinary}}, schema.Enumeration: {"an enumeration value", [2]step.Kind{step.KindEnum, step.KindEnum}},
	schema.Aggregate: {"a list", [2]step.Kind{step.KindList, step.KindList}},
}

func (c *recordChecker) value(v step.Value, declared *schema.Type) {
	t := declared.Base()
	if t.Kind == schema.Instance || t.Kind == schema.Select {
		c.reference(v, t)
		return
	}
	simple := &simpleKinds[t.Kind]
	switch kind := v.Kind(); {
	case kind != simple.kinds[0] && kind != simple.kinds[1],
		(t.Kind == schema.Boolean || t.Kind == schema.Logical) && v.Text() != "T" && v.Text() != "F" && (v.Text() != "U" || t.Kind == schema.Boolean):
		c.fail("attribute-type", "holds %.40s, not %s", v, simple.word)
	case t.Kind == schema.Aggregate:
		c.aggregate(v.Items(), t)
	case t.Kind == schema.Enumeration && !slices.Contains(t.Values, v.Text()):
		c.fail("enumeration", "is %s, which is not in %s", v.Text(), t.Name)
	case t.Kind == schema.String && t.Max > 0:
		if n := utf8.RuneCountInString(v.Text()); n > t.Max || n < t.Min {
			c.fail("value-range", "has %d characters; an %s has %s", n, declared.Name, bounds(t))
		}
	case declared.Name != "IfcLengthMeasure":
		x, _ := v.Number()
		if limits, ok := ranges[declared.Name]; ok && (x < limits[0] || x > limits[1]) {
			c.fail("value-range", "is %s, which no %s can be", v, declared.Name)
		}
	}
}

func bounds(t *schema.Type) string {
	switch {
	case t.Min == t.Max:
		return fmt.Sprint(t.Min)
	case t.Max == 0:
		return fmt.Sprint("at least ", t.Min)
	case t.Min == 0:
		return fmt.Sprint("at most ", t.Max)
	}
	return fmt.Sprint(t.Min, " to ", t.Max)
}

func (c *recordChecker) reference(v step.Value, t *schema.Type) {
	id, isRef := v.Ref()
	if !isRef {
		if member := t.Choice(v.TypeName()); member != nil && v.Kind() == step.KindTyped {
			c.value(v.Untyped(), member)
		} else {
			c.fail("attribute-type", "holds %.40s, not an %s", v, t.Name)
		}
		return
	}
	// A missing record, or one of an unknown class, is reported where it belongs.
	if target, ok := c.file.Index(id); ok && c.classes[c.file.TypeOf(target)] != nil {
		class := c.classes[c.file.TypeOf(target)]
		if !t.Accepts(class) {
			c.fail("attribute-type", "refers to #%d, an %s, not to an %s", id, class.Name, t.Name)
		}
		for _, inverse := range c.watchers {
			c.inverses.note(inverse, target)
		}
	}
}

func (c *recordChecker) aggregate(items []step.Value, t *schema.Type) {
	if len(items) < t.Min || t.Max > 0 && len(items) > t.Max {
		c.fail("aggregate-bounds", "has %d members, not %s", len(items), bounds(t))
	}
	for _, item := range items {
		c.value(item, t.Of)
	}
	if !t.Unique || len(items) < 2 {
		return
	}
	seen := map[string]bool{}
	for i, item := range items {
		const few = 8
		var isRepeat bool
		if len(items) <= few {
			isRepeat = slices.ContainsFunc(items[:i], item.Equal)
		} else {
			text := item.String()
			isRepeat, seen[text] = seen[text], true
		}
		if isRepeat {
			c.fail("uniqueness", "holds %.40s twice", item)
		}
	}
}
