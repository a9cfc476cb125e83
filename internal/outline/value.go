package outline

import (
	"strconv"
	"strings"

	"github.com/ifcbis/ifcbis/step"
)

// Value decodes the value at the start of a text from [Outline.Text], and returns its length.
func Value(text string) (step.Value, int) {
	switch c := text[0]; c {
	case '$':
		return step.Value{}, 1
	case '*':
		return step.Derived(), 1
	case '#':
		id, end := whole(text, 1)
		return step.Ref(step.ID(id)), end
	case '\'':
		end := 1 + strings.IndexByte(text[1:], c)
		return step.String(text[1:end]), end + 1
	case '.':
		end := skip(text, 1, word)
		return step.Enum(text[1:end]), end + 1
	case '(':
		var few [8]step.Value
		items := few[:0]
		end := Items(text, func(item step.Value) { items = append(items, item) })
		return step.List(append([]step.Value(nil), items...)...), end
	}
	if text[0] < 'A' {
		return number(text)
	}
	open := skip(text, 0, word)
	inner, length := Value(text[open+1:])
	return step.Typed(text[:open], inner), open + length + 2
}

// Items visits the members of the list at the start of a text, and returns its length.
func Items(text string, visit func(step.Value)) int {
	if text[1] == ')' {
		return 2
	}
	at := 0
	for text[at] != ')' {
		item, length := Value(text[at+1:])
		visit(item)
		at += 1 + length
	}
	return at + 1
}

func whole(text string, at int) (n int64, end int) {
	for ; text[at]-'0' < 10; at++ {
		n = n*10 + int64(text[at]-'0')
	}
	return n, at
}

func number(text string) (step.Value, int) {
	sign, start := int64(1), 0
	if text[0] == '-' {
		sign, start = -1, 1
	}
	n, end := whole(text, start)
	if text[end] != '.' {
		return step.Integer(sign * n), end
	}
	point := end
	if end = skip(text, end+1, digit); text[end] == 'E' {
		end = skip(text, end+2, digit)
	} else if end == point+1 {
		return step.Real(float64(sign) * float64(n)), end
	}
	x, _ := strconv.ParseFloat(text[:end], 64) // Read has checked it
	return step.Real(x), end
}
