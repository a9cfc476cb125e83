package imodel

import (
	"database/sql"
	"fmt"
	"maps"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/xyz"
)

// instance is the row being read, joined over its class's tables.
type instance struct {
	reader   *reader
	class    string
	declared []bismap.PropertySchema // those that go into Properties
	columns  map[string]int          // by access string
	values   []any
	// recent holds values of the class's properties, so that repeats share their memory.
	recent map[any]any
}

// instances calls visit for every instance stored in a primary table, class by class.
func (r *reader) instances(table string, visit func(*instance)) error {
	present, err := readNames(r.db, `SELECT DISTINCT ECClassId, '' FROM `+table)
	if err != nil {
		return err
	}
	for _, id := range slices.Sorted(maps.Keys(present)) {
		mapped, err := readClassMap(r.db, id)
		if err != nil {
			return err
		}
		in := &instance{reader: r, class: r.names[id], columns: map[string]int{}, recent: map[any]any{}}
		for _, p := range r.model.Catalogue.Properties(in.class) {
			isOwner := p.Name == "Element" && r.model.Catalogue.Is(in.class, "BisCore:ElementAspect")
			if !isOwner && !r.model.Catalogue.IsHeldByField(in.class, p.Name) {
				in.declared = append(in.declared, p)
			}
		}
		query := in.query(mapped)
		in.values = make([]any, len(in.columns))
		targets := make([]any, len(in.values))
		for i := range targets {
			targets[i] = &in.values[i]
		}
		if err := each(r.db, query, func(rows *sql.Rows) error {
			err := rows.Scan(targets...)
			if err == nil {
				visit(in)
			}
			return err
		}, id); err != nil {
			return fmt.Errorf("reading %s: %w", in.class, err)
		}
	}
	return nil
}

func quote(name string) string { return `"` + strings.ReplaceAll(name, `"`, `""`) + `"` }

// query also fills in.columns.
func (in *instance) query(mapped *classMap) string {
	var selected []string
	var from, key string
	for n, t := range mapped.tables {
		id := fmt.Sprintf("t%d.%s", n, quote(t.columns[slices.Index(t.paths, "ECInstanceId")]))
		if n == 0 {
			from, key = quote(t.name)+" t0", id
		} else {
			from += fmt.Sprintf(" LEFT JOIN %s t%d ON %s = %s", quote(t.name), n, id, key)
		}
		for i, path := range t.paths {
			if _, twice := in.columns[path]; !twice {
				in.columns[path] = len(selected)
				// The plus hides the column's declared type, by which the driver would convert dates.
				selected = append(selected, fmt.Sprintf("+t%d.%s", n, quote(t.columns[i])))
			}
		}
	}
	return fmt.Sprintf("SELECT %s FROM %s WHERE t0.ECClassId = ?", strings.Join(selected, ","), from)
}

func (in *instance) get(path string) any {
	if i, ok := in.columns[path]; ok {
		return in.values[i]
	}
	return nil
}

func (in *instance) id(path string) bismap.ID {
	n, _ := in.get(path).(int64)
	return bismap.ID(n)
}

func (in *instance) text(path string) string {
	text, _ := in.get(path).(string)
	return text
}

func (in *instance) number(path string) float64 {
	switch v := in.get(path).(type) {
	case float64:
		if !math.IsInf(v, 0) {
			return v
		}
	case int64:
		return float64(v)
	}
	return 0
}

func (in *instance) point(path string) (xyz.Vec, bool) {
	return xyz.Vec{X: in.number(path + ".X"), Y: in.number(path + ".Y"), Z: in.number(path + ".Z")}, in.get(path+".X") != nil
}

// ref reads a navigation property whose relationship is declared as the given class.
func (in *instance) ref(path, declared string) bismap.Ref {
	ref := bismap.Ref{ID: in.id(path + ".Id")}
	if ref.ID != 0 {
		if ref.Class = in.reader.names[int64(in.id(path+".RelECClassId"))]; ref.Class == "" {
			ref.Class = declared
		}
	}
	return ref
}

func (in *instance) properties() bismap.Properties { return in.members("", in.declared) }

func (in *instance) members(prefix string, declared []bismap.PropertySchema) bismap.Properties {
	all := make(bismap.Properties, 0, 8)
	for _, p := range declared {
		// False is the default of IsPrivate, which every definition has.
		if value := in.value(prefix+p.Name, p); value != nil && (p.Name != "IsPrivate" || value != false) {
			all = append(all, bismap.Property{Name: p.Name, Value: value})
		}
	}
	return append(bismap.Properties(nil), all...)
}

func (in *instance) shared(value any) any {
	const most = 4096
	if known, ok := in.recent[value]; ok {
		return known
	}
	if len(in.recent) == most {
		clear(in.recent)
	}
	in.recent[value] = value
	return value
}

func (in *instance) value(path string, p bismap.PropertySchema) any {
	switch p.Type {
	case "struct":
		const deepest = 16 // a damaged file may have a struct that holds itself
		if strings.Count(path, ".") < deepest {
			if members := in.members(path+".", in.reader.model.Catalogue.Properties(p.Class)); members != nil {
				return members
			}
		}
	case "navigation":
		if ref := in.ref(path, p.Class); ref.ID != 0 {
			return in.shared(ref)
		}
	case "point2d", "point3d":
		if point, ok := in.point(path); ok {
			return point
		}
	default:
		if in.get(path) != nil {
			return in.primitive(path, p.Type)
		}
	}
	return nil
}

func (in *instance) primitive(path, declared string) any {
	switch declared {
	case "string":
		if text, ok := in.get(path).(string); !ok {
			return text
		}
		return in.shared(in.get(path))
	case "array":
		return bismap.JSON(in.text(path))
	case "double":
		return in.number(path)
	case "boolean":
		return in.number(path) != 0
	case "int", "long":
		if n, ok := in.get(path).(int64); ok {
			return n
		}
		return int64(in.number(path))
	case "dateTime":
		return time.UnixMilli(int64(math.Round((in.number(path) - unixEpochJulianDay) * 86400e3))).UTC().Format("2006-01-02T15:04:05.000")
	}
	data, _ := in.get(path).([]byte)
	return data
}
