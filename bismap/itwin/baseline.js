// Does with web-ifc what the benchmarks are measured against.
// Usage: node baseline.js open|read FILE.ifc

import fs from "node:fs";
import WebIFC from "web-ifc";

const [job, file] = process.argv.slice(2);
const api = new WebIFC.IfcAPI();
await api.Init();
api.SetLogLevel(WebIFC.LogLevel.LOG_LEVEL_OFF);
const model = api.OpenModel(fs.readFileSync(file));
if (job === "read") {
  for (const type of [WebIFC.IFCPRODUCT, WebIFC.IFCRELATIONSHIP, WebIFC.IFCPROPERTYSET, WebIFC.IFCPROPERTY]) {
    const ids = api.GetLineIDsWithType(model, type, true);
    for (let i = 0; i < ids.size(); i++)
      api.GetLine(model, ids.get(i));
  }
  api.StreamAllMeshes(model, () => {});
}
