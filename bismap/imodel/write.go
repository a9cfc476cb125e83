// Package imodel reads and writes snapshot iModels (.bim files) without iTwin.js.
package imodel

import (
	"bytes"
	"cmp"
	"context"
	"database/sql"
	_ "embed"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"net/url"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/google/uuid"
	"github.com/klauspost/compress/gzip"
	_ "modernc.org/sqlite" // the database/sql driver

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/xyz"
)

// seed is an empty iModel with the schemas of [bismap.Builtin], built by `make generate`.
//
//go:embed seed.bim.gz
var seed []byte

// open opens an SQLite file, whatever characters its name has.
func open(path, options string) (*sql.DB, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return nil, err
	}
	address := url.URL{Scheme: "file", Path: "/" + strings.TrimPrefix(filepath.ToSlash(path), "/"), RawQuery: options}
	db, err := sql.Open("sqlite", address.String())
	if err == nil {
		db.SetMaxOpenConns(1)
	}
	return db, err
}

// Write writes m as a snapshot iModel, stamped with the given time. It overwrites path in place, and
// leaves a damaged file if it fails: write to a temporary name and rename that.
func Write(ctx context.Context, path string, m *bismap.Model, stamp time.Time) (err error) {
	if err := copySeed(path); err != nil {
		return err
	}
	db, err := open(path, "_pragma=journal_mode(off)&_pragma=synchronous(off)&_pragma=locking_mode(exclusive)&_pragma=cache_size(-32768)&_pragma=temp_store(memory)")
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	tx, err := db.Begin()
	if err != nil {
		return err
	}
	if err := fill(ctx, tx, m, stamp); err != nil {
		_ = tx.Rollback() // only to release the connection
		return err
	}
	return tx.Commit()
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
	stamp        float64
	streams      *streamEncoder
	spatialIndex *batch
	lastInstance int64 // aspects and links share one sequence
	fields       bismap.Properties
}

func fill(ctx context.Context, tx *sql.Tx, m *bismap.Model, stamp time.Time) error {
	rows, err := newRowWriter(tx)
	if err != nil {
		return err
	}
	defer rows.queue.wait()
	w := &writer{rowWriter: rows, model: m, stamp: julianDay(stamp), streams: newStreamEncoder()}
	w.spatialIndex = w.batch("dgn_SpatialIndex", "ElementId", "MinX", "MaxX", "MinY", "MaxY", "MinZ", "MaxZ")
	// The trigger that fills the spatial index calls functions that only the engine has.
	var trigger string
	if err := errors.Join(
		tx.QueryRow(`SELECT sql FROM sqlite_master WHERE name = 'dgn_rtree_ins'`).Scan(&trigger),
		tx.QueryRow(`SELECT Val FROM be_Local WHERE Name = 'ec_instanceidsequence'`).Scan(&w.lastInstance),
		w.exec(`DROP TRIGGER dgn_rtree_ins`),
	); err != nil {
		return err
	}
	indexes, err := w.dropIndexes()
	if err != nil {
		return err
	}
	overview := m.Overview()
	for _, group := range [][]*bismap.Element{m.Elements, overview.Elements} {
		for _, e := range group {
			if w.element(e); w.err != nil || ctx.Err() != nil {
				return cmp.Or(w.err, ctx.Err())
			}
		}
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
	if err := w.flush(); err != nil {
		return err
	}
	for _, statement := range append(indexes, trigger) {
		if err := cmp.Or(ctx.Err(), w.exec(statement)); err != nil {
			return err
		}
	}
	return w.describe(overview, stamp)
}

// dropIndexes returns the statements that restore them: sorting once is quicker than inserting out of order.
func (w *writer) dropIndexes() (statements []string, err error) {
	const where = ` FROM sqlite_master WHERE type = 'index' AND sql IS NOT NULL AND tbl_name LIKE 'bis\_%' ESCAPE '\'`
	var drop, create string
	if err := w.tx.QueryRow(`SELECT group_concat('DROP INDEX [' || name || ']', ';'), group_concat(sql, char(30))`+where).Scan(&drop, &create); err != nil {
		return nil, err
	}
	return strings.Split(create, "\x1e"), w.exec(drop)
}

func (w *writer) exec(statement string, args ...any) error {
	_, err := w.tx.Exec(statement, args...)
	return err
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
	world := e.Placement.Transform().Box(local)
	var row []any
	if row, w.err = w.spatialIndex.add(); w.err != nil {
		return
	}
	row[0] = int64(e.ID)
	for axis, span := range [...][2]float64{{world.Low.X, world.High.X}, {world.Low.Y, world.High.Y}, {world.Low.Z, world.High.Z}} {
		if span[0] == span[1] { // as the engine does
			span = [2]float64{span[0] - 0.0005, span[1] + 0.0005}
		}
		row[1+2*axis], row[2+2*axis] = span[0], span[1]
	}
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

func triple(v xyz.Vec) [3]float64 { return [3]float64{v.X, v.Y, v.Z} }

// describe writes what concerns the file as a whole.
func (w *writer) describe(o bismap.Overview, stamp time.Time) error {
	view := o.Elements[len(o.Elements)-1].ID
	extents, err := json.Marshal(map[string]any{"low": triple(o.Extents.Low), "high": triple(o.Extents.High)})
	if err != nil {
		return err
	}
	place := map[string]any{"globalOrigin": triple(xyz.Vec{})}
	if at := w.model.Location; at != nil {
		place["ecefLocation"] = map[string]any{
			"origin": triple(at.Origin), "orientation": map[string]float64{"yaw": at.Yaw, "pitch": at.Pitch, "roll": at.Roll},
		}
	}
	units, err := json.Marshal(place)
	if err != nil {
		return err
	}
	const property = `INSERT OR REPLACE INTO be_Prop(Namespace, Name, Id, SubId, TxnMode, StrData, Data) VALUES (?, ?, 0, 0, 0, ?, ?)`
	const sequence = `UPDATE be_Local SET Val = ? WHERE Name = ?`
	return errors.Join(
		w.exec(property, "be_Db", "DbGuid", nil, w.model.GUID[:]),
		w.exec(property, "be_Db", "CreationDate", stamp.UTC().Format("2006-01-02T15:04:05.000Z"), nil),
		w.exec(property, "dgn_Db", "Extents", string(extents), nil),
		w.exec(property, "dgn_Db", "Units", string(units), nil),
		w.exec(property, "dgn_View", "DefaultView", nil, little.AppendUint64(nil, uint64(view))),
		w.exec(sequence, int64(view), "bis_elementidsequence"),
		w.exec(sequence, w.lastInstance, "ec_instanceidsequence"),
		// A trigger resets LastMod to the present unless an update changes it; the seed's is 0.
		w.exec(`UPDATE bis_Element SET LastMod = ?, CodeValue = iif(Id = 1, ?, CodeValue) WHERE Id <= ?`,
			w.stamp, subjectName(w.model.Name), int64(bismap.Dictionary)),
	)
}

// subjectName fits a name to a code's length.
func subjectName(name string) string {
	runes := []rune(strings.TrimSpace(name))
	return cmp.Or(string(runes[:min(len(runes), 170)]), "Model")
}
