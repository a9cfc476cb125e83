// Package shape evaluates IFC representation items into BIS geometry.
package shape

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

// Item is an evaluated representation item.
type Item struct {
	Entity *ifc.Entity
	// Entries is empty if the item could not be evaluated.
	Entries geom.Stream
	// StandIn is set when the entries show the item without holding all that defines it.
	StandIn bool
	// Styles holds the IfcSurfaceStyles that coloured the entries.
	Styles []*ifc.Entity
	// Ends holds the end faces of what was swept.
	Ends []End
	// Map is set when the entries are one instance of it.
	Map *Map
}

// Body is the evaluated items of one or more representations.
type Body struct {
	Representations []*ifc.Entity
	Items           [][]Item // by representation

	openings []End
}

// Stream returns every entry, in order.
func (b *Body) Stream() geom.Stream {
	var all geom.Stream
	for _, item := range slices.Concat(b.Items...) {
		all = append(all, item.Entries...)
	}
	return all
}

// Evaluator evaluates the shapes of one model, sharing mapped representations.
type Evaluator struct {
	model   *ifc.Model
	maps    map[int]*Map
	styles  *styles
	owner   *ifc.Entity // whom warnings are about
	faults  []fault     // of the present owner
	depth   int
	entries int // made for the present owner, against the limit
}

// New returns an evaluator for a model.
func New(m *ifc.Model) *Evaluator {
	return &Evaluator{model: m, maps: map[int]*Map{}, styles: readStyles(m)}
}

// notBodies are the representations that stand beside a body, by identifier or by type.
var notBodies = strings.Fields(`axis box boundingbox footprint annotation annotation2d clearance cog profile
	reference lighting plan surveypoints curve curve2d curve3d geometriccurveset point pointcloud segment edge vertex`)

// BodyRepresentations returns the representations that draw a product: those called Body,
// or else the first that may be one.
func BodyRepresentations(product *ifc.Entity) []*ifc.Entity {
	var bodies, others []*ifc.Entity
	for _, r := range product.Ref("Representation").Refs("Representations") {
		if strings.EqualFold(r.Text("RepresentationIdentifier"), "Body") {
			bodies = append(bodies, r)
		} else if MayBeBody(r) {
			others = append(others, r)
		}
	}
	if len(bodies) == 0 && len(others) > 0 {
		return others[:1]
	}
	return bodies
}

// MayBeBody reports whether a representation is not marked as something else.
func MayBeBody(r *ifc.Entity) bool {
	return r.Is("IfcShapeRepresentation") &&
		!slices.Contains(notBodies, strings.ToLower(r.Text("RepresentationIdentifier"))) &&
		!slices.Contains(notBodies, strings.ToLower(r.Text("RepresentationType")))
}

// Body evaluates a product's body, in the frame of its placement.
func (ev *Evaluator) Body(product *ifc.Entity) *Body {
	ev.owner, ev.entries, ev.faults = product, 0, nil
	return ev.body(BodyRepresentations(product))
}

func (ev *Evaluator) body(representations []*ifc.Entity) *Body {
	b := &Body{Representations: representations, Items: make([][]Item, len(representations))}
	for n, r := range representations {
		for _, e := range r.Refs("Items") {
			b.Items[n] = append(b.Items[n], ev.Item(e))
		}
	}
	return b
}

type fault struct{ name, message string }

func (ev *Evaluator) warn(f fault) {
	const most = 20 // for one element
	if len(ev.faults) < most && !slices.Contains(ev.faults, f) {
		ev.faults = append(ev.faults, f)
		ev.model.Warn(ev.owner, f.name, "%s", f.message)
	}
}

var errReported = errors.New("already reported")

// unsupported is the error for a class of shape that has no evaluation.
type unsupported struct{ class string }

func (u unsupported) Error() string { return u.class + " is not supported" }

func unsupportedOr(e *ifc.Entity, missing string) error {
	if e == nil {
		return errors.New(missing + " is missing")
	}
	return unsupported{e.Class()}
}

// Item evaluates one item. If it cannot, it warns, and the result has no entries.
func (ev *Evaluator) Item(e *ifc.Entity) Item {
	item, err := ev.guarded(e)
	if box := item.Entries.Bounds(); err == nil && len(item.Entries) > 0 && !box.Size().Add(box.Centre().Scale(1e290)).IsFinite() {
		err = errors.New("its coordinates are out of range")
	}
	var class unsupported
	switch {
	case errors.Is(err, errReported):
		return Item{Entity: e}
	case errors.As(err, &class):
		ev.warn(fault{"unsupported-shape", class.class + " cannot be drawn; it is kept as data"})
		return Item{Entity: e}
	case err != nil:
		ev.warn(fault{"bad-shape", fmt.Sprintf("%s #%d cannot be drawn: %v", e.Class(), e.ID(), err)})
		return Item{Entity: e}
	}
	item.Entity = e
	ev.styles.apply(&item)
	return item
}

// guarded makes sure that a fault of ours costs one shape, not the file.
func (ev *Evaluator) guarded(e *ifc.Entity) (item Item, err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error: %v", fault)
		}
	}()
	return ev.evaluate(e)
}

func (ev *Evaluator) evaluate(e *ifc.Entity) (Item, error) {
	const deepest, mostEntries = 32, 1 << 20
	if ev.depth++; ev.depth > deepest {
		ev.depth--
		return Item{}, fmt.Errorf("shapes are nested more than %d deep, or in a circle", deepest)
	}
	defer func() { ev.depth-- }()
	if ev.entries++; ev.entries > mostEntries {
		return Item{}, fmt.Errorf("the element expands to more than %d shapes", mostEntries)
	}
	switch e.Class() {
	case "IfcMappedItem":
		return ev.mapped(e)
	case "IfcExtrudedAreaSolid":
		return extruded(e)
	case "IfcRevolvedAreaSolid":
		return revolved(e)
	case "IfcSweptDiskSolid", "IfcSweptDiskSolidPolygonal":
		return sweptDisk(e)
	case "IfcTriangulatedFaceSet", "IfcTriangulatedIrregularNetwork", "IfcPolygonalFaceSet":
		return faceSet(e)
	case "IfcFacetedBrep", "IfcFacetedBrepWithVoids", "IfcShellBasedSurfaceModel", "IfcFaceBasedSurfaceModel":
		return faceted(e)
	}
	return Item{}, unsupportedOr(e, "a shape")
}

func (item *Item) add(shape geom.Shape) {
	item.Entries = append(item.Entries, geom.Entry{Shape: shape})
}

func (item Item) transformed(t xyz.Transform) Item {
	item.Entries = slices.Clone(item.Entries)
	for i := range item.Entries {
		item.Entries[i].Shape = item.Entries[i].Shape.Transformed(t)
	}
	item.Ends = TransformEnds(item.Ends, t)
	return item
}

// Transform moves the body's entries into another frame.
func (b *Body) Transform(t xyz.Transform) {
	for _, items := range b.Items {
		for i := range items {
			items[i] = items[i].transformed(t)
		}
	}
	b.openings = nil
}

// Colour gives a colour to the entries that have none, and reports whether there were any.
func (b *Body) Colour(colour *geom.Colour) (changed bool) {
	for _, items := range b.Items {
		for i := range items {
			changed = changed || slices.ContainsFunc(items[i].Entries, func(e geom.Entry) bool { return e.Colour == nil })
			items[i].Entries = coloured(items[i].Entries, colour)
		}
	}
	return changed
}
