package shape

import (
	"errors"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/shape/csg"
	"github.com/ifcbis/ifcbis/xyz"
)

func (ev *Evaluator) operand(e *ifc.Entity) (Item, error) {
	item, err := ev.evaluate(e)
	if err == nil {
		item.Entity = e
		ev.styles.apply(&item)
		item.Entries, item.Map = item.Entries.Flat(), nil
	}
	return item, err
}

func (ev *Evaluator) boolean(e *ifc.Entity) (Item, error) {
	// Chains of differences are long, and are followed without recursion.
	var chain []*ifc.Entity
	for ; e.Is("IfcBooleanResult"); e = e.Ref("FirstOperand") {
		if chain = append(chain, e); len(chain) > 2000 {
			return Item{}, errors.New("its operands are nested in a circle")
		}
	}
	item, err := ev.operand(e)
	if err != nil {
		return Item{}, err
	}
	for _, step := range slices.Backward(chain) {
		tool, err := ev.tool(step.Ref("SecondOperand"), item.Entries.Bounds())
		if err != nil {
			ev.warn(fault{"bad-shape", "an operand of " + step.Class() + " is left out: " + err.Error()})
			continue
		}
		op := map[string]csg.Operation{"UNION": csg.Union, "INTERSECTION": csg.Intersection}[step.Text("Operator")]
		item.Entries = ev.combine(op, item.Entries, tool)
	}
	if len(item.Entries) == 0 {
		return Item{}, errors.New("nothing is left of it")
	}
	if ends := Ends(item.Entries); len(ends) > 0 {
		item.Ends = ends
	} else if slices.ContainsFunc(item.Ends, func(end End) bool { return end.Inner.IsZero() }) {
		item.Ends = nil // it may have been bored out, which only its rims can tell
	}
	item.StandIn = true
	return item, nil
}

// tool evaluates a second operand. A half space is cut down to what matters around a box.
func (ev *Evaluator) tool(e *ifc.Entity, around xyz.Box) (geom.Stream, error) {
	if !e.Is("IfcHalfSpaceSolid") {
		item, err := ev.operand(e)
		return item.Entries, err
	}
	if !e.Ref("BaseSurface").Is("IfcPlane") {
		return nil, unsupportedOr(e.Ref("BaseSurface"), "its plane")
	}
	plane := e.Ref("BaseSurface").Ref("Position").Frame()
	into := plane.Z.Scale(-1) // the normal points away from the solid, unless they disagree
	if e.Text("AgreementFlag") == "F" {
		into = plane.Z
	}
	height := around.Centre().Sub(plane.Origin).Dot(plane.Z)
	reach := around.Size().Length() + math.Abs(height) + 1
	plane.Origin = around.Centre().Sub(plane.Z.Scale(height))
	half := geom.Stream{{Shape: prism(geom.Region{Loops: []geom.Path{roundedRectangle(reach, reach, 0).Mapped(plane)}}, into.Scale(2*reach))}}
	if !e.Is("IfcPolygonalBoundedHalfSpace") {
		return half, nil
	}
	boundary, err := loop(e.Ref("PolygonalBoundary"))
	if err != nil {
		return nil, err
	}
	frame := e.Ref("Position").Frame()
	frame.Origin = frame.Origin.Add(frame.Z.Scale(around.Centre().Sub(frame.Origin).Dot(frame.Z) - reach))
	column := prism(geom.Region{Loops: []geom.Path{boundary.Mapped(frame)}}, frame.Z.Scale(2*reach))
	return ev.combine(csg.Intersection, geom.Stream{{Shape: column}}, half), nil
}

func overlap(a, b xyz.Box) bool {
	return a.Low.X < b.High.X && b.Low.X < a.High.X && a.Low.Y < b.High.Y && b.Low.Y < a.High.Y && a.Low.Z < b.High.Z && b.Low.Z < a.High.Z
}

func (ev *Evaluator) combine(op csg.Operation, body, tools geom.Stream) (out geom.Stream) {
	if op == csg.Intersection {
		for _, entry := range body {
			for _, tool := range tools {
				out = append(out, ev.combineOne(op, entry, tool.Shape)...)
			}
		}
		return out
	}
	for _, tool := range tools {
		out = nil
		isUsed := false
		for _, entry := range body {
			if op == csg.Union && isUsed || !overlap(entry.Shape.Bounds().Grown(-samePlace), tool.Shape.Bounds()) {
				out = append(out, entry)
			} else {
				out, isUsed = append(out, ev.combineOne(op, entry, tool.Shape)...), true
			}
		}
		if body = out; op == csg.Union && !isUsed {
			body = append(body, tool)
		}
	}
	return body
}

func (ev *Evaluator) combineOne(op csg.Operation, entry geom.Entry, tool geom.Shape) geom.Stream {
	if shapes := boredOut(entry.Shape, tool); op == csg.Difference && shapes != nil {
		var out geom.Stream
		for _, shape := range shapes {
			out = append(out, geom.Entry{Shape: shape, Colour: entry.Colour})
		}
		return out
	}
	a, b := geom.Tessellate(entry.Shape), geom.Tessellate(tool)
	if len(a.Indices) == 0 || len(b.Indices) == 0 {
		return geom.Stream{entry} // a curve
	}
	mesh, ok := csg.Combine(op, a, b)
	switch {
	case !ok:
		ev.warn(fault{"bad-shape", "a boolean operation is too intricate, and is left out"})
	case len(mesh.Indices) == 0:
		return nil
	default:
		entry.Shape = mesh
	}
	return geom.Stream{entry}
}

// boredOut returns the true solids that are left of a cylinder when a thinner, parallel one is
// taken out, as for most manholes and many pipes. It returns nil for any other pair.
func boredOut(body, tool geom.Shape) (shapes []geom.Shape) {
	outer, isOuter := body.(geom.Cone)
	inner, isInner := tool.(geom.Cone)
	if !isOuter || !isInner || outer.StartRadius != outer.EndRadius || inner.StartRadius != inner.EndRadius {
		return nil
	}
	axis, length := outer.End.Sub(outer.Start).Unit(), outer.End.Distance(outer.Start)
	for _, direction := range [...]xyz.Vec{outer.X.Cross(outer.Y), inner.X.Cross(inner.Y), inner.End.Sub(inner.Start).Unit()} {
		if direction.Cross(axis).Length() > 1e-9 {
			return nil
		}
	}
	a, b := inner.Start.Sub(outer.Start).Dot(axis), inner.End.Sub(outer.Start).Dot(axis)
	aside, from, to := inner.Start.Sub(outer.Start).Sub(axis.Scale(a)), max(0, min(a, b)), min(length, max(a, b))
	if aside.Length()+inner.StartRadius >= outer.StartRadius-samePlace || to-from < samePlace {
		return nil
	}
	for i, span := range [...][2]float64{{0, from}, {from, to}, {to, length}} {
		frame := xyz.Frame(outer.Start.Add(axis.Scale(span[0])), axis, outer.X)
		section := disk(frame, outer.StartRadius, 0)
		if frame.Origin = frame.Origin.Add(aside); i == 1 {
			section.Loops = append(section.Loops, geom.Path{geom.Circle(frame, inner.StartRadius)})
		}
		if span[1]-span[0] > samePlace {
			shapes = append(shapes, prism(section, axis.Scale(span[1]-span[0])))
		}
	}
	return shapes
}

// cutOpenings takes a product's openings out of its body.
func (ev *Evaluator) cutOpenings(product *ifc.Entity, b *Body) {
	for _, opening := range product.Members("IfcRelVoidsElement") {
		host, isHostPlaced := product.Placement()
		frame, isPlaced := opening.Placement()
		if isPlaced != isHostPlaced {
			continue
		}
		tools := Item{Entries: ev.body(BodyRepresentations(opening)).Stream().Flat()}.transformed(host.Relative(frame)).Entries
		for item := range b.all {
			if len(tools) > 0 && overlap(item.Entries.Bounds().Grown(-samePlace), tools.Bounds()) {
				item.flatten()
				item.Entries = ev.combine(csg.Difference, item.Entries, tools)
			}
		}
	}
}
