package imodel

import (
	"database/sql"
	"fmt"
	"sync"
)

// queue runs statements in order on another core, while the caller encodes the next ones.
type queue struct {
	pending []insertion
	running sync.WaitGroup
	err     error // belongs to the running goroutine, if there is one
}

type insertion struct {
	statement *sql.Stmt
	values    []any
}

const queueLength = 256

// add keeps values. Its error may be that of an earlier statement.
func (q *queue) add(statement *sql.Stmt, values []any) error {
	if q.pending = append(q.pending, insertion{statement, values}); len(q.pending) < queueLength {
		return nil
	}
	return q.start()
}

func (q *queue) start() error {
	if q.wait(); q.err != nil {
		return q.err
	}
	work := q.pending
	q.pending = nil
	q.running.Go(func() {
		defer func() {
			if fault := recover(); fault != nil { // no caller can catch it here
				q.err = fmt.Errorf("SQLite failed: %v", fault)
			}
		}()
		for i := 0; i < len(work) && q.err == nil; i++ {
			_, q.err = work[i].statement.Exec(work[i].values...)
		}
	})
	return nil
}

func (q *queue) wait() { q.running.Wait() }

// flush runs all that is pending, and waits for it.
func (q *queue) flush() error {
	if err := q.start(); err != nil {
		return err
	}
	q.wait()
	return q.err
}
