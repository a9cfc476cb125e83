// Writes what web-ifc finds in IFC files, for the conformance checks to judge.
// Usage: node webifc.js IN.ifc OUT.json [IN.ifc OUT.json]...

import fs from "node:fs";
import WebIFC from "web-ifc";

/** @typedef {{ globalId: string, class: string, name: string, predefinedType: string, type?: string, properties: string[], box?: number[][] }} Found */

const api = new WebIFC.IfcAPI();
await api.Init();
api.SetLogLevel(WebIFC.LogLevel.LOG_LEVEL_OFF);

/**
 * @param {number} model
 * @param {number} id
 * @returns {any} the line, or undefined if it is too faulty for web-ifc
 */
function lineAt(model, id) {
  try {
    return api.GetLine(model, id);
  } catch {
    return undefined;
  }
}

/**
 * @param {number} model
 * @param {number} type
 * @returns {any[]} the lines of a class and its subtypes
 */
function linesOf(model, type) {
  const ids = api.GetLineIDsWithType(model, type, true);
  return Array.from({ length: ids.size() }, (_, i) => lineAt(model, ids.get(i))).filter(Boolean);
}

/**
 * Spells a value as written, with numbers to nine digits.
 * @param {any} value
 * @returns {string}
 */
function spell(value) {
  if (Array.isArray(value))
    return value.map(spell).join(",");
  const inner = value?.value ?? "";
  return typeof inner === "number" ? String(Number(inner.toPrecision(9))) : String(inner);
}

const valueNames = [
  "NominalValue", "EnumerationValues", "ListValues", "LowerBoundValue", "UpperBoundValue", "DefiningValues", "DefinedValues",
  "LengthValue", "AreaValue", "VolumeValue", "WeightValue", "CountValue", "TimeValue",
];

/**
 * @param {number} model
 * @param {number} id of a property set
 * @returns {string[]} "Set|Name|value" for each property
 */
function propertiesOf(model, id) {
  const set = lineAt(model, id);
  return (set?.HasProperties ?? set?.Quantities ?? []).map((/** @type {any} */ ref) => {
    const property = lineAt(model, ref.value);
    return [spell(set.Name), spell(property?.Name), valueNames.map((name) => spell(property?.[name])).join("")].join("|");
  });
}

/**
 * Returns the world box of a mesh, with Z up.
 * @param {number} model
 * @param {WebIFC.FlatMesh} mesh
 * @returns {number[][] | undefined}
 */
function boxOf(model, mesh) {
  const low = [Infinity, Infinity, Infinity], high = [-Infinity, -Infinity, -Infinity];
  for (let g = 0; g < mesh.geometries.size(); g++) {
    const { geometryExpressID, flatTransformation: m } = mesh.geometries.get(g);
    const geometry = api.GetGeometry(model, geometryExpressID);
    const vertices = api.GetVertexArray(geometry.GetVertexData(), geometry.GetVertexDataSize());
    for (const index of api.GetIndexArray(geometry.GetIndexData(), geometry.GetIndexDataSize())) {
      const [x, y, z] = vertices.subarray(6 * index, 6 * index + 3);
      const along = (/** @type {number} */ row) => m[row] * x + m[4 + row] * y + m[8 + row] * z + m[12 + row];
      [along(0), -along(2), along(1)].forEach((value, axis) => {
        low[axis] = Math.min(low[axis], value);
        high[axis] = Math.max(high[axis], value);
      });
    }
    geometry.delete();
  }
  return [...low, ...high].every(Number.isFinite) ? [low, high] : undefined;
}

/**
 * @param {string} file
 * @returns {Found[]}
 */
function describe(file) {
  // web-ifc knows no drafts of IFC 4.3 or 4.4 by name.
  const text = fs.readFileSync(file, "latin1").replace(/(FILE_SCHEMA\s*\(\s*\(\s*')IFC4X[34]\w*/i, "$1IFC4X3_ADD2");
  const model = api.OpenModel(Buffer.from(text, "latin1"), { CIRCLE_SEGMENTS: 48 });
  /** @type {Map<number, Found>} */
  const objects = new Map();
  for (const line of linesOf(model, WebIFC.IFCOBJECTDEFINITION)) {
    objects.set(line.expressID, {
      globalId: spell(line.GlobalId), class: api.GetNameFromTypeCode(line.type), name: spell(line.Name), predefinedType: spell(line.PredefinedType),
      properties: (line.HasPropertySets ?? []).flatMap((/** @type {any} */ ref) => propertiesOf(model, ref.value)),
    });
  }
  for (const rel of linesOf(model, WebIFC.IFCRELDEFINESBYPROPERTIES)) {
    const properties = [rel.RelatingPropertyDefinition].flat().flatMap((ref) => propertiesOf(model, ref.value));
    for (const ref of rel.RelatedObjects)
      objects.get(ref.value)?.properties.push(...properties);
  }
  for (const rel of linesOf(model, WebIFC.IFCRELDEFINESBYTYPE)) {
    for (const ref of rel.RelatedObjects)
      Object.assign(objects.get(ref.value) ?? {}, { type: objects.get(rel.RelatingType.value)?.globalId });
  }
  api.StreamAllMeshes(model, (mesh) => Object.assign(objects.get(mesh.expressID) ?? {}, { box: boxOf(model, mesh) }));
  api.CloseModel(model);
  return [...objects.values()];
}

const pairs = process.argv.slice(2);
for (let i = 0; i < pairs.length; i += 2)
  fs.writeFileSync(pairs[i + 1], JSON.stringify(describe(pairs[i])));
