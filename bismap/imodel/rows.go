package imodel

import (
	"cmp"
	"database/sql"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/xyz"
)

// batch gathers the rows of one table, to insert many with each statement.
type batch struct {
	tx      *sql.Tx
	queue   *queue
	table   string
	columns []string
	values  []any
	full    *sql.Stmt
}

// batchValues is the most parameters of one statement.
const batchValues = 192

// add appends a row of nulls. The row must be filled before the next call.
func (b *batch) add() ([]any, error) {
	if len(b.values)+len(b.columns) > batchValues {
		if err := b.flush(true); err != nil {
			return nil, err
		}
	}
	start := len(b.values)
	b.values = append(b.values, make([]any, len(b.columns))...)
	return b.values[start:], nil
}

func (b *batch) flush(isFull bool) error {
	if len(b.values) == 0 {
		return nil
	}
	statement := b.full
	if statement == nil || !isFull {
		row := ",(?" + strings.Repeat(",?", len(b.columns)-1) + ")"
		var err error
		statement, err = b.tx.Prepare(fmt.Sprintf("INSERT INTO [%s]([%s]) VALUES %s",
			b.table, strings.Join(b.columns, "],["), strings.Repeat(row, len(b.values)/len(b.columns))[1:]))
		if err != nil {
			return err
		}
		b.full = statement // the transaction closes it
	}
	err := b.queue.add(statement, b.values)
	b.values = make([]any, 0, cap(b.values))
	return err
}

// classWriter writes the instances of one class.
type classWriter struct {
	id      int64
	name    string
	batches []*batch
	rows    [][]any
	cells   map[string][]cell // by access string
}

type cell struct{ table, column int }

// rowWriter turns properties into rows, through the file's own mapping.
type rowWriter struct {
	tx       *sql.Tx
	queue    *queue
	classIDs map[string]int64
	classes  map[string]*classWriter
	batches  []*batch
	err      error
}

func newRowWriter(tx *sql.Tx) (*rowWriter, error) {
	names, err := readNames(tx, classNamesQuery)
	w := &rowWriter{tx: tx, queue: new(queue), classIDs: map[string]int64{}, classes: map[string]*classWriter{}}
	for id, name := range names {
		w.classIDs[name] = id
	}
	return w, err
}

func (w *rowWriter) batch(table string, columns ...string) *batch {
	for _, b := range w.batches {
		if b.table == table && slices.Equal(b.columns, columns) {
			return b
		}
	}
	w.batches = append(w.batches, &batch{tx: w.tx, queue: w.queue, table: table, columns: columns})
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
	mapped, err := readClassMap(w.tx, id)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	c := &classWriter{id: id, name: name, cells: map[string][]cell{}, rows: make([][]any, len(mapped.tables))}
	for t, table := range mapped.tables {
		c.batches = append(c.batches, w.batch(table.name, table.columns...))
		for column, path := range table.paths {
			c.cells[path] = append(c.cells[path], cell{t, column})
		}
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
	for t, b := range c.batches {
		if c.rows[t], w.err = b.add(); w.err != nil {
			return
		}
	}
	c.put("ECInstanceId", id)
	c.put("ECClassId", c.id)
	for _, properties := range groups {
		for _, p := range properties {
			w.set(c, p.Name, p.Value)
		}
	}
}

func (c *classWriter) put(path string, value any) bool {
	cells := c.cells[path]
	for _, at := range cells {
		c.rows[at.table][at.column] = value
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
			w.err = b.flush(false)
		}
	}
	return cmp.Or(w.err, w.queue.flush())
}

const unixEpochJulianDay = 2440587.5

func julianDay(t time.Time) float64 { return float64(t.UnixMilli())/86400e3 + unixEpochJulianDay }
