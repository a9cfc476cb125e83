package geom_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

func v(x, y, z float64) xyz.Vec { return xyz.Vec{X: x, Y: y, Z: z} }

func Example() {
	slab := geom.LinearSweep{
		Contour: geom.Region{Loops: []geom.Path{geom.Rectangle(xyz.Vec{}, xyz.Vec{X: 2}, xyz.Vec{Y: 3})}},
		Vector:  xyz.Vec{Z: 0.5}, Capped: true,
	}
	turned := slab.Transformed(geom.Placement{Yaw: 90}.Transform())
	fmt.Println(turned.Bounds().Size(), geom.Tessellate(turned).Volume())
	// Output: {3 2 0.5} 3
}

func TestPitchLiftsX(t *testing.T) {
	got := geom.Placement{Yaw: 90, Pitch: 30}.Transform().X
	if want := v(0, math.Sqrt(3)/2, 0.5); got.Distance(want) > 1e-15 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestPlacementKeepsAnyFrame(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for i := range 2000 {
		x := v(random.NormFloat64(), random.NormFloat64(), random.NormFloat64()).Unit()
		if i%2 == 0 { // near the pole
			x = v(math.Pow(10, -float64(i%20)), 0, math.Copysign(1, x.Z)).Unit()
		}
		y := x.Across(v(random.NormFloat64(), random.NormFloat64(), 1))
		got := geom.PlacementOf(xyz.Transform{X: x, Y: y, Z: x.Cross(y)}).Transform()
		if got.X.Distance(x) > 1e-11 || got.Y.Distance(y) > 1e-11 || got.Z.Distance(x.Cross(y)) > 1e-11 {
			t.Fatalf("%v %v became %v", x, y, got)
		}
	}
}

func TestSolids(t *testing.T) {
	flat := xyz.Identity()
	ring := geom.Region{Loops: []geom.Path{{geom.Circle(flat, 2)}, {geom.Circle(flat, 1)}}}
	upright := xyz.Transform{X: v(1, 0, 0), Y: v(0, 0, 1), Z: v(0, -1, 0), Origin: v(5, 0, 0)}
	mirror := xyz.Transform{X: v(-1, 0, 0), Y: v(0, 1, 0), Z: v(0, 0, 1)}
	stretch := xyz.Transform{X: v(2, 0, 0), Y: v(0, 1, 0), Z: v(0, 0, 3)}
	for name, c := range map[string]struct {
		shape  geom.Shape
		volume float64
		box    xyz.Box
	}{
		"tube": {geom.LinearSweep{Contour: ring, Vector: v(0, 0, -4), Capped: true}, 12 * math.Pi, xyz.Box{Low: v(-2, -2, -4), High: v(2, 2, 0)}},
		"cone": {geom.Cone{End: v(0, 0, 3), X: flat.X, Y: flat.Y, StartRadius: 1, Capped: true}, math.Pi, xyz.Box{Low: v(-1, -1, 0), High: v(1, 1, 3)}},
		"bend": {
			geom.RotationalSweep{Contour: ring.Mapped(upright), Axis: v(0, 0, 1), Sweep: math.Pi / 2, Capped: true},
			3 * math.Pi * 5 * math.Pi / 2, xyz.Box{Low: v(0, 0, -2), High: v(7, 7, 2)},
		},
	} {
		for _, transform := range []xyz.Transform{flat, mirror, stretch} {
			shape := c.shape.Transformed(transform)
			want, box := c.volume*math.Abs(transform.Determinant()), transform.Box(c.box)
			if got := geom.Tessellate(shape).Volume(); math.Abs(got/want-1) > 0.007 {
				t.Errorf("%s under %v: volume %g, want %g", name, transform, got, want)
			}
			if got := shape.Bounds(); got.Low.Distance(box.Low) > 1e-9 || got.High.Distance(box.High) > 1e-9 {
				t.Errorf("%s under %v: box %v, want %v", name, transform, got, box)
			}
		}
	}
}

// A star with square holes on a grid: the triangles must all face up and add up to its area.
func TestTriangulationCoversThePolygon(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for trial := range 300 {
		var m geom.Mesh
		loop := func(points ...xyz.Vec) (indices []int32) {
			for _, p := range points {
				m.Points = append(m.Points, p)
				indices = append(indices, int32(len(m.Points)))
			}
			return indices
		}
		var star []xyz.Vec
		for i, n := 0, 8+random.IntN(30); i < n; i++ {
			sin, cos := math.Sincos(2 * math.Pi * float64(i) / float64(n))
			star = append(star, v(cos, sin, 0).Scale(10+10*random.Float64()))
		}
		outer := loop(star...)
		want := m.Area(outer).Z
		var holes [][]int32
		for _, cell := range random.Perm(16)[:trial%17] {
			x, y := float64(cell%4*2-4), float64(cell/4*2-4)
			holes = append(holes, loop(v(x, y, 0), v(x+1, y, 0), v(x+1, y+1, 0), v(x, y+1, 0)))
			want--
		}
		m.AddFace(outer, holes...)
		var got float64
		for face := range m.Faces() {
			got += math.Abs(m.Area(face).Z)
		}
		if math.Abs(got-want) > 1e-9 {
			t.Fatalf("trial %d: area %g, want %g", trial, got, want)
		}
	}
}
