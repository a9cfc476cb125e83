package imodel

import (
	"fmt"
	"slices"
	"strings"
)

// batch gathers the rows of one table, to insert many with each statement and in the order of their keys.
type batch struct {
	queue     *queue
	table     string
	columns   []string
	values    []any
	statement string
	size      int // the number of values that statement takes
}

// batchValues is the most parameters of one statement.
const batchValues = 2000

// column returns the place of a column in a row, and widens the rows from now on if they lack it.
func (b *batch) column(name string) (int, error) {
	if at := slices.Index(b.columns, name); at >= 0 {
		return at, nil
	}
	err := b.flush()
	b.columns, b.size = append(b.columns, name), 0
	return len(b.columns) - 1, err
}

// add appends a row of nulls. The row must be filled before the next call.
func (b *batch) add() (row []any, err error) {
	if len(b.values)+len(b.columns) > batchValues {
		err = b.flush()
	}
	start := len(b.values)
	b.values = slices.Grow(b.values, len(b.columns))[:start+len(b.columns)]
	return b.values[start:], err
}

func (b *batch) addRow(values ...any) error {
	row, err := b.add()
	copy(row, values)
	return err
}

func (b *batch) flush() (err error) {
	if len(b.values) == 0 {
		return nil
	}
	if b.size != len(b.values) {
		row := ",(?" + strings.Repeat(",?", len(b.columns)-1) + ")"
		b.size, b.statement = len(b.values), fmt.Sprintf("INSERT INTO [%s]([%s]) VALUES %s",
			b.table, strings.Join(b.columns, "],["), strings.Repeat(row, len(b.values)/len(b.columns))[1:])
	}
	b.values, err = b.queue.add(b.statement, b.values)
	return err
}
