package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/xyz"
)

// item is an object of one model.
type item struct {
	noun, name string
	family     string // what it can be matched with: port, type, group and so on
	guid       string
	formerGUID string
	isOptional bool // the import worked it out, so the other model need not have it
	owner      *item
	position   *xyz.Vec
	describe   func() description

	partner *item
}

func (it *item) String() string {
	switch {
	case it.name != "":
		return fmt.Sprintf("%s %q", it.noun, it.name)
	case it.owner != nil:
		return fmt.Sprintf("%s %s of %s", it.noun, it.guid, it.owner)
	}
	return strings.TrimSpace(it.noun + " " + it.guid)
}

// description is all that is compared of an item.
type description struct {
	facts map[string]fact
	frame *xyz.Transform
	form  form
}

// joint is a link between two ports, in no direction.
type joint struct {
	ends       [2]*item
	facts      map[string]fact
	isOptional bool
}

// snapshot is a model, ready to compare.
type snapshot struct {
	items  []*item
	joints []joint
}

func lookUp(table [][2]string, is func(string) bool, otherwise string) string {
	if at := slices.IndexFunc(table, func(row [2]string) bool { return is(row[0]) }); at >= 0 {
		return table[at][1]
	}
	return otherwise
}
