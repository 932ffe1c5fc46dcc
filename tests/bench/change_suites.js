import { spawnSync } from "node:child_process";
import { basename } from "node:path";
import { measure, patience, python, save, script } from "./measure.js";
import { report } from "./report.js";
import { families } from "./scorecards.js";

export function changes(files) {
  const { rules, tables } = families.rules(1_000_000);
  const inputs = [save("rules.fdl", rules.join("\n")), save("rows.csv", Object.values(tables)[0])];
  const lubm = files.filter((file) => basename(file) === "lubm.txt");
  const { stdout, stderr, status } = spawnSync(python("bench"), [script("changes.py"), ...inputs, ...lubm], {
    encoding: "utf8",
  });
  if (status !== 0) throw new Error(stderr);
  const rows = stdout
    .trim()
    .split("\n")
    .map((line) => JSON.parse(line));
  report(
    "changes",
    ["From Python, ms", "Median", "Mean", "First round", "Rounds", "MB after a tenth", "MB at the end"],
    rows.filter((row) => row.length > 2),
    2,
  );
  report(
    "frames",
    ["1,000,000 rows", "ms"],
    rows.filter((row) => row.length === 2),
  );
}

/** Reading a file and checking its consistency, from Python, without the time to import either package. */
export function port(files) {
  const rows = files.map((file) => {
    const [own, peer] = ["bench", "peer"].map((environment) => {
      const { status, stdout } = measure(python(environment), [script("consistency.py"), file], {
        runs: 1,
        limit: patience,
      });
      return status === 0
        ? JSON.parse(stdout.trim().split("\n").at(-1))
        : [status === Infinity ? Infinity : NaN];
    });
    return [
      basename(file),
      own[0],
      peer[0],
      peer[0] / own[0],
      peer.length < 2 ? "" : own[1] === peer[1] ? "yes" : "no",
    ];
  });
  report("port", ["(sat?), ms", "Sfumato", "fuzzy-dl-owl2", "Ratio", "Same verdict"], rows, 2);
}
