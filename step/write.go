package step

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"math"
	"slices"
	"strconv"
)

// Writer writes an exchange file in printable ASCII, one record a line.
type Writer struct {
	out  *bufio.Writer
	line []byte
	err  error
}

// NewWriter writes the header and opens the data section. Errors are reported by [Writer.Close].
func NewWriter(w io.Writer, h Header) *Writer {
	head := []byte(openingMarker + ";\nHEADER;\n")
	for _, r := range h.records() {
		head = append(appendValue(head, Typed(r.Type, r.Args...)), ";\n"...)
	}
	writer := &Writer{out: bufio.NewWriterSize(w, 1<<16)}
	writer.put(append(head, "ENDSEC;\nDATA;\n"...))
	return writer
}

func (w *Writer) put(text []byte) {
	if w.err == nil {
		_, w.err = w.out.Write(text)
	}
}

// Write adds a record. A real that is not finite has no spelling, and is an error.
func (w *Writer) Write(r Record) {
	if w.err == nil && slices.ContainsFunc(r.Args, isUnwritable) {
		w.err = fmt.Errorf("#%d=%s holds a real that is not finite", r.ID, r.Type)
	}
	w.line = append(r.Append(w.line[:0]), '\n')
	w.put(w.line)
}

func isUnwritable(v Value) bool {
	if v.kind == KindReal {
		x := math.Float64frombits(v.bits)
		return math.IsNaN(x) || math.IsInf(x, 0)
	}
	return slices.ContainsFunc(v.Items(), isUnwritable)
}

// Close writes the closing markers, and returns the first error. It leaves the destination open.
func (w *Writer) Close() error {
	if w.put([]byte("ENDSEC;\n" + closingMarker + ";\n")); w.err != nil {
		return w.err
	}
	return w.out.Flush()
}

// Append adds r to out in exchange-file syntax, with its ';'.
func (r Record) Append(out []byte) []byte {
	out = append(appendValue(out, Ref(r.ID)), '=')
	if r.Type != "" {
		return append(appendList(append(out, r.Type...), r.Args), ';')
	}
	out = append(out, '(')
	for _, part := range r.Args {
		out = appendValue(out, part)
	}
	return append(out, ");"...)
}

func appendValue(out []byte, v Value) []byte {
	switch v.kind {
	case KindNull:
		return append(out, '$')
	case KindDerived:
		return append(out, '*')
	case KindInteger:
		return strconv.AppendInt(out, int64(v.bits), 10)
	case KindReal:
		return appendReal(out, math.Float64frombits(v.bits))
	case KindString:
		return appendString(out, v.text())
	case KindEnum:
		return append(append(append(out, '.'), v.text()...), '.')
	case KindBinary:
		return append(append(append(out, '"'), v.text()...), '"')
	case KindRef:
		return strconv.AppendUint(append(out, '#'), v.bits, 10)
	}
	return appendList(append(out, v.text()...), v.Items())
}

func appendList(out []byte, items []Value) []byte {
	out = append(out, '(')
	for i, item := range items {
		if i > 0 {
			out = append(out, ',')
		}
		out = appendValue(out, item)
	}
	return append(out, ')')
}

// appendReal writes the shortest decimal that reads back exactly, with the point in the mantissa.
func appendReal(out []byte, x float64) []byte {
	format := byte('f')
	if size := math.Abs(x); size != 0 && (size < 1e-5 || size >= 1e15) {
		format = 'E'
	}
	start := len(out)
	out = strconv.AppendFloat(out, x, format, -1, 64)
	if bytes.IndexByte(out[start:], '.') >= 0 {
		return out
	}
	if n := bytes.IndexByte(out[start:], 'E'); n >= 0 {
		return slices.Insert(out, start+n, '.')
	}
	return append(out, '.')
}
