package plain

import (
	"errors"
	"fmt"

	"github.com/goccy/go-yaml"
	"github.com/goccy/go-yaml/ast"
	"github.com/goccy/go-yaml/parser"
)

// DecodeYAML fills target from the first document, and refuses keys that it has no place for.
// The tree that it returns gives the lines of later findings.
func DecodeYAML(text []byte, target any) (*ast.File, error) {
	file, err := parser.ParseBytes(text, 0)
	if err == nil && len(file.Docs) > 0 && file.Docs[0].Body != nil {
		err = yaml.NodeToValue(file.Docs[0].Body, target, yaml.Strict())
	}
	return file, err
}

// LocateYAML spells an error of [DecodeYAML] as "name:line: what".
func LocateYAML(name string, err error) error {
	var located yaml.Error
	if errors.As(err, &located) && located.GetToken() != nil {
		return fmt.Errorf("%s:%d: %s", name, located.GetToken().Position.Line, located.GetMessage())
	}
	return fmt.Errorf("%s: %w", name, err)
}
