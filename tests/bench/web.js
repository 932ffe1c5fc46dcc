// What the browser costs: node tests/bench/web.js FOLDER. The method is in docs/performance.md.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { Sfumato } from "sfumato";
import { expectAnswer, siteFolder, startSite, verdi } from "../browser/site.js";

const program = fileURLToPath(new URL("../../build/bin/sfumato", import.meta.url));
const runs = 9;
const timeout = 10;

async function bytesBeforeFirstAnswer() {
  const site = await startSite();
  const paths = new Set();
  const prepare = (page) =>
    page
      .context()
      .on("request", (request) => paths.add(request.url().slice(site.url.length) || "index.html"));
  await site.visit((page) => expectAnswer(page, verdi, "0.75"), { prepare });
  await site.close();
  return [...paths].map((path) => [basename(path), gzipSync(readFileSync(join(siteFolder, path))).length]);
}

/** The least of several times in milliseconds, where Infinity is a run that left an answer open. */
async function bestOf(time) {
  let best = await time();
  for (let run = 1; run < runs && best < Infinity; run++) best = Math.min(best, await time());
  return best;
}

/** Consistency, and subsumption between ten pairs of concepts from all over the file. */
function queriesFor(text) {
  const names = [...text.matchAll(/^\((?:define-(?:primitive-)?concept|implies) ([^\s()]+)/gm)].map(
    ([, name]) => name,
  );
  const pick = (tenth) => names[Math.floor((names.length * tenth) / 10.5)];
  return [
    "(sat?)",
    ...Array.from({ length: names.length > 0 ? 10 : 0 }, (_, i) => `(min-subs? ${pick(i)} ${pick(i + 1)})`),
  ];
}

/** By the program's own clock, which leaves out starting the process. */
function timeNative(file, queries) {
  const args = [
    file,
    "--stats",
    "--timeout",
    String(timeout),
    ...queries.flatMap((query) => ["--query", query]),
  ];
  const { status, stderr } = spawnSync(program, args, { encoding: "utf8" });
  return status === 0 || status === 1 ? 1000 * Number(/([\d.]+) +seconds/.exec(stderr)[1]) : Infinity;
}

/** In a fresh module, which pays for its memory as a process does. */
async function timeWasm(text, queries) {
  const reasoner = (await Sfumato.load()).createReasoner();
  const isSettled = (query) => reasoner.ask(query, { timeout }).answers[0]?.status !== "bounds";
  const start = performance.now();
  return reasoner.add(text).succeeded && queries.every(isSettled) ? performance.now() - start : Infinity;
}

const sizes = await bytesBeforeFirstAnswer();
console.log("| Loaded before the first answer | kB gzipped |\n|---|--:|");
for (const [name, size] of [...sizes, ["all", sizes.reduce((sum, [, size]) => sum + size, 0)]])
  console.log(`| ${name} | ${Math.round(size / 1000)} |`);

const total = { native: 0, wasm: 0 };
const report = (name, { native, wasm }) =>
  console.log(
    `| ${name} | ${native.toFixed(0)} | ${wasm.toFixed(0)} | ${native < 5 ? "too short" : (wasm / native).toFixed(2)} |`,
  );
console.log("\n| File | Native, ms | WebAssembly, ms | Ratio |\n|---|--:|--:|--:|");
for (const name of readdirSync(process.argv[2]).filter((name) => /\.(txt|fdl)$/.test(name))) {
  const file = join(process.argv[2], name);
  const text = readFileSync(file, "utf8");
  const queries = queriesFor(text);
  const native = await bestOf(() => timeNative(file, queries));
  if (native === Infinity) {
    console.log(`| ${name} | not read, or not settled in ${timeout} s | | |`);
    continue;
  }
  const wasm = await bestOf(() => timeWasm(text, queries));
  report(name, { native, wasm });
  total.native += native;
  total.wasm += wasm;
}
report("all", total);
