package sample

import (
	"regexp"
	"slices"

	"github.com/ifcbis/ifcbis/xyz"
)

// Example returns testdata/example-sewer.ifc: a storm sewer with a branch, a bend, a valve and an outfall.
func Example(o Options) []byte {
	b := New("Mill Lane storm sewer", o)
	crs := b.Add("IFCPROJECTEDCRS('EPSG:25832','ETRS89 / UTM zone 32N','ETRS89','DHHN2016',$,$,%s)", b.Add("IFCSIUNIT(*,.LENGTHUNIT.,$,.METRE.)"))
	b.Add("IFCMAPCONVERSION(%s,%s,512400.,5403200.,0.,1.,0.,%s)", b.Context, crs, b.metres)

	concrete, iron := b.Material("Concrete C40/50", "concrete"), b.Material("Ductile iron", "iron")
	manhole := func(name string, floor xyz.Vec, cover float64) *Element {
		e := b.Manhole(name, floor, cover)
		b.Define(b.ManholeSet(cover-floor.Z, concrete, iron), e.Ref)
		return e
	}
	s1, s2 := manhole("S1", V(0, 0, 48.60), 50.40), manhole("S2", V(32, 4, 48.28), 50.25)
	s3, s4 := manhole("S3", V(70, -14, 47.84), 49.90), manhole("S4", V(28, 30, 48.70), 50.55)
	p1, p2 := b.Sewer("P1", s1, s2, 0.3, 0.05), b.Sewer("P2", s4, s2, 0.3, 0.05)

	corner := V(54, 4, 48.06+0.225)
	from, to := Outlet(s2, corner, 0.45), Outlet(s3, corner, 0.45)
	bend, start, end := b.Bend("B1", corner, corner.Sub(from), to.Sub(corner), 1.5, 0.45, 0.06)
	p3, p4 := b.Pipe("P3", from, start, 0.45, 0.06), b.Pipe("P4", end, to, 0.45, 0.06)
	b.Leave(s2, p3)
	b.Connect(p3.Ports[1], bend.Ports[0])
	b.Connect(bend.Ports[1], p4.Ports[0])
	b.Enter(p4, s3, to)

	outfall := V(88, -14, 47.66+0.225)
	from = Outlet(s3, outfall, 0.45)
	along := outfall.Sub(from).Unit()
	gate, past := from.Add(along.Scale(8)), from.Add(along.Scale(8.4))
	p5, p6 := b.Pipe("P5", from, gate, 0.45, 0.06), b.Pipe("P6", past, outfall, 0.45, 0.06)
	valve := b.Ported(b.Run("IFCVALVE", "V1", "CHECK", gate, past, b.Circle(0.45, 0.14)), past)
	headwall := b.Element("IFCDISTRIBUTIONCHAMBERELEMENT", "Outfall", "Headwall", xyz.Translation(V(88.15, -14, 47.66)),
		b.Body("SweptSolid", b.Extrude(b.Rectangle(0.3, 2.4), 0, 1.6)))
	b.Leave(s3, p5)
	b.Connect(p5.Ports[1], valve.Ports[0])
	b.Connect(valve.Ports[1], p6.Ports[0])
	b.Enter(p6, headwall, outfall)

	pipeType := func(name string, bore, wall float64, pipes ...*Element) Ref {
		return b.Type("IFCPIPESEGMENTTYPE", name, "RIGIDSEGMENT", []Ref{b.Set("Pset_PipeSegmentTypeCommon",
			b.Enumerated("Status", "NEW"),
			b.Single("NominalDiameter", "IFCPOSITIVELENGTHMEASURE(%s)", Length(bore)),
			b.Single("InnerDiameter", "IFCPOSITIVELENGTHMEASURE(%s)", Length(bore)),
			b.Single("OuterDiameter", "IFCPOSITIVELENGTHMEASURE(%s)", Length(bore+2*wall)))}, Refs(pipes...)...)
	}
	manholes := Refs(s1, s2, s3, s4)
	b.Root("IFCRELASSOCIATESMATERIAL", "", "%s,%s", []Ref{
		pipeType("Concrete DN300", 0.3, 0.05, p1, p2), pipeType("Concrete DN450", 0.45, 0.06, p3, p4, p5, p6),
		b.Type("IFCDISTRIBUTIONCHAMBERELEMENTTYPE", "Precast manhole DN1200", "MANHOLE", nil, manholes...),
		b.Type("IFCPIPEFITTINGTYPE", "Concrete bend DN450", "BEND", nil, bend.Ref), headwall.Ref,
	}, concrete)
	b.Root("IFCRELASSOCIATESMATERIAL", "", "(%s),%s", b.Type("IFCVALVETYPE", "In-line check valve DN450", "CHECK", nil, valve.Ref), iron)
	b.System("Storm water", "STORMWATER", slices.Concat(manholes, Refs(p1, p2, p3, p4, p5, p6, bend, valve, headwall))...)
	return typedOccurrence.ReplaceAll(b.Bytes(), []byte("$1,$$);"))
}

// typedOccurrence finds the predefined types that the example's types already state.
var typedOccurrence = regexp.MustCompile(`(IFC(?:PIPESEGMENT|PIPEFITTING|VALVE|DISTRIBUTIONCHAMBERELEMENT)\(.*),\.(?:RIGIDSEGMENT|BEND|CHECK|MANHOLE)\.\);`)
