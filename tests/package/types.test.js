// The package's types are the one description of the JSON. Real replies are written out as literals of
// their declared types, so the compiler finds any field that is missing, undeclared or of another type.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { Sfumato } from "sfumato";
import ts from "typescript";

const path = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
const sfumato = await Sfumato.load();

const texts = [
  readFileSync(path("examples/hotels.fdl"), "utf8"),
  readFileSync(path("examples/controller.fdl"), "utf8"),
  "(related a b r) (instance b A) (closed A) (define-feature n (count r A)) (min-instance? a (>= n 1)) (min-instance? a (all r A))",
  "(instance a A) (instance a (not A))",
  "(implies (not A) (some r A) 0.9) (instance a (and B (not A)) x) (free z) (show-concepts a) (max-var? z)",
  "Prefix(:=<x:>) Ontology(ClassAssertion(:A :a) DLSafeRule(Body(BuiltInAtom(:odd Variable(:x))) Head()))",
];

/** Each call is the name of a method, then its arguments. */
function callsFor(reasoner) {
  const queries = [...reasoner.statedQueries(), "(sat?)", "(max-sat? A)", "(nonsense)"];
  const [concept] = reasoner.names();
  return [
    ["add", "(instance", "bad"],
    ["addFiles", []],
    ...queries.flatMap((query) =>
      ["ask", "explain", "check", "milp", "smtlib"].map((method) => [method, query]),
    ),
    ["ask", "(all-instances? A)", { timeout: 0 }],
    ["askStated", 0],
    ["forest", { query: queries[0], shapes: true }],
    ["instances", concept],
    ["realize", undefined, { timeout: 0 }],
    ["partitions", { compareWith: { logic: "classical" } }],
    ["partitions", { compareWith: { rules: "none" }, filter: "no such thing" }],
    ["sheet", { kind: "logics", queries: queries.slice(0, 1) }, { timeout: 0.2 }],
    ["sheet", { kind: "ruleSets", query: queries[0] }, { timeout: 0.2 }],
    ["sheet", { kind: "solutions", query: "SELECT * { ?x a :A }" }],
    ["sheet", { kind: "trials", step: 1 }],
    ["sheet", { kind: "statements" }],
    ["table"],
    ["entities"],
    ["subject", 1],
    ["drawPlot", { index: 0 }],
    ["convert", "ttl"],
    ["merge", "ofn"],
    ["materialize", "ofn", { infer: ["types"] }],
    ...["ask", "select"].map((method) => [method, `SELECT * { ?x a <${concept}> }`]),
    ["select", "ASK { ?x a :A }", {}, { timeout: 0 }],
    ["score", {}, { timeout: 0 }],
    ...["score", "scoreAsCsv", "fit", "statistics"].map((method) => [method]),
    ...["classify", "realize", "tree", "heatMap", "summary", "names", "write"].map((method) => [method]),
    ...["crisp", "partitions", "step", "plots", "statedQueries"].map((method) => [method]),
    ["controllers"],
    ...["defuzzify", "defuzzifyAsCsv", "outputPlot"].map((method) => [
      method,
      { concept: "Control", feature: "opening" },
    ]),
    ["score", { keepColumns: true, possible: true }, { timeout: 1 }],
    ["whatIf", { individual: "verdi", concept: "GoodHotel", atLeast: 0.8 }],
    ["explainVersus", "(min-instance? verdi GoodHotel)", "puccini"],
    ["sheet", { kind: "whatIf", query: queries[1] }],
    ["sheet", { kind: "versus", query: queries[1] }],
    ["query", concept, { direct: true }, { timeout: 1 }],
    ["query", "no such thing"],
    ["diff", sfumato.createReasoner(), { causes: 1 }, { timeout: 1 }],
    ["diagnose", {}, { timeout: 1 }],
    ["sheet", { kind: "problems" }, { timeout: 1 }],
    ["textWith", { removed: [], retract: "" }],
    ["addTable", { id: ["x"], size: [1] }],
    ["add", "(disjoint Cat Dog)"],
    ["addFiles", [{ name: "pets.csv", text: "id,Cat,Dog\nrex,0.1,0.8\n" }]],
    ["addTable", { id: ["tom"], Cat: [0.9], Dog: [0.2] }],
    ["repair", { conflicts: true, weights: { Cat: 2 } }, { timeout: 1 }],
    ["repairAsText", "pets.csv", { timeout: 1 }],
    ["table", { table: "pets.csv" }, { timeout: 1 }],
    ["setValue", "x", "size", "large"],
    ["retract", "(instance x Y)"],
    ["forget", "y"],
    ["reuse", reasoner],
  ];
}

function typeErrors(lines) {
  const file = path("tests/package/replies.ts");
  const source = `import type { Reasoner, Sfumato } from "sfumato";\n${lines.join("\n")}`;
  const options = { strict: true, module: ts.ModuleKind.NodeNext, skipLibCheck: true, types: [] };
  const host = ts.createCompilerHost(options);
  const { readFile } = host;
  host.readFile = (name) => (name === file ? source : readFile(name));
  return ts.getPreEmitDiagnostics(ts.createProgram([file], options, host)).map((error) => {
    const line = source.split("\n")[error.file.getLineAndCharacterOfPosition(error.start).line];
    return `${line.split("satisfies").at(-1)}: ${ts.flattenDiagnosticMessageText(error.messageText, " ")}`;
  });
}

const claim = (type, method, reply) =>
  `(${JSON.stringify(reply)}) satisfies ReturnType<${type}["${method}"]>;`;

test("every reply has just the fields that its type declares", () => {
  const lines = [claim("Sfumato", "constants", sfumato.constants())];
  for (const text of ["(sat?)", "\0"])
    lines.push(claim("Sfumato", "decode", sfumato.decode([{ name: "a", text }])));
  const uncalled = new Set(Object.getOwnPropertyNames(Object.getPrototypeOf(sfumato.createReasoner())));
  for (const text of texts) {
    const reasoner = sfumato.createReasoner({ verify: true });
    assert.ok(reasoner.add(text).succeeded);
    for (const [method, ...args] of callsFor(reasoner)) {
      lines.push(claim("Reasoner", method, reasoner[method](...args)));
      uncalled.delete(method);
    }
    reasoner.dispose();
  }
  assert.deepEqual([...uncalled], ["constructor", "call", "fork", "dispose"]);
  assert.deepEqual(typeErrors(lines), []);
});

test("an undeclared field would be found", () => {
  const stray = { succeeded: true, text: "", diagnostics: [], stray: 1 };
  assert.match(typeErrors([claim("Reasoner", "convert", stray)])[0], /stray/);
});
