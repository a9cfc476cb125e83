package batch

import (
	"fmt"
	"io"
	"runtime"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/ifcbis/ifcbis/internal/files"
)

func numbered(n int) (sources []files.Source) {
	for i := range n {
		sources = append(sources, files.Source{Path: fmt.Sprint(i, ".ifc"), Name: fmt.Sprint(i, ".ifc")})
	}
	return sources
}

func TestWorkKeepsWithinItsLimitsAndFinishesInOrder(t *testing.T) {
	sources := numbered(300)
	for limits, most := range map[Limits]int32{{3, 1 << 40}: 3, {8, 2 * sources[0].Weight()}: 2, {8, 1}: 1} {
		var running atomic.Int32
		next := 0
		err := Run(t.Context(), sources, limits, NewProgress(io.Discard, sources, true), func(int, func(string)) Outcome {
			defer running.Add(-1)
			if n := running.Add(1); n > most {
				t.Errorf("%v: %d at once", limits, n)
			}
			runtime.Gosched()
			return Outcome{}
		}, func(o Outcome) {
			if next++; o.File != sources[next-1].Path {
				t.Errorf("%s is out of turn", o.File)
			}
		})
		if err != nil || next != len(sources) {
			t.Errorf("%d finished: %v", next, err)
		}
	}
}

func TestShardsAreEvenAndShareNothing(t *testing.T) {
	taken := map[string]int{}
	for k := range 4 {
		var shard Shard
		if err := shard.Set(fmt.Sprint(k+1, "/4")); err != nil {
			t.Fatal(err)
		}
		size := 0
		for _, s := range numbered(1000) {
			if shard.Holds(s) {
				size, taken[s.Name] = size+1, taken[s.Name]+1
			}
		}
		if size < 200 || size > 300 {
			t.Errorf("shard %d has %d of 1000", k+1, size)
		}
	}
	for _, s := range numbered(1000) {
		if taken[s.Name] != 1 {
			t.Errorf("%s is in %d shards", s.Name, taken[s.Name])
		}
	}
}

func TestTheBarShowsThePhaseWithoutColours(t *testing.T) {
	var out strings.Builder
	sources := numbered(2)
	newBar(&out, sources).Phase(sources[0], "reading")
	if !strings.Contains(out.String(), "reading    0.ifc") || strings.Contains(out.String(), "\x1b[3") {
		t.Errorf("%q", out.String())
	}
}
