import { readFileSync } from "node:fs";
import { Sfumato } from "sfumato";
import { measure, patience, peakMemory, program, python, save, script, sfumato } from "./measure.js";
import { report } from "./report.js";
import { families, scorecard } from "./scorecards.js";

const logics = ["lukasiewicz", "zadeh", "goedel", "product"];

function write(family, size) {
  const { rules, tables } = families[family](size);
  return [
    save("rules.fdl", rules.join("\n")),
    ...Object.entries(tables).map(([name, text]) => save(`${name}.csv`, text)),
  ];
}

const rank = (files, ...options) => sfumato(["instances", ...files, "Goal", ...options], patience);
const once = (args) => sfumato(args, patience, 1).time;
const total = ({ stdout }) =>
  stdout
    .split("\n")
    .slice(1, -1)
    .reduce((sum, line) => sum + Number(line.split("\t")[1]), 0);

export function tables() {
  const rows = Object.keys(families).map((family) => {
    const files = write(family, 50_000);
    const times = logics.map((logic) => rank(files, "--logic", logic).time);
    const memory = peakMemory(["instances", ...files, "Goal"]);
    const statements = ["fdl", "ofn"].map((syntax) => {
      const file = save(`facts.${syntax}`, "");
      measure(program, ["convert", ...files, "-o", file], { runs: 1 });
      return once(["instances", file, "Goal"]) / once(["info", file]);
    });
    const larger = write(family, 500_000);
    return [
      family,
      ...times,
      ...statements,
      rank(larger).time / times[0],
      peakMemory(["instances", ...larger, "Goal"]) / memory,
    ];
  });
  const ratios = ["As fuzzyDL, ÷ `info`", "As OWL, ÷ `info`", "10 × rows: time", "10 × rows: memory"];
  report("tables", ["50,000 rows, ms", ...logics, ...ratios], rows, 4);
}

export async function scorecards() {
  const rules = save("rules.json", JSON.stringify(scorecard()));
  const rows = ["rules", "rules, 17 digits"].map((family) => {
    const files = write(family, 1_000_000);
    const own = rank(files);
    const peers = ["numpy", "fuzzylite"].map((method) =>
      measure(python("bench"), [script("scorecard.py"), method, rules, files[1]]),
    );
    if (peers.some((peer) => !(Math.abs(total(peer) - total(own)) < 1e-3)))
      throw new Error(`The degrees differ on ${family}.`);
    return [family, own.time, ...peers.map(({ time }) => time), peakMemory(["instances", ...files, "Goal"])];
  });
  report(
    "scorecards",
    ["1,000,000 rows, ms", "Sfumato", "pandas and NumPy", "pyfuzzylite", "Sfumato, MB"],
    rows,
    3,
  );

  const files = write("rules", 100_000);
  const library = await Sfumato.load();
  const runs = [0, 1, 2].map(() => {
    const start = performance.now();
    const reasoner = library.createReasoner();
    reasoner.addFiles(files.map((name) => ({ name, text: readFileSync(name) })));
    reasoner.instances("Goal", { top: 1000 });
    reasoner.dispose();
    return performance.now() - start;
  });
  const native = rank(files, "--threads", "1", "--top", "1000").time;
  report(
    "scorecards-web",
    ["100,000 rows, ms", "WebAssembly", "Native, one thread"],
    [["rules", Math.min(...runs), native]],
    2,
  );
}
