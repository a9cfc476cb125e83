package tobis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
)

const portSet = "Pset_DistributionPortTypePipe"

func (im *importer) assignPortTypes() {
	for _, p := range im.ports {
		if !im.is(p.node, "PipeworkPhysical:PipingPort") {
			continue
		}
		portType := im.portType(p)
		p.element.Type = bismap.Ref{ID: portType.element.ID, Class: "PipeworkPhysical:PipingPortIsOfType"}
		if isStated := im.moveBore(p); !isStated && !p.bore.IsZero() {
			p.infer(carried.OfBore, p.boreFrom, carried.BoreValue(portType.element.Properties))
		}
	}
	for _, t := range im.types {
		var used []*node
		for _, e := range t.entity.Ports() {
			p := &port{node: &node{entity: e, sets: e.PropertySets()}, owner: t}
			p.take(im.statedSection(p.node, byOwnProperties))
			if im.statedMedium(&node{entity: e}) == notPiping {
				kind := cmp.Or(e.PredefinedType(), e.Text("SystemType"))
				used = append(used, im.shared("IfcBis:OtherPortType", kind, kind, nil))
			} else {
				used = append(used, im.portType(p))
			}
		}
		im.usePortTypes(t, [][]*node{used}, "the ports nested on it")
	}
	byType := map[bismap.ID][][]*node{}
	for _, n := range im.products {
		var used []*node
		for _, p := range n.ports {
			if t := im.nodeByID(p.element.Type.ID); t != nil {
				used = append(used, t)
			}
		}
		if used != nil {
			byType[n.element.Type.ID] = append(byType[n.element.Type.ID], used)
		}
	}
	for _, t := range im.nodes {
		if _, done := t.inferred[carried.OfPortTypes]; !done && byType[t.element.ID] != nil {
			im.usePortTypes(t, byType[t.element.ID], "the ports of its occurrences")
		}
	}
}

// usePortTypes links a type to port types, each counted as often as any one occurrence has it.
func (im *importer) usePortTypes(t *node, occurrences [][]*node, from string) {
	var order []*node
	most := map[*node]int64{}
	for _, used := range occurrences {
		count := map[*node]int64{}
		for _, portType := range used {
			if most[portType] == 0 {
				order = append(order, portType)
			}
			count[portType]++
			most[portType] = max(most[portType], count[portType])
		}
	}
	for _, portType := range order {
		class := "PipeworkPhysical:PipingPhysicalTypeUsesPortTypes"
		if !im.catalogue.Relates(class, t.element.Class, portType.element.Class) {
			class = "IfcBis:TypeUsesPortTypes"
		}
		if im.catalogue.Relates(class, t.element.Class, portType.element.Class) {
			t.infer(carried.OfPortTypes, from, "")
			im.links = append(im.links, bismap.Link{
				Class: class, Source: t.element.ID, Target: portType.element.ID,
				Properties: bismap.Properties{{Name: "PortCount", Value: most[portType]}},
			})
		}
	}
}

func (im *importer) portType(p *port) *node {
	class, label := "PipeworkPhysical:CircularPortType", "Unknown size"
	var properties bismap.Properties
	switch {
	case p.bore.IsZero():
	case p.bore.Round:
		label = "Ø " + spellSize(p.bore)
		properties.Set("InnerDiameter", p.bore.Small)
	default:
		class, label = "PipeworkPhysical:RectangularPortType", spellSize(p.bore)
		if im.isInSewer(p) {
			class = "StormSewerPhysical:RectangularPortType"
		}
		properties.Set("SmallerDimension", p.bore.Small)
		properties.Set("LargerDimension", p.bore.Large)
	}
	if !p.bore.IsZero() && p.wall > 0 {
		label += ", wall " + millimetres(p.wall) + " mm"
		properties.Set("WallThickness", p.wall)
	}
	key := fmt.Sprint(properties)
	if style := im.endStyle(p); style != nil {
		label, key = label+", "+strings.ToLower(style.element.Label), key+style.element.Class
		properties.Set("EndStyle", bismap.Ref{ID: style.element.ID, Class: "PipeworkPhysical:PipingPortTypeUsesEndStyle"})
	}
	return im.shared(class, key, label, func(n *node) { n.element.Properties = properties })
}

func (im *importer) isInSewer(p *port) bool {
	isSewer := func(n *node) bool { return n != nil && strings.HasPrefix(n.element.Class, "StormSewerPhysical:") }
	return isSewer(p.owner) || p.owner != nil && slices.ContainsFunc(p.owner.systems, isSewer) ||
		slices.ContainsFunc(p.peers, func(peer *port) bool { return isSewer(peer.owner) })
}

func (im *importer) endStyle(p *port) *node {
	stated, ok := p.findProperty(func(set string, property *ifc.Property) bool {
		return set == portSet && property.Name == "ConnectionType"
	})
	if !ok {
		return nil
	}
	name := stated.Value().Text()
	class := tables.ToBIS(im.tables.EndStyles, name)
	if class == "" {
		return nil
	}
	if typed, _ := im.standardValue(p.node, portSet, "ConnectionType"); typed == stated && name == strings.ToUpper(name) {
		p.moved = append(p.moved, stated.Entity.Index())
	}
	_, label, _ := strings.Cut(strings.TrimSuffix(class, "PortEndStyle"), ":")
	return im.shared(class, "", label, nil)
}

// moveBore reports whether the port type's size is all in the port's standard properties, which
// then move there.
func (im *importer) moveBore(p *port) bool {
	inner, value := im.standardValue(p.node, portSet, "InnerDiameter")
	if p.boreFrom != byOwnProperties || value != p.bore.Small {
		return false
	}
	p.moved = append(p.moved, inner.Entity.Index())
	outer, value := im.standardValue(p.node, portSet, "OuterDiameter")
	if diameter, ok := value.(float64); ok && p.wall > 0 && math.Abs(p.bore.Small+2*p.wall-diameter) < 1e-8 {
		if carried.OuterDiameter(p.bore.Small, p.wall) == diameter {
			p.moved = append(p.moved, outer.Entity.Index())
			return true
		}
	}
	return p.wall == 0
}
