package step

import (
	"cmp"
	"fmt"
	"slices"
)

// Position is a place in a file. Line and Column start at 1; Column counts bytes.
type Position struct {
	Line, Column int
}

// Problem is a fault in a file. [Parse] returns one as its error when the file cannot be read at all.
type Problem struct {
	Name string // stable, such as "bad-record"
	File string
	Position
	ID      ID // the record concerned, or 0
	Message string
}

func (p *Problem) Error() string {
	return fmt.Sprintf("%s:%d:%d: %s", p.File, p.Line, p.Column, p.Message)
}

// flaw is a Problem whose line has not been counted yet.
type flaw struct {
	name    string
	offset  int
	message string
}

func (f *File) problem(id ID, fl flaw) *Problem {
	return &Problem{Name: fl.name, File: f.name, Position: f.position(fl.offset), ID: id, Message: fl.message}
}

// note records a flaw once, however often its record is decoded.
func (f *File) note(id ID, fl flaw) {
	f.mu.Lock()
	defer f.mu.Unlock()
	if f.problems[fl] == nil {
		f.problems[fl] = f.problem(id, fl)
	}
}

// Problems returns, in file order, the faults met by indexing and by every Decode so far.
func (f *File) Problems() []Problem {
	f.mu.Lock()
	defer f.mu.Unlock()
	all := make([]Problem, 0, len(f.problems))
	for _, p := range f.problems {
		all = append(all, *p)
	}
	slices.SortFunc(all, func(a, b Problem) int {
		return cmp.Or(a.Line-b.Line, a.Column-b.Column, cmp.Compare(a.Name, b.Name), cmp.Compare(a.Message, b.Message))
	})
	return all
}

// Position returns where record i starts.
func (f *File) Position(i int) Position { return f.position(f.records[i].start()) }

func (f *File) position(offset int) Position {
	f.countLines.Do(func() { f.lines = indexLines(f.src) })
	return f.lines.position(f.src, offset)
}
