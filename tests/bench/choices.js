// One modelling choice each, added to a table of flats in twenty towns, where each is next to the following one.
import { measure, peakMemory, program, save, sfumato } from "./measure.js";
import { report } from "./report.js";

const base = `(range rent *real* 0 3000) (range rooms *integer* 1 6) (range code *string*)
(define-fuzzy-concept Low left-shoulder(0, 3000, 500, 1400)) (define-fuzzy-concept Many right-shoulder(1, 6, 1, 5))
(define-concept Cheap (some rent Low)) (define-concept Roomy (some rooms Many))
(implies (g-and Cheap Roomy) Bargain) (implies Flat Home) (implies Damp Home) (domain town Home)`;
const goal = "(implies Bargain Goal)";
const anyNames = "(unique-names false)";
const hasRent = "(implies Flat (>= rent 0))";
const byCases = "(implies Flat (or Let Empty)) (implies Let Goal) (implies Empty Goal)";

const choices = {
  none: goal,
  "one same-as": `${goal} ${anyNames} (same-as f1 corner)`,
  "one strict bound": `${goal} (instance f1 Damp > 0.95)`,
  "a key": `${goal} (has-key Flat code)`,
  "a transitive, irreflexive role": `${goal} (transitive next) (irreflexive next)`,
  "exactly one town": `${goal} (functional town) (implies Flat (some town Town))`,
  "a value is required, and a tenth lack it": `${goal} ${hasRent}`,
  "the same, where towns are read too": `(implies (and Bargain (some town Port)) Goal) (instance t1 Port) ${hasRent}`,
  "the universal role": "(implies (and Bargain (some *top* Sale)) Goal) (instance f3 Sale)",
  "a modified role":
    "(define-modifier very linear-modifier(2)) (define-role beside (very next)) (implies (some beside Bargain) Goal)",
  "every row by cases": byCases,
  "the same, in one linked group": `${byCases} (functional town)`,
  "a count without unique names": `${anyNames} (define-concept Goal (at-least 3 (inv town) Bargain))`,
  "sigma-count":
    "(define-fuzzy-concept Plenty right-shoulder(0, 100, 1, 10)) (define-concept Goal (sigma-count (inv town) Bargain Plenty))",
  "a rule with not": "(rule (and (instance ?x Bargain) (instance ?x (not Damp))) (instance ?x Goal))",
  "a rule that feeds itself through an inclusion":
    "(instance f0 Goal) (implies Goal Seen) (rule (and (related ?x ?y next) (instance ?x Seen)) (instance ?y Goal))",
  "a weighted sum that feeds itself, as bounds":
    "(implies (w-sum (0.5 Bargain) (0.5 (some next Goal))) Goal)",
};

function table(size) {
  const row = (i) =>
    [
      `f${i}`,
      "Flat",
      i % 10 === 1 ? "" : 300 + ((i * 7919) % 1709),
      1 + (i % 6),
      ((i * 31) % 11) / 10,
      `t${(i * 13) % 20}`,
      `code-${i}`,
      i + 1 < size ? `f${i + 1}` : "",
    ].join(",");
  const rows = Array.from({ length: size }, (_, i) => row(i));
  return save(`flats-${size}.csv`, ["id,type,rent,rooms,Damp,town,code,next", ...rows, ""].join("\n"));
}

export function modelling() {
  const tables = [100_000, 1_000_000].map(table);
  const runs = Object.entries(choices).map(([name, axioms]) => {
    const file = save("flats.fdl", `${base} (domain next Home)\n${axioms}`);
    const [small, large] = tables.map((rows) => ["instances", "--top", "3", file, rows, "Goal"]);
    const time = (args) => (name.endsWith("as bounds") ? measure(program, args) : sfumato(args, 60)).time;
    return { name, time: time(small), memory: peakMemory(small), tenfold: time(large) };
  });
  const [plain] = runs;
  report(
    "modelling",
    ["100,000 rows", "ms", "Time ÷ none", "Memory ÷ none", "10 × rows: time"],
    runs.map(({ name, time, memory, tenfold }) => [
      name,
      time,
      time / plain.time,
      memory / plain.memory,
      tenfold / time,
    ]),
  );
}
