package tobis

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
	"github.com/ifcbis/ifcbis/internal/shape"
	"github.com/ifcbis/ifcbis/mapping/internal/carried"
	"github.com/ifcbis/ifcbis/mapping/internal/tables"
)

const portSet = "Pset_DistributionPortTypePipe"

func (im *importer) assignPortTypes() {
	for _, p := range im.ports {
		if t := im.rememberedPortType(p); t != nil {
			p.element.Type = bismap.Ref{ID: t.element.ID, Class: im.tables.TypeRelationship(p.element.Class).BIS}
			im.moveBore(p)
			im.statedEndStyle(p)
			continue
		}
		if !im.is(p.node, "PipeworkPhysical:PipingPort") {
			continue
		}
		t := im.portTypeOf(p)
		p.element.Type = bismap.Ref{ID: t.element.ID, Class: "PipeworkPhysical:PipingPortIsOfType"}
		if isStated := im.moveBore(p); !isStated && !p.bore.IsZero() {
			p.infer(inference.OfBore, p.boreFrom, t.bore)
		}
	}
	for _, t := range im.types {
		var used []*node
		for _, e := range t.entity.Ports() {
			p := &port{node: nodeFor(e), owner: t}
			p.sets = e.PropertySets()
			p.take(im.statedSection(p.node, byOwnProperties))
			if im.statedMedium(nodeFor(e)) == notPiping {
				kind := cmp.Or(e.PredefinedType(), e.Text("SystemType"))
				used = append(used, im.shared("IfcBis:OtherPortType", kind, kind, inferredFromPorts))
			} else {
				used = append(used, im.portTypeOf(p).node)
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
		if done := t.inferred.Has(inference.OfPortTypes); !done && byType[t.element.ID] != nil {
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
	if t.remembers("PipeworkPhysical:PipingPhysicalTypeUsesPortTypes") || t.remembers("IfcBis:TypeUsesPortTypes") {
		return
	}
	first := len(im.links)
	for _, portType := range order {
		class := "PipeworkPhysical:PipingPhysicalTypeUsesPortTypes"
		if !im.catalogue.Relates(class, t.element.Class, portType.element.Class) {
			class = "IfcBis:TypeUsesPortTypes"
		}
		if im.catalogue.Relates(class, t.element.Class, portType.element.Class) {
			im.links = append(im.links, bismap.Link{
				Class: class, Source: t.element.ID, Target: portType.element.ID,
				Properties: bismap.Properties{{Name: "PortCount", Value: most[portType]}},
			})
		}
	}
	if len(im.links) > first {
		t.infer(inference.OfPortTypes, from, carried.LinksValue(im.links[first:], im.guidByID))
	}
}

// portKind is all that a port type is made from.
type portKind struct {
	bore      shape.Size
	wall      float64
	isInSewer bool
	endStyle  *node
}

type portType struct {
	*node
	bore string // for an inference
}

func (im *importer) portTypeOf(p *port) *portType {
	kind := portKind{p.bore, p.wall, !p.bore.IsZero() && !p.bore.Round && im.isInSewer(p), im.endStyle(p)}
	t := im.portTypes[kind]
	if t == nil {
		t = &portType{node: im.addPortType(kind)}
		t.bore, im.portTypes[kind] = carried.BoreValue(t.element.Properties), t
	}
	return t
}

func (im *importer) addPortType(p portKind) *node {
	class, label := "PipeworkPhysical:CircularPortType", "Unknown size"
	var properties bismap.Properties
	switch {
	case p.bore.IsZero():
	case p.bore.Round:
		label = "Ø " + spellSize(p.bore)
		properties.Set("InnerDiameter", p.bore.Small)
	default:
		class, label = "PipeworkPhysical:RectangularPortType", spellSize(p.bore)
		if p.isInSewer {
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
	if style := p.endStyle; style != nil {
		label, key = label+", "+strings.ToLower(style.element.Label), key+style.element.Class
		properties.Set("EndStyle", bismap.Ref{ID: style.element.ID, Class: "PipeworkPhysical:PipingPortTypeUsesEndStyle"})
	}
	return im.shared(class, key, label, func(n *node) {
		n.element.Properties = properties
		n.infer(inference.OfElement, "the sizes of ports", carried.TypeValue(n.element))
	})
}

func (im *importer) isInSewer(p *port) bool {
	isSewer := func(n *node) bool { return n != nil && strings.HasPrefix(n.element.Class, "StormSewerPhysical:") }
	return isSewer(p.owner) || p.owner != nil && slices.ContainsFunc(p.owner.systems, isSewer) ||
		slices.ContainsFunc(p.peers, func(peer *port) bool { return isSewer(peer.owner) })
}

// statedEndStyle returns the class of a port's end style, or "".
func (im *importer) statedEndStyle(p *port) string {
	stated, ok := p.findProperty(func(set string, property *ifc.Property) bool {
		return set == portSet && property.Name == "ConnectionType"
	})
	if !ok {
		return ""
	}
	name := stated.Value().Text()
	class := tables.ToBIS(im.tables.EndStyles, name)
	if typed, _ := im.standardValue(p.node, portSet, "ConnectionType"); class != "" && typed == stated && name == strings.ToUpper(name) {
		p.move(stated)
	}
	return class
}

func (im *importer) endStyle(p *port) *node {
	class := im.statedEndStyle(p)
	if class == "" {
		return nil
	}
	_, label, _ := strings.Cut(strings.TrimSuffix(class, "PortEndStyle"), ":")
	return im.shared(class, "", label, inferredFromPorts)
}

func inferredFromPorts(n *node) {
	n.infer(inference.OfElement, "the properties of ports", carried.TypeValue(n.element))
}

// moveBore reports whether the port type's size is all in the port's standard properties, which
// then move there.
func (im *importer) moveBore(p *port) bool {
	inner, value := im.standardValue(p.node, portSet, "InnerDiameter")
	if p.boreFrom != byOwnProperties || value != p.bore.Small {
		return false
	}
	p.move(inner)
	outer, value := im.standardValue(p.node, portSet, "OuterDiameter")
	if diameter, ok := value.(float64); ok && p.wall > 0 && math.Abs(p.bore.Small+2*p.wall-diameter) < 1e-8 {
		if carried.OuterDiameter(p.bore.Small, p.wall) == diameter {
			p.move(outer)
			return true
		}
	}
	return p.wall == 0
}
