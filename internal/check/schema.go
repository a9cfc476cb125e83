package check

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

const exportAgain = "export the file again, or report this to the maker of the exporter"

func schemaRule(name, doc string) *Rule {
	return &Rule{Name: name, Severity: diag.Error, Doc: doc, Help: exportAgain, check: records.check}
}

var schemaRules = []*Rule{
	{
		Name: "schema-variant", Severity: diag.Warning, obstacle: needsIFC, Help: "export as IFC4X3_ADD2, IFC4 or IFC2X3 if you can",
		Doc: "The file declares a draft or interim schema. IFC4X3 and its addenda are checked as IFC4X3_ADD2; for any other, the rest of this group cannot run.",
		check: func(p *pass) {
			if _, isSame := schema.Nearest(p.IFC.DeclaredSchema()); !isSame {
				p.report(nil, "the schema %q is none of IFC2X3, IFC4 and IFC4X3_ADD2", p.IFC.DeclaredSchema())
			}
		},
	},
	schemaRule("unknown-class", "A record is of a class that the schema lacks."),
	schemaRule("abstract-class", "A record is of an abstract class."),
	schemaRule("attribute-count", "A record has too few or too many attributes."),
	schemaRule("attribute-type", "A value is not of its attribute's type, or of any member of its select."),
	schemaRule("enumeration", "A value is not in its enumeration."),
	schemaRule("required-attribute", "An attribute that is not optional is `$`."),
	schemaRule("derived-attribute", "A derived attribute is not `*`, or another is."),
	schemaRule("aggregate-bounds", "A list or a set has too few or too many members."),
	schemaRule("value-range", "A text is too long, or a positive, non-negative or normalised measure is out of its range."),
	schemaRule("inverse-cardinality", "Too few or too many records refer to one: say, two containers for an element."),
	schemaRule("uniqueness", "A GlobalId or another unique value is repeated, or a set holds a member twice."),
}

func needsSchema(p *pass) string {
	if p.IFC == nil {
		return needsIFC(p)
	}
	declared := strings.ToUpper(p.IFC.DeclaredSchema())
	if _, isSame := schema.Nearest(declared); isSame || strings.HasPrefix(declared, "IFC4X3") && !strings.Contains(declared, "RC") {
		return ""
	}
	return fmt.Sprintf("ifcbis does not have the schema %q", p.IFC.DeclaredSchema())
}

// recordChecker walks every record once.
type recordChecker struct {
	*pass
	file    *step.File
	classes []*schema.Entity // by the file's type number
	found   []diag.Diagnostic

	entity    *ifc.Entity
	attribute string
	inverses  *inverseCounter
	watchers  []*boundedInverse // of the present attribute
	unique    map[string]step.ID
}

var records = survey{"records", func(p *pass) []diag.Diagnostic {
	c := &recordChecker{pass: p, file: p.IFC.File(), unique: map[string]step.ID{}}
	for _, name := range c.file.Types() {
		c.classes = append(c.classes, p.schema.Entity(name))
	}
	c.inverses = newInverseCounter(c.classes)
	for i := range c.file.Len() {
		if c.entity = p.IFC.At(i); c.entity != nil {
			c.record(c.classes[c.file.TypeOf(i)], c.entity.Record().Args)
		}
	}
	return append(c.found, c.inverses.faults(p.IFC)...)
}}

func (c *recordChecker) fail(rule, format string, args ...any) {
	d := about(c.entity, rule, "%s%s %s", c.entity.Class(), c.attribute, fmt.Sprintf(format, args...))
	if n := len(c.found); n == 0 || c.found[n-1].ID != d.ID || c.found[n-1].Name != rule || !strings.HasPrefix(c.found[n-1].Message, c.entity.Class()+c.attribute+" ") {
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
		switch c.attribute, c.watchers = "."+a.Name, watchers[i]; {
		case a.Derived != (v.Kind() == step.KindDerived):
			c.fail("derived-attribute", "%s", map[bool]string{true: "is derived, and must be *", false: "is not derived, and cannot be *"}[a.Derived])
		case a.Derived:
		case v.IsNull() && !a.Optional:
			c.fail("required-attribute", "is required")
		case !v.IsNull():
			c.value(v, a.Type)
		}
	}
	c.attribute = ""
	for declaring := class; declaring != nil; declaring = declaring.Super {
		for _, rule := range declaring.Unique {
			key, isSet := declaring.Name+rule[0], true
			for _, name := range rule[1:] {
				key, isSet = key+c.entity.Attr(name).String(), isSet && !c.entity.Attr(name).IsNull()
			}
			if first, taken := c.unique[key]; taken {
				c.fail("uniqueness", "has the same %s as #%d", strings.Join(rule[1:], " and "), first)
			} else if isSet {
				c.unique[key] = c.entity.ID()
			}
		}
	}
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
			inverse.count(target, class, c.entity.Index())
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
	seen := make(map[string]bool, len(items))
	for _, item := range items {
		if seen[item.String()] {
			c.fail("uniqueness", "holds %.40s twice", item)
		}
		seen[item.String()] = true
	}
}
