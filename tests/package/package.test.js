import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { Sfumato } from "sfumato";

const path = (relative) => fileURLToPath(new URL(`../../${relative}`, import.meta.url));
const sfumato = await Sfumato.load();

test("the examples get the command line's answers, as JSON and as CSV", () => {
  for (const name of readdirSync(path("examples")).filter((name) => name.endsWith(".fdl"))) {
    const file = path(`examples/${name}`);
    const native = (format) =>
      execFileSync(path("build/bin/sfumato"), [file, "--format", format], { encoding: "utf8" });
    const reasoner = sfumato.createReasoner();
    assert.ok(reasoner.add(readFileSync(file, "utf8")).succeeded);
    const answers = reasoner.statedQueries().flatMap((_, index) => reasoner.askStated(index).answers);
    const gist = ({ query, status, value }) => ({ query, status, value });
    assert.deepEqual(answers.map(gist), JSON.parse(native("json")).answers.map(gist));
    assert.equal(sfumato.toCsv(answers), native("csv"));
    reasoner.dispose();
  }
});

test("bad text is a diagnostic that changes nothing, and misuse throws", () => {
  const reasoner = sfumato.createReasoner({ logic: "zadeh" });
  reasoner.add("(instance a A 0.4)");
  const { succeeded, diagnostics } = reasoner.add("(instance a A 0.9)\n (instance a)", "more");
  assert.equal(succeeded, false);
  assert.deepEqual(
    diagnostics.map(({ file, line }) => [file, line]),
    [["more", 2]],
  );
  assert.match(reasoner.add("(instance a A)", "late", { timeout: 0 }).diagnostics[0].message, /time ran out/);
  assert.equal(reasoner.ask("(min-instance? a A)").answers[0].value, 0.4);
  assert.throws(() => sfumato.createReasoner({ logic: "woolly" }), /woolly/);
  reasoner.dispose();
  assert.throws(() => reasoner.ask("(sat?)"));
});

test("it classifies, retrieves and realizes", () => {
  const reasoner = sfumato.createReasoner();
  reasoner.add("(implies A B 0.9) (implies B C 0.8) (instance a A) (instance b B 0.5)");
  assert.deepEqual(reasoner.classify().edges[0], { sub: "A", super: "B", status: "exact", value: 0.9 });
  assert.equal(reasoner.classify({ allPairs: true }).edges.length, 3);
  assert.deepEqual(
    reasoner.instances("C", { min: 0.5 }).memberships.map(({ individual }) => individual),
    ["a"],
  );
  assert.deepEqual(
    reasoner.realize("b").memberships.map(({ value }) => value),
    [0.5, 0.3],
  );
  reasoner.dispose();
});

test("it scores a table as the command line does, and fits datatypes to it", () => {
  const names = ["fdl", "csv"].map((ending) => path(`examples/tables/flats.${ending}`));
  const native = (...args) =>
    execFileSync(path("build/bin/sfumato"), [...args, ...names], { encoding: "utf8" });
  const reasoner = sfumato.createReasoner();
  assert.ok(reasoner.addFiles(names.map((name) => ({ name, text: readFileSync(name) }))).succeeded);
  assert.equal(reasoner.scoreAsCsv().text, native("realize", "--wide", "--format", "csv"));
  assert.equal(reasoner.fit({ terms: 4 }).text, native("fit", "--terms", "4"));
  assert.deepEqual(reasoner.statistics(), { evaluated: 3006, searched: 0, searchCause: "" });
  reasoner.dispose();
  const matched = sfumato.createReasoner({ idColumn: "key", columns: { "Is it good?": "Good" } });
  matched.add("(implies Good Fine 0.9)");
  matched.add("key;Is it good?\na;0,5", "t.csv");
  assert.deepEqual(matched.score({ concepts: ["Fine"] }).rows, [{ individual: "a", degrees: [0.4] }]);
  matched.dispose();
});

test("a fork changes its facts and leaves the original alone", () => {
  const reasoner = sfumato.createReasoner();
  reasoner.add(
    "(range price *real* 0 200) (implies (and Inn (<= price 100)) Cheap 0.9) (instance a Inn 0.8)",
  );
  assert.ok(reasoner.addTable({ id: ["a", "b"], price: [150, 20] }).succeeded);
  const cheap = (own) => own.ask("(min-instance? a Cheap)").answers[0].value;
  const fork = reasoner.fork();
  assert.ok(fork.setValue("a", "price", 80).succeeded);
  assert.deepEqual([cheap(fork), cheap(reasoner)], [0.7, 0]);
  assert.deepEqual(fork.retract("(instance a Inn 0.8) (instance b Inn)").missing, ["(instance b Inn)"]);
  assert.equal(cheap(fork), 0);
  fork.forget("b");
  assert.deepEqual(
    fork.instances("(<= price 100)").memberships.map(({ individual }) => individual),
    ["a"],
  );
  fork.dispose();
  reasoner.dispose();
});

test("it ranks the rows of a SPARQL query, and writes what follows from a rule", () => {
  const reasoner = sfumato.createReasoner();
  reasoner.add(
    "(range n *real* 0 9) (instance a (= n 2.5)) (related a b r 0.8) (rule (related ?x ?y r) (related ?y ?x s) 0.9)",
  );
  const query = "SELECT ?y ?n { ?y :s ?x . ?x :n ?n }";
  assert.deepEqual(reasoner.select(query).rows, [
    { bindings: { y: "b", n: 2.5 }, status: "exact", value: 0.7 },
  ]);
  assert.deepEqual(reasoner.select(query, { min: 0.8 }).rows, []);
  assert.match(reasoner.ask(query).answers[0].bindings, /\?y = b/);
  assert.match(reasoner.materialize("fdl", { onlyInferred: true }).text, /\(related b a s 0.7\)/);
  reasoner.dispose();
});

test("the packed package runs the manual's example in another project", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "sfumato-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: folder, encoding: "utf8", stdio: "pipe" }).trim();
  writeFileSync(join(folder, "package.json"), "{}");
  run("npm", "install", "--offline", "--no-audit", `./${run("npm", "pack", path("wasm/package"))}`);
  const [, example] = /```js\n([^]*?)```/.exec(readFileSync(path("wasm/package/README.md"), "utf8"));
  writeFileSync(join(folder, "example.mjs"), example);
  assert.equal(run(process.execPath, "example.mjs"), /\/\/ (.*)\n/.exec(example)[1]);
});

test("a list of answers can be cut short, and a call can be stopped", () => {
  const reasoner = sfumato.createReasoner();
  reasoner.add("(instance a A 0.2) (instance b A 0.9) (instance c A 0.5)");
  const stopped = reasoner.ask("(max-instance? a A)", { shouldStop: () => true });
  assert.equal(stopped.answers[0].reason, "cancelled");
  const { answers, count } = reasoner.ask("(all-instances? A)", { maxAnswers: 2 });
  assert.deepEqual([answers.map(({ value }) => value), count], [[0.9, 0.5], 3]);
  reasoner.dispose();
});

test("long numbers keep their digits, and options say what a table cannot tell", () => {
  const reasoner = sfumato.createReasoner({ decimalMark: ",", dateOrder: "dmy", encoding: "windows-1250" });
  const rows = (pattern) => reasoner.select(`SELECT * { ${pattern} } ORDER BY ?x`).rows;
  assert.ok(reasoner.addTable({ id: ["a", "b"], n: [1234567890123456789n, 5] }).succeeded);
  assert.deepEqual(
    rows("?x :n ?n").map(({ digits }) => digits),
    [{ n: "1234567890123456789" }, undefined],
  );
  assert.ok(reasoner.setValue("b", "n", 1234567890123456788n).succeeded);
  assert.equal(rows("?x :n ?n FILTER(?n < 1234567890123456789)")[0].bindings.x, "b");
  const text = Buffer.from("id;price;day\n\xA3\xF3d\x9F;1,250;01/02/2020\n", "latin1");
  assert.ok(reasoner.add(text, "t.csv").succeeded);
  assert.deepEqual(rows("?x :price ?p; :day ?d")[0].bindings, { x: "Łódź", p: 1.25, d: "2020-02-01" });
  assert.match(sfumato.decode([{ name: "t.csv", text }], "klingon").failure, /klingon is not known/);
  reasoner.dispose();
});
