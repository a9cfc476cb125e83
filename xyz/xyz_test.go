package xyz_test

import (
	"fmt"
	"math"
	"testing"

	"github.com/ifcbis/ifcbis/xyz"
)

func Example() {
	quarterTurn := xyz.Rotation(xyz.Vec{X: 1}, xyz.Vec{Z: 1}, math.Pi/2)
	fmt.Printf("%.0f\n", quarterTurn.Point(xyz.Vec{X: 3, Z: 5}))
	// Output: {1 2 5}
}

func TestInverseUndoesASkewTransform(t *testing.T) {
	skew := xyz.Transform{X: xyz.Vec{X: 2, Y: 1}, Y: xyz.Vec{Y: -3}, Z: xyz.Vec{X: 1, Z: 4}, Origin: xyz.Vec{X: 7, Y: 8, Z: 9}}
	p := xyz.Vec{X: 1, Y: 2, Z: 3}
	if got := skew.Inverse().Point(skew.Point(p)); got.Distance(p) > 1e-12 {
		t.Errorf("got %v", got)
	}
	if _, uniform := skew.UniformScale(); uniform {
		t.Error("a skew transform has no uniform scale")
	}
}

func TestFrameSurvivesAHintAlongItsAxis(t *testing.T) {
	frame := xyz.Frame(xyz.Vec{}, xyz.Vec{X: 1}, xyz.Vec{X: 5})
	if frame.Determinant() != 1 {
		t.Errorf("got %v", frame)
	}
}
