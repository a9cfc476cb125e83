package bismap

import (
	"fmt"
	"math"
	"strconv"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/xyz"
)

const degree = math.Pi / 180

// stream writes GeometryStreamProps.
func (j *jsonLine) stream(s geom.Stream) {
	j.raw("[")
	var current *geom.Colour
	for _, entry := range s {
		if !entry.Colour.Equal(current) {
			current = entry.Colour
			if j.raw("{").key("appearance").raw("{"); current != nil {
				j.key("color").integer(int64(current.Packed())).key("transparency").number(current.Transparency)
			}
			j.raw("}").raw("}")
		}
		j.shape(entry.Shape)
	}
	j.raw("]")
}

func (j *jsonLine) points(all []xyz.Vec) {
	j.raw("[")
	for _, p := range all {
		j.point(p)
	}
	j.raw("]")
}

func (j *jsonLine) curves(name string, path geom.Path) {
	j.key(name).raw("[")
	for _, c := range path {
		j.shape(c)
	}
	j.raw("]")
}

func (j *jsonLine) capped(capped bool) { j.key("capped").raw(strconv.FormatBool(capped)).raw("}") }

func (j *jsonLine) shape(shape geom.Shape) {
	j.raw("{")
	switch s := shape.(type) {
	case geom.Arc:
		j.key("arc").raw("{").key("center").point(s.Centre).key("vectorX").point(s.X).key("vectorY").point(s.Y)
		j.key("sweepStartEnd").raw("[").number(s.Start / degree).number((s.Start + s.Sweep) / degree).raw("]").raw("}")
	case geom.LineString:
		j.key("lineString").points(s)
	case geom.Points:
		j.key("pointString").points(s)
	case geom.Path:
		j.curves("path", s)
	case geom.Region:
		j.region(s)
	case geom.Cone:
		j.key("cone").raw("{").key("start").point(s.Start).key("end").point(s.End)
		j.key("startRadius").number(s.StartRadius).key("endRadius").number(s.EndRadius).key("xyVectors").points([]xyz.Vec{s.X, s.Y})
		j.capped(s.Capped)
	case geom.LinearSweep:
		j.key("linearSweep").raw("{").key("contour").shape(s.Contour)
		j.key("vector").point(s.Vector).capped(s.Capped)
	case geom.RotationalSweep:
		j.key("rotationalSweep").raw("{").key("contour").shape(s.Contour)
		j.key("center").point(s.Centre).key("axis").point(s.Axis).key("sweepAngle").number(s.Sweep / degree).capped(s.Capped)
	case geom.RuledSweep:
		j.key("ruledSweep").raw("{").key("contour").raw("[")
		for _, section := range s.Sections {
			j.shape(section)
		}
		j.raw("]").capped(s.Capped)
	case geom.Mesh:
		j.key("indexedMesh").raw("{").key("point").points(s.Points)
		j.key("pointIndex").raw("[")
		for _, index := range s.Indices {
			j.integer(int64(index))
		}
		j.raw("]").key("twoSided").raw("true").raw("}")
	case geom.Instance:
		j.key("geomPart").raw("{").key("part").id(ID(s.Part.ID)).key("origin").point(s.Placement.Origin)
		j.key("rotation").angles(s.Placement).key("scale").number(s.Scale).raw("}")
	default:
		j.err = fmt.Errorf("%v cannot be written as JSON", s)
	}
	j.raw("}")
}

func (j *jsonLine) region(r geom.Region) {
	switch {
	case r.Open:
		j.curves("path", r.Loops[0])
	case len(r.Loops) == 1:
		j.curves("loop", r.Loops[0])
	default:
		j.key("parityRegion").raw("[")
		for _, loop := range r.Loops {
			j.raw("{").curves("loop", loop)
			j.raw("}")
		}
		j.raw("]")
	}
}
