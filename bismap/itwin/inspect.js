// Writes what iTwin.js finds in iModels, for the conformance checks to judge.
// Usage: node inspect.js FILE.bim...   Each gives FILE.bim.facts, which is JSON.

import fs from "node:fs";
import path from "node:path";
import { SnapshotDb } from "@itwin/core-backend";
import { Code, MassPropertiesOperation, QueryRowFormat } from "@itwin/core-common";
import { Range3d, Transform } from "@itwin/core-geometry";
import { withEngine } from "./engine.js";

/** @typedef {Record<string, any>} Props */

/**
 * @param {SnapshotDb} db
 * @param {string} ecsql
 * @returns {Promise<Props[]>}
 */
function rows(db, ecsql) {
  return db.createQueryReader(ecsql, undefined, { rowFormat: QueryRowFormat.UseJsPropertyNames }).toArray();
}

/**
 * Runs the engine's own checks, and those for what it is known to miss.
 * @param {SnapshotDb} db
 * @returns {Promise<string[]>}
 */
async function problemsOf(db) {
  const checks = await rows(db, "PRAGMA integrity_check ECSQLOPTIONS ENABLE_EXPERIMENTAL_FEATURES");
  const problems = checks.filter((row) => !row.result).map((row) => `${row.check} failed`);
  if (checks.length === 0)
    problems.push("the engine ran no integrity check");
  const sqlite = db.withSqliteStatement("PRAGMA integrity_check", (s) => (s.step(), s.getValue(0).getString()));
  if (sqlite !== "ok")
    problems.push(`SQLite: ${sqlite}`);
  const mustBeEmpty = {
    "placed but not in the spatial index":
      "SELECT ECInstanceId FROM bis.GeometricElement3d WHERE Origin.X IS NOT NULL AND ECInstanceId NOT IN (SELECT ECInstanceId FROM bis.SpatialIndex)",
    "a category without its default subcategory":
      "SELECT ECInstanceId FROM bis.Category WHERE ECInstanceId + 1 NOT IN (SELECT ECInstanceId FROM bis.SubCategory)",
    "a parent or a type without its relationship class":
      "SELECT ECInstanceId FROM bis.GeometricElement3d WHERE Parent.Id IS NOT NULL AND Parent.RelECClassId IS NULL OR TypeDefinition.Id IS NOT NULL AND TypeDefinition.RelECClassId IS NULL",
  };
  for (const [what, ecsql] of Object.entries(mustBeEmpty))
    problems.push(...(await rows(db, ecsql)).map((row) => `${row.id}: ${what}`));
  return problems;
}

/**
 * Returns the world box of the triangles that the engine draws for each element.
 * @param {SnapshotDb} db
 * @param {string[]} ids
 * @returns {Map<string, Range3d>}
 */
function drawnBoxes(db, ids) {
  /** @type {Map<string, Range3d>} */
  const boxes = new Map();
  if (ids.length === 0)
    return boxes;
  db.exportGraphics({
    elementIdArray: ids, chordTol: 0.001, angleTol: 0.2, minBRepFeatureSize: 0, minLineStyleComponentSize: 0,
    onGraphics: ({ elementId, mesh }) => {
      const box = boxes.get(elementId) ?? new Range3d();
      for (let i = 0; i < mesh.points.length; i += 3)
        box.extendXYZ(mesh.points[i], mesh.points[i + 1], mesh.points[i + 2]);
      boxes.set(elementId, box);
    },
  });
  return boxes;
}

/**
 * @param {SnapshotDb} db
 * @param {string} id
 * @returns {Promise<Props>}
 */
async function describe(db, id) {
  /** @type {Props} */
  const props = db.elements.getElementProps({ id, wantGeometry: true });
  const aspects = db.elements.getAspects(id).map((aspect) => ({ ...aspect.toJSON(), id: undefined, element: undefined }));
  const facts = { props, aspects, volume: 0, axisX: /** @type {unknown} */ (undefined) };
  if (props.placement && props.category) {
    const placement = /** @type {import("@itwin/core-backend").GeometricElement3d} */ (db.elements.getElement(id)).placement;
    facts.axisX = (placement.transform ?? Transform.identity).matrix.columnX().toJSON();
    if (props.geom)
      facts.volume = (await db.getMassProperties({ operation: MassPropertiesOperation.AccumulateVolumes, candidates: [id] })).volume ?? 0;
  }
  return facts;
}

/**
 * @param {SnapshotDb} db
 * @returns {Promise<Props[]>}
 */
async function linksOf(db) {
  const classes = await rows(db, "SELECT DISTINCT ECClassId FROM bis.ElementRefersToElements");
  /** @type {Props[]} */
  const links = [];
  for (const { className } of classes) {
    for (const row of await rows(db, `SELECT * FROM ONLY ${className} ORDER BY SourceECInstanceId, TargetECInstanceId, MemberPriority`))
      links.push({ ...row, id: undefined, sourceClassName: undefined, targetClassName: undefined });
  }
  return links.sort((a, b) => a.className.localeCompare(b.className));
}

/**
 * Inserts into a copy, which fails if the id sequences are stale.
 * @param {SnapshotDb} db
 * @returns {string[]}
 */
function editProblems(db) {
  const file = `${db.pathName}.copy`;
  const copy = SnapshotDb.createFrom(db, file);
  try {
    const id = copy.elements.insertElement({ classFullName: "Generic:PhysicalType", model: "0x10", code: Code.createEmpty() });
    copy.elements.insertAspect(/** @type {any} */ ({ classFullName: "BisCore:ExternalSourceAspect", element: { id }, scope: { id: "0x1" }, identifier: "x", kind: "x" }));
    copy.relationships.insertInstance({ classFullName: "BisCore:ElementGroupsMembers", sourceId: id, targetId: "0x1" });
    copy.saveChanges();
    return [];
  } catch (error) {
    return [`the engine cannot insert: ${error}`];
  } finally {
    copy.close();
    fs.rmSync(file);
  }
}

await withEngine(async () => {
  for (const file of process.argv.slice(2)) {
    const db = SnapshotDb.openFile(path.resolve(file));
    const elements = [];
    for (const { id } of await rows(db, "SELECT ECInstanceId FROM bis.Element WHERE ECInstanceId > 0x10 ORDER BY ECInstanceId"))
      elements.push(await describe(db, id));
    const boxes = drawnBoxes(db, elements.filter((e) => e.props.geom && e.props.category).map((e) => e.props.id));
    for (const element of elements)
      element.drawn = boxes.get(element.props.id)?.toJSON();
    const defaultView = db.queryFilePropertyBlob({ namespace: "dgn_View", name: "DefaultView" });
    const viewId = defaultView && `0x${Buffer.from(defaultView).readBigUInt64LE().toString(16)}`;
    fs.writeFileSync(`${file}.facts`, JSON.stringify({
      problems: [...await problemsOf(db), ...editProblems(db)],
      extents: db.projectExtents.toJSON(),
      view: viewId && await db.views.getViewStateProps(viewId),
      elements,
      links: await linksOf(db),
    }));
    db.close();
  }
});
