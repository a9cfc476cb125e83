package toifc

import (
	"github.com/ifcbis/ifcbis/internal/schema"
	"github.com/ifcbis/ifcbis/step"
)

// record is the attributes of a record in the making.
type record struct {
	class *schema.Entity
	args  []step.Value
}

// set does nothing with '$', or if the class has no such attribute.
func (r record) set(name string, v step.Value) {
	if i := r.class.Index(name); i >= 0 && !v.IsNull() {
		r.args[i] = v
	}
}

func (r record) get(name string) step.Value {
	if i := r.class.Index(name); i >= 0 {
		return r.args[i]
	}
	return null
}

func (x *exporter) newRecord(c *schema.Entity) record {
	var room []step.Value
	if n := len(x.spareArgs); n > 0 {
		room, x.spareArgs = x.spareArgs[n-1], x.spareArgs[:n-1]
	}
	return record{c, append(room, make([]step.Value, len(c.Attributes))...)}
}

// discard lets a later record use r's memory.
func (x *exporter) discard(r record) { x.spareArgs = append(x.spareArgs, r.args[:0]) }

// emit writes a record under an id of its own, and discards it.
func (x *exporter) emit(r record) step.Value { return x.emitAs(x.reserve(r.class), r) }

func (x *exporter) emitAs(ref step.Value, r record) step.Value {
	defer x.discard(r)
	return x.put(ref, r.args)
}
