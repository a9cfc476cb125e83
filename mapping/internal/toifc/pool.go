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
	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
)

// pool is every carried record, read as one IFC model in the source's schema.
type pool struct {
	*ifc.Model
	firstOwn step.ID // ids from here on are elements' own records
	owns     map[bismap.ID]step.ID
	inOrder  []int32 // the records that are no element's own, in the order in which they were carried
	states   []recordState
	detached map[string]bool // elements, by GlobalId, whose carried material no longer holds

	// These find skeletons.
	lastRelationship map[string]int32 // by the GlobalId at its Relating end: a place in relationships
	relationships    []listedRecord
	sets             map[string]int32 // by GlobalId
	materialSets     map[poolKey]*ifc.Entity
}

type listedRecord struct{ record, previous int32 }

type poolKey struct{ globalID, name string }

type recordState struct {
	id         uint32 // in the output, once it has one
	life       life
	busy       bool // being written
	isSkeleton bool // it is complete only with what BIS holds
}

func (s *recordState) ref() step.Value {
	if s.id == 0 {
		return null
	}
	return step.Ref(step.ID(s.id))
}

func (s *recordState) setRef(ref step.Value) {
	id, _ := ref.Ref()
	s.id = uint32(id)
}

type life uint8

const (
	unknown life = iota
	alive
	dead
)

// sourceSchemaOf returns the schema of a model's carried records.
func sourceSchemaOf(m *bismap.Model) (string, error) {
	declared := ""
	for _, e := range m.Elements {
		if e.Class == carried.Project && declared == "" {
			declared = e.Properties.Text("IfcSchema")
			if version, _ := e.Properties.Number("FormatVersion"); version > bismap.FormatVersion {
				return "", fmt.Errorf("it is of format version %v; this ifcbis reads up to version %d", version, bismap.FormatVersion)
			}
		}
	}
	if name, _ := schema.Nearest(declared); name == "" {
		return schema.IFC4X3, nil
	}
	return declared, nil
}

func readPool(file string, m *bismap.Model, declared string) (*pool, error) {
	p := &pool{owns: map[bismap.ID]step.ID{}, lastRelationship: map[string]int32{}, materialSets: map[poolKey]*ifc.Entity{}, detached: map[string]bool{}}
	size := 0
	for _, e := range m.Elements {
		for line := range strings.Lines(e.Aspect(carried.Source).Text("Carried")) {
			digits, _, _ := strings.Cut(line[1:], "=")
			id, _ := strconv.ParseUint(digits, 10, 48) // a line that is no record is reported below
			p.firstOwn, size = max(p.firstOwn, step.ID(id)), size+len(line)
		}
		size += len("#1234567890\n")
	}
	p.firstOwn++
	data := bytes.NewBuffer(make([]byte, 0, size+200))
	fmt.Fprintf(data, "ISO-10303-21;HEADER;FILE_SCHEMA((%s));ENDSEC;DATA;\n", step.String(declared))
	for _, e := range m.Elements {
		records := e.Aspect(carried.Source).Text("Carried")
		if rest, hasOwn := strings.CutPrefix(records, "#0="); hasOwn {
			p.owns[e.ID] = p.firstOwn + step.ID(len(p.owns))
			data.Write(append(step.Ref(p.owns[e.ID]).Append(data.AvailableBuffer()), '='))
			records = rest
		}
		if data.WriteString(records); data.Bytes()[data.Len()-1] != '\n' {
			data.WriteByte('\n')
		}
	}
	data.WriteString("ENDSEC;END-ISO-10303-21;")
	var err error
	if p.Model, err = ifc.Read(file, data.Bytes()); err != nil {
		return nil, fmt.Errorf("the IFC records that it carries are damaged: %w", err)
	}
	p.states = make([]recordState, p.File().Len())
	p.index()
	return p, nil
}

func (p *pool) index() {
	ids := make([]step.ID, len(p.states))
	parallel.Spans(len(ids), 1<<12, func(from, to int) {
		for i := from; i < to; i++ {
			ids[i], p.states[i].isSkeleton = p.File().ID(i), p.hasMarks(i)
		}
	})
	p.relationships = make([]listedRecord, 1, p.Count("IfcRelationship")+1)
	p.sets = make(map[string]int32, p.Count("IfcPropertySetDefinition"))
	p.inOrder = make([]int32, 0, len(ids))
	for i, id := range ids {
		if id < p.firstOwn {
			p.inOrder = append(p.inOrder, int32(i))
		}
	}
	slices.SortFunc(p.inOrder, func(a, b int32) int { return cmp.Compare(ids[a], ids[b]) })
	for _, i := range p.inOrder {
		if !p.isSkeleton(int(i)) {
			continue
		}
		switch e := p.At(int(i)); {
		case e.Is("IfcRelDefinesByProperties"):
			for _, set := range e.Refs("RelatingPropertyDefinition") {
				p.list(set.GlobalID(), i)
			}
		case e.Is("IfcRelationship"):
			parent, _ := e.Ends()
			p.list(e.Text(parent), i)
		case e.Is("IfcPropertySetDefinition"):
			p.sets[e.GlobalID()] = i
		case e.Is("IfcMaterialProperties"):
			p.materialSets[poolKey{e.Text("Material"), e.Name()}] = p.At(int(i))
		}
	}
}

func (p *pool) list(parent string, relationship int32) {
	p.relationships = append(p.relationships, listedRecord{relationship, p.lastRelationship[parent]})
	p.lastRelationship[parent] = int32(len(p.relationships) - 1)
}

// relationshipsFrom returns the skeletons of the relationships of a kind, by the GlobalId at their Relating end.
func (p *pool) relationshipsFrom(parent, kind string) (all []*ifc.Entity) {
	for at := p.lastRelationship[parent]; at != 0; at = p.relationships[at].previous {
		if record := int(p.relationships[at].record); carried.RelationshipKind(p.ClassAt(record)) == kind {
			all = append(all, p.At(record))
		}
	}
	slices.Reverse(all)
	return all
}

// set returns the skeleton of a property set, or nil.
func (p *pool) set(globalID string) *ifc.Entity {
	if record, ok := p.sets[globalID]; ok {
		return p.At(int(record))
	}
	return nil
}

func isMark(v step.Value) bool { return v.TypeName() == carried.Held || v.TypeName() == carried.Linked }

// hasMarks is safe for concurrent use.
func (p *pool) hasMarks(i int) bool {
	source := p.File().Source(i)
	if !strings.Contains(source, carried.Held+"(") && !strings.Contains(source, carried.Linked+"(") {
		return false
	}
	var room [12]step.Value
	e := p.At(i)
	return e != nil && slices.ContainsFunc(e.AppendArgs(room[:0]), func(v step.Value) bool { return isMark(v) || slices.ContainsFunc(v.Items(), isMark) })
}

func (p *pool) isSkeleton(i int) bool { return p.states[i].isSkeleton }

// own returns what an element carries of its own record, or nil.
func (p *pool) own(e *bismap.Element) *ifc.Entity {
	if id, ok := p.owns[e.ID]; ok {
		return p.Resolve(step.Ref(id))
	}
	return nil
}

// stands notes the record that a skeleton became, for those that refer to it.
func (p *pool) stands(skeleton *ifc.Entity, ref step.Value) {
	if skeleton != nil && p.states[skeleton.Index()].id == 0 {
		p.states[skeleton.Index()].setRef(ref)
		p.states[skeleton.Index()].life = alive
	}
}

// targetClass returns the class that a carried record is written as, or nil if there is none.
func (p *pool) targetClass(e *ifc.Entity) *schema.Entity {
	c := schema.EntityOfAny(p.Schema(), e.Keyword())
	if c == nil {
		return nil
	}
	if c = schema.Successor(c); c != class(c.Name) || c.Abstract {
		return nil
	}
	return c
}

func (p *pool) lookUp(ref step.Value) (int, bool) {
	if id, ok := ref.Ref(); ok {
		return p.File().Index(id)
	}
	return 0, false
}
