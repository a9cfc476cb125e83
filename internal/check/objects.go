package check

import (
	"maps"
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
)

const containment = "IfcRelContainedInSpatialStructure"

var objectRules = []*Rule{
	{
		Name: "group-cycle", Code: "GRP001", Severity: diag.Error, Doc: "A group or a system is a member of itself, directly or through others.", Help: "remove one of the assignments",
		check: func(p *pass) {
			for group := range p.IFC.All("IfcGroup") {
				seen := map[int]bool{}
				for queue := group.Parents("IfcRelAssignsToGroup"); len(queue) > 0; queue = queue[1:] {
					if !seen[queue[0].Index()] {
						seen[queue[0].Index()], queue = true, append(queue, queue[0].Parents("IfcRelAssignsToGroup")...)
					}
				}
				if seen[group.Index()] {
					p.report(group, "it is a member of itself")
				}
			}
		},
	},
	{
		Name: "part-placement", Code: "OJP001", Severity: diag.Error, Help: exportAgain,
		Doc: "In IFC2X3 or IFC4, a part of an element is not placed relative to that element.",
		check: func(p *pass) {
			for part := range p.IFC.All("IfcElement") {
				whole, own := part.Parent("IfcRelAggregates"), part.Ref("ObjectPlacement")
				if !p.is43() && whole.Is("IfcElement") && (!own.Is("IfcLocalPlacement") || own.Ref("PlacementRelTo").Index() != whole.Ref("ObjectPlacement").Index()) {
					p.report(part, "its placement is not a local one relative to that of its whole, %s", label(whole))
				}
			}
		},
	},
	{
		Name: "predefined-type", Code: "OJT001", Severity: diag.Error, check: checkPredefinedTypes, Help: "state the predefined type once, on the type if there is one, and name a USERDEFINED one",
		Doc: "From IFC4 on, a USERDEFINED object or type does not name its kind, or an object has a predefined type although its type has one.",
	},
	{
		Name: "spatial-breakdown", Code: "SPS002", Severity: diag.Error, check: checkBreakdown, Help: "aggregate it into a spatial element that may hold it",
		Doc: "From IFC4 on, a spatial element is part of nothing or of the wrong thing, or it or the project has a part that it may not have.",
	},
	{
		Name: "contained-part", Code: "SPS003", Severity: diag.Error, Help: "contain only the whole",
		Doc: "An element that is a part of something is also contained in the spatial structure.",
		check: func(p *pass) {
			for e := range p.IFC.All("IfcElement") {
				if whole := p.wholeOf(e); whole != nil && e.Parent(containment) != nil {
					p.report(e, "it is both a part of %s and contained in %s", label(whole), label(e.Parent(containment)))
				}
			}
		},
	},
	{
		Name: "spatial-containment", Code: "SPS007", Severity: diag.Error, check: checkContainment, Help: "contain each element, or else its whole, in a site, a facility or a part of one",
		Doc: "An element, a grid or an annotation is in no spatial structure; or a part of an element, or an alignment or a referent, is in one.",
	},
}

// wholeOf follows the Decomposes attribute, which in IFC2X3 also covers nesting.
func (p *pass) wholeOf(e *ifc.Entity) *ifc.Entity {
	if p.is2x3() {
		return e.Parent("IfcRelDecomposes")
	}
	return e.Parent("IfcRelAggregates")
}

func checkPredefinedTypes(p *pass) {
	for e := range p.IFC.All("IfcObject", "IfcTypeObject") {
		kind, inherited := e.Text("PredefinedType"), e.Type().Text("PredefinedType")
		switch {
		case p.is2x3() || kind == "":
		case inherited != "" && inherited != "NOTDEFINED":
			p.report(e, "it is %s, although its type already says %s", kind, inherited)
		case kind == "USERDEFINED" && e.Type() == nil && e.Text("ObjectType")+e.Text("ElementType")+e.Text("ProcessType")+e.Text("ResourceType") == "":
			p.report(e, "it is USERDEFINED, without a name for its kind")
		}
	}
}

// wholes gives, for each class, the classes that it may be a part of. Subtypes add their rows to their supertypes'.
var wholes = map[string]string{
	"IfcSite": "IfcProject IfcSite", "IfcFacility": "IfcProject IfcSite IfcFacility", "IfcBuilding": "IfcProject IfcSite IfcBuilding",
	"IfcBuildingStorey": "IfcBuilding IfcBuildingStorey", "IfcExternalSpatialElement": "IfcProject IfcSite IfcExternalSpatialElement",
	"IfcFacilityPartCommon": "IfcFacility IfcFacilityPartCommon", "IfcBridgePart": "IfcBridge IfcBridgePart",
	"IfcMarinePart": "IfcMarineFacility IfcMarinePart", "IfcRailwayPart": "IfcRailway IfcRailwayPart", "IfcRoadPart": "IfcRoad IfcRoadPart",
	"IfcSpace":     "IfcProject IfcSite IfcBuilding IfcBuildingStorey IfcSpace IfcFacility IfcFacilityPart",
	"IfcAlignment": "IfcProject",
}

func possibleWholes(e *ifc.Entity) (all []string) {
	for _, class := range slices.Sorted(maps.Keys(wholes)) {
		if e.Is(class) {
			all = append(all, strings.Fields(wholes[class])...)
		}
	}
	return all
}

func checkBreakdown(p *pass) {
	for e := range p.IFC.All("IfcSpatialElement", "IfcProject") {
		allowed, whole := possibleWholes(e), e.Parent("IfcRelAggregates")
		switch {
		case p.is2x3() || allowed == nil && !e.Is("IfcProject"):
			continue
		case allowed == nil:
		case whole == nil:
			p.report(e, "the %s is a part of nothing", e.Class())
		case !slices.ContainsFunc(allowed, whole.Is):
			p.report(e, "an %s may not be a part of %s", e.Class(), label(whole))
		}
		for _, part := range e.Members("IfcRelAggregates") {
			// A spatial part with a row of its own is judged in its turn.
			if others := possibleWholes(part); (others == nil || !part.Is("IfcSpatialElement")) && !slices.ContainsFunc(others, e.Is) {
				p.report(part, "an %s may not be a part of %s", part.Class(), label(e))
			}
		}
	}
}

func checkContainment(p *pass) {
	for e := range p.IFC.All("IfcProduct") {
		container := e.Parent(containment)
		needsOne := e.Is("IfcGrid") || e.Is("IfcAnnotation") && !e.Parent("IfcRelNests").Is("IfcAnnotation") ||
			e.Is("IfcElement") && !e.Is("IfcFeatureElement") && p.wholeOf(e) == nil
		switch {
		case needsOne && !container.Is("IfcSpatialStructureElement"):
			p.report(e, "the %s is in no spatial structure", e.Class())
		case container == nil:
		case e.Is("IfcElement") && e.Parent("IfcRelAggregates").Is("IfcElement"):
			p.report(e, "it is a part of another element, so it may not be contained in %s", label(container))
		case e.Is("IfcPositioningElement") && !e.Is("IfcGrid"):
			p.report(e, "an %s may not be contained in a spatial structure", e.Class())
		}
	}
}
