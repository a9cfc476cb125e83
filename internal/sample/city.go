package sample

import (
	"fmt"
	"math"

	"github.com/ifcbis/ifcbis/internal/pick"
	"github.com/ifcbis/ifcbis/xyz"
)

// City returns a sewer of so many manholes: parallel streets that drain into one trunk. Its pipes are hollow
// extrusions. If it has ports, they are nested and connected, and each has a property set.
func City(manholes int, hasPorts bool) []byte {
	const spacing, bore, wall = 40, 0.3, 0.04
	b := New("City sewer", Options{})
	street := int(math.Ceil(math.Sqrt(float64(manholes))))
	all := make([]*Element, manholes)
	var members []Ref
	for i := range all {
		along, across := float64(i%street), float64(i/street)
		floor := V(spacing*along+7*math.Sin(across), 1.5*spacing*across+5*math.Sin(along+across), 20+0.3*along+0.4*across)
		all[i] = b.Element("IFCDISTRIBUTIONCHAMBERELEMENT", fmt.Sprint("MH", i+1), "MANHOLE", xyz.Translation(floor), b.Body("SweptSolid", b.Extrude(b.Circle(ManholeBore, ManholeWall), 0, 2)))
		if members = append(members, all[i].Ref); i == 0 {
			continue
		}
		next := all[i-pick.If(along == 0, street, 1)]
		from, to := Outlet(all[i], next.Frame.Origin, bore), Outlet(next, floor, bore)
		pipe := b.Run("IFCPIPESEGMENT", fmt.Sprint("P", i), "RIGIDSEGMENT", from, to, b.Circle(bore, wall))
		if members = append(members, pipe.Ref); !hasPorts {
			continue
		}
		b.Leave(all[i], b.Ported(pipe, to))
		b.Enter(pipe, next, to)
		for _, port := range append(pipe.Ports, all[i].Ports[len(all[i].Ports)-1], next.Ports[len(next.Ports)-1]) {
			b.Define(b.Set("Pset_DistributionPortTypePipe", b.Single("InnerDiameter", "IFCPOSITIVELENGTHMEASURE(%s)", Length(bore))), port)
		}
	}
	b.System("Foul water", "SEWAGE", members...)
	return b.Bytes()
}
