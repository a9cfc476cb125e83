// Package tobis translates an IFC model into a BIS one, through the mapping tables.
package tobis

import (
	"cmp"
	"path/filepath"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
)

// Result is a translated model, and an account of the translation.
type Result struct {
	Model *bismap.Model
	// Sources gives the record that each element came from.
	Sources map[bismap.ID]int
	// Carried says, by record, whether it is kept whole as data.
	Carried []bool
	// Inferred counts what was worked out, by its key in the Inferred property.
	Inferred map[string]int
}

// Options says how much is inferred.
type Options struct {
	NoInfer   bool    // of ports, links and flow directions
	Tolerance float64 // the gap that an inferred joint may have
}

type importer struct {
	Options
	source    *ifc.Model
	tables    *tables.Tables
	catalogue *bismap.Catalogue
	shapes    *shape.Evaluator
	carrier   *carrier
	identities

	nodes    []*node // an element's id is its place here plus firstID, until the model is put in order
	byRecord []*node
	project  *node
	products []*node // with groups: all that a class row applies to
	types    []*node
	ports    []*port
	joints   []*joint
	links    []bismap.Link

	mapped    map[mappedLink]bool // the members of relationships whose links BIS holds
	hasMapped []bool              // by a relationship's record

	made      map[string]*node // shared elements of our own making, by what they are
	readings  map[[2]string][]*tables.Reading
	aspects   map[int][]bismap.Aspect         // of property sets that several objects share
	resources map[string][]*carried.Remainder // of materials, classifications and connections, by their key
	byGUID    map[string]*node                // made when a remainder first needs it
	indexed   int                             // how many nodes byGUID holds
	ownSets   map[int]bool                    // the records of our own property sets, which are not carried
	mapRise   float64                         // the map height of the world's origin
	layers    map[int]int                     // evaluated items, to their representations; nil if the file has no layers
}

// Import translates m. What is wrong with it is added to its diagnostics.
func Import(m *ifc.Model, t *tables.Tables, options Options) *Result {
	im := &importer{
		Options: options,
		source:  m, tables: t, catalogue: bismap.Builtin(), shapes: shape.New(m),
		byRecord: make([]*node, m.File().Len()), hasMapped: make([]bool, m.File().Len()), mapped: map[mappedLink]bool{},
		made: map[string]*node{}, readings: map[[2]string][]*tables.Reading{}, aspects: map[int][]bismap.Aspect{},
		resources: map[string][]*carried.Remainder{}, ownSets: map[int]bool{},
	}
	im.carrier = newCarrier(im)
	im.collect()
	im.addGeoreference()

	im.findPorts()
	im.decideMedia()
	im.assignRoles()
	if !im.NoInfer {
		im.unfoldRealizedJoints()
	}
	im.orientPorts()
	if !im.NoInfer {
		im.recoverNetwork()
		im.inferFlow()
	}
	im.sizePorts()
	im.classify()

	im.restoreDefinitions()
	im.addMaterials()
	im.addClassifications()
	im.addBodies()
	im.assignTypes()
	im.placePorts()
	im.connectPorts()
	im.relate()
	im.assignPortTypes()
	im.markInferredPorts()
	im.inferMaterials()
	im.restoreRemainders()
	im.inferInverts()
	im.addProperties()

	im.release()
	im.carryRelationships()
	im.carrier.carryAll()
	return im.result()
}

// release frees what the elements were made from, as carrying the rest takes the most memory.
func (im *importer) release() {
	im.shapes, im.aspects = nil, nil
	for _, n := range im.nodes {
		n.sets, n.moved, n.body = nil, nil, nil
	}
}

func (im *importer) result() *Result {
	r := &Result{Sources: map[bismap.ID]int{}, Carried: im.carrier.whole(), Inferred: map[string]int{}}
	for _, n := range im.nodes {
		n.addSourceAspects(im.carrier.text(n))
		if n.port != nil && n.port.basis != "" {
			r.Inferred["port"]++
		}
		for of := range n.inferred {
			if of != carried.OfElement && !strings.HasPrefix(of, carried.OfValue) {
				r.Inferred[of]++
			}
		}
	}
	file := filepath.Base(im.source.File().Name())
	r.Model = bismap.NewModel(cmp.Or(im.project.element.Label, strings.TrimSuffix(file, filepath.Ext(file))))
	r.Model.GUID = carried.DeriveGUID(im.project.element.GUID, "iModel")
	im.project.remainder.RestoreModel(r.Model)
	im.fill(r.Model)
	for _, n := range im.nodes {
		if n.entity != nil {
			r.Sources[n.element.ID] = n.entity.Index()
		}
	}
	return r
}

// collect makes a node for the project, and for every product, group and type object.
func (im *importer) collect() {
	im.addProject()
	onTypes := map[int]bool{}
	for e := range im.source.All("IfcTypeProduct") {
		im.types = append(im.types, im.addObject(e))
		for _, p := range e.Ports() {
			onTypes[p.Index()] = true
		}
	}
	for e := range im.source.All("IfcProduct", "IfcGroup") {
		if onTypes[e.Index()] {
			continue // it becomes a port type
		}
		n := im.addObject(e)
		im.products = append(im.products, n)
		if t := im.nodeOf(e.Type()); t != nil && t.entity.Is("IfcTypeProduct") {
			n.stated, t.occurrences = t, append(t.occurrences, n)
		}
		if e.Is("IfcProduct") {
			n.frame, n.placed = e.Placement()
			n.body = im.shapes.Body(e)
		}
	}
	for _, rel := range im.source.Relationships() {
		for _, member := range rel.Members {
			parent, n := im.byRecord[rel.Parent], im.byRecord[member]
			switch {
			case parent == nil || n == nil:
			case rel.Is("IfcRelAggregates") && n.whole == nil && !parent.isWithin(n) && !parent.entity.Is("IfcPort"):
				n.whole, parent.parts = parent, append(parent.parts, n)
			case rel.Is("IfcRelAssignsToGroup") && parent.entity.Is("IfcSystem"):
				n.systems, parent.members = append(n.systems, parent), append(parent.members, n)
			}
		}
	}
	if !slices.ContainsFunc(slices.Concat(im.products, im.types), func(n *node) bool { return n.entity.Is("IfcElement") || n.entity.Is("IfcElementType") }) {
		im.source.Warn(nil, "no-elements", "the file holds no elements")
	}
}

func (im *importer) addProject() {
	if e := im.source.First("IfcProject"); e != nil {
		im.project = im.addObject(e)
	} else {
		im.source.Warn(nil, "no-project", "the file has no IfcProject")
		im.project = im.add(&node{}, carried.DeriveGUID(uuid.Nil, im.source.First("IfcRoot").GlobalID()))
		im.project.infer(carried.OfElement, "the file has no project", "")
	}
	project := im.project.element
	project.Class = carried.Project
	project.Properties.Set("FormatVersion", int64(bismap.FormatVersion))
	project.Properties.Set("IfcSchema", cmp.Or(im.source.DeclaredSchema(), im.source.Schema()))
	project.Properties.Set("LengthUnit", im.source.LengthUnit().Name)
}
