package step

import (
	"strings"

	"github.com/ifcbis/ifcbis/internal/parallel"
)

// stretch is sound records that were indexed ahead, from a guess at where one starts. The guess may
// lie in a string or a comment, so a stretch counts only if reading in order arrives at its start.
type stretch struct {
	recordList
	from, to int
}

// readAhead indexes the text from an offset on all cores, and makes room for the file's records.
func (f *File) readAhead(at, size int) []stretch {
	var all []stretch
	for at = skipSpace(f.src, at); at < len(f.src); {
		end := len(f.src)
		if n := strings.Index(f.src[min(at+size, end):], "\n#"); n >= 0 {
			end = at + size + n + 1
		}
		all, at = append(all, stretch{from: at, to: end}), end
	}
	// Every record has a ';', so no records before a stretch can reach into its room.
	rooms := make([]int, len(all)+1)
	parallel.Spans(len(all), 1, func(i, _ int) { rooms[i+1] = strings.Count(f.src[all[i].from:all[i].to], ";") })
	for i := range all {
		rooms[i+1] += rooms[i]
	}
	room := make([]entry, rooms[len(all)])
	f.recordList = newRecordList(room)
	parallel.Spans(len(all), 1, func(i, _ int) {
		s := &all[i]
		s.recordList = newRecordList(room[rooms[i]:rooms[i+1]:rooms[i+1]])
		s.to = s.readSound(f.src[:s.to], s.from)
	})
	return all
}

// readSound indexes records up to the first text that is none, and returns its offset.
func (l *recordList) readSound(src string, at int) int {
	for {
		end, ok := l.readRecord(src, skipSpace(src, at))
		if !ok {
			return at
		}
		at = end
	}
}

func (l *recordList) readRecord(src string, at int) (end int, ok bool) {
	id, name, body, ok := scanHead(src, at)
	if ok {
		end, ok = skipToSemicolon(src, body)
	}
	return end, ok && l.add(id, name, at, end-at)
}
