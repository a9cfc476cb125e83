// Package outline reads single attributes of a STEP record straight from its text, so that the
// others cost neither time nor memory.
//
// It takes only short records in the plainest spelling, which are most. The scanner of package step
// reads those alike and finds no flaw in them; all the others are left to it.
package outline

import "math"

// Outline holds where each attribute of a record starts.
type Outline struct {
	count  uint8
	starts [19]uint8
}

// Len returns the number of attributes.
func (o *Outline) Len() int { return int(o.count) }

// Text returns the record's text from the start of attribute i.
func (o *Outline) Text(record string, i int) string { return record[o.starts[i]:] }

// The classes of byte.
const (
	digit = 1 << iota
	word
	letter // of a string that needs no decoding
)

var classes = func() (all [256]uint8) {
	for c := byte(' '); c <= '~'; c++ {
		switch {
		case c == '\'' || c == '\\':
		case c >= '0' && c <= '9':
			all[c] = digit | word | letter
		case c >= 'A' && c <= 'Z' || c == '_':
			all[c] = word | letter
		default:
			all[c] = letter
		}
	}
	return all
}()

func skip(text string, at int, class uint8) int {
	for at < len(text) && classes[text[at]]&class != 0 {
		at++
	}
	return at
}

// Read outlines "#id=NAME(...);". It is false if the record is not one for this package.
func (o *Outline) Read(record string) bool {
	if len(record) > math.MaxUint8 || len(record) < len("#1=A();") || record[len(record)-1] != ';' {
		return false
	}
	// The ';' stops every look ahead, and at is 0 after a failure.
	at := skipHead(record)
	depth, typed := 1, uint(0) // typed has a bit for each depth
	for o.count = 0; at > 0 && int(o.count) < len(o.starts) && depth < 8; {
		if depth == 1 {
			o.starts[o.count] = uint8(at)
			o.count++
		}
		switch c := record[at]; {
		case c == '(' && record[at+1] != ')':
			at, depth, typed = at+1, depth+1, typed&^(2<<depth)
			continue
		case c >= 'A' && c <= 'Z':
			if at = skip(record, at, word); record[at] != '(' {
				return false
			}
			at, depth, typed = at+1, depth+1, typed|2<<depth
			continue
		}
		for at = skipScalar(record, at); record[at] == ')'; at++ {
			if depth--; depth == 0 {
				return at == len(record)-2
			}
		}
		if record[at] != ',' || typed&(1<<depth) != 0 {
			return false
		}
		at++
	}
	return false
}

func skipHead(record string) int {
	at := skip(record, 1, digit)
	if record[0] != '#' || at == 1 || at > mostDigits || record[at] != '=' {
		return 0
	}
	if at++; record[at] == ' ' {
		at++
	}
	if end := skip(record, at, word); record[at] >= 'A' && record[at] <= 'Z' && record[end] == '(' {
		return end + 1
	}
	return 0
}

// mostDigits keeps numbers and ids within 64 bits.
const mostDigits = 18

// skipScalar also passes an empty list.
func skipScalar(record string, at int) int {
	switch record[at] {
	case '$', '*':
		return at + 1
	case '(':
		return at + 2
	case '#':
		return skipDigits(record, at+1, mostDigits)
	case '\'':
		if end := skip(record, at+1, letter); end < len(record) && record[end] == '\'' {
			return end + 1
		}
		return 0
	case '.':
		if end := skip(record, at+1, word); record[end] == '.' && classes[record[at+1]] == word|letter {
			return end + 1
		}
		return 0
	case '-':
		at++
	}
	if at = skipDigits(record, at, mostDigits); record[at] != '.' {
		return at
	}
	if at = skip(record, at+1, digit); record[at] != 'E' {
		return at
	}
	if at++; record[at] == '-' || record[at] == '+' {
		at++
	}
	return skipDigits(record, at, 2)
}

func skipDigits(record string, at, most int) int {
	if end := skip(record, at, digit); end > at && end-at <= most {
		return end
	}
	return 0
}
