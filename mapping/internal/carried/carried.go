// Package carried defines how the IfcBis:IfcSource aspect keeps what BIS has no place for.
// The import writes it and the export reads it; docs/model.md describes it for users.
//
// Its Carried property holds STEP records in the source's schema and units, numbered across the
// whole model. A record that BIS holds in part is a skeleton: the parts that BIS holds are blank.
// The element's own skeleton is #0, and comes first.
package carried

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// The classes of ours that both directions use.
const (
	Source   = "IfcBis:IfcSource"
	Project  = "IfcBis:Project"
	Property = "IfcBis:Property"
	Variant  = "IfcBis:TypeIsVariantOfType"
)

// Typed values that stand in carried records for what is held elsewhere.
const (
	// Element('GlobalId') refers to an element, by its FederationGuid.
	Element = "ELEMENT"
	// Linked('GlobalId') is a member of a relationship for as long as BIS holds that link.
	Linked = "LINKED"
	// StandIn((#item,'fingerprint',...)) is written back while the body still has those shapes.
	StandIn = "STANDIN"
	// Style(#style) is used for the body's shapes of its colour.
	Style = "STYLE"
	// Profile(('name','fingerprint')) names the profile of the shape with that fingerprint.
	Profile = "PROFILE"
	// Held($) stands first in a list whose members BIS holds: a body's items, a set's properties,
	// or all of a relationship's members that no other one lists.
	Held = "HELD"
)

var namespace = uuid.MustParse("6f1c1f0e-5b8a-4d3e-9c47-1fcb15000001")

// DeriveGUID returns the GUID for something that has none, from what it came from.
func DeriveGUID(source uuid.UUID, role string) uuid.UUID {
	return uuid.NewSHA1(namespace, append(source[:], role...))
}

// Number spells a value coarsely enough to outlive conversions between degrees and radians,
// or metres and feet, and finely enough to show any edit.
func Number(x float64) string {
	// The odd offset keeps round numbers away from the boundaries.
	return strconv.FormatFloat(math.Floor(x*1e7+0.5137)/1e7+0, 'f', -1, 64)
}

func digest(text []byte) string {
	sum := sha256.Sum256(text)
	return hex.EncodeToString(sum[:6])
}

func appendPoints(text []byte, points ...xyz.Vec) []byte {
	for _, p := range points {
		for _, x := range [...]float64{p.X, p.Y, p.Z} {
			text = append(strconv.AppendInt(text, int64(math.Floor(x*1e6+0.5137)), 36), ' ')
		}
	}
	return text
}

func appendRegion(text []byte, r geom.Region) []byte {
	for _, loop := range r.Loops {
		for _, c := range loop {
			text = appendShape(text, c)
		}
	}
	return text
}

func appendShape(text []byte, shape geom.Shape) []byte {
	switch s := shape.(type) {
	case geom.Mesh:
		for t := range s.Triangles() {
			text = appendPoints(text, t[:]...)
		}
	case geom.LineString:
		text = appendPoints(text, s...)
	case geom.Arc:
		text = appendPoints(text, s.At(s.Start), s.At(s.Start+s.Sweep/3), s.At(s.Start+s.Sweep*2/3))
	case geom.Path:
		text = appendRegion(text, geom.Region{Loops: []geom.Path{s}})
	case geom.Region:
		text = appendRegion(text, s)
	case geom.Cone:
		text = appendPoints(text, s.Start, s.End, xyz.Vec{X: s.StartRadius, Y: s.EndRadius})
	case geom.LinearSweep:
		text = appendPoints(appendRegion(text, s.Contour), s.Vector)
	case geom.RotationalSweep:
		text = appendPoints(appendRegion(text, s.Contour), s.Centre, s.Axis.Scale(s.Sweep))
	case geom.RuledSweep:
		for _, section := range s.Sections {
			text = appendRegion(text, section)
		}
	default:
		box := s.Bounds()
		text = appendPoints(text, box.Low, box.High)
	}
	return text
}

// Fingerprint identifies a shape and its colour, to tell whether it has been edited.
func Fingerprint(entry geom.Entry) string {
	text := appendShape(nil, entry.Shape)
	if entry.Colour != nil {
		text = append(text, ColourValue(entry.Colour)...)
	}
	return digest(text)
}

// ColourValue spells a colour for an inference.
func ColourValue(c *geom.Colour) string {
	return fmt.Sprintf("#%02x%02x%02x %.2f", c.R, c.G, c.B, c.Transparency)
}

// PlacementValue spells a placement for an inference.
func PlacementValue(p *geom.Placement) string {
	t := p.Transform()
	return digest(appendPoints(nil, t.Origin, t.X, t.Y))
}

// AxisValue spells a port's direction of flow, and its axis as its owner sees it, for an inference.
func AxisValue(port, owner *bismap.Element) string {
	axis := port.Placement.Transform().X
	if owner != nil && owner.Placement != nil {
		axis = owner.Placement.Transform().Inverse().Vector(axis)
	}
	flow, _ := port.Properties.Number("Direction")
	return digest(appendPoints([]byte{byte(flow)}, axis))
}

// PortValue spells a port of the import's making for an inference.
func PortValue(port, owner, portType *bismap.Element) string {
	text := []byte(port.Label + DirectionValue(port))
	if port.Placement != nil && owner != nil && owner.Placement != nil {
		text = appendPoints(append(text, AxisValue(port, owner)...), owner.Placement.Transform().Relative(port.Placement.Transform()).Origin)
	}
	if portType != nil {
		text = append(text, BoreValue(portType.Properties)...)
	}
	return digest(text)
}

// DirectionValue spells a port's direction of flow.
func DirectionValue(port *bismap.Element) string {
	return map[any]string{bismap.Input: "in", bismap.Output: "out", bismap.InputOrOutput: "either", bismap.InputAndOutput: "both"}[port.Properties.Get("Direction")]
}

// IfcPortFrame returns a port's frame by IFC's convention, given its frame in BIS. There +X points out
// of the owner; in IFC +Z does, except at a sink, where it points in.
func IfcPortFrame(bis xyz.Transform, isSink bool) xyz.Transform {
	z := bis.X
	if isSink {
		z = z.Scale(-1)
	}
	return xyz.Transform{X: bis.Y, Y: z.Cross(bis.Y), Z: z, Origin: bis.Origin}
}

// BoreValue spells the size of a port type for an inference.
func BoreValue(portType bismap.Properties) string {
	text := ""
	for _, name := range [...]string{"InnerDiameter", "SmallerDimension", "LargerDimension", "WallThickness"} {
		if x, ok := portType.Number(name); ok {
			text += fmt.Sprintf(" %s=%s", name, Number(x))
		}
	}
	return text[min(1, len(text)):]
}

// OuterDiameter returns the diameter over the wall, without the noise of the addition.
func OuterDiameter(inner, wall float64) float64 { return math.Round((inner+2*wall)*1e9) / 1e9 }

// TypeValue spells a definition of the import's making for an inference. Its other properties go
// back to the elements that use it in any case.
func TypeValue(t *bismap.Element) string {
	small, _ := t.Properties.Number("SmallerDimension") // IFC has no property for these
	large, _ := t.Properties.Number("LargerDimension")
	return digest([]byte(t.Label + Number(small) + Number(large)))
}

// LinksValue spells, for an inference, the links of a type to its port types or to its parts' types.
func LinksValue(links []bismap.Link, guidOf func(bismap.ID) uuid.UUID) string {
	var lines []string
	for _, link := range links {
		count, _ := link.Properties.Number("PortCount")
		place, _ := link.Properties.Number("MemberPriority")
		lines = append(lines, fmt.Sprint(guidOf(link.Target), count, place))
	}
	slices.Sort(lines)
	return digest([]byte(fmt.Sprint(lines)))
}
