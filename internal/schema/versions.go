package schema

import "strings"

// Nearest returns the schema that a FILE_SCHEMA identifier is read as, or "" if it is not IFC.
// SameLayout is false when some records of that version are laid out differently.
func Nearest(identifier string) (name string, sameLayout bool) {
	id, _, _ := strings.Cut(strings.ToUpper(strings.TrimSpace(identifier)), " ")
	switch {
	case strings.HasPrefix(id, "IFC2X3"):
		return IFC2X3, !strings.Contains(id, "RC")
	case strings.HasPrefix(id, "IFC2X4"), strings.HasPrefix(id, "IFC4X1"), strings.HasPrefix(id, "IFC4RC"):
		return IFC4, false
	case strings.HasPrefix(id, "IFC2"):
		return IFC2X3, false
	case id == "IFC4", strings.HasPrefix(id, "IFC4_"), strings.HasPrefix(id, "IFC4ADD"):
		return IFC4, true
	case strings.HasPrefix(id, "IFC4X"):
		return IFC4X3, id == IFC4X3
	}
	return "", false
}

// formerAttributes gives the older names of attributes, by their names in the latest schema.
var formerAttributes = map[string][]string{
	"Identification": {
		"ItemReference", "Id", "ID", "DocumentId", "TaskId", "Identifier", "ResourceIdentifier", "AssetID", "RequestID", "ProcedureID", "PermitID",
	},
	"PredefinedType":     {"ShapeType", "InteriorOrExteriorSpace", "InventoryType", "BarRole", "OperationType"},
	"Specification":      {"Location", "Description"},
	"Properties":         {"ExtendedProperties"},
	"AxisDirection":      {"Axis"},
	"CurveStyleFont":     {"CurveFont"},
	"StartDate":          {"Start"},
	"FinishDate":         {"Finish"},
	"MaterialExpression": {"Expression"},
	"ModelOrDraughting":  {"ModelorDraughting"},
	"NumberOfRisers":     {"NumberOfRiser"},
	"URLReference":       {"UrlReference"},
	"RelatingSpace":      {"RelatedSpace"},
}

// IndexOf is Index for an attribute's name in the latest schema, whatever it is called in e's.
func (e *Entity) IndexOf(attribute string) int {
	i := e.Index(attribute)
	if i >= 0 {
		return i
	}
	for _, former := range formerAttributes[attribute] {
		if i = e.Index(former); i >= 0 {
			break
		}
	}
	return i
}

var renamedSets = map[string]string{
	"Pset_PipeFittingTypeBend":     "Pset_FittingBend",
	"Pset_PipeFittingTypeJunction": "Pset_FittingJunction",
	"Pset_FlowSegmentPipeSegment":  "Pset_PipeSegmentOccurrence",
	"Pset_FlowFittingPipeFitting":  "Pset_PipeFittingOccurrence",
	"Pset_FlowSegmentDuctSegment":  "Pset_DuctSegmentOccurrence",
	"Pset_FlowFittingDuctFitting":  "Pset_DuctFittingOccurrence",
	"Pset_DistributionPortPipe":    "Pset_DistributionPortTypePipe",
	"Pset_DistributionPortDuct":    "Pset_DistributionPortTypeDuct",
}

// renamedProperties is keyed by the set's latest name and the property's former one.
var renamedProperties = map[[2]string]string{
	{"Pset_PipeSegmentOccurrence", "Color"}:                                 "Colour",
	{"Pset_PipeFittingOccurrence", "Color"}:                                 "Colour",
	{"Pset_DuctSegmentOccurrence", "Color"}:                                 "Colour",
	{"Pset_DuctFittingOccurrence", "Color"}:                                 "Colour",
	{"Pset_DistributionPortCommon", "ColorCode"}:                            "ColourCode",
	{"Pset_DistributionPortTypePipe", "ConnectionSubType"}:                  "ConnectionSubtype",
	{"Pset_DistributionPortTypeDuct", "ConnectionSubType"}:                  "ConnectionSubtype",
	{"Pset_DistributionChamberElementTypeInspectionChamber", "InvertLevel"}: "InspectionChamberInvertLevel",
	{"Pset_DistributionChamberElementTypeSump", "InvertLevel"}:              "SumpInvertLevel",
}

// LatestSetName returns the name that a standard property set has in the latest schema.
func LatestSetName(set string) string {
	if name, ok := renamedSets[set]; ok {
		return name
	}
	return set
}

// LatestPropertyName does the same for a property of a set, given by its latest name.
func LatestPropertyName(set, property string) string {
	if name, ok := renamedProperties[[2]string{set, property}]; ok {
		return name
	}
	return property
}

// successors names the classes that replace withdrawn ones, where the supertype would not do.
var successors = map[string]string{
	"IfcBuildingElement":            "IfcBuiltElement",
	"IfcBuildingElementType":        "IfcBuiltElementType",
	"IfcDoorStyle":                  "IfcDoorType",
	"IfcWindowStyle":                "IfcWindowType",
	"IfcGasTerminalType":            "IfcBurnerType",
	"IfcElectricHeaterType":         "IfcSpaceHeaterType",
	"IfcElectricalCircuit":          "IfcDistributionCircuit",
	"IfcElectricalElement":          "IfcDistributionElement",
	"IfcEquipmentElement":           "IfcBuildingElementProxy",
	"IfcProxy":                      "IfcBuildingElementProxy",
	"IfcElectricDistributionPoint":  "IfcElectricDistributionBoard",
	"IfcExtendedMaterialProperties": "IfcMaterialProperties",
	"Ifc2DCompositeCurve":           "IfcCompositeCurve",
}

// Successor returns the class of the latest schema that stands for e: its namesake, its named
// replacement, or its nearest surviving supertype. It returns e if there is none.
func Successor(e *Entity) *Entity {
	for c := e; c != nil; c = c.Super {
		if found := Latest().Entity(c.Name); found != nil {
			return found
		}
		if name, ok := successors[c.Name]; ok {
			return Latest().Entity(name)
		}
	}
	return e
}

// EntityOfAny finds a class in a version, or else in the latest other version that has it.
func EntityOfAny(version, name string) *Entity {
	for _, v := range [...]string{version, IFC4X3, IFC4, IFC2X3} {
		if class := Named(v).Entity(name); class != nil {
			return class
		}
	}
	return nil
}
