<?xml version="1.0" encoding="UTF-8"?>
<!-- Stands for somebody else's schema in author.js. -->
<ECSchema schemaName="Acme" alias="acme" version="01.00.00" xmlns="http://www.bentley.com/schemas/Bentley.ECXML.3.2">
  <ECSchemaReference name="BisCore" version="01.00.17" alias="bis"/>
  <ECSchemaReference name="DistributionSystems" version="01.00.02" alias="dsys"/>
  <ECSchemaReference name="PipeworkPhysical" version="01.00.00" alias="pipphys"/>
  <ECEntityClass typeName="LinedPipe">
    <BaseClass>pipphys:Pipe</BaseClass>
    <ECProperty propertyName="Liner" typeName="string"/>
    <ECProperty propertyName="LinerThickness" typeName="double"/>
    <ECProperty propertyName="Lined" typeName="dateTime"/>
  </ECEntityClass>
  <ECEntityClass typeName="Pump"><BaseClass>bis:PhysicalElement</BaseClass><BaseClass>pipphys:IPipingElement</BaseClass><BaseClass>dsys:IDistributionFlowElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="Gauge"><BaseClass>bis:PhysicalElement</BaseClass><BaseClass>dsys:IDistributionSensorElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="Timer"><BaseClass>bis:PhysicalElement</BaseClass><BaseClass>dsys:IDistributionControlElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="Cabinet"><BaseClass>bis:PhysicalElement</BaseClass><BaseClass>dsys:IDistributionElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="Bench"><BaseClass>bis:PhysicalElement</BaseClass></ECEntityClass>
  <ECEntityClass typeName="Inspection"><BaseClass>bis:ElementMultiAspect</BaseClass><ECProperty propertyName="Grade" typeName="int"/></ECEntityClass>
</ECSchema>
