package carried

import (
	"encoding/json"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

// The Value of an IfcBis:Property is plain text for one value, and JSON for several: an array for a
// list or an enumerated value, and an object with these keys for a range or a table.
var valueKeys = map[string][]string{
	"IfcPropertyBoundedValue": {"lowerBound", "upperBound", "setPoint"},
	"IfcPropertyTableValue":   {"defining", "defined"},
}

var logicals = map[string]string{"T": "true", "F": "false", "U": "unknown"}

// SpellValues returns the Value and DataType of a property of a class, from its values in SI units.
// DataType names one type, or else the type of each value in turn, with commas between.
func SpellValues(class string, values []step.Value) (text, dataType string) {
	var types []string
	var plain func(v step.Value) any
	plain = func(v step.Value) any {
		if v.Kind() == step.KindList {
			items := make([]any, len(v.Items()))
			for i, item := range v.Items() {
				items[i] = plain(item)
			}
			return items
		}
		if v.IsNull() {
			return nil
		}
		types = append(types, v.TypeName())
		if _, isNumber := v.Number(); isNumber {
			return json.Number(spell(v))
		}
		return spell(v)
	}
	var whole any
	switch keys := valueKeys[class]; {
	case keys != nil:
		object := map[string]any{}
		for i, key := range keys {
			if v := plain(values[i]); v != nil {
				object[key] = v
			}
		}
		whole = object
	case len(values) == 0 || values[0].IsNull():
		return "", ""
	case values[0].Kind() != step.KindList:
		return spell(values[0]), values[0].TypeName()
	default:
		whole = plain(values[0])
	}
	if len(slices.Compact(slices.Clone(types))) == 1 {
		types = types[:1]
	}
	var out strings.Builder
	encoder := json.NewEncoder(&out)
	encoder.SetEscapeHTML(false)
	_ = encoder.Encode(whole) // only strings and finite numbers
	return strings.TrimSpace(out.String()), strings.Join(types, ",")
}

func spell(v step.Value) string {
	switch inner := v.Untyped(); inner.Kind() {
	case step.KindInteger:
		n, _ := inner.Int()
		return strconv.FormatInt(n, 10)
	case step.KindReal:
		x, _ := inner.Number()
		if size := math.Abs(x); size != 0 && (size < 1e-6 || size >= 1e15) {
			return strconv.FormatFloat(x, 'e', -1, 64)
		}
		return strconv.FormatFloat(x, 'f', -1, 64)
	case step.KindEnum:
		if word, ok := logicals[inner.Text()]; ok {
			return word
		}
	case step.KindList: // a complex number, or an angle in degrees, minutes and seconds
		return inner.String()
	}
	return v.Text()
}

// ReadValues is the inverse of [SpellValues]. A value that does not fit its type becomes IfcText.
func ReadValues(class, text, dataType string) []step.Value {
	types := strings.Split(dataType, ",")
	var typed func(value any) step.Value
	typed = func(value any) step.Value {
		switch v := value.(type) {
		case nil:
			return step.Value{}
		case []any:
			items := make([]step.Value, len(v))
			for i, item := range v {
				items[i] = typed(item)
			}
			return step.List(items...)
		}
		name := types[0]
		if len(types) > 1 {
			types = types[1:]
		}
		return readValue(fmt.Sprint(value), name)
	}
	decoder := json.NewDecoder(strings.NewReader(text))
	decoder.UseNumber()
	switch keys := valueKeys[class]; {
	case keys != nil:
		var object map[string]any
		values := make([]step.Value, len(keys))
		if decoder.Decode(&object) == nil {
			for i, key := range keys {
				values[i] = typed(object[key])
			}
		}
		return values
	case text == "" && dataType == "":
		return []step.Value{{}}
	case class == "IfcPropertyListValue" || class == "IfcPropertyEnumeratedValue":
		var list []any
		if decoder.Decode(&list) != nil {
			list = []any{text}
		}
		return []step.Value{typed(list)}
	}
	return []step.Value{typed(text)}
}

func readValue(text, typeName string) step.Value {
	x, err := strconv.ParseFloat(text, 64)
	isNumber := err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
	declared := schema.Latest().Type("IfcValue").Choice(typeName)
	if declared == nil {
		if isNumber {
			return step.Typed("IfcReal", step.Real(x))
		}
		return step.Typed("IfcText", step.String(text))
	}
	var inner step.Value
	switch kind := declared.Base().Kind; {
	case kind == schema.String:
		inner = step.String(text)
	case kind == schema.Binary:
		inner = step.Binary(text)
	case kind == schema.Boolean || kind == schema.Logical:
		for letter, word := range logicals {
			if strings.EqualFold(text, word) {
				inner = step.Enum(letter)
			}
		}
		if kind == schema.Boolean && inner.Text() == "U" {
			return step.Typed("IfcLogical", inner)
		}
	case kind == schema.Aggregate:
		var items []step.Value
		for part := range strings.SplitSeq(strings.Trim(text, "()"), ",") {
			items = append(items, readValue(part, pick.If(declared.Base().Of.Kind == schema.Integer, "IfcInteger", "IfcReal")).Untyped())
		}
		inner = step.List(items...)
	case !isNumber:
	case kind != schema.Integer:
		inner = step.Real(x)
	case x != math.Trunc(x):
		return step.Typed("IfcReal", step.Real(x)) // older versions let a count be a fraction
	default:
		n, err := strconv.ParseInt(text, 10, 64)
		if inner = step.Integer(n); err != nil {
			inner = step.Integer(int64(x))
		}
	}
	if inner.IsNull() {
		return step.Typed("IfcText", step.String(text))
	}
	return step.Typed(declared.Name, inner)
}
