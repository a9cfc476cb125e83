package main

import (
	"bytes"
	"cmp"
	_ "embed"
	"fmt"
	"slices"
	"strings"
	"text/template"

	"github.com/ifcbis/ifcbis/internal/schema"
)

//go:embed IfcBis.template.xml
var schemaTemplate string

type entityClass struct {
	Name, Description string
	Bases             []string
}

func class(name, bases, description string) entityClass {
	return entityClass{name, description, strings.Fields(bases)}
}

// ownClasses are those without properties. Each fills a place where the released class is abstract or missing.
var ownClasses = []entityClass{
	class("DistributionElement", "bis:PhysicalElement dsys:IDistributionElement", "Any other element of a distribution system."),
	class("FlowElement", "DistributionElement dsys:IDistributionFlowElement", "Any other element that something flows through."),
	class("ControlElement", "DistributionElement dsys:IDistributionControlElement", "An element that controls a system."),
	class("SensorElement", "DistributionElement dsys:IDistributionSensorElement", "An element that measures a system."),
	class("PipingElement", "DistributionElement pipphys:IPipingElement", "A distribution element with pipe ports."),
	class("PipingFlowElement", "FlowElement pipphys:IPipingElement", "A flow element with pipe ports, such as a pump or a basin."),
	class("PipingControlElement", "ControlElement pipphys:IPipingElement", "A control element with pipe ports."),
	class("PipingSensorElement", "SensorElement pipphys:IPipingElement", "A sensor element with pipe ports."),
	class("DistributionElementType", "bis:PhysicalType dsys:IDistributionElementType", "The type of any other distribution element."),
	class("OtherFittingType", "pipphys:PipeFittingType", "A fitting of another or an unknown kind."),
	class("OtherStructureType", "stmswrphys:DistributionStructureType", "A chamber of another or an unknown kind."),
	class("DistributionStructureComponent", "bis:PhysicalElement", "A part of a chamber, such as its base or cover."),
	class("DistributionStructureComponentType", "bis:PhysicalType", "The type of a part of a chamber."),
	class("OtherPort", "dsys:DistributionPort", "A port that is not for pipes, or that has no owner."),
	class("OtherPortType", "dsys:DistributionPortType", "The type of a port that is not for pipes."),
	class("BrazedPortEndStyle", "pipphys:PipingPortEndStyle", "A brazed end."),
	class("SwedgePortEndStyle", "pipphys:PipingPortEndStyle", "A swaged end."),
	class("OtherPipingSystem", "pipphys:PipingSystem", "A piping system of another or an unknown kind."),
	class("Facility", "spcomp:Facility", "A facility other than a building, such as a road."),
	class("FacilityPart", "spcomp:FacilityPart", "A part of a facility other than a storey."),
	class("SpatialZone", "spcomp:Zone", "A spatial element outside the spatial structure."),
}

type relationshipClass struct {
	Name, Base, Strength         string
	Source, SourceCount, Verb    string
	Target, TargetCount, Passive string
}

var ownRelationships = []relationshipClass{
	{
		"DistributionElementOwnsPorts", "dsys:DistributionElementOwnsDistributionPorts", "embedding",
		"dsys:IDistributionElement", "1..1", "owns", "dsys:DistributionPort", "1..*", "is owned by",
	},
	{
		"PortConnectsToOtherPort", "dsys:PortConnectsToPorts", "referencing",
		"dsys:DistributionPort", "0..*", "connects to", "dsys:DistributionPort", "0..*", "is connected by",
	},
	{
		"TypeIsVariantOfType", "bis:ElementRefersToElements", "referencing",
		"bis:PhysicalType", "0..*", "is a variant of", "bis:PhysicalType", "0..1", "has the variant",
	},
}

var kindsOfQuantity = map[string]string{
	"IfcLengthMeasure": "LENGTH", "IfcPositiveLengthMeasure": "LENGTH_SHORT", "IfcNonNegativeLengthMeasure": "LENGTH_SHORT",
	"IfcAreaMeasure": "AREA", "IfcVolumeMeasure": "VOLUME", "IfcMassMeasure": "WEIGHT", "IfcPressureMeasure": "PRESSURE",
	"IfcPlaneAngleMeasure": "ANGLE", "IfcPositivePlaneAngleMeasure": "ANGLE", "IfcVolumetricFlowRateMeasure": "FLOW",
}

var rangeStructs = map[string]string{
	"IfcPressureMeasure": "aecvdef:BoundedPressureValue", "IfcThermodynamicTemperatureMeasure": "aecvdef:BoundedTemperatureValue",
}

type standardSet struct {
	Name       string
	Properties []string
}

func isForPiping(set *schema.PropertySet) bool {
	return !strings.Contains(set.Name, "PHistory") && slices.ContainsFunc(set.Applies, func(applies string) bool {
		class, _, _ := strings.Cut(applies, "/")
		return slices.Contains([]string{
			"IfcPipeSegment", "IfcPipeFitting", "IfcValve", "IfcDistributionPort", "IfcDistributionChamberElement",
		}, class)
	})
}

// ecSchema returns the IfcBis schema, with an aspect for each standard set of the piping classes.
func ecSchema() ([]byte, error) {
	relationships := slices.Clone(ownRelationships)
	var sets []standardSet
	for _, set := range schema.Latest().PropertySets() {
		if !isForPiping(set) {
			continue
		}
		aspect := standardSet{Name: set.Name}
		for _, p := range set.Properties {
			if p.DataType == "IfcMaterialDefinition" {
				name := set.Name + "Uses" + p.Name
				relationships = append(relationships, relationshipClass{
					name, "", "referencing", set.Name, "0..*", "uses", "bis:PhysicalMaterial", "0..1", "is used by",
				})
				aspect.Properties = append(aspect.Properties,
					fmt.Sprintf(`<ECNavigationProperty propertyName=%q relationshipName=%q direction="Forward"/>`, p.Name, name))
			} else if xml := propertyXML(p); xml != "" {
				aspect.Properties = append(aspect.Properties, xml)
			}
		}
		sets = append(sets, aspect)
	}
	var out bytes.Buffer
	data := map[string]any{"Classes": ownClasses, "Relationships": relationships, "Sets": sets}
	err := template.Must(template.New("").Parse(schemaTemplate)).Execute(&out, data)
	return out.Bytes(), err
}

// propertyXML is empty for lists, tables and other references, which go to the general aspect.
func propertyXML(p schema.Property) string {
	switch p.Class {
	case "IfcPropertyListValue", "IfcPropertyTableValue", "IfcPropertyReferenceValue":
		return ""
	case "IfcPropertyBoundedValue":
		return fmt.Sprintf(`<ECStructProperty propertyName=%q typeName=%q/>`, p.Name, cmp.Or(rangeStructs[p.DataType], "BoundedValue"))
	}
	typeName := map[schema.Kind]string{
		schema.Real: "double", schema.Number: "double", schema.Integer: "int", schema.Boolean: "boolean", schema.String: "string",
	}[schema.Latest().Type(p.ValueType()).Base().Kind]
	xml := fmt.Sprintf(`<ECProperty propertyName=%q typeName=%q`, p.Name, typeName)
	if kind, ok := kindsOfQuantity[p.ValueType()]; ok {
		xml += fmt.Sprintf(` kindOfQuantity="AECU:%s"`, kind)
	}
	return xml + "/>"
}

// writeECSchema is a step of its own, since the mapping tables need the catalogue that comes from it.
func writeECSchema(path string) error {
	xml, err := ecSchema()
	if err != nil {
		return err
	}
	return writeFile(path, xml)
}
