classes:
  - ifc: IfcBuildingElementProxy
    property: Kanal.Art
    is: Schacht
    bis: StormSewerPhysical:DistributionStructure
    type: StormSewerPhysical:ManholeType
  - ifc: IfcBuildingElementProxy
    property: Kanal.Art
    is: Haltung
    bis: PipeworkPhysical:Pipe

readings:
  - {use: invertElevation, ifc: Kanal.Sohle, unit: m}
  - {use: innerDiameter, ifc: Kanal.Nennweite, unit: mm}
