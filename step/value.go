// Package step reads and writes ISO 10303-21 exchange files.
//
// [Parse] only indexes a file; [File.Decode] reads a record when it is needed. The reader is
// tolerant: a damaged record costs that record, and is listed in [File.Problems].
package step

import (
	"math"
	"slices"
	"unsafe"
)

// ID is an entity instance name: the number after '#'.
type ID uint64

// Kind says what a [Value] holds.
type Kind uint8

// The kinds of value.
const (
	KindNull    Kind = iota // $
	KindDerived             // *
	KindInteger
	KindReal
	KindString
	KindEnum
	KindBinary
	KindRef
	KindList
	KindTyped // NAME(value), or one part of a complex instance
)

// Value is one parameter. The zero Value is '$'. An accessor that does not fit the kind returns zero.
type Value struct {
	_ [0]func() // == would compare addresses
	// Most of a conversion's memory is values, so text and items share one pointer, as in slog.Value.
	data unsafe.Pointer // bytes, or values; a typed value's first is its name
	bits uint64         // a number, an id, or the length of data
	kind Kind
}

func textValue(kind Kind, s string) Value {
	return Value{kind: kind, data: unsafe.Pointer(unsafe.StringData(s)), bits: uint64(len(s))}
}

func listValue(kind Kind, items []Value) Value {
	return Value{kind: kind, data: unsafe.Pointer(unsafe.SliceData(items)), bits: uint64(len(items))}
}

// text returns a string, an enumeration's name, a binary's digits or a typed value's name.
func (v Value) text() string {
	switch v.kind {
	case KindString, KindEnum, KindBinary:
		return unsafe.String((*byte)(v.data), v.bits)
	case KindTyped:
		return (*Value)(v.data).text()
	}
	return ""
}

// Record is an entity instance. A complex instance has no Type, and a typed value per part in Args.
type Record struct {
	ID   ID
	Type string
	Args []Value
}

// Derived returns '*'.
func Derived() Value { return Value{kind: KindDerived} }

// Integer returns an integer value.
func Integer(n int64) Value { return Value{kind: KindInteger, bits: uint64(n)} }

// Real returns a real value.
func Real(x float64) Value { return Value{kind: KindReal, bits: math.Float64bits(x)} }

// String returns a string value from UTF-8 text.
func String(s string) Value { return textValue(KindString, s) }

// Enum returns an enumeration value; name has no dots.
func Enum(name string) Value { return textValue(KindEnum, name) }

// Binary returns a binary value from its hexadecimal digits, the count of unused bits first.
func Binary(digits string) Value { return textValue(KindBinary, digits) }

// Ref returns a reference to an instance.
func Ref(id ID) Value { return Value{kind: KindRef, bits: uint64(id)} }

// List returns an aggregate.
func List(items ...Value) Value { return listValue(KindList, items) }

// Typed returns NAME(items).
func Typed(name string, items ...Value) Value {
	return listValue(KindTyped, append(append(make([]Value, 0, 1+len(items)), String(name)), items...))
}

// Kind returns what v holds.
func (v Value) Kind() Kind { return v.kind }

// IsNull reports whether v is '$' or '*'.
func (v Value) IsNull() bool { return v.kind <= KindDerived }

// Untyped returns the value inside NAME(value), or v itself.
func (v Value) Untyped() Value {
	for v.kind == KindTyped && v.bits == 2 {
		v = v.Items()[0]
	}
	return v
}

// Number returns an integer or a real, typed or not.
func (v Value) Number() (float64, bool) {
	switch v = v.Untyped(); v.kind {
	case KindReal:
		return math.Float64frombits(v.bits), true
	case KindInteger:
		return float64(int64(v.bits)), true
	}
	return 0, false
}

// Int returns an integer, or a real that is a whole number, typed or not.
func (v Value) Int() (int64, bool) {
	if v = v.Untyped(); v.kind == KindInteger {
		return int64(v.bits), true
	}
	if x, ok := v.Number(); ok && x == math.Trunc(x) && math.Abs(x) < 1<<63 {
		return int64(x), true
	}
	return 0, false
}

// Text returns a string, an enumeration's name or a binary's digits, typed or not.
func (v Value) Text() string {
	if v = v.Untyped(); v.kind == KindTyped {
		return ""
	}
	return v.text()
}

// TypeName returns the name of a typed value. The reader gives it in upper case.
func (v Value) TypeName() string {
	if v.kind != KindTyped {
		return ""
	}
	return v.text()
}

// Ref returns the instance that v refers to.
func (v Value) Ref() (ID, bool) {
	if v.kind != KindRef {
		return 0, false
	}
	return ID(v.bits), true
}

// Items returns the members of a list, or the parameters of a typed value.
func (v Value) Items() []Value {
	switch v.kind {
	case KindList:
		return unsafe.Slice((*Value)(v.data), v.bits)
	case KindTyped:
		return unsafe.Slice((*Value)(v.data), v.bits)[1:]
	}
	return nil
}

// Equal reports whether v and w are the same value.
func (v Value) Equal(w Value) bool {
	return v.kind == w.kind && v.bits == w.bits && v.text() == w.text() &&
		slices.EqualFunc(v.Items(), w.Items(), Value.Equal)
}

// String returns v in exchange-file syntax.
func (v Value) String() string { return string(appendValue(nil, v)) }

// Append adds v to out in exchange-file syntax.
func (v Value) Append(out []byte) []byte { return appendValue(out, v) }
