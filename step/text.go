package step

import (
	"fmt"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
)

// codePages are those that \PA\ to \PI\ select for \S\.
var codePages = [...]*charmap.Charmap{
	charmap.ISO8859_1, charmap.ISO8859_2, charmap.ISO8859_3, charmap.ISO8859_4, charmap.ISO8859_5,
	charmap.ISO8859_6, charmap.ISO8859_7, charmap.ISO8859_8, charmap.ISO8859_9,
}

func isPlain(c byte) bool { return c >= ' ' && c < 0x7F && c != '\\' && c != '\'' }

func allPlain(s string) bool {
	for i := range len(s) {
		if !isPlain(s[i]) {
			return false
		}
	}
	return true
}

type stringDecoder struct {
	out   []byte
	page  *charmap.Charmap
	flaws []flaw
}

// decodeString turns the text between a string's apostrophes into UTF-8.
func decodeString(body string) (string, []flaw) {
	if allPlain(body) {
		return body, nil
	}
	body = lineBreaks.Replace(body)
	d := stringDecoder{out: make([]byte, 0, len(body)), page: codePages[0]}
	isUTF8, sawRaw := utf8.ValidString(body), false
	for at := 0; at < len(body); {
		switch c := body[at]; {
		case c == '\\':
			at += d.directive(body[at:], at)
		case c == '\'':
			d.out = append(d.out, c)
			at += 2
		case c < utf8.RuneSelf:
			d.out = append(d.out, c)
			at++
		default:
			encoding := "UTF-8"
			if isUTF8 {
				d.out = append(d.out, c)
			} else {
				encoding = "Windows-1252"
				d.out = utf8.AppendRune(d.out, charmap.Windows1252.DecodeByte(c))
			}
			if !sawRaw {
				sawRaw = true
				d.flaws = append(d.flaws, flaw{"raw-text", at, "text holds unescaped non-ASCII characters; they are read as " + encoding})
			}
			at++
		}
	}
	return string(d.out), d.flaws
}

// directive decodes the escape that starts rest, and returns its length.
func (d *stringDecoder) directive(rest string, offset int) int {
	switch {
	case strings.HasPrefix(rest, `\\`):
		d.out = append(d.out, '\\')
		return 2
	case strings.HasPrefix(rest, `\S\`) && len(rest) > 3 && rest[3] < utf8.RuneSelf:
		d.emit(d.page.DecodeByte(rest[3]|0x80), offset)
		if strings.HasPrefix(rest[3:], "''") {
			return 5
		}
		return 4
	case len(rest) >= 4 && rest[1] == 'P' && rest[2]-'A' < byte(len(codePages)) && rest[3] == '\\':
		d.page = codePages[rest[2]-'A']
		return 4
	case len(rest) >= 5 && strings.EqualFold(rest[:3], `\X\`):
		if code, err := strconv.ParseUint(rest[3:5], 16, 8); err == nil {
			d.emit(rune(code), offset)
			return 5
		}
	case len(rest) >= 4 && (strings.EqualFold(rest[:4], `\X2\`) || strings.EqualFold(rest[:4], `\X4\`)):
		if n := d.wide(rest[4:], 2*int(rest[2]-'0'), offset); n > 0 {
			return 4 + n
		}
	case strings.HasPrefix(rest, `\N\`), strings.HasPrefix(rest, `\F\`):
		return 3 // print directives carry no text
	}
	d.flaws = append(d.flaws, flaw{"bad-escape", offset, "a backslash starts no valid escape; it is kept as text"})
	d.out = append(d.out, '\\')
	return 1
}

// wide decodes groups of hexadecimal digits and the closing \X0\. It returns 0 if they are malformed.
func (d *stringDecoder) wide(rest string, width, offset int) int {
	n := strings.IndexByte(rest, '\\')
	if n < 0 || n%width != 0 || len(rest) < n+4 || !strings.EqualFold(rest[n:n+4], `\X0\`) {
		return 0
	}
	codes := make([]rune, 0, n/width)
	for at := 0; at < n; at += width {
		code, err := strconv.ParseUint(rest[at:at+width], 16, 31)
		if err != nil {
			return 0
		}
		codes = append(codes, rune(code))
	}
	for i := 0; i < len(codes); i++ {
		r := codes[i]
		if utf16.IsSurrogate(r) && i+1 < len(codes) {
			if paired := utf16.DecodeRune(r, codes[i+1]); paired != utf8.RuneError {
				r = paired
				i++
			}
		}
		if r == utf8.RuneError {
			d.out = utf8.AppendRune(d.out, r) // written on purpose
			continue
		}
		d.emit(r, offset)
	}
	return n + 4
}

func (d *stringDecoder) emit(r rune, offset int) {
	if r == utf8.RuneError || !utf8.ValidRune(r) {
		d.flaws = append(d.flaws, flaw{"bad-escape", offset, "an escape names no character; it is read as U+FFFD"})
	}
	d.out = utf8.AppendRune(d.out, r)
}

// appendString writes s in printable ASCII, between apostrophes.
func appendString(out []byte, s string) []byte {
	out = append(out, '\'')
	if allPlain(s) {
		return append(append(out, s...), '\'')
	}
	open := 0 // digits per character of the open \X2\ or \X4\ run
	for _, r := range s {
		width := 0
		if r > 0xFFFF {
			width = 8
		} else if r < ' ' || r > '~' {
			width = 4
		}
		if width != open {
			if open != 0 {
				out = append(out, `\X0\`...)
			}
			if open = width; open != 0 {
				out = fmt.Appendf(out, `\X%d\`, width/2)
			}
		}
		switch {
		case width != 0:
			out = fmt.Appendf(out, "%0*X", width, r)
		case r == '\'', r == '\\':
			out = append(out, byte(r), byte(r))
		default:
			out = append(out, byte(r))
		}
	}
	if open != 0 {
		out = append(out, `\X0\`...)
	}
	return append(out, '\'')
}
