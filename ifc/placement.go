package ifc

import (
	"github.com/ifcbis/ifcbis/internal/outline"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

func coordinates(list step.Value) xyz.Vec {
	var c [3]float64
	for i, item := range list.Items() {
		if i < len(c) {
			c[i], _ = item.Number()
		}
	}
	return xyz.Vec{X: c[0], Y: c[1], Z: c[2]}
}

// vector reads an attribute as [coordinates] does, without making the list.
func (e *Entity) vector(name string) xyz.Vec {
	i := e.AttrIndex(name)
	if i < 0 || e.decoded != nil || e.outlined(i)[0] != '(' {
		return coordinates(e.arg(i))
	}
	var c [3]float64
	count := 0
	outline.Items(e.outlined(i), func(item step.Value) {
		if count < len(c) {
			c[count], _ = item.Number()
		}
		count++
	})
	return xyz.Vec{X: c[0], Y: c[1], Z: c[2]}
}

// Coordinates reads a list of two or three lengths as a point in metres.
func (m *Model) Coordinates(list step.Value) xyz.Vec {
	return m.inMetres(coordinates(list))
}

func (m *Model) inMetres(p xyz.Vec) xyz.Vec {
	unit := m.LengthUnit()
	return xyz.Vec{X: unit.ToSI(p.X), Y: unit.ToSI(p.Y), Z: unit.ToSI(p.Z)}
}

// Point reads an IfcCartesianPoint, in metres.
func (e *Entity) Point() xyz.Vec {
	if e == nil {
		return xyz.Vec{}
	}
	return e.model.inMetres(e.vector("Coordinates"))
}

// Direction reads an IfcDirection as a unit vector. One that is missing or zero gives fallback.
func (e *Entity) Direction(fallback xyz.Vec) xyz.Vec {
	if e == nil {
		return fallback
	}
	d := e.vector("DirectionRatios").Unit()
	if d.IsZero() {
		e.model.Warn(e, "zero-direction", "the direction has no length; the default axis is used")
		return fallback
	}
	return d
}

// Frame reads an IfcAxis1Placement, or an IfcAxis2Placement in two or three dimensions.
// A missing one is the identity.
func (e *Entity) Frame() xyz.Transform {
	z := e.Ref("Axis").Direction(xyz.Vec{Z: 1})
	stated := e.Ref("RefDirection")
	x := stated.Direction(xyz.Vec{X: 1})
	if stated != nil && x.Cross(z).Length() < 1e-6 {
		e.model.Warn(e, "zero-direction", "RefDirection lies along Axis; the default X axis is used")
	}
	return xyz.Frame(e.Ref("Location").Point(), z, x)
}

// Placement returns a product's frame in the world, in metres, without any map conversion.
// It is false, with the identity, if the product has no placement that can be worked out.
func (e *Entity) Placement() (xyz.Transform, bool) {
	placement := e.Ref("ObjectPlacement")
	if placement == nil {
		return xyz.Identity(), false
	}
	world, unsupported := e.model.worldFrame(placement)
	switch {
	case unsupported != nil:
		e.model.Warn(e, "unsupported-placement", "it is placed by %s #%d, which cannot be worked out",
			unsupported.Class(), unsupported.ID())
	case !world.Origin.IsFinite() || world.Origin.Length() > 1e12:
		e.model.Warn(e, "unsupported-placement", "its coordinates are out of range")
	default:
		return world, true
	}
	return xyz.Identity(), false
}

// WorldFrame reads an IfcObjectPlacement, as far as it can be worked out.
func (e *Entity) WorldFrame() xyz.Transform {
	world, _ := e.model.worldFrame(e)
	return world
}

// placementCache holds the world frames of placements that others are relative to, by record.
type placementCache struct {
	frames map[int]xyz.Transform
	// keepsAll is set once a chain was long or had a circle. Until then a frame is quick to work
	// out again, so only recent ones are kept.
	keepsAll bool
}

const shortChain, recentFrames = 16, 2048

func (c *placementCache) put(record int, world xyz.Transform) {
	if c.frames == nil {
		c.frames = map[int]xyz.Transform{}
	} else if len(c.frames) >= recentFrames && !c.keepsAll {
		clear(c.frames)
	}
	c.frames[record] = world
}

// worldFrame follows a chain of placements. It returns the first one that it cannot evaluate.
func (m *Model) worldFrame(placement *Entity) (world xyz.Transform, unsupported *Entity) {
	world = xyz.Identity()
	chain, onChain := make([]Entity, 0, 4), map[int32]bool{}
	var room Entity
	for p := placement; p != nil; {
		if onChain[p.index] {
			m.Warn(p, "placement-cycle", "the placement is relative to itself; the chain is cut there")
			m.placements.keepsAll = true
			break
		}
		onChain[p.index] = true
		chain = append(chain, *p)
		parent, ok := m.lookUp(p.Attr("PlacementRelTo"))
		if !ok || !m.IsAt(parent, "IfcObjectPlacement") {
			break
		}
		if known, ok := m.placements.frames[parent]; ok {
			world = known
			break
		}
		p = m.read(parent, &room)
	}
	m.placements.keepsAll = m.placements.keepsAll || len(chain) > shortChain
	for n := len(chain) - 1; n >= 0; n-- {
		local, ok := chain[n].localFrame()
		if !ok {
			return world, new(chain[n])
		}
		if world = world.Mul(local); n > 0 {
			m.placements.put(chain[n].Index(), world)
		}
	}
	return world, nil
}

func (e *Entity) localFrame() (xyz.Transform, bool) {
	switch {
	case e.Is("IfcLocalPlacement"):
		return e.Ref("RelativePlacement").Frame(), true
	case e.Is("IfcAxis2Placement3D"), e.Is("IfcAxis2Placement2D"): // some writers leave the IfcLocalPlacement out
		return e.Frame(), true
	case e.cartesianPosition() != nil:
		return e.cartesianPosition().Frame(), true
	}
	return e.Ref("RelativePlacement").linearFrame()
}

// cartesianPosition is a linear placement's last attribute in every version that has one.
func (e *Entity) cartesianPosition() *Entity {
	if !e.Is("IfcLinearPlacement") || e.argCount() == 0 {
		return nil
	}
	if position := e.model.Resolve(e.arg(e.argCount() - 1)); position.Is("IfcAxis2Placement3D") {
		return position
	}
	return nil
}
