package mapping_test

import (
	"bytes"
	"io"
	"testing"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/mapping"
)

func FuzzIFC(f *testing.F) {
	f.Add(sample.Proxies())
	f.Add(sample.Portless(sample.Options{}))
	f.Add(everyKindOfProperty())
	f.Fuzz(func(t *testing.T, data []byte) {
		source, err := ifc.Read("f.ifc", data)
		if err != nil {
			return
		}
		m, _ := mapping.ToBIS(source, mapping.Options{})
		var text bytes.Buffer
		if err := m.WriteJSON(&text); err != nil {
			t.Fatal(err)
		}
		if m, err = bismap.ReadJSON(text.Bytes()); err == nil {
			_, err = mapping.ToIFC(io.Discard, m, mapping.Options{})
		}
		if err != nil {
			t.Fatal(err)
		}
	})
}

func FuzzJSON(f *testing.F) {
	source, _ := ifc.Read("f.ifc", sample.Proxies())
	m, _ := mapping.ToBIS(source, mapping.Options{})
	var text bytes.Buffer
	if err := m.WriteJSON(&text); err != nil {
		f.Fatal(err)
	}
	f.Add(text.Bytes())
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := bismap.ReadJSON(data)
		if err != nil {
			return
		}
		m.Check()
		var export bytes.Buffer
		if _, err := mapping.ToIFC(&export, m, mapping.Options{}); err == nil {
			if _, err := ifc.Read("f.ifc", export.Bytes()); err != nil {
				t.Fatal(err)
			}
		}
	})
}
