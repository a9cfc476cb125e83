package carried

import (
	"reflect"
	"testing"
)

func TestEveryFieldButTheKeyMakesARemainderSaySomething(t *testing.T) {
	for field := range reflect.TypeFor[Remainder]().Fields() {
		var r Remainder
		switch value := reflect.ValueOf(&r).Elem().FieldByIndex(field.Index); value.Kind() {
		case reflect.String:
			value.SetString("x")
		case reflect.Pointer:
			value.Set(reflect.New(field.Type.Elem()))
		case reflect.Slice:
			value.Set(reflect.MakeSlice(field.Type, 1, 1))
		default:
			value.Set(reflect.ValueOf(map[string]any{"x": 1}))
		}
		if r.IsBlank() != (field.Name == "Key") {
			t.Errorf("with %s set, IsBlank is %v", field.Name, r.IsBlank())
		}
	}
}
