package check

import (
	"fmt"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/internal/schema"
)

const exportAgain = "export the file again, or report this to the maker of the exporter"

func schemaRule(name, doc string) *Rule {
	return &Rule{Name: name, Severity: diag.Error, Doc: doc, Help: exportAgain, check: records.check}
}

var schemaRules = []*Rule{
	{
		Name: "schema-variant", Severity: diag.Warning, obstacle: needsIFC, Help: "export as IFC4X3_ADD2, IFC4 or IFC2X3 if you can",
		Doc: "The file declares a draft or interim schema. IFC4X3 and its addenda are checked as IFC4X3_ADD2; for any other, the rest of this group cannot run.",
		check: func(p *pass) {
			if _, isSame := schema.Nearest(p.IFC.DeclaredSchema()); !isSame {
				p.report(nil, "the schema %q is none of IFC2X3, IFC4 and IFC4X3_ADD2", p.IFC.DeclaredSchema())
			}
		},
	},
	schemaRule("unknown-class", "A record is of a class that the schema lacks."),
	schemaRule("abstract-class", "A record is of an abstract class."),
	schemaRule("attribute-count", "A record has too few or too many attributes."),
	schemaRule("attribute-type", "A value is not of its attribute's type, or of any member of its select."),
	schemaRule("enumeration", "A value is not in its enumeration."),
	schemaRule("required-attribute", "An attribute that is not optional is `$`."),
	schemaRule("derived-attribute", "A derived attribute is not `*`, or another is."),
	schemaRule("aggregate-bounds", "A list or a set has too few or too many members."),
	schemaRule("value-range", "A text is too long, or a positive, non-negative or normalised measure is out of its range."),
	schemaRule("inverse-cardinality", "Too few or too many records refer to one: say, two containers for an element."),
	schemaRule("uniqueness", "A GlobalId or another unique value is repeated, or a set holds a member twice."),
}

func needsSchema(p *pass) string {
	if p.IFC == nil {
		return needsIFC(p)
	}
	declared := strings.ToUpper(p.IFC.DeclaredSchema())
	if _, isSame := schema.Nearest(declared); isSame || strings.HasPrefix(declared, "IFC4X3") && !strings.Contains(declared, "RC") {
		return ""
	}
	return fmt.Sprintf("ifcbis does not have the schema %q", p.IFC.DeclaredSchema())
}
