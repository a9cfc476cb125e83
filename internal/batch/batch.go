// Package batch works through many files, in parallel and within a budget of memory.
package batch

import (
	"context"
	"fmt"
	"hash/fnv"
	"strconv"
	"strings"
	"time"

	"golang.org/x/sync/semaphore"

	"github.com/ifcbis/ifcbis/internal/files"
)

// The statuses of a file.
const (
	Done    = "ok"
	Failed  = "failed"
	Skipped = "skipped"
)

// Outcome is what became of one file. Its JSON field names are promised to users.
type Outcome struct {
	File     string  `json:"file"`
	Output   string  `json:"output,omitempty"`
	Status   string  `json:"status"`
	Error    string  `json:"error,omitempty"`
	Warnings int     `json:"warnings"`
	Seconds  float64 `json:"seconds"`

	// Code is the exit code that this file alone would give.
	Code int `json:"-"`
	// Stdout and Stderr are printed when the file's turn comes.
	Stdout, Stderr string `json:"-"`
}

// Work handles the source at a place in the list. It calls phase as it moves on, and must not panic.
type Work func(i int, phase func(name string)) Outcome

// Limits bounds the work in hand. A file that is above the memory budget runs alone.
type Limits struct {
	Jobs   int
	Memory int64
}

// Run calls finish with each outcome, in the order of the sources. It returns early if ctx ends.
func Run(ctx context.Context, sources []files.Source, limits Limits, progress Progress, work Work, finish func(Outcome)) error {
	// The queue bounds how many outcomes can wait behind a slow file.
	queue := make(chan chan Outcome, 64*limits.Jobs)
	go func() {
		defer close(queue)
		memory := semaphore.NewWeighted(limits.Memory)
		share := max(1, limits.Memory/int64(limits.Jobs))
		for i, source := range sources {
			weight := min(limits.Memory, max(share, source.Weight()))
			if memory.Acquire(ctx, weight) != nil {
				return
			}
			done := make(chan Outcome, 1)
			queue <- done
			go func() {
				defer memory.Release(weight)
				start := time.Now()
				outcome := work(i, func(name string) { progress.Phase(source, name) })
				outcome.File, outcome.Seconds = source.Path, time.Since(start).Round(time.Millisecond).Seconds()
				progress.Finished(source)
				done <- outcome
			}()
		}
	}()
	for done := range queue {
		select {
		case outcome := <-done:
			progress.Print(outcome, func() { finish(outcome) })
		case <-ctx.Done():
			return ctx.Err()
		}
	}
	return ctx.Err()
}

// Shard is one of several parts of a batch. The zero Shard is all of it.
type Shard struct{ number, count int }

func (s *Shard) String() string { return "" }

// Type names the flag's value.
func (s *Shard) Type() string { return "K/N" }

// Set reads "2/5".
func (s *Shard) Set(text string) error {
	number, count, _ := strings.Cut(text, "/")
	s.number, _ = strconv.Atoi(number)
	if s.count, _ = strconv.Atoi(count); s.number < 1 || s.number > s.count {
		return fmt.Errorf("write it as K/N, with K from 1 to N")
	}
	return nil
}

// Holds goes by a source's name alone, so that no other file and no other machine can move it to another shard.
func (s *Shard) Holds(source files.Source) bool {
	hash := fnv.New64a()
	hash.Write([]byte(source.Name))
	mixed := hash.Sum64() * 0x9E3779B97F4A7C15 >> 32 // FNV's own low bits repeat over numbered names
	return s.count == 0 || int(mixed%uint64(s.count)) == s.number-1
}
