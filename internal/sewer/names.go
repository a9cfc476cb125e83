package sewer

import (
	"cmp"
	"math"
	"strconv"
	"strings"

	"github.com/ifcbis/ifcbis/bismap"
	"github.com/ifcbis/ifcbis/ifc"
	"github.com/ifcbis/ifcbis/internal/inference"
)

// PredefinedType returns the IFC predefined type of the node or of its type, if it came from IFC.
func (n *Node) PredefinedType() string {
	return cmp.Or(n.Aspect(source).Text("PredefinedType"), n.TypeElement().Aspect(source).Text("PredefinedType"))
}

var noElement = new(bismap.Element)

// TypeElement returns the node's type, or an empty element that must not be changed.
func (n *Node) TypeElement() *bismap.Element {
	return cmp.Or(n.network.Model.Element(n.Type.ID), noElement)
}

// Stated returns a property of a standard set, from the node or else its type, or nil.
func (n *Node) Stated(set, name string) any {
	for _, holder := range [...]*bismap.Element{n.Element, n.TypeElement()} {
		for _, a := range holder.Aspects {
			if own, isOurs := strings.CutPrefix(a.Class, "IfcBis:"); isOurs && own == set && a.Properties.Get(name) != nil {
				return a.Properties.Get(name)
			}
		}
	}
	return nil
}

// Name returns what to call an element.
func Name(e *bismap.Element) string {
	return cmp.Or(e.Label, e.Code.Value, e.Aspect("BisCore:ExternalSourceAspect").Text("Identifier"), e.ID.String())
}

// GlobalID returns an element's GlobalId as its source wrote it, or else as an export would.
func GlobalID(e *bismap.Element) string {
	if id := e.Aspect("BisCore:ExternalSourceAspect").Text("Identifier"); id != "" && e.Aspect(source) != nil || e.GUID == [16]byte{} {
		return id
	}
	return ifc.FormatGlobalID(e.GUID)
}

// Material returns the name of the node's material, or of its type's.
func (n *Node) Material() string {
	for _, holder := range [...]*bismap.Element{n.Element, n.TypeElement()} {
		if material := n.network.Model.Element(holder.Properties.Ref("PhysicalMaterial").ID); material != nil {
			return Name(material)
		}
	}
	return ""
}

// TypeName says what sort of thing a node is: by its type object, else by IFC's words for it, else by its type's class.
func (n *Node) TypeName() string {
	t, kind := n.TypeElement(), n.PredefinedType()
	if kind == "NOTDEFINED" || kind == "USERDEFINED" {
		kind = ""
	}
	if n.network.inferences.Of(t).Has(inference.OfElement) {
		return cmp.Or(n.Aspect(source).Text("ObjectType"), strings.ToLower(kind), t.Label)
	}
	return cmp.Or(t.Label, t.Code.Value, n.Aspect(source).Text("ObjectType"), strings.ToLower(kind))
}

// SystemName returns the names of the node's systems.
func (n *Node) SystemName() string {
	var names []string
	for _, s := range n.Systems {
		names = append(names, Name(s.Element))
	}
	return strings.Join(names, ", ")
}

// Size spells a port's opening in millimetres, as "300" or "400 × 600", or is empty.
func (p *Port) Size() string {
	spell := func(metres float64) string { return strconv.FormatFloat(math.Round(metres*1e4)/10, 'f', -1, 64) }
	switch {
	case math.IsNaN(p.Small):
		return ""
	case p.IsRound:
		return spell(p.Small)
	}
	return spell(p.Small) + " × " + spell(p.Large)
}

// ShortClass returns a class without its schema.
func ShortClass(class string) string { return class[strings.IndexByte(class, ':')+1:] }
