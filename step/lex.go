package step

import (
	"math"
	"strings"
)

func isDigit(c byte) bool  { return c-'0' < 10 }
func isLetter(c byte) bool { return (c|0x20)-'a' < 26 || c == '_' }

// peek returns 0 at the end of the text.
func peek(src string, at int) byte {
	if at < len(src) {
		return src[at]
	}
	return 0
}

// skipSpace passes white space and comments. An unclosed comment runs to the end.
func skipSpace(src string, at int) int {
	for at < len(src) {
		switch c := src[at]; {
		case c <= ' ':
			at++
		case c == '/' && peek(src, at+1) == '*':
			n := strings.Index(src[at+2:], "*/")
			if n < 0 {
				return len(src)
			}
			at += n + 4
		default:
			return at
		}
	}
	return at
}

// skipString passes the string whose opening apostrophe is at src[at].
func skipString(src string, at int) (end int, closed bool) {
	for end = at + 1; ; {
		n := strings.IndexByte(src[end:], '\'')
		if n < 0 {
			return len(src), false
		}
		end += n + 1
		shifted := src[end-2] == '\\' && endsInShift(src[at+1:end-1])
		switch {
		case peek(src, end) == '\'':
			// Writers differ on doubling the apostrophe after \S\, so what follows decides.
			if end++; shifted && (peek(src, end) == ',' || peek(src, end) == ')') {
				return end, true
			}
		case !shifted:
			return end, true
		}
	}
}

// endsInShift reports whether body ends in the directive \S\, which takes the next character
// even if that is an apostrophe. It reads from the left, since 'C:\\S\\' does not.
func endsInShift(body string) bool {
	if !strings.HasSuffix(body, `\S\`) {
		return false
	}
	for at := 0; at < len(body); {
		switch rest := body[at:]; {
		case rest == `\S\`:
			return true
		case rest[0] != '\\':
			at++
		case strings.HasPrefix(rest, `\\`):
			at += 2
		case strings.HasPrefix(rest, `\X\`):
			at += 3
		case peek(rest, 2) == '\\' || peek(rest, 3) == '\\':
			at += 4 // \S\c, \PA\, \X0\, \X2\ or \X4\
		default:
			at++
		}
	}
	return false
}

// scanID reads the digits of an instance name.
func scanID(src string, at int) (id ID, end int, ok bool) {
	for end = at; end < len(src) && isDigit(src[end]); end++ {
		digit := ID(src[end] - '0')
		if id >= math.MaxUint64/10 && id > (math.MaxUint64-digit)/10 {
			return 0, end, false
		}
		id = id*10 + digit
	}
	return id, end, end > at
}

// skipKeyword passes a standard or user-defined keyword, and returns at when there is none.
func skipKeyword(src string, at int) int {
	end := at
	if peek(src, end) == '!' {
		end++
	}
	if !isLetter(peek(src, end)) {
		return at
	}
	for end < len(src) && (isLetter(src[end]) || isDigit(src[end])) {
		end++
	}
	return end
}

// hasWord reports whether word, in any case, stands at src[at].
func hasWord(src string, at int, word string) bool {
	end := at + len(word)
	return end <= len(src) && strings.EqualFold(src[at:end], word) && !isLetter(peek(src, end))
}

// skipStatement passes word and the ';' after it.
func skipStatement(src string, at int, word string) (end int, ok bool) {
	if !hasWord(src, at, word) {
		return at, false
	}
	if end = skipSpace(src, at+len(word)); peek(src, end) != ';' {
		return at, false
	}
	return end + 1, true
}

var endsRun = [256]bool{';': true, '\'': true, '/': true, '=': true}

// skipToSemicolon passes the rest of a statement. It fails at signs of a lost ';' or apostrophe,
// so that the damage does not spread to the records that follow.
func skipToSemicolon(src string, at int) (end int, ok bool) {
	for at < len(src) {
		if !endsRun[src[at]] {
			at++
			continue
		}
		switch src[at] {
		case ';':
			return at + 1, true
		case '=':
			return at, false
		case '/':
			at = max(at+1, skipSpace(src, at))
		default:
			at, _ = skipString(src, at)
			if next := peek(src, skipSpace(src, at)); next != ',' && next != ')' {
				return at, false
			}
		}
	}
	return at, false
}
