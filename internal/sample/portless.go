package sample

// Portless returns a sewer with no ports, as a design package might write it.
//
//	A ─P1→ B ─P2→ (bend) ─P3→ C ─P4→ ─P5→ D
//	E ─P6→ B, high above its floor      "Downpipe" drops into C      "Crossing" passes through P1
//
// P1 runs from middle to middle, P2 starts at an inside wall, P3 and P6 stop at outside walls, and P2
// and P5 are drawn against the flow. Every bore is 0.3 m.
func Portless(o Options) []byte {
	b := New("Portless sewer", o)
	const outside = ManholeBore/2 + ManholeWall
	for _, m := range []struct {
		name     string
		x, y, il float64
	}{{"A", 0, 0, 10}, {"B", 30, 0, 9.7}, {"C", 50, 20, 9.3}, {"D", 90, 20, 8.9}, {"E", 30, 25, 11}} {
		b.Manhole(m.name, V(m.x, m.y, m.il), 12.5)
	}
	pipes := b.Circle(0.3, 0.04)
	run := func(name string, x0, y0, z0, x1, y1, z1 float64) {
		b.Run("IFCPIPESEGMENT", name, "RIGIDSEGMENT", V(x0, y0, z0), V(x1, y1, z1), pipes)
	}
	run("P1", 0, 0, 10.15, 30, 0, 9.85)
	start, corner, end := V(30+ManholeBore/2, 0, 9.85), V(50, 0, 9.65), V(50, 20-outside, 9.45)
	_, in, out := b.BareBend("Bend", corner, corner.Sub(start), end.Sub(corner), 1, 0.3, 0.04)
	b.Run("IFCPIPESEGMENT", "P2", "RIGIDSEGMENT", in, start, pipes)
	b.Run("IFCPIPESEGMENT", "P3", "RIGIDSEGMENT", out, end, pipes)
	run("P4", 50, 20, 9.45, 70, 22, 9.25)
	run("P5", 90, 20, 9.05, 70, 22, 9.25)
	run("P6", 30, 25, 11.15, 30, outside, 10.95)
	run("Downpipe", 50.1, 20, 15, 50.1, 20, 12.6)
	run("Crossing", 15, -10, 10.1, 15, 10, 9.9)
	return b.Bytes()
}
