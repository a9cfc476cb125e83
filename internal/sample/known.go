package sample

import (
	"math"

	"github.com/ifcbis/ifcbis/xyz"
)

// KnownPort is what arithmetic says of a port, in the world.
type KnownPort struct {
	Origin, Out xyz.Vec
	Bore        float64
}

// Known returns a network on a site that is moved to (1000, 2000, 50) and turned 30°, with its
// ports and the volumes of its elements, by name. A 3-4-5 triangle keeps the figures simple.
func Known(unit string) (file []byte, ports map[string]KnownPort, volumes map[string]float64) {
	sin, cos := 0.5, math.Sqrt(3)/2
	site := xyz.Transform{X: V(cos, sin, 0), Y: V(-sin, cos, 0), Z: V(0, 0, 1), Origin: V(1000, 2000, 50)}
	b := New("Known", Options{Unit: unit, Site: &site})

	manhole := b.Manhole("M", V(0, 0, 10), 12)
	steep := b.Pipe("Steep", V(0.6, 0, 10.15), V(8.6, 0, 4.15), 0.3, 0.05)
	b.Leave(manhole, steep)
	bend, start, end := b.Bend("Bend", V(20, 0, 3), V(1, 0, 0), V(0, 1, 0), 2, 0.2, 0.01)
	level := b.Pipe("Level", end, V(20, 7, 3), 0.2, 0.01)
	b.Connect(bend.Ports[1], level.Ports[0])
	disk := b.Add("IFCSWEPTDISKSOLID(%s,%s,%s,$,$)", b.Add("IFCPOLYLINE((%s,%s))", b.Point(V(0, 0, 0)), b.Point(V(0, 0, -4))), Length(0.11), Length(0.1))
	drop := b.Element("IFCPIPESEGMENT", "Drop", "", xyz.Translation(start.Add(V(0, -5, 0))), b.Body("AdvancedSweptSolid", disk))
	b.Port(drop, "SOURCE", V(18, -5, -1), V(0, 0, -1))

	port := func(x, y, z, outX, outY, outZ, bore float64) KnownPort {
		return KnownPort{V(1000+x*cos-y*sin, 2000+x*sin+y*cos, 50+z), V(outX*cos-outY*sin, outX*sin+outY*cos, outZ), bore}
	}
	ring := func(bore, wall float64) float64 { return math.Pi * wall * (bore + wall) }
	return b.Bytes(), map[string]KnownPort{
			"M/1": port(0.6, 0, 10.15, 0.8, 0, -0.6, 0.3), "Steep/1": port(0.6, 0, 10.15, -0.8, 0, 0.6, 0.3),
			"Steep/2": port(8.6, 0, 4.15, 0.8, 0, -0.6, 0.3), "Bend/1": port(18, 0, 3, -1, 0, 0, 0.2),
			"Bend/2": port(20, 2, 3, 0, 1, 0, 0.2), "Level/1": port(20, 2, 3, 0, -1, 0, 0.2),
			"Level/2": port(20, 7, 3, 0, 1, 0, 0.2), "Drop/1": port(18, -5, -1, 0, 0, -1, 0.2),
		}, map[string]float64{
			"M":     ring(0, 0.75)*0.2 + ring(1.2, 0.15)*1.85 + ring(0.6, 0.45)*0.15,
			"Steep": ring(0.3, 0.05) * 10, "Bend": ring(0.2, 0.01) * math.Pi, "Level": ring(0.2, 0.01) * 5, "Drop": ring(0.2, 0.01) * 4,
		}
}
