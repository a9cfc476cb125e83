// Package heap paces the garbage collector for a program whose heap is mostly one large model.
// Go's own pace lets the heap double between collections, and so doubles the peak memory.
package heap

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

// Between collections the heap may grow by the largest of a fixed amount, a share of itself, and a
// share of the garbage of the file in hand. The last keeps wasteful work from collecting without end.
const leastGrowth, heapShare, garbageShare = 32 << 20, 12, 24

var pacer struct {
	sync.Mutex
	isOn     bool
	percent  int
	expected uint64
	freed    uint64 // before the file in hand
}

// Pace keeps setting the collector's goal. It leaves alone a user's GOGC or GOMEMLIMIT.
func Pace() {
	if os.Getenv("GOGC") != "" || os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	pacer.isOn = true
	adjust()
	go func() {
		// A finalizer would tell of a collection too late, when the heap has grown by the old goal.
		for range time.Tick(10 * time.Millisecond) {
			adjust()
		}
	}()
}

// Expect announces a file that will take the heap to a size, so that collecting on the way there would be in vain.
func Expect(bytes uint64) {
	pacer.Lock()
	_, pacer.freed = measure()
	pacer.expected = max(pacer.expected, bytes)
	pacer.Unlock()
	adjust()
}

func adjust() {
	pacer.Lock()
	defer pacer.Unlock()
	live, freed := measure()
	pacer.expected = max(pacer.expected, live) // what has been needed once is there to be used
	if percent := growthPercent(live, pacer.expected, freed-pacer.freed); pacer.isOn && percent != pacer.percent {
		pacer.percent = percent
		debug.SetGCPercent(percent)
	}
}

func growthPercent(live, expected, garbage uint64) int {
	const smallest = 4 << 20 // the collector takes no heap for less
	live = max(live, smallest)
	return int(100 * max(leastGrowth, live/heapShare, min(live, garbage/garbageShare), expected-min(expected, live)) / live)
}

// Trim gives a large heap's free memory back to the system, before work that allocates outside the heap.
func Trim() {
	if live, _ := measure(); pacer.isOn && live > 4*leastGrowth {
		debug.FreeOSMemory()
	}
}

func measure() (live, freed uint64) {
	samples := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/heap/frees:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64(), samples[1].Value.Uint64()
}
