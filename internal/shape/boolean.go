package shape

import (
	"errors"
	"math"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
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
		op := map[string]geom.Operation{"UNION": geom.Union, "INTERSECTION": geom.Intersection}[step.Text("Operator")]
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
	return ev.combine(geom.Intersection, geom.Stream{{Shape: column}}, half), nil
}

func overlap(a, b xyz.Box) bool {
	return a.Low.X < b.High.X && b.Low.X < a.High.X && a.Low.Y < b.High.Y && b.Low.Y < a.High.Y && a.Low.Z < b.High.Z && b.Low.Z < a.High.Z
}

func (ev *Evaluator) combine(op geom.Operation, body, tools geom.Stream) (out geom.Stream) {
	if op == geom.Intersection {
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
			if op == geom.Union && isUsed || !overlap(entry.Shape.Bounds().Grown(-samePlace), tool.Shape.Bounds()) {
				out = append(out, entry)
			} else {
				out, isUsed = append(out, ev.combineOne(op, entry, tool.Shape)...), true
			}
		}
		if body = out; op == geom.Union && !isUsed {
			body = append(body, tool)
		}
	}
	return body
}

func (ev *Evaluator) combineOne(op geom.Operation, entry geom.Entry, tool geom.Shape) geom.Stream {
	if shapes := boredOut(entry.Shape, tool); op == geom.Difference && shapes != nil {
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
	mesh, ok := geom.Combine(op, a, b)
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
		for _, items := range b.Items {
			for i := range items {
				item := &items[i]
				if len(tools) == 0 || !overlap(item.Entries.Bounds().Grown(-samePlace), tools.Bounds()) {
					continue
				}
				if item.Map != nil {
					item.Ends = TransformEnds(item.Map.Body.Openings(), item.Entries[0].Shape.(geom.Instance).Transform())
				}
				item.Entries, item.Map, item.StandIn = ev.combine(geom.Difference, item.Entries.Flat(), tools), nil, true
			}
		}
	}
}

func primitive(e *ifc.Entity) (Item, error) {
	var item Item
	x, y, up := xyz.Vec{X: 1}, xyz.Vec{Y: 1}, xyz.Vec{Z: e.Length("Height") + e.Length("ZLength") + e.Length("ZDim")}
	wide, deep := e.Length("XLength")+e.Length("XDim"), e.Length("YLength")+e.Length("YDim")
	radius, frame := e.Length("Radius")+e.Length("BottomRadius"), e.Ref("Position").Frame()
	sizes := []float64{radius, up.Z}
	switch e.Class() {
	case "IfcBlock", "IfcBoundingBox":
		corner := e.Ref("Corner").Point()
		item.add(geom.Block(corner, corner.Add(up), x, y, wide, deep, wide, deep, true))
		sizes = []float64{wide, deep, up.Z}
	case "IfcRectangularPyramid":
		// Unlike a block, it stands on the middle of its base.
		item.add(geom.Tessellate(geom.Block(xyz.Vec{X: -wide / 2, Y: -deep / 2}, up, x, y, wide, deep, 0, 0, true)).Welded(func(p xyz.Vec) xyz.Vec { return p }))
		sizes = []float64{wide, deep, up.Z}
	case "IfcRightCircularCylinder":
		item.add(prism(disk(xyz.Identity(), radius, 0), up))
		item.Ends = Ends(item.Entries)
	case "IfcRightCircularCone":
		item.add(geom.Cone{End: up, X: x, Y: y, StartRadius: radius, Capped: true})
	default:
		item.add(geom.Sphere(xyz.Transform{X: x.Scale(radius), Y: y.Scale(radius), Z: xyz.Vec{Z: radius}}))
		sizes = sizes[:1]
	}
	if positive(sizes...) != nil {
		return Item{}, errors.New("it has no size")
	}
	item.StandIn = true
	return item.transformed(frame), nil
}
