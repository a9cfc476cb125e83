package toifc

import (
	"cmp"
	"fmt"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/step"
	"github.com/ifcbis/ifcbis/xyz"
)

// place writes a product's placement, relative to that of its owner, its whole or its container.
func (x *exporter) place(o *object) step.Value {
	e, stated := o.element, x.pool.own(o.element).Ref("ObjectPlacement")
	if e.Placement == nil && len(e.Geometry) == 0 {
		if stated == nil && o.made != nil && o.class.Is("IfcSite") {
			o.frame = new(xyz.Identity())
			return x.placeLocally(o)
		}
		return x.carry(stated)
	}
	placement := cmp.Or(e.Placement, new(geom.Placement))
	if o.frame = new(placement.Transform()); o.class.Is("IfcPort") {
		*o.frame = x.portFrame(o, *o.frame)
	}
	if o.inferred.Hold(inference.OfPlacement, carried.PlacementValue(placement)) {
		if ref := x.carry(stated); !ref.IsNull() {
			return ref
		}
		if stated == nil && !x.Enrich && len(e.Geometry) == 0 { // a shape needs a placement
			return null
		}
	}
	return x.placeLocally(o)
}

func (x *exporter) placeLocally(o *object) step.Value {
	base, relativeTo := xyz.Identity(), null
	if parent := cmp.Or(o.whole, o.container); parent != nil && !parent.placement.IsNull() {
		base, relativeTo = *parent.frame, parent.placement
	}
	ref, local := x.frame(base.Relative(*o.frame))
	o.placement, *o.frame = x.add("IfcLocalPlacement", relativeTo, ref), base.Mul(local)
	return o.placement
}

// portFrame returns a port's frame in IFC: the source's own while the port faces as it did, and
// otherwise the one that IFC's convention gives.
func (x *exporter) portFrame(o *object, bis xyz.Transform) xyz.Transform {
	e, axis := o.element, o.inferred.Get(inference.OfAxis)
	if axis.Stated == "" {
		return carried.IfcPortFrame(bis, x.directionOf(o) == bismap.Input)
	}
	var stated geom.Placement
	// The three angles may be followed by an offset.
	if n, _ := fmt.Sscan(axis.Stated, &stated.Yaw, &stated.Pitch, &stated.Roll, &stated.Origin.X, &stated.Origin.Y, &stated.Origin.Z); n >= 3 && e.Placement != nil {
		// A shape that is carried is drawn in the source's frame.
		hasShape := x.pool.own(e).Ref("Representation") != nil
		if hasShape || !x.Enrich && axis.Value == carried.AxisValue(e, x.model.Element(e.Parent.ID)) {
			return bis.Mul(stated.Transform())
		}
	}
	return carried.IfcPortFrame(bis, x.directionOf(o) == bismap.Input)
}
