// Package toifc translates a BIS model into IFC4X3_ADD2, through the mapping tables.
package toifc

import (
	"cmp"
	"fmt"
	"io"
	"time"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/advice"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// Options adjusts an export.
type Options struct {
	File   string // the source's name, for diagnostics
	Stamp  time.Time
	Enrich bool // also write what the import worked out
}

// Result is an account of an export.
type Result struct {
	// Classes gives the IFC class of each element that became a record.
	Classes map[bismap.ID]string
	// Lost holds the elements that are not in the file at all.
	Lost        map[bismap.ID]bool
	Diagnostics []diag.Diagnostic
}

type exporter struct {
	*builder
	Options
	model        *bismap.Model
	catalogue    *bismap.Catalogue
	tables       *tables.Tables
	pool         *pool
	sourceSchema string // as the pool is read
	result       *Result
	inferences   inference.Reader

	objects []*object // in the order in which they are written
	byID    map[bismap.ID]*object
	byGUID  map[uuid.UUID]*object
	project *object
	ports   map[bismap.ID][]*bismap.Element
	links   map[bismap.ID][]bismap.Link // by source
	edges   map[edgeKey][]*object
	guids   map[uuid.UUID]bool // those that are in the file, but for the objects'
	warned  map[string]bool

	extraLinks  map[*object][]bismap.Link // those that IFC has no relationship for
	statedLinks map[bismap.ID]bool
	bereft      map[int]bool // carried records that went with a deleted element

	context      step.Value // for bodies; written when first needed
	modelContext step.Value
	lengthUnit   step.Value
	styles       map[string]step.Value
	sets         map[[16]byte]*writtenSet // by a digest of identity and content
	setsInOrder  []*writtenSet
	leftovers    []*carried.Remainder // for the project's own set
	dropped      []string
	scratch      []byte
	remainder    carried.Remainder
	spareArgs    [][]step.Value
	aside        []*object // elements that IFC has no class for
	isAside      map[bismap.ID]bool
	blanks       map[string]int // resources with nothing to list, by their key
}

// Export writes m. It fails only if w does.
func Export(w io.Writer, m *bismap.Model, t *tables.Tables, o Options) (*Result, error) {
	x := &exporter{
		Options: o, model: m, catalogue: m.Catalogue, tables: t, inferences: inference.Reader{},
		result: &Result{Lost: map[bismap.ID]bool{}},
		byID:   make(map[bismap.ID]*object, len(m.Elements)), byGUID: make(map[uuid.UUID]*object, len(m.Elements)), extraLinks: map[*object][]bismap.Link{},
		edges: map[edgeKey][]*object{}, warned: map[string]bool{},
		bereft: map[int]bool{}, isAside: map[bismap.ID]bool{}, blanks: map[string]int{}, styles: map[string]step.Value{}, sets: map[[16]byte]*writtenSet{},
	}
	if err := x.prepare(); err != nil {
		return nil, err
	}
	x.gatherEdges()
	x.order()

	x.builder = &builder{numbers: map[*schema.Entity]uint16{}, directions: map[xyz.Vec]step.Value{}, out: step.NewWriter(w, step.Header{
		Description: []string{"ViewDefinition [NotAssigned]"}, Name: x.project.element.Label,
		TimeStamp: o.Stamp.UTC().Format("2006-01-02T15:04:05"), Preprocessor: "ifcbis", OriginatingSystem: "ifcbis",
		Schemas: []string{schema.IFC4X3},
	})}
	x.classes = make([]uint16, 0, 16*len(x.objects)) // about what a sewer takes
	x.writeProject()
	for _, o := range x.objects {
		x.write(o)
	}
	x.writeRelationships()
	x.writeGeoreference()
	x.writeLoose()
	x.writeProjectSets()
	x.writeSetRelationships()
	x.finishParts()
	x.pool, x.guids, x.sets, x.setsInOrder = nil, nil, nil, nil
	x.result.Classes = make(map[bismap.ID]string, len(x.byID))
	for id, o := range x.byID {
		if !o.ref.IsNull() {
			x.result.Classes[id] = o.class.Name
		}
	}
	return x.result, x.out.Close()
}

// prepare reads the carried records beside the planning, which has no use for them.
func (x *exporter) prepare() error {
	declared, err := sourceSchemaOf(x.model)
	if err != nil {
		return err
	}
	x.sourceSchema, _ = schema.Nearest(declared)
	var p *pool
	parallel.Do(func() { p, err = readPool(x.File, x.model, declared) }, func() {
		x.ports, x.links = x.model.Ports(), bySource(x.model.Links)
		x.plan()
	})
	if err != nil {
		return err
	}
	x.pool, x.guids = p, make(map[uuid.UUID]bool, p.Count("IfcRelationship", "IfcPropertySetDefinition"))
	for _, problem := range p.File().Problems() {
		if problem.Name == "bad-record" {
			x.warn(nil, "lost", "a carried record is damaged: %s", problem.Message)
		}
	}
	return nil
}

// bySource copies only the links of a source that are not side by side.
func bySource(links []bismap.Link) map[bismap.ID][]bismap.Link {
	groups := map[bismap.ID][]bismap.Link{}
	for len(links) > 0 {
		source, n := links[0].Source, 1
		for n < len(links) && links[n].Source == source {
			n++
		}
		if groups[source] == nil {
			groups[source] = links[:n:n]
		} else {
			groups[source] = append(groups[source], links[:n]...)
		}
		links = links[n:]
	}
	return groups
}

func (x *exporter) is(e *bismap.Element, class string) bool { return x.model.Is(e, class) }

// warn reports something about an element, or about the file if e is nil.
func (x *exporter) warn(e *bismap.Element, name, format string, args ...any) {
	d := diag.Diagnostic{Name: name, Severity: diag.Warning, File: x.File, Message: fmt.Sprintf(format, args...), Help: advice.For(name)}
	if e != nil {
		d.GlobalID, d.Element = ifc.FormatGlobalID(x.guidOf(e)), cmp.Or(e.Label, e.Code.Value)
	}
	if key := d.GlobalID + d.Message; !x.warned[key] {
		x.warned[key] = true
		x.result.Diagnostics = append(x.result.Diagnostics, d)
	}
}

// guidOf returns an element's FederationGuid, or a stable one if it has none.
func (x *exporter) guidOf(e *bismap.Element) uuid.UUID {
	if e.GUID != uuid.Nil {
		return e.GUID
	}
	return carried.DeriveGUID(x.model.GUID, e.ID.String())
}

// objectNamed returns the object with a GlobalId, or nil.
func (x *exporter) objectNamed(globalID string) *object {
	if guid, valid := ifc.ParseGlobalID(globalID); valid {
		return x.byGUID[guid]
	}
	return nil
}

// newGlobalID returns a GlobalId that is not in the file yet: the one wanted, or else one derived
// from source and role.
func (x *exporter) newGlobalID(wanted string, source uuid.UUID, role string) step.Value {
	guid, valid := ifc.ParseGlobalID(wanted)
	if valid && !x.guids[guid] && x.byGUID[guid] == nil {
		x.guids[guid] = true
		return step.String(wanted)
	}
	for n := 0; !valid || x.guids[guid] || x.byGUID[guid] != nil; n++ {
		guid, valid = carried.DeriveGUID(source, fmt.Sprint(role, " ", n)), true
	}
	x.guids[guid] = true
	return step.String(ifc.FormatGlobalID(guid))
}
