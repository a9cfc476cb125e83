package heap

import "testing"

func TestGrowth(t *testing.T) {
	const mb = 1 << 20
	for _, c := range []struct {
		live, expected, garbage uint64
		percent                 int
	}{
		{0, 0, 0, 800}, {32 * mb, 0, 0, 100}, {320 * mb, 0, 0, 10}, {12000 * mb, 0, 0, 8},
		{100 * mb, 300 * mb, 0, 200}, {320 * mb, 300 * mb, 0, 10}, {320 * mb, 0, 24 * 160 * mb, 50}, {320 * mb, 0, 1e6 * mb, 100},
	} {
		if got := growthPercent(c.live, c.expected, c.garbage); got != c.percent {
			t.Errorf("%+v: got %d%%", c, got)
		}
	}
}
