package shape

import (
	"errors"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

// Map is an evaluated IfcRepresentationMap.
type Map struct {
	Entity *ifc.Entity
	Body   *Body
	// Part is nil if nothing in the map could be evaluated. Its frame is that of the map's items.
	Part   *geom.Part
	weight int
	faults []fault // met in evaluating it; each user of the map is warned
}

// TypeMap evaluates a representation map of a type object.
func (ev *Evaluator) TypeMap(owner, source *ifc.Entity) *Map {
	ev.begin(owner)
	return ev.evaluateMap(source)
}

// evaluateMap returns a Map without a Body while that map is being evaluated.
func (ev *Evaluator) evaluateMap(source *ifc.Entity) *Map {
	if m, seen := ev.maps[source.Index()]; seen {
		for _, f := range m.faults {
			ev.warn(f)
		}
		return m
	}
	m := &Map{Entity: source}
	ev.maps[source.Index()] = m
	firstFault := len(ev.faults)
	body := ev.body(source.Refs("MappedRepresentation"))
	for item := range body.all {
		if item.Map == nil {
			continue
		}
		if err := ev.spend(item.Map.weight, true); err != nil {
			ev.warn(fault{"bad-shape", err.Error()})
			*item = Item{Entity: item.Entity}
		} else {
			item.flatten() // a part cannot hold another
		}
	}
	m.Body, m.faults = body, slices.Clone(ev.faults[firstFault:])
	if stream := body.Stream(); len(stream) > 0 {
		m.Part = &geom.Part{Geometry: stream, Box: stream.Bounds()}
		m.weight = weightOf(stream)
	}
	return m
}

func (ev *Evaluator) mapped(e *ifc.Entity) (Item, error) {
	source := e.Ref("MappingSource")
	if !source.Is("IfcRepresentationMap") {
		return Item{}, errors.New("its representation map is missing")
	}
	m := ev.evaluateMap(source)
	if m.Body == nil {
		return Item{}, errors.New("its representation map holds itself")
	}
	if m.Part == nil {
		return Item{}, errReported
	}
	if err := ev.spend(m.weight, false); err != nil {
		return Item{}, err
	}
	t := Operator(e.Ref("MappingTarget")).Mul(source.Ref("MappingOrigin").Frame())
	if math.Abs(t.Determinant()) < 1e-30 {
		return Item{}, errors.New("its scale is zero")
	}
	drawn := source.Ref("MappedRepresentation")
	if scale, uniform := t.UniformScale(); uniform && t.Determinant() > 0 && (isCalledBody(drawn) || MayBeBody(drawn)) {
		instance := geom.Instance{Part: m.Part, Placement: geom.PlacementOf(t), Scale: scale}
		return Item{Entries: geom.Stream{{Shape: instance}}, Map: m}, nil
	}
	// BIS cannot mirror or stretch a part, and an axis or a box is none, so this element gets its own copy.
	if err := ev.spend(m.weight, true); err != nil {
		return Item{}, err
	}
	return Item{Entries: m.Part.Geometry, Ends: m.Body.Openings(), StandIn: true}.transformed(t), nil
}

// Operator reads a Cartesian transformation operator, as the schema's IfcBaseAxis does.
func Operator(e *ifc.Entity) xyz.Transform {
	z := e.Ref("Axis3").Direction(xyz.Vec{Z: 1})
	x := z.Across(e.Ref("Axis1").Direction(xyz.Vec{X: 1}))
	y := z.Cross(x)
	if stated := e.Ref("Axis2"); stated != nil {
		if stated.Direction(y).Dot(y) < 0 {
			y = y.Scale(-1)
		} else if e.Ref("Axis1") == nil && e.Is("IfcCartesianTransformationOperator2D") {
			y = stated.Direction(y)
			x = y.Cross(z)
		}
	}
	scale := e.Number("Scale", 1)
	return xyz.Transform{
		X: x.Scale(scale), Y: y.Scale(e.Number("Scale2", scale)), Z: z.Scale(e.Number("Scale3", scale)),
		Origin: e.Ref("LocalOrigin").Point(),
	}
}
