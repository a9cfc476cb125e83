package carried

import (
	"encoding/json"
	"math"
	"slices"
	"strconv"
	"strings"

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
