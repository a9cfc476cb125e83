package toifc

import (
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

// writeProperties completes each property with what its namesake in the skeletons holds.
func (x *exporter) writeProperties(all []*property, skeletons ...*ifc.Entity) step.Value {
	var stated []*ifc.Entity
	for _, skeleton := range skeletons {
		stated = append(stated, skeleton.Refs(skeleton.MemberAttribute())...)
	}
	refs := make([]step.Value, 0, len(all))
	for _, p := range all {
		var own *ifc.Entity
		if at := slices.IndexFunc(stated, func(e *ifc.Entity) bool { return e.Name() == p.name }); at >= 0 {
			own = stated[at]
			stated = slices.Delete(stated, at, at+1)
		}
		if own.Class() != p.class {
			own = nil
		}
		if ref := x.writeProperty(p, own); !ref.IsNull() {
			refs = append(refs, ref)
		}
	}
	return step.List(refs...)
}

func (x *exporter) writeProperty(p *property, own *ifc.Entity) step.Value {
	skip := []string{"HasProperties", "HasQuantities"}
	if p.material != nil {
		skip = append(skip, "PropertyReference")
	}
	r := x.upgrade(own, class(p.class), nil, skip...)
	r.set("Name", step.String(p.name))
	if len(p.members) > 0 {
		members := x.writeProperties(p.members, own)
		r.set("HasProperties", members)
		r.set("HasQuantities", members)
	}
	if p.material != nil {
		r.set("PropertyReference", x.refTo(p.material))
	}
	for i, attribute := range ifc.ValueAttributes(p.class) {
		if i >= len(p.values) || p.class == "IfcPropertyReferenceValue" {
			break
		}
		v := x.inFileUnits(p.values[i], own.OwnUnit(attribute[1]))
		if _, isQuantity := schema.Quantities[p.class]; isQuantity {
			v = quantityValue(r, v, attribute[0])
		}
		if v.Kind() != step.KindList || len(v.Items()) > 0 {
			r.set(attribute[0], v)
		}
	}
	x.fillRequired(r)
	if missing := (&coercer{exporter: x}).missing(r); missing != "" {
		x.warn(nil, "repair", "an %s needs a valid %s; %q is left out", p.class, missing, p.name)
		return null
	}
	return x.emit(r)
}

// quantityValue returns a quantity's number without its type, or '$' if v is no number.
func quantityValue(r record, v step.Value, attribute string) step.Value {
	x, isNumber := v.Number()
	switch n, isWhole := v.Int(); {
	case !isNumber:
		return null
	case isWhole && r.class.Attributes[r.class.Index(attribute)].Type.Base().Kind == schema.Integer:
		return step.Integer(n)
	}
	return step.Real(x)
}

// inFileUnits converts a value from SI to its property's own unit, or else the project's.
func (x *exporter) inFileUnits(v step.Value, own *ifc.Entity) step.Value {
	switch v.Kind() {
	case step.KindList:
		items := make([]step.Value, len(v.Items()))
		for i, item := range v.Items() {
			items[i] = x.inFileUnits(item, own)
		}
		return step.List(items...)
	case step.KindTyped:
		inner := v.Untyped()
		if si, _ := inner.Number(); inner.Kind() == step.KindReal {
			unit := own.Unit()
			if own == nil {
				unit = x.pool.UnitOf(v.TypeName())
			}
			inner = step.Real(unit.FromSI(si))
		}
		return step.Typed(strings.ToUpper(v.TypeName()), inner)
	}
	return v
}
