package files

import (
	"context"
	"io"
	"path/filepath"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/internal/geo"
	"github.com/ifcbis/ifcbis/internal/schedule"
	"github.com/ifcbis/ifcbis/internal/sewer"
)

// ProjectCRS asks for GeoJSON in the model's own coordinates.
const ProjectCRS = "project"

// relocate gives a model the place on the earth that the user asked for.
func (in *Input) relocate(m *bismap.Model, place geo.Override) error {
	if place == (geo.Override{}) || place.CRS == ProjectCRS {
		return nil
	}
	earth, err := geo.Place(m, place)
	if err != nil {
		return Fault(in.Path, "no-map", err.Error())
	}
	m.Location = earth.Location()
	return nil
}

// writeViews writes GeoJSON to a path, or the schedules beside it.
func (in *Input) writeViews(ctx context.Context, path string, format Format, m *bismap.Model, o Options) (err error) {
	network := sewer.New(m)
	if format == GeoJSON {
		var earth *geo.Earth
		if o.Place.CRS != ProjectCRS {
			if earth, err = geo.Place(m, o.Place); err != nil {
				return Fault(in.Path, "no-map", err.Error())
			}
		}
		return Stream(ctx, path, func(w io.Writer) error { return schedule.WriteGeoJSON(w, network, earth) })
	}
	onMap := geo.MapOf(m, o.Place)
	for i, table := range [...]schedule.Table{schedule.Chambers(network, onMap), schedule.Pipes(network, onMap), schedule.Ports(network, onMap)} {
		write := func(w io.Writer) error { return table.WriteCSV(w, o.UsesSemicolons) }
		if err := Stream(ctx, filepath.Join(filepath.Dir(path), ScheduleNames[i]), write); err != nil {
			return err
		}
	}
	return nil
}
