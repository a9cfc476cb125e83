// Edits a converted example sewer through the iTwin.js API, as a user's program might.
// Usage: node edit.js IN.bim OUT.bim

import path from "node:path";
import { SnapshotDb } from "@itwin/core-backend";
import { Code } from "@itwin/core-common";
import { withEngine } from "./engine.js";

const [source, target] = process.argv.slice(2);
await withEngine(() => {
  const original = SnapshotDb.openFile(path.resolve(source));
  const db = SnapshotDb.createFrom(original, path.resolve(target));
  original.close();
  /** @type {(label: string) => any} */
  const named = (label) => {
    const [id] = db.queryEntityIds({ from: "BisCore:Element", where: "UserLabel = :label", bindings: { label } });
    return db.elements.getElementProps(id);
  };

  db.elements.updateElement({ ...named("P1"), userLabel: "P1 relined" });

  const manhole = named("S4");
  manhole.placement.origin[0] += 2;
  db.elements.updateElement(manhole);

  const port = named("P2/1");
  const narrower = db.elements.insertElement(/** @type {any} */ ({
    classFullName: "PipeworkPhysical:CircularPortType", model: db.elements.getElementProps(port.typeDefinition.id).model,
    code: Code.createEmpty(), innerDiameter: 0.25, wallThickness: 0.075,
  }));
  db.elements.updateElement({ ...port, typeDefinition: { ...port.typeDefinition, id: narrower } });

  db.elements.deleteElement(named("B1").id);
  db.relationships.insertInstance({ classFullName: "PipeworkPhysical:PortConnectsToPort", sourceId: named("P3/2").id, targetId: named("P4/1").id });
  db.saveChanges();
  db.close();
});
