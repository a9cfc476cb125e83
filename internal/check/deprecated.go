package check

import (
	"slices"
	"strings"

	"github.com/ifcbis/ifcbis/internal/schema"
)

const (
	genericFlowClasses = `IfcFlowFitting IfcFlowSegment IfcFlowTerminal IfcFlowController IfcFlowMovingDevice IfcFlowStorageDevice
		IfcFlowTreatmentDevice IfcEnergyConversionDevice `
	deprecatedSinceIFC4 = genericFlowClasses + `IfcFaceBasedSurfaceModel IfcMaterialClassificationRelationship IfcMaterialList
		IfcRelCoversBldgElements IfcRelCoversSpaces IfcWallStandardCase IfcWindowStandardCase IfcReinforcingElement.SteelGrade
		IfcRelAssigns.RelatedObjectsType IfcStairFlight.NumberOfRisers IfcStairFlight.NumberOfTreads IfcStairFlight.RiserHeight
		IfcStairFlight.TreadLength IfcTendon.NominalDiameter IfcTendon.CrossSectionArea IfcWall.PredefinedType=POLYGONAL,STANDARD
		IfcWallType.PredefinedType=POLYGONAL,STANDARD `
	alwaysDeprecated = `IfcTextLiteral IfcFillAreaStyleHatching.PointOfReferenceHatchLine IfcPropertySet.Name=Pset_Draughting `
)

// deprecations lists, by schema, each Class (without its subtypes), Class.Attribute, and Class.Attribute=VALUE,VALUE.
var deprecations = map[string]string{
	schema.IFC2X3: alwaysDeprecated + `Ifc2DCompositeCurve IfcConnectionPortGeometry IfcElectricalElement IfcEquipmentElement
		IfcProductRepresentation IfcRepresentation IfcRepresentationContext IfcRelAssociates
		IfcOwnerHistory.ChangeAction=MODIFIEDADDED,MODIFIEDDELETED`,
	schema.IFC4: alwaysDeprecated + deprecatedSinceIFC4 + `Ifc2DCompositeCurve IfcConnectionPortGeometry IfcElectricalElement
		IfcEquipmentElement IfcBeamStandardCase IfcColumnStandardCase IfcDoorStandardCase IfcMemberStandardCase IfcOpeningStandardCase
		IfcPlateStandardCase IfcSlabStandardCase IfcSlabElementedCase IfcWallElementedCase IfcDoorStyle IfcWindowStyle
		IfcPresentationStyleAssignment IfcProxy IfcDoorLiningProperties.ShapeAspectStyle IfcDoorPanelProperties.ShapeAspectStyle
		IfcWindowLiningProperties.ShapeAspectStyle IfcWindowPanelProperties.ShapeAspectStyle IfcTendon.TensionForce IfcTendon.PreStress
		IfcTendon.FrictionCoefficient IfcTendon.AnchorageSlip IfcTendon.MinCurvatureRadius IfcTendonType.NominalDiameter
		IfcTendonType.CrossSectionArea IfcTendonType.SheathDiameter IfcWall.PredefinedType=ELEMENTEDWALL IfcWallType.PredefinedType=ELEMENTEDWALL`,
	schema.IFC4X3: alwaysDeprecated + deprecatedSinceIFC4 + `IfcBuildingSystem IfcCivilElement IfcCivilElementType IfcDoorLiningProperties
		IfcDoorPanelProperties IfcWindowLiningProperties IfcWindowPanelProperties IfcPermeableCoveringProperties IfcElectricDistributionBoard
		IfcElectricDistributionBoardType IfcPostalAddress IfcTelecomAddress IfcRelConnectsPortToElement IfcRelServicesBuildings
		IfcTrapeziumProfileDef IfcBuilding.BuildingAddress IfcBuilding.ElevationOfRefHeight IfcBuilding.ElevationOfTerrain
		IfcBuildingStorey.Elevation IfcOrganization.Addresses IfcPerson.Addresses IfcPile.ConstructionType IfcSite.LandTitleNumber
		IfcSite.SiteAddress IfcSurfaceStyleRendering.DiffuseTransmissionColour IfcSurfaceStyleRendering.ReflectionColour
		IfcSurfaceStyleRendering.TransmissionColour IfcSurfaceTexture.Parameter IfcTextureCoordinateGenerator.Parameter
		IfcBuildingElementProxy.PredefinedType=PROVISIONFORSPACE,PROVISIONFORVOID IfcShapeRepresentation.RepresentationType=PointCloud
		IfcFireSuppressionTerminal.PredefinedType=SPRINKLERDEFLECTOR IfcFireSuppressionTerminalType.PredefinedType=SPRINKLERDEFLECTOR
		IfcCableCarrierFitting.PredefinedType=TEE,CROSS,REDUCER IfcCableCarrierFittingType.PredefinedType=TEE,CROSS,REDUCER
		IfcGeographicElement.PredefinedType=SOIL_BORING_POINT IfcGeographicElementType.PredefinedType=SOIL_BORING_POINT
		IfcSpace.PredefinedType=INTERNAL,EXTERNAL IfcSpaceType.PredefinedType=INTERNAL,EXTERNAL`,
}

func checkDeprecated(p *pass) {
	type entry struct{ class, attribute, values string }
	var entries []entry
	var classes []string
	for text := range strings.FieldsSeq(deprecations[p.schema.Name]) {
		class, rest, _ := strings.Cut(text, ".")
		attribute, values, _ := strings.Cut(rest, "=")
		entries, classes = append(entries, entry{class, attribute, values}), append(classes, class)
	}
	byClass := map[string][]entry{}
	for e := range p.IFC.All(classes...) {
		if byClass[e.Class()] == nil {
			byClass[e.Class()] = slices.DeleteFunc(slices.Clone(entries), func(d entry) bool { return !e.Is(d.class) })
		}
		for _, d := range byClass[e.Class()] {
			switch {
			case d.attribute == "" && e.Class() == d.class:
				p.report(e, "%s deprecates records of the class %s", p.schema.Name, d.class)
			case e.Attr(d.attribute).IsNull():
			case d.values == "":
				p.report(e, "%s deprecates %s.%s", p.schema.Name, d.class, d.attribute)
			case slices.Contains(strings.Split(d.values, ","), e.Text(d.attribute)):
				p.report(e, "%s deprecates %s as the %s of an %s", p.schema.Name, e.Text(d.attribute), d.attribute, d.class)
			}
		}
	}
}
