import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { beers, randomGcis, segments, terminology } from "./generators.js";
import { patience, peakMemory, save, sfumato } from "./measure.js";

import { report } from "./report.js";

export const read = (file) => readFileSync(file, "utf8");
export const graded = (file, share) => save(`graded-${share}.fdl`, randomGcis(read(file), share));
export const rowsOf = ({ stdout }) =>
  stdout
    .split("\n")
    .slice(1, -1)
    .map((line) => line.split("\t"));

/** Consistency, and an edge from the middle of the classical hierarchy, both ways round. */
function threeQueries(file) {
  const edges = rowsOf(sfumato(["classify", file, "--logic", "zadeh"], 2, 1)).filter(
    ([sub, sup, degree]) => degree === "1" && !`${sub}${sup}`.includes("*"),
  );
  const [sub, sup] = edges[Math.floor(edges.length / 2)] ?? [];
  return sub ? ["(sat?)", `(min-subs? ${sup} ${sub})`, `(min-subs? ${sub} ${sup})`] : ["(sat?)"];
}

export function queries(files) {
  const rows = files.map((file) => {
    const asked = threeQueries(file);
    const times = [0, 0.33, 0.66, 1].flatMap((share) => {
      const input = share === 0 ? file : graded(file, share);
      const logics = share === 0 ? ["classical", "zadeh", "lukasiewicz"] : ["zadeh", "lukasiewicz"];
      return logics.flatMap((logic) =>
        asked.map((query) => sfumato([input, "--logic", logic, "--query", query], 1, 1).time),
      );
    });
    return [
      basename(file),
      Math.max(...times.filter(Number.isFinite)),
      times.filter(Number.isFinite).length,
      times.filter((time) => time === Infinity).length,
    ];
  });
  report("queries", ["File", "Slowest exact answer, ms", "Exact within 1 s", "Not"], rows);
}

/** Five subsumptions that hold, from across the hierarchy. */
export function explanations(files) {
  const rows = files.map((file) => {
    const pairs = rowsOf(sfumato(["classify", file, "--all-pairs", "--logic", "zadeh"], 3, 1)).filter(
      ([sub, sup, degree]) => degree === "1" && !`${sub}${sup}`.includes("*"),
    );
    const asked = [1, 2, 3, 4, 5]
      .flatMap((i) => pairs.slice(Math.floor((i * pairs.length) / 6)).slice(0, 1))
      .map(([sub, sup]) => `(min-subs? ${sup} ${sub})`);
    const slowest = (input, logic) =>
      Math.max(
        0,
        ...(asked.length > 0 ? asked : ["(sat?)"]).map(
          (query) => sfumato(["explain", input, "--logic", logic, "--query", query], 5, 1).time,
        ),
      );
    return [
      basename(file),
      slowest(file, "classical"),
      slowest(file, "zadeh"),
      slowest(graded(file, 0.66), "lukasiewicz"),
    ];
  });
  report("explanations", ["Slowest of five", "Classical, ms", "Zadeh, ms", "Łukasiewicz 66%, ms"], rows, 3);
}

export function retrieval(files) {
  const rows = files
    .filter((file) => read(file).split("(instance ").length > 100)
    .map((file) => {
      const input = graded(file, 0.66);
      const all = sfumato(["realize", input], patience);
      const found = rowsOf(all);
      const concept = found[Math.floor(found.length / 2)]?.[1] ?? "*top*";
      return [basename(file), sfumato(["instances", input, concept], patience).time, all.time, concept];
    });
  report("retrieval", ["File, 66% graded", "instances, ms", "realize, ms", "Concept"], rows, 2);
}

export function synthetic() {
  const cases = [
    ["15,000 beers", beers(15_000), "instances", "Beer3"],
    ["150,000 beers", beers(150_000), "instances", "Beer3"],
    ["2,140 individuals, 43 concepts", segments(2140, 43), "realize"],
    ["650,000 axioms absorbed", terminology(650_000, 500_000), "absorb"],
  ];
  const rows = cases.map(([name, text, command, ...rest], i) => {
    const args = [command, save(`synthetic-${i}.fdl`, text), ...rest];
    return [name, sfumato(args, patience).time, peakMemory(args)];
  });
  report("synthetic", ["Input", "Time, ms", "Memory, MB"], rows, 2);
}

export function optimisations(files) {
  const settings = [
    [],
    ["--threads", "1"],
    ["--rules", "paper"],
    ["--engine", "milp"],
    ["--engine", "milp", "--rules", "none"],
  ];
  const rows = files.map((file) => [
    basename(file),
    ...settings.map(
      (options) => sfumato(["classify", file, "--logic", "zadeh", ...options], patience, 1).time,
    ),
  ]);
  report(
    "optimisations",
    ["Classification in Zadeh logic", ...settings.map((options) => `${options.join(" ") || "default"}, ms`)],
    rows,
    5,
  );
}
