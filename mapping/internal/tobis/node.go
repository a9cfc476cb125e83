package tobis

import (
	"cmp"
	"slices"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// firstID is the first id that the seed leaves free.
const firstID = bismap.Dictionary + 1

// node is an element in the making, with what is known of its source.
type node struct {
	element  *bismap.Element
	entity   *ifc.Entity  // nil if the import made the element
	rest     []step.Value // the entity's attributes, less those that BIS holds
	class    *schema.Entity
	row      *tables.Row
	source   bismap.Properties // of the IfcSource aspect
	inferred carried.Inferences
	// remainder is what an export of ours said of the element beyond IFC's words, or nil.
	remainder *carried.Remainder
	formerID  string
	isNative  bool // it was made in BIS, and so has the ports that it should have

	sets  []ifc.PropertySet
	moved []int // the records of the properties whose values are in BIS properties

	stated      *node // its type object
	occurrences []*node
	whole       *node
	parts       []*node
	systems     []*node
	members     []*node
	ports       []*port
	port        *port
	medium      medium
	role        role
	likelyClass string // see assignRoles

	frame    xyz.Transform
	placed   bool
	isAdrift bool // a chamber far above or below its pipes
	body     *shape.Body
}

func (im *importer) add(n *node, guid uuid.UUID) *node {
	n.element = &bismap.Element{ID: firstID + bismap.ID(len(im.nodes)), GUID: guid}
	im.nodes = append(im.nodes, n)
	if n.entity != nil {
		im.byRecord[n.entity.Index()] = n
		n.rest = slices.Clone(n.entity.Record().Args)
		n.source.Set("IfcClass", n.entity.Class())
		n.element.Label = n.take("Name")
	}
	return n
}

// addObject adds an entity that has a GlobalId.
func (im *importer) addObject(e *ifc.Entity) *node {
	n := im.add(&node{entity: e, sets: e.PropertySets()}, im.guidOf(e))
	n.class = schema.Latest().Entity(e.SpecificClass())
	n.blank("GlobalId")
	im.recall(n)
	n.source.Set("ObjectType", n.take("ObjectType")+n.take("ElementType"))
	n.source.Set("Tag", n.take("Tag"))
	if stated := e.Attr("PredefinedType"); stated.Kind() == step.KindEnum || n.class.Allows("PredefinedType", stated.Text()) {
		n.source.Set("PredefinedType", n.take("PredefinedType"))
	}
	return n
}

// shared returns the one element of our own making for a key, calling build the first time.
func (im *importer) shared(class, key, label string, build func(n *node)) *node {
	key = class + " " + key
	n := im.made[key]
	if n == nil {
		n = im.add(&node{}, carried.DeriveGUID(im.project.element.GUID, key))
		n.element.Class, n.element.Label, im.made[key] = class, label, n
		if build != nil {
			build(n)
		}
	}
	return n
}

func (im *importer) nodeOf(e *ifc.Entity) *node {
	if e == nil {
		return nil
	}
	return im.byRecord[e.Index()]
}

func (im *importer) nodeByID(id bismap.ID) *node {
	if id < firstID {
		return nil
	}
	return im.nodes[id-firstID]
}

func (im *importer) is(n *node, class string) bool {
	return n != nil && im.catalogue.Is(n.element.Class, class)
}

// take returns a text attribute, which BIS is to hold. An empty string stays, as BIS has only null.
func (n *node) take(attribute string) string {
	text := n.entity.Text(attribute)
	if text != "" {
		n.blank(attribute)
	}
	return text
}

func (n *node) blank(attribute string) {
	if i := n.entity.AttrIndex(attribute); i >= 0 {
		n.rest[i] = step.Value{}
	}
}

func (n *node) infer(of, from, value string) {
	if n.inferred == nil {
		n.inferred = carried.Inferences{}
	}
	n.inferred[of] = carried.Inference{From: from, Value: value}
}

// isWithin reports whether n is whole, or a part of it at any depth.
func (n *node) isWithin(whole *node) bool {
	for ; n != nil; n = n.whole {
		if n == whole {
			return true
		}
	}
	return false
}

// setClass also takes the description, whose place depends on the class.
func (n *node) setClass(class string) {
	n.element.Class = class
	if bismap.Builtin().Property(class, "Description") != nil {
		n.element.Properties.Set("Description", n.take("Description"))
	} else {
		n.source.Set("Description", n.take("Description"))
	}
}

func (n *node) addSourceAspects(records string) {
	n.source.Set("Inferred", n.inferred.String())
	n.source.Set("Carried", records)
	var first []bismap.Aspect
	if len(n.source) > 0 {
		first = append(first, bismap.Aspect{Class: carried.Source, Properties: n.source})
	}
	if id := cmp.Or(n.formerID, n.entity.GlobalID()); id != "" {
		first = append(first, bismap.Aspect{Class: "BisCore:ExternalSourceAspect", Properties: bismap.Properties{
			{Name: "Scope", Value: bismap.Ref{ID: bismap.RootSubject, Class: "BisCore:ElementScopesExternalSourceIdentifier"}},
			{Name: "Identifier", Value: id},
			{Name: "Kind", Value: carried.GlobalIDKind},
		}})
	}
	n.element.Aspects = append(first, n.element.Aspects...)
}
