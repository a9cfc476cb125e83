package ids

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

// constraint is a simple value or a restriction. A nil one admits anything.
type constraint struct {
	choices  []string
	patterns []*regexp.Regexp // one must fit
	limits   []limit
	words    []string // for the patterns and limits
}

// limit is a bound on a value, or on its length.
type limit struct {
	kind, text string
	number     float64 // NaN for a date or a time
}

var limitWords = map[string]string{
	"minInclusive": "at least %s", "minExclusive": "above %s", "maxInclusive": "at most %s", "maxExclusive": "below %s",
	"length": "%s characters long", "minLength": "at least %s characters long", "maxLength": "at most %s characters long",
}

var (
	integerForm = regexp.MustCompile(`^[-+]?\d+$`)
	realForm    = regexp.MustCompile(`^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$`)
	booleanForm = regexp.MustCompile(`^(true|false|1|0)$`)
	forms       = map[schema.Kind]*regexp.Regexp{schema.Integer: integerForm, schema.Real: realForm, schema.Number: realForm, schema.Boolean: booleanForm}
)

func parseNumber(text string, form *regexp.Regexp) float64 {
	if x, err := strconv.ParseFloat(strings.TrimSpace(text), 64); err == nil && form.MatchString(strings.TrimSpace(text)) {
		return x
	}
	return math.NaN()
}

func (r *reader) constraint(e *element) *constraint {
	if e == nil {
		return nil
	}
	parts, c := r.parts(e, "simpleValue", "restriction"), new(constraint)
	switch {
	case len(parts) != 1:
		r.fail(e, "<%s> needs either a <simpleValue> or an <xs:restriction>", e.Name.Local)
	case parts["simpleValue"] != nil:
		c.choices = []string{parts["simpleValue"].text}
	case parts["restriction"] != nil:
		base := strings.ToLower(parts["restriction"].attribute("base"))
		for _, child := range parts["restriction"].children {
			r.restrict(c, child, strings.Contains(base, "date") || strings.Contains(base, "time"))
		}
	}
	return c
}

func (r *reader) restrict(c *constraint, e *element, isOfTime bool) {
	switch kind, value := e.Name.Local, e.attribute("value"); {
	case kind == "annotation", kind == "whiteSpace":
	case kind == "enumeration":
		c.choices = append(c.choices, value)
	case kind == "pattern":
		pattern, err := compilePattern(value)
		if err != nil {
			r.fail(e, "pattern %q: %v", value, err)
		}
		c.patterns, c.words = append(c.patterns, pattern), append(c.words, "like /"+value+"/")
	case limitWords[kind] != "":
		l := limit{kind, value, parseNumber(value, realForm)}
		if math.IsNaN(l.number) && (!isOfTime || strings.HasSuffix(kind, "ength")) {
			r.fail(e, "%s %q is not a number", kind, value)
		}
		c.limits, c.words = append(c.limits, l), append(c.words, fmt.Sprintf(limitWords[kind], value))
	default:
		r.fail(e, "IDS has no restriction <%s>", kind)
	}
}

func (c *constraint) String() string {
	const shown = 8
	var quoted []string
	for _, choice := range c.choices[:min(len(c.choices), shown)] {
		quoted = append(quoted, strconv.Quote(choice))
	}
	if len(c.choices) > shown {
		quoted = append(quoted, fmt.Sprint(len(c.choices)-shown, " more"))
	}
	if quoted == nil {
		return cmp.Or(strings.Join(c.words, " and "), "anything")
	}
	return strings.Join(append([]string{strings.Join(quoted, " or ")}, c.words...), " and ")
}

// after returns the constraint's words behind a prefix, or nothing if there is no constraint.
func (c *constraint) after(prefix string) string {
	if c == nil {
		return ""
	}
	return prefix + c.String()
}

func (c *constraint) admitsText(text string) bool {
	return c == nil || (c.choices == nil || slices.Contains(c.choices, text)) &&
		(c.patterns == nil || slices.ContainsFunc(c.patterns, func(p *regexp.Regexp) bool { return p.MatchString(text) })) &&
		!slices.ContainsFunc(c.limits, func(l limit) bool {
			if strings.HasSuffix(l.kind, "ength") {
				return !l.admits(cmp.Compare(float64(utf8.RuneCountInString(text)), l.number))
			}
			return !math.IsNaN(l.number) || !l.admits(cmp.Compare(text, l.text)) // ISO 8601 sorts as text
		})
}

// admits takes the order of a value against the limit's.
func (l limit) admits(order int) bool {
	switch l.kind {
	case "minInclusive", "minLength":
		return order >= 0
	case "maxInclusive", "maxLength":
		return order <= 0
	case "minExclusive":
		return order > 0
	case "maxExclusive":
		return order < 0
	}
	return order == 0
}

// compare is 0 within the tolerance that IDS sets for reals.
func compare(x, want float64, isReal bool) int {
	const epsilon = 1e-6
	// The last term allows for the rounding of a value that is written on the very bound.
	if isReal && math.Abs(x-want) <= epsilon*(1+math.Abs(want))+4e-16*math.Max(math.Abs(x), epsilon) {
		return 0
	}
	return cmp.Compare(x, want)
}

// admits takes a value without its type's name.
func (c *constraint) admits(v step.Value, kind schema.Kind) bool {
	x, isNumber := v.Number()
	switch {
	case c == nil:
		return true
	case isNumber:
		form := cmp.Or(forms[kind], realForm)
		return c.patterns == nil &&
			(c.choices == nil || slices.ContainsFunc(c.choices, func(text string) bool { return compare(x, parseNumber(text, form), form == realForm) == 0 })) &&
			!slices.ContainsFunc(c.limits, func(l limit) bool {
				return strings.HasSuffix(l.kind, "ength") || math.IsNaN(l.number) || !l.admits(compare(x, l.number, form == realForm))
			})
	case kind == schema.Boolean || kind == schema.Logical:
		words := map[string][]string{"T": {"true", "1"}, "F": {"false", "0"}}[v.Text()]
		return c.patterns == nil && slices.ContainsFunc(words, c.admitsText)
	}
	return (v.Kind() == step.KindString || v.Kind() == step.KindEnum) && c.admitsText(v.Text())
}
