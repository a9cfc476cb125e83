// Package sewer views an iModel as an engineer does: pipes and chambers, with their levels and their flow.
package sewer

import (
	"math"
	"strings"
	"sync/atomic"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/xyz"
)

// Kind is what a node is.
type Kind string

// The kinds.
const (
	Pipe      Kind = "pipe"
	Fitting   Kind = "fitting"
	Valve     Kind = "valve"
	Chamber   Kind = "chamber"
	Equipment Kind = "equipment" // anything else that has pipe ports
)

var kinds = []struct {
	class string
	kind  Kind
}{
	{"PipeworkPhysical:PipeElement", Pipe}, {"PipeworkPhysical:PipeFitting", Fitting}, {"PipeworkPhysical:Valve", Valve},
	{"StormSewerPhysical:DistributionStructure", Chamber},
}

// Network is the piping of a model.
type Network struct {
	Model  *bismap.Model
	Nodes  []*Node
	Joints []*Joint

	children   map[bismap.ID][]*bismap.Element
	inferences inference.Reader
}

// Node is a piping element.
type Node struct {
	*bismap.Element
	Kind      Kind
	Ports     []*Port
	Systems   []*System
	IsGravity bool
	Inferred  inference.Set

	network *Network
	box     atomic.Pointer[xyz.Box]
}

// Port is a pipe port. Lengths that are unknown are NaN.
type Port struct {
	*bismap.Element
	Owner  *Node
	Joints []*Joint
	// Flow is 1 where water comes in, -1 where it goes out, and 0 if neither is known.
	Flow          int
	Invert, Crown float64
	// Small and Large are the sizes of the opening; for a round one both are its diameter.
	Small, Large, Wall float64
	IsRound            bool
	EndStyle           string // the class of its end style
	Inferred           inference.Set
}

// Joint is a link between two ports.
type Joint struct {
	Ends       [2]*Port
	IsInferred bool
}

// System is a group of piping elements.
type System struct {
	*bismap.Element
	// Kind is its IFC predefined type, or "".
	Kind   string
	regime Regime
}

const source = "IfcBis:IfcSource"

func known(x float64, ok bool) float64 {
	if !ok {
		return math.NaN()
	}
	return x
}

// Neighbours returns the owners of the ports that the node's are joined to.
func (n *Node) Neighbours() (all []*Node) {
	for _, p := range n.Ports {
		for _, j := range p.Joints {
			all = append(all, j.Other(p).Owner)
		}
	}
	return all
}

// Other returns the end that is not p.
func (j *Joint) Other(p *Port) *Port {
	if j.Ends[0] == p {
		return j.Ends[1]
	}
	return j.Ends[0]
}

// Peer returns the first port that p is joined to, or nil.
func (p *Port) Peer() *Port {
	if len(p.Joints) == 0 {
		return nil
	}
	return p.Joints[0].Other(p)
}

// At returns a port's position, which is NaN if it has none.
func (p *Port) At() xyz.Vec {
	if p.Placement == nil {
		return xyz.Vec{X: math.NaN(), Y: math.NaN(), Z: math.NaN()}
	}
	return p.Placement.Origin
}

// IsProperty reports whether the source of an inference is a property, Set.Name, rather than a shape or a port.
func IsProperty(from string) bool {
	return strings.Contains(from, ".") && !strings.HasPrefix(from, "the ")
}

// UnknownPort returns a port of which nothing is known.
func UnknownPort() *Port { return newPort(new(bismap.Model), new(bismap.Element), nil) }

// UnknownNode returns a node of which nothing is known.
func (n *Network) UnknownNode() *Node { return &Node{Element: new(bismap.Element), network: n} }
