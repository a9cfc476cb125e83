package check

import (
	"hash/maphash"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

// uniqueValues finds the records that may break a UNIQUE rule. It keeps only hashes of their values.
type uniqueValues struct {
	hashes []uint64 // the upper half of each; the lower half is its record
	key    []byte
}

var uniqueSeed = maphash.MakeSeed()

// keys yields the values of a record for each rule of its class, with the rule's attributes.
func (u *uniqueValues) keys(e *ifc.Entity, class *schema.Entity, yield func(key []byte, attributes []string)) {
	for ; class != nil; class = class.Super {
		for _, rule := range class.Unique {
			isSet := true
			u.key = append(append(u.key[:0], class.Name...), rule[0]...)
			for _, name := range rule[1:] {
				v := e.Attr(name)
				u.key, isSet = v.Append(u.key), isSet && !v.IsNull()
			}
			if isSet {
				yield(u.key, rule[1:])
			}
		}
	}
}

func (u *uniqueValues) note(e *ifc.Entity, class *schema.Entity) {
	u.keys(e, class, func(key []byte, _ []string) {
		u.hashes = append(u.hashes, maphash.Bytes(uniqueSeed, key)<<32|uint64(e.Index()))
	})
}

// suspects returns, in file order, the records that share a hash.
func (u *uniqueValues) suspects() (records []int) {
	slices.Sort(u.hashes)
	for i := 1; i < len(u.hashes); i++ {
		if a, b := u.hashes[i-1], u.hashes[i]; a>>32 == b>>32 {
			records = append(records, int(uint32(a)), int(uint32(b)))
		}
	}
	slices.Sort(records)
	return slices.Compact(records)
}

func (c *recordChecker) checkUniqueness() {
	holders := map[string]step.ID{}
	for _, i := range c.unique.suspects() {
		c.entity, c.attribute = c.IFC.At(i), ""
		c.unique.keys(c.entity, c.classes[c.file.TypeOf(i)], func(key []byte, attributes []string) {
			if first, taken := holders[string(key)]; taken {
				c.fail("uniqueness", "has the same %s as #%d", strings.Join(attributes, " and "), first)
			} else {
				holders[string(key)] = c.entity.ID()
			}
		})
	}
}
