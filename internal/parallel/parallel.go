// Package parallel spreads work over the cores. A panic in the work reaches the caller, who can
// turn it into an error about the file in hand.
package parallel

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Start runs work beside the caller. Wait may be called any number of times.
func Start(work func()) (wait func()) {
	once := sync.OnceFunc(work) // it repeats a panic to every caller
	go func() {
		defer func() { _ = recover() }()
		once()
	}()
	return once
}

// Do runs tasks side by side, and returns when all have ended.
func Do(tasks ...func()) {
	for _, task := range tasks[1:] {
		defer Start(task)()
	}
	tasks[0]()
}

// Spans divides the numbers from 0 to count into spans of a size, and calls work with each, in no order.
func Spans(count, size int, work func(from, to int)) {
	var taken atomic.Int64
	workers := make([]func(), max(1, min(runtime.GOMAXPROCS(0), (count+size-1)/size)))
	for i := range workers {
		workers[i] = func() {
			for {
				from := int(taken.Add(int64(size))) - size
				if from >= count {
					return
				}
				work(from, min(from+size, count))
			}
		}
	}
	Do(workers...)
}

// Each calls work with every item and its place, in no order.
func Each[T any](items []T, work func(i int, item T)) {
	const size = 512
	Spans(len(items), size, func(from, to int) {
		for i := from; i < to; i++ {
			work(i, items[i])
		}
	})
}

// InOrder has fill work on spans as [Spans] does, and passes each result to drain in order, on the
// caller's goroutine. Results are used again once drained. It stops at drain's first error.
func InOrder[T any](count, size int, fill func(result *T, from, to int), drain func(result *T) error) error {
	type slot struct {
		result T
		wait   func()
	}
	spans := (count + size - 1) / size
	slots := make([]slot, min(spans, 2*runtime.GOMAXPROCS(0)))
	start := func(span int) {
		s := &slots[span%len(slots)]
		s.wait = Start(func() { fill(&s.result, span*size, min(span*size+size, count)) })
	}
	for span := range slots {
		start(span)
	}
	for i := range slots {
		defer func() { slots[i].wait() }()
	}
	for span := range spans {
		s := &slots[span%len(slots)]
		s.wait()
		if err := drain(&s.result); err != nil {
			return err
		}
		if next := span + len(slots); next < spans {
			start(next)
		}
	}
	return nil
}
