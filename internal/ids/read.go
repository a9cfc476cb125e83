// Package ids checks IFC models against buildingSMART's Information Delivery Specification 1.0.
package ids

import (
	"cmp"
	"encoding/xml"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/internal/plain"
	"github.com/ifcbis/ifcbis/internal/schema"
)

const namespace = "http://standards.buildingsmart.org/IDS"

// Document is an IDS file.
type Document struct{ specifications []*specification }

// The cardinalities, of a specification or of a facet.
const (
	required   = "required"
	optional   = "optional"
	prohibited = "prohibited"
)

type specification struct {
	name, cardinality, instructions string
	applicability                   []facet
	requirements                    []requirement
}

type requirement struct {
	facet
	cardinality, instructions string
}

// reader keeps the mistakes that it meets, so that all are reported at once.
type reader struct {
	name string
	errs []error
}

func (r *reader) fail(at *element, format string, args ...any) {
	r.errs = append(r.errs, fmt.Errorf("%s:%d: %s", r.name, at.line, fmt.Sprintf(format, args...)))
}

// Read parses an IDS file. Each mistake in it is reported as "name:line: what".
func Read(name string, data []byte) (*Document, error) {
	root, err := parseXML(plain.Text(data))
	var syntax *xml.SyntaxError
	switch {
	case errors.As(err, &syntax):
		return nil, fmt.Errorf("%s:%d: not well-formed XML: %s", name, syntax.Line, syntax.Msg)
	case err != nil:
		return nil, fmt.Errorf("%s: %w", name, err)
	case root.Name != xml.Name{Space: namespace, Local: "ids"}:
		return nil, fmt.Errorf("%s:%d: not an IDS file: its root is not <ids> in the namespace %s", name, root.line, namespace)
	}
	r, d := &reader{name: name}, new(Document)
	if all := r.parts(root, "info", "specifications!")["specifications"]; all != nil {
		for _, e := range all.children {
			if e.Name.Local != "specification" {
				r.fail(e, "<%s> has no place in <specifications>", e.Name.Local)
				continue
			}
			d.specifications = append(d.specifications, r.specification(e))
		}
		if len(all.children) == 0 {
			r.fail(all, "there is no <specification>")
		}
	}
	return d, errors.Join(r.errs...)
}

// parts returns an element's children by name. Each may be there once; one marked "!" must be.
func (r *reader) parts(e *element, names ...string) map[string]*element {
	found := map[string]*element{}
	for _, child := range e.children {
		name := child.Name.Local
		if found[name] != nil || !slices.Contains(names, name) && !slices.Contains(names, name+"!") {
			r.fail(child, "<%s> has no place here in <%s>", name, e.Name.Local)
		}
		found[name] = child
	}
	for _, name := range names {
		if name, isRequired := strings.CutSuffix(name, "!"); isRequired && found[name] == nil {
			r.fail(e, "<%s> needs a <%s>", e.Name.Local, name)
		}
	}
	return found
}

func (r *reader) oneOf(e *element, what, value string, allowed ...string) string {
	if !slices.Contains(allowed, value) {
		r.fail(e, "%s %q is not one of %s", what, value, strings.Join(allowed, ", "))
	}
	return value
}

func (r *reader) specification(e *element) *specification {
	s := &specification{name: e.attribute("name"), instructions: e.attribute("instructions"), cardinality: required}
	if e.attribute("ifcVersion") == "" {
		r.fail(e, "the specification needs an ifcVersion")
	}
	for version := range strings.FieldsSeq(e.attribute("ifcVersion")) {
		if version != "IFC4X3" { // as drafts of IDS had it
			r.oneOf(e, "ifcVersion", version, versions...)
		}
	}
	parts := r.parts(e, "applicability!", "requirements")
	if a := parts["applicability"]; a != nil {
		least := r.oneOf(a, "minOccurs", cmp.Or(a.attribute("minOccurs"), "1"), "0", "1")
		switch most := r.oneOf(a, "maxOccurs", cmp.Or(a.attribute("maxOccurs"), "unbounded"), "0", "1", "unbounded"); {
		case most == "0":
			s.cardinality = prohibited
		case least == "0":
			s.cardinality = optional
		}
		for _, child := range a.children {
			s.applicability = append(s.applicability, r.facet(child))
		}
		if len(a.children) == 0 {
			r.fail(a, "<applicability> needs a facet")
		}
	}
	for _, child := range cmp.Or(parts["requirements"], new(element)).children {
		if s.cardinality == prohibited {
			r.fail(child, "a prohibited specification can have no requirements")
		}
		cardinality := r.oneOf(child, "cardinality", cmp.Or(child.attribute("cardinality"), required), required, optional, prohibited)
		s.requirements = append(s.requirements, requirement{r.facet(child), cardinality, child.attribute("instructions")})
	}
	return s
}

var versions = []string{schema.IFC2X3, schema.IFC4, schema.IFC4X3}

// typeNamed looks a class or a data type up in every version, the latest first.
func typeNamed(name string) *schema.Type {
	for _, version := range slices.Backward(versions) {
		if t := schema.Named(version).Type(name); t != nil && name == strings.ToUpper(name) {
			return t
		}
	}
	return nil
}

func (r *reader) facet(e *element) facet {
	switch e.Name.Local {
	case "entity":
		return r.entity(e)
	case "attribute":
		parts := r.parts(e, "name!", "value")
		return attributeFacet{r.constraint(parts["name"]), r.constraint(parts["value"])}
	case "classification":
		parts := r.parts(e, "system", "value")
		return classificationFacet{r.constraint(parts["system"]), r.constraint(parts["value"])}
	case "material":
		return materialFacet{r.constraint(r.parts(e, "value")["value"])}
	case "partOf":
		f := partOfFacet{}
		if whole := r.parts(e, "entity!")["entity"]; whole != nil {
			f.whole = r.entity(whole)
		}
		for name := range strings.FieldsSeq(e.attribute("relation")) {
			if t := typeNamed(name); t != nil && slices.Contains(wholeRelations, t.Name) {
				f.relations = append(f.relations, t.Name)
			} else {
				r.fail(e, "relation %q is not one of %s", name, strings.ToUpper(strings.Join(wholeRelations, ", ")))
			}
		}
		return f
	case "property":
		return r.property(e)
	}
	r.fail(e, "<%s> is no facet", e.Name.Local)
	return nil
}

func (r *reader) entity(e *element) entityFacet {
	parts := r.parts(e, "name!", "predefinedType")
	f := entityFacet{r.constraint(parts["name"]), r.constraint(parts["predefinedType"])}
	// One of several names may be from a version that we lack; but if none is known, nothing could ever fit.
	if f.name != nil && f.name.choices != nil && !slices.ContainsFunc(f.name.choices, func(name string) bool { t := typeNamed(name); return t != nil && t.Entity != nil }) {
		r.fail(parts["name"], "%s is no IFC class in capitals", f.name)
	}
	return f
}

func (r *reader) property(e *element) facet {
	parts := r.parts(e, "propertySet!", "baseName!", "value")
	f := propertyFacet{r.constraint(parts["propertySet"]), r.constraint(parts["baseName"]), r.constraint(parts["value"]), e.attribute("dataType")}
	if f.dataType == "" {
		return f
	}
	t := typeNamed(f.dataType)
	if t == nil || t.Entity != nil {
		r.fail(e, "dataType %q is no IFC data type in capitals", f.dataType)
	} else if form := forms[t.Base().Kind]; form != nil && f.value != nil {
		for _, choice := range f.value.choices {
			if !form.MatchString(strings.TrimSpace(choice)) {
				r.fail(parts["value"], "%q is not how a value of %s is written", choice, f.dataType)
			}
		}
	}
	return f
}
