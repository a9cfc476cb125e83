// Package heap paces the garbage collector for a program whose heap is mostly one large model.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// Between collections the heap grows by a fixed amount, or by a share of itself once that is more.
const leastGrowth, largeShare = 32 << 20, 12

// Pace sets the collector's goal after each collection. It leaves alone a user's GOGC or GOMEMLIMIT.
func Pace() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		adjust(struct{}{})
	}
}

func adjust(struct{}) {
	debug.SetGCPercent(growthPercent(liveBytes()))
	runtime.AddCleanup(new(*byte), adjust, struct{}{})
}

func growthPercent(live uint64) int {
	return int(min(400, max(100/largeShare, 100*leastGrowth/max(1, live))))
}

// Trim gives a large heap's free memory back to the system, before work that allocates outside the heap.
func Trim() {
	if liveBytes() > 4*leastGrowth {
		debug.FreeOSMemory()
	}
}

func liveBytes() uint64 {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	return live[0].Value.Uint64()
}
