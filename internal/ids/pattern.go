package ids

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"regexp/syntax"
	"strings"
	"unicode"
)

const (
	nameStart = `\p{L}_:`
	nameRest  = nameStart + `\p{Nd}\p{Mn}\-.·`
)

// classEscapes gives the members of XML Schema's escapes, where they are not Go's. A capital is the complement.
var classEscapes = map[rune]string{'d': `\p{Nd}`, 's': ` \t\n\r`, 'w': `\p{L}\p{M}\p{N}\p{S}`, 'i': nameStart, 'c': nameRest}

// blocks holds the Unicode blocks that \p{IsName} may name.
var blocks = map[string]string{
	"BasicLatin": `\x00-\x7F`, "Latin-1Supplement": `\x{80}-\x{FF}`, "LatinExtended-A": `\x{100}-\x{17F}`, "LatinExtended-B": `\x{180}-\x{24F}`,
	"Greek": `\x{370}-\x{3FF}`, "Cyrillic": `\x{400}-\x{4FF}`, "Hebrew": `\x{590}-\x{5FF}`, "Arabic": `\x{600}-\x{6FF}`,
	"Hiragana": `\x{3040}-\x{309F}`, "Katakana": `\x{30A0}-\x{30FF}`, "CJKUnifiedIdeographs": `\x{4E00}-\x{9FFF}`, "HangulSyllables": `\x{AC00}-\x{D7AF}`,
}

// translator turns an XML Schema pattern into a Go one.
type translator struct {
	rest []rune
	err  error
}

// compilePattern reads a pattern of XML Schema: it fits the whole text, and ^ and $ are plain characters.
func compilePattern(pattern string) (*regexp.Regexp, error) {
	t := &translator{rest: []rune(pattern)}
	var out strings.Builder
	for len(t.rest) > 0 && t.err == nil {
		switch c := t.next(); c {
		case '\\':
			out.WriteString("[" + t.escape() + "]")
		case '[':
			out.WriteString("[" + t.class(0) + "]")
		case '.':
			out.WriteString(`[^\n\r]`)
		case '^', '$':
			out.WriteString(`\` + string(c))
		default:
			out.WriteRune(c)
		}
	}
	var fault *syntax.Error
	if _, err := syntax.Parse(out.String(), syntax.Perl); t.err == nil && errors.As(err, &fault) {
		t.err = errors.New(fault.Code.String())
	}
	if t.err != nil {
		return nil, t.err
	}
	return regexp.Compile(`^(?:` + out.String() + `)$`)
}

func (t *translator) next() rune {
	if len(t.rest) == 0 {
		t.err = errors.New("it ends too soon")
		return ']'
	}
	c := t.rest[0]
	t.rest = t.rest[1:]
	return c
}

func (t *translator) skip(prefix string) bool {
	has := len(t.rest) >= len(prefix) && string(t.rest[:len(prefix)]) == prefix
	if has {
		t.rest = t.rest[len(prefix):]
	}
	return has
}

// escape returns the inside of a Go class for what follows a backslash.
func (t *translator) escape() string {
	c := t.next()
	members, isClass := classEscapes[unicode.ToLower(c)]
	switch {
	case unicode.ToLower(c) == 'p' && t.skip("{"):
		name := ""
		for c := t.next(); c != '}' && t.err == nil; c = t.next() {
			name += string(c)
		}
		if members = `\p{` + name + `}`; blocks[strings.TrimPrefix(name, "Is")] != "" {
			members = blocks[strings.TrimPrefix(name, "Is")]
		}
	case c == 'n' || c == 'r' || c == 't':
		return `\` + string(c)
	case !isClass && unicode.IsLetter(c):
		t.err = fmt.Errorf(`XML Schema has no \%c`, c)
	case !isClass:
		return fmt.Sprintf(`\x{%x}`, c)
	}
	if unicode.IsUpper(c) {
		return t.spelt("^" + members)
	}
	return members
}

// class reads up to a closing bracket, and returns the inside of a Go class.
func (t *translator) class(depth int) string {
	var members strings.Builder
	if t.skip("^") {
		members.WriteByte('^')
	}
	for t.err == nil {
		if depth < 10 && t.skip("-[") {
			// What is in one set and not in another is what is in neither that other nor the first's complement.
			without := t.class(depth + 1)
			if !t.skip("]") {
				t.err = errors.New("a subtraction must end its class")
			}
			return t.spelt("^" + t.spelt("^"+t.spelt(members.String())) + t.spelt(without))
		}
		switch c := t.next(); c {
		case ']':
			return t.spelt(members.String())
		case '\\':
			members.WriteString(t.escape())
		case '-':
			members.WriteRune(c)
		default:
			fmt.Fprintf(&members, `\x{%x}`, c)
		}
	}
	return ""
}

// spelt returns the members of a Go class as plain ranges.
func (t *translator) spelt(members string) string {
	parsed, err := syntax.Parse("["+members+"]", syntax.Perl)
	if err != nil {
		t.err = errors.New("a character class is malformed")
		return ""
	}
	ranges := parsed.Rune
	switch parsed.Op {
	case syntax.OpLiteral:
		if ranges = []rune{ranges[0], ranges[0]}; parsed.Flags&syntax.FoldCase != 0 {
			ranges = append(ranges, unicode.SimpleFold(ranges[0]), unicode.SimpleFold(ranges[0]))
		}
	case syntax.OpAnyChar:
		ranges = []rune{0, unicode.MaxRune}
	case syntax.OpAnyCharNotNL:
		ranges = []rune{0, '\n' - 1, '\n' + 1, unicode.MaxRune}
	}
	var out strings.Builder
	for i := 0; i < len(ranges); i += 2 {
		fmt.Fprintf(&out, `\x{%x}-\x{%x}`, ranges[i], ranges[i+1])
	}
	return cmp.Or(out.String(), `\x{D800}`) // Go has no empty class; no text holds a surrogate
}
