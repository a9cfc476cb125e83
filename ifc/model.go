// Package ifc reads IFC2X3, IFC4 and IFC 4.3 files through one vocabulary: that of IFC4X3_ADD2.
//
// Entities are decoded when they are asked for. Lengths, angles and property values come out in
// SI units. Faults are forgiven where they can be, and listed in [Model.Diagnostics].
package ifc

import (
	"errors"
	"iter"
	"slices"
	"sync"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

// Model is an open IFC file. It is not safe for concurrent use, except through [Model.Concurrently].
type Model struct {
	*content
	log *log

	units      map[string]Unit // by unit type
	measures   map[string]Unit
	length     Unit
	placements placementCache
	alignments map[int]Alignment
	checked    *references // once their faults have been reported
}

// content is what the views of a model share. It never changes.
type content struct {
	file    *step.File
	schema  *schema.Schema
	classes []*schema.Entity // by the file's type number; nil when no schema knows the name
	extents []extent         // by the same

	relationIndex func() *relationIndex
	references    func() *references
}

// extent says where the records of one type lie.
type extent struct{ count, first, last int }

func newView(c *content) *Model {
	return &Model{content: c, log: newLog(), measures: map[string]Unit{}, alignments: map[int]Alignment{}}
}

// Concurrently runs tasks side by side, each on a view of the model that is its own. Afterwards the
// views' diagnostics are the model's, in the order of the tasks, and their entities are as good as its own.
func (m *Model) Concurrently(tasks ...func(view *Model)) {
	views, work := make([]*Model, len(tasks)), make([]func(), len(tasks))
	for i, task := range tasks {
		views[i] = newView(m.content)
		work[i] = func() { task(views[i]) }
	}
	parallel.Do(work...)
	for _, view := range views {
		m.log.absorb(view.log)
	}
}

// Read opens an IFC file held in data, which must not change afterwards.
// Name is used in messages. The error is a [*diag.Diagnostic].
func Read(name string, data []byte) (*Model, error) {
	file, err := step.Parse(name, data)
	var problem *step.Problem
	if errors.As(err, &problem) {
		d := fromProblem(*problem, diag.Error)
		return nil, &d
	}
	m := newView(&content{file: file, extents: extentsOf(file)})
	m.relationIndex = sync.OnceValue(func() *relationIndex { return indexRelations(newView(m.content)) })
	m.references = sync.OnceValue(func() *references { return findReferences(file) })
	if err := m.chooseSchema(); err != nil {
		return nil, err
	}
	m.resolveClasses()
	return m, nil
}

func extentsOf(file *step.File) []extent {
	all := make([]extent, len(file.Types()))
	for i := range file.Len() {
		x := &all[file.TypeOf(i)]
		if x.count++; x.count == 1 {
			x.first = i
		}
		x.last = i
	}
	return all
}

// File returns the records beneath the model.
func (m *Model) File() *step.File { return m.file }

// Schema returns the schema that the file is read as: IFC2X3, IFC4 or IFC4X3_ADD2.
func (m *Model) Schema() string { return m.schema.Name }

// DeclaredSchema returns the schema identifier as the header gives it.
func (m *Model) DeclaredSchema() string {
	if len(m.file.Header.Schemas) == 0 {
		return ""
	}
	return m.file.Header.Schemas[0]
}

// At reads record i of the file. It returns nil if the record is damaged.
func (m *Model) At(i int) *Entity { return m.read(i, new(Entity)) }

// read fills room, which a caller that is inlined can keep off the heap.
func (m *Model) read(i int, room *Entity) *Entity {
	t := m.file.TypeOf(i)
	room.model, room.index, room.class, room.decoded = m, int32(i), m.classes[t], nil
	isDraftPart := m.file.Types()[t] == "IFCFACILITYPART"
	if !isDraftPart && room.outline.Read(m.file.Source(i)) {
		return room
	}
	record, err := m.file.Decode(i)
	if err != nil {
		return nil
	}
	if room.decoded = new(record.Args); isDraftPart && len(record.Args) == 11 {
		room.updateFacilityPart()
	}
	return room
}

// ClassAt returns the class of record i without decoding it.
func (m *Model) ClassAt(i int) string {
	t := m.file.TypeOf(i)
	switch {
	case m.classes[t] != nil:
		return m.classes[t].Name
	case m.file.Types()[t] == "":
		return "a complex instance"
	}
	return m.file.Types()[t]
}

// IsAt reports whether record i is of a class or its subtypes, without decoding it.
func (m *Model) IsAt(i int, class string) bool { return m.classes[m.file.TypeOf(i)].Is(class) }

func (m *Model) lookUp(ref step.Value) (int, bool) {
	id, ok := ref.Ref()
	if !ok {
		return 0, false
	}
	return m.file.Index(id)
}

// Resolve returns the entity that a value refers to, or nil.
func (m *Model) Resolve(ref step.Value) *Entity { return m.resolve(ref, new(Entity)) }

func (m *Model) resolve(ref step.Value, room *Entity) *Entity {
	if i, ok := m.lookUp(ref); ok {
		return m.read(i, room)
	}
	return nil
}

// All yields the entities of the given classes and their subtypes, in file order.
func (m *Model) All(classes ...string) iter.Seq[*Entity] {
	return func(yield func(*Entity) bool) {
		wanted, within := m.typesOf(classes)
		for i := within.first; i <= within.last; i++ {
			if !wanted[m.file.TypeOf(i)] {
				continue
			}
			if e := m.At(i); e != nil && !yield(e) {
				return
			}
		}
	}
}

// Count returns the number of records of the given classes and their subtypes, without reading them.
func (m *Model) Count(classes ...string) int {
	_, within := m.typesOf(classes)
	return within.count
}

// typesOf marks the file's types that are of any of some classes.
func (m *Model) typesOf(classes []string) (wanted []bool, within extent) {
	wanted, within = make([]bool, len(m.classes)), extent{first: m.file.Len(), last: -1}
	for t, class := range m.classes {
		if x := m.extents[t]; x.count > 0 && slices.ContainsFunc(classes, class.Is) {
			wanted[t], within = true, extent{within.count + x.count, min(within.first, x.first), max(within.last, x.last)}
		}
	}
	return wanted, within
}

// First returns the first entity of a class, or nil.
func (m *Model) First(class string) *Entity {
	for e := range m.All(class) {
		return e
	}
	return nil
}
