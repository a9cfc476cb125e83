package step

import (
	"fmt"
	"regexp"
	"strings"
)

const (
	openingMarker = "ISO-10303-21"
	closingMarker = "END-ISO-10303-21"
)

func (f *File) truncated(missing string) *flaw {
	end := len(strings.TrimRight(f.src, " \t\r\n"))
	return &flaw{"truncated-file", end, "the file is cut off: it ends before " + missing}
}

// readSections indexes everything between the header and the closing marker.
func (f *File) readSections(at, stretchSize int) *flaw {
	src := f.src
	var ahead []stretch
	for {
		at = skipSpace(src, at)
		if end, ok := skipStatement(src, at, closingMarker); ok {
			if rest := skipSpace(src, end); rest < len(src) && !hasWord(src, rest, "SIGNATURE") {
				f.note(0, flaw{"trailing-text", rest, "text after " + closingMarker + "; is ignored"})
			}
			return nil
		}
		var ok bool
		switch {
		case hasWord(src, at, "DATA"):
			if at, ok = skipToSemicolon(src, at); ok {
				if ahead == nil {
					ahead = f.readAhead(at, stretchSize)
				}
				at, ok = f.readData(at, ahead)
			}
		case hasWord(src, at, "ANCHOR"), hasWord(src, at, "REFERENCE"):
			f.note(0, flaw{"unread-section", at, "the " + src[at:skipKeyword(src, at)] + " section is not read"})
			if found := sectionEnd.FindStringIndex(src[at:]); found != nil {
				at, ok = at+found[1], true
			}
		case len(src)-at <= len(closingMarker)+2:
			return f.truncated(closingMarker + ";")
		default:
			return &flaw{"bad-structure", at, "expected DATA; or " + closingMarker + ";"}
		}
		if !ok {
			return f.truncated("ENDSEC;")
		}
	}
}

// readData indexes one data section, and returns the offset after its ENDSEC.
func (f *File) readData(at int, ahead []stretch) (end int, closed bool) {
	src := f.src
	for {
		if at = skipSpace(src, at); peek(src, at) != '#' {
			if end, closed = skipStatement(src, at, "ENDSEC"); closed || at == len(src) {
				return end, closed
			}
		}
		for len(ahead) > 0 && ahead[0].from < at {
			ahead = ahead[1:]
		}
		if len(ahead) > 0 && ahead[0].from == at && ahead[0].to > at && f.extend(&ahead[0].recordList) {
			at = ahead[0].to
			continue
		}
		if end, ok := f.readRecord(src, at); ok {
			at = end
			continue
		}
		found := nextStatement.FindStringSubmatchIndex(src[at:])
		if found == nil {
			return len(src), false
		}
		end = at + found[2]
		f.readDamaged(at, strings.TrimSpace(src[at:end]))
		at = end
	}
}

var (
	nextStatement = regexp.MustCompile(`(?i)[;\r\n]\s*(#\d+\s*=|ENDSEC\s*;)`)
	sectionEnd    = regexp.MustCompile(`(?i)ENDSEC\s*;`)
)

// readDamaged keeps a record that is only broken over lines, and reports any other.
func (f *File) readDamaged(start int, text string) {
	joined := lineBreaks.Replace(text)
	if _, _, fault := scanRecord(joined); fault == nil {
		if id, name, _, _ := scanHead(joined, 0); !f.add(id, name, start, len(text)) {
			f.note(id, flaw{"bad-record", start, fmt.Sprintf("#%d is skipped: the file has more than %d classes", id, mostTypes)})
		}
		return
	}
	id, _, _, _ := scanHead(f.src, start)
	_, _, fault := scanRecord(text)
	if fault == nil {
		fault = &flaw{message: "it is malformed"}
	}
	f.note(id, badRecord(id, start, text, *fault))
}

// scanHead reads "#id=NAME" up to the opening parenthesis.
func scanHead(src string, at int) (id ID, name string, body int, ok bool) {
	if peek(src, at) != '#' {
		return 0, "", at, false
	}
	if id, at, ok = scanID(src, at+1); !ok {
		return 0, "", at, false
	}
	if at = skipSpace(src, at); peek(src, at) != '=' {
		return id, "", at, false
	}
	at = skipSpace(src, at+1)
	end := skipKeyword(src, at)
	body = skipSpace(src, end)
	return id, src[at:end], body, peek(src, body) == '('
}
