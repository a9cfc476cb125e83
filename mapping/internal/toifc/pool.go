package toifc

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// pool is every carried record, read as one IFC model in the source's schema.
type pool struct {
	*ifc.Model
	firstOwn step.ID // ids from here on are elements' own records
	owns     map[bismap.ID]step.ID
	// relationships holds the skeletons of relationships, by their Relating end and their kind.
	relationships map[poolKey][]*ifc.Entity
	sets          map[string]*ifc.Entity // the skeletons of property sets, by GlobalId
	materialSets  map[poolKey]*ifc.Entity
	states        []recordState
	detached      map[string]bool // elements, by GlobalId, whose carried material no longer holds
}

type poolKey struct{ globalID, name string }

type recordState struct {
	ref  step.Value // once it has an id in the output
	life life
	busy bool // being written
}

type life uint8

const (
	unknown life = iota
	alive
	dead
)

func (x *exporter) readPool() error {
	p := &pool{
		owns: map[bismap.ID]step.ID{}, relationships: map[poolKey][]*ifc.Entity{}, sets: map[string]*ifc.Entity{},
		materialSets: map[poolKey]*ifc.Entity{}, detached: map[string]bool{},
	}
	declared, size := "", 0
	for _, e := range x.model.Elements {
		if e.Class == carried.Project && declared == "" {
			declared = e.Properties.Text("IfcSchema")
			if version, _ := e.Properties.Number("FormatVersion"); version > bismap.FormatVersion {
				return fmt.Errorf("it is of format version %v; this ifcbis reads up to version %d", version, bismap.FormatVersion)
			}
		}
		for line := range strings.Lines(e.Aspect(carried.Source).Text("Carried")) {
			digits, _, _ := strings.Cut(line[1:], "=")
			id, _ := strconv.ParseUint(digits, 10, 48) // a line that is no record is reported below
			p.firstOwn, size = max(p.firstOwn, step.ID(id)), size+len(line)+12
		}
	}
	p.firstOwn++
	if name, _ := schema.Nearest(declared); name == "" {
		declared = schema.IFC4X3
	}
	data := bytes.NewBuffer(make([]byte, 0, size+200))
	fmt.Fprintf(data, "ISO-10303-21;HEADER;FILE_SCHEMA((%s));ENDSEC;DATA;\n", step.String(declared))
	for _, e := range x.model.Elements {
		records := e.Aspect(carried.Source).Text("Carried")
		if rest, hasOwn := strings.CutPrefix(records, "#0="); hasOwn {
			p.owns[e.ID] = p.firstOwn + step.ID(len(p.owns))
			records = step.Ref(p.owns[e.ID]).String() + "=" + rest
		}
		if records != "" {
			data.WriteString(records + "\n")
		}
	}
	data.WriteString("ENDSEC;END-ISO-10303-21;")
	var err error
	if p.Model, err = ifc.Read(x.File, data.Bytes()); err != nil {
		return fmt.Errorf("the IFC records that it carries are damaged: %w", err)
	}
	x.pool, p.states = p, make([]recordState, p.File().Len())
	p.index()
	for _, problem := range p.File().Problems() {
		if problem.Name == "bad-record" {
			x.warn(nil, "lost", "a carried record is damaged: %s", problem.Message)
		}
	}
	return nil
}

// inOrder returns the records that are no element's own, in the order in which they were carried.
func (p *pool) inOrder() []int {
	var all []int
	for i := range p.states {
		if p.File().ID(i) < p.firstOwn {
			all = append(all, i)
		}
	}
	slices.SortFunc(all, func(a, b int) int { return cmp.Compare(p.File().ID(a), p.File().ID(b)) })
	return all
}

func (p *pool) index() {
	for _, i := range p.inOrder() {
		if !p.isSkeleton(i) {
			continue
		}
		switch e := p.At(i); {
		case e.Is("IfcRelationship"):
			parent, _ := e.Ends()
			key := poolKey{e.Text(parent), carried.RelationshipKind(e.Class())}
			if e.Is("IfcRelDefinesByProperties") {
				for _, set := range e.Refs(parent) {
					key.globalID = set.GlobalID()
					p.relationships[key] = append(p.relationships[key], e)
				}
			} else {
				p.relationships[key] = append(p.relationships[key], e)
			}
		case e.Is("IfcPropertySetDefinition"):
			p.sets[e.GlobalID()] = e
		case e.Is("IfcMaterialProperties"):
			p.materialSets[poolKey{e.Text("Material"), e.Name()}] = e
		}
	}
}

func isMark(v step.Value) bool { return v.TypeName() == carried.Held || v.TypeName() == carried.Linked }

// isSkeleton reports whether a record is complete only with what BIS holds.
func (p *pool) isSkeleton(i int) bool {
	source := p.File().Source(i)
	if !strings.Contains(source, carried.Held+"(") && !strings.Contains(source, carried.Linked+"(") {
		return false
	}
	e := p.At(i)
	return e != nil && slices.ContainsFunc(e.Record().Args, func(v step.Value) bool { return isMark(v) || slices.ContainsFunc(v.Items(), isMark) })
}

// own returns what an element carries of its own record, or nil.
func (p *pool) own(e *bismap.Element) *ifc.Entity {
	if id, ok := p.owns[e.ID]; ok {
		return p.Resolve(step.Ref(id))
	}
	return nil
}

// sourceClass finds a class by its upper-case name, as the import did.
func (p *pool) sourceClass(name string) *schema.Entity {
	for _, version := range [...]string{p.Schema(), schema.IFC4X3, schema.IFC4, schema.IFC2X3} {
		if c := schema.Named(version).Entity(name); c != nil {
			return c
		}
	}
	return nil
}

// stands notes the record that a skeleton became, for those that refer to it.
func (p *pool) stands(skeleton *ifc.Entity, ref step.Value) {
	if skeleton != nil && p.states[skeleton.Index()].ref.IsNull() {
		p.states[skeleton.Index()] = recordState{ref: ref, life: alive}
	}
}

// targetClass returns the class that a carried record is written as, or nil if there is none.
func (p *pool) targetClass(e *ifc.Entity) *schema.Entity {
	c := p.sourceClass(e.Record().Type)
	if c == nil {
		return nil
	}
	if c = schema.Successor(c); c != class(c.Name) || c.Abstract {
		return nil
	}
	return c
}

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
	if state.ref.IsNull() && state.busy {
		state.ref = x.reserve(target)
	}
	if !state.ref.IsNull() {
		return state.ref
	}
	state.busy = true
	r := x.upgrade(e, target, nil)
	if target.Is("IfcRoot") {
		r.set("GlobalId", x.newGlobalID(e.GlobalID(), x.project.guid, e.GlobalID()))
	}
	x.completeMapping(r)
	x.fillRequired(r)
	if state.ref.IsNull() {
		state.ref = x.reserve(target)
	}
	return x.put(state.ref, r.args)
}

// writeLoose writes the carried records that nothing leads to.
func (x *exporter) writeLoose() {
	var styling []*ifc.Entity
	for _, i := range x.pool.inOrder() {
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
		if target := cmp.Or(e.Ref("Item"), e.Ref("MappedTo")); target != nil && !x.pool.states[target.Index()].ref.IsNull() {
			x.carry(e)
		}
	}
}

// isBypassed reports whether a carried link through a pipe gives way to the links that stand for it.
func (x *exporter) isBypassed(link *ifc.Entity) bool {
	pipe := x.byGUID[link.Text("RealizingElement")]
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
