import { dice } from "./generators.js";
import { measure, patience, peakMemory, python, save, script, sfumato } from "./measure.js";
import { report } from "./report.js";

// Labels count from 1. A clause lists them with a minus for a negation, and a disjoint group has "d" in front.
const range = (count, from = 1) => Array.from({ length: count }, (_, i) => from + i);
const parentOf = (label) => Math.floor((label + 1) / 3);
const tree = (size) => range(size - 1, 2).map((label) => [-label, parentOf(label)]);
const siblings = (size) =>
  range(Math.floor((size - 1) / 3)).map((above) => ["d", ...range(3, 3 * above - 1)]);
const chain = (size) => range(size - 1, 2).map((label) => [-label, label - 1]);

function pathTo(label) {
  return label === 1 ? [1] : [label, ...pathTo(parentOf(label))];
}

/** Random clauses that some twenty sets of labels meet, and those sets. */
function clausesAndTruths(size, next) {
  const label = () => 1 + Math.floor(next() * size);
  const truths = range(20).map(() => range(5).map(label));
  const clauses = [];
  while (clauses.length < 6 * size) {
    const clause = [...new Set(range(2 + Math.floor(next() * 4)).map(label))].map((n, i) => (i < 2 ? -n : n));
    if (truths.every((truth) => clause.some((n) => truth.includes(Math.abs(n)) === n > 0)))
      clauses.push(clause);
  }
  return [clauses, () => truths[Math.floor(next() * truths.length)]];
}

function asOntology(axioms) {
  const joined = (word, labels, none) =>
    labels.length === 0 ? none : labels.length === 1 ? `L${labels[0]}` : `(${word} L${labels.join(" L")})`;
  return axioms
    .map((axiom) => {
      if (axiom[0] === "d") return joined("disjoint", axiom.slice(1));
      const body = axiom.filter((n) => n < 0).map(Math.abs);
      const head = axiom.filter((n) => n > 0);
      return `(implies ${joined("and", body, "*top*")} ${joined("or", head, "*bottom*")})`;
    })
    .join("\n");
}

function writeScores(size, rows, truthOf, write, next) {
  const lines = range(rows).map((row) => {
    const truth = truthOf();
    return `r${row},${range(size).map((label) => write(Math.abs(Number(truth.includes(label)) - next() ** 4)))}`;
  });
  return save("scores.csv", [`id,L${range(size).join(",L")}`, ...lines, ""].join("\n"));
}

export function repair() {
  const { next } = dice(1);
  const leafOf = (size) => () => pathTo(size - Math.floor((next() * size * 2) / 3));
  const short = (score) => score.toFixed(4);
  const [clauses, truthOf] = clausesAndTruths(40, next);
  const cases = [
    ["a tree of 120", 120, 5000, tree(120), leafOf(120), short],
    ["the same, scores of 17 digits", 120, 5000, tree(120), leafOf(120), (score) => score ** 3],
    ["a tree of 40, siblings disjoint", 40, 5000, [...tree(40), ...siblings(40)], leafOf(40), short],
    ["240 clauses on 40", 40, 5000, clauses, truthOf, short],
    ["one row, a tree of 5,000", 5000, 1, tree(5000), leafOf(5000), short],
    ["one row, a chain of 2,000", 2000, 1, chain(2000), () => range(1000), short],
  ];
  const rows = cases.map(([name, size, count, axioms, truth, write]) => {
    const scores = writeScores(size, count, truth, write, next);
    const own = sfumato(
      ["repair", save("labels.fdl", asOntology(axioms)), scores, "--threads", "1"],
      patience,
    );
    const listed = save("labels.txt", axioms.map((axiom) => axiom.join(" ")).join("\n"));
    const [time, ...least] = measure(python("bench"), [script("repair.py"), listed, scores, "50"], {
      runs: 1,
    })
      .stdout.trim()
      .split("\n")
      .map(Number);
    const changes = own.stdout.split("\n").map((line) => Number(line.split("\t").at(-1)));
    if (least.length === 0 || least.some((change, i) => !(Math.abs(change - changes[i + 1]) < 1e-4)))
      throw new Error(`The changes differ on ${name}.`);
    return [name, own.time / count, time];
  });
  report("repair", ["ms for a row", "Sfumato", "HiGHS"], rows, 2);

  const files = [
    save("labels.fdl", asOntology(tree(16))),
    writeScores(16, 1_000_000, leafOf(16), short, next),
  ];
  const runs = ["info", "repair"].map((command) => [
    command,
    sfumato([command, ...files], patience).time,
    peakMemory([command, ...files]),
  ]);
  report("repair-memory", ["A million rows of 16", "ms", "MB"], runs, 0);
}
