package ifc

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/advice"
	"github.com/ifcbis/ifcbis/step"
)

type warningKey struct {
	id      uint64
	message string
}

// Warn adds a warning about e, or about the whole file if e is nil. A repeat is dropped.
func (m *Model) Warn(e *Entity, name, format string, args ...any) {
	d := m.diagnostic(e, name, fmt.Sprintf(format, args...))
	if key := (warningKey{d.ID, d.Message}); !m.reported[key] {
		m.reported[key] = true
		m.diagnostics = append(m.diagnostics, d)
	}
}

func (m *Model) diagnostic(e *Entity, name, message string) diag.Diagnostic {
	d := diag.Diagnostic{Name: name, Severity: diag.Warning, File: m.file.Name(), Message: message, Help: advice.For(name)}
	if e != nil {
		at := m.file.Position(e.index)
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
	all := slices.Clone(m.diagnostics)
	for _, p := range m.file.Problems() {
		all = append(all, fromProblem(p, diag.Warning))
	}
	slices.SortStableFunc(all, func(a, b diag.Diagnostic) int { return cmp.Or(a.Line-b.Line, a.Column-b.Column) })
	return all
}
