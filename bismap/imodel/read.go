package imodel

import (
	"cmp"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"slices"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/internal/parallel"
	"github.com/ifcbis/ifcbis/xyz"
)

// ErrNotIModel is returned for an SQLite file that is no iModel.
var ErrNotIModel = errors.New("an SQLite file, but not an iModel")

type reader struct {
	db    *sql.DB
	names map[int64]string // of classes
	specs map[bismap.ID]string
	model *bismap.Model
	blobs map[bismap.ID][]byte
}

// Read reads an iModel of any schemas, and never changes the file. Views, and the elements that
// every iModel starts with, are left out. Geometry that cannot be read becomes a [geom.Unread].
func Read(path string) (m *bismap.Model, err error) {
	// An immutable file needs no lock and no side files, but would hide changes still in its log.
	options := "mode=ro&immutable=1"
	if log, err := os.Stat(path + "-wal"); err == nil && log.Size() > 0 {
		options = "mode=ro"
	}
	db, err := open(path, options)
	if err != nil {
		return nil, err
	}
	defer func() { err = errors.Join(err, db.Close()) }()
	var tables int
	if err := db.QueryRow(`SELECT count(*) FROM sqlite_master WHERE name IN ('ec_Class', 'bis_Element')`).Scan(&tables); err != nil {
		return nil, err
	} else if tables != 2 {
		return nil, ErrNotIModel
	}
	r := &reader{
		db: db, model: new(bismap.Model), specs: map[bismap.ID]string{},
		blobs: map[bismap.ID][]byte{},
	}
	if r.names, err = readNames(db, classNamesQuery); err != nil {
		return nil, err
	}
	if r.model.Catalogue, err = readCatalogue(db, r.names); err != nil {
		return nil, err
	}
	for name, id := range r.model.Catalogue.CodeSpecs {
		r.specs[id] = name
	}
	var aspects []numbered[bismap.Aspect]
	var errs [2]error
	parallel.Do(func() {
		if errs[0] = r.readElements(); errs[0] == nil {
			errs[0] = cmp.Or(r.readModels(), r.readLinks(), r.readDescription())
			r.decodeGeometry()
		}
	}, func() { aspects, errs[1] = r.readAspects() })
	if err := cmp.Or(errs[:]...); err != nil {
		return nil, err
	}
	r.giveAspects(aspects)
	return r.model, nil
}

func (r *reader) isLeftOut(id bismap.ID, class string) bool {
	const realityData = 14
	return id == bismap.RootSubject || id == realityData || id == bismap.Dictionary || r.model.Catalogue.IsViewPart(class)
}

func (r *reader) readElements() error {
	var all []*bismap.Element
	err := r.instances("bis_Element", func(in *instance) {
		id := in.id("ECInstanceId")
		if id == bismap.RootSubject {
			r.model.Name = cmp.Or(in.text("CodeValue"), in.text("UserLabel"))
		}
		if !r.isLeftOut(id, in.class) {
			all = append(all, r.element(in))
		}
	})
	slices.SortFunc(all, func(a, b *bismap.Element) int { return cmp.Compare(a.ID, b.ID) })
	for _, e := range all {
		r.model.Add(e)
	}
	return err
}

func (r *reader) element(in *instance) *bismap.Element {
	e := &bismap.Element{
		ID: in.id("ECInstanceId"), Class: in.class, Model: in.id("Model.Id"), Label: in.text("UserLabel"),
		Parent: in.ref("Parent", "BisCore:ElementOwnsChildElements"), Properties: in.properties(),
	}
	if value := in.text("CodeValue"); value != "" {
		e.Code = bismap.Code{Spec: r.specs[in.id("CodeSpec.Id")], Scope: in.id("CodeScope.Id"), Value: value}
	}
	if guid, ok := in.get("FederationGuid").([]byte); ok {
		e.GUID, _ = uuid.FromBytes(guid) // one of another length is no GUID
	}
	if r.model.Is(e, "BisCore:GeometricElement3d") {
		e.Category, e.Type = in.id("Category.Id"), in.ref("TypeDefinition", "BisCore:GeometricElement3dHasTypeDefinition")
		if origin, placed := in.point("Origin"); placed {
			e.Placement = &geom.Placement{Origin: origin, Yaw: in.number("Yaw"), Pitch: in.number("Pitch"), Roll: in.number("Roll")}
		}
	}
	if blob, _ := in.get("GeometryStream").([]byte); len(blob) > 0 && r.model.Catalogue.IsHeldByField(e.Class, "GeometryStream") {
		r.blobs[e.ID] = blob
	}
	return e
}

func (r *reader) readModels() error {
	return r.instances("bis_Model", func(in *instance) {
		if e := r.model.Element(in.id("ECInstanceId")); e != nil {
			e.SubModel = in.class
		}
	})
}

// numbered keeps instances, which are read class by class, with their ids so as to put them in order.
type numbered[T any] struct {
	id    bismap.ID
	owner bismap.ID
	value T
}

func sortNumbered[T any](all []numbered[T]) {
	slices.SortFunc(all, func(a, b numbered[T]) int { return cmp.Or(cmp.Compare(a.owner, b.owner), cmp.Compare(a.id, b.id)) })
}

// count is only for making room. Reading the table reports any fault in it.
func (r *reader) count(table string) (rows int) {
	_ = r.db.QueryRow(`SELECT count(*) FROM ` + table).Scan(&rows)
	return min(rows, 1<<24)
}

// readAspects returns them by element, and touches no element.
func (r *reader) readAspects() ([]numbered[bismap.Aspect], error) {
	const unique, multi = "bis_ElementUniqueAspect", "bis_ElementMultiAspect"
	all := make([]numbered[bismap.Aspect], 0, r.count(unique)+r.count(multi))
	collect := func(in *instance) {
		all = append(all, numbered[bismap.Aspect]{in.id("ECInstanceId"), in.id("Element.Id"), bismap.Aspect{Class: in.class, Properties: in.properties()}})
	}
	err := errors.Join(r.instances(unique, collect), r.instances(multi, collect))
	sortNumbered(all)
	return all, err
}

func (r *reader) giveAspects(sorted []numbered[bismap.Aspect]) {
	all, start := make([]bismap.Aspect, len(sorted)), 0
	for i, a := range sorted {
		if all[i] = a.value; a.owner != sorted[start].owner {
			start = i
		}
		if e := r.model.Element(a.owner); e != nil {
			e.Aspects = all[start : i+1 : i+1]
		}
	}
}

func (r *reader) readLinks() error {
	all := make([]numbered[bismap.Link], 0, r.count("bis_ElementRefersToElements"))
	err := r.instances("bis_ElementRefersToElements", func(in *instance) {
		link := bismap.Link{Class: in.class, Source: in.id("SourceECInstanceId"), Target: in.id("TargetECInstanceId"), Properties: in.properties()}
		if r.model.Element(link.Source) != nil && r.model.Element(link.Target) != nil {
			all = append(all, numbered[bismap.Link]{id: in.id("ECInstanceId"), value: link})
		}
	})
	sortNumbered(all)
	r.model.Links = slices.Grow(r.model.Links, len(all))
	for _, link := range all {
		r.model.Links = append(r.model.Links, link.value)
	}
	return err
}

func (r *reader) readDescription() error {
	const query = `SELECT Name, coalesce(Data, StrData, '') FROM be_Prop WHERE (Namespace, Name) IN (VALUES ('be_Db', 'DbGuid'), ('dgn_Db', 'Units'))`
	return each(r.db, query, func(rows *sql.Rows) error {
		var name string
		var data []byte
		if err := rows.Scan(&name, &data); err != nil {
			return err
		}
		if name == "DbGuid" {
			r.model.GUID, _ = uuid.FromBytes(data) // the engine makes a new one for a file without
			return nil
		}
		var units struct {
			EcefLocation *struct {
				Origin      [3]float64
				Orientation struct{ Yaw, Pitch, Roll float64 }
			}
		}
		if err := json.Unmarshal(data, &units); err != nil {
			return fmt.Errorf("its location on the earth: %w", err)
		}
		if at := units.EcefLocation; at != nil {
			r.model.Location = &geom.Placement{
				Origin: xyz.Vec{X: at.Origin[0], Y: at.Origin[1], Z: at.Origin[2]},
				Yaw:    at.Orientation.Yaw, Pitch: at.Orientation.Pitch, Roll: at.Orientation.Roll,
			}
		}
		return nil
	})
}

// decodeGeometry does the parts first, since elements refer to them.
func (r *reader) decodeGeometry() {
	parts := map[uint64]*geom.Part{}
	for _, partsNow := range []bool{true, false} {
		find := func(id uint64) *geom.Part { return parts[id] }
		if partsNow {
			find = func(uint64) *geom.Part { return nil }
		}
		for _, e := range r.model.Elements {
			blob := r.blobs[e.ID]
			if blob == nil || r.model.Is(e, "BisCore:GeometryPart") != partsNow {
				continue
			}
			delete(r.blobs, e.ID)
			var err error
			if e.Geometry, err = decodeStream(blob, find); err != nil {
				e.Geometry = geom.Stream{{Shape: geom.Unread{Kind: "damaged geometry stream"}}}
			}
			if partsNow {
				parts[uint64(e.ID)] = &geom.Part{ID: uint64(e.ID), Geometry: e.Geometry, Box: e.Geometry.Bounds()}
			}
		}
	}
}
