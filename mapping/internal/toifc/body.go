package toifc

import (
	"cmp"
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// body is geometry on its way into representations.
type body struct {
	owner   *object
	entries geom.Stream
	prints  []string // each entry's fingerprint, once one is needed
	taken   []bool   // whether a carried item stands for the entry
	toIFC   *xyz.Transform
	styles  []*ifc.Entity
	names   map[string]string // of profiles, by fingerprint
}

func (b *body) fingerprints() []string {
	for _, entry := range b.entries[len(b.prints):] {
		b.prints = append(b.prints, carried.Fingerprint(entry))
	}
	return b.prints
}

// take claims the entries that a carried item was drawn as, if they are all still there.
func (b *body) take(prints []step.Value) bool {
	var found []int
	for _, wanted := range prints {
		at := -1
		for i, own := range b.fingerprints() {
			if at < 0 && own == wanted.Text() && !b.taken[i] {
				at = i
			}
		}
		if at < 0 {
			for _, i := range found {
				b.taken[i] = false
			}
			return false
		}
		b.taken[at], found = true, append(found, at)
	}
	return true
}

func (x *exporter) newBody(o *object) *body {
	b := &body{owner: o}
	fallback := x.categoryColour(o)
	for _, entry := range o.element.Geometry {
		switch unread, isUnread := entry.Shape.(geom.Unread); {
		case !isUnread:
			if in, ok := entry.Shape.(geom.Instance); !ok || x.byID[bismap.ID(in.Part.ID)] != nil && !in.Part.Box.IsEmpty() {
				entry.Colour = cmp.Or(entry.Colour, fallback)
				b.entries = append(b.entries, entry)
				continue
			}
			x.warn(o.element, "unread-geometry", "it uses a geometry part that cannot be read, which is left out")
		default:
			x.warn(o.element, "unread-geometry", "its %s cannot be read, and is left out", unread.Kind)
		}
	}
	if len(b.entries) == 0 && len(o.element.Geometry) > 0 {
		if tube := x.tubeBetweenPorts(o); tube != nil {
			x.warn(o.element, "unread-geometry", "its body is rebuilt from its ports")
			b.entries = geom.Stream{{Shape: tube, Colour: cmp.Or(o.element.Geometry[0].Colour, fallback)}}
		}
	}
	b.taken = make([]bool, len(b.entries))
	return b
}

// tubeBetweenPorts returns a straight pipe in the element's frame, or nil if its ports do not give one.
func (x *exporter) tubeBetweenPorts(o *object) geom.Shape {
	ports := x.ports[o.element.ID]
	if length, ok := bismap.PipeLength(ports); !ok || length < 1e-6 || !o.class.Is("IfcPipeSegment") || x.model.Element(ports[0].Type.ID) == nil {
		return nil
	}
	size := x.model.Element(ports[0].Type.ID).Properties
	own := cmp.Or(o.element.Placement, new(geom.Placement)).Transform()
	start, end := own.Relative(ports[0].Placement.Transform()), own.Relative(ports[1].Placement.Transform())
	vector := end.Origin.Sub(start.Origin)
	section := xyz.Frame(start.Origin, vector.Unit(), start.Y)
	diameter, _ := size.Number("InnerDiameter")
	wide, _ := size.Number("LargerDimension")
	high, _ := size.Number("SmallerDimension")
	wall, _ := size.Number("WallThickness")
	outline := func(margin float64) geom.Path {
		if diameter > 0 {
			return geom.Path{geom.Circle(section, diameter/2+margin)}
		}
		across, up := section.X.Scale(wide+2*margin), section.Y.Scale(high+2*margin)
		return geom.Rectangle(section.Origin.Sub(across.Add(up).Scale(0.5)), across, up)
	}
	if diameter <= 0 && (wide <= 0 || high <= 0) {
		return nil
	}
	loops := []geom.Path{outline(max(0, wall))}
	if wall > 0 {
		loops = append(loops, outline(0))
	}
	return geom.LinearSweep{Contour: geom.Region{Loops: loops}, Vector: vector, Capped: true}
}

// writeShape writes a product's representations: its body from BIS, and the others as carried.
func (x *exporter) writeShape(o *object) step.Value {
	stated := x.pool.own(o.element).Ref("Representation")
	isHeld := func(r *ifc.Entity) bool { return x.pool.isSkeleton(r.Index()) }
	skeletons := slices.DeleteFunc(stated.Refs("Representations"), func(r *ifc.Entity) bool { return !isHeld(r) })
	if len(o.element.Geometry) == 0 && len(skeletons) == 0 {
		return x.carry(stated)
	}
	b := x.newBody(o)
	if o.class.Is("IfcPort") {
		toIFC := cmp.Or(o.frame, new(xyz.Identity())).Relative(cmp.Or(o.element.Placement, new(geom.Placement)).Transform())
		b.toIFC = &toIFC
	}
	bodies := x.writeBodies(b, skeletons, true)
	var representations []step.Value
	for _, r := range stated.Refs("Representations") {
		if isHeld(r) {
			representations, bodies = append(representations, bodies...), nil
		} else if ref := x.carry(r); !ref.IsNull() {
			representations = append(representations, ref)
		}
	}
	if representations = append(representations, bodies...); len(representations) == 0 {
		return null
	}
	r := x.upgrade(stated, class("IfcProductDefinitionShape"), o.element, "Representations")
	r.set("Representations", step.List(representations...))
	ref := x.emit(r)
	x.pool.stands(stated, ref)
	return ref
}

// carriedItems reads a skeleton's notes, and writes those of its items that still apply.
func (x *exporter) carriedItems(b *body, skeleton *ifc.Entity) (items []step.Value) {
	for _, item := range skeleton.Attr("Items").Items() {
		var kept *ifc.Entity
		switch marks := item.Untyped().Items(); item.TypeName() {
		case carried.Held:
		case carried.Style:
			b.styles = append(b.styles, x.pool.Resolve(item.Untyped()))
		case carried.Profile:
			if b.names == nil {
				b.names = map[string]string{}
			}
			if len(marks) == 2 {
				b.names[marks[1].Text()] = marks[0].Text()
			}
		case carried.StandIn:
			if len(marks) > 0 {
				if kept = x.pool.Resolve(marks[0]); kept != nil && (!x.canWrite(kept.Index()) || !b.take(marks[1:])) {
					kept = nil
				}
			}
		default:
			kept = x.pool.Resolve(item)
		}
		if ref := x.carry(kept); !ref.IsNull() {
			items = append(items, ref)
		}
	}
	return items
}

// writeBodies returns representations. What BIS holds goes into the first.
func (x *exporter) writeBodies(b *body, skeletons []*ifc.Entity, maySplit bool) (representations []step.Value) {
	kept := make([][]step.Value, max(1, len(skeletons)))
	for i, skeleton := range skeletons {
		kept[i] = x.carriedItems(b, skeleton)
	}
	for i, items := range kept {
		var skeleton *ifc.Entity
		if i < len(skeletons) {
			skeleton = skeletons[i]
		}
		if i == 0 {
			items = append(x.writeEntries(b, items), items...)
		}
		groups := [][]step.Value{items}
		if x.representationType(items) == "" && skeleton == nil && maySplit {
			groups = x.groupByType(items)
		}
		for _, group := range groups {
			if len(group) == 0 {
				continue
			}
			r := x.upgrade(skeleton, class("IfcShapeRepresentation"), b.owner.element, "Items")
			r.set("RepresentationIdentifier", step.String(cmp.Or(r.get("RepresentationIdentifier").Text(), "Body")))
			r.set("RepresentationType", text(x.representationType(group)))
			r.set("Items", step.List(group...))
			x.fillRequired(r)
			representations = append(representations, x.emit(r))
			x.pool.stands(skeleton, representations[len(representations)-1])
		}
	}
	return representations
}

func (x *exporter) writeEntries(b *body, beside []step.Value) (items []step.Value) {
	// Beside solids a mesh must be a solid too.
	amongSolids := slices.ContainsFunc(beside, func(item step.Value) bool { return x.classOf(item).Is("IfcSolidModel") })
	for i, entry := range b.entries {
		switch entry.Shape.(type) {
		case geom.Cone, geom.LinearSweep, geom.RotationalSweep, geom.RuledSweep:
			amongSolids = amongSolids || !b.taken[i]
		}
	}
	for i, entry := range b.entries {
		if b.taken[i] {
			continue
		}
		name := ""
		if len(b.names) > 0 {
			name = b.names[b.fingerprints()[i]]
		}
		if b.toIFC != nil {
			entry.Shape = entry.Shape.Transformed(*b.toIFC)
		}
		for _, item := range x.writeItems(entry.Shape, name, amongSolids) {
			if style := x.styleOf(b, entry.Colour); !style.IsNull() {
				x.add("IfcStyledItem", item, step.List(style))
			}
			items = append(items, item)
		}
	}
	return items
}
