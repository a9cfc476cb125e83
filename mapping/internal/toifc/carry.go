package toifc

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// canWrite reports whether a record can be made valid, given which elements still exist.
func (x *exporter) canWrite(i int) bool {
	state := &x.pool.states[i]
	if state.life != unknown {
		return state.life == alive
	}
	if x.pool.isSkeleton(i) {
		return false // for now: it may yet be completed
	}
	state.life = alive // for references in a circle
	e := x.pool.At(i)
	if e == nil {
		state.life = dead
		return false
	}
	target := x.pool.targetClass(e)
	if target == nil {
		state.life = dead
		x.drop(e, "IFC 4.3 has no "+e.Class())
		return false
	}
	c := coercer{exporter: x, isTrial: true}
	r := c.record(e, target, nil)
	defer x.discard(r)
	if missing := c.missing(r); missing != "" {
		// What depends on a deleted element goes with it, and that is no repair.
		if state.life = dead; !c.metDeleted {
			x.drop(e, fmt.Sprintf("an %s needs a valid %s", target.Name, missing))
		} else {
			x.bereft[i] = true
		}
	}
	return state.life == alive
}

// drop leaves a record out, and keeps its text in the project's own property set.
func (x *exporter) drop(e *ifc.Entity, why string) {
	x.warn(nil, "repair", "%s; such records are kept as text in the project's %s property set", why, carried.OwnSet)
	record := e.Record()
	x.dropped = append(x.dropped, step.Typed(record.Type, record.Args...).String())
}

// carry writes a carried record once, and returns its id, or '$' if it cannot be written.
func (x *exporter) carry(e *ifc.Entity) step.Value {
	if e == nil || !x.canWrite(e.Index()) {
		return null
	}
	state, target := &x.pool.states[e.Index()], x.pool.targetClass(e)
	if state.id == 0 && state.busy {
		state.setRef(x.reserve(target))
	}
	if state.id != 0 {
		return state.ref()
	}
	state.busy = true
	r := x.upgrade(e, target, nil)
	if target.Is("IfcRoot") {
		r.set("GlobalId", x.newGlobalID(e.GlobalID(), x.project.guid, e.GlobalID()))
	}
	x.completeMapping(r)
	x.fillRequired(r)
	if state.id == 0 {
		state.setRef(x.reserve(target))
	}
	return x.emitAs(state.ref(), r)
}

// writeLoose writes the carried records that nothing leads to.
func (x *exporter) writeLoose() {
	var styling []*ifc.Entity
	for _, record := range x.pool.inOrder {
		i := int(record)
		if x.pool.IsReferenced(i) || x.pool.isSkeleton(i) {
			continue
		}
		switch e := x.pool.At(i); {
		case e.Is("IfcStyledItem"), e.Is("IfcIndexedColourMap"):
			styling = append(styling, e)
		case e.Is("IfcRelConnectsPorts") && x.isBypassed(e):
		default:
			x.carry(e)
		}
	}
	for _, e := range styling {
		if target := cmp.Or(e.Ref("Item"), e.Ref("MappedTo")); target != nil && x.pool.states[target.Index()].id != 0 {
			x.carry(e)
		}
	}
}

// isBypassed reports whether a carried link through a pipe gives way to the links that stand for it.
func (x *exporter) isBypassed(link *ifc.Entity) bool {
	pipe := x.objectNamed(link.Text("RealizingElement"))
	if pipe == nil || pipe.inferred.Get(inference.OfJoint).Value != link.GlobalID() {
		return false
	}
	// An edit that took a link off the pipe also ends the link through it.
	joined := 0
	for _, port := range x.ports[pipe.element.ID] {
		if x.isJoined(port) {
			joined++
		}
	}
	return x.Enrich || joined < 2
}

func (x *exporter) isJoined(port *bismap.Element) bool {
	return slices.ContainsFunc(x.links[port.ID], x.isInferredLink)
}
