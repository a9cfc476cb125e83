package sample

import "github.com/ifcbis/ifcbis/xyz"

// Proxies returns testdata/example-proxies.ifc: two manholes and a pipe, all proxies with custom properties.
func Proxies() []byte {
	b := New("Proxies", Options{})
	text := func(name, value string) Ref { return b.Single(name, "IFCTEXT(%s)", Text(value)) }
	for _, m := range []struct {
		name, invert string
		at           xyz.Vec
	}{{"K1", "412,35", V(0, 0, 412.15)}, {"K2", "412,10", V(25, 0, 411.9)}} {
		e := b.Element("IFCBUILDINGELEMENTPROXY", m.name, "", xyz.Translation(m.at), b.Body("SweptSolid", b.Extrude(b.Circle(1.3, 0), 0, 2.5)))
		b.Define(b.Set("Kanal", text("Art", "Schacht"), text("Sohle", m.invert)), e.Ref)
	}
	pipe := b.Run("IFCBUILDINGELEMENTPROXY", "H1", "", V(0.5, 0, 412.5), V(24.5, 0, 412.25), b.Circle(0.38, 0))
	b.Define(b.Set("Kanal", text("Art", "Haltung"), b.Single("Nennweite", "IFCINTEGER(300)")), pipe.Ref)
	return b.Bytes()
}
