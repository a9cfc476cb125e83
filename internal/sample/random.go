package sample

import (
	"fmt"
	"math"
	"math/rand/v2"

	"github.com/ifcbis/ifcbis/xyz"
)

// Random returns a sewer that depends only on the seed: a tree of manholes, on a site that may be
// turned and far from the origin, in any unit, with bends, valves, types and properties.
func Random(seed uint64) []byte {
	r := rand.New(rand.NewPCG(seed, 1))
	site := xyz.Rotation(xyz.Vec{}, V(0, 0, 1), float64(r.IntN(2))*r.Float64()*2*math.Pi)
	site.Origin = V(r.Float64(), r.Float64(), 1e-4).Scale([]float64{0, 1e3, 5e6}[r.IntN(3)])
	b := New(fmt.Sprint("Random ", seed), Options{Unit: []string{"", "mm", "ft"}[r.IntN(3)], Site: &site})
	concrete, iron := b.Material("Beton", ""), b.Material("Gusseisen ä", "")
	manholes := []*Element{b.Manhole("M0", V(0, 0, 0), 2)}
	members, pipes := Refs(manholes[0]), []Ref(nil)
	for i := 1; i < 2+r.IntN(6); i++ {
		down := manholes[r.IntN(len(manholes))]
		sin, cos := math.Sincos(r.Float64() * 2 * math.Pi)
		floor := down.Frame.Origin.Add(V(cos, sin, 0.002+0.05*r.Float64()).Scale(15 + 40*r.Float64()))
		up := b.Manhole(fmt.Sprint("M", i), floor, floor.Z+1.5+2*r.Float64())
		if r.IntN(2) == 0 {
			b.Define(b.ManholeSet(1.5, concrete, iron), up.Ref)
		}
		run := b.randomRun(r, fmt.Sprint("P", i), up, down)
		manholes, members, pipes = append(manholes, up), append(append(members, up.Ref), Refs(run...)...), append(pipes, run[0].Ref)
		b.Define(b.Set("Survey", b.Single("Note", "IFCTEXT(%s)", Text(fmt.Sprintf("it's \\ %c", 0xA0+r.IntN(0x2000)))),
			b.Single("Silt", "IFCLENGTHMEASURE(%s)", Length(r.Float64()))), run[0].Ref)
	}
	if r.IntN(2) == 0 {
		b.Root("IFCRELASSOCIATESMATERIAL", "", "(%s),%s", b.Type("IFCPIPESEGMENTTYPE", "Pipe type", "RIGIDSEGMENT", nil, pipes...), concrete)
	}
	b.System("System", []string{"STORMWATER", "SEWAGE", "DRAINAGE"}[r.IntN(3)], members...)
	return b.Bytes()
}

// randomRun joins two manholes by one pipe, or by two with a bend or a valve between.
func (b *Builder) randomRun(r *rand.Rand, name string, up, down *Element) []*Element {
	bore, wall := 0.1*float64(1+r.IntN(6)), 0.01*float64(r.IntN(5))
	middle := up.Frame.Origin.Add(down.Frame.Origin).Scale(0.5).Add(V(0, 0, bore/2))
	var between *Element
	var from, to, start, end xyz.Vec
	switch r.IntN(3) {
	case 0:
		return []*Element{b.Sewer(name, up, down, bore, wall)}
	case 1:
		middle = middle.Add(down.Frame.Origin.Sub(up.Frame.Origin).Cross(V(0, 0, 0.05+0.3*r.Float64())))
		from, to = Outlet(up, middle, bore), Outlet(down, middle, bore)
		between, start, end = b.Bend(name+" bend", middle, middle.Sub(from), to.Sub(middle), 1.5, bore, wall)
	default:
		from, to = Outlet(up, middle, bore), Outlet(down, middle, bore)
		start, end = middle, middle.Add(to.Sub(from).Unit().Scale(0.3))
		between = b.Ported(b.Run("IFCVALVE", name+" valve", "ISOLATING", start, end, b.Circle(bore, 0.1)), end)
	}
	first, second := b.Pipe(name, from, start, bore, wall), b.Pipe(name+" cont.", end, to, bore, wall)
	b.Leave(up, first)
	b.Connect(first.Ports[1], between.Ports[0])
	b.Connect(between.Ports[1], second.Ports[0])
	b.Enter(second, down, to)
	return []*Element{first, between, second}
}
