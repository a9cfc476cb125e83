package heap

import "testing"

func TestGrowth(t *testing.T) {
	const mb = 1 << 20
	for _, c := range []struct {
		live, expected uint64
		percent        int
	}{
		{0, 0, 800}, {32 * mb, 0, 100}, {320 * mb, 0, 10}, {12000 * mb, 0, 8}, {100 * mb, 300 * mb, 200}, {320 * mb, 300 * mb, 10},
	} {
		if got := growthPercent(c.live, c.expected); got != c.percent {
			t.Errorf("%d MB live, %d expected: %d%%, want %d%%", c.live/mb, c.expected/mb, got, c.percent)
		}
	}
}
