package toifc

import (
	"cmp"
	"slices"
)

// phases is the order of writing. It is one that the import keeps, so that a second trip equals the first.
var phases = []string{
	"IfcMaterial", "IfcClassification", "IfcClassificationReference", "IfcTypeObject", "IfcSystem", "IfcGroup", "IfcSpatialElement",
}

func (x *exporter) phaseOf(o *object) int {
	switch at := slices.IndexFunc(phases, o.class.Is); {
	case at >= 0:
		return at
	case x.is(o.element, "BisCore:PhysicalElement"):
		return len(phases) + 1
	case o.class.Is("IfcPort"):
		return len(phases) + 2 // those without an owner
	}
	return len(phases)
}

// order puts each object after its whole and its container, and an element's ports after it.
// Parts and connections are written by what uses them.
func (x *exporter) order() {
	unordered := slices.DeleteFunc(x.objects, func(o *object) bool {
		return o == x.project || o.class.Is("IfcRepresentationMap") || o.class.Is("IfcRelationship")
	})
	byPhase := make([][]*object, len(phases)+3)
	for _, o := range unordered {
		phase := x.phaseOf(o)
		byPhase[phase] = append(byPhase[phase], o)
	}
	x.objects = nil
	var place func(o *object)
	place = func(o *object) {
		if o == nil || o.position != 0 || o == x.project {
			return
		}
		o.position = -1
		if parent := cmp.Or(o.whole, o.container); parent != nil {
			parent.isParent = true
		}
		place(o.whole)
		place(o.container)
		x.objects = append(x.objects, o)
		o.position = len(x.objects)
		for _, port := range x.edges[edgeKey{o, "IfcRelNests"}] {
			place(port)
		}
	}
	for _, o := range slices.Concat(byPhase...) {
		place(o)
	}
}
