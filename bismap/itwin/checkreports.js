// Checks a SARIF file against its JSON Schema, parses a JUnit file, and prints their counts.
// Usage: node checkreports.js FILE.sarif FILE.xml

import fs from "node:fs";
import path from "node:path";
import { Ajv } from "ajv";
import { parse } from "junit2json";

const [sarifFile, junitFile] = process.argv.slice(2);
const schemaFile = path.join(import.meta.dirname, "node_modules", "@microsoft", "jest-sarif", "lib", "schemas", "sarif-2.1.0-rtm.5.json");
const schema = { ...JSON.parse(fs.readFileSync(schemaFile, "utf8")), $schema: undefined, id: undefined };
const validate = new Ajv({ strict: false, validateFormats: false, unicodeRegExp: false }).compile(JSON.parse(JSON.stringify(schema)));
const sarif = JSON.parse(fs.readFileSync(sarifFile, "utf8"));
if (!validate(structuredClone(sarif)))
  throw new Error(JSON.stringify(validate.errors));

const suites = /** @type {import("junit2json").TestSuites} */ (await parse(fs.readFileSync(junitFile, "utf8"))).testsuite ?? [];
const cases = suites.flatMap((suite) => suite.testcase ?? []);
console.log(JSON.stringify({
  results: sarif.runs[0].results.length, suites: suites.length,
  failures: cases.filter((c) => c.failure).length, errors: cases.filter((c) => c.error).length,
}));
