package ids

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

type entityFacet struct{ name, predefinedType *constraint }

func (f entityFacet) String() string {
	return "be an " + f.name.String() + f.predefinedType.after(" of the predefined type ")
}

func (f entityFacet) judge(c *checker, e *ifc.Entity) verdict {
	names := []string{strings.ToUpper(e.Class())}
	// IFC2X3 leaves the class to the type object: an IfcFlowSegment with an IfcPipeSegmentType is an IFCPIPESEGMENT.
	if byType := strings.TrimSuffix(e.Type().Class(), "Type"); c.Schema() == schema.IFC2X3 && c.schema.Entity(byType) == nil &&
		(e.Type().Is(e.Class()+"Type") || byType == "IfcVibrationIsolator") {
		names = append(names, strings.ToUpper(byType))
	}
	if !slices.ContainsFunc(names, f.name.admitsText) {
		return verdict{found: "it is an " + names[len(names)-1]}
	}
	kinds := predefinedTypes(e.Type())
	if len(kinds) == 0 || kinds[0] == "NOTDEFINED" {
		kinds = append(predefinedTypes(e), kinds...)
	} else if len(kinds) == 1 && kinds[0] == "USERDEFINED" && e.Text("ObjectType") != "" {
		kinds = append(kinds, e.Text("ObjectType"))
	}
	if len(kinds) > 1 && kinds[len(kinds)-1] == "NOTDEFINED" {
		kinds = kinds[:len(kinds)-1]
	}
	return verdict{
		passes: f.predefinedType == nil || slices.ContainsFunc(kinds, f.predefinedType.admitsText),
		found:  "its predefined type is " + cmp.Or(strings.Join(kinds, " "), "not set"),
	}
}

// predefinedTypes returns an entity's own predefined type, with the user's word where that stands for it.
func predefinedTypes(e *ifc.Entity) []string {
	kinds := []string{e.Text("PredefinedType")}
	if kinds[0] == "USERDEFINED" || kinds[0] == "" {
		kinds = append(kinds, cmp.Or(e.Text("ObjectType"), e.Text("ElementType"), e.Text("ProcessType"), e.Text("ResourceType")))
	}
	return slices.DeleteFunc(kinds, func(kind string) bool { return kind == "" })
}

type attributeFacet struct{ name, value *constraint }

func (f attributeFacet) String() string {
	return "have the attribute " + f.name.String() + f.value.after(" with the value ")
}

func (f attributeFacet) judge(c *checker, e *ifc.Entity) verdict {
	v, args := verdict{isAbsent: true, found: "it is not set"}, e.Record().Args
	for i, a := range cmp.Or(c.schema.Entity(e.Class()), new(schema.Entity)).Attributes {
		if i >= len(args) || !f.name.admitsText(a.Name) || args[i].IsNull() || args[i].Kind() == step.KindDerived {
			continue
		}
		value, kind := args[i], a.Type.Base().Kind
		if v.isAbsent = false; isEmpty(value, kind) {
			v.found = "it is empty"
			continue
		}
		if x, isNumber := value.Number(); isNumber && kind == schema.Real {
			value = step.Real(c.UnitOf(a.Type.Name).ToSI(x))
		}
		if f.value != nil && (kind == schema.Select || !f.value.admits(value, kind)) {
			return verdict{found: a.Name + " is " + spell(value)}
		}
		v.passes = true
	}
	return v
}

func isEmpty(v step.Value, kind schema.Kind) bool {
	switch v.Kind() {
	case step.KindString:
		return v.Text() == ""
	case step.KindList:
		return len(v.Items()) == 0
	case step.KindEnum:
		return kind == schema.Logical && v.Text() == "U"
	}
	return v.IsNull()
}

func spell(v step.Value) string {
	v = v.Untyped()
	if x, isNumber := v.Number(); isNumber {
		return fmt.Sprintf("%.12g", x)
	}
	if v.Kind() == step.KindString || v.Kind() == step.KindEnum {
		return fmt.Sprintf("%q", cmp.Or(map[string]string{".T.": "true", ".F.": "false"}[v.String()], v.Text()))
	}
	return fmt.Sprintf("%.60s", v.String())
}

type classificationFacet struct{ system, value *constraint }

func (f classificationFacet) String() string {
	return "be classified" + f.value.after(" as ") + f.system.after(" in ")
}

// classification is a reference's system, with its own code and those of the references above it.
type classification struct {
	system string
	codes  []string
}

func (c *checker) classifications(e *ifc.Entity) (all []classification) {
	const deepest = 32
	references := e.Parents("IfcRelAssociatesClassification")
	for _, link := range c.ofResource[e.Index()] {
		references = slices.Concat(references, link.Refs("RelatingReference"), link.Refs("MaterialClassifications"))
	}
	for _, reference := range references {
		var found classification
		for ; reference.Is("IfcClassificationReference") && len(found.codes) < deepest; reference = reference.Ref("ReferencedSource") {
			found.codes = append(found.codes, reference.Text("Identification"))
		}
		if found.system = reference.Name(); found.codes != nil || reference.Is("IfcClassification") {
			all = append(all, found)
		}
	}
	return all
}

func (f classificationFacet) judge(c *checker, e *ifc.Entity) verdict {
	own := c.classifications(e)
	inherited := slices.DeleteFunc(c.classifications(e.Type()), func(of classification) bool {
		return slices.ContainsFunc(own, func(other classification) bool { return other.system == of.system })
	})
	var found []string
	for _, of := range slices.Concat(own, inherited) {
		if (f.system == nil || of.system != "" && f.system.admitsText(of.system)) && (f.value == nil || slices.ContainsFunc(of.codes, f.value.admitsText)) {
			return verdict{passes: true}
		}
		found = append(found, fmt.Sprintf("%q in %q", strings.Join(of.codes[:min(1, len(of.codes))], ""), of.system))
	}
	return verdict{isAbsent: found == nil, found: "it is " + cmp.Or(strings.Join(found, " and "), "not classified")}
}

type materialFacet struct{ value *constraint }

func (f materialFacet) String() string {
	return "have a material" + f.value.after(" of the name or category ")
}

func (f materialFacet) judge(_ *checker, e *ifc.Entity) verdict {
	if e.Material() == nil {
		return verdict{isAbsent: true, found: "it has none"}
	}
	var words []string
	for part := range e.Material().MaterialParts {
		words = append(words, part.Name(), part.Text("Category"), part.Text("LayerSetName"))
	}
	words = slices.DeleteFunc(words, func(word string) bool { return word == "" })
	return verdict{passes: f.value == nil || slices.ContainsFunc(words, f.value.admitsText), found: fmt.Sprintf("it has %q", words)}
}

var wholeRelations = []string{
	"IfcRelAggregates", "IfcRelAssignsToGroup", "IfcRelContainedInSpatialStructure", "IfcRelNests", "IfcRelVoidsElement", "IfcRelFillsElement",
}

type partOfFacet struct {
	whole     entityFacet
	relations []string // nil for any
}

func (f partOfFacet) String() string {
	text := "be part of" + strings.TrimPrefix(f.whole.String(), "be")
	if f.relations != nil {
		text += " through " + strings.Join(f.relations, " or ")
	}
	return text
}

func (f partOfFacet) judge(c *checker, e *ifc.Entity) verdict {
	relations := f.relations
	if relations == nil {
		relations = wholeRelations
	}
	seen, queue := map[int]bool{e.Index(): true}, []*ifc.Entity{e}
	var found []string
	for ; len(queue) > 0; queue = queue[1:] {
		for _, relation := range relations {
			wholes := queue[0].Parents(relation)
			// A part of an assembly is contained where the assembly is.
			if assembly := queue[0].Parent("IfcRelAggregates"); relation == "IfcRelContainedInSpatialStructure" && assembly.Is("IfcElement") && len(wholes) == 0 && len(relations) == 1 && !seen[assembly.Index()] {
				seen[assembly.Index()], queue = true, append(queue, assembly)
			}
			for _, whole := range wholes {
				if f.whole.judge(c, whole).passes {
					return verdict{passes: true}
				}
				if !seen[whole.Index()] {
					seen[whole.Index()], queue, found = true, append(queue, whole), append(found, strings.ToUpper(whole.Class()))
				}
			}
		}
	}
	return verdict{isAbsent: found == nil, found: "it is part of " + cmp.Or(strings.Join(found, ", "), "nothing")}
}
