package ifc

import (
	"cmp"
	"fmt"
	"slices"
	"sync"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/advice"
	"github.com/ifcbis/ifcbis/step"
)

type warningKey struct {
	id      uint64
	message string
}

// log holds the warnings of a model or of a view.
type log struct {
	mu          sync.Mutex
	diagnostics []diag.Diagnostic
	reported    map[warningKey]bool
	heir        *log // once a view's work has ended
}

func newLog() *log { return &log{reported: map[warningKey]bool{}} }

func (l *log) current() *log {
	for l.heir != nil {
		l = l.heir
	}
	return l
}

func (l *log) add(d diag.Diagnostic) {
	l = l.current()
	l.mu.Lock()
	defer l.mu.Unlock()
	if key := (warningKey{d.ID, d.Message}); !l.reported[key] {
		l.reported[key] = true
		l.diagnostics = append(l.diagnostics, d)
	}
}

func (l *log) absorb(other *log) {
	for _, d := range other.diagnostics {
		l.add(d)
	}
	other.diagnostics, other.reported, other.heir = nil, nil, l
}

// Warn adds a warning about e, or about the whole file if e is nil. A repeat is dropped.
// It is safe for concurrent use.
func (m *Model) Warn(e *Entity, name, format string, args ...any) {
	m.log.add(m.diagnostic(e, name, fmt.Sprintf(format, args...)))
}

func (m *Model) diagnostic(e *Entity, name, message string) diag.Diagnostic {
	d := diag.Diagnostic{Name: name, Severity: diag.Warning, File: m.file.Name(), Message: message, Help: advice.For(name)}
	if e != nil {
		at := m.file.Position(e.Index())
		d.Line, d.Column, d.ID = at.Line, at.Column, uint64(e.ID())
		d.GlobalID, d.Element = e.GlobalID(), e.Name()
	}
	return d
}

func fromProblem(p step.Problem, severity diag.Severity) diag.Diagnostic {
	return diag.Diagnostic{
		Name: p.Name, Severity: severity, File: p.File, Line: p.Line, Column: p.Column,
		ID: uint64(p.ID), Message: p.Message, Help: advice.For(p.Name),
	}
}

// Diagnostics returns the faults met so far, in file order.
func (m *Model) Diagnostics() []diag.Diagnostic {
	all := slices.Clone(m.log.current().diagnostics)
	for _, p := range m.file.Problems() {
		all = append(all, fromProblem(p, diag.Warning))
	}
	slices.SortStableFunc(all, func(a, b diag.Diagnostic) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	return all
}
