package bismap

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/xyz"
)

// Violation is a way in which a model breaks its schemas.
type Violation struct {
	// Name is one of bis-class, bis-model, bis-property, bis-relationship, bis-multiplicity and bis-identity.
	Name    string
	Element ID
	Message string
}

func (v Violation) Error() string {
	return fmt.Sprintf("element %s: %s [%s]", v.Element, v.Message, v.Name)
}

// required lists the lower bounds that are checked. The schemas also ask every port for a link, and
// every piping element for a port and a system; but real networks have open ends and loose parts.
var required = []struct{ class, property, relationship string }{
	{"PipeworkPhysical:PipeFitting", "TypeDefinition", "PipeworkPhysical:PipeFittingIsOfType"},
	{"PipeworkPhysical:PipingPort", "TypeDefinition", "PipeworkPhysical:PipingPortIsOfType"},
	{"PipeworkPhysical:PipingPort", "Parent", "PipeworkPhysical:PipingElementOwnsPorts"},
}

type checker struct {
	*Model
	violations []Violation
	lastHome   [2]string // a model and a class that it may hold, as elements of a kind come in runs
	counts     map[end]map[ID]int32
}

// end is one end of a relationship class.
type end struct {
	relationship *Class
	isSource     bool
}

// Check finds what iTwin.js accepts although the schemas forbid it: abstract or unknown classes,
// elements in the wrong model, unknown properties, values outside an enumeration, relationships
// between the wrong classes, and broken multiplicities.
func (m *Model) Check() []Violation {
	elements, others := &checker{Model: m, counts: map[end]map[ID]int32{}}, &checker{Model: m, counts: map[end]map[ID]int32{}}
	parallel.Do(func() {
		for _, e := range m.Elements {
			if elements.concrete(e.ID, e.Class, "BisCore:Element") {
				elements.element(e)
			}
		}
	}, func() {
		others.identities()
		others.links()
	})
	return append(elements.violations, others.violations...)
}

func (c *checker) identities() {
	guids, codes := make(map[uuid.UUID]bool, len(c.Elements)), map[Code]bool{}
	for _, e := range c.Elements {
		code := Code{e.Code.Spec, e.Code.Scope, strings.ToLower(e.Code.Value)}
		if e.GUID != uuid.Nil && guids[e.GUID] || code.Value != "" && codes[code] {
			c.report("bis-identity", e.ID, "another element has the same code or FederationGuid")
		}
		if guids[e.GUID] = true; code.Value != "" {
			codes[code] = true
		}
	}
}

func (c *checker) links() {
	isRepeat := repeats(c.Links)
	for i, link := range c.Links {
		if isRepeat[i] {
			c.report("bis-multiplicity", link.Source, "%s leads to %s twice", link.Class, link.Target)
		}
		if c.concrete(link.Source, link.Class, link.Class) && c.ends(link.Source, link.Class, c.classOf(link.Source), c.classOf(link.Target)) {
			class := c.Catalogue.class(link.Class)
			c.count(link.Class, end{class, true}, link.Source, class.Target.Max)
			c.count(link.Class, end{class, false}, link.Target, class.Source.Max)
			c.properties(link.Source, link.Class, link.Properties)
		}
	}
}

// repeats marks the links that are the same as an earlier one.
func repeats(links []Link) []bool {
	compare := func(i, j int32) int {
		a, b := &links[i], &links[j]
		if a.Target != b.Target {
			return cmp.Compare(a.Target, b.Target)
		}
		first, _ := a.Properties.Number("MemberPriority")
		second, _ := b.Properties.Number("MemberPriority")
		return cmp.Or(cmp.Compare(a.Source, b.Source), cmp.Compare(a.Class, b.Class), cmp.Compare(first, second))
	}
	order, isRepeat := make([]int32, len(links)), make([]bool, len(links))
	for i := range order {
		order[i] = int32(i)
	}
	slices.SortStableFunc(order, compare)
	for i := 1; i < len(order); i++ {
		isRepeat[order[i]] = compare(order[i-1], order[i]) == 0
	}
	return isRepeat
}

func (c *checker) report(name string, id ID, format string, args ...any) {
	c.violations = append(c.violations, Violation{name, id, fmt.Sprintf(format, args...)})
}

func (c *checker) classOf(id ID) string {
	switch e := c.Element(id); {
	case e != nil:
		return e.Class
	case id == RootSubject:
		return "BisCore:Subject"
	case id == Dictionary:
		return "BisCore:DefinitionPartition"
	}
	return "missing " + id.String()
}

func (c *checker) concrete(id ID, class, base string) bool {
	switch declared := c.Catalogue.class(class); {
	case declared == &noClass:
		c.report("bis-class", id, "there is no class %q", class)
	case !declared.is[base]:
		c.report("bis-class", id, "%s is not a %s", class, base)
	case declared.Abstract:
		c.report("bis-class", id, "%s is abstract", class)
	default:
		return true
	}
	return false
}

func (c *checker) element(e *Element) {
	c.home(e)
	if e.SubModel != "" {
		c.concrete(e.ID, e.SubModel, "BisCore:Model")
	}
	if parent := c.Element(e.Parent.ID); parent != nil && parent.Model != e.Model {
		c.report("bis-model", e.ID, "its parent is in another model")
	}
	if c.Is(e, "BisCore:GeometricElement3d") && !c.Is(c.Element(e.Category), "BisCore:SpatialCategory") {
		c.report("bis-relationship", e.ID, "it has no spatial category")
	}
	for _, need := range required {
		ref := pick.If(need.property == "Parent", e.Parent, e.Type)
		if c.Is(e, need.class) && (ref.ID == 0 || !c.Catalogue.Is(ref.Class, need.relationship)) {
			c.report("bis-multiplicity", e.ID, "a %s needs a %s", need.class, need.relationship)
		}
	}
	c.field(e, "Parent", e.Parent)
	c.field(e, "TypeDefinition", e.Type)
	c.properties(e.ID, e.Class, e.Properties)
	for i, a := range e.Aspects {
		if !c.concrete(e.ID, a.Class, "BisCore:ElementAspect") {
			continue
		}
		c.properties(e.ID, a.Class, a.Properties)
		isRepeat := func(b Aspect) bool { return b.Class == a.Class }
		if slices.ContainsFunc(e.Aspects[:i], isRepeat) && c.Catalogue.Is(a.Class, "BisCore:ElementUniqueAspect") {
			c.report("bis-multiplicity", e.ID, "it has two of the unique aspect %s", a.Class)
		}
	}
}

// field checks a navigation property that a field of the element holds.
func (c *checker) field(e *Element, name string, ref Ref) {
	if ref.ID == 0 {
		return
	}
	if declared := c.Catalogue.Property(e.Class, name); declared != nil && declared.Type == "navigation" {
		c.navigation(e.ID, e.Class, declared, ref)
	} else {
		c.properties(e.ID, e.Class, Properties{{name, ref}})
	}
}

func (c *checker) properties(id ID, class string, all Properties) {
	if len(all) == 0 {
		return
	}
	schema := c.Catalogue.class(class)
	for _, p := range all {
		declared := schema.property(p.Name)
		switch {
		case declared == nil:
			c.report("bis-property", id, "%s has no property %s", class, p.Name)
		case !fits(p.Value, declared.Type):
			c.report("bis-property", id, "%s.%s is a %s, and cannot be %v", class, p.Name, declared.Type, p.Value)
		case declared.Values != nil && !slices.Contains(declared.Values, spell(p.Value)):
			c.report("bis-property", id, "%v is not in the enumeration of %s.%s", p.Value, class, p.Name)
		case declared.Type == "struct":
			c.properties(id, declared.Class, p.Value.(Properties))
		case declared.Type == "navigation":
			c.navigation(id, class, declared, p.Value.(Ref))
		}
	}
}

func spell(value any) string {
	if n, ok := value.(int64); ok {
		return strconv.FormatInt(n, 10)
	}
	return fmt.Sprint(value)
}

func fits(value any, declared string) bool {
	switch v := value.(type) {
	case string:
		return declared == "string" || declared == "dateTime"
	case float64:
		return declared == "double" && !math.IsNaN(v) && !math.IsInf(v, 0)
	case int64:
		return declared == "long" || declared == "int" && v == int64(int32(v))
	case bool:
		return declared == "boolean"
	case []byte:
		return declared == "binary"
	case xyz.Vec:
		return strings.HasPrefix(declared, "point") && v.IsFinite()
	case JSON:
		return declared == "array"
	case Properties:
		return declared == "struct"
	case Ref:
		return declared == "navigation"
	}
	return false
}

func (c *checker) navigation(id ID, class string, declared *PropertySchema, ref Ref) {
	if !c.concrete(id, ref.Class, declared.Class) {
		return
	}
	source, target := class, c.classOf(ref.ID)
	if declared.Backward {
		source, target = target, source
	}
	if !c.ends(id, ref.Class, source, target) {
		return
	}
	relationship := c.Catalogue.class(ref.Class)
	near := relationship.Source
	if declared.Backward {
		near = relationship.Target
	}
	c.count(ref.Class, end{relationship, declared.Backward}, ref.ID, near.Max)
}

func (c *checker) ends(id ID, relationship, source, target string) bool {
	ok := c.Catalogue.Relates(relationship, source, target)
	if !ok {
		c.report("bis-relationship", id, "%s cannot lead from %s to %s", relationship, source, target)
	}
	return ok
}

func (c *checker) count(relationship string, at end, id ID, most int) {
	if most == 0 {
		return
	}
	counts := c.counts[at]
	if counts == nil {
		counts = map[ID]int32{}
		c.counts[at] = counts
	}
	if counts[id]++; int(counts[id]) == most+1 {
		c.report("bis-multiplicity", id, "it takes part in more than %d %s", most, relationship)
	}
}
