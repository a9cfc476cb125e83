package ids

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/schema"
)

// Failure is a requirement that an entity does not meet. Entity is nil if a required specification
// applies to nothing.
type Failure struct {
	Entity       *ifc.Entity
	Message      string
	Instructions string
}

// verdict is what a facet finds of an entity.
type verdict struct {
	passes bool
	// isAbsent is set when the entity has nothing for the facet to judge, which an optional facet allows.
	isAbsent bool
	found    string
}

type facet interface {
	judge(c *checker, e *ifc.Entity) verdict
	// String completes "it must" and "it must not".
	fmt.Stringer
}

type checker struct {
	*ifc.Model
	schema *schema.Schema
	// ofResource holds the property sets and the references that point at a material or a profile.
	ofResource map[int][]*ifc.Entity
}

// Check returns what a model lacks. A specification's ifcVersion does not limit it, as IDS says.
func (d *Document) Check(m *ifc.Model) (failures []Failure) {
	c := &checker{Model: m, schema: schema.Named(m.Schema()), ofResource: map[int][]*ifc.Entity{}}
	for e := range m.All("IfcMaterialProperties", "IfcProfileProperties", "IfcExternalReferenceRelationship", "IfcMaterialClassificationRelationship") {
		for _, name := range [...]string{"Material", "ProfileDefinition", "RelatedResourceObjects", "ClassifiedMaterial"} {
			for _, resource := range e.Refs(name) {
				c.ofResource[resource.Index()] = append(c.ofResource[resource.Index()], e)
			}
		}
	}
	for _, s := range d.specifications {
		fail := func(e *ifc.Entity, instructions, format string, args ...any) {
			failures = append(failures, Failure{e, fmt.Sprintf("%q: ", s.name) + fmt.Sprintf(format, args...), cmp.Or(instructions, s.instructions)})
		}
		applies := false
		for e := range c.applicable(s) {
			if applies = true; s.cardinality == prohibited {
				fail(e, "", "nothing may %s", s.describe())
			}
			for _, r := range s.requirements {
				switch v := r.judge(c, e); {
				case r.cardinality == prohibited && v.passes:
					fail(e, r.instructions, "it must not %s", r.facet)
				case r.cardinality == required && !v.passes, r.cardinality == optional && !v.passes && !v.isAbsent:
					fail(e, r.instructions, "it must %s, but %s", r.facet, v.found)
				}
			}
		}
		if !applies && s.cardinality == required {
			fail(nil, "", "something in the file must %s", s.describe())
		}
	}
	return failures
}

func (s *specification) describe() string {
	var parts []string
	for _, f := range s.applicability {
		parts = append(parts, f.String())
	}
	return strings.Join(parts, ", and ")
}

func (c *checker) applicable(s *specification) iter.Seq[*ifc.Entity] {
	return func(yield func(*ifc.Entity) bool) {
		file := c.File()
		wanted := make([]int8, len(file.Types())) // 0 until the type is first met
		for i := range file.Len() {
			t := file.TypeOf(i)
			if wanted[t] == 0 {
				wanted[t] = pick.If[int8](c.mayApply(s, i), 1, -1)
			}
			if wanted[t] < 0 {
				continue
			}
			if e := c.At(i); e != nil && !slices.ContainsFunc(s.applicability, func(f facet) bool { return !f.judge(c, e).passes }) && !yield(e) {
				return
			}
		}
	}
}

// mayApply goes by a record's class alone.
func (c *checker) mayApply(s *specification, record int) bool {
	for _, f := range s.applicability {
		if entity, ok := f.(entityFacet); ok {
			return entity.name.admitsText(strings.ToUpper(c.ClassAt(record))) || c.Schema() == schema.IFC2X3 && c.IsAt(record, "IfcElement")
		}
	}
	if attribute, ok := s.applicability[0].(attributeFacet); ok {
		class := c.schema.Entity(c.ClassAt(record))
		return class != nil && slices.ContainsFunc(class.Attributes, func(a schema.Attribute) bool { return attribute.name.admitsText(a.Name) })
	}
	return c.IsAt(record, "IfcObjectDefinition")
}
