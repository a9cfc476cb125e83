package imodel

import (
	"context"
	"database/sql"
	"database/sql/driver"
	"errors"

	"github.com/ifcbis/ifcbis/internal/parallel"
)

// queue runs statements in order on another core, while the caller encodes the next ones. It goes to
// the driver itself, since database/sql would copy every value.
type queue struct {
	conn    *sql.Conn
	pending []insertion
	// These belong to the work in hand, until wait returns.
	running  []insertion
	prepared map[string]driver.Stmt
	args     []driver.NamedValue
	err      error
	wait     func()

	spare [][]any
}

type insertion struct {
	statement string
	values    []any
}

const queueLength = 32

func newQueue(conn *sql.Conn) *queue {
	return &queue{conn: conn, prepared: map[string]driver.Stmt{}, wait: func() {}}
}

// add takes values, and returns room for more. Its error may be that of an earlier statement.
func (q *queue) add(statement string, values []any) (room []any, err error) {
	if q.pending = append(q.pending, insertion{statement, values}); len(q.pending) >= queueLength {
		err = q.start()
	}
	if n := len(q.spare); n > 0 {
		room, q.spare = q.spare[n-1], q.spare[:n-1]
	}
	return room, err
}

func (q *queue) start() error {
	if q.wait(); q.err != nil {
		return q.err
	}
	for _, done := range q.running {
		clear(done.values)
		q.spare = append(q.spare, done.values[:0])
	}
	q.running, q.pending = q.pending, q.running[:0]
	q.wait = parallel.Start(func() { q.err = q.conn.Raw(q.run) })
	return nil
}

func (q *queue) run(conn any) (err error) {
	for _, work := range q.running {
		statement := q.prepared[work.statement]
		if statement == nil {
			if statement, err = conn.(driver.Conn).Prepare(work.statement); err != nil {
				return err
			}
			q.prepared[work.statement] = statement
		}
		q.args = q.args[:0]
		for i, value := range work.values {
			q.args = append(q.args, driver.NamedValue{Ordinal: i + 1, Value: value})
		}
		if _, err := statement.(driver.StmtExecContext).ExecContext(context.Background(), q.args); err != nil {
			return err
		}
	}
	return nil
}

// flush runs all that is pending, and waits for it.
func (q *queue) flush() error {
	if err := q.start(); err != nil {
		return err
	}
	q.wait()
	return q.err
}

func (q *queue) close() (err error) {
	q.wait()
	for _, statement := range q.prepared {
		err = errors.Join(err, statement.Close())
	}
	return err
}
