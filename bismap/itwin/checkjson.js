// Checks ifcbis JSON files against their JSON Schema.
// Usage: node checkjson.js FILE.json...

import fs from "node:fs";
import path from "node:path";
import { Ajv } from "ajv";

const schema = JSON.parse(fs.readFileSync(path.join(import.meta.dirname, "..", "model.schema.json"), "utf8"));
const validate = new Ajv().compile(schema);
for (const file of process.argv.slice(2)) {
  if (!validate(JSON.parse(fs.readFileSync(file, "utf8")))) {
    console.error(file, validate.errors);
    process.exitCode = 1;
  }
}
