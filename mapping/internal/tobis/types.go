package tobis

import (
	"cmp"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"slices"
	"strings"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
)

// assignTypes gives each element its BIS type. BIS keeps on the type what IFC may state on each
// occurrence, so an occurrence that differs from its type object gets a variant of it.
func (im *importer) assignTypes() {
	for _, t := range im.types {
		for _, rule := range im.tables.ValuesOf(im.catalogue, t.element.Class) {
			im.moveToType(t, rule)
		}
	}
	// Parts first: a chamber's type lists their types.
	for _, chambers := range []bool{false, true} {
		for _, n := range im.products {
			if n.port == nil && im.is(n, "StormSewerPhysical:DistributionStructure") == chambers {
				im.assignType(n)
			}
		}
	}
}

// moveToType fills a type's property from the type object, or from occurrences that all agree.
func (im *importer) moveToType(t *node, rule *tables.Value) {
	set, name := rule.Source()
	_, target := rule.Target()
	if property, value := im.standardValue(t, set, name); value != nil {
		t.element.Properties.Set(target, value)
		t.move(property)
		return
	}
	var common any
	for i, n := range t.members {
		_, value := im.standardValue(n, set, name)
		if n.row.Type != t.element.Class || i > 0 && !reflect.DeepEqual(value, common) {
			return
		}
		common = value
	}
	if t.element.Properties.Set(target, common); common != nil {
		t.infer(inference.OfValue+target, "its occurrences", fmt.Sprint(common))
	}
}

func (im *importer) assignType(n *node) {
	relationship := im.tables.TypeRelationship(n.element.Class)
	if relationship == nil {
		return
	}
	t, class := n.stated, n.row.Type
	fits := t != nil && im.catalogue.Relates(relationship.BIS, n.element.Class, t.element.Class) &&
		(!n.row.NeedsType() || t.element.Class == class)
	if fits {
		class = t.element.Class
	} else if class == "" || t != nil && (!im.is(t, "BisCore:PhysicalType") || !im.is(n, "BisCore:PhysicalElement")) {
		return // the relationship is carried
	}
	values, overrides := im.typeValues(n, class)
	stack := im.stackOf(n)
	if fits && stack != nil && len(t.parts) == 0 && !t.remembers(composesTypes) && !im.compose(t, stack) {
		fits = false
	}
	if overrides || !fits && (t != nil || n.row.NeedsType() && !n.remainder.HasNoType()) {
		t = im.madeType(n, class, values, stack)
		n.infer(inference.OfType, "its own class and properties", class)
	}
	if t != nil {
		n.element.Type = bismap.Ref{ID: t.element.ID, Class: relationship.BIS}
	}
}

// typeValues returns the properties that n's type is to have, and whether n changed any of them.
func (im *importer) typeValues(n *node, class string) (values bismap.Properties, overrides bool) {
	for _, rule := range im.tables.ValuesOf(im.catalogue, class) {
		set, name := rule.Source()
		_, target := rule.Target()
		var inherited any
		if n.stated != nil {
			if inherited = n.stated.element.Properties.Get(target); inherited == nil {
				_, inherited = im.standardValue(n.stated, set, name)
			}
		}
		property, own := im.standardValue(n, set, name)
		differs := own != nil && !reflect.DeepEqual(own, inherited)
		if own == nil || differs && rule.OnlyIfShared {
			values.Set(target, inherited)
			continue
		}
		values.Set(target, own)
		n.move(property)
		overrides = overrides || differs
	}
	return values, overrides
}

// stackOf returns the types of a chamber's parts, from the bottom up.
func (im *importer) stackOf(n *node) []*node {
	if !im.is(n, "StormSewerPhysical:DistributionStructure") {
		return nil
	}
	bottom := func(part *node) float64 {
		if box := part.element.WorldBox(); !box.IsEmpty() {
			return box.Low.Z
		}
		return math.Inf(-1)
	}
	var stack []*node
	for _, part := range slices.SortedStableFunc(slices.Values(n.parts), func(a, b *node) int { return cmp.Compare(bottom(a), bottom(b)) }) {
		if t := im.nodeByID(part.element.Type.ID); im.is(t, "BisCore:PhysicalType") {
			stack = append(stack, t)
		}
	}
	return stack
}

func (im *importer) guidByID(id bismap.ID) uuid.UUID { return im.nodeByID(id).element.GUID }

func stackLinks(t bismap.ID, stack []*node) (links []bismap.Link) {
	for i, part := range stack {
		links = append(links, bismap.Link{
			Class: composesTypes, Source: t, Target: part.element.ID,
			Properties: bismap.Properties{{Name: "MemberPriority", Value: int64(i + 1)}},
		})
	}
	return links
}

func (im *importer) stackKey(stack []*node) string {
	return carried.LinksValue(stackLinks(0, stack), im.guidByID)
}

// compose gives a chamber type its stack. It is false if the type already has another.
func (im *importer) compose(t *node, stack []*node) bool {
	if t.inferred.Has(inference.OfStack) {
		return t.inferred.Hold(inference.OfStack, im.stackKey(stack))
	}
	t.infer(inference.OfStack, "the parts of its occurrences", im.stackKey(stack))
	im.links = append(im.links, stackLinks(t.element.ID, stack)...)
	return true
}

const composesTypes = "StormSewerPhysical:DistributionStructureTypeComposesSubTypes"

var wordStart = regexp.MustCompile(`\B[A-Z]`)

func (im *importer) madeType(n *node, class string, values bismap.Properties, stack []*node) *node {
	var label, key string
	switch {
	case n.stated != nil:
		label, key = n.stated.element.Label, n.stated.element.GUID.String()
	case strings.HasPrefix(class, "IfcBis:"): // only the source's own word says what kind it is
		if label = n.entity.PredefinedType(); label == "" || label == "USERDEFINED" {
			label = n.entity.ObjectType()
		}
		key = label
	}
	if label == "" {
		_, name, _ := strings.Cut(strings.TrimSuffix(class, "Type"), ":")
		label = wordStart.ReplaceAllStringFunc(name, func(letter string) string { return " " + strings.ToLower(letter) })
		if angle, ok := values.Number("Angle"); ok {
			label += fmt.Sprintf(" %.4g°", angle*180/math.Pi)
		}
	}
	return im.shared(class, fmt.Sprint(key, values, im.stackKey(stack)), label, func(t *node) {
		t.element.Properties, t.stated = values, n.stated
		t.infer(inference.OfElement, "the class and properties of its occurrences", carried.TypeValue(t.element))
		if stack != nil {
			im.compose(t, stack)
		}
		if n.stated != nil {
			im.links = append(im.links, bismap.Link{Class: carried.Variant, Source: t.element.ID, Target: n.stated.element.ID})
		}
	})
}
