// Builds the empty iModel that the .bim writer fills.
// Usage: node seed.js SCHEMA_FOLDER OUT.bim

import { CodeScopeSpec } from "@itwin/core-common";
import { createSnapshot, ownSchema, schemasIn, withEngine } from "./engine.js";

const [folder, out] = process.argv.slice(2);
await withEngine(async () => {
  const db = await createSnapshot(out, [...schemasIn(folder), ownSchema]);
  db.codeSpecs.insert("clsf:Classification", CodeScopeSpec.Type.Model);
  db.saveChanges();
  db.close();
});
