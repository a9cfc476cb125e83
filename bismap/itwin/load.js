// Loads ifcbis JSON into new snapshot iModels through the iTwin.js API.
// Usage: node load.js SCHEMA_FOLDER IN.json OUT.bim [IN.json OUT.bim]...

import fs from "node:fs";
import path from "node:path";
import { SnapshotDb } from "@itwin/core-backend";
import { EcefLocation } from "@itwin/core-common";
import { createSnapshot, ownSchema, schemasIn, withEngine } from "./engine.js";
import { insertDocument } from "./insert.js";

const [folder, ...pairs] = process.argv.slice(2);
if (pairs.length === 0 || pairs.length % 2 !== 0) {
  console.error("usage: node load.js SCHEMA_FOLDER IN.json OUT.bim [IN.json OUT.bim]...");
  process.exit(2);
}

await withEngine(async () => {
  // Importing the schemas is slow, so it is done once.
  const emptyFile = `${pairs[1]}.empty`;
  const empty = await createSnapshot(emptyFile, [...schemasIn(folder), ownSchema]);
  try {
    for (let i = 0; i < pairs.length; i += 2) {
      const document = JSON.parse(fs.readFileSync(pairs[i], "utf8"));
      const db = SnapshotDb.createFrom(empty, path.resolve(pairs[i + 1]));
      const ids = insertDocument(db, document);
      db.views.setDefaultViewId(ids.get(document.defaultView) ?? "0");
      if (document.ecefLocation)
        db.updateEcefLocation(new EcefLocation(document.ecefLocation));
      db.saveChanges();
      db.close();
    }
  } finally {
    empty.close();
    fs.rmSync(emptyFile);
  }
});
