// Package tobis translates an IFC model into a BIS one, through the mapping tables.
package tobis

import (
	"sync"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/step"
)

// Result is a translated model, and an account of the translation.
type Result struct {
	Model *bismap.Model
	// Sources gives the record that each element came from.
	Sources map[bismap.ID]int
	// Carried says, by record, whether it is kept whole as data. It is nil under NoCarry.
	Carried []bool
	// Inferred counts what was worked out, by its key in the Inferred property.
	Inferred map[string]int
}

// Options says how much is inferred.
type Options struct {
	NoInfer   bool    // of ports, links and flow directions
	Tolerance float64 // the gap that an inferred joint may have
	NoCarry   bool    // leave out the Carried property
}

type importer struct {
	Options
	source    *ifc.Model
	tables    *tables.Tables
	catalogue *bismap.Catalogue
	shapes    *shape.Evaluator
	skeletons *skeletons
	*identities

	nodes    []*node // an element's id is its place here plus firstID, until the model is put in order
	byRecord []int32 // a place in nodes, plus 1
	project  *node
	products []*node // with groups: all that a class row applies to
	types    []*node
	ports    []*port
	joints   []*joint
	links    []bismap.Link

	mapped    *mappedLinks
	made      map[string]*node                // shared elements of our own making, by what they are
	resources map[string][]*carried.Remainder // of materials, classifications and connections, by their key
	formerIDs map[*bismap.Element]string
	byGUID    map[string]*node // made when a remainder first needs it
	indexed   int              // how many nodes byGUID holds
	mapRise   float64          // the map height of the world's origin

	// These save doing things twice.
	lastValues    map[string][]step.Value // by the name of a property
	readings      *sync.Map               // [set, name] to []*tables.Reading
	relationships map[[3]string]relationship
	portTypes     map[portKind]*portType
}

// Import translates m. What is wrong with it is added to its diagnostics.
func Import(m *ifc.Model, t *tables.Tables, options Options) *Result {
	records := m.File().Len()
	im := &importer{
		Options: options, source: m, tables: t, catalogue: bismap.Builtin(), identities: newIdentities(m), skeletons: newSkeletons(records), byRecord: make([]int32, records),
		mapped: &mappedLinks{shares: make([]share, records), members: map[[2]int32]bool{}},
		made:   map[string]*node{}, resources: map[string][]*carried.Remainder{}, formerIDs: map[*bismap.Element]string{},
		lastValues: map[string][]step.Value{},
		readings:   new(sync.Map), relationships: map[[3]string]relationship{}, portTypes: map[portKind]*portType{},
	}
	im.collect()
	im.addGeoreference()

	m.Concurrently(im.findPortOwners, im.findJoints)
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
	im.releaseShapes()
	im.connectPorts()
	im.relate()
	im.assignPortTypes()
	im.markInferredPorts()
	im.inferMaterials()
	im.restoreRemainders()
	im.inferInverts()
	im.addProperties()

	return im.result()
}

// releaseShapes frees what only led to the elements' placements and geometry.
func (im *importer) releaseShapes() {
	im.shapes = nil
	for _, p := range im.ports {
		p.placement, p.end = nil, nil
	}
}
