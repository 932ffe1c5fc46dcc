import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { classifyWith } from "./java_peers.js";
import { konclude, measure, patience, program, save, sfumato } from "./measure.js";
import { toOwl } from "./owl.js";
import { report } from "./report.js";
import { graded, read, rowsOf } from "./suites.js";

/** One ontology as it came, in OWL's functional syntax if it can be, and in the fuzzyDL language. */
function inBothSyntaxes(file) {
  if (!/\.ofn(\.gz)?$/.test(file)) {
    try {
      return { own: file, owl: save("peers.ofn", toOwl(read(file))), fdl: file };
    } catch {
      return { own: file, fdl: file };
    }
  }
  const owl = save("peers.ofn", file.endsWith(".gz") ? gunzipSync(readFileSync(file)) : read(file));
  const fdl = save("converted.fdl", "");
  measure(program, ["convert", owl, "-o", fdl], { runs: 1 });
  return { own: owl, owl, fdl };
}

function geometricMean(ratios) {
  const finite = ratios.filter((ratio) => ratio > 0 && ratio < Infinity);
  return Math.exp(finite.reduce((sum, ratio) => sum + Math.log(ratio), 0) / finite.length);
}

/** In percent. An open edge to ⊥ leaves every pair of its concept open. */
function openPairs(edges) {
  const names = new Set(edges.flatMap(([sub, sup]) => [sub, sup])).size;
  const open = edges.filter(([, , degree]) => degree === "");
  const unknown = new Set(open.filter(([, sup]) => sup === "*bottom*").map(([sub]) => sub));
  const count = unknown.size * names + open.filter(([sub]) => !unknown.has(sub)).length;
  return count === 0 ? 0 : (100 * count) / names ** 2;
}

function measureFile(file) {
  const { own, owl, fdl } = inBothSyntaxes(file);
  const run = (input, logic) => sfumato(["classify", input, "--logic", logic], patience);
  const classical = run(own, "classical").time;
  const peer = owl ? konclude("classification", owl) : NaN;
  const withDegrees = graded(fdl, 0.66);
  const [goedel, lukasiewicz] = ["goedel", "lukasiewicz"].map((logic) => run(withDegrees, logic));
  return {
    "Konclude, ms": peer,
    "Classical, ms": classical,
    "Łukasiewicz, ms": run(own, "lukasiewicz").time,
    "Gödel 66%, ms": goedel.time,
    "Łukasiewicz 66%, ms": lukasiewicz.time,
    "Zadeh, ms": run(own, "zadeh").time,
    "ELK, ms": owl ? classifyWith("elk", owl) : NaN,
    "HermiT, ms": owl ? classifyWith("hermit", owl) : NaN,
    "Classical / Konclude": classical / peer,
    "Gödel 66% / classical": goedel.time / classical,
    "Łukasiewicz 66% / classical": lukasiewicz.time / classical,
    "Łukasiewicz 66%, pairs open, %": openPairs(rowsOf(lukasiewicz)),
  };
}

export function classify(files, all) {
  const inputs = [...files, ...all.filter((file) => /\.ofn(\.gz)?$/.test(file))];
  const figures = inputs.map(measureFile);
  const columns = Object.keys(figures[0] ?? {});
  const rows = figures.map((row, i) => [basename(inputs[i]), ...Object.values(row)]);
  const means = columns.map((column) =>
    column.includes(" / ") ? geometricMean(figures.map((row) => row[column])) : "",
  );
  report("classify", ["File", ...columns], [...rows, ["geometric mean", ...means]], 5);
}
