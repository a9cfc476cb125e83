package step

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/alecthomas/participle/v2"
)

// Header holds FILE_DESCRIPTION, FILE_NAME and FILE_SCHEMA.
type Header struct {
	Description         []string
	ImplementationLevel string
	Name                string
	TimeStamp           string
	Authors             []string
	Organizations       []string
	Preprocessor        string
	OriginatingSystem   string
	Authorization       string
	Schemas             []string
	Others              []Record // further header entities, without ids
}

var headerSizes = map[string]int{"FILE_DESCRIPTION": 2, "FILE_NAME": 7, "FILE_SCHEMA": 1}

var nextHeaderStatement = regexp.MustCompile(`(?i)[;\r\n]\s*(FILE_\w+\s*\(|ENDSEC\s*;)`)

// readHeader returns the offset after the header's ENDSEC.
func (f *File) readHeader() (int, *flaw) {
	src := f.src
	start := skipSpace(src, 0)
	if start == len(src) {
		return 0, &flaw{"empty-file", 0, "the file is empty"}
	}
	at, ok := skipStatement(src, start, openingMarker)
	if !ok {
		return 0, &flaw{"not-step", start, "not an ISO 10303-21 file: it does not start with " + openingMarker + ";"}
	}
	if at, ok = skipStatement(src, skipSpace(src, at), "HEADER"); !ok {
		if len(src)-at <= len("HEADER") {
			return 0, f.truncated("HEADER;")
		}
		return 0, &flaw{"bad-structure", at, "expected HEADER;"}
	}
	for {
		at = skipSpace(src, at)
		if end, ok := skipStatement(src, at, "ENDSEC"); ok {
			for name := range headerSizes {
				if !strings.Contains(strings.ToUpper(src[start:at]), name) {
					f.note(0, flaw{"bad-header", at, "the header has no " + name})
				}
			}
			return end, nil
		}
		if hasWord(src, at, "DATA") {
			f.note(0, flaw{"bad-header", at, "the header has no ENDSEC;"})
			return at, nil
		}
		end, ok := skipToSemicolon(src, at)
		if !ok {
			found := nextHeaderStatement.FindStringSubmatchIndex(src[at:])
			if found == nil {
				return 0, f.truncated("the header does")
			}
			end = at + found[2]
		}
		if record, fault := parseHeaderEntity(src[at:end]); fault != nil {
			f.note(0, flaw{"bad-header", at + fault.offset, "a header entry is skipped: " + fault.message})
		} else {
			f.Header.add(record)
			if size, ok := headerSizes[record.Type]; ok && len(record.Args) != size {
				f.note(0, flaw{"bad-header", at, fmt.Sprintf("%s has %d attributes, not %d", record.Type, len(record.Args), size)})
			}
		}
		at = end
	}
}

func parseHeaderEntity(text string) (Record, *flaw) {
	if !fitsGrammar(text) {
		return Record{}, &flaw{message: "it is too long"}
	}
	node, err := headerGrammar().ParseString("", text)
	var syntax participle.Error
	if errors.As(err, &syntax) {
		return Record{}, &flaw{offset: syntax.Position().Offset, message: syntax.Message()}
	}
	var args []Value
	if err == nil {
		args, err = node.Entity.Parameters.values()
	}
	if err != nil {
		return Record{}, &flaw{message: err.Error()}
	}
	return Record{Type: strings.ToUpper(node.Entity.Keyword), Args: args}, nil
}

func (h *Header) add(r Record) {
	args := make([]Value, 7)
	copy(args, r.Args)
	switch r.Type {
	case "FILE_DESCRIPTION":
		h.Description, h.ImplementationLevel = texts(args[0]), args[1].Text()
	case "FILE_NAME":
		h.Name, h.TimeStamp = args[0].Text(), args[1].Text()
		h.Authors, h.Organizations = texts(args[2]), texts(args[3])
		h.Preprocessor, h.OriginatingSystem, h.Authorization = args[4].Text(), args[5].Text(), args[6].Text()
	case "FILE_SCHEMA":
		h.Schemas = texts(args[0])
	default:
		h.Others = append(h.Others, r)
	}
}

func texts(v Value) []string {
	if v.kind == KindString {
		return []string{v.text()}
	}
	var all []string
	for _, item := range v.Items() {
		all = append(all, item.Text())
	}
	return all
}

func (h *Header) records() []Record {
	// The header schema wants at least one member in each list.
	list := func(all []string) Value {
		items := make([]Value, max(1, len(all)))
		items[0] = String("")
		for i, s := range all {
			items[i] = String(s)
		}
		return List(items...)
	}
	level := h.ImplementationLevel
	if level == "" {
		level = "2;1"
	}
	return append([]Record{
		{Type: "FILE_DESCRIPTION", Args: []Value{list(h.Description), String(level)}},
		{Type: "FILE_NAME", Args: []Value{
			String(h.Name), String(h.TimeStamp), list(h.Authors), list(h.Organizations),
			String(h.Preprocessor), String(h.OriginatingSystem), String(h.Authorization),
		}},
		{Type: "FILE_SCHEMA", Args: []Value{list(h.Schemas)}},
	}, h.Others...)
}
