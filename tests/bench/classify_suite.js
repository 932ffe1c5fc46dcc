import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { gunzipSync } from "node:zlib";
import { classifyWith } from "./java_peers.js";
import { konclude, measure, patience, program, python, save, script, sfumato } from "./measure.js";
import { toOwl } from "./owl.js";
import { report } from "./report.js";
import { read } from "./suites.js";

/** One ontology as it came, in OWL's functional syntax if it can be, and in the fuzzyDL language. */
export function inBothSyntaxes(file) {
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

export function geometricMean(ratios) {
  const finite = ratios.filter((ratio) => ratio > 0 && ratio < Infinity);
  return Math.exp(finite.reduce((sum, ratio) => sum + Math.log(ratio), 0) / finite.length);
}

export const withOwlFiles = (files, all) => [...files, ...all.filter((file) => /\.ofn(\.gz)?$/.test(file))];

function rustdl(file) {
  const { status, stdout } = measure(python("peer"), [script("classify.py"), file], { runs: 1, limit: patience });
  return status === Infinity ? Infinity : status === 0 ? Number(stdout) : NaN;
}

function measureFile(file) {
  const { own, owl } = inBothSyntaxes(file);
  const classical = sfumato(["classify", own, "--logic", "classical"], patience).time;
  const peer = owl ? konclude("classification", owl) : NaN;
  return {
    "Konclude, ms": peer,
    "ELK, ms": owl ? classifyWith("elk", owl) : NaN,
    "HermiT, ms": owl ? classifyWith("hermit", owl) : NaN,
    "rustdl, ms": owl ? rustdl(owl) : NaN,
    "Sfumato, ms": classical,
    "Sfumato / Konclude": classical / peer,
  };
}

export function classify(files, all) {
  const inputs = withOwlFiles(files, all);
  const figures = inputs.map(measureFile);
  const columns = Object.keys(figures[0] ?? {});
  const rows = figures.map((row, i) => [basename(inputs[i]), ...Object.values(row)]);
  const means = columns.map((column) =>
    column.includes(" / ") ? geometricMean(figures.map((row) => row[column])) : "",
  );
  report("classify", ["File", ...columns], [...rows, ["geometric mean", ...means]], 5);
  const settled = figures.filter((row) => Number.isFinite(row["Konclude, ms"]));
  const count = (isCounted) => settled.filter(isCounted).length;
  const ratios = settled.map((row) => row["Sfumato / Konclude"]);
  report(
    "classify-summary",
    ["Of the files that Konclude settles", "Files", "Unsettled", "Slower", "Greatest ratio"],
    [["Sfumato", settled.length, count((row) => !Number.isFinite(row["Sfumato, ms"])), count((row) => row["Sfumato / Konclude"] > 1), Math.max(...ratios.filter(Number.isFinite))]],
    0,
  );
}
