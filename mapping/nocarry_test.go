package mapping_test

import (
	"slices"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/mapping"
)

func TestNoCarryLeavesOutOnlyTheCarriedRecords(t *testing.T) {
	convert := func(o mapping.Options) *bismap.Model {
		source, err := ifc.Read("t.ifc", sample.Everything())
		if err != nil {
			t.Fatal(err)
		}
		m, _ := mapping.ToBIS(source, o)
		return m
	}
	want := convert(mapping.Options{})
	for _, e := range want.Elements {
		for i, a := range e.Aspects {
			e.Aspects[i].Properties = slices.DeleteFunc(slices.Clone(a.Properties), func(p bismap.Property) bool { return p.Name == "Carried" })
		}
	}
	if diff := cmp.Diff(want.Elements, convert(mapping.Options{NoCarry: true}).Elements); diff != "" {
		t.Errorf("%.2000s", diff)
	}
}
