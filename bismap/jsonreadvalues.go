package bismap

import (
	"encoding/base64"
	"encoding/json"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

func (r *jsonReader) value(value any, p PropertySchema) any {
	switch p.Type {
	case "double":
		return r.number(value, 0)
	case "int", "long":
		number, _ := value.(json.Number)
		n, err := number.Int64()
		if err != nil {
			r.fail("%s must be a whole number, not %v", p.Name, value)
		}
		return n
	case "boolean":
		return r.flag(value)
	case "point2d", "point3d":
		return r.point(value)
	case "struct":
		return r.properties(p.Class, r.object(value))
	case "navigation":
		return r.ref(value, p.Class)
	case "array":
		return JSON(r.jsonText(value))
	case "binary":
		data, err := base64.StdEncoding.DecodeString(strings.TrimPrefix(r.text(value), binaryPrefix))
		if err != nil {
			r.fail("%s is not base64", p.Name)
		}
		return data
	}
	return r.text(value)
}

func (r *jsonReader) jsonText(value any) string {
	if text, ok := value.(string); ok {
		return text
	}
	text, _ := json.Marshal(value) // it has just been decoded
	return string(text)
}

// expect returns a value as T. Null gives T's zero.
func expect[T any](r *jsonReader, value any, what string) T {
	typed, ok := value.(T)
	if !ok && value != nil {
		r.fail("expected %s, found %.60s", what, r.jsonText(value))
	}
	return typed
}

func (r *jsonReader) object(value any) object { return expect[object](r, value, "an object") }

func (r *jsonReader) list(value any) []any { return expect[[]any](r, value, "a list") }

func (r *jsonReader) text(value any) string { return expect[string](r, value, "a string") }

func (r *jsonReader) flag(value any) bool { return expect[bool](r, value, "true or false") }

func (r *jsonReader) number(value any, absent float64) float64 {
	if value == nil {
		return absent
	}
	x, err := expect[json.Number](r, value, "a number").Float64()
	if err != nil {
		r.fail("%v is out of range", value)
		return absent
	}
	return x
}

func (r *jsonReader) id(value any) ID {
	digits, isHex := strings.CutPrefix(r.text(value), "0x")
	n, err := strconv.ParseUint(digits, 16, 63)
	if value != nil && (!isHex || err != nil) {
		r.fail(`expected an id such as "0x1f", found %v`, value)
	}
	return ID(n)
}

func (r *jsonReader) guid(value any) uuid.UUID {
	guid, err := uuid.Parse(r.text(value))
	if value != nil && err != nil {
		r.fail("%v is not a GUID", value)
	}
	return guid
}

func (r *jsonReader) ref(value any, declared string) Ref {
	props := r.object(value)
	if props == nil {
		return Ref{}
	}
	if props["relClassName"] != nil {
		declared = r.class(props["relClassName"])
	}
	return Ref{r.id(props["id"]), declared}
}

func (r *jsonReader) point(value any) xyz.Vec {
	if named, ok := value.(object); ok {
		value = []any{named["x"], named["y"], named["z"]}
	}
	var c [3]any
	copy(c[:], r.list(value))
	return xyz.Vec{X: r.number(c[0], 0), Y: r.number(c[1], 0), Z: r.number(c[2], 0)}
}

// degrees reads AngleProps.
func (r *jsonReader) degrees(value any, absent float64) float64 {
	if named, ok := value.(object); ok {
		return r.number(named["degrees"], r.number(named["radians"], 0)/degree)
	}
	return r.number(value, absent)
}

func (r *jsonReader) placement(origin, angles any) *geom.Placement {
	a := r.object(angles)
	return &geom.Placement{Origin: r.point(origin), Yaw: r.degrees(a["yaw"], 0), Pitch: r.degrees(a["pitch"], 0), Roll: r.degrees(a["roll"], 0)}
}
