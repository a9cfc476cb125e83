// Package heap paces the garbage collector for a program whose heap is mostly one large model.
package heap

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

// Between collections the heap grows by a fixed amount, or by a share of itself once that is more.
const leastGrowth, largeShare = 32 << 20, 12

var pacer struct {
	sync.Mutex
	isOn     bool
	expected uint64
	percent  int
}

// Pace keeps setting the collector's goal. It leaves alone a user's GOGC or GOMEMLIMIT.
func Pace() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		pacer.isOn = true
		Expect(0)
		go func() {
			// A finalizer would tell of a collection too late, when the heap has grown by the old goal.
			for range time.Tick(10 * time.Millisecond) {
				Expect(liveBytes() / largeShare * (largeShare - 1)) // what has been needed once is there to be used
			}
		}()
	}
}

// Expect says that the heap is about to reach a size, so that collecting on the way there would be in vain.
func Expect(bytes uint64) {
	pacer.Lock()
	defer pacer.Unlock()
	pacer.expected = max(pacer.expected, bytes)
	if percent := growthPercent(liveBytes(), pacer.expected); pacer.isOn && percent != pacer.percent {
		pacer.percent = percent
		debug.SetGCPercent(percent)
	}
}

func growthPercent(live, expected uint64) int {
	const smallest = 4 << 20 // the collector takes no heap for less
	live = max(live, smallest)
	return int(100 * max(leastGrowth, live/largeShare, expected-min(expected, live)) / live)
}

// Trim gives a large heap's free memory back to the system, before work that allocates outside the heap.
func Trim() {
	if pacer.isOn && liveBytes() > 4*leastGrowth {
		debug.FreeOSMemory()
	}
}

func liveBytes() uint64 {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return live[0].Value.Uint64()
}
