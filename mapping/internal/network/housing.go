package network

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// airGap is how far above a chamber a downpipe may stop.
const airGap = 0.3

// Housing is an element that takes a pipe anywhere: a chamber, or a fitting whose mouths are unknown.
// It is a convex prism along its frame's Z.
type Housing struct {
	Owner     int
	IsChamber bool

	frame   xyz.Transform
	outline []xyz.Vec // anticlockwise
	box     xyz.Box   // in the frame
	bounds  xyz.Box   // in the world; a chamber's is flat on Z = 0
}

// NewHousing returns the prism around some points, which are given in the frame. There must be one at least.
func NewHousing(owner int, isChamber bool, frame xyz.Transform, points []xyz.Vec) Housing {
	h := Housing{Owner: owner, IsChamber: isChamber, frame: frame, box: xyz.EmptyBox()}
	plan := make([]xyz.Vec, len(points))
	for i, p := range points {
		h.box, plan[i] = h.box.With(p), xyz.Vec{X: p.X, Y: p.Y}
	}
	h.outline, h.bounds = convexHull(plan), frame.Box(h.box)
	if isChamber {
		h.bounds = inPlan(h.bounds)
	}
	return h
}

func inPlan(box xyz.Box) xyz.Box {
	box.Low.Z, box.High.Z = 0, 0
	return box
}

// convexHull is Andrew's monotone chain.
func convexHull(points []xyz.Vec) []xyz.Vec {
	slices.SortFunc(points, func(a, b xyz.Vec) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	if points = slices.Compact(points); len(points) < 3 {
		return points
	}
	hull := make([]xyz.Vec, 0, 64)
	for range 2 {
		floor := len(hull)
		for _, p := range points {
			for n := len(hull); n >= floor+2 && hull[n-1].Sub(hull[n-2]).Cross(p.Sub(hull[n-2])).Z <= 0; n-- {
				hull = hull[:n-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(points)
	}
	return slices.Clone(hull)
}

func (h Housing) local(p xyz.Vec) xyz.Vec { return h.frame.Relative(xyz.Translation(p)).Origin }

// outside is how far a point of the frame is from the outline, in plan; 0 if it is within.
func (h Housing) outside(p xyz.Vec) float64 {
	p.Z = 0
	nearest, isWithin := math.Inf(1), len(h.outline) > 2
	for i, from := range h.outline {
		edge, offset := h.outline[(i+1)%len(h.outline)].Sub(from), p.Sub(from)
		share := min(1, max(0, offset.Dot(edge)/max(edge.Dot(edge), math.SmallestNonzeroFloat64)))
		nearest, isWithin = min(nearest, offset.Distance(edge.Scale(share))), isWithin && edge.Cross(offset).Z >= 0
	}
	if isWithin {
		return 0
	}
	return nearest
}

func (h Housing) holds(o Opening, tolerance float64) bool {
	p := h.local(o.At)
	if !h.IsChamber {
		// It must head for the fitting, and not merely end beside it.
		ahead := h.local(o.At.Add(o.Out.Scale(min(tolerance, 0.002))))
		return !o.Out.IsZero() && h.box.Grown(tolerance/10).Holds(ahead) && h.outside(ahead) <= tolerance/10
	}
	above := tolerance
	if o.Out.Z < -0.7 {
		above += airGap
	}
	// A pipe that is cut square and meets a wall askew touches it with its rim.
	gap := min(h.outside(p), h.outside(h.local(o.At.Add(o.Out.Scale(o.Size/4)))))
	return gap <= tolerance && p.Z >= h.box.Low.Z-tolerance-o.Size/2 && p.Z <= h.box.High.Z+above
}

// isAdriftFrom finds the chambers of GIS exports that have lost their level, or whose pipes have.
func (h Housing) isAdriftFrom(o Opening, tolerance float64) bool {
	const beyondAnyShaft = 50
	return h.IsChamber && o.OfPipe && math.Abs(o.Out.Z) < 0.7 && h.distance(o.At) <= tolerance &&
		math.Abs(h.local(o.At).Z-h.box.Centre().Z) > beyondAnyShaft+h.box.Size().Z/2
}

// distance is from the middle of a housing; for a chamber, in plan.
func (h Housing) distance(p xyz.Vec) float64 {
	offset := h.local(p).Sub(h.box.Centre())
	if h.IsChamber {
		offset.Z = 0
	}
	return offset.Length()
}
