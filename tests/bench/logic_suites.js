import { spawnSync } from "node:child_process";
import { basename } from "node:path";
import { geometricMean, inBothSyntaxes, withOwlFiles } from "./classify_suite.js";
import { randomGcis } from "./generators.js";
import { patience, python, save, script, sfumato } from "./measure.js";
import { report } from "./report.js";
import { graded, read } from "./suites.js";

function classifyInEachLogic(file) {
  const { fdl } = inBothSyntaxes(file);
  const run = (input, logic) => sfumato(["classify", input, "--logic", logic], patience).time;
  const withDegrees = graded(fdl, 0.66);
  const primitive = save("primitive.fdl", randomGcis(read(fdl), 0.66, ["define-primitive-concept"]));
  return {
    Classical: run(fdl, "classical"),
    Zadeh: run(fdl, "zadeh"),
    Łukasiewicz: run(fdl, "lukasiewicz"),
    "Gödel 66%": run(withDegrees, "goedel"),
    "Łukasiewicz 66%": run(withDegrees, "lukasiewicz"),
    "Product 66%": run(withDegrees, "product"),
    "Łukasiewicz, 66% of primitive definitions": run(primitive, "lukasiewicz"),
  };
}

export function logics(files, all) {
  const inputs = withOwlFiles(files, all);
  const figures = inputs.map(classifyInEachLogic);
  const columns = Object.keys(figures[0] ?? {});
  const rows = figures.map((row, i) => [basename(inputs[i]), ...Object.values(row)]);
  report("logics", ["classify, ms", ...columns], rows, 5);
  const settled = figures.filter((row) => Number.isFinite(row.Classical));
  const summary = columns.slice(1).map((column) => {
    const ratios = settled.map((row) => row[column] / row.Classical);
    const stopped = settled.map((row) => Math.min(row[column], 1000 * patience) / row.Classical);
    const count = (isCounted) => ratios.filter(isCounted).length;
    return [
      column,
      geometricMean(ratios),
      geometricMean(stopped),
      count((ratio) => ratio > 10 && ratio < Infinity),
      count((ratio) => ratio === Infinity),
    ];
  });
  const header = ["Mean where settled", "With the others at the limit", "Over 10", "Unsettled"];
  report("logics-summary", [`÷ classical, on ${settled.length} files`, ...header], summary, 2);
}

export function solver() {
  const { stdout, stderr, status } = spawnSync(python("bench"), [script("solver.py")], { encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
  const lines = stdout.trim().split("\n");
  report(
    "solver",
    ["From Python, ms", "Sfumato", "HiGHS"],
    lines.map((line) => JSON.parse(line)),
    2,
  );
}
