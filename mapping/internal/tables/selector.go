package tables

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/internal/schema"
)

// Selector picks IFC objects: those of a class, "Class" or "Class/PREDEFINEDTYPE", that meet
// every condition given.
type Selector struct {
	IFC        string          `yaml:"ifc"`
	ObjectType Pattern         `yaml:"objectType"`
	Name       Pattern         `yaml:"name"`
	Property   PropertyPattern `yaml:"property"`
	Is         Pattern         `yaml:"is"`
	PartOf     string          `yaml:"partOf"`
	Ports      string          `yaml:"ports"`
	Piping     *bool           `yaml:"piping"`
}

// The layouts of ports that a selector can ask for. Any is met by all but None.
const (
	None    = "none"
	Any     = "any"
	Bend    = "bend"
	Reducer = "reducer"
	Tee     = "tee"
	Wye     = "wye"
	Cross   = "cross"
)

// Subject is what selectors ask about an object.
type Subject interface {
	Class() *schema.Entity // in the latest schema
	PredefinedType() string
	ObjectType() string
	Name() string
	HasProperty(property *PropertyPattern, value *Pattern) bool
	// WholeClass returns the BIS class of the object that aggregates this one, or "".
	WholeClass() string
	PortLayout() string
	IsPiping() bool
}

// Class returns the selector's class and predefined type.
func (s *Selector) Class() (class, predefined string) {
	class, predefined, _ = strings.Cut(s.IFC, "/")
	return class, predefined
}

func (s *Selector) conditionsHold(subject Subject) bool {
	_, predefined := s.Class()
	switch {
	case predefined != "" && predefined != cmp.Or(subject.PredefinedType(), "NOTDEFINED"),
		s.ObjectType.IsSet() && !s.ObjectType.Matches(subject.ObjectType()),
		s.Name.IsSet() && !s.Name.Matches(subject.Name()),
		s.Piping != nil && *s.Piping != subject.IsPiping(),
		s.PartOf != "" && !bismap.Builtin().Is(subject.WholeClass(), s.PartOf),
		s.Property.Text != "" && !subject.HasProperty(&s.Property, &s.Is):
		return false
	case s.Ports == Any:
		return subject.PortLayout() != None
	}
	return s.Ports == "" || s.Ports == subject.PortLayout()
}

// rank orders the selectors that fit one object: by nearness of class, then by what they ask,
// with what a file states before what is worked out.
func (s *Selector) rank() int {
	class, predefined := s.Class()
	rank := 0
	for e := schema.Latest().Entity(class); e != nil; e = e.Super {
		rank++
	}
	for _, asks := range [...]bool{
		s.PartOf != "", predefined != "", s.Property.Text != "", s.ObjectType.IsLiteral(), s.ObjectType.IsSet(),
		s.Name.IsSet(), s.Ports != "", s.Piping != nil,
	} {
		if rank *= 2; asks {
			rank++
		}
	}
	return rank
}

// Conditions describes what the selector asks beyond its class.
func (s *Selector) Conditions() []string {
	var all []string
	add := func(given bool, format string, args ...any) {
		if given {
			all = append(all, fmt.Sprintf(format, args...))
		}
	}
	add(s.ObjectType.IsSet(), "ObjectType %s", s.ObjectType.Text)
	add(s.Name.IsSet(), "Name %s", s.Name.Text)
	add(s.Property.Text != "", "%s is %s", s.Property.Text, cmp.Or(s.Is.Text, "set"))
	add(s.PartOf != "", "part of a %s", s.PartOf)
	add(s.Ports != "", "ports: %s", s.Ports)
	add(s.Piping != nil, "%s", pick.If(s.Piping != nil && *s.Piping, "piping", "not piping"))
	return all
}

// Choice is a row, with the one of its selectors that fitted.
type Choice struct {
	Row      *Row
	Selector *Selector
}

// Chooser finds the row for an object. It is not safe for concurrent use.
type Chooser struct {
	tables  *Tables
	byClass map[*schema.Entity][]Choice // best first
}

// NewChooser returns a chooser over t.
func NewChooser(t *Tables) *Chooser { return &Chooser{t, map[*schema.Entity][]Choice{}} }

// Choose returns the best row that fits, or the zero Choice. Users' rows come first, in their order.
func (c *Chooser) Choose(subject Subject) Choice {
	class := subject.Class()
	candidates, known := c.byClass[class]
	if !known {
		for _, row := range c.tables.Classes {
			for _, s := range row.Selectors() {
				if name, _ := s.Class(); class.Is(name) {
					candidates = append(candidates, Choice{row, s})
				}
			}
		}
		rank := func(c Choice) int {
			if c.Row.Origin != "" {
				return 1 << 30
			}
			return c.Selector.rank()
		}
		slices.SortStableFunc(candidates, func(a, b Choice) int { return rank(b) - rank(a) })
		c.byClass[class] = candidates
	}
	for _, candidate := range candidates {
		if candidate.Selector.conditionsHold(subject) {
			return candidate
		}
	}
	return Choice{}
}
