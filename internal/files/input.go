// Package files opens inputs by their content, and writes outputs whole or not at all.
package files

import (
	"bytes"
	"errors"
	"fmt"
	"os"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/imodel"
	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/advice"
	"github.com/ifcbis/ifcbis/internal/heap"
	"github.com/ifcbis/ifcbis/internal/plain"
)

// Format is a kind of file. Its value is also its usual extension.
type Format string

// The formats. An input is of one of the first three.
const (
	IFC     Format = "ifc"
	BIM     Format = "bim"
	JSON    Format = "json"
	IFCZIP  Format = "ifczip"
	CSV     Format = "csv" // a folder of schedules
	GeoJSON Format = "geojson"
)

// IsIFC reports whether the format is IFC, packed or not.
func (f Format) IsIFC() bool { return f == IFC || f == IFCZIP }

// Standard is the path of standard input and of standard output.
const Standard = "-"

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
	head, err := readHead(path)
	return formatOf(head), err
}

func formatOf(head []byte) Format {
	switch {
	case bytes.HasPrefix(head, []byte("SQLite format 3\x00")):
		return BIM
	case bytes.HasPrefix(bytes.TrimSpace(plain.Text(head)), []byte("{")):
		return JSON
	}
	return IFC
}

// Open reads a file, or what it holds if it is an archive. If its content is at fault, the error is a [*diag.Diagnostic].
func Open(path string) (*Input, error) {
	format, err := Sniff(path)
	if err != nil {
		return nil, err
	}
	in := &Input{Path: path, Format: format}
	if format == BIM && !isStream(path) {
		return in, in.readBIM(path)
	}
	data, err := readAll(path)
	if err != nil {
		return nil, err
	}
	if data, err = unpack(path, data); err != nil {
		return nil, err
	}
	head := data[:min(len(data), headSize)]
	if what := foreignKind(head); what != "" {
		return nil, Fault(path, "not-step", what)
	}
	heap.Expect(3 * uint64(len(data)))
	switch in.Format = formatOf(head); in.Format {
	case BIM:
		return in, in.spoolBIM(data)
	case JSON:
		return in, in.readJSON(data)
	}
	in.IFC, err = ifc.Read(path, data)
	return in, err
}

func (in *Input) readBIM(path string) (err error) {
	heap.Expect(uint64(Source{Path: path}.Size()))
	if in.BIS, err = imodel.Read(path); err != nil {
		return Fault(in.Path, "bad-imodel", err.Error())
	}
	return in.checkVersion()
}

// checkVersion refuses a model whose IFC data is kept in a way that this release does not know.
func (in *Input) checkVersion() error {
	for _, e := range in.BIS.Elements {
		if version, _ := e.Properties.Number("FormatVersion"); e.Class == "IfcBis:Project" && version > bismap.FormatVersion {
			return Fault(in.Path, "bad-imodel", fmt.Sprintf("format version %v; this ifcbis reads up to version %d, so upgrade it", version, bismap.FormatVersion))
		}
	}
	return nil
}

// spoolBIM goes through a temporary file, which SQLite needs.
func (in *Input) spoolBIM(data []byte) error {
	file, err := os.CreateTemp("", "ifcbis-*.bim")
	if err != nil {
		return err
	}
	defer Track(file.Name())()
	_, err = file.Write(data)
	if err := errors.Join(err, file.Close()); err != nil {
		return err
	}
	return in.readBIM(file.Name())
}

func (in *Input) readJSON(data []byte) (err error) {
	var located *bismap.JSONError
	if in.BIS, err = bismap.ReadJSON(data); errors.As(err, &located) {
		fault := Fault(in.Path, "bad-imodel", located.Message)
		fault.Line = located.Line
		return fault
	} else if err != nil {
		return err
	}
	return in.checkVersion()
}
