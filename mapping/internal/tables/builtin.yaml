# The built-in mapping. docs/mapping-files.md explains the format.

classes:
  # One row serves both directions. Its `or` selectors widen what is imported, and its
  # `bases` what is exported.
  - ifc: IfcPipeSegment
    bis: PipeworkPhysical:Pipe
    bases: ["PipeworkPhysical:PipeElement"]
    type: PipeworkPhysical:PipeType
    category: Pipes

  - ifc: IfcPipeFitting/BEND
    or: [{ifc: IfcPipeFitting/NOTDEFINED, ports: bend}]
    bis: PipeworkPhysical:PipeFitting
    type: PipeworkPhysical:BendType
    category: Fittings
  - ifc: IfcPipeFitting/TRANSITION
    or: [{ifc: IfcPipeFitting/NOTDEFINED, ports: reducer}]
    bis: PipeworkPhysical:PipeFitting
    type: PipeworkPhysical:ReducerType
    category: Fittings
  - ifc: IfcPipeFitting/CONNECTOR
    bis: PipeworkPhysical:PipeFitting
    type: PipeworkPhysical:FlangeType
    category: Fittings
  - ifc: IfcPipeFitting/JUNCTION
    property: Pset_FittingJunction.JunctionType
    is: TEE
    or: [{ifc: IfcPipeFitting/JUNCTION, ports: tee}, {ifc: IfcPipeFitting/NOTDEFINED, ports: tee}]
    bis: PipeworkPhysical:PipeFitting
    type: PipeworkPhysical:TeeType
    category: Fittings
  - ifc: IfcPipeFitting/JUNCTION
    property: Pset_FittingJunction.JunctionType
    is: CROSS
    or: [{ifc: IfcPipeFitting/JUNCTION, ports: cross}, {ifc: IfcPipeFitting/NOTDEFINED, ports: cross}]
    bis: PipeworkPhysical:PipeFitting
    type: PipeworkPhysical:CrossType
    category: Fittings
  - ifc: IfcPipeFitting/JUNCTION
    ports: wye
    or:
      - {ifc: IfcPipeFitting/JUNCTION, property: Pset_FittingJunction.JunctionType, is: WYE}
      - {ifc: IfcPipeFitting/NOTDEFINED, ports: wye}
    bis: PipeworkPhysical:PipeFitting
    type: PipeworkPhysical:WyeType
    category: Fittings
  - ifc: IfcPipeFitting/USERDEFINED
    objectType: FlexBellow
    or: [{ifc: IfcPipeFitting/USERDEFINED, objectType: "*bellow*"}]
    bis: PipeworkPhysical:PipeFitting
    type: PipeworkPhysical:FlexBellowType
    category: Fittings
  - ifc: IfcPipeFitting
    bis: PipeworkPhysical:PipeFitting
    type: IfcBis:OtherFittingType
    category: Fittings

  - ifc: IfcValve
    bis: PipeworkPhysical:Valve
    type: PipeworkPhysical:ValveType
    category: Valves

  # In BIS, the type makes it a manhole.
  - ifc: IfcDistributionChamberElement/MANHOLE
    or:
      - {ifc: IfcDistributionChamberElement/USERDEFINED, objectType: Manhole}
      - {ifc: IfcDistributionChamberElement/NOTDEFINED, objectType: Manhole}
      - {ifc: IfcBuildingElementProxy, property: PVI_BAUTEILTYP, is: Schacht}
    bis: StormSewerPhysical:DistributionStructure
    type: StormSewerPhysical:ManholeType
    category: Structures
  - ifc: IfcDistributionChamberElement/USERDEFINED
    objectType: Catchbasin
    or:
      - {ifc: IfcDistributionChamberElement/USERDEFINED, objectType: "*catch basin*"}
      - {ifc: IfcDistributionChamberElement/NOTDEFINED, objectType: "*catch basin*"}
    bis: StormSewerPhysical:DistributionStructure
    type: StormSewerPhysical:CatchbasinType
    category: Structures
  - ifc: IfcDistributionChamberElement/USERDEFINED
    objectType: Headwall
    or:
      - {ifc: IfcDistributionChamberElement/USERDEFINED, objectType: "*headwall*"}
      - {ifc: IfcDistributionChamberElement/NOTDEFINED, objectType: "*headwall*"}
      - {ifc: IfcDistributionChamberElement/NOTDEFINED, objectType: "/^HW (IN|OUT)$/"}
    bis: StormSewerPhysical:DistributionStructure
    type: StormSewerPhysical:HeadwallType
    category: Structures
  - ifc: IfcDistributionChamberElement
    bis: StormSewerPhysical:DistributionStructure
    type: IfcBis:OtherStructureType
    category: Structures
  - ifc: IfcElement
    partOf: StormSewerPhysical:DistributionStructure
    ports: none
    or:
      - {ifc: IfcDistributionElement, partOf: StormSewerPhysical:DistributionStructure, ports: none}
      - {ifc: IfcDistributionChamberElement, partOf: StormSewerPhysical:DistributionStructure, ports: none}
    exportAs: IfcBuildingElementPart
    bis: IfcBis:DistributionStructureComponent
    type: IfcBis:DistributionStructureComponentType
    category: Structure components

  - ifc: IfcDistributionPort/PIPE
    piping: true
    or: [{ifc: IfcPort, piping: true}]
    bis: PipeworkPhysical:PipingPort
    bases: ["PipeworkPhysical:PipingPortElement"]
    category: Ports
  - ifc: IfcPort
    exportAs: IfcDistributionPort
    bis: IfcBis:OtherPort
    bases: ["DistributionSystems:DistributionPort"]
    category: Ports

  - ifc: IfcDistributionFlowElement
    piping: true
    bis: IfcBis:PipingFlowElement
    type: IfcBis:DistributionElementType
    category: Equipment
  - ifc: IfcDistributionFlowElement
    bis: IfcBis:FlowElement
    bases: ["DistributionSystems:IDistributionFlowElement"]
    type: IfcBis:DistributionElementType
    category: Equipment
  # A BIS sensor is not assumed to be an IfcSensor.
  - ifc: IfcDistributionControlElement
    objectType: Sensor
    piping: true
    or: [{ifc: IfcSensor, piping: true}, {ifc: IfcFlowInstrument, piping: true}]
    bis: IfcBis:PipingSensorElement
    type: IfcBis:DistributionElementType
    category: Controls
  - ifc: IfcDistributionControlElement
    objectType: Sensor
    or: [{ifc: IfcSensor}, {ifc: IfcFlowInstrument}]
    bis: IfcBis:SensorElement
    bases: ["DistributionSystems:IDistributionSensorElement"]
    type: IfcBis:DistributionElementType
    category: Controls
  - ifc: IfcDistributionControlElement
    piping: true
    bis: IfcBis:PipingControlElement
    type: IfcBis:DistributionElementType
    category: Controls
  - ifc: IfcDistributionControlElement
    bis: IfcBis:ControlElement
    bases: ["DistributionSystems:IDistributionControlElement"]
    type: IfcBis:DistributionElementType
    category: Controls
  # Only a distribution element can own ports, so any element with ports becomes one.
  - ifc: IfcDistributionElement
    piping: true
    or: [{ifc: IfcElement, ports: any, piping: true}]
    bis: IfcBis:PipingElement
    type: IfcBis:DistributionElementType
    category: Equipment
  - ifc: IfcDistributionElement
    or: [{ifc: IfcElement, ports: any}]
    bis: IfcBis:DistributionElement
    bases: ["DistributionSystems:IDistributionElement"]
    type: IfcBis:DistributionElementType
    category: Equipment

  - ifc: IfcDistributionSystem/STORMWATER
    or: [{ifc: IfcDistributionSystem/RAINWATER}]
    bis: StormSewerPhysical:StormwaterSystem
  - ifc: IfcDistributionSystem/SEWAGE
    or: [{ifc: IfcDistributionSystem/WASTEWATER}]
    bis: StormSewerPhysical:SanitarySewerSystem
  - ifc: IfcDistributionSystem/WATERSUPPLY
    bis: WaterDistributionPhysical:WaterDistributionSystem
  - ifc: IfcDistributionSystem
    piping: true
    or: [{ifc: IfcSystem, piping: true}]
    bis: IfcBis:OtherPipingSystem
    bases: ["PipeworkPhysical:PipingSystem"]
  - ifc: IfcDistributionSystem
    or: [{ifc: IfcSystem}]
    bis: DistributionSystems:DistributionSystem
    bases: ["BisCore:PhysicalSystem"]
  - ifc: IfcGroup
    or: [{ifc: IfcZone}, {ifc: IfcBuiltSystem}, {ifc: IfcBuildingSystem}, {ifc: IfcStructuralAnalysisModel}]
    bis: Generic:Group
    bases: ["BisCore:GroupInformationElement"]

  - {ifc: IfcSite, bis: CivilSpatial:Site, bases: ["SpatialComposition:Site", "SpatialComposition:Region"], category: Sites and facilities}
  - {ifc: IfcBuilding, bis: BuildingSpatial:Building, category: Sites and facilities}
  - {ifc: IfcBuildingStorey, bis: BuildingSpatial:RegularStory, bases: ["BuildingSpatial:Story"], category: Sites and facilities}
  - {ifc: IfcSpace, bis: BuildingSpatial:Space, bases: ["SpatialComposition:Space"], type: BuildingSpatial:SpaceType, category: Spaces}
  - ifc: IfcFacility
    or: [{ifc: IfcSpatialStructureElement}]
    bis: IfcBis:Facility
    bases: ["SpatialComposition:SpatialStructureElement"]
    category: Sites and facilities
  - ifc: IfcFacilityPart
    exportAs: IfcFacilityPartCommon
    bis: IfcBis:FacilityPart
    bases: ["SpatialComposition:FacilityPart"]
    category: Sites and facilities
  - ifc: IfcSpatialElement
    exportAs: IfcSpatialZone
    bis: IfcBis:SpatialZone
    bases: ["SpatialComposition:Zone"]
    category: Spaces

  - ifc: IfcElement
    exportAs: IfcBuildingElementProxy
    bis: Generic:PhysicalObject
    bases: ["BisCore:PhysicalElement"]
    type: Generic:PhysicalType
  - ifc: IfcProduct
    exportAs: IfcAnnotation
    or: [{ifc: IfcFeatureElementSubtraction, ports: none}, {ifc: IfcVirtualElement, ports: none}]
    bis: Generic:SpatialLocation
    bases: ["BisCore:GeometricElement3d"]

# The first row whose ends fit is used. The Relating end is the BIS source, unless reversed.
relationships:
  - {ifc: IfcRelNests, bis: PipeworkPhysical:PipingElementOwnsPorts}
  - {ifc: IfcRelNests, bis: IfcBis:DistributionElementOwnsPorts}
  - {ifc: IfcRelConnectsPorts, bis: PipeworkPhysical:PortConnectsToPort}
  - {ifc: IfcRelConnectsPorts, bis: IfcBis:PortConnectsToOtherPort}
  - {ifc: IfcRelAggregates, bis: StormSewerPhysical:DistributionStructureAssemblesComponents}
  - {ifc: IfcRelAggregates, bis: BisCore:PhysicalElementAssemblesElements}
  - {ifc: IfcRelAggregates, bis: StormSewerPhysical:DistributionStructureTypeComposesSubTypes}
  - {ifc: IfcRelAggregates, bis: SpatialComposition:SpatialStructureElementAggregatesElements}
  - {ifc: IfcRelAggregates, bis: BisCore:PhysicalSystemAggregatesSubSystems}
  - {ifc: IfcRelContainedInSpatialStructure, bis: SpatialComposition:SpatialOrganizerHoldsSpatialElements}
  - {ifc: IfcRelReferencedInSpatialStructure, bis: SpatialComposition:SpatialOrganizerReferencesSpatialElements}
  - {ifc: IfcRelServicesBuildings, bis: BisCore:PhysicalSystemServicesSpatialElements}
  - {ifc: IfcRelAssignsToGroup, bis: PipeworkPhysical:PipingSystemGroupsPipingElements}
  - {ifc: IfcRelAssignsToGroup, bis: DistributionSystems:DistributionSystemGroupsDistributionElements}
  - {ifc: IfcRelAssignsToGroup, bis: BisCore:PhysicalSystemGroupsMembers}
  - {ifc: IfcRelAssignsToGroup, bis: BisCore:ElementGroupsMembers}
  - {ifc: IfcRelDefinesByType, bis: PipeworkPhysical:PipeIsOfType, reversed: true}
  - {ifc: IfcRelDefinesByType, bis: PipeworkPhysical:PipeFittingIsOfType, reversed: true}
  - {ifc: IfcRelDefinesByType, bis: PipeworkPhysical:ValveIsOfType, reversed: true}
  - {ifc: IfcRelDefinesByType, bis: PipeworkPhysical:PipingPortIsOfType, reversed: true}
  - {ifc: IfcRelDefinesByType, bis: StormSewerPhysical:DistributionStructureIsOfType, reversed: true}
  - {ifc: IfcRelDefinesByType, bis: BuildingSpatial:SpaceIsOfType, reversed: true}
  - {ifc: IfcRelDefinesByType, bis: BisCore:PhysicalElementIsOfType, reversed: true}
  - {ifc: IfcRelDefinesByType, bis: BisCore:SpatialLocationIsOfType, reversed: true}
  - {ifc: IfcRelAssociatesMaterial, bis: BisCore:PhysicalElementIsOfPhysicalMaterial, reversed: true}
  - {ifc: IfcRelAssociatesMaterial, bis: BisCore:PhysicalTypeIsOfPhysicalMaterial, reversed: true}
  - {ifc: IfcRelAssociatesClassification, bis: ClassificationSystems:ElementHasClassifications, reversed: true}

# Standard properties that have a place in BIS, and live only there.
values:
  - {ifc: Pset_FittingBend.BendAngle, bis: PipeworkPhysical:BendType.Angle}
  - {ifc: Pset_FittingBend.BendRadius, bis: PipeworkPhysical:BendType.Radius}
  - {ifc: Pset_PipeFittingTypeCommon.PressureRange, bis: PipeworkPhysical:PipeFittingType.PressureRange}
  - {ifc: Pset_PipeFittingTypeCommon.TemperatureRange, bis: PipeworkPhysical:PipeFittingType.TemperatureRange}
  - {ifc: Qto_PipeFittingBaseQuantities.GrossWeight, bis: PipeworkPhysical:PipeFittingType.GrossWeight}
  - {ifc: Pset_PipeSegmentTypeCommon.PressureRange, bis: PipeworkPhysical:PipeElementType.PressureRange}
  - {ifc: Pset_PipeSegmentTypeCommon.TemperatureRange, bis: PipeworkPhysical:PipeElementType.TemperatureRange}
  # A pipe's weight goes with its length, so pipes that differ in it still share their type.
  - {ifc: Qto_PipeSegmentBaseQuantities.GrossWeight, bis: PipeworkPhysical:PipeElementType.GrossWeight, onlyIfShared: true}
  - {ifc: Qto_ValveBaseQuantities.GrossWeight, bis: PipeworkPhysical:ValveType.GrossWeight}

# Properties that sizes and levels are read from. The first row that finds a number is used.
readings:
  - {use: innerDiameter, ifc: Pset_DistributionPortTypePipe.InnerDiameter}
  - {use: innerDiameter, ifc: Pset_PipeSegmentTypeCommon.InnerDiameter}
  - {use: innerDiameter, ifc: Pset_PipeFittingTypeCommon.InnerDiameter}
  - {use: innerDiameter, ifc: "*.InnerDiameter"}
  - {use: innerDiameter, ifc: "*.Inside Diameter"}
  - {use: innerDiameter, ifc: "*.Innendurchmesser"}
  - {use: innerDiameter, ifc: "*.Lichte Höhe"}
  - {use: outerDiameter, ifc: Pset_DistributionPortTypePipe.OuterDiameter}
  - {use: outerDiameter, ifc: Pset_PipeSegmentTypeCommon.OuterDiameter}
  - {use: outerDiameter, ifc: Pset_PipeFittingTypeCommon.OuterDiameter}
  - {use: outerDiameter, ifc: "*.OuterDiameter"}
  - {use: outerDiameter, ifc: "*.Outside Diameter"}
  - {use: outerDiameter, ifc: "*.Aussen-Durchmesser"}
  - {use: outerDiameter, ifc: "*.Außendurchmesser"}
  - {use: innerWidth, ifc: Pset_PipeSegmentTypeCulvert.InternalWidth}
  - {use: innerHeight, ifc: Pset_PipeSegmentTypeCulvert.ClearDepth}
  - {use: innerWidth, ifc: "*.InnerWidthTop"}
  - {use: innerHeight, ifc: "*.InnerHeight"}
  - {use: invertElevation, ifc: "*.InvertElevation"}
  - {use: invertElevation, ifc: "*.Sohlenkote", unit: m}
  - {use: invertElevation, ifc: "*.PVI_HOEHE_SOHLE"}
  - {use: rimElevation, ifc: "*.RimElevation"}
  - {use: rimElevation, ifc: "*.PVI_HOEHE_OK"}
  - {use: chamberDiameter, ifc: "*.PVI_DURCHMESSER"}
  - {use: chamberDiameter, ifc: "*.Durchmesser"}
  - {use: chamberDiameter, ifc: "*.ChamberLengthOrRadius"}
  - {use: invertLevel, ifc: "Pset_DistributionChamberElementType*.*InvertLevel"}
  - {use: baseThickness, ifc: "Pset_DistributionChamberElementType*.BaseThickness"}

# Pset_DistributionPortTypePipe.ConnectionType
endStyles:
  - {ifc: COMPRESSION, bis: PipeworkPhysical:CompressionPortEndStyle}
  - {ifc: FLANGED, bis: PipeworkPhysical:FlangedPortEndStyle}
  - {ifc: GROOVED, bis: PipeworkPhysical:GroovedPortEndStyle}
  - {ifc: OUTSIDESLEEVE, bis: PipeworkPhysical:OutsideSleevePortEndStyle}
  - {ifc: SOLDERED, bis: PipeworkPhysical:SolderedPortEndStyle}
  - {ifc: THREADED, bis: PipeworkPhysical:ThreadedPortEndStyle}
  - {ifc: WELDED, bis: PipeworkPhysical:WeldedPortEndStyle}
  - {ifc: BRAZED, bis: IfcBis:BrazedPortEndStyle}
  - {ifc: SWEDGE, bis: IfcBis:SwedgePortEndStyle}

flowDirections:
  - {ifc: SINK, bis: Input}
  - {ifc: SOURCE, bis: Output}
  - {ifc: SOURCEANDSINK, bis: InputAndOutput}
  - {ifc: SOURCEANDSINK, bis: InputOrOutput, exportOnly: true}
  - {ifc: NOTDEFINED, bis: Undefined}

# By a material's Category, else its Name. Any other is a Generic:PhysicalMaterial.
materials:
  - {ifc: /concrete|beton|béton/, bis: PhysicalMaterial:Concrete}
  - {ifc: /steel|stahl|acier/, bis: PhysicalMaterial:Steel}
  - {ifc: /alumin/, bis: PhysicalMaterial:Aluminum}
  - {ifc: /asphalt/, bis: PhysicalMaterial:Asphalt}
  - {ifc: /^(aggregate|gravel)/, bis: PhysicalMaterial:Aggregate}

# What decides `piping` for a system, a port or an element that does not say so itself.
media:
  piping: [CHEMICAL, CHILLEDWATER, COMPRESSEDAIR, CONDENSERWATER, DOMESTICCOLDWATER, DOMESTICHOTWATER, DRAINAGE,
    FIREPROTECTION, FUEL, GAS, HAZARDOUS, HEATING, OIL, RAINWATER, REFRIGERATION, SEWAGE, STORMWATER, VACUUM, VENT,
    WASTEWATER, WATERSUPPLY]
  pipingName: /water|wasser|sewer|sewage|sanit|drain|storm|hydronic|heating|heizung|riol|kanalisation/
  otherName: /\bair\b|luft|lüftung|ventilat|duct|exhaust|electri|elektr|cable|kabel|power|lighting/
  pipingClasses: [IfcPipeSegment, IfcPipeFitting, IfcValve, IfcDistributionChamberElement, IfcPump, IfcBoiler, IfcTank,
    IfcSanitaryTerminal, IfcWasteTerminal, IfcInterceptor, IfcFireSuppressionTerminal, IfcStackTerminal]
  otherClasses: [IfcDuctSegment, IfcDuctFitting, IfcDuctSilencer, IfcDamper, IfcFan, IfcAirTerminal, IfcAirTerminalBox,
    IfcCableSegment, IfcCableFitting, IfcCableCarrierSegment, IfcCableCarrierFitting, IfcLightFixture, IfcOutlet,
    IfcSwitchingDevice, IfcJunctionBox]

# An element whose row names no category takes the first whose `ifc` fits.
categories:
  - {name: Pipes, colour: "#2f7fc1"}
  - {name: Fittings, colour: "#1f9e89"}
  - {name: Valves, colour: "#d1495b"}
  - {name: Structures, colour: "#9a9a94"}
  - {name: Structure components, colour: "#b8ab92"}
  - {name: Ports, colour: "#f2a104"}
  - {name: Equipment, colour: "#8e6bbf"}
  - {name: Controls, colour: "#e07b39"}
  - {name: Sites and facilities, colour: "#a3b18a"}
  - {name: Spaces, colour: "#bcd4e6", hidden: true}
  - {name: Openings, colour: "#f4c7c3", hidden: true, ifc: [IfcFeatureElementSubtraction, IfcVirtualElement]}
  - {name: Other elements, colour: "#c9c9c9", ifc: [IfcElement]}
  - {name: Other locations, colour: "#555555", ifc: [IfcProduct]}
