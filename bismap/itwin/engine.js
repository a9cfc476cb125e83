// Starts iTwin.js offline, and makes empty iModels that have our schemas.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { IModelHost, SettingsPriority, SnapshotDb } from "@itwin/core-backend";

/** Our own schema, beside this file. */
export const ownSchema = path.join(import.meta.dirname, "IfcBis.ecschema.xml");

/**
 * Runs work with the engine started. A failure is printed, and sets the exit code.
 * @param {() => Promise<void> | void} work
 */
export async function withEngine(work) {
  const cacheDir = fs.mkdtempSync(path.join(os.tmpdir(), "ifcbis-itwin-"));
  await IModelHost.startup({ cacheDir });
  // Otherwise opening a file downloads coordinate system dictionaries.
  IModelHost.appWorkspace.settings.addDictionary(
    { name: "ifcbis", priority: SettingsPriority.application },
    { "itwin/core/gcs/disableWorkspaces": true },
  );
  try {
    await work();
  } catch (error) {
    console.error(error);
    process.exitCode = 1;
  } finally {
    await IModelHost.shutdown();
    fs.rmSync(cacheDir, { recursive: true, force: true });
  }
}

/**
 * Lists the ECSchema files in a folder.
 * @param {string} folder
 * @returns {string[]}
 */
export function schemasIn(folder) {
  return fs.readdirSync(folder).filter((name) => name.endsWith(".ecschema.xml")).sort().map((name) => path.resolve(folder, name));
}

/**
 * Creates an empty snapshot with the given schemas.
 * @param {string} file
 * @param {string[]} schemas
 * @returns {Promise<SnapshotDb>}
 */
export async function createSnapshot(file, schemas) {
  const db = SnapshotDb.createEmpty(path.resolve(file), { rootSubject: { name: "ifcbis" } });
  await db.importSchemas(schemas);
  db.saveChanges();
  return db;
}
