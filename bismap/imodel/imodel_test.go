package imodel_test

import (
	"bytes"
	"context"
	"database/sql"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/imodel"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/sample"
	"github.com/ifcbis/ifcbis/mapping"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func Example() {
	model, _ := mapping.ToBIS(must(ifc.Read("sewer.ifc", must(os.ReadFile("../../testdata/example-sewer.ifc")))), mapping.Options{})
	folder := must(os.MkdirTemp("", ""))
	defer func() { _ = os.RemoveAll(folder) }()

	path := filepath.Join(folder, "sewer.bim")
	if err := imodel.Write(context.Background(), path, model, time.Now()); err != nil {
		panic(err)
	}
	fmt.Println(must(imodel.Read(path)).Name)
	// Output: Mill Lane storm sewer
}

func TestBothFormsReadBackAsWritten(t *testing.T) {
	same := cmp.Options{
		cmpopts.IgnoreUnexported(bismap.Model{}), cmpopts.IgnoreFields(bismap.Model{}, "Catalogue", "HiddenCategories"),
		cmpopts.EquateEmpty(), cmpopts.EquateApprox(0, 1e-14),
		cmpopts.SortSlices(func(a, b bismap.Property) bool { return a.Name < b.Name }),
	}
	for _, file := range [][]byte{sample.Everything(), sample.Shapes("mm").File, sample.City(200, true)} {
		want, _ := mapping.ToBIS(must(ifc.Read("t.ifc", file)), mapping.Options{})
		path := filepath.Join(t.TempDir(), "a ünd #b%20.bim")
		var text bytes.Buffer
		if err := imodel.Write(t.Context(), path, want, time.Unix(0, 0)); err != nil || want.WriteJSON(&text) != nil {
			t.Fatal(err)
		}
		before := must(os.ReadFile(path))
		if diff := cmp.Diff(want, must(imodel.Read(path)), same); diff != "" {
			t.Errorf(".bim: %.3000s", diff)
		}
		if diff := cmp.Diff(want, must(bismap.ReadJSON(text.Bytes())), same); diff != "" {
			t.Errorf(".json: %.3000s", diff)
		}
		if !slices.Equal(before, must(os.ReadFile(path))) || len(must(os.ReadDir(filepath.Dir(path)))) != 1 {
			t.Error("reading changed the file, or left another beside it")
		}
	}
}

func TestTheSeedHasTheBuiltinCatalogue(t *testing.T) {
	path := filepath.Join(t.TempDir(), "empty.bim")
	if err := imodel.Write(t.Context(), path, bismap.NewModel("Empty"), time.Now()); err != nil {
		t.Fatal(err)
	}
	if diff := cmp.Diff(bismap.Builtin().Classes, must(imodel.Read(path)).Catalogue.Classes, cmpopts.IgnoreUnexported(bismap.Class{})); diff != "" {
		t.Errorf("run make generate: %.2000s", diff)
	}
}

func TestWriteRefusesWhatItCannotStore(t *testing.T) {
	for want, e := range map[string]*bismap.Element{
		"class Mine:Thing is not in the schemas": {Class: "Mine:Thing"},
		"has no property Colour":                 {Class: "Generic:Group", Properties: bismap.Properties{{Name: "Colour", Value: "red"}}},
	} {
		m := bismap.NewModel("Test")
		m.Add(e)
		if err := imodel.Write(t.Context(), filepath.Join(t.TempDir(), "t.bim"), m, time.Now()); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

// SQLite is the judge: it checks the packed tree, and fills another with the same boxes by itself.
func TestTheSpatialIndexIsWhatSQLiteWouldFind(t *testing.T) {
	for _, manholes := range []int{2, 40, 500} { // trees of one, two and three levels
		m, _ := mapping.ToBIS(must(ifc.Read("t.ifc", sample.City(manholes, true))), mapping.Options{})
		path := filepath.Join(t.TempDir(), "t.bim")
		if err := imodel.Write(t.Context(), path, m, time.Now()); err != nil {
			t.Fatal(err)
		}
		db := must(sql.Open("sqlite", path))
		tx := must(db.Begin())
		must(tx.Exec(`CREATE VIRTUAL TABLE own USING rtree(id, x0, x1, y0, y1, z0, z1)`))
		for _, e := range m.Elements {
			if box := e.WorldBox(); !box.IsEmpty() {
				if box.Low == box.High {
					box = box.Grown(0.0005)
				}
				must(tx.Exec(`INSERT INTO own VALUES (?, ?, ?, ?, ?, ?, ?)`, int64(e.ID), box.Low.X, box.High.X, box.Low.Y, box.High.Y, box.Low.Z, box.High.Z))
			}
		}
		// The engine goes on to change the tree.
		must(tx.Exec(`DELETE FROM own WHERE id % 3 = 0; DELETE FROM dgn_SpatialIndex WHERE ElementId % 3 = 0`))
		for query, want := range map[string]string{
			`SELECT rtreecheck('dgn_SpatialIndex')`: "ok",
			`PRAGMA integrity_check`:                "ok",
			`SELECT count(*) FROM (SELECT * FROM own EXCEPT SELECT * FROM dgn_SpatialIndex WHERE MinX > -1e9)`: "0",
			`SELECT count(*) = (SELECT count(*) FROM own) AND count(*) > 0 FROM dgn_SpatialIndex`:              "1",
		} {
			var got string
			if err := tx.QueryRow(query).Scan(&got); err != nil || got != want {
				t.Errorf("%d manholes: %s gives %q, %v", manholes, query, got, err)
			}
		}
		if err := errors.Join(tx.Rollback(), db.Close()); err != nil {
			t.Fatal(err)
		}
	}
}
