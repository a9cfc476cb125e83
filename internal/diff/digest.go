package diff

import (
	"cmp"
	"crypto/sha256"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/step"
)

// digester sums up records whose meaning diff does not know, with all that they lead to. A digest
// does not depend on ids, units, the order of sets or the version of IFC. What IFC 4.3 does not
// allow, or has no place for, is left out of it.
type digester struct {
	model  *ifc.Model
	known  map[int]string
	shapes *shape.Evaluator
}

func newDigester(m *ifc.Model) *digester { return &digester{m, map[int]string{}, shape.New(m)} }

// entity returns a fact that shows a record's names, and compares its digest.
func (d *digester) entity(e *ifc.Entity) fact {
	text := strings.TrimSpace(e.Text("Identification") + " " + e.Name())
	if materials := e.Materials(); materials != nil {
		var names []string
		for _, material := range materials {
			names = append(names, material.Name())
		}
		text = strings.Join(names, " + ")
	}
	if text != "" {
		text = fmt.Sprintf("%q", text)
	}
	return fact{text: cmp.Or(text, e.Class()), key: d.record(e)}
}

// fact returns an attribute as a fact, or false if it is unset or says nothing.
func (d *digester) fact(v step.Value, a schema.Attribute) (fact, bool) {
	key := d.attribute(v, a)
	x, isNumber := v.Number()
	switch target := d.model.Resolve(v); {
	case key == "":
		return fact{}, false
	case target != nil:
		return d.entity(target), true
	case isNumber && isLength(a.Type):
		x = d.model.LengthUnit().ToSI(x)
		return fact{text: length(x), key: "m", numbers: []float64{x}, slack: lengthSlack}, true
	case v.Kind() == step.KindString:
		return fact{text: fmt.Sprintf("%q", v.Text())}, true
	case v.Kind() == step.KindList && len(v.Items()) > 0 && v.Items()[0].Kind() == step.KindRef:
		return fact{text: fmt.Sprint(len(v.Items()), " records"), key: key}, true
	}
	return fact{text: cmp.Or(v.Text(), v.String()), key: key}, true
}

func isLength(t *schema.Type) bool { return strings.HasSuffix(t.Name, "LengthMeasure") }

func (d *digester) record(e *ifc.Entity) string {
	digest, known := d.known[e.Index()]
	if known {
		return digest
	}
	d.known[e.Index()] = "circle"
	class := schema.Latest().Entity(e.SpecificClass())
	parts := []string{e.SpecificClass()}
	switch {
	case class == nil:
	case e.Is("IfcObjectDefinition"), e.Is("IfcMaterial"): // compared in their own right
		parts = append(parts, e.Name())
	case e.Is("IfcRepresentationContext"), e.Is("IfcOwnerHistory"):
		parts = nil
	case e.Is("IfcLocalPlacement"): // what it is relative to is one of many spellings
		frame := e.WorldFrame()
		parts = append(parts, triple(frame.Origin, 5), triple(frame.X, 6), triple(frame.Z, 6))
	case e.Is("IfcRepresentationMap"):
		parts = append(parts, d.attribute(e.Attr("MappingOrigin"), class.Attributes[0]))
		if items := e.Ref("MappedRepresentation"); !shape.MayBeBody(items) { // a body may have been spelt anew
			parts = append(parts, d.attribute(e.Attr("MappedRepresentation"), class.Attributes[1]))
		} else {
			parts = append(parts, d.undrawnMap(e))
		}
	default:
		for _, a := range class.Attributes {
			if !a.Derived && a.Name != "GlobalId" {
				parts = append(parts, d.attribute(e.Attr(a.Name), a))
			}
		}
	}
	if parts != nil {
		digest = fmt.Sprintf("%.6x", sha256.Sum256([]byte(strings.Join(parts, ","))))
	}
	d.known[e.Index()] = digest
	return digest
}

// undrawnMap sums up the items of a map that cannot be evaluated, and the box of those that can.
func (d *digester) undrawnMap(source *ifc.Entity) string {
	body := d.shapes.TypeMap(source, source).Body
	if body == nil {
		return "circle"
	}
	var parts []string
	if box := body.Stream().Bounds(); !box.IsEmpty() {
		parts = append(parts, triple(box.Low, 3)+triple(box.High, 3))
	}
	for _, item := range slices.Concat(body.Items...) {
		if len(item.Entries) == 0 {
			parts = append(parts, d.record(item.Entity))
		}
	}
	return strings.Join(parts, ",")
}

func (d *digester) attribute(v step.Value, a schema.Attribute) string {
	if v.Kind() == step.KindEnum && (v.Text() == "NOTDEFINED" || v.Text() == "U" || v.Text() == "F" && !a.Optional) {
		return "" // as good as unset
	}
	return d.value(v, a.Type)
}

func (d *digester) value(v step.Value, t *schema.Type) string {
	if target := d.model.Resolve(v); target != nil {
		if !t.Accepts(schema.Latest().Entity(target.SpecificClass())) {
			return ""
		}
		return d.record(target)
	}
	measure := t.Name
	if t = t.Base(); t.Kind == schema.Select {
		if t = cmp.Or(t.Choice(v.TypeName()), t.Choice("IfcLengthMeasure")); t == nil {
			return ""
		}
		measure, t = t.Name, t.Base()
	}
	v = v.Untyped()
	x, isNumber := v.Number()
	switch {
	case t.Kind == schema.Aggregate:
		var parts []string
		for _, item := range v.Items() {
			if item.IsNull() && t.Of.Base().Kind == schema.Real {
				item = step.Real(0)
			}
			if part := d.value(item, t.Of); part != "" {
				parts = append(parts, part)
			}
		}
		if len(parts) < max(1, t.Min) {
			return ""
		}
		if !t.Ordered {
			slices.Sort(parts)
		}
		return "(" + strings.Join(parts, ",") + ")"
	case isNumber && (t.Kind == schema.Real || t.Kind == schema.Integer || t.Kind == schema.Number):
		if x != 0 {
			x = d.model.UnitOf(measure).ToSI(x)
		}
		// The odd offset keeps round numbers away from the boundaries.
		return fmt.Sprint(math.Floor(x*1e6+0.5137) + 0)
	case isNumber, t.Kind == schema.Enumeration && !slices.Contains(t.Values, v.Text()), t.Kind == schema.Instance:
		return ""
	}
	return v.Text()
}
