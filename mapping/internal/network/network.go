// Package network finds which openings of a model are joined, by their positions, directions and sizes.
package network

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// Opening is a free end of a pipe, a mouth of a fitting, or a port that has no link.
type Opening struct {
	Owner  int
	At     xyz.Vec
	Out    xyz.Vec // zero if unknown
	Size   float64 // across its outside; 0 if unknown
	OfPipe bool
}

// Entry is an opening that ends in a housing.
type Entry struct {
	Opening, Housing int
	// IsAdrift is set for a pipe that ends on a chamber's middle in plan, at a height that no chamber could reach.
	IsAdrift bool
}

// Doubt is an opening that fits several owners equally well.
type Doubt struct {
	Opening int
	Owners  []int
}

// Joints is what [Find] found. No opening is in it twice.
type Joints struct {
	Pairs   [][2]int
	Entries []Entry
	Doubts  []Doubt
}

type finder struct {
	Joints
	openings  []Opening
	housings  []Housing
	tolerance float64
	within    [][]int // by opening, the housings that hold it
	isTaken   []bool
}

// Find joins openings to one another, and then those that are left to the housings that they end in.
// Tolerance is the gap, in metres, that a joint may have.
func Find(openings []Opening, housings []Housing, tolerance float64) Joints {
	f := &finder{openings: openings, housings: housings, tolerance: tolerance, isTaken: make([]bool, len(openings))}
	f.locate()
	f.pair(f.candidates())
	f.enter()
	return f.Joints
}

// reach is the box in which an opening's partner must be.
func (f *finder) reach(o Opening) xyz.Box {
	return xyz.Box{Low: o.At, High: o.At}.Grown(2*f.tolerance + o.Size + airGap)
}

func (f *finder) locate() {
	tree := newIndex(len(f.housings), func(i int) xyz.Box { return f.housings[i].bounds })
	f.within = make([][]int, len(f.openings))
	for i, o := range f.openings {
		near := tree.search(inPlan(f.reach(o)), tree.search(f.reach(o), nil))
		slices.Sort(near)
		for _, isIn := range [...]func(Housing, Opening, float64) bool{Housing.holds, Housing.isAdriftFrom} {
			for _, h := range slices.Compact(slices.Clone(near)) {
				if f.housings[h].Owner != o.Owner && isIn(f.housings[h], o, f.tolerance) {
					f.within[i] = append(f.within[i], h)
				}
			}
			if f.within[i] != nil {
				break
			}
		}
	}
}

type candidate struct {
	ends     [2]int
	distance float64
}

// candidates returns the pairs that could be joined, the closest first.
func (f *finder) candidates() (all []candidate) {
	tree := newIndex(len(f.openings), func(i int) xyz.Box {
		return xyz.Box{Low: f.openings[i].At, High: f.openings[i].At}.Grown(f.tolerance + f.openings[i].Size)
	})
	var near []int
	for i, a := range f.openings {
		near = tree.search(xyz.Box{Low: a.At, High: a.At}.Grown(f.tolerance+a.Size), near[:0])
		for _, j := range near {
			if b := f.openings[j]; i < j && a.Owner != b.Owner && fits(a, b, f.tolerance) && !f.meetInChamber(i, j) {
				// Ends that are not in line give way to ones that are, such as those of a small bend between them.
				lean := 1 + 4*math.Max(0, 1+a.Out.Dot(b.Out))
				all = append(all, candidate{[2]int{i, j}, lean * a.At.Distance(b.At)})
			}
		}
	}
	slices.SortFunc(all, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), slices.Compare(a.ends[:], b.ends[:]))
	})
	return all
}

// meetInChamber is true of two pipes that run to the middle of a manhole: they join it, not each other.
func (f *finder) meetInChamber(i, j int) bool {
	return f.openings[i].OfPipe && f.openings[j].OfPipe &&
		slices.ContainsFunc(f.within[i], func(h int) bool { return f.housings[h].IsChamber && slices.Contains(f.within[j], h) })
}

// fits reports whether two openings touch, or one is pushed into the other as into a socket.
func fits(a, b Opening, tolerance float64) bool {
	const mostUnequal = 3
	large, small := max(a.Size, b.Size), min(a.Size, b.Size)
	if small > 0 && large > mostUnequal*small {
		return false
	}
	offset, facing := b.At.Sub(a.At), -a.Out.Dot(b.Out)
	switch {
	case a.Out.IsZero() || b.Out.IsZero():
		return offset.Length() <= tolerance
	case a.OfPipe && b.OfPipe && offset.Length() <= tolerance:
		return facing > -0.1 // a mitre, up to a little more than square
	case facing < math.Cos(30*math.Pi/180):
		return false
	}
	axis := a.Out.Sub(b.Out).Unit()
	step := 0.0 // between the centres of unequal pipes whose inverts or crowns are level
	if small > 0 {
		step = (large - small) / 2
	}
	gap := offset.Dot(axis)
	return gap <= tolerance && gap >= -tolerance-large && offset.Cross(axis).Length() <= min(tolerance, cmp.Or(small/2, tolerance))+step
}

// pair joins the closest candidates first. One with a rival that is about as close is a doubt.
func (f *finder) pair(candidates []candidate) {
	const margin = 0.0005
	byOpening := make([][]candidate, len(f.openings))
	for _, c := range candidates {
		byOpening[c.ends[0]], byOpening[c.ends[1]] = append(byOpening[c.ends[0]], c), append(byOpening[c.ends[1]], c)
	}
	isJoined := map[[2]int]bool{} // by owners: a short pipe's far end is no second joint
	isFree := func(c candidate) bool {
		return !f.isTaken[c.ends[0]] && !f.isTaken[c.ends[1]] && !isJoined[f.owners(c)]
	}
	for _, c := range candidates {
		if !isFree(c) {
			continue
		}
		involved, owners := c.ends[:], []int(nil)
		for _, rival := range slices.Concat(byOpening[c.ends[0]], byOpening[c.ends[1]]) {
			if isFree(rival) && rival.distance <= c.distance+margin && f.owners(rival) != f.owners(c) {
				involved = slices.Concat(involved, rival.ends[:])
			}
		}
		for _, i := range involved {
			if f.isTaken[i] = true; f.openings[i].Owner != f.openings[c.ends[0]].Owner && !slices.Contains(owners, f.openings[i].Owner) {
				owners = append(owners, f.openings[i].Owner)
			}
		}
		if len(involved) > 2 {
			f.Doubts = append(f.Doubts, Doubt{c.ends[0], owners})
		} else {
			f.Pairs, isJoined[f.owners(c)] = append(f.Pairs, c.ends), true
		}
	}
	for i, o := range f.openings {
		f.within[i] = slices.DeleteFunc(f.within[i], func(h int) bool {
			return isJoined[[2]int{min(o.Owner, f.housings[h].Owner), max(o.Owner, f.housings[h].Owner)}]
		})
	}
}

func (f *finder) owners(c candidate) [2]int {
	a, b := f.openings[c.ends[0]].Owner, f.openings[c.ends[1]].Owner
	return [2]int{min(a, b), max(a, b)}
}

// enter gives each free opening to the housing whose middle it is clearly nearest to.
func (f *finder) enter() {
	distance := func(e Entry) float64 { return f.housings[e.Housing].distance(f.openings[e.Opening].At) }
	type option struct {
		Entry
		distance float64
	}
	var all []option
	for i, housings := range f.within {
		for _, h := range housings {
			e := Entry{i, h, !f.housings[h].holds(f.openings[i], f.tolerance)}
			all = append(all, option{e, distance(e)})
		}
	}
	slices.SortStableFunc(all, func(a, b option) int { return cmp.Compare(a.distance, b.distance) })
	hasEntered := map[[2]int]bool{} // an element enters a housing once, by its nearer end
	for _, e := range all {
		owner := f.openings[e.Opening].Owner
		if f.isTaken[e.Opening] || hasEntered[[2]int{owner, e.Housing}] {
			continue
		}
		f.isTaken[e.Opening] = true
		var owners []int
		for _, h := range f.within[e.Opening] {
			if !hasEntered[[2]int{owner, h}] && distance(Entry{Opening: e.Opening, Housing: h}) <= 2*e.distance+0.001 {
				owners = append(owners, f.housings[h].Owner)
			}
		}
		if len(owners) > 1 {
			f.Doubts = append(f.Doubts, Doubt{e.Opening, owners})
		} else {
			f.Entries, hasEntered[[2]int{owner, e.Housing}] = append(f.Entries, e.Entry), true
		}
	}
	slices.SortFunc(f.Entries, func(a, b Entry) int { return a.Opening - b.Opening })
}
