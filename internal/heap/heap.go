// Package heap paces the garbage collector for a program whose heap is mostly one large model.
package heap

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// A heap may double until it is of a size to matter. From there it grows by a fixed amount, or by a
// share of itself once that is more.
const leastGrowth, largeShare = 48 << 20, 8

// Pace sets the collector's goal after each collection. It leaves alone a user's GOGC or GOMEMLIMIT.
func Pace() {
	if os.Getenv("GOGC") == "" && os.Getenv("GOMEMLIMIT") == "" {
		adjust(struct{}{})
	}
}

func adjust(struct{}) {
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(growthPercent(live[0].Value.Uint64()))
	runtime.AddCleanup(new(*byte), adjust, struct{}{})
}

func growthPercent(live uint64) int {
	return int(min(100, max(100/largeShare, 100*leastGrowth/max(1, live))))
}
