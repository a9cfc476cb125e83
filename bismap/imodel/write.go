// Package imodel reads and writes snapshot iModels (.bim files) without iTwin.js.
package imodel

import (
	"bytes"
	"cmp"
	"context"
	_ "embed"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/klauspost/compress/gzip"
	_ "modernc.org/sqlite" // the database/sql driver

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/disk"
	"github.com/ifcbis/ifcbis/internal/parallel"
)

// seed is an empty iModel with the schemas of [bismap.Builtin], built by `make generate`.
//
//go:embed seed.bim.gz
var seed []byte

// Write writes m as a snapshot iModel, stamped with the given time. It overwrites path in place, and
// leaves a damaged file if it fails: write to a temporary name and rename that.
func Write(ctx context.Context, path string, m *bismap.Model, stamp time.Time) (err error) {
	if err := copySeed(path); err != nil {
		return err
	}
	db, err := open(path, "_pragma=journal_mode(off)&_pragma=synchronous(off)&_pragma=locking_mode(exclusive)")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	conn, err := db.Conn(ctx)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, conn.Close()) }()
	if err := sizeFor(session{conn}, len(m.Elements)); err != nil {
		return err
	}
	return fill(ctx, session{conn}, path, m, stamp)
}

// sizeFor sets the sizes of the pages and of the cache.
func sizeFor(db session, elements int) error {
	// Larger pages are quicker to write and to scan, but every empty table takes one.
	if elements > 10_000 {
		if err := db.exec(`PRAGMA page_size = 16384; VACUUM`); err != nil {
			return err
		}
	}
	// An index is sorted in as much memory as the cache has, and beyond that in a temporary file.
	return db.exec(fmt.Sprintf(`PRAGMA cache_size = -%d`, max(8192, elements/20)))
}

func copySeed(path string) (err error) {
	packed, err := gzip.NewReader(bytes.NewReader(seed))
	if err != nil {
		return err
	}
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	_, err = io.Copy(file, packed)
	return errors.Join(err, file.Close())
}

type writer struct {
	*rowWriter
	model        *bismap.Model
	stamp        any // a Julian day
	streams      *streamEncoder
	cells        []spatialCell
	lastInstance int64 // aspects and links share one sequence
	fields       bismap.Properties
}

func fill(ctx context.Context, db session, path string, m *bismap.Model, stamp time.Time) (err error) {
	rows, err := newRowWriter(db)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, rows.queue.close()) }()
	w := &writer{rowWriter: rows, model: m, stamp: julianDay(stamp), streams: newStreamEncoder(), cells: make([]spatialCell, 0, len(m.Elements))}
	// The trigger that fills the spatial index calls functions that only the engine has.
	var trigger string
	if err := errors.Join(
		db.exec(`BEGIN`),
		db.scan(`SELECT sql FROM sqlite_master WHERE name = 'dgn_rtree_ins'`, &trigger),
		db.scan(`SELECT Val FROM be_Local WHERE Name = 'ec_instanceidsequence'`, &w.lastInstance),
		w.db.exec(`DROP TRIGGER dgn_rtree_ins`),
	); err != nil {
		return err
	}
	indexes, err := w.dropIndexes()
	if err != nil {
		return err
	}
	overview, err := w.insertAll(ctx)
	if err != nil {
		return err
	}
	// The disk takes the tables while the indexes are built.
	parallel.Do(func() {
		for _, statement := range append(indexes, trigger) {
			if err = cmp.Or(ctx.Err(), db.exec(statement)); err != nil {
				return
			}
		}
	}, func() { w.err = disk.Flush(path) })
	if err = cmp.Or(err, w.err); err != nil {
		return err
	}
	if err := w.describe(overview, stamp); err != nil {
		return err
	}
	return db.exec(`COMMIT`)
}

func (w *writer) insertAll(ctx context.Context) (overview bismap.Overview, _ error) {
	m := w.model
	parallel.Do(func() {
		for i := 0; i < len(m.Elements) && w.err == nil; i++ {
			w.element(m.Elements[i])
			w.err = cmp.Or(w.err, ctx.Err())
		}
	}, func() { overview = m.Overview() })
	if w.err != nil {
		return overview, w.err
	}
	for _, e := range overview.Elements {
		w.element(e)
	}
	for _, link := range m.Links {
		w.link(link)
	}
	for _, id := range overview.Models {
		w.link(bismap.Link{Class: "BisCore:ModelSelectorRefersToModels", Source: overview.Elements[0].ID, Target: id})
	}
	for _, id := range overview.Categories {
		w.link(bismap.Link{Class: "BisCore:CategorySelectorRefersToCategories", Source: overview.Elements[1].ID, Target: id})
	}
	return overview, cmp.Or(w.fillSpatialIndex(w.cells), w.flush())
}

// dropIndexes returns the statements that restore them: sorting once is quicker than inserting out of order.
func (w *writer) dropIndexes() (statements []string, err error) {
	const where = ` FROM sqlite_master WHERE type = 'index' AND sql IS NOT NULL AND tbl_name LIKE 'bis\_%' ESCAPE '\'`
	var drop, create string
	if err := w.db.scan(`SELECT group_concat('DROP INDEX [' || name || ']', ';'), group_concat(sql, char(30))`+where, &drop, &create); err != nil {
		return nil, err
	}
	return strings.Split(create, "\x1e"), w.db.exec(drop)
}

func (w *writer) element(e *bismap.Element) {
	spec, scope := bismap.ID(1), bismap.RootSubject
	if e.Code.Spec != "" {
		if spec, scope = bismap.Builtin().CodeSpecs[e.Code.Spec], e.Code.Scope; spec == 0 {
			w.err = fmt.Errorf("element %s: there is no code specification %q", e.ID, e.Code.Spec)
		}
	}
	w.fields = append(w.fields[:0],
		bismap.Property{Name: "Model.Id", Value: int64(e.Model)}, bismap.Property{Name: "LastMod", Value: w.stamp},
		bismap.Property{Name: "CodeSpec.Id", Value: int64(spec)}, bismap.Property{Name: "CodeScope.Id", Value: int64(scope)})
	w.fields.Set("CodeValue", e.Code.Value)
	w.fields.Set("UserLabel", e.Label)
	w.fields.Set("Parent", e.Parent)
	if e.GUID != uuid.Nil {
		w.fields.Set("FederationGuid", e.GUID[:])
	}
	if w.model.Is(e, "BisCore:DefinitionElement") {
		w.fields.Set("IsPrivate", false)
	}
	w.geometry(e)
	w.insert(e.Class, int64(e.ID), w.fields, e.Properties)
	if e.SubModel != "" {
		w.subModel(e)
	}
	for _, a := range e.Aspects {
		w.lastInstance++
		owner := bismap.Ref{ID: e.ID, Class: w.model.Catalogue.AspectOwnership(a.Class)}
		w.insert(a.Class, w.lastInstance, bismap.Properties{{Name: "Element", Value: owner}}, a.Properties)
	}
}

func (w *writer) geometry(e *bismap.Element) {
	if e.Category != 0 {
		w.fields.Set("Category.Id", int64(e.Category))
		w.fields.Set("InSpatialIndex", true)
		w.fields.Set("TypeDefinition", e.Type)
	}
	if len(e.Geometry) > 0 {
		blob, err := w.streams.encode(e.Geometry)
		w.fields.Set("GeometryStream", blob)
		w.err = cmp.Or(w.err, err)
	} else if e.Placement == nil {
		return
	}
	local := e.LocalBox()
	w.fields.Set("BBoxLow", local.Low)
	w.fields.Set("BBoxHigh", local.High)
	if e.Placement == nil || w.err != nil {
		return
	}
	w.fields.Set("Origin", e.Placement.Origin)
	w.fields.Set("Yaw", e.Placement.Yaw)
	w.fields.Set("Pitch", e.Placement.Pitch)
	w.fields.Set("Roll", e.Placement.Roll)
	w.cells = append(w.cells, newSpatialCell(int64(e.ID), e.Placement.Transform().Box(local)))
}

func (w *writer) subModel(e *bismap.Element) {
	fields := bismap.Properties{
		{Name: "ParentModel.Id", Value: int64(e.Model)},
		{Name: "ModeledElement", Value: bismap.Ref{ID: e.ID, Class: "BisCore:ModelModelsElement"}},
	}
	for _, p := range w.model.Catalogue.Properties(e.SubModel) {
		if p.Type == "boolean" {
			fields.Set(p.Name, false)
		}
	}
	w.insert(e.SubModel, int64(e.ID), fields)
}

func (w *writer) link(link bismap.Link) {
	w.lastInstance++
	w.insert(link.Class, w.lastInstance, bismap.Properties{
		{Name: "SourceECInstanceId", Value: int64(link.Source)}, {Name: "TargetECInstanceId", Value: int64(link.Target)},
	}, link.Properties)
}
