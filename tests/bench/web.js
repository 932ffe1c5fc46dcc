// What the browser costs.
import { spawnSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gzipSync } from "node:zlib";
import { Sfumato } from "sfumato";
import { expectAnswer, siteFolder, startSite, verdi } from "../browser/site.js";
import { program } from "./measure.js";
import { report } from "./report.js";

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

function timeWasm(sfumato, text, queries) {
  const reasoner = sfumato.createReasoner();
  const isSettled = (query) => reasoner.ask(query, { timeout }).answers[0]?.status !== "bounds";
  const start = performance.now();
  const time =
    reasoner.add(text).succeeded && queries.every(isSettled) ? performance.now() - start : Infinity;
  reasoner.dispose();
  return time;
}

export async function web(files) {
  const sizes = await bytesBeforeFirstAnswer();
  sizes.push(["all", sizes.reduce((sum, [, size]) => sum + size, 0)]);
  report(
    "page-size",
    ["Loaded before the first answer", "kB gzipped"],
    sizes.map(([name, size]) => [name, size / 1000]),
  );

  // The page keeps its module from edit to edit. Only a fresh one has to get its memory from the system.
  const kept = await Sfumato.load();
  const rows = [];
  for (const file of files) {
    const text = readFileSync(file, "utf8");
    const queries = queriesFor(text);
    const native = await bestOf(() => timeNative(file, queries));
    const time = (load) =>
      native < Infinity ? bestOf(async () => timeWasm(await load(), text, queries)) : Infinity;
    rows.push([basename(file), native, await time(() => kept), await time(() => Sfumato.load())]);
  }
  const settled = rows.filter((row) => row.slice(1).every(Number.isFinite));
  rows.push(["all", ...[1, 2, 3].map((column) => settled.reduce((sum, row) => sum + row[column], 0))]);
  const ratios = ([, native, ...wasm]) => wasm.map((time) => (native < 5 ? "too short" : time / native));
  report(
    "webassembly",
    ["File", "Native, ms", "Kept module, ms", "Fresh module, ms", "Kept / native", "Fresh / native"],
    rows.map((row) => [...row, ...ratios(row)]),
    3,
  );
}
