package sample

import (
	"fmt"

	"github.com/ifcbis/ifcbis/xyz"
)

// everything lays objects out in a row, one every three metres.
type everything struct {
	*Builder
	count int
}

// Everything returns a model with one of each thing that the mapping names, each named after what it is.
func Everything() []byte {
	b := &everything{Builder: New("Everything", Options{Unit: "mm"})}
	b.fittings()
	b.chambers()
	b.equipment()
	b.pipes()
	b.places()
	return b.Bytes()
}

// thing adds a block with a pipe port facing in each of the directions.
func (b *everything) thing(class, name, kind string, directions ...xyz.Vec) *Element {
	b.count++
	at := V(3*float64(b.count), 0, 0)
	e := b.Element(class, name, kind, xyz.Translation(at), b.Body("SweptSolid", b.Extrude(b.Rectangle(0.4, 0.4), 0.5, 1)))
	for _, d := range directions {
		b.Port(e, "SOURCEANDSINK", at.Add(d.Unit().Scale(0.2)), d)
	}
	return e
}

var east, west, north, south = V(1, 0, 0), V(-1, 0, 0), V(0, 1, 0), V(0, -1, 0)

func (b *everything) sized(port Ref, bore float64, more ...Ref) {
	b.Define(b.Set("Pset_DistributionPortTypePipe", append(more, b.Single("InnerDiameter", "IFCPOSITIVELENGTHMEASURE(%s)", Length(bore)))...), port)
}

func (b *everything) fittings() {
	fitting := func(name, kind string, directions ...xyz.Vec) *Element {
		return b.thing("IFCPIPEFITTING", name, kind, directions...)
	}
	b.Bend("bend", V(0, 5, 0), east, north, 0.5, 0.1, 0.005)
	fitting("reducer", "TRANSITION")
	fitting("flange", "CONNECTOR")
	fitting("bellow", "FlexBellow")
	fitting("entry", "ENTRY", east, north)
	fitting("tee by ports", "JUNCTION", east, west, V(0.15, 1, 0))
	fitting("wye by ports", "JUNCTION", east, west, V(0.2, 1, 0))
	fitting("cross by ports", "JUNCTION", east, west, north, south)
	for _, kind := range []string{"TEE", "CROSS"} {
		junction := fitting("stated "+kind, "JUNCTION", east, west, V(1, 1, 0))
		b.Define(b.Set("Pset_FittingJunction", b.Enumerated("JunctionType", kind)), junction.Ref)
	}
	fitting("unset bend", "", east, north)
	fitting("unset coupling", "NOTDEFINED", east, west)
	reducer := fitting("unset reducer", "", east, west)
	b.sized(reducer.Ports[0], 0.1)
	b.sized(reducer.Ports[1], 0.15)
	b.Type("IFCVALVETYPE", "valve type", "ISOLATING", []Ref{
		b.Root("IFCELEMENTQUANTITY", "Qto_ValveBaseQuantities", "$,(%s)", b.Add("IFCQUANTITYWEIGHT('GrossWeight',$,$,12.5,$)")),
	}, b.thing("IFCVALVE", "valve", "", east, west).Ref)
}

func (b *everything) chambers() {
	chamber := func(name, kind string) *Element { return b.thing("IFCDISTRIBUTIONCHAMBERELEMENT", name, kind) }
	chamber("catch basin", "Catch basin")
	chamber("headwall", "Headwall")
	chamber("sump", "SUMP")
	b.Type("IFCDISTRIBUTIONCHAMBERELEMENTTYPE", "manhole type", "MANHOLE", nil, chamber("manhole by type", "").Ref)

	manhole := b.Element("IFCDISTRIBUTIONCHAMBERELEMENT", "manhole", "MANHOLE", xyz.Translation(V(0, 10, 0)), "$")
	b.Define(b.ManholeSet(1.8, b.Material("C40", "concrete"), b.Material("S355", "steel")), manhole.Ref)
	part := func(name string, profile Ref, from, to float64) Ref {
		e := b.Element("IFCBUILDINGELEMENTPROXY", name, "", manhole.Frame, b.Body("SweptSolid", b.Extrude(profile, from, to)))
		b.Type("IFCBUILDINGELEMENTPROXYTYPE", name+" type", "NOTDEFINED", nil, e.Ref)
		return e.Ref
	}
	b.Aggregate(manhole.Ref, part("cover", b.Circle(1.5, 0), 1.9, 2), part("base", b.Circle(1.5, 0), 0, 0.2), part("shaft", b.Circle(1.2, 0.15), 0.2, 1.9))
}

func (b *everything) equipment() {
	b.thing("IFCPUMP", "pump", "", east)
	b.thing("IFCSENSOR", "sensor", "")
	b.thing("IFCFLOWINSTRUMENT", "gauge", "", east)
	b.thing("IFCCONTROLLER", "controller", "")
	b.thing("IFCACTUATOR", "actuator", "", east)
	b.thing("IFCDISTRIBUTIONELEMENT", "distribution element", "")
	b.thing("IFCBUILDINGELEMENTPROXY", "proxy with a port", "", east)
	wall := b.thing("IFCWALL", "wall", "")
	b.Type("IFCWALLTYPE", "wall type", "STANDARD", nil, wall.Ref)
	b.Aggregate(b.Root("IFCELEMENTASSEMBLY", "assembly", "$,$,$,$,$,$"), wall.Ref)
	b.Root("IFCANNOTATION", "annotation", "$,$,$,$")
	var ducts []Ref
	for _, name := range []string{"fan", "duct"} {
		e := b.thing(map[string]string{"fan": "IFCFAN", "duct": "IFCDUCTSEGMENT"}[name], name, "")
		ducts = append(ducts, b.RawPort(e, "NOTDEFINED", "DUCT", e.Frame))
	}
	b.Connect(ducts[0], ducts[1])
	b.System("ventilation", "VENTILATION", ducts...)
	b.Group(b.Root("IFCGROUP", "group", "$"), wall.Ref)
}

func (b *everything) pipes() {
	var pipes []*Element
	for i, style := range []string{"COMPRESSION", "FLANGED", "GROOVED", "OUTSIDESLEEVE", "SOLDERED", "THREADED", "WELDED", "BRAZED", "SWEDGE"} {
		pipe := b.Pipe(style, V(2*float64(i), 15, 0), V(2*float64(i+1), 15, 0), 0.1, 0.005)
		b.sized(pipe.Ports[0], 0.1, b.Enumerated("ConnectionType", style), b.Single("OuterDiameter", "IFCPOSITIVELENGTHMEASURE(%s)", Length(0.11)))
		pipes = append(pipes, pipe)
	}
	b.Connect(pipes[0].Ports[1], pipes[1].Ports[0])
	b.Root("IFCRELCONNECTSPORTS", "joint", "%s,%s,%s", pipes[1].Ports[1], pipes[2].Ports[0], b.thing("IFCFASTENER", "weld", "WELD"))
	bounded := func(name, measure string, upper, lower float64) Ref {
		return b.Add("IFCPROPERTYBOUNDEDVALUE('%s',$,%s(%s),%s(%s),$,$)", name, measure, upper, measure, lower)
	}
	pipeType := b.Type("IFCPIPESEGMENTTYPE", "pipe type", "RIGIDSEGMENT", []Ref{b.Set("Pset_PipeSegmentTypeCommon",
		bounded("PressureRange", "IFCPRESSUREMEASURE", 1.6e6, 0), bounded("TemperatureRange", "IFCTHERMODYNAMICTEMPERATUREMEASURE", 353.15, 263.15),
	)}, Refs(pipes...)...)
	b.Material("PVC-U", "plastic", pipeType)
	b.Define(b.Set("Survey", b.Single("Surveyed", "IFCBOOLEAN(.T.)")), pipes[0].Ref)
	system := b.Add("IFCCLASSIFICATION('Us','1',$,'Asset codes',$,$,$)")
	code := b.Add("IFCCLASSIFICATIONREFERENCE($,'10.1','Pipes',%s,$,$)", b.Add("IFCCLASSIFICATIONREFERENCE($,'10','Drainage',%s,$,$)", system))
	b.Root("IFCRELASSOCIATESCLASSIFICATION", "", "(%s),%s", pipes[0], code)

	var culverts []*Element
	for i := range 2 {
		from, to := V(0, 20+3*float64(i), 0), V(10, 20+3*float64(i), 0)
		profile := b.Add("IFCRECTANGLEHOLLOWPROFILEDEF(.AREA.,$,$,%s,%s,%s,$,$)", Length(1.4), Length(0.8), Length(0.1))
		culverts = append(culverts, b.Ported(b.Run("IFCPIPESEGMENT", fmt.Sprint("culvert ", i+1), "CULVERT", from, to, profile), to))
	}
	b.Aggregate(b.System("storm", "STORMWATER", culverts[0].Ref), b.System("rain", "RAINWATER", pipes[0].Ref))
	b.System("sewage", "SEWAGE", pipes[1].Ref)
	b.System("waste", "WASTEWATER", pipes[2].Ref)
	b.System("water", "WATERSUPPLY", pipes[3].Ref)
	b.System("gas", "GAS", pipes[4].Ref, culverts[1].Ref)
	b.System("power", "ELECTRICAL", pipes[5].Ref)
}

func (b *everything) places() {
	building := b.Root("IFCBUILDING", "building", "$,$,$,$,.ELEMENT.,$,$,$")
	storey := b.Root("IFCBUILDINGSTOREY", "storey", "$,$,$,$,.ELEMENT.,$")
	space := b.Root("IFCSPACE", "space", "$,$,$,$,.ELEMENT.,$,$")
	road := b.Root("IFCROAD", "road", "$,$,$,$,.ELEMENT.,$")
	b.Aggregate(b.Site, building, road)
	b.Aggregate(building, storey)
	b.Aggregate(storey, space)
	b.Aggregate(road, b.Root("IFCROADPART", "carriageway", "$,$,$,$,.ELEMENT.,.LONGITUDINAL.,.CARRIAGEWAY."))
	basin := b.thing("IFCSANITARYTERMINAL", "basin", "")
	b.Contain(space, basin.Ref)
	b.Root("IFCRELREFERENCEDINSPATIALSTRUCTURE", "", "(%s),%s", basin, b.Root("IFCSPATIALZONE", "zone", "$,$,$,$,$"))
}
