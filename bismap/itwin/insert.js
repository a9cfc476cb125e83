// Inserts an ifcbis JSON document into an open iModel: a snapshot, or a hub briefcase.

import { CodeScopeSpec } from "@itwin/core-common";
import { Range3d } from "@itwin/core-geometry";

/** @typedef {Record<string, any>} Props */

const newestVersion = 1;

/** The props that hold element ids. */
const idKeys = new Set([
  "id", "model", "parentModel", "category", "scope", "part", "sourceId", "targetId",
  "models", "categories", "modelSelectorId", "categorySelectorId", "displayStyleId",
]);

/**
 * Copies props with each id replaced by the one that the iModel gave.
 * @param {any} value
 * @param {Map<string, string>} ids
 * @param {boolean} isId
 * @returns {any}
 */
function renumbered(value, ids, isId = false) {
  if (Array.isArray(value))
    return typeof value[0] === "number" ? value : value.map((item) => renumbered(item, ids, isId));
  if (value !== null && typeof value === "object")
    return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, renumbered(item, ids, idKeys.has(key))]));
  return isId ? ids.get(value) ?? value : value;
}

/**
 * @param {import("@itwin/core-backend").IModelDb} db
 * @param {Props} props
 * @param {Record<string, string>} codeSpecs
 * @returns {string} the new id
 */
function insertElement(db, props, codeSpecs) {
  const spec = codeSpecs[props.code.spec];
  props.code.spec = db.codeSpecs.hasName(spec) ? db.codeSpecs.queryId(spec) : db.codeSpecs.insert(spec, CodeScopeSpec.Type.Model);
  delete props.id;
  // The engine has inserted the default subcategory along with its category.
  const existing = props.classFullName === "BisCore:SubCategory" && db.elements.queryElementIdByCode(props.code);
  if (!existing)
    return db.elements.insertElement(/** @type {any} */ (props));
  db.elements.updateElement({ ...props, id: existing });
  return existing;
}

/**
 * Inserts every instance, and widens the project extents to hold them. The iModel must have the
 * document's schemas. The caller saves the changes.
 * @param {import("@itwin/core-backend").IModelDb} db
 * @param {Props} document
 * @returns {Map<string, string>} the iModel's id for each of the document's
 */
export function insertDocument(db, document) {
  if (document.format !== "ifcbis" || document.version > newestVersion)
    throw new Error(`not an ifcbis document of format version ${newestVersion} or older`);
  const extents = Range3d.fromJSON(document.projectExtents);
  const isEmpty = db.queryEntityIds({ from: "BisCore:GeometricElement3d", limit: 1 }).size === 0;
  db.updateProjectExtents(isEmpty ? extents : extents.union(db.projectExtents));

  /** @type {Map<string, string>} */
  const ids = new Map();
  for (const instance of document.instances) {
    const { element, model, aspect, relationship } = renumbered(instance, ids);
    if (element)
      ids.set(instance.element.id, insertElement(db, element, document.codeSpecs));
    else if (model)
      db.models.insertModel(model);
    else if (aspect)
      db.elements.insertAspect(aspect);
    else
      db.relationships.insertInstance(relationship);
  }
  return ids;
}
