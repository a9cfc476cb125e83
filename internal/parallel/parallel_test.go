package parallel

import (
	"errors"
	"slices"
	"sync/atomic"
	"testing"
)

func TestSpansCoverEveryNumberOnce(t *testing.T) {
	for _, count := range []int{0, 1, 7, 8, 1000} {
		seen := make([]int, count)
		Spans(count, 7, func(from, to int) {
			for i := from; i < to; i++ {
				seen[i]++
			}
		})
		if slices.ContainsFunc(seen, func(n int) bool { return n != 1 }) {
			t.Errorf("%d numbers: %v", count, seen)
		}
	}
}

func TestInOrderKeepsTheOrderAndStopsAtAnError(t *testing.T) {
	var got [][2]int
	full := errors.New("full")
	err := InOrder(1000, 3, func(span *[2]int, from, to int) { *span = [2]int{from, to} }, func(span *[2]int) error {
		if got = append(got, *span); len(got) == 200 {
			return full
		}
		return nil
	})
	for i, span := range got {
		if span != [2]int{3 * i, 3*i + 3} {
			t.Fatalf("span %d is %v", i, span)
		}
	}
	if !errors.Is(err, full) || len(got) != 200 {
		t.Errorf("%d spans, %v", len(got), err)
	}
}

func TestAPanicReachesTheCallerAfterAllTasksEnd(t *testing.T) {
	var ended atomic.Int32
	defer func() {
		if fault := recover(); fault != "broken" || ended.Load() != 2 {
			t.Errorf("recovered %v with %d tasks ended", fault, ended.Load())
		}
	}()
	Do(func() { ended.Add(1) }, func() { ended.Add(1) }, func() { panic("broken") })
}
