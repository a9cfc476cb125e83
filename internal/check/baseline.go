package check

import (
	"encoding/json"
	"fmt"
	"maps"
	"path"
	"regexp"
	"strings"

	"github.com/ifcbis/ifcbis/internal/plain"
)

// Report is what --format json writes, and what --baseline reads.
type Report struct {
	Passed bool      `json:"passed"`
	Files  []*Result `json:"files"`
}

// Baseline counts the findings of an earlier run, by file and by fingerprint.
type Baseline struct {
	byPath, byBaseName map[string]map[string]int
}

// ReadBaseline parses a [Report].
func ReadBaseline(name string, data []byte) (*Baseline, error) {
	var report Report
	if err := json.Unmarshal(plain.Text(data), &report); err != nil || report.Files == nil {
		return nil, fmt.Errorf("%s: not a baseline; write one with 'ifcbis validate --format json -o FILE'", name)
	}
	b := &Baseline{map[string]map[string]int{}, map[string]map[string]int{}}
	for _, r := range report.Files {
		if r == nil {
			continue
		}
		counts := map[string]int{}
		for _, f := range r.Findings {
			counts[f.Fingerprint()]++
		}
		b.byPath[slashed(r.File)], b.byBaseName[path.Base(slashed(r.File))] = counts, counts
	}
	return b, nil
}

func slashed(file string) string { return path.Clean(strings.ReplaceAll(file, `\`, "/")) }

var figures = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|-?\d[\d.]*`)

// Fingerprint identifies a finding from one export to the next, in which lines, ids and figures differ.
func (f Finding) Fingerprint() string {
	subject := f.GlobalID
	if subject == "" {
		subject = f.Element
	}
	return f.Name + " " + subject + " " + figures.ReplaceAllStringFunc(f.Message, func(text string) string {
		if text[0] == '"' {
			return text
		}
		return "0"
	})
}

// mark finds the file by its path, else by its name. A baseline of one file serves any, such as its next revision.
func (b *Baseline) mark(r *Result) {
	if b == nil {
		return
	}
	counts := b.byPath[slashed(r.File)]
	if counts == nil {
		counts = b.byBaseName[path.Base(slashed(r.File))]
	}
	for _, only := range b.byPath {
		if len(b.byPath) == 1 {
			counts = only
		}
	}
	counts = maps.Clone(counts)
	for i, f := range r.Findings {
		if key := f.Fingerprint(); counts[key] > 0 && f.Name != "internal-error" {
			r.Findings[i].Known = true
			counts[key]--
		}
	}
}
