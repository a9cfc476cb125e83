// Package files opens inputs by their content, and writes outputs whole or not at all.
package files

import (
	"bytes"
	"errors"
	"io"
	"os"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/imodel"
	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/advice"
)

// Format is a kind of file. Its value is also its usual extension.
type Format string

// The formats.
const (
	IFC  Format = "ifc"
	BIM  Format = "bim"
	JSON Format = "json"
)

// Input is an open file. Either IFC or BIS is set.
type Input struct {
	Path   string
	Format Format
	IFC    *ifc.Model
	BIS    *bismap.Model
}

// Fault returns the error for something that is wrong with a file.
func Fault(path, name, message string) *diag.Diagnostic {
	return &diag.Diagnostic{Name: name, Severity: diag.Error, File: path, Message: message, Help: advice.For(name)}
}

// Sniff returns the format of a file by its first bytes. What is nothing else is taken for IFC.
func Sniff(path string) (Format, error) {
	file, err := os.Open(path)
	if err != nil {
		return "", err
	}
	head, err := io.ReadAll(io.LimitReader(file, 512))
	if err := errors.Join(err, file.Close()); err != nil {
		return "", err
	}
	switch {
	case bytes.HasPrefix(head, []byte("SQLite format 3\x00")):
		return BIM, nil
	case bytes.HasPrefix(bytes.TrimLeft(head, "\xEF\xBB\xBF\xFF\xFE\x00 \t\r\n"), []byte("{")):
		return JSON, nil
	}
	return IFC, nil
}

// Open reads a file. If its content is at fault, the error is a [*diag.Diagnostic].
func Open(path string) (*Input, error) {
	format, err := Sniff(path)
	if err != nil {
		return nil, err
	}
	in := &Input{Path: path, Format: format}
	if format == BIM {
		if in.BIS, err = imodel.Read(path); err != nil {
			return nil, Fault(path, "bad-imodel", err.Error())
		}
		return in, nil
	}
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	if format == IFC {
		in.IFC, err = ifc.Read(path, data)
		return in, err
	}
	var located *bismap.JSONError
	if in.BIS, err = bismap.ReadJSON(data); errors.As(err, &located) {
		fault := Fault(path, "bad-imodel", located.Message)
		fault.Line = located.Line
		return nil, fault
	}
	return in, err
}
