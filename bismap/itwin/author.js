// Authors iModels through the iTwin.js API, without the IfcBis schema.
// Usage: node author.js SCHEMA_FOLDER RELEASED.bim FOREIGN.bim
// The first has every class of the released schemas that has an IFC equivalent, and every kind of
// geometry. The second has subclasses from a schema that ifcbis does not know.

import path from "node:path";
import { DefinitionModel, InformationRecordModel, PhysicalModel, SpatialCategory } from "@itwin/core-backend";
import { Code, ElementGeometry, ElementGeometryOpcode, IModel } from "@itwin/core-common";
import { Box, Range3d } from "@itwin/core-geometry";
import { createSnapshot, schemasIn, withEngine } from "./engine.js";

/** @typedef {Record<string, any>} Props */

const pipework = "PipeworkPhysical", sewer = "StormSewerPhysical", systems = "DistributionSystems";

/** Adds things to an iModel, in a row. */
class Author {
  /** @param {import("@itwin/core-backend").SnapshotDb} db */
  constructor(db) {
    this.db = db;
    this.count = 0;
    this.physical = PhysicalModel.insert(db, IModel.rootSubjectId, "Network");
    this.definitions = DefinitionModel.insert(db, IModel.rootSubjectId, "Catalogue");
    this.category = SpatialCategory.insert(db, IModel.dictionaryId, "Drainage", { color: 0x3060c0 });
    db.updateProjectExtents(new Range3d(-50, -50, -50, 500, 50, 50));
    this.portType = this.define(`${pipework}:CircularPortType`, "DN300", { innerDiameter: 0.3, wallThickness: 0.02 });
  }

  /** @type {(classFullName: string, userLabel: string, props?: Props) => string} */
  define(classFullName, userLabel, props) {
    return this.db.elements.insertElement({ classFullName, userLabel, model: this.definitions, code: Code.createEmpty(), ...props });
  }

  /** @type {(classFullName: string, userLabel: string, props?: Props) => string} */
  place(classFullName, userLabel, props) {
    return this.define(classFullName, userLabel, {
      model: this.physical, category: this.category, placement: { origin: [10 * ++this.count, 0, 0], angles: {} },
      geom: [{ cylinder: { start: [0, 0, 0], end: [4, 0, 0], radius: 0.17, capped: true } }], ...props,
    });
  }

  /** @type {(owner: string, userLabel: string, x: number, direction: number, type?: string) => string} */
  port(owner, userLabel, x, direction, type = this.portType) {
    return this.define(`${pipework}:PipingPort`, userLabel, {
      model: this.physical, category: this.category, direction,
      parent: { id: owner, relClassName: `${pipework}:PipingElementOwnsPorts` }, typeDefinition: { id: type, relClassName: `${pipework}:PipingPortIsOfType` },
      placement: { origin: [10 * this.count + x, 0, 0], angles: { yaw: x === 0 ? 180 : 0 }, bbox: { low: [0, 0, 0], high: [0, 0, 0] } },
    });
  }

  /** @type {(classFullName: string, sourceId: string, targetId: string, props?: Props) => void} */
  link(classFullName, sourceId, targetId, props) {
    this.db.relationships.insertInstance({ classFullName, sourceId, targetId, ...props });
  }

  /** @type {(element: string, type: string, relationship: string, props?: Props) => string} */
  typed(element, type, relationship, props) {
    const name = type.split(":")[1];
    return this.place(element, `of ${name}`, { typeDefinition: { id: this.define(type, name, props), relClassName: relationship } });
  }

  /** @type {(partition: string, model: string, name: string) => string} */
  model(partition, model, name) {
    const id = this.define(partition, "", {
      model: "0x1", parent: { id: "0x1", relClassName: "BisCore:SubjectOwnsPartitionElements" }, userLabel: undefined,
      code: { spec: this.db.codeSpecs.queryId("bis:InformationPartitionElement"), scope: "0x1", value: name },
    });
    return this.db.models.insertModel({ classFullName: model, modeledElement: { id } });
  }
}

/** @param {Author} a */
function addNetwork(a) {
  const steel = a.define("PhysicalMaterial:Steel", "S235", { density: 7850 });
  const pipeType = a.define(`${pipework}:PipeType`, "PipeType", {
    grossWeight: 120, pressureRange: { lowerBound: 0, upperBound: 1e6 }, physicalMaterial: { id: steel, relClassName: "BisCore:PhysicalTypeIsOfPhysicalMaterial" },
  });
  a.link(`${pipework}:PipingPhysicalTypeUsesPortTypes`, pipeType, a.portType, { portCount: 2 });
  const pipes = [], ports = [];
  for (const style of ["Compression", "Flanged", "Grooved", "OutsideSleeve", "Soldered", "Threaded", "Welded"]) {
    const endStyle = { id: a.define(`${pipework}:${style}PortEndStyle`, `${style} end`), relClassName: `${pipework}:PipingPortTypeUsesEndStyle` };
    const pipe = a.place(`${pipework}:Pipe`, style, {
      typeDefinition: { id: pipeType, relClassName: `${pipework}:PipeIsOfType` }, code: { spec: "0x1", scope: a.physical, value: `P-${style}` },
    });
    const portType = a.define(`${pipework}:CircularPortType`, `DN300 ${style}`, { innerDiameter: 0.3, endStyle });
    pipes.push(pipe);
    ports.push(a.port(pipe, `${style} in`, 0, pipes.length % 5, portType), a.port(pipe, `${style} out`, 4, 2));
  }
  a.link(`${pipework}:PortConnectsToPort`, ports[1], ports[2]);
  const joint = a.define(`${systems}:PortConnection`, "Joint", { model: InformationRecordModel.insert(a.db, "0x1", "Joints") });
  a.link(`${pipework}:PortConnectsToPort`, ports[3], ports[4], { portConnection: { id: joint, relClassName: `${systems}:PortConnectionObjectifiesConnection` } });
  a.link(`${systems}:PhysicalElementRealizesConnection`, a.place("Generic:PhysicalObject", "Gasket"), joint);

  for (const type of ["Bend", "Reducer", "Flange", "FlexBellow", "Tee", "Wye", "Cross"])
    a.typed(`${pipework}:PipeFitting`, `${pipework}:${type}Type`, `${pipework}:PipeFittingIsOfType`, type === "Bend" ? { angle: 0.5, radius: 0.9 } : {});
  a.typed(`${pipework}:Valve`, `${pipework}:ValveType`, `${pipework}:ValveIsOfType`, { grossWeight: 40, temperatureRange: { upperBound: 350 } });
  for (const type of ["Manhole", "Catchbasin", "Headwall"]) {
    const id = a.typed(`${sewer}:DistributionStructure`, `${sewer}:${type}Type`, `${sewer}:DistributionStructureIsOfType`);
    a.db.elements.updateElement(/** @type {any} */ ({ id, invertElevation: -0.15 }));
    a.port(id, `${type} out`, 4, 2, a.define(`${type === "Manhole" ? pipework : sewer}:RectangularPortType`, `${type} box`, { smallerDimension: 0.2, largerDimension: 0.3 }));
    const partType = a.define("Generic:PhysicalType", `${type} base type`);
    a.link(`${sewer}:DistributionStructureTypeComposesSubTypes`, /** @type {any} */ (a.db.elements.getElementProps(id)).typeDefinition.id, partType, { memberPriority: 1 });
    a.place("Generic:PhysicalObject", `${type} base`, {
      parent: { id, relClassName: `${sewer}:DistributionStructureAssemblesComponents` }, typeDefinition: { id: partType, relClassName: "BisCore:PhysicalElementIsOfType" },
    });
  }
  a.place(`${sewer}:DistributionStructure`, "Untyped structure");

  const model = a.model("BisCore:PhysicalSystemPartition", "BisCore:PhysicalSystemModel", "My systems");
  for (const [i, system] of [`${sewer}:StormwaterSystem`, `${sewer}:SanitarySewerSystem`, "WaterDistributionPhysical:WaterDistributionSystem"].entries())
    a.link(`${pipework}:PipingSystemGroupsPipingElements`, a.define(system, system.split(":")[1], { model }), pipes[i]);
  a.link(`${systems}:DistributionSystemGroupsDistributionElements`, a.define(`${systems}:DistributionSystem`, "DistributionSystem", { model }), pipes[3]);

  const site = a.place("CivilSpatial:Site", "Yard", { geom: undefined, placement: undefined });
  const building = a.place("BuildingSpatial:Building", "Pump house", {
    composingElement: { id: site, relClassName: "SpatialComposition:SpatialStructureElementAggregatesElements" },
    placement: { origin: [15, -5, -5], angles: {} }, geom: [{ box: { baseOrigin: [0, 0, 0], baseX: 10, baseY: 10, height: 10, capped: true } }],
  });
  a.link("SpatialComposition:SpatialOrganizerHoldsSpatialElements", building, pipes[0]);
}

/** @param {Author} a */
function addShapes(a) {
  /** @type {(radius: number) => Props} */
  const circle = (radius) => ({ loop: [{ arc: { center: [0, 0, 0], vectorX: [radius, 0, 0], vectorY: [0, radius, 0], sweepStartEnd: [0, 360] } }] });
  const tetrahedron = { indexedMesh: { point: [[0, 0, 0], [1, 0, 0], [0, 1, 0], [0, 0, 1]], pointIndex: [1, 3, 2, 0, 1, -2, 4, 0, 2, 3, 4, 0, 3, 1, 4, 0] } };
  const box = { box: { baseOrigin: [0, 0, 0], baseX: 1, baseY: 2, height: 3, capped: true } };
  const part = a.define("BisCore:GeometryPart", "Block", { geom: [{ appearance: { color: 255, transparency: 0.25 } }, box] });
  const shapes = {
    box: [box], mesh: [tetrahedron], "solid and mesh": [box, tetrahedron],
    "tapered box": [{ box: { baseOrigin: [0, 0, 0], topOrigin: [0.5, 0.5, 2], baseX: 2, baseY: 2, topX: 1, topY: 1, capped: true } }],
    cone: [{ cone: { start: [0, 0, 0], end: [0, 0, 2], startRadius: 1, endRadius: 0.5, capped: true } }],
    spike: [{ cone: { start: [0, 0, 0], end: [0, 0, 2], startRadius: 1, endRadius: 0, capped: true } }],
    sleeve: [{ cylinder: { start: [0, 0, 0], end: [0, 0, 2], radius: 1, capped: false } }],
    tube: [{ linearSweep: { contour: { parityRegion: [circle(0.4), circle(0.5)] }, vector: [0, 0, 2], capped: true } }],
    torus: [{ torusPipe: { center: [0, 0, 0], xyVectors: [[1, 0, 0], [0, 1, 0]], majorRadius: 2, minorRadius: 0.5, sweepAngle: 90, capped: true } }],
    sphere: [{ sphere: { center: [0, 0, 1], radius: 1, capped: true } }],
    turned: [{ rotationalSweep: { contour: { loop: [{ lineString: [[1, 0, 0], [2, 0, 0], [1, 0, 1], [1, 0, 0]] }] }, center: [0, 0, 0], axis: [0, 0, 1], sweepAngle: 120, capped: true } }],
    line: [{ lineString: [[0, 0, 0], [1, 0, 0], [1, 1, 1]] }], arc: [{ arc: { center: [0, 0, 0], vectorX: [1, 0, 0], vectorY: [0, 0, 2], sweepStartEnd: [0, 90] } }],
    path: [{ path: [{ lineSegment: [[1, -1, 0], [1, 0, 0]] }, { arc: { center: [0, 0, 0], vectorX: [1, 0, 0], vectorY: [0, 1, 0], sweepStartEnd: [0, 90] } }] }],
    disc: [circle(1)], points: [{ pointString: [[0, 0, 0], [1, 1, 1]] }],
    part: [{ geomPart: { part, origin: [1, 2, 3], rotation: { yaw: 30, pitch: 10 }, scale: 0.5 } }],
  };
  for (const [name, geom] of Object.entries(shapes))
    a.place("Generic:PhysicalObject", name, { geom, placement: { origin: [10 * (a.count + 1), 0, 0], angles: { yaw: 20, pitch: 15, roll: 5 } } });
}

/** @param {Author} a */
function addForeign(a) {
  const pipe = a.place("Acme:LinedPipe", "Lined", { liner: "GRP", linerThickness: 0.006, lined: "2020-05-17T12:00:00.000" });
  for (const grade of [2, 4])
    a.db.elements.insertAspect(/** @type {any} */ ({ classFullName: "Acme:Inspection", element: { id: pipe }, grade }));
  for (const name of ["Pump", "Gauge", "Timer", "Cabinet", "Bench"])
    a.place(`Acme:${name}`, name);

  const entry = ElementGeometry.fromGeometryQuery(/** @type {Box} */ (Box.createRange(new Range3d(0, -0.17, -0.17, 4, 0.17, 0.17), true)));
  /** @type {any[]} */
  let entryArray = [];
  a.db.createBRepGeometry({ operation: 0, entryArray: /** @type {any[]} */ ([entry, entry]), onResult: (info) => { entryArray = info.entryArray; } });
  if (entryArray[0]?.opcode !== ElementGeometryOpcode.BRep)
    throw new Error("the engine made no Parasolid body");
  const opaque = a.place(`${pipework}:Pipe`, "Parasolid", { geom: undefined, elementGeometryBuilderParams: { entryArray } });
  a.port(opaque, "Parasolid in", 0, 1);
  a.port(opaque, "Parasolid out", 4, 2);
}

const [folder, released, foreign] = process.argv.slice(2);
await withEngine(async () => {
  const first = new Author(await createSnapshot(released, schemasIn(folder)));
  addNetwork(first);
  addShapes(first);
  const second = new Author(await createSnapshot(foreign, [...schemasIn(folder), path.join(import.meta.dirname, "Acme.ecschema.xml")]));
  addForeign(second);
  for (const { db } of [first, second]) {
    db.saveChanges();
    db.close();
  }
});
