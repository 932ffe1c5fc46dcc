// What the browser costs: node tests/bench/web.js FOLDER. The method is in docs/performance.md.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { Sfumato } from "sfumato";
import { expectAnswer, siteFolder, startSite, verdi } from "../browser/site.js";

const program = fileURLToPath(new URL("../../build/bin/sfumato", import.meta.url));
const runs = 5;

async function bytesBeforeFirstAnswer() {
  const site = await startSite();
  const paths = new Set();
  const prepare = (page) => page.context().on("request", (request) => paths.add(request.url().slice(site.url.length) || "index.html"));
  await site.visit((page) => expectAnswer(page, verdi, "0.75"), { prepare });
  await site.close();
  return [...paths].map((path) => [basename(path), gzipSync(readFileSync(join(siteFolder, path))).length]);
}

function medianTime(work) {
  const times = Array.from({ length: runs }, () => {
    const start = performance.now();
    work();
    return performance.now() - start;
  });
  return times.sort((a, b) => a - b)[Math.floor(runs / 2)];
}

/** Consistency, and subsumption between ten pairs of concepts from all over the file. */
function queriesFor(text) {
  const names = [...text.matchAll(/^\((?:define-(?:primitive-)?concept|implies) ([^\s()]+)/gm)].map(([, name]) => name);
  const pick = (tenth) => names[Math.floor((names.length * tenth) / 10.5)];
  return ["(sat?)", ...Array.from({ length: names.length > 0 ? 10 : 0 }, (_, i) => `(min-subs? ${pick(i)} ${pick(i + 1)})`)];
}

const timeNative = (file, queries) =>
  medianTime(() => execFileSync(program, [file, ...queries.flatMap((query) => ["--query", query])], { stdio: "ignore" }));

function timeWasm(sfumato, text, queries) {
  return medianTime(() => {
    const reasoner = sfumato.createReasoner();
    if (!reasoner.add(text).succeeded) throw new Error("the file has errors");
    for (const query of queries) reasoner.ask(query);
    reasoner.dispose();
  });
}

const sizes = await bytesBeforeFirstAnswer();
console.log("| Loaded before the first answer | kB gzipped |\n|---|--:|");
for (const [name, size] of [...sizes, ["all", sizes.reduce((sum, [, size]) => sum + size, 0)]]) console.log(`| ${name} | ${Math.round(size / 1000)} |`);

const sfumato = await Sfumato.load();
const startUp = timeNative("/dev/null", ["(sat?)"]);
const total = { native: 0, wasm: 0 };
const report = (name, { native, wasm }) =>
  console.log(`| ${name} | ${native.toFixed(1)} | ${wasm.toFixed(1)} | ${native < 5 ? "too short" : (wasm / native).toFixed(2)} |`);
console.log("\n| File | Native, ms | WebAssembly, ms | Ratio |\n|---|--:|--:|--:|");
for (const name of readdirSync(process.argv[2]).filter((name) => /\.(txt|fdl)$/.test(name))) {
  const file = join(process.argv[2], name);
  const text = readFileSync(file, "utf8");
  const queries = queriesFor(text);
  const times = { native: Math.max(0, timeNative(file, queries) - startUp), wasm: timeWasm(sfumato, text, queries) };
  report(name, times);
  total.native += times.native;
  total.wasm += times.wasm;
}
report("all", total);
