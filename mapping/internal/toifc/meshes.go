package toifc

import (
	"github.com/ifcbis/ifcbis/bismap/geom"
	"github.com/ifcbis/ifcbis/step"
)

func indexList(face []int32) step.Value {
	items := make([]step.Value, len(face))
	for i, index := range face {
		items[i] = step.Integer(int64(index))
	}
	return step.List(items...)
}

func (x *exporter) writeMesh(m geom.Mesh, amongSolids bool) step.Value {
	if m = m.Welded(x.snapped); len(m.Indices) == 0 {
		return null
	}
	isClosed := m.IsClosed()
	if amongSolids && isClosed {
		return x.writeBrep(m)
	}
	points := make([]step.Value, len(m.Points))
	for i, p := range m.Points {
		points[i] = x.coordinates(p, 3)
	}
	list := x.add("IfcCartesianPointList3D", step.List(points...))
	var faces []step.Value
	allTriangles := true
	for face := range m.Faces() {
		faces, allTriangles = append(faces, indexList(face)), allTriangles && len(face) == 3
	}
	if allTriangles {
		return x.add("IfcTriangulatedFaceSet", list, null, boolean(isClosed), step.List(faces...))
	}
	for i, face := range faces {
		faces[i] = x.add("IfcIndexedPolygonalFace", face)
	}
	return x.add("IfcPolygonalFaceSet", list, boolean(isClosed), step.List(faces...))
}

func (x *exporter) writeBrep(m geom.Mesh) step.Value {
	points := make([]step.Value, len(m.Points))
	for i, p := range m.Points {
		points[i] = x.point(p, 3)
	}
	var faces []step.Value
	for face := range m.Faces() {
		corners := make([]step.Value, len(face))
		for i, index := range face {
			corners[i] = points[index-1]
		}
		bound := x.add("IfcFaceOuterBound", x.add("IfcPolyLoop", step.List(corners...)), boolean(true))
		faces = append(faces, x.add("IfcFace", step.List(bound)))
	}
	return x.add("IfcFacetedBrep", x.add("IfcClosedShell", step.List(faces...)))
}
