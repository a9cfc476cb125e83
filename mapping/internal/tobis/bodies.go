package tobis

import (
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// addBodies gives products their placements and geometry. Ports get theirs once their frames are known.
func (im *importer) addBodies() {
	if im.source.First("IfcPresentationLayerAssignment") != nil {
		im.skeletons.layers = map[int]int{}
	}
	for _, t := range im.types {
		for _, source := range t.entity.Refs("RepresentationMaps") {
			if shape.MayBeBody(source.Ref("MappedRepresentation")) {
				im.addPart(im.shapes.TypeMap(t.entity, source), t)
			}
		}
	}
	for _, n := range im.products {
		if n.body == nil || n.port != nil {
			continue
		}
		if n.placed() {
			placement := geom.PlacementOf(n.frame())
			n.element.Placement = &placement
		}
		im.finishBody(n)
	}
}

func (im *importer) finishBody(n *node) {
	e, stated := n.element, n.entity.Ref("ObjectPlacement")
	if !n.placed() && stated.Is("IfcObjectPlacement") {
		n.body = new(shape.Body) // drawn at the origin, it would mislead
	}
	if !n.body.IsEmpty() && e.Placement == nil {
		e.Placement = new(geom.Placement)
		n.infer(inference.OfPlacement, "it has none, so the world's origin", carried.PlacementValue(e.Placement))
	}
	switch {
	case n.placed() && !stated.Is("IfcLinearPlacement"):
		n.blank("ObjectPlacement")
	case n.placed():
		n.infer(inference.OfPlacement, stated.Class(), carried.PlacementValue(e.Placement))
	}
	if n.port != nil && n.placed() && !n.body.IsEmpty() {
		n.body.Transform(e.Placement.Transform().Relative(n.frame()))
	}
	if colour := im.shapes.MaterialColour(n.entity); colour != nil && n.body.Colour(colour) {
		n.infer(inference.OfColour, "its material", carried.ColourValue(colour))
	}
	e.Geometry = n.body.Stream()
	im.keepBody(n, n.body)
	n.body = nil
}

// addPart makes a GeometryPart of a representation map, once.
func (im *importer) addPart(m *shape.Map, user *node) {
	if m.Part == nil || im.nodeOf(m.Entity) != nil {
		return
	}
	n := im.add(nodeFor(m.Entity), im.derive(user.element.GUID, "part"))
	n.element.Class, n.element.Geometry = "BisCore:GeometryPart", m.Part.Geometry
	m.Part.ID = uint64(n.element.ID)
	im.keepBody(n, m.Body)
}

// keepBody carries the representations of a body, without the items that BIS now holds.
func (im *importer) keepBody(n *node, body *shape.Body) {
	if body.IsEmpty() {
		return // carried whole
	}
	for r, representation := range body.Representations {
		items := []step.Value{heldMark}
		add := func(v step.Value) {
			if !slices.ContainsFunc(items[:min(len(items), 64)], v.Equal) {
				items = append(items, v)
			}
		}
		for _, item := range body.Items[r] {
			switch {
			case len(item.Entries) == 0:
				items = append(items, step.Ref(item.Entity.ID()))
			case item.StandIn:
				marks := []step.Value{step.Ref(item.Entity.ID())}
				for _, entry := range item.Entries {
					marks = append(marks, step.String(carried.Fingerprint(entry)))
				}
				items = append(items, step.Typed(carried.StandIn, step.List(marks...)))
			default:
				if item.Map != nil {
					im.addPart(item.Map, n)
				}
				if name := item.Entity.Ref("SweptArea").Text("ProfileName"); name != "" {
					add(step.Typed(carried.Profile, step.List(step.String(name), step.String(carried.Fingerprint(item.Entries[0])))))
				}
				for _, style := range item.Styles {
					add(step.Typed(carried.Style, step.Ref(style.ID())))
				}
				if im.skeletons.layers != nil {
					im.skeletons.layers[item.Entity.Index()] = representation.Index()
				}
			}
		}
		if len(items) == 1 {
			im.skeletons.keepShared(representation.Index(), "Items", allHeld, "")
		} else {
			im.skeletons.keep(representation.Index(), replacement{"Items", step.List(slices.Clone(items)...)})
		}
	}
	if product := n.entity.Ref("Representation"); product != nil {
		im.skeletons.keep(product.Index())
	}
}
