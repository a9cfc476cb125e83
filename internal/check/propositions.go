package check

import (
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/diag"
	"github.com/ifcbis/ifcbis/ifc"
)

// propositionRules are the WHERE rules of distribution elements, their types and ports, and the relationships between them.
var propositionRules = []*Rule{
	{
		Name: "user-defined-name", Severity: diag.Error, Help: "set ObjectType or ElementType, or choose a predefined type",
		Doc: "A distribution element, type or system is USERDEFINED, but does not say as what (CorrectPredefinedType).",
		check: func(p *pass) {
			for e := range p.IFC.All("IfcDistributionElement", "IfcDistributionElementType", "IfcDistributionSystem") {
				isBound := p.is43() || !e.Is("IfcSystem") && (!p.is2x3() || slices.Contains(userDefinedIn2x3, e.Class()))
				if isBound && e.Text("PredefinedType") == "USERDEFINED" && e.Attr("ObjectType").IsNull() && e.Attr("ElementType").IsNull() {
					p.report(e, "the %s is USERDEFINED, without a name for its kind", e.Class())
				}
			}
		},
	},
	{
		Name: "type-class", Severity: diag.Error, Help: "give the element a type of its own class",
		Doc: "A distribution element has a type of another class (CorrectTypeAssigned), a product type is given to what is no product, or an IFC2X3 object has two types.",
		check: func(p *pass) {
			for e := range p.IFC.All("IfcObject") {
				switch types := e.Parents("IfcRelDefinesByType"); {
				case len(types) == 0:
				case len(types) > 1 && p.is2x3():
					p.report(e, "it has %d types", len(types))
				case types[0].Is("IfcTypeProduct") && !e.Is("IfcProduct"),
					e.Is("IfcDistributionElement") && e.AttrIndex("PredefinedType") >= 0 && !p.is2x3() && !types[0].Is(e.Class()+"Type"):
					p.report(e, "an %s cannot be of the %s", e.Class(), label(types[0]))
				}
			}
		},
	},
	{
		Name: "name-required", Severity: diag.Error, Doc: "A type or a property set has no name.", Help: "name it",
		check: func(p *pass) {
			for e := range p.IFC.All("IfcTypeObject", "IfcPropertySet") {
				if e.Attr("Name").IsNull() {
					p.report(e, "the %s has no name", e.Class())
				}
			}
		},
	},
	{
		Name: "repeated-name", Severity: diag.Error, Help: "merge the two, or rename one", check: checkRepeatedNames,
		Doc: "A property set has two properties of one name; or, from IFC4 on, an object or a type has two such sets.",
	},
	{
		Name: "shape-placement", Severity: diag.Error, Help: exportAgain,
		Doc: "A product has a shape, but no placement (PlacementForShapeRepresentation).",
		check: func(p *pass) {
			for e := range p.IFC.All("IfcProduct") {
				isShape := func(r *ifc.Entity) bool { return p.is2x3() || r.Is("IfcShapeRepresentation") }
				if e.Attr("ObjectPlacement").IsNull() && slices.ContainsFunc(e.Ref("Representation").Refs("Representations"), isShape) {
					p.report(e, "it has a shape, but no placement")
				}
			}
		},
	},
	{
		Name: "relationship-ends", Severity: diag.Error, Help: exportAgain, check: checkRelationshipEnds,
		Doc: "A port connection, nesting, aggregation or grouping relates something to itself (NoSelfReference); " +
			"or a containment, a material, a property definition or an IFC2X3 nesting has a member of a class that it may not have.",
	},
}

// userDefinedIn2x3 holds the types to which IFC2X3 gives that rule.
var userDefinedIn2x3 = strings.Fields(`IfcAirTerminalBoxType IfcAirTerminalType IfcAirToAirHeatRecoveryType IfcBoilerType IfcCableCarrierFittingType
	IfcChillerType IfcCoilType IfcCompressorType IfcCondenserType IfcCooledBeamType IfcCoolingTowerType IfcDamperType
	IfcDuctFittingType IfcDuctSegmentType IfcDuctSilencerType IfcEvaporativeCoolerType IfcEvaporatorType IfcFanType
	IfcFilterType IfcFlowMeterType IfcGasTerminalType IfcHeatExchangerType IfcHumidifierType IfcPipeFittingType
	IfcPipeSegmentType IfcPumpType IfcSpaceHeaterType IfcTankType IfcTubeBundleType IfcUnitaryEquipmentType IfcValveType`)

func checkRepeatedNames(p *pass) {
	report := func(holder *ifc.Entity, what string, members []*ifc.Entity) {
		seen := map[string]int{}
		for _, member := range members {
			if first, taken := seen[member.Name()]; taken && first != member.Index() && (member.Is("IfcProperty") || member.Is("IfcPropertySet")) {
				p.report(holder, "it has two %s named %q", what, member.Name())
			} else if !member.Is("IfcQuantitySet") {
				seen[member.Name()] = member.Index()
			}
		}
	}
	for e := range p.IFC.All("IfcPropertySet", "IfcObject", "IfcTypeObject") {
		if e.Is("IfcPropertySet") {
			report(e, "properties", e.Refs("HasProperties"))
		} else if !p.is2x3() {
			report(e, "property sets", append(e.Refs("HasPropertySets"), e.Parents("IfcRelDefinesByProperties")...))
		}
	}
}

func checkRelationshipEnds(p *pass) {
	m := p.IFC
	for _, rel := range m.Relationships() {
		for _, member := range rel.Members {
			is := func(classes ...string) bool {
				return slices.ContainsFunc(classes, func(class string) bool { return m.IsAt(member, class) })
			}
			switch {
			case member == rel.Parent && (rel.Is("IfcRelNests") || rel.Is("IfcRelAggregates") || rel.Is("IfcRelAssignsToGroup") || rel.Is("IfcRelConnectsPorts") && !p.is2x3()):
				p.report(m.At(rel.Index), "it relates %s to itself", label(m.At(member)))
			case rel.Is("IfcRelContainedInSpatialStructure") && is("IfcSpatialStructureElement"),
				rel.Is("IfcRelDefinesByProperties") && is("IfcTypeObject"),
				rel.Is("IfcRelNests") && p.is2x3() && m.ClassAt(member) != m.ClassAt(rel.Parent),
				rel.Is("IfcRelAssociatesMaterial") && (is("IfcFeatureElementSubtraction", "IfcVirtualElement") ||
					!is("IfcElement", "IfcElementType", "IfcStructuralMember", "IfcPort", "IfcDoorStyle", "IfcWindowStyle") && (!p.is2x3() || !is("IfcProduct", "IfcTypeProduct"))):
				p.report(m.At(rel.Index), "an %s may not have the member %s", m.ClassAt(rel.Index), label(m.At(member)))
			}
		}
	}
}
