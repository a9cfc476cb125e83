package imodel

import (
	"context"
	"database/sql"
	"net/url"
	"path/filepath"
	"strings"
)

// open opens an SQLite file, whatever characters its name has.
func open(path, options string) (*sql.DB, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: options}
	return sql.Open("sqlite", address.String())
}

// session is the one connection that writes a file.
type session struct{ *sql.Conn }

func (s session) Query(query string, args ...any) (*sql.Rows, error) {
	return s.QueryContext(context.Background(), query, args...)
}

func (s session) exec(statement string, args ...any) error {
	_, err := s.ExecContext(context.Background(), statement, args...)
	return err
}

// scan runs a query for one row.
func (s session) scan(query string, targets ...any) error {
	return s.QueryRowContext(context.Background(), query).Scan(targets...)
}

type querier interface {
	Query(query string, args ...any) (*sql.Rows, error)
}

// each runs a query and calls scan for every row.
func each(db querier, query string, scan func(*sql.Rows) error, args ...any) error {
	rows, err := db.Query(query, args...)
	if err != nil {
		return err
	}
	defer func() { _ = rows.Close() }() // Err reports what Close would
	for rows.Next() {
		if err := scan(rows); err != nil {
			return err
		}
	}
	return rows.Err()
}

// readNames runs a query for ids and names.
func readNames(db querier, query string) (map[int64]string, error) {
	names := map[int64]string{}
	return names, each(db, query, func(rows *sql.Rows) error {
		var id int64
		var name string
		err := rows.Scan(&id, &name)
		names[id] = name
		return err
	})
}
