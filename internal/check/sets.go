package check

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/schema"
)

var setRules = []*Rule{
	{
		Name: "standard-property-set", Code: "PSE001", Groups: []string{"psets"}, Severity: diag.Error, Help: "follow the standard's definition, or name the set without Pset_",
		Doc:   "A set named `Pset_…` is not in the schema, is on the wrong class, or has a property of the wrong name, kind, data type or value.",
		check: func(p *pass) { p.checkStandardSets("IfcPropertySet", "Pset_") },
	},
	{
		Name: "custom-set-name", Code: "PSE002", Groups: []string{"psets"}, Severity: diag.Warning, Help: "rename the set",
		Doc: "A custom set's name starts like a standard one's, with some other spelling of `Pset`.",
		check: func(p *pass) {
			for set := range p.IFC.All("IfcPropertySet") {
				if strings.HasPrefix(strings.ToLower(set.Name()), "pset") && !strings.HasPrefix(set.Name(), "Pset_") {
					p.report(set, "its name could be taken for a standard set's")
				}
			}
		},
	},
	{
		Name: "standard-quantity-set", Code: "QTY001", Groups: []string{"psets"}, Severity: diag.Error, Help: "follow the standard's definition, or name the set without Qto_",
		Doc:   "A set named `Qto_…` is not in the schema, is on the wrong class, has a quantity of the wrong name or kind, or is not measured as BaseQuantities.",
		check: func(p *pass) { p.checkStandardSets("IfcElementQuantity", "Qto_") },
	},
}

func (p *pass) checkStandardSets(class, prefix string) {
	onTypes := map[int][]*ifc.Entity{}
	for t := range p.IFC.All("IfcTypeObject") {
		for _, set := range t.Refs("HasPropertySets") {
			onTypes[set.Index()] = append(onTypes[set.Index()], t)
		}
	}
	for set := range p.IFC.All(class) {
		standard := p.schema.PropertySet(set.Name())
		switch {
		case !strings.HasPrefix(set.Name(), prefix):
			continue
		case standard == nil:
			p.report(set, "%s has no set of this name", p.schema.Name)
			continue
		case class == "IfcElementQuantity" && set.Text("MethodOfMeasurement") != "BaseQuantities":
			p.report(set, "its MethodOfMeasurement is not BaseQuantities")
		}
		for _, member := range set.Refs(set.MemberAttribute()) {
			if fault := p.memberFault(member, standard.Property(member.Name())); fault != "" {
				p.report(set, "%q %s", member.Name(), fault)
			}
		}
		for _, holder := range append(set.Members("IfcRelDefinesByProperties"), onTypes[set.Index()]...) {
			if fault := holderFault(holder, standard); fault != "" {
				p.report(holder, "%s %s", standard.Name, fault)
			}
		}
	}
}

func (p *pass) memberFault(member *ifc.Entity, standard *schema.Property) string {
	switch value := member.Attr("NominalValue"); {
	case standard == nil:
		return "is not in the standard set"
	case standard.Class != "" && !member.Is(standard.Class):
		return fmt.Sprintf("is an %s, not an %s", member.Class(), standard.Class)
	case !value.IsNull() && standard.DataType != "" && !isOfType(p.schema.Type(value.TypeName()), standard.DataType):
		return fmt.Sprintf("holds %.50s, not an %s", value, standard.DataType)
	}
	for _, value := range member.Attr("EnumerationValues").Items() {
		if !slices.Contains(standard.Values, value.Text()) {
			return fmt.Sprintf("is %q, which is not in %s", value.Text(), standard.DataType)
		}
	}
	return ""
}

func isOfType(t *schema.Type, name string) bool {
	return t != nil && strings.EqualFold(t.Name, strings.TrimSpace(name))
}

func holderFault(holder *ifc.Entity, standard *schema.PropertySet) string {
	isType := holder.Is("IfcTypeObject")
	switch _, template, _ := strings.Cut(standard.Template, "_"); {
	case template == "TYPEDRIVENONLY" && !isType:
		return "is for types only"
	case (template == "OCCURRENCEDRIVEN" || template == "PERFORMANCEDRIVEN") && isType:
		return "is not for types"
	}
	kind := cmp.Or(holder.Text("PredefinedType"), holder.Type().Text("PredefinedType"))
	if kind == "USERDEFINED" {
		kind = holder.ObjectType()
	}
	for _, applies := range standard.Applies {
		class, wanted, _ := strings.Cut(applies, "/")
		if (holder.Is(class) || isType && (holder.Is(class+"Type") || holder.Is(class+"Style"))) && (wanted == "" || strings.EqualFold(wanted, kind)) {
			return ""
		}
	}
	return fmt.Sprintf("is for %.100s, not for this %s", strings.Join(standard.Applies, ", "), strings.TrimSuffix(holder.Class()+"/"+kind, "/"))
}
