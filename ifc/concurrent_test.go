package ifc_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

func numbered(records string) *ifc.Model {
	m, err := ifc.Read("t.ifc", []byte("ISO-10303-21;HEADER;FILE_SCHEMA(('IFC4'));ENDSEC;DATA;"+records+"ENDSEC;END-ISO-10303-21;"))
	if err != nil {
		panic(err)
	}
	return m
}

func TestViewsReportInTheOrderOfTheirTasks(t *testing.T) {
	m := numbered("#1=IFCDIRECTION((0.,0.,0.));")
	var kept *ifc.Entity
	secondHasWarned := make(chan bool)
	m.Concurrently(func(view *ifc.Model) {
		<-secondHasWarned
		view.Warn(view.At(0), "first", "a")
	}, func(view *ifc.Model) {
		kept = view.At(0)
		view.Warn(kept, "second", "b")
		view.Warn(kept, "repeat", "a")
		close(secondHasWarned)
	})
	kept.Direction(xyz.Vec{})
	var names []string
	for _, d := range m.Diagnostics() {
		if d.ID == 1 {
			names = append(names, d.Name)
		}
	}
	if want := []string{"first", "second", "zero-direction"}; !slices.Equal(names, want) {
		t.Errorf("got %v, want %v", names, want)
	}
}

func TestALongChainOfPlacementsOutlivesTheCache(t *testing.T) {
	const length = 5000
	var records strings.Builder
	records.WriteString("#1=IFCCARTESIANPOINT((1.,0.,0.));#2=IFCAXIS2PLACEMENT3D(#1,$,$);#3=IFCLOCALPLACEMENT($,#2);")
	for id := 4; id < 3+length; id++ {
		fmt.Fprintf(&records, "#%d=IFCLOCALPLACEMENT(#%d,#2);", id, id-1)
	}
	for placement := range numbered(records.String()).All("IfcLocalPlacement") {
		if got, want := placement.WorldFrame().Origin.X, float64(placement.ID()-2); got != want {
			t.Fatalf("#%d is at %v, want %v", placement.ID(), got, want)
		}
	}
}
