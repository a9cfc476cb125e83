package bismap

import (
	"encoding/json"
	"math"

	"github.com/ifcbis/ifcbis/bismap/geom"
)

// Ports returns the ports of every element that has some, in order of id.
func (m *Model) Ports() map[ID][]*Element {
	ports := map[ID][]*Element{}
	for _, e := range m.Elements {
		if e.Parent.ID != 0 && m.Is(e, "DistributionSystems:DistributionPort") {
			ports[e.Parent.ID] = append(ports[e.Parent.ID], e)
		}
	}
	return ports
}

// Invert returns the elevation of the lowest point of a port's opening.
// It is false if the port has no placement or no size.
func (m *Model) Invert(port *Element) (float64, bool) {
	centre, rise, ok := m.opening(port)
	return centre - rise, ok
}

// Crown returns the elevation of the highest point of a port's opening.
// It is false if the port has no placement or no size.
func (m *Model) Crown(port *Element) (float64, bool) {
	centre, rise, ok := m.opening(port)
	return centre + rise, ok
}

// opening returns the elevation of a port's centre, and how far its opening reaches above that.
// A rectangular port has its larger dimension along its Y axis.
func (m *Model) opening(port *Element) (centre, rise float64, ok bool) {
	portType := m.Element(port.Type.ID)
	if port.Placement == nil || portType == nil {
		return 0, 0, false
	}
	if diameter, ok := portType.Properties.Number("InnerDiameter"); ok {
		return port.Placement.Origin.Z, diameter / 2 * math.Abs(math.Cos(port.Placement.Pitch*math.Pi/180)), true
	}
	small, hasSmall := portType.Properties.Number("SmallerDimension")
	large, hasLarge := portType.Properties.Number("LargerDimension")
	if !hasSmall || !hasLarge {
		return 0, 0, false
	}
	frame := port.Placement.Transform()
	return frame.Origin.Z, (large*math.Abs(frame.Y.Z) + small*math.Abs(frame.Z.Z)) / 2, true
}

// PipeLength returns the distance between a pipe's ports. It is false unless there are two, both placed.
func PipeLength(ports []*Element) (float64, bool) {
	if len(ports) != 2 || ports[0].Placement == nil || ports[1].Placement == nil {
		return 0, false
	}
	return ports[0].Placement.Origin.Distance(ports[1].Placement.Origin), true
}

// The values of a port's Direction property.
const (
	Undefined int64 = iota
	Input
	Output
	InputOrOutput
	InputAndOutput
)

// PipeSlope returns a pipe's fall over its length in plan, from its input to its output: it is
// negative if the pipe runs uphill. Without stated directions it is taken from the higher end.
// It is false for a vertical pipe, and wherever [PipeLength] is.
func PipeSlope(ports []*Element) (float64, bool) {
	if _, ok := PipeLength(ports); !ok {
		return 0, false
	}
	run := ports[0].Placement.Origin.Sub(ports[1].Placement.Origin)
	plan := math.Hypot(run.X, run.Y)
	if plan < 1e-9 {
		return 0, false
	}
	inflow := func(port *Element) int {
		return map[any]int{Input: 1, Output: -1}[port.Properties.Get("Direction")]
	}
	switch first, second := inflow(ports[0]), inflow(ports[1]); {
	case first > second:
		return run.Z / plan, true
	case first < second:
		return -run.Z / plan, true
	}
	return math.Abs(run.Z) / plan, true
}

// CategoryColour returns the colour of a category's default subcategory, or nil.
func (m *Model) CategoryColour(category ID) *geom.Colour {
	var appearance struct {
		Color  *uint32
		Transp float64
	}
	sub := m.Element(category + 1)
	if !m.Is(sub, "BisCore:SubCategory") || json.Unmarshal([]byte(sub.Properties.Text("Properties")), &appearance) != nil || appearance.Color == nil {
		return nil
	}
	return geom.Unpack(*appearance.Color, appearance.Transp)
}
