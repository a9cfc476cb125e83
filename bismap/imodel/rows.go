package imodel

import (
	"cmp"
	"fmt"
	"time"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/xyz"
)

// classWriter writes the instances of one class.
type classWriter struct {
	id    any
	name  string
	rows  []*classRow       // one for each of its tables
	cells map[string][]*any // by access string
}

// classRow is the row being filled. A column joins the batch only once it has a value, since
// binding a null takes as long as any other.
type classRow struct {
	*batch
	names  []string
	places []int // in the batch's rows, plus 1
	values []any
}

func (r *classRow) end() (err error) {
	for i, value := range r.values {
		if value != nil && r.places[i] == 0 {
			if r.places[i], err = r.column(r.names[i]); err != nil {
				return err
			}
			r.places[i]++
		}
	}
	row, err := r.add()
	for i, value := range r.values {
		if value != nil {
			row[r.places[i]-1], r.values[i] = value, nil
		}
	}
	return err
}

// rowWriter turns properties into rows, through the file's own mapping.
type rowWriter struct {
	db       session
	queue    *queue
	classIDs map[string]int64
	classes  map[string]*classWriter
	batches  []*batch
	err      error
}

func newRowWriter(db session) (*rowWriter, error) {
	names, err := readNames(db, classNamesQuery)
	w := &rowWriter{db: db, queue: newQueue(db.Conn), classIDs: map[string]int64{}, classes: map[string]*classWriter{}}
	for id, name := range names {
		w.classIDs[name] = id
	}
	return w, err
}

// batch returns the one batch of a table. The columns are those that a new one starts with.
func (w *rowWriter) batch(table string, columns ...string) *batch {
	for _, b := range w.batches {
		if b.table == table {
			return b
		}
	}
	w.batches = append(w.batches, &batch{queue: w.queue, table: table, columns: columns})
	return w.batches[len(w.batches)-1]
}

func (w *rowWriter) class(name string) (*classWriter, error) {
	if c := w.classes[name]; c != nil {
		return c, nil
	}
	id, known := w.classIDs[name]
	if !known {
		return nil, fmt.Errorf("class %s is not in the schemas that ifcbis writes", name)
	}
	mapped, err := readClassMap(w.db, id)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	c := &classWriter{id: id, name: name, cells: map[string][]*any{}}
	for _, table := range mapped.tables {
		row := &classRow{w.batch(table.name), table.columns, make([]int, len(table.columns)), make([]any, len(table.columns))}
		for i, path := range table.paths {
			c.cells[path] = append(c.cells[path], &row.values[i])
		}
		c.rows = append(c.rows, row)
	}
	w.classes[name] = c
	return c, nil
}

// insert writes one instance. After a failure it does nothing; flush reports it.
func (w *rowWriter) insert(class string, id int64, groups ...bismap.Properties) {
	if w.err != nil {
		return
	}
	var c *classWriter
	if c, w.err = w.class(class); w.err != nil {
		return
	}
	c.put("ECInstanceId", id)
	c.put("ECClassId", c.id)
	for _, properties := range groups {
		for _, p := range properties {
			w.set(c, p.Name, p.Value)
		}
	}
	for _, row := range c.rows {
		w.err = cmp.Or(w.err, row.end())
	}
}

func (c *classWriter) put(path string, value any) bool {
	cells := c.cells[path]
	for _, cell := range cells {
		*cell = value
	}
	return len(cells) > 0
}

func (w *rowWriter) set(c *classWriter, path string, value any) {
	var stored bool
	switch v := value.(type) {
	case bismap.Properties:
		for _, member := range v {
			w.set(c, path+"."+member.Name, member.Value)
		}
		return
	case bismap.Ref:
		stored = c.put(path+".Id", int64(v.ID))
		c.put(path+".RelECClassId", w.classIDs[v.Class]) // virtual if the relationship is sealed
	case xyz.Vec:
		stored = c.put(path+".X", v.X) && c.put(path+".Y", v.Y)
		c.put(path+".Z", v.Z)
	case bismap.JSON:
		stored = c.put(path, string(v))
	default:
		stored = c.put(path, value)
	}
	if !stored && w.err == nil {
		w.err = fmt.Errorf("%s has no property %s", c.name, path)
	}
}

func (w *rowWriter) flush() error {
	for _, b := range w.batches {
		if w.err == nil {
			w.err = b.flush()
		}
	}
	return cmp.Or(w.err, w.queue.flush())
}

const unixEpochJulianDay = 2440587.5

func julianDay(t time.Time) float64 { return float64(t.UnixMilli())/86400e3 + unixEpochJulianDay }
