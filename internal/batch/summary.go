package batch

import (
	"fmt"

	"github.com/ifcbis/ifcbis/internal/report"
)

// Summary is what --report writes. Its JSON field names are promised to users.
type Summary struct {
	Command string `json:"command"`
	OK      int    `json:"ok"`
	Failed  int    `json:"failed"`
	Skipped int    `json:"skipped"`
	// Interrupted is set if some files were not reached.
	Interrupted bool      `json:"interrupted,omitempty"`
	Files       []Outcome `json:"files"`
}

// Add counts an outcome, and keeps it without its printed text.
func (s *Summary) Add(o Outcome) {
	o.Stdout, o.Stderr = "", ""
	s.Files = append(s.Files, o)
	*map[string]*int{Done: &s.OK, Failed: &s.Failed, Skipped: &s.Skipped}[o.Status]++
}

// Text is the closing table, which names every failure.
func (s *Summary) Text() string {
	var rows [][]string
	for _, o := range s.Files {
		if o.Status == Failed {
			rows = append(rows, []string{Failed, o.File, o.Error})
		}
	}
	return fmt.Sprintf("\n%s%s: %d ok, %d failed, %d skipped\n", report.Columns(rows), report.Plural(len(s.Files), "file"), s.OK, s.Failed, s.Skipped)
}
