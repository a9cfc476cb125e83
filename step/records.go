package step

import (
	"fmt"
	"strings"
	"sync/atomic"

	"github.com/ifcbis/ifcbis/internal/parallel"
)

// entry packs a record's start, its type and its length, since a file has tens of millions.
type entry uint64

const (
	lengthBits, typeBits = 12, 16
	longRecord           = 1<<lengthBits - 1 // its length is kept apart
	mostTypes            = 1 << typeBits
	mostBytes            = 1 << (64 - typeBits - lengthBits)
)

func (e entry) start() int  { return int(e >> (typeBits + lengthBits)) }
func (e entry) typ() int    { return int(e>>lengthBits) % mostTypes }
func (e entry) length() int { return int(e & longRecord) }

// recordList is the records of a file, or of a stretch of one.
type recordList struct {
	records []entry
	types   []string
	typeOf  map[string]int // by upper-case name, and as written
	lengths map[int]int    // of long records, by their start
	largest ID
}

func newRecordList(room []entry) recordList {
	return recordList{records: room[:0], typeOf: map[string]int{}, lengths: map[int]int{}}
}

// add is false if there are too many types.
func (l *recordList) add(id ID, name string, start, length int) bool {
	typ := l.intern(name)
	if typ < 0 {
		return false
	}
	if length >= longRecord {
		l.lengths[start], length = length, longRecord
	}
	l.records = append(l.records, entry(start)<<(typeBits+lengthBits)|entry(typ<<lengthBits|length))
	l.largest = max(l.largest, id)
	return true
}

func (l *recordList) intern(name string) int {
	if n, ok := l.typeOf[name]; ok {
		return n
	}
	upper := strings.ToUpper(name)
	n, ok := l.typeOf[upper]
	if !ok {
		if n = len(l.types); n == mostTypes {
			return -1
		}
		l.types, l.typeOf[upper] = append(l.types, upper), n
	}
	l.typeOf[name] = n
	return n
}

// extend adds the records of the next stretch, which may lie further on in l's own room.
// It is false, and adds none, if there could be too many types.
func (l *recordList) extend(next *recordList) bool {
	if len(l.types)+len(next.types) > mostTypes {
		return false
	}
	own := make([]entry, len(next.types))
	for t, name := range next.types {
		own[t] = entry(l.intern(name)) << lengthBits
	}
	for _, e := range next.records {
		l.records = append(l.records, e&^((mostTypes-1)<<lengthBits)|own[e.typ()])
	}
	for start, length := range next.lengths {
		l.lengths[start] = length
	}
	l.largest = max(l.largest, next.largest)
	return true
}

// idOf reads the id from the text.
func (f *File) idOf(e entry) ID {
	id, end, _ := scanID(f.src, e.start()+1)
	if c := f.src[end]; c == '\r' || c == '\n' { // a line break may fall inside it
		id, _, _ = scanID(lineBreaks.Replace(f.textOf(e)), 1)
	}
	return id
}

func (f *File) textOf(e entry) string {
	start, length := e.start(), e.length()
	if length == longRecord {
		length = f.lengths[start]
	}
	return f.src[start : start+length]
}

// consecutiveIDs reports whether each id is the last one plus 1, as most writers have them.
func (f *File) consecutiveIDs() (first ID, ok bool) {
	if len(f.records) == 0 {
		return 0, false
	}
	first = f.idOf(f.records[0])
	if f.largest-first != ID(len(f.records)-1) {
		return 0, false
	}
	var hasGap atomic.Bool
	parallel.Spans(len(f.records), 1<<16, func(from, to int) {
		for i := from; i < to; i++ {
			if f.idOf(f.records[i]) != first+ID(i) {
				hasGap.Store(true)
				return
			}
		}
	})
	return first, !hasGap.Load()
}

// indexIDs builds the look-up by id. Of two records with one id, the first is kept.
func (f *File) indexIDs() {
	if f.firstID, f.isConsecutive = f.consecutiveIDs(); f.isConsecutive {
		return
	}
	if f.largest <= ID(8*len(f.records)+1024) {
		f.dense = make([]int32, f.largest+1)
	} else {
		f.sparse = make(map[ID]int32, len(f.records))
	}
	kept := f.records[:0]
	for _, r := range f.records {
		id := f.idOf(r)
		if first, twice := f.Index(id); twice {
			f.note(id, flaw{"duplicate-id", r.start(), fmt.Sprintf(
				"#%d is defined again; the definition on line %d is kept", id, f.Position(first).Line)})
			continue
		}
		kept = append(kept, r)
		if f.sparse != nil {
			f.sparse[id] = int32(len(kept))
		} else {
			f.dense[id] = int32(len(kept))
		}
	}
	f.records = kept
}
