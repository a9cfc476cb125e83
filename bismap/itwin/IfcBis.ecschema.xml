<?xml version="1.0" encoding="UTF-8"?>
<!-- `make generate` writes bismap/itwin/IfcBis.ecschema.xml from internal/generate/IfcBis.template.xml. Edit the template. -->
<ECSchema schemaName="IfcBis" alias="ifcbis" version="01.00.00" description="What IFC pipe models need beyond the released BIS domain schemas." xmlns="http://www.bentley.com/schemas/Bentley.ECXML.3.2">
  <ECSchemaReference name="CoreCustomAttributes" version="01.00.03" alias="CoreCA"/>
  <ECSchemaReference name="BisCore" version="01.00.17" alias="bis"/>
  <ECSchemaReference name="AecUnits" version="01.00.03" alias="AECU"/>
  <ECSchemaReference name="AecValueDefinitions" version="01.00.00" alias="aecvdef"/>
  <ECSchemaReference name="DistributionSystems" version="01.00.02" alias="dsys"/>
  <ECSchemaReference name="PipeworkPhysical" version="01.00.00" alias="pipphys"/>
  <ECSchemaReference name="StormSewerPhysical" version="01.00.02" alias="stmswrphys"/>
  <ECSchemaReference name="SpatialComposition" version="01.00.01" alias="spcomp"/>
  <ECCustomAttributes>
    <ProductionStatus xmlns="CoreCustomAttributes.01.00.03"><SupportedUse>FieldTesting</SupportedUse></ProductionStatus>
  </ECCustomAttributes>

  <ECEntityClass typeName="DistributionElement" description="Any other element of a distribution system."><BaseClass>bis:PhysicalElement</BaseClass><BaseClass>dsys:IDistributionElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="FlowElement" description="Any other element that something flows through."><BaseClass>DistributionElement</BaseClass><BaseClass>dsys:IDistributionFlowElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="ControlElement" description="An element that controls a system."><BaseClass>DistributionElement</BaseClass><BaseClass>dsys:IDistributionControlElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="SensorElement" description="An element that measures a system."><BaseClass>DistributionElement</BaseClass><BaseClass>dsys:IDistributionSensorElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="PipingElement" description="A distribution element with pipe ports."><BaseClass>DistributionElement</BaseClass><BaseClass>pipphys:IPipingElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="PipingFlowElement" description="A flow element with pipe ports, such as a pump or a basin."><BaseClass>FlowElement</BaseClass><BaseClass>pipphys:IPipingElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="PipingControlElement" description="A control element with pipe ports."><BaseClass>ControlElement</BaseClass><BaseClass>pipphys:IPipingElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="PipingSensorElement" description="A sensor element with pipe ports."><BaseClass>SensorElement</BaseClass><BaseClass>pipphys:IPipingElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="DistributionElementType" description="The type of any other distribution element."><BaseClass>bis:PhysicalType</BaseClass><BaseClass>dsys:IDistributionElementType</BaseClass></ECEntityClass>
  <ECEntityClass typeName="OtherFittingType" description="A fitting of another or an unknown kind."><BaseClass>pipphys:PipeFittingType</BaseClass></ECEntityClass>
  <ECEntityClass typeName="OtherStructureType" description="A chamber of another or an unknown kind."><BaseClass>stmswrphys:DistributionStructureType</BaseClass></ECEntityClass>
  <ECEntityClass typeName="DistributionStructureComponent" description="A part of a chamber, such as its base or cover."><BaseClass>bis:PhysicalElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="DistributionStructureComponentType" description="The type of a part of a chamber."><BaseClass>bis:PhysicalType</BaseClass></ECEntityClass>
  <ECEntityClass typeName="OtherPort" description="A port that is not for pipes, or that has no owner."><BaseClass>dsys:DistributionPort</BaseClass></ECEntityClass>
  <ECEntityClass typeName="OtherPortType" description="The type of a port that is not for pipes."><BaseClass>dsys:DistributionPortType</BaseClass></ECEntityClass>
  <ECEntityClass typeName="BrazedPortEndStyle" description="A brazed end."><BaseClass>pipphys:PipingPortEndStyle</BaseClass></ECEntityClass>
  <ECEntityClass typeName="SwedgePortEndStyle" description="A swaged end."><BaseClass>pipphys:PipingPortEndStyle</BaseClass></ECEntityClass>
  <ECEntityClass typeName="OtherPipingSystem" description="A piping system of another or an unknown kind."><BaseClass>pipphys:PipingSystem</BaseClass></ECEntityClass>
  <ECEntityClass typeName="Facility" description="A facility other than a building, such as a road."><BaseClass>spcomp:Facility</BaseClass></ECEntityClass>
  <ECEntityClass typeName="FacilityPart" description="A part of a facility other than a storey."><BaseClass>spcomp:FacilityPart</BaseClass></ECEntityClass>
  <ECEntityClass typeName="SpatialZone" description="A spatial element outside the spatial structure."><BaseClass>spcomp:Zone</BaseClass></ECEntityClass>

  <ECRelationshipClass typeName="DistributionElementOwnsPorts" strength="embedding" modifier="None">
    <BaseClass>dsys:DistributionElementOwnsDistributionPorts</BaseClass>
    <Source multiplicity="(1..1)" roleLabel="owns" polymorphic="true"><Class class="dsys:IDistributionElement"/></Source>
    <Target multiplicity="(1..*)" roleLabel="is owned by" polymorphic="true"><Class class="dsys:DistributionPort"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="PortConnectsToOtherPort" strength="referencing" modifier="None">
    <BaseClass>dsys:PortConnectsToPorts</BaseClass>
    <Source multiplicity="(0..*)" roleLabel="connects to" polymorphic="true"><Class class="dsys:DistributionPort"/></Source>
    <Target multiplicity="(0..*)" roleLabel="is connected by" polymorphic="true"><Class class="dsys:DistributionPort"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="TypeIsVariantOfType" strength="referencing" modifier="None">
    <BaseClass>bis:ElementRefersToElements</BaseClass>
    <Source multiplicity="(0..*)" roleLabel="is a variant of" polymorphic="true"><Class class="bis:PhysicalType"/></Source>
    <Target multiplicity="(0..1)" roleLabel="has the variant" polymorphic="true"><Class class="bis:PhysicalType"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="Pset_DistributionChamberElementTypeInspectionChamberUsesWallMaterial" strength="referencing" modifier="Sealed">
    <Source multiplicity="(0..*)" roleLabel="uses" polymorphic="true"><Class class="Pset_DistributionChamberElementTypeInspectionChamber"/></Source>
    <Target multiplicity="(0..1)" roleLabel="is used by" polymorphic="true"><Class class="bis:PhysicalMaterial"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="Pset_DistributionChamberElementTypeInspectionChamberUsesBaseMaterial" strength="referencing" modifier="Sealed">
    <Source multiplicity="(0..*)" roleLabel="uses" polymorphic="true"><Class class="Pset_DistributionChamberElementTypeInspectionChamber"/></Source>
    <Target multiplicity="(0..1)" roleLabel="is used by" polymorphic="true"><Class class="bis:PhysicalMaterial"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="Pset_DistributionChamberElementTypeInspectionChamberUsesAccessCoverMaterial" strength="referencing" modifier="Sealed">
    <Source multiplicity="(0..*)" roleLabel="uses" polymorphic="true"><Class class="Pset_DistributionChamberElementTypeInspectionChamber"/></Source>
    <Target multiplicity="(0..1)" roleLabel="is used by" polymorphic="true"><Class class="bis:PhysicalMaterial"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="Pset_DistributionChamberElementTypeManholeUsesWallMaterial" strength="referencing" modifier="Sealed">
    <Source multiplicity="(0..*)" roleLabel="uses" polymorphic="true"><Class class="Pset_DistributionChamberElementTypeManhole"/></Source>
    <Target multiplicity="(0..1)" roleLabel="is used by" polymorphic="true"><Class class="bis:PhysicalMaterial"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="Pset_DistributionChamberElementTypeManholeUsesBaseMaterial" strength="referencing" modifier="Sealed">
    <Source multiplicity="(0..*)" roleLabel="uses" polymorphic="true"><Class class="Pset_DistributionChamberElementTypeManhole"/></Source>
    <Target multiplicity="(0..1)" roleLabel="is used by" polymorphic="true"><Class class="bis:PhysicalMaterial"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="Pset_DistributionChamberElementTypeManholeUsesAccessCoverMaterial" strength="referencing" modifier="Sealed">
    <Source multiplicity="(0..*)" roleLabel="uses" polymorphic="true"><Class class="Pset_DistributionChamberElementTypeManhole"/></Source>
    <Target multiplicity="(0..1)" roleLabel="is used by" polymorphic="true"><Class class="bis:PhysicalMaterial"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="Pset_DistributionChamberElementTypeMeterChamberUsesWallMaterial" strength="referencing" modifier="Sealed">
    <Source multiplicity="(0..*)" roleLabel="uses" polymorphic="true"><Class class="Pset_DistributionChamberElementTypeMeterChamber"/></Source>
    <Target multiplicity="(0..1)" roleLabel="is used by" polymorphic="true"><Class class="bis:PhysicalMaterial"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="Pset_DistributionChamberElementTypeMeterChamberUsesBaseMaterial" strength="referencing" modifier="Sealed">
    <Source multiplicity="(0..*)" roleLabel="uses" polymorphic="true"><Class class="Pset_DistributionChamberElementTypeMeterChamber"/></Source>
    <Target multiplicity="(0..1)" roleLabel="is used by" polymorphic="true"><Class class="bis:PhysicalMaterial"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="Pset_DistributionChamberElementTypeMeterChamberUsesAccessCoverMaterial" strength="referencing" modifier="Sealed">
    <Source multiplicity="(0..*)" roleLabel="uses" polymorphic="true"><Class class="Pset_DistributionChamberElementTypeMeterChamber"/></Source>
    <Target multiplicity="(0..1)" roleLabel="is used by" polymorphic="true"><Class class="bis:PhysicalMaterial"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="Pset_DistributionChamberElementTypeValveChamberUsesWallMaterial" strength="referencing" modifier="Sealed">
    <Source multiplicity="(0..*)" roleLabel="uses" polymorphic="true"><Class class="Pset_DistributionChamberElementTypeValveChamber"/></Source>
    <Target multiplicity="(0..1)" roleLabel="is used by" polymorphic="true"><Class class="bis:PhysicalMaterial"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="Pset_DistributionChamberElementTypeValveChamberUsesBaseMaterial" strength="referencing" modifier="Sealed">
    <Source multiplicity="(0..*)" roleLabel="uses" polymorphic="true"><Class class="Pset_DistributionChamberElementTypeValveChamber"/></Source>
    <Target multiplicity="(0..1)" roleLabel="is used by" polymorphic="true"><Class class="bis:PhysicalMaterial"/></Target>
  </ECRelationshipClass>
  <ECRelationshipClass typeName="Pset_DistributionChamberElementTypeValveChamberUsesAccessCoverMaterial" strength="referencing" modifier="Sealed">
    <Source multiplicity="(0..*)" roleLabel="uses" polymorphic="true"><Class class="Pset_DistributionChamberElementTypeValveChamber"/></Source>
    <Target multiplicity="(0..1)" roleLabel="is used by" polymorphic="true"><Class class="bis:PhysicalMaterial"/></Target>
  </ECRelationshipClass>

  <ECRelationshipClass typeName="TypeUsesPortTypes" strength="referencing" modifier="None" description="PipingPhysicalTypeUsesPortTypes, for types that lack its mixin.">
    <BaseClass>bis:ElementRefersToElements</BaseClass>
    <Source multiplicity="(0..*)" roleLabel="uses" polymorphic="true"><Class class="bis:PhysicalType"/></Source>
    <Target multiplicity="(0..*)" roleLabel="is used by" polymorphic="true"><Class class="dsys:DistributionPortType"/></Target>
    <ECProperty propertyName="PortCount" typeName="int" displayLabel="Port count"/>
  </ECRelationshipClass>

  <ECEntityClass typeName="IfcSource" displayLabel="IFC source" modifier="Sealed" description="What an element was in IFC, and what the import added.">
    <BaseClass>bis:ElementUniqueAspect</BaseClass>
    <ECProperty propertyName="IfcClass" typeName="string" displayLabel="IFC class" description="Empty for an element that the import made."/>
    <ECProperty propertyName="PredefinedType" typeName="string" displayLabel="Predefined type"/>
    <ECProperty propertyName="ObjectType" typeName="string" displayLabel="Object type" description="ObjectType, or a type's ElementType."/>
    <ECProperty propertyName="Description" typeName="string" description="Unless the element's class has a Description."/>
    <ECProperty propertyName="Tag" typeName="string"/>
    <ECProperty propertyName="Inferred" typeName="string" description="JSON: each thing that was worked out, with its basis and its value then."/>
    <ECProperty propertyName="Carried" typeName="string" description="IFC records that BIS has no place for.">
      <ECCustomAttributes><HiddenProperty xmlns="CoreCustomAttributes.01.00.03"/></ECCustomAttributes>
    </ECProperty>
  </ECEntityClass>

  <ECEntityClass typeName="Project" modifier="Sealed" description="An IfcProject. It also carries the records that belong to no one element.">
    <BaseClass>bis:InformationRecordElement</BaseClass>
    <ECProperty propertyName="FormatVersion" typeName="int" readOnly="true" displayLabel="Format version" description="The version of the conventions by which IFC data is stored."/>
    <ECProperty propertyName="IfcSchema" typeName="string" readOnly="true" displayLabel="IFC schema" description="The schema identifier of the source, and of all carried records."/>
    <ECProperty propertyName="Dropped" typeName="string" readOnly="true" description="JSON: what an earlier export left out because IFC 4.3 does not allow it."/>
    <ECProperty propertyName="LengthUnit" typeName="string" readOnly="true" displayLabel="Source length unit"/>
  </ECEntityClass>

  <ECEntityClass typeName="Georeference" modifier="Sealed" description="The source's map conversion, for reading. It is not applied to any coordinate.">
    <BaseClass>bis:ElementUniqueAspect</BaseClass>
    <ECProperty propertyName="Crs" typeName="string" readOnly="true" displayLabel="CRS"/>
    <ECProperty propertyName="CrsDescription" typeName="string" readOnly="true" displayLabel="CRS description"/>
    <ECProperty propertyName="GeodeticDatum" typeName="string" readOnly="true" displayLabel="Geodetic datum"/>
    <ECProperty propertyName="VerticalDatum" typeName="string" readOnly="true" displayLabel="Vertical datum"/>
    <ECProperty propertyName="Eastings" typeName="double" readOnly="true" kindOfQuantity="AECU:LENGTH"/>
    <ECProperty propertyName="Northings" typeName="double" readOnly="true" kindOfQuantity="AECU:LENGTH"/>
    <ECProperty propertyName="OrthogonalHeight" typeName="double" readOnly="true" displayLabel="Orthogonal height" kindOfQuantity="AECU:LENGTH"/>
    <ECProperty propertyName="Rotation" typeName="double" readOnly="true" kindOfQuantity="AECU:ANGLE" description="From east to the X axis, anticlockwise."/>
    <ECProperty propertyName="Scale" typeName="double" readOnly="true"/>
  </ECEntityClass>

  <ECEntityClass typeName="Property" modifier="Sealed" description="A property or quantity that has no typed aspect.">
    <BaseClass>bis:ElementMultiAspect</BaseClass>
    <ECProperty propertyName="SetName" typeName="string" displayLabel="Set"/>
    <ECProperty propertyName="Name" typeName="string"/>
    <ECProperty propertyName="Value" typeName="string" description="Numbers are in SI units. Lists, ranges and tables are JSON."/>
    <ECProperty propertyName="DataType" typeName="string" displayLabel="Data type"/>
    <ECProperty propertyName="Kind" typeName="string" description="The IFC class of the property; empty for a single value."/>
    <ECProperty propertyName="Within" typeName="string" description="JSON: the names of the complex properties that hold this one."/>
    <ECProperty propertyName="SetGlobalId" typeName="string" displayLabel="Set GlobalId"/>
  </ECEntityClass>

  <ECStructClass typeName="BoundedValue">
    <ECProperty propertyName="LowerBound" typeName="double" displayLabel="Lower bound"/>
    <ECProperty propertyName="UpperBound" typeName="double" displayLabel="Upper bound"/>
    <ECProperty propertyName="SetPoint" typeName="double" displayLabel="Set point"/>
  </ECStructClass>

  <ECEntityClass typeName="StandardSet" modifier="Abstract" description="A standard IFC property or quantity set, in SI units.">
    <BaseClass>bis:ElementUniqueAspect</BaseClass>
    <ECProperty propertyName="SetGlobalId" typeName="string" displayLabel="Set GlobalId"/>
    <ECProperty propertyName="Moved" typeName="string" description="The properties of this set whose values are in BIS properties, comma-separated."/>
  </ECEntityClass>

  <ECEntityClass typeName="Pset_DistributionChamberElementCommon" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="Reference" typeName="string"/>
    <ECProperty propertyName="Status" typeName="string"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_DistributionChamberElementTypeFormedDuct" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="ClearWidth" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="ClearDepth" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="WallThickness" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="BaseThickness" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="AccessCoverLoadRating" typeName="string"/>
    <ECProperty propertyName="CableDuctOccupancyRatio" typeName="double"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_DistributionChamberElementTypeInspectionChamber" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="ChamberLengthOrRadius" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="ChamberWidth" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="InspectionChamberInvertLevel" typeName="double" kindOfQuantity="AECU:LENGTH"/>
    <ECProperty propertyName="SoffitLevel" typeName="double" kindOfQuantity="AECU:LENGTH"/>
    <ECNavigationProperty propertyName="WallMaterial" relationshipName="Pset_DistributionChamberElementTypeInspectionChamberUsesWallMaterial" direction="Forward"/>
    <ECProperty propertyName="WallThickness" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECNavigationProperty propertyName="BaseMaterial" relationshipName="Pset_DistributionChamberElementTypeInspectionChamberUsesBaseMaterial" direction="Forward"/>
    <ECProperty propertyName="BaseThickness" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="WithBackdrop" typeName="boolean"/>
    <ECNavigationProperty propertyName="AccessCoverMaterial" relationshipName="Pset_DistributionChamberElementTypeInspectionChamberUsesAccessCoverMaterial" direction="Forward"/>
    <ECProperty propertyName="AccessLengthOrRadius" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="AccessWidth" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="AccessCoverLoadRating" typeName="string"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_DistributionChamberElementTypeInspectionPit" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="Length" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="Width" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="Depth" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_DistributionChamberElementTypeManhole" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="InvertLevel" typeName="double" kindOfQuantity="AECU:LENGTH"/>
    <ECProperty propertyName="SoffitLevel" typeName="double" kindOfQuantity="AECU:LENGTH"/>
    <ECNavigationProperty propertyName="WallMaterial" relationshipName="Pset_DistributionChamberElementTypeManholeUsesWallMaterial" direction="Forward"/>
    <ECProperty propertyName="WallThickness" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECNavigationProperty propertyName="BaseMaterial" relationshipName="Pset_DistributionChamberElementTypeManholeUsesBaseMaterial" direction="Forward"/>
    <ECProperty propertyName="BaseThickness" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="IsShallow" typeName="boolean"/>
    <ECProperty propertyName="HasSteps" typeName="boolean"/>
    <ECProperty propertyName="WithBackdrop" typeName="boolean"/>
    <ECNavigationProperty propertyName="AccessCoverMaterial" relationshipName="Pset_DistributionChamberElementTypeManholeUsesAccessCoverMaterial" direction="Forward"/>
    <ECProperty propertyName="AccessLengthOrRadius" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="AccessWidth" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="AccessCoverLoadRating" typeName="string"/>
    <ECProperty propertyName="IsAccessibleOnFoot" typeName="boolean"/>
    <ECProperty propertyName="IsLocked" typeName="boolean"/>
    <ECProperty propertyName="NumberOfCableEntries" typeName="int"/>
    <ECProperty propertyName="NumberOfManholeCovers" typeName="int"/>
    <ECProperty propertyName="TypeOfShaft" typeName="string"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_DistributionChamberElementTypeMeterChamber" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="ChamberLengthOrRadius" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="ChamberWidth" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECNavigationProperty propertyName="WallMaterial" relationshipName="Pset_DistributionChamberElementTypeMeterChamberUsesWallMaterial" direction="Forward"/>
    <ECProperty propertyName="WallThickness" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECNavigationProperty propertyName="BaseMaterial" relationshipName="Pset_DistributionChamberElementTypeMeterChamberUsesBaseMaterial" direction="Forward"/>
    <ECProperty propertyName="BaseThickness" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECNavigationProperty propertyName="AccessCoverMaterial" relationshipName="Pset_DistributionChamberElementTypeMeterChamberUsesAccessCoverMaterial" direction="Forward"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_DistributionChamberElementTypeSump" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="Length" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="Width" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="SumpInvertLevel" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_DistributionChamberElementTypeTrench" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="Width" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="Depth" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="InvertLevel" typeName="double" kindOfQuantity="AECU:LENGTH"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_DistributionChamberElementTypeValveChamber" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="ChamberLengthOrRadius" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="ChamberWidth" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECNavigationProperty propertyName="WallMaterial" relationshipName="Pset_DistributionChamberElementTypeValveChamberUsesWallMaterial" direction="Forward"/>
    <ECProperty propertyName="WallThickness" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECNavigationProperty propertyName="BaseMaterial" relationshipName="Pset_DistributionChamberElementTypeValveChamberUsesBaseMaterial" direction="Forward"/>
    <ECProperty propertyName="BaseThickness" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECNavigationProperty propertyName="AccessCoverMaterial" relationshipName="Pset_DistributionChamberElementTypeValveChamberUsesAccessCoverMaterial" direction="Forward"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_DistributionPortCommon" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="PortNumber" typeName="int"/>
    <ECProperty propertyName="ColourCode" typeName="string"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_DistributionPortTypeCable" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="ElectricalConnectionType" typeName="string"/>
    <ECProperty propertyName="ConnectionSubtype" typeName="string"/>
    <ECProperty propertyName="ConnectionGender" typeName="string"/>
    <ECProperty propertyName="ConductorFunction" typeName="string"/>
    <ECProperty propertyName="CurrentContent3rdHarmonic" typeName="double"/>
    <ECStructProperty propertyName="Current" typeName="BoundedValue"/>
    <ECStructProperty propertyName="Voltage" typeName="BoundedValue"/>
    <ECStructProperty propertyName="Power" typeName="BoundedValue"/>
    <ECProperty propertyName="HasConnector" typeName="boolean"/>
    <ECProperty propertyName="IsWelded" typeName="boolean"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_DistributionPortTypeDuct" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="ConnectionType" typeName="string"/>
    <ECProperty propertyName="ConnectionSubtype" typeName="string"/>
    <ECProperty propertyName="NominalWidth" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="NominalHeight" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="NominalThickness" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECStructProperty propertyName="DryBulbTemperature" typeName="aecvdef:BoundedTemperatureValue"/>
    <ECStructProperty propertyName="WetBulbTemperature" typeName="aecvdef:BoundedTemperatureValue"/>
    <ECStructProperty propertyName="VolumetricFlowRate" typeName="BoundedValue"/>
    <ECStructProperty propertyName="Velocity" typeName="BoundedValue"/>
    <ECStructProperty propertyName="Pressure" typeName="aecvdef:BoundedPressureValue"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_DistributionPortTypePipe" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="ConnectionType" typeName="string"/>
    <ECProperty propertyName="ConnectionSubtype" typeName="string"/>
    <ECProperty propertyName="NominalDiameter" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="InnerDiameter" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="OuterDiameter" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECStructProperty propertyName="Temperature" typeName="aecvdef:BoundedTemperatureValue"/>
    <ECStructProperty propertyName="VolumetricFlowRate" typeName="BoundedValue"/>
    <ECStructProperty propertyName="MassFlowRate" typeName="BoundedValue"/>
    <ECStructProperty propertyName="FlowCondition" typeName="BoundedValue"/>
    <ECStructProperty propertyName="Velocity" typeName="BoundedValue"/>
    <ECStructProperty propertyName="Pressure" typeName="aecvdef:BoundedPressureValue"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_ElementSize" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="NominalLength" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="NominalWidth" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="NominalHeight" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_FittingBend" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="BendAngle" typeName="double" kindOfQuantity="AECU:ANGLE"/>
    <ECProperty propertyName="BendRadius" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_FittingJunction" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="JunctionType" typeName="string"/>
    <ECProperty propertyName="JunctionLeftAngle" typeName="double" kindOfQuantity="AECU:ANGLE"/>
    <ECProperty propertyName="JunctionLeftRadius" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="JunctionRightAngle" typeName="double" kindOfQuantity="AECU:ANGLE"/>
    <ECProperty propertyName="JunctionRightRadius" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_FittingTransition" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="NominalLength" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="EccentricityInY" typeName="double" kindOfQuantity="AECU:LENGTH"/>
    <ECProperty propertyName="EccentricityInZ" typeName="double" kindOfQuantity="AECU:LENGTH"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_PipeConnectionFlanged" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="FlangeTable" typeName="string"/>
    <ECProperty propertyName="FlangeStandard" typeName="string"/>
    <ECProperty propertyName="BoreSize" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="FlangeDiameter" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="FlangeThickness" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="NumberOfBoltholes" typeName="int"/>
    <ECProperty propertyName="BoltSize" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="BoltholePitch" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_PipeFittingOccurrence" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="InteriorRoughnessCoefficient" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="Colour" typeName="string"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_PipeFittingTypeCommon" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="Reference" typeName="string"/>
    <ECProperty propertyName="Status" typeName="string"/>
    <ECProperty propertyName="PressureClass" typeName="double" kindOfQuantity="AECU:PRESSURE"/>
    <ECStructProperty propertyName="PressureRange" typeName="aecvdef:BoundedPressureValue"/>
    <ECStructProperty propertyName="TemperatureRange" typeName="aecvdef:BoundedTemperatureValue"/>
    <ECProperty propertyName="FittingLossFactor" typeName="double"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_PipeSegmentOccurrence" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="InteriorRoughnessCoefficient" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="Colour" typeName="string"/>
    <ECProperty propertyName="Gradient" typeName="double"/>
    <ECProperty propertyName="InvertElevation" typeName="double" kindOfQuantity="AECU:LENGTH"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_PipeSegmentTypeCommon" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="Reference" typeName="string"/>
    <ECProperty propertyName="Status" typeName="string"/>
    <ECProperty propertyName="WorkingPressure" typeName="double" kindOfQuantity="AECU:PRESSURE"/>
    <ECStructProperty propertyName="PressureRange" typeName="aecvdef:BoundedPressureValue"/>
    <ECStructProperty propertyName="TemperatureRange" typeName="aecvdef:BoundedTemperatureValue"/>
    <ECProperty propertyName="NominalDiameter" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="InnerDiameter" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="OuterDiameter" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="Length" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_PipeSegmentTypeCulvert" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="InternalWidth" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="ClearDepth" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_PipeSegmentTypeGutter" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="Slope" typeName="double" kindOfQuantity="AECU:ANGLE"/>
    <ECProperty propertyName="FlowRating" typeName="double" kindOfQuantity="AECU:FLOW"/>
    <ECProperty propertyName="Complementaryfunction" typeName="string"/>
    <ECProperty propertyName="OrthometricHeight" typeName="double" kindOfQuantity="AECU:LENGTH"/>
    <ECProperty propertyName="IsCovered" typeName="boolean"/>
    <ECProperty propertyName="IsMonitored" typeName="boolean"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_ValveTypeAirRelease" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="IsAutomatic" typeName="boolean"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_ValveTypeCommon" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="Reference" typeName="string"/>
    <ECProperty propertyName="Status" typeName="string"/>
    <ECProperty propertyName="ValvePattern" typeName="string"/>
    <ECProperty propertyName="ValveOperation" typeName="string"/>
    <ECProperty propertyName="ValveMechanism" typeName="string"/>
    <ECProperty propertyName="Size" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
    <ECProperty propertyName="TestPressure" typeName="double" kindOfQuantity="AECU:PRESSURE"/>
    <ECProperty propertyName="WorkingPressure" typeName="double" kindOfQuantity="AECU:PRESSURE"/>
    <ECProperty propertyName="FlowCoefficient" typeName="double"/>
    <ECProperty propertyName="CloseOffRating" typeName="double" kindOfQuantity="AECU:PRESSURE"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_ValveTypeDrawOffCock" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="HasHoseUnion" typeName="boolean"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_ValveTypeFaucet" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="FaucetType" typeName="string"/>
    <ECProperty propertyName="FaucetOperation" typeName="string"/>
    <ECProperty propertyName="FaucetFunction" typeName="string"/>
    <ECProperty propertyName="Finish" typeName="string"/>
    <ECProperty propertyName="FaucetTopDescription" typeName="string"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_ValveTypeFlushing" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="FlushingRate" typeName="double" kindOfQuantity="AECU:FLOW"/>
    <ECProperty propertyName="HasIntegralShutOffDevice" typeName="boolean"/>
    <ECProperty propertyName="IsHighPressure" typeName="boolean"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_ValveTypeGasTap" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="HasHoseUnion" typeName="boolean"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_ValveTypeIsolating" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="IsNormallyOpen" typeName="boolean"/>
    <ECProperty propertyName="IsolatingPurpose" typeName="string"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_ValveTypeMixing" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="MixerControl" typeName="string"/>
    <ECProperty propertyName="OutletConnectionSize" typeName="double" kindOfQuantity="AECU:LENGTH_SHORT"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_ValveTypePressureReducing" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="UpstreamPressure" typeName="double" kindOfQuantity="AECU:PRESSURE"/>
    <ECProperty propertyName="DownstreamPressure" typeName="double" kindOfQuantity="AECU:PRESSURE"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_ValveTypePressureRelief" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="ReliefPressure" typeName="double" kindOfQuantity="AECU:PRESSURE"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pset_WiredCommunicationPortCommon" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="CommunicationStandard" typeName="string"/>
    <ECProperty propertyName="MaximumTransferRate" typeName="int"/>
  </ECEntityClass>
  <ECEntityClass typeName="Qto_DistributionChamberElementBaseQuantities" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="GrossSurfaceArea" typeName="double" kindOfQuantity="AECU:AREA"/>
    <ECProperty propertyName="NetSurfaceArea" typeName="double" kindOfQuantity="AECU:AREA"/>
    <ECProperty propertyName="GrossVolume" typeName="double" kindOfQuantity="AECU:VOLUME"/>
    <ECProperty propertyName="NetVolume" typeName="double" kindOfQuantity="AECU:VOLUME"/>
    <ECProperty propertyName="Depth" typeName="double" kindOfQuantity="AECU:LENGTH"/>
  </ECEntityClass>
  <ECEntityClass typeName="Qto_PipeFittingBaseQuantities" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="Length" typeName="double" kindOfQuantity="AECU:LENGTH"/>
    <ECProperty propertyName="GrossCrossSectionArea" typeName="double" kindOfQuantity="AECU:AREA"/>
    <ECProperty propertyName="NetCrossSectionArea" typeName="double" kindOfQuantity="AECU:AREA"/>
    <ECProperty propertyName="OuterSurfaceArea" typeName="double" kindOfQuantity="AECU:AREA"/>
    <ECProperty propertyName="GrossWeight" typeName="double" kindOfQuantity="AECU:WEIGHT"/>
    <ECProperty propertyName="NetWeight" typeName="double" kindOfQuantity="AECU:WEIGHT"/>
  </ECEntityClass>
  <ECEntityClass typeName="Qto_PipeSegmentBaseQuantities" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="Length" typeName="double" kindOfQuantity="AECU:LENGTH"/>
    <ECProperty propertyName="GrossCrossSectionArea" typeName="double" kindOfQuantity="AECU:AREA"/>
    <ECProperty propertyName="NetCrossSectionArea" typeName="double" kindOfQuantity="AECU:AREA"/>
    <ECProperty propertyName="OuterSurfaceArea" typeName="double" kindOfQuantity="AECU:AREA"/>
    <ECProperty propertyName="GrossWeight" typeName="double" kindOfQuantity="AECU:WEIGHT"/>
    <ECProperty propertyName="NetWeight" typeName="double" kindOfQuantity="AECU:WEIGHT"/>
    <ECProperty propertyName="FootPrintArea" typeName="double" kindOfQuantity="AECU:AREA"/>
  </ECEntityClass>
  <ECEntityClass typeName="Qto_ValveBaseQuantities" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    <ECProperty propertyName="GrossWeight" typeName="double" kindOfQuantity="AECU:WEIGHT"/>
  </ECEntityClass>
</ECSchema>
