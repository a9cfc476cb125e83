// Package diag describes what is wrong with a file, in a form that every other package shares.
package diag

import (
	"fmt"
	"strings"
)

// Severity says how bad a [Diagnostic] is.
type Severity string

// The severities.
const (
	Error   Severity = "error"
	Warning Severity = "warning"
)

// Diagnostic is one finding. Fields that do not apply are zero.
type Diagnostic struct {
	Name     string   `json:"name"` // stable, such as "missing-ref"
	Severity Severity `json:"severity"`
	File     string   `json:"file"`
	Line     int      `json:"line,omitempty"`
	Column   int      `json:"column,omitempty"`
	ID       uint64   `json:"id,omitempty"` // the record's #id
	GlobalID string   `json:"globalId,omitempty"`
	Element  string   `json:"element,omitempty"` // the element's name
	Message  string   `json:"message"`
	Help     string   `json:"help,omitempty"`
}

// Place returns "file:line:column", as far as they are known.
func (d *Diagnostic) Place() string {
	place := d.File
	if d.Line > 0 {
		place += fmt.Sprintf(":%d", d.Line)
	}
	if d.Column > 1 {
		place += fmt.Sprintf(":%d", d.Column)
	}
	return place
}

// Subject names the record concerned, as `"P-7" (#88, 2Kq7Zt0bL9HxWc4mNp1RsA)`, or is empty.
func (d *Diagnostic) Subject() string {
	var ids []string
	if d.ID != 0 {
		ids = append(ids, fmt.Sprintf("#%d", d.ID))
	}
	if d.GlobalID != "" {
		ids = append(ids, d.GlobalID)
	}
	switch subject := strings.Join(ids, ", "); {
	case d.Element == "":
		return subject
	case subject == "":
		return fmt.Sprintf("%q", d.Element)
	default:
		return fmt.Sprintf("%q (%s)", d.Element, subject)
	}
}

// Error returns the diagnostic on one line.
func (d *Diagnostic) Error() string {
	message := d.Message
	if subject := d.Subject(); subject != "" && !strings.HasPrefix(message, subject+" ") {
		message = subject + ": " + message
	}
	return fmt.Sprintf("%s: %s: %s [%s]", d.Place(), d.Severity, message, d.Name)
}
