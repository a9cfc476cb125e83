package tables

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/plain"
	"github.com/ifcbis/ifcbis/internal/schema"
)

// loader checks one file against both schemas.
type loader struct {
	name   string
	file   *ast.File
	tables *Tables
	base   *Tables // what the file is laid over, or nil
	at     string  // the YAML path of what is being checked
	errs   []error
}

func load(name string, data []byte, base *Tables) (*Tables, error) {
	l := &loader{name: name, tables: new(Tables), base: base}
	var err error
	l.file, err = plain.DecodeYAML(data, l.tables)
	var pattern patternError
	if errors.As(err, &pattern) {
		for _, node := range ast.FilterFile(ast.StringType, l.file) {
			if node.GetToken().Value == pattern.text {
				return nil, fmt.Errorf("%s:%d: %w", name, node.GetToken().Position.Line, pattern)
			}
		}
	}
	if err != nil {
		return nil, plain.LocateYAML(name, err)
	}
	for _, node := range ast.FilterFile(ast.MappingValueType, l.file) {
		if pair := node.(*ast.MappingValueNode); pair.Value.Type() == ast.NullType && pair.Key.GetToken().Position.Column > 1 {
			l.errs = append(l.errs, fmt.Errorf("%s:%d: %s has no value", name, pair.Key.GetToken().Position.Line, pair.Key))
		}
	}
	t := l.tables
	checkEach(l, "categories", t.Categories, l.category)
	checkEach(l, "classes", t.Classes, l.row)
	checkEach(l, "relationships", t.Relationships, l.relationship)
	checkEach(l, "values", t.Values, l.value)
	checkEach(l, "readings", t.Readings, l.reading)
	checkEach(l, "endStyles", t.EndStyles, l.endStyle)
	checkEach(l, "flowDirections", t.FlowDirections, l.flowDirection)
	checkEach(l, "materials", t.Materials, func(m *Material, _ []*Material) { l.bisClass("bis", m.BIS, "BisCore:PhysicalMaterial") })
	l.media()
	if base != nil {
		l.fixedSections()
	}
	return t, errors.Join(l.errs...)
}

// checkEach calls check with each row of a section, and the rows before it.
func checkEach[T any](l *loader, section string, rows []*T, check func(row *T, earlier []*T)) {
	var earlier []*T
	for i, row := range rows {
		if l.at = fmt.Sprintf("$.%s[%d]", section, i); row == nil {
			l.fail("", "the row is empty")
			continue
		}
		check(row, earlier)
		earlier = append(earlier, row)
	}
}

// place returns "file:line" for a key of the present row, or for the row if it lacks that key.
func (l *loader) place(key string) string {
	for _, text := range []string{l.at + "." + key, l.at + ".ifc", l.at} {
		if path, err := yaml.PathString(text); err == nil {
			if node, err := path.FilterFile(l.file); err == nil && node != nil {
				return fmt.Sprintf("%s:%d", l.name, node.GetToken().Position.Line)
			}
		}
	}
	return l.name
}

func (l *loader) fail(key, format string, args ...any) {
	l.errs = append(l.errs, fmt.Errorf("%s: %s", l.place(key), fmt.Sprintf(format, args...)))
}

func (l *loader) oneOf(key, value string, allowed []string) {
	if !slices.Contains(allowed, value) {
		l.fail(key, "%s %q is not one of %s", key, value, strings.Join(allowed, ", "))
	}
}

func (l *loader) ifcClass(key, name, base string) *schema.Entity {
	class := schema.Latest().Entity(name)
	switch {
	case name == "":
		l.fail(key, "%s is missing", key)
	case class == nil || class.Name != name:
		l.fail(key, "IFC 4.3 has no class %q", name)
	case !class.Is(base):
		l.fail(key, "%s is not an %s", name, base)
	default:
		return class
	}
	return nil
}

func (l *loader) bisClass(key, name, base string) bool {
	c := bismap.Builtin()
	switch class := c.Classes[name]; {
	case name == "":
		l.fail(key, "%s is missing", key)
	case class == nil:
		l.fail(key, "there is no BIS class %q; write it as Schema:Class", name)
	case !c.Is(name, base):
		l.fail(key, "%s is not a %s", name, base)
	case class.Abstract:
		l.fail(key, "%s is abstract", name)
	default:
		return true
	}
	return false
}
