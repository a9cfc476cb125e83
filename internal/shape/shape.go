// Package shape evaluates IFC representation items into BIS geometry.
package shape

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/step"
)

// Evaluator evaluates the shapes of one model, sharing mapped representations.
type Evaluator struct {
	model   *ifc.Model
	maps    map[int]*Map
	styles  *styles
	nothing Body // shared by the products that have no body
	// approximate holds what leadsToApproximation found. It is nil if the file has no such class.
	approximate map[int]bool

	owner  *ifc.Entity // whom warnings are about
	faults []fault     // of the present owner
	depth  int
	// spent is the weight of the present owner's shapes, and copied that of all copies in the file; see [weightOf].
	spent, copied int
}

// New returns an evaluator for a model.
func New(m *ifc.Model) *Evaluator {
	ev := &Evaluator{model: m, maps: map[int]*Map{}, styles: readStyles(m)}
	if m.Count(approximated...) > 0 {
		ev.approximate = map[int]bool{}
	}
	return ev
}

// Body evaluates a product's body, in the frame of its placement.
func (ev *Evaluator) Body(product *ifc.Entity) *Body {
	ev.begin(product)
	b := ev.body(BodyRepresentations(product))
	ev.cutOpenings(product, b)
	return b
}

func (ev *Evaluator) begin(owner *ifc.Entity) { ev.owner, ev.spent, ev.faults = owner, 0, nil }

func (ev *Evaluator) body(representations []*ifc.Entity) *Body {
	if len(representations) == 0 {
		return &ev.nothing
	}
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
	if err == nil && !e.Is("IfcMappedItem") {
		err = ev.spend(weightOf(item.Entries), false)
	}
	var class unsupported
	switch {
	case errors.Is(err, errReported):
		return Item{Entity: e}
	case errors.Is(err, errTooLarge):
		ev.warn(fault{"bad-shape", err.Error()})
		return Item{Entity: e}
	case errors.As(err, &class):
		ev.warn(fault{"unsupported-shape", class.class + " cannot be drawn; it is kept as data"})
		return Item{Entity: e}
	case err != nil:
		ev.warn(fault{"bad-shape", fmt.Sprintf("%s #%d cannot be drawn: %v", e.Class(), e.ID(), err)})
		return Item{Entity: e}
	}
	item.Entity, item.StandIn = e, item.StandIn || ev.leadsToApproximation(e.Index())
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
	const deepest = 32
	if ev.depth++; ev.depth > deepest {
		ev.depth--
		return Item{}, fmt.Errorf("shapes are nested more than %d deep, or in a circle", deepest)
	}
	defer func() { ev.depth-- }()
	if err := ev.spend(1, false); err != nil {
		return Item{}, err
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
	case "IfcExtrudedAreaSolidTapered", "IfcRevolvedAreaSolidTapered":
		return tapered(e)
	case "IfcFixedReferenceSweptAreaSolid", "IfcSurfaceCurveSweptAreaSolid", "IfcDirectrixDerivedReferenceSweptAreaSolid":
		return directrixSwept(e)
	case "IfcSectionedSolidHorizontal", "IfcSectionedSpine", "IfcSectionedSurface":
		return sectioned(e)
	case "IfcBooleanResult", "IfcBooleanClippingResult":
		return ev.boolean(e)
	case "IfcCsgSolid":
		item, err := ev.operand(e.Ref("TreeRootExpression"))
		item.StandIn = true
		return item, err
	case "IfcGeometricSet", "IfcGeometricCurveSet":
		return ev.set(e)
	case "IfcCurveBoundedPlane":
		return boundedPlane(e)
	}
	switch {
	case e.Is("IfcManifoldSolidBrep"), e.Is("IfcShellBasedSurfaceModel"), e.Is("IfcFaceBasedSurfaceModel"), e.Is("IfcConnectedFaceSet"), e.Is("IfcFace"):
		return faces(e)
	case e.Is("IfcCsgPrimitive3D"), e.Is("IfcBoundingBox"):
		return primitive(e)
	case e.Is("IfcCurve"), e.Is("IfcCurveSegment"):
		path, err := Curve(e)
		if len(path) == 1 {
			return Item{Entries: geom.Stream{{Shape: path[0]}}}, nil
		}
		return Item{Entries: geom.Stream{{Shape: path}}}, err
	case e.Is("IfcCartesianPoint"):
		return Item{Entries: geom.Stream{{Shape: geom.Points{e.Point()}}}}, nil
	}
	return Item{}, unsupportedOr(e, "a shape")
}

func (ev *Evaluator) set(e *ifc.Entity) (Item, error) {
	all := Item{StandIn: true}
	for _, member := range e.Refs("Elements") {
		item, err := ev.operand(member)
		if err != nil {
			return Item{}, err
		}
		all.Entries = append(all.Entries, item.Entries...)
	}
	return all, nil
}

// approximated holds the classes that are drawn without all that defines them, wherever they stand.
var approximated = []string{
	"IfcBSplineCurve", "IfcCurveSegment", "IfcOffsetCurve", "IfcCenterLineProfileDef", "IfcSweptDiskSolidPolygonal", "IfcEdgeLoop",
	"IfcIShapeProfileDef", "IfcAsymmetricIShapeProfileDef", "IfcTShapeProfileDef", "IfcLShapeProfileDef", "IfcUShapeProfileDef",
	"IfcZShapeProfileDef", "IfcCShapeProfileDef",
}

// leadsToApproximation reports whether a record is, or is made of, one of those classes.
func (ev *Evaluator) leadsToApproximation(record int) bool {
	if ev.approximate == nil || ev.model.IsAt(record, "IfcMappedItem") {
		return false
	}
	file := ev.model.File()
	found, known := ev.approximate[record]
	if !known {
		ev.approximate[record] = false
		found = slices.ContainsFunc(approximated, func(class string) bool { return ev.model.IsAt(record, class) })
		file.References(record, func(id step.ID) {
			if inner, ok := file.Index(id); ok && !found && !ev.model.IsAt(inner, "IfcCartesianPoint") {
				found = ev.leadsToApproximation(inner)
			}
		})
		ev.approximate[record] = found
	}
	return found
}
