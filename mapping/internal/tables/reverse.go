package tables

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/schema"
)

// nearness is greater the more specific a base class is, and 0 if class is not of it.
// Any domain class or mixin says more than a class of BisCore.
func nearness(c *bismap.Catalogue, class, base string) int {
	if !c.Is(class, base) {
		return 0
	}
	if strings.HasPrefix(base, "BisCore:") {
		return len(c.Lineage(base))
	}
	return 100 + len(c.Lineage(base))
}

// RowOf returns the built-in row by which an element of a BIS class and type class exports, or nil.
// A class with no row takes that of its nearest base class.
func (t *Tables) RowOf(c *bismap.Catalogue, class, typeClass string) *Row {
	var best *Row
	most := 0
	for _, row := range t.Classes {
		score := 2 * nearness(c, class, row.BIS)
		for _, base := range row.Bases {
			score = max(score, 2*nearness(c, class, base))
		}
		if score > 0 && c.Is(typeClass, row.Type) {
			score++
		}
		// Of a class's rows, the last is for types that have none.
		if row.Origin == "" && score > 0 && score >= most {
			best, most = row, score
		}
	}
	return best
}

// RowOfType returns the row of a BIS type class that says what its elements are, or nil.
func (t *Tables) RowOfType(c *bismap.Catalogue, typeClass string) *Row {
	for _, row := range t.Classes {
		own := t.TypeRelationship(row.BIS)
		if row.Origin == "" && own != nil && !strings.HasPrefix(own.BIS, "BisCore:") && row.Type != "" &&
			c.Is(typeClass, bismap.Builtin().Classes[own.BIS].Target.Classes[0]) {
			return t.RowOf(bismap.Builtin(), row.BIS, NearestBuiltin(c, typeClass))
		}
	}
	return nil
}

// NearestBuiltin returns a class, or else the nearest of its bases that ifcbis's own schemas have.
func NearestBuiltin(c *bismap.Catalogue, class string) string {
	for _, ancestor := range c.Lineage(class) {
		if bismap.Builtin().Classes[ancestor] != nil {
			return ancestor
		}
	}
	return class
}

// RelationshipOf returns the row of a BIS relationship, or that of its nearest base class, or nil.
func (t *Tables) RelationshipOf(c *bismap.Catalogue, class string) *Relationship {
	for _, ancestor := range c.Lineage(class) {
		if at := slices.IndexFunc(t.Relationships, func(r *Relationship) bool { return r.BIS == ancestor }); at >= 0 {
			return t.Relationships[at]
		}
	}
	return nil
}

// Admits reports whether an IFC class, predefined type and object type lead to the row by
// themselves, or with a property.
func (r *Row) Admits(class *schema.Entity, predefined, objectType string) bool {
	return slices.ContainsFunc(r.Selectors(), func(s *Selector) bool {
		name, wanted := s.Class()
		return class.Is(name) && (wanted == "" || wanted == cmp.Or(predefined, "NOTDEFINED")) &&
			(!s.ObjectType.IsSet() || s.ObjectType.Matches(objectType)) && !s.AsksForLayout()
	})
}

// AsksForLayout reports whether the selector goes by the angles or sizes of ports.
func (s *Selector) AsksForLayout() bool { return s.Ports != "" && s.Ports != Any && s.Ports != None }

// ToIFC returns the IFC side of the pair for a BIS value, or "".
func ToIFC(pairs []*Pair, fits func(bis string) bool) string {
	for _, p := range pairs {
		if fits(p.BIS) {
			return p.IFC
		}
	}
	return ""
}
