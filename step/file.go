package step

import (
	"bytes"
	"fmt"
	"strings"
	"sync"
	"unsafe"

	"golang.org/x/text/encoding/unicode"
)

// File is an indexed exchange file. Records are numbered from 0 in file order.
// It is safe for concurrent use.
type File struct {
	Header Header

	name string
	src  string
	recordList
	isConsecutive bool // ids count up from firstID, and need no table
	firstID       ID
	dense         []int32      // id → record number + 1, when ids are compact
	sparse        map[ID]int32 // the same otherwise

	mu         sync.Mutex
	problems   map[flaw]*Problem
	countLines sync.Once
	lines      lineIndex
}

// Parse indexes data, which must not change afterwards. Name is used in messages.
// The error is a [*Problem].
func Parse(name string, data []byte) (*File, error) { return parse(name, data, 1<<20) }

func parse(name string, data []byte, stretchSize int) (*File, error) {
	f := &File{name: name, problems: map[flaw]*Problem{}}
	data, encoding := toUTF8(data)
	f.src = unsafe.String(unsafe.SliceData(data), len(data))
	if encoding != "" {
		f.note(0, flaw{"file-encoding", 0, "the file " + encoding + ", which ISO 10303-21 does not allow"})
	}
	at, fatal := f.readHeader()
	if fatal == nil && uint64(len(data)) >= mostBytes {
		fatal = &flaw{"too-large", 0, "the file is larger than 64 GB"}
	}
	if fatal == nil {
		fatal = f.readSections(at, stretchSize)
	}
	if fatal != nil {
		return nil, f.problem(0, *fatal)
	}
	f.indexIDs()
	return f, nil
}

// toUTF8 also says what was unusual about the encoding.
func toUTF8(data []byte) ([]byte, string) {
	if rest, ok := bytes.CutPrefix(data, []byte("\xEF\xBB\xBF")); ok {
		return rest, "starts with a byte-order mark"
	}
	if len(data) < 2 {
		return data, ""
	}
	order := unicode.LittleEndian
	switch {
	case data[0] == 0xFF && data[1] == 0xFE, data[0] != 0 && data[1] == 0:
	case data[0] == 0xFE && data[1] == 0xFF, data[0] == 0 && data[1] != 0:
		order = unicode.BigEndian
	default:
		return data, ""
	}
	decoded, err := unicode.UTF16(order, unicode.UseBOM).NewDecoder().Bytes(data)
	if err != nil {
		return data, ""
	}
	return decoded, "is in UTF-16"
}

// Name returns the name given to [Parse].
func (f *File) Name() string { return f.name }

// Len returns the number of records.
func (f *File) Len() int { return len(f.records) }

// ID returns the instance name of record i.
func (f *File) ID(i int) ID { return f.idOf(f.records[i]) }

// Types returns the upper-case type names in the file; a complex instance's is "".
func (f *File) Types() []string { return f.types }

// TypeOf returns the place of record i's type in [File.Types].
func (f *File) TypeOf(i int) int { return f.records[i].typ() }

// Index returns the number of the record named id.
func (f *File) Index(id ID) (int, bool) {
	if f.isConsecutive && id-f.firstID < ID(len(f.records)) {
		return int(id - f.firstID), true
	}
	var n int32
	if id < ID(len(f.dense)) {
		n = f.dense[id]
	} else if f.sparse != nil {
		n = f.sparse[id]
	}
	return int(n) - 1, n != 0
}

// Source returns the text of record i.
func (f *File) Source(i int) string { return f.textOf(f.records[i]) }

var lineBreaks = strings.NewReplacer("\r", "", "\n", "")

// Decode reads record i. The error is a [*Problem], and is also listed in [File.Problems].
func (f *File) Decode(i int) (Record, error) {
	r, id, text := f.records[i], f.ID(i), f.Source(i)
	args, forgiven, fault := scanRecord(text)
	if fault != nil && strings.ContainsAny(text, "\r\n") {
		// The standard lets a line break fall anywhere, even inside a token.
		if joined, joinedForgiven, again := scanRecord(lineBreaks.Replace(text)); again == nil {
			args, forgiven, fault = joined, joinedForgiven, nil
		}
	}
	if fault != nil {
		fl := badRecord(id, r.start(), text, *fault)
		f.note(id, fl)
		return Record{}, f.problem(id, fl)
	}
	for _, fl := range forgiven {
		fl.offset += r.start()
		f.note(id, fl)
	}
	return Record{ID: id, Type: f.types[r.typ()], Args: args}, nil
}

func badRecord(id ID, start int, text string, fault flaw) flaw {
	fault = explain(text, fault)
	subject := "a record"
	if id != 0 {
		subject = fmt.Sprintf("#%d", id)
	}
	return flaw{"bad-record", start + fault.offset, subject + " is skipped: " + fault.message}
}

// References calls visit with each id that record i refers to, without decoding it.
func (f *File) References(i int, visit func(ID)) {
	text := f.Source(i)
	for at := 1; at < len(text); at++ {
		switch text[at] {
		case '#':
			if id, end, ok := scanID(text, at+1); ok {
				visit(id)
				at = end - 1
			}
		case '\'':
			end, closed := skipString(text, at)
			if !closed {
				return
			}
			at = end - 1
		case '/':
			at = max(at, skipSpace(text, at)-1)
		}
	}
}
