package batch

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"github.com/ifcbis/ifcbis/internal/files"
	"github.com/ifcbis/ifcbis/internal/report"
)

// Progress shows how far a batch has come. None of its forms has colours.
type Progress interface {
	Phase(source files.Source, name string)
	Finished(source files.Source)
	// Print has a file's output written, clear of any bar.
	Print(outcome Outcome, write func())
	Close()
}

// NewProgress gives a bar on a terminal, and otherwise a line for each file of several.
func NewProgress(w io.Writer, sources []files.Source, isQuiet bool) Progress {
	if file, ok := w.(*os.File); ok && !isQuiet && term.IsTerminal(int(file.Fd())) && os.Getenv("TERM") != "dumb" {
		return newBar(w, sources)
	}
	if isQuiet || len(sources) < 2 {
		w = io.Discard
	}
	return &lines{w: w, total: len(sources)}
}

type lines struct {
	w            io.Writer
	count, total int
}

func (*lines) Phase(files.Source, string) {}
func (*lines) Finished(files.Source)      {}
func (*lines) Close()                     {}

func (l *lines) Print(o Outcome, write func()) {
	l.count++
	write()
	_, _ = fmt.Fprintf(l.w, "[%d/%d] %s: %s\n", l.count, l.total, report.Safe(o.File), o.Status)
}

// bar counts bytes of input. Each phase of a file moves it on by a part of the file's size.
type bar struct {
	mu      sync.Mutex
	bar     *progressbar.ProgressBar
	counted map[string]int64
	closed  bool
}

func newBar(w io.Writer, sources []files.Source) *bar {
	total := int64(1) // it would end its line on reaching the total
	for _, s := range sources {
		total += s.Size()
	}
	return &bar{counted: map[string]int64{}, bar: progressbar.NewOptions64(total,
		progressbar.OptionSetWriter(w), progressbar.OptionShowBytes(true), progressbar.OptionShowCount(), progressbar.OptionSetWidth(15),
		progressbar.OptionSetPredictTime(false), progressbar.OptionThrottle(50*time.Millisecond))}
}

// advance ignores the bar's errors, as those of standard error have nowhere to go.
func (b *bar) advance(source files.Source, by func(left int64) int64, description string) {
	b.mu.Lock()
	defer b.mu.Unlock()
	if b.closed {
		return
	}
	step := by(source.Size() - b.counted[source.Path])
	if b.counted[source.Path] += step; description != "" {
		b.bar.Describe(description)
	}
	_ = b.bar.Add64(step)
}

func (b *bar) Phase(source files.Source, name string) {
	b.advance(source, func(left int64) int64 { return left / 4 }, fmt.Sprintf("%-10s %-20.20s", name, report.Safe(filepath.Base(source.Path))))
}

func (b *bar) Finished(source files.Source) {
	b.advance(source, func(left int64) int64 { return left }, "")
}

func (b *bar) Print(_ Outcome, write func()) {
	b.mu.Lock()
	defer b.mu.Unlock()
	_ = b.bar.Clear()
	write()
	_ = b.bar.RenderBlank()
}

func (b *bar) Close() {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.closed = true
	_ = b.bar.Clear()
}
