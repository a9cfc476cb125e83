package tobis

import (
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
	*origin
	class *schema.Entity
	row   *tables.Row
	// remainder is what an export of ours said of the element beyond IFC's words, or nil.
	remainder *carried.Remainder

	sets  []ifc.PropertySet
	moved []int32 // the records of the properties whose values are in BIS properties

	stated    *node // its type object
	whole     *node
	parts     []*node
	systems   []*node
	members   []*node // of a system; or the occurrences of a type
	ports     []*port
	port      *port
	likelyRow *tables.Row // see assignRoles

	placement *xyz.Transform // nil unless it is placed
	body      *shape.Body

	medium   medium
	role     role
	isNative bool // it was made in BIS, and so has the ports that it should have
	isAdrift bool // a chamber far above or below its pipes
}

func nodeFor(e *ifc.Entity) *node { return &node{origin: &origin{entity: e}} }

func (im *importer) add(n *node, guid uuid.UUID) *node {
	if n.origin == nil {
		n.origin = new(origin)
	}
	n.element = &bismap.Element{ID: firstID + bismap.ID(len(im.nodes)), GUID: guid}
	im.nodes = append(im.nodes, n)
	if n.entity != nil {
		im.byRecord[n.entity.Index()] = int32(len(im.nodes))
		n.element.Label = n.take("Name")
	}
	return n
}

// addObject adds an entity that has a GlobalId.
func (im *importer) addObject(n *node, e *ifc.Entity) *node {
	n.origin = &origin{entity: e}
	im.add(n, im.guidOf(e))
	n.class, n.sets, n.isObject = schema.Latest().Entity(e.SpecificClass()), e.PropertySets(), true
	n.blank("GlobalId")
	im.recall(n)
	for _, attribute := range [...]string{"ObjectType", "ElementType", "Tag"} {
		n.take(attribute)
	}
	if stated := e.Attr("PredefinedType"); stated.Kind() == step.KindEnum || n.class.Allows("PredefinedType", stated.Text()) {
		n.take("PredefinedType")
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
	return im.nodeAt(e.Index())
}

func (im *importer) nodeAt(record int) *node {
	if place := im.byRecord[record]; place != 0 {
		return im.nodes[place-1]
	}
	return nil
}

// place is the node's in im.nodes, until the model is put in order.
func (n *node) place() int32 { return int32(n.element.ID - firstID) }

func (im *importer) nodeByID(id bismap.ID) *node {
	if id < firstID {
		return nil
	}
	return im.nodes[id-firstID]
}

func (im *importer) is(n *node, class string) bool {
	return n != nil && im.catalogue.Is(n.element.Class, class)
}

func (n *node) placed() bool { return n.placement != nil }

// frame is the identity for a node that is not placed.
func (n *node) frame() xyz.Transform {
	if n.placement == nil {
		return xyz.Identity()
	}
	return *n.placement
}

func (n *node) setFrame(frame xyz.Transform, isPlaced bool) {
	if isPlaced {
		n.placement = new(frame)
	}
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
		n.describesSource = n.take("Description") != ""
	}
}
