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
{{range .Classes}}
  <ECEntityClass typeName="{{.Name}}" description="{{.Description}}">{{range .Bases}}<BaseClass>{{.}}</BaseClass>{{end}}</ECEntityClass>
{{- end}}
{{range .Relationships}}
  <ECRelationshipClass typeName="{{.Name}}" strength="{{.Strength}}" modifier="{{if .Base}}None{{else}}Sealed{{end}}">
    {{- if .Base}}
    <BaseClass>{{.Base}}</BaseClass>
    {{- end}}
    <Source multiplicity="({{.SourceCount}})" roleLabel="{{.Verb}}" polymorphic="true"><Class class="{{.Source}}"/></Source>
    <Target multiplicity="({{.TargetCount}})" roleLabel="{{.Passive}}" polymorphic="true"><Class class="{{.Target}}"/></Target>
  </ECRelationshipClass>
{{- end}}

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
{{range .Sets}}
  <ECEntityClass typeName="{{.Name}}" modifier="Sealed">
    <BaseClass>StandardSet</BaseClass>
    {{- range .Properties}}
    {{.}}
    {{- end}}
  </ECEntityClass>
{{- end}}
</ECSchema>
