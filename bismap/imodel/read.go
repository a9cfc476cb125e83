package imodel

import (
	"cmp"
	"database/sql"
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"slices"

	"github.com/google/uuid"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

// ErrNotIModel is returned for an SQLite file that is no iModel.
var ErrNotIModel = errors.New("an SQLite file, but not an iModel")

type reader struct {
	db       *sql.DB
	names    map[int64]string // of classes
	specs    map[bismap.ID]string
	model    *bismap.Model
	elements map[bismap.ID]*bismap.Element
	blobs    map[bismap.ID][]byte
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
		elements: map[bismap.ID]*bismap.Element{}, blobs: map[bismap.ID][]byte{},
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
	for _, step := range []func() error{r.readElements, r.readModels, r.readAspects, r.readLinks, r.readDescription} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	r.decodeGeometry()
	return r.model, nil
}

func (r *reader) isLeftOut(id bismap.ID, class string) bool {
	const realityData = 14
	return id == bismap.RootSubject || id == realityData || id == bismap.Dictionary || r.model.Catalogue.IsViewPart(class)
}

func (r *reader) readElements() error {
	err := r.instances("bis_Element", func(in *instance) {
		id := in.id("ECInstanceId")
		if id == bismap.RootSubject {
			r.model.Name = cmp.Or(in.text("CodeValue"), in.text("UserLabel"))
		}
		if !r.isLeftOut(id, in.class) {
			r.elements[id] = r.element(in)
		}
	})
	for _, id := range slices.Sorted(maps.Keys(r.elements)) {
		r.model.Add(r.elements[id])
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
		if e := r.elements[in.id("ECInstanceId")]; e != nil {
			e.SubModel = in.class
		}
	})
}

// numbered keeps instances, which are read class by class, with their ids so as to put them in order.
type numbered[T any] struct {
	id    bismap.ID
	owner *bismap.Element
	value T
}

func sortByID[T any](all []numbered[T]) {
	slices.SortFunc(all, func(a, b numbered[T]) int { return cmp.Compare(a.id, b.id) })
}

func (r *reader) readAspects() error {
	var all []numbered[bismap.Aspect]
	collect := func(in *instance) {
		if e := r.elements[in.id("Element.Id")]; e != nil {
			all = append(all, numbered[bismap.Aspect]{in.id("ECInstanceId"), e, bismap.Aspect{Class: in.class, Properties: in.properties()}})
		}
	}
	err := errors.Join(r.instances("bis_ElementUniqueAspect", collect), r.instances("bis_ElementMultiAspect", collect))
	sortByID(all)
	for _, a := range all {
		a.owner.Aspects = append(a.owner.Aspects, a.value)
	}
	return err
}

func (r *reader) readLinks() error {
	var all []numbered[bismap.Link]
	err := r.instances("bis_ElementRefersToElements", func(in *instance) {
		link := bismap.Link{Class: in.class, Source: in.id("SourceECInstanceId"), Target: in.id("TargetECInstanceId"), Properties: in.properties()}
		if r.elements[link.Source] != nil && r.elements[link.Target] != nil {
			all = append(all, numbered[bismap.Link]{id: in.id("ECInstanceId"), value: link})
		}
	})
	sortByID(all)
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
