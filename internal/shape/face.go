package shape

import (
	"errors"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/xyz"
)

// patch is a face of a curved surface, drawn on its chart.
type patch struct {
	surface
	flat    geom.Mesh // of chart points
	indices []int32   // each chart point's place among the welder's points
}

func (p *patch) add(uv xyz.Vec, index int32) int32 {
	p.flat.Points, p.indices = append(p.flat.Points, uv), append(p.indices, index)
	return int32(len(p.indices))
}

func (p *patch) uv(corner int32) xyz.Vec { return p.flat.Points[corner-1] }

// beside returns the copy of a chart point that is nearest to another.
func (s surface) beside(uv, other xyz.Vec) xyz.Vec {
	if s.period.X > 0 {
		uv.X -= s.period.X * math.Round((uv.X-other.X)/s.period.X)
	}
	if s.period.Y > 0 {
		uv.Y -= s.period.Y * math.Round((uv.Y-other.Y)/s.period.Y)
	}
	return uv
}

// draw puts a loop on the chart without jumps. Drift is how far it ends from where it began,
// which is a period if it goes round the surface.
func (p *patch) draw(w *welder, loop []int32) (corners []int32, drift xyz.Vec) {
	charted := make([]xyz.Vec, len(loop))
	first := -1
	for i, index := range loop {
		if charted[i] = p.chart(w.Points[index-1]); first < 0 && !math.IsNaN(charted[i].X) {
			first = i
		}
	}
	if first < 0 {
		return nil, drift
	}
	last := charted[first]
	for n := range loop {
		i := (first + n) % len(loop)
		if uv := charted[i]; !math.IsNaN(uv.X) {
			last = p.beside(uv, last)
			corners = append(corners, p.add(last, loop[i]))
			continue
		}
		// A pole is a whole side of the chart.
		next := charted[(i+1)%len(loop)]
		corners = append(corners, p.add(xyz.Vec{X: last.X, Y: charted[i].Y}, loop[i]))
		if last.Y = charted[i].Y; !math.IsNaN(next.X) {
			if last.X = p.beside(next, last).X; math.Abs(last.X-p.uv(corners[len(corners)-1]).X) < 1e-9 || n == len(loop)-1 {
				last.X = charted[first].X // a seam goes up and comes down again
			}
			corners = append(corners, p.add(last, loop[i]))
		}
	}
	return corners, p.beside(charted[first], last).Sub(charted[first])
}

// band joins two loops that go round the surface in opposite senses into one outline.
func (p *patch) band(a, b []int32, drift xyz.Vec) []int32 {
	copyOf := func(corner int32, move xyz.Vec) int32 { return p.add(p.uv(corner).Add(move), p.indices[corner-1]) }
	outline := append(slices.Clone(a), copyOf(a[0], drift))
	end, along := p.uv(outline[len(outline)-1]), drift.Unit()
	gap := func(corner int32) float64 { return math.Abs(p.beside(p.uv(corner), end).Sub(end).Dot(along)) }
	nearest := 0
	for i, corner := range b {
		if gap(corner) < gap(b[nearest]) {
			nearest = i
		}
	}
	move := along.Scale(p.beside(p.uv(b[nearest]), end).Sub(p.uv(b[nearest])).Dot(along))
	// On a torus either way round would do; the face is on the left of its loops.
	left := xyz.Vec{Z: 1}.Cross(along)
	if across := math.Abs(left.Dot(p.period)); across > 0 {
		side := p.uv(b[nearest]).Sub(end).Dot(left)
		move = move.Add(left.Scale(-across * math.Floor(side/across)))
	}
	for i := nearest; i <= nearest+len(b); i++ {
		outline = append(outline, copyOf(b[i%len(b)], move.Sub(drift.Scale(float64(i/len(b))))))
	}
	return outline
}

// addCurvedFace meshes a face. Its loops have the face on their left, seen from the side that the
// surface's normal points to if sameSense is set.
func (w *welder) addCurvedFace(e *ifc.Entity, loops [][]int32, sameSense bool) error {
	var near []xyz.Vec
	for _, index := range slices.Concat(loops...) {
		near = append(near, w.Points[index-1])
	}
	s, err := readSurface(e, near)
	if err != nil {
		return err
	}
	p := &patch{surface: s}
	var closed, winding [][]int32
	var drift xyz.Vec
	for _, loop := range loops {
		if loop = slices.Clone(loop); !sameSense {
			slices.Reverse(loop)
		}
		switch corners, moved := p.draw(w, loop); {
		case moved.Length() > 1e-9:
			if winding = append(winding, corners); len(winding) == 1 {
				drift = moved
			}
		case len(corners) >= 3:
			closed = append(closed, corners)
		}
	}
	switch {
	case len(winding) == 2:
		closed = append(closed, p.band(winding[0], winding[1], drift))
	case len(winding) == 1 && len(s.poles) > 0:
		pole := s.poles[pick.If(drift.X > 0, len(s.poles)-1, 0)]
		start := p.uv(winding[0][0])
		tip := w.point(s.at(xyz.Vec{Y: pole}))
		closed = append(closed, append(winding[0], p.add(start.Add(drift), p.indices[winding[0][0]-1]),
			p.add(xyz.Vec{X: start.X + drift.X, Y: pole}, tip), p.add(xyz.Vec{X: start.X, Y: pole}, tip)))
	case len(winding) > 0 || len(closed) == 0:
		return errors.New("a face's edges do not bound a part of its surface")
	}
	p.fill(w, closed, sameSense)
	return nil
}

func (p *patch) fill(w *welder, loops [][]int32, sameSense bool) {
	largestFirst(p.flat, loops)
	var outline []xyz.Vec
	for _, corner := range loops[0] {
		outline = append(outline, p.uv(corner))
	}
	centre := geom.Points(outline).Bounds().Centre()
	for _, hole := range loops[1:] {
		move := p.beside(p.uv(hole[0]), centre).Sub(p.uv(hole[0]))
		for _, corner := range hole {
			p.flat.Points[corner-1] = p.uv(corner).Add(move)
		}
	}
	isReversed := p.flat.Area(loops[0]).Z < 0
	if isReversed {
		slices.Reverse(loops[0])
	}
	p.flat.AddFace(p.withSeamsBent(w, loops[0]), loops[1:]...)
	for _, t := range p.refined(w) {
		face := []int32{p.indices[t[0]-1], p.indices[t[1]-1], p.indices[t[2]-1]}
		if isReversed == sameSense { // the faces run as the loops did
			slices.Reverse(face)
		}
		if face[0] != face[1] && face[1] != face[2] && face[2] != face[0] {
			w.AddFace(face)
		}
	}
}

// largestFirst puts the outer loop first: files mark none, one or all of their loops as outer.
func largestFirst(m geom.Mesh, loops [][]int32) {
	for i := 1; i < len(loops); i++ {
		if m.Area(loops[i]).Length() > m.Area(loops[0]).Length() {
			loops[0], loops[i] = loops[i], loops[0]
		}
	}
}
