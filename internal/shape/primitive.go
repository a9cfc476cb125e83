package shape

import (
	"errors"

	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/xyz"
)

func primitive(e *ifc.Entity) (Item, error) {
	var item Item
	x, y, up := xyz.Vec{X: 1}, xyz.Vec{Y: 1}, xyz.Vec{Z: e.Length("Height") + e.Length("ZLength") + e.Length("ZDim")}
	wide, deep := e.Length("XLength")+e.Length("XDim"), e.Length("YLength")+e.Length("YDim")
	radius, frame := e.Length("Radius")+e.Length("BottomRadius"), e.Ref("Position").Frame()
	sizes := []float64{radius, up.Z}
	switch e.Class() {
	case "IfcBlock", "IfcBoundingBox":
		corner := e.Ref("Corner").Point()
		item.add(geom.Block(corner, corner.Add(up), x, y, wide, deep, wide, deep, true))
		sizes = []float64{wide, deep, up.Z}
	case "IfcRectangularPyramid":
		// Unlike a block, it stands on the middle of its base.
		item.add(geom.Tessellate(geom.Block(xyz.Vec{X: -wide / 2, Y: -deep / 2}, up, x, y, wide, deep, 0, 0, true)).Welded(func(p xyz.Vec) xyz.Vec { return p }))
		sizes = []float64{wide, deep, up.Z}
	case "IfcRightCircularCylinder":
		item.add(prism(disk(xyz.Identity(), radius, 0), up))
		item.Ends = Ends(item.Entries)
	case "IfcRightCircularCone":
		item.add(geom.Cone{End: up, X: x, Y: y, StartRadius: radius, Capped: true})
	default:
		item.add(geom.Sphere(xyz.Transform{X: x.Scale(radius), Y: y.Scale(radius), Z: xyz.Vec{Z: radius}}))
		sizes = sizes[:1]
	}
	if positive(sizes...) != nil {
		return Item{}, errors.New("it has no size")
	}
	item.StandIn = true
	return item.transformed(frame), nil
}
