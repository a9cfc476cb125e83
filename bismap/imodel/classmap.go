package imodel

import (
	"database/sql"
	"fmt"
	"slices"
)

// classMap says where the instances of a class are stored. Ids and shared columns differ from
// file to file, so it is always read from the file's own tables.
type classMap struct {
	id     int64
	tables []*tableMap // the primary table first
}

type tableMap struct {
	name    string
	columns []string
	paths   []string // the access string of each column, such as "Origin.X"
}

const classNamesQuery = `SELECT c.Id, s.Name || ':' || c.Name FROM ec_Class c JOIN ec_Schema s ON s.Id = c.SchemaId`

func readClassMap(db querier, id int64) (*classMap, error) {
	m := &classMap{id: id}
	var all []*tableMap
	err := each(db, `
		SELECT p.AccessString, t.Name, c.Name
		FROM ec_PropertyMap m
		JOIN ec_PropertyPath p ON p.Id = m.PropertyPathId
		JOIN ec_Column c ON c.Id = m.ColumnId
		JOIN ec_Table t ON t.Id = c.TableId
		WHERE m.ClassId = ? AND NOT c.IsVirtual AND t.Type <> 4
		ORDER BY t.Type, t.Id, c.Ordinal`, func(rows *sql.Rows) error {
		var path, table, column string
		if err := rows.Scan(&path, &table, &column); err != nil {
			return err
		}
		if len(all) == 0 || all[len(all)-1].name != table {
			all = append(all, &tableMap{name: table})
		}
		t := all[len(all)-1]
		t.columns, t.paths = append(t.columns, column), append(t.paths, path)
		return nil
	}, id)
	// A link's end classes map to the tables of its ends, which are not its own.
	for _, t := range all {
		if slices.Contains(t.paths, "ECInstanceId") {
			m.tables = append(m.tables, t)
		}
	}
	if err == nil && len(m.tables) == 0 {
		err = fmt.Errorf("class %d has no table", id)
	}
	return m, err
}
