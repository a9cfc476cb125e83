package step

import (
	"fmt"
	"strconv"
	"strings"
	"sync"
)

// maxDepth bounds the nesting of lists. IFC needs four levels.
const maxDepth = 64

// scanner decodes one record. grammar.go states the syntax that it implements.
type scanner struct {
	src      string
	at       int
	stack    []Value // members of the open lists, so that each list is allocated once
	forgiven []flaw
	fault    *flaw
}

var scanners = sync.Pool{New: func() any { return new(scanner) }}

// scanRecord decodes "#id=NAME(...);". Offsets in flaws are relative to text.
func scanRecord(text string) (args []Value, forgiven []flaw, fault *flaw) {
	s := scanners.Get().(*scanner)
	defer scanners.Put(s)
	*s = scanner{src: text, stack: s.stack[:0]}

	_, name, body, ok := scanHead(text, 0)
	s.at = body
	switch {
	case !ok:
		s.fail("expected #id=NAME(")
	case name == "":
		args = s.complexParts()
	default:
		args = s.list(1)
	}
	if s.expect(';'); skipSpace(text, s.at) < len(text) {
		s.fail("text follows the record")
	}
	return args, s.forgiven, s.fault
}

func (s *scanner) fail(message string) {
	if s.fault == nil {
		s.fault = &flaw{offset: min(s.at, len(s.src)), message: message}
	}
}

func (s *scanner) forgive(name string, offset int, message string) {
	for _, fl := range s.forgiven {
		if fl.name == name {
			return
		}
	}
	s.forgiven = append(s.forgiven, flaw{name, offset, message})
}

// next returns the next significant byte without consuming it.
func (s *scanner) next() byte {
	if c := peek(s.src, s.at); c > ' ' && c != '/' {
		return c
	}
	s.at = skipSpace(s.src, s.at)
	return peek(s.src, s.at)
}

func (s *scanner) expect(c byte) {
	if s.next() != c {
		s.fail(fmt.Sprintf("expected %q", c))
		return
	}
	s.at++
}

func (s *scanner) complexParts() []Value {
	var parts []Value
	for s.expect('('); s.fault == nil && (parts == nil || s.next() != ')'); {
		parts = append(parts, s.typed(1))
	}
	s.expect(')')
	return parts
}

func (s *scanner) list(depth int) []Value {
	if depth > maxDepth {
		s.fail(fmt.Sprintf("lists are nested more than %d deep", maxDepth))
		return nil
	}
	if s.expect('('); s.fault != nil {
		return nil
	}
	if s.next() == ')' {
		s.at++
		return nil
	}
	base := len(s.stack)
	for s.fault == nil {
		v := s.value(depth)
		s.stack = append(s.stack, v)
		if s.next() != ',' {
			break
		}
		s.at++
	}
	s.expect(')')
	items := make([]Value, len(s.stack)-base)
	copy(items, s.stack[base:])
	s.stack = s.stack[:base]
	return items
}

func (s *scanner) value(depth int) Value {
	switch c := s.next(); {
	case c == '#':
		id, end, ok := scanID(s.src, s.at+1)
		if !ok {
			s.fail("expected an id of at most 64 bits after '#'")
		}
		s.at = end
		return Ref(id)
	case c == '$':
		s.at++
		return Value{}
	case c == '*':
		s.at++
		return Derived()
	case c == '\'':
		return s.string()
	case c == '(':
		return List(s.list(depth + 1)...)
	case isDigit(c), c == '-', c == '+', c == '.' && isDigit(peek(s.src, s.at+1)):
		return s.number()
	case c == '.':
		return s.enum()
	case c == '"':
		return s.binary()
	case c == ',', c == ')':
		s.forgive("empty-value", s.at, "a value is missing between separators; it is read as $")
		return Value{}
	}
	v := s.typed(depth + 1)
	if len(v.Items()) != 1 {
		s.fail("a typed value takes one parameter")
	}
	return v
}

func (s *scanner) typed(depth int) Value {
	s.next()
	start := s.at
	if s.at = skipKeyword(s.src, start); s.at == start {
		s.fail("expected a value")
		return Value{}
	}
	name := strings.ToUpper(s.src[start:s.at])
	return Typed(name, s.list(depth)...)
}

func (s *scanner) string() Value {
	start := s.at
	end, closed := skipString(s.src, start)
	if !closed {
		s.fail("the string is never closed")
		return Value{}
	}
	s.at = end
	text, flaws := decodeString(s.src[start+1 : end-1])
	for _, fl := range flaws {
		s.forgive(fl.name, start+1+fl.offset, fl.message)
	}
	return String(text)
}

func (s *scanner) enum() Value {
	start := s.at + 1
	end := skipKeyword(s.src, start)
	if !isLetter(peek(s.src, start)) || peek(s.src, end) != '.' {
		s.fail("expected an enumeration value between dots")
		return Value{}
	}
	s.at = end + 1
	return Enum(strings.ToUpper(s.src[start:end]))
}

func (s *scanner) binary() Value {
	digits, _, closed := strings.Cut(s.src[s.at+1:], `"`)
	if !closed || digits == "" || digits[0]-'0' > 3 || strings.Trim(digits, "0123456789ABCDEFabcdef") != "" {
		s.fail("expected a digit from 0 to 3 and hexadecimal digits between quotes")
		return Value{}
	}
	s.at += len(digits) + 2
	return Binary(strings.ToUpper(digits))
}

func (s *scanner) skipDigits() int {
	start := s.at
	for isDigit(peek(s.src, s.at)) {
		s.at++
	}
	return s.at - start
}

func (s *scanner) skipSign() {
	if c := peek(s.src, s.at); c == '-' || c == '+' {
		s.at++
	}
}

func (s *scanner) number() Value {
	start := s.at
	s.skipSign()
	whole := s.skipDigits()
	point := peek(s.src, s.at) == '.'
	if point {
		s.at++
		s.skipDigits()
	}
	exponent := peek(s.src, s.at)|0x20 == 'e'
	if exponent {
		s.at++
		s.skipSign()
		s.skipDigits()
	}
	text := s.src[start:s.at]
	if !point && !exponent {
		if n, err := strconv.ParseInt(text, 10, 64); err == nil {
			return Integer(n)
		}
	}
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		s.at = start
		s.fail(fmt.Sprintf("%q is not a number that fits 64 bits", text))
		return Value{}
	}
	strayPoint := exponent && peek(s.src, s.at) == '.'
	if strayPoint {
		s.at++
	}
	if strayPoint || !point || whole == 0 {
		s.forgive("malformed-real", start, fmt.Sprintf("%s is not a well-formed real; it is read as %s", s.src[start:s.at], Real(x)))
	}
	return Real(x)
}
