package geo

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/wroge/wgs84"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

// Override is the user's word on where a model is.
type Override struct {
	CRS    string
	Origin *xyz.Vec // the map position of the model's origin, in metres
}

// Map is a model's map conversion.
type Map struct {
	CRS string
	// IsStated is false if model coordinates are merely taken for map coordinates.
	IsStated  bool
	Transform xyz.Transform
}

// MapOf reads the conversion that the import kept.
func MapOf(m *bismap.Model, override Override) Map {
	stated := Stated(m.Elements...)
	g := cmp.Or(stated, new(ifc.Georeference))
	t := xyz.Rotation(xyz.Vec{}, xyz.Vec{Z: 1}, g.Rotation)
	// Scale holds the ratio of the units, which are both metres by now, times the map's own factor.
	for _, units := range [...]float64{1, 0.001, 0.01, 0.3048} {
		if factor := g.Scale / units; math.Abs(factor-1) < 0.005 {
			t.X, t.Y = t.X.Scale(factor), t.Y.Scale(factor)
		}
	}
	t.Origin = *cmp.Or(override.Origin, &xyz.Vec{X: g.Eastings, Y: g.Northings, Z: g.Height})
	return Map{CRS: cmp.Or(override.CRS, g.CRS), IsStated: stated != nil || override.Origin != nil, Transform: t}
}

// Earth takes model coordinates to the earth.
type Earth struct {
	Map
	system wgs84.ProjectedReferenceSystem
	centre xyz.Vec // of the model
}

// ErrNoCRS is the error for a model that names no coordinate reference system.
var ErrNoCRS = errors.New("the model names no coordinate reference system")

// Place finds where a model is.
func Place(m *bismap.Model, override Override) (*Earth, error) {
	e, isKnown := &Earth{Map: MapOf(m, override)}, false
	if e.CRS == "" {
		return nil, ErrNoCRS
	}
	if e.system, isKnown = system(e.CRS); !isKnown {
		return nil, fmt.Errorf("ifcbis does not know the coordinate reference system %.60q", e.CRS)
	}
	e.centre = middleOf(m)
	at := e.Transform.Point(e.centre)
	lon, lat := unproject(e.system, at.X, at.Y)
	fromOrigin := math.Hypot(at.X, at.Y)
	isLocalGrid := fromOrigin <= 1e3 || !e.IsStated && fromOrigin <= 5e3
	if isLocalGrid || !at.IsFinite() || math.IsNaN(lon+lat) || !isNearArea(e.system, lon, lat) {
		return nil, fmt.Errorf("the model would lie at E %.0f, N %.0f, which is not where %s is used", at.X, at.Y, e.CRS)
	}
	return e, nil
}

// isNearArea allows 3° of longitude and 2° of latitude, as a system is often used a little beyond its area.
func isNearArea(s wgs84.ProjectedReferenceSystem, lon, lat float64) bool {
	for east := -3.0; east <= 3; east += 0.25 {
		for north := -2.0; north <= 2; north += 0.25 {
			if s.Contains(lon+east, lat+north) {
				return true
			}
		}
	}
	return false
}

// middleOf goes by a sample of the elements that have shapes.
func middleOf(m *bismap.Model) xyz.Vec {
	box, count := xyz.EmptyBox(), 0
	for _, e := range m.Elements {
		if len(e.Geometry) > 0 && e.Placement != nil {
			if count++; count < 100 || count%100 == 0 {
				box = box.Union(e.WorldBox())
			}
		}
	}
	if box.IsEmpty() {
		return xyz.Vec{}
	}
	return box.Centre()
}

// LonLat returns a point's longitude and latitude in WGS 84, in degrees.
func (e *Earth) LonLat(p xyz.Vec) (lon, lat float64) {
	at := e.Transform.Point(p)
	lon, lat = unproject(e.system, at.X, at.Y)
	lon, lat, _ = e.system.Datum.LonLat().To(wgs84.LonLat())(lon, lat, 0)
	return lon, lat
}

// ECEF returns a point's earth-centred coordinates. There is no geoid, so its level is taken above the ellipsoid.
func (e *Earth) ECEF(p xyz.Vec) (out xyz.Vec) {
	lon, lat := e.LonLat(p)
	out.X, out.Y, out.Z = wgs84.LonLat().To(wgs84.XYZ())(lon, lat, e.Transform.Point(p).Z)
	return out
}

// Location returns the rigid placement on the earth that is exact at the model's middle.
func (e *Earth) Location() *geom.Placement {
	along := func(axis xyz.Vec) xyz.Vec { return e.ECEF(e.centre.Add(axis)).Sub(e.ECEF(e.centre.Sub(axis))).Unit() }
	t := xyz.Frame(xyz.Vec{}, along(xyz.Vec{Z: 100}), along(xyz.Vec{X: 100}))
	t.Origin = e.ECEF(e.centre).Sub(t.Vector(e.centre))
	placement := geom.PlacementOf(t)
	return &placement
}

// IsImplied reports whether a model's location is the one that its map conversion gives.
func IsImplied(m *bismap.Model) bool {
	e, err := Place(m, Override{})
	return err == nil && m.Location != nil && m.Location.Transform().Point(e.centre).Distance(e.ECEF(e.centre)) < 1
}
