// node tests/bench/main.js FOLDER [SUITE...]. The method is in docs/performance.md.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { changes, port } from "./change_suites.js";
import { modelling } from "./choices.js";
import { classify, peers } from "./classify_suite.js";
import { drag } from "./drag.js";
import { inspect } from "./inspect_suite.js";
import { rules, select } from "./join_suites.js";
import { logics, solver } from "./logic_suites.js";
import { reading, wine } from "./owl_suites.js";
import { repair } from "./repair_suite.js";
import { explanations, optimisations, queries, retrieval, synthetic } from "./suites.js";
import { centroids, linked } from "./linked_suites.js";
import { scorecards, tables } from "./table_suites.js";
import { web } from "./web.js";

// The last one fills Node's memory, which makes starting a process slower.
const suites = {
  classify,
  peers,
  logics,
  solver,
  queries,
  explanations,
  retrieval,
  optimisations,
  wine,
  tables,
  scorecards,
  linked,
  centroids,
  repair,
  inspect,
  modelling,
  rules,
  select,
  changes,
  port,
  web,
  drag,
  reading,
  synthetic,
};
const [folder, ...chosen] = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(suites, name));
if (unknown !== undefined) {
  console.error(`There is no suite "${unknown}". Choose from: ${Object.keys(suites).join(", ")}.`);
  process.exit(2);
}
const all = readdirSync(folder).map((name) => join(folder, name));
const files = all.filter((path) => /\.(txt|fdl)$/.test(path) && !path.endsWith("/index.txt"));
for (const name of chosen.length > 0 ? chosen : Object.keys(suites)) await suites[name](files, all);
