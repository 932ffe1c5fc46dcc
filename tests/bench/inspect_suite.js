import { dice } from "./generators.js";
import { patience, save, sfumato } from "./measure.js";
import { report } from "./report.js";

/** A tree of classes with existential restrictions and definitions, and three mistakes that a third of a thousand inherit each. */
function withMistakes(size) {
  const { next } = dice(1);
  const any = () => `C${1 + Math.floor(next() * 300)}`;
  const parentOf = (i) => `C${Math.floor((i - 1) / 4)}`;
  const axioms = ["(define-fuzzy-logic classical)"];
  for (let i = 1; i < size; i++) {
    axioms.push(`(implies C${i} ${parentOf(i)})`);
    if (i % 2 === 0) axioms.push(`(implies C${i} (some r${i % 5} ${any()}))`);
    if (i % 20 === 0)
      axioms.push(`(define-concept D${i} (and C${Math.floor(i / 16)} (some r${i % 5} ${any()})))`);
  }
  for (const root of [0, 1, 2]) {
    const leaf = size / 2 + root;
    axioms.push(`(implies U${root}_0 (and C${leaf} X${root})) (disjoint X${root} ${parentOf(leaf)})`);
    for (let i = 1; i < 334; i++) {
      const above = `U${root}_${Math.floor(i / 2)}`;
      axioms.push(`(implies U${root}_${i} ${i % 3 === 0 ? `(some r1 ${above})` : above})`);
    }
  }
  return axioms.join("\n");
}

export function inspect() {
  const path = save("mistakes.fdl", withMistakes(10_000));
  const commands = [["classify"], ["query", "C3 and r1 some C7"], ["check", "--fixes", "0"], ["check"]];
  const rows = commands.map(([command, ...rest]) => [
    [command, ...rest].join(" "),
    sfumato([command, path, ...rest], patience).time,
  ]);
  report("inspect", ["10,000 classes, and 1,000 unsatisfiable ones with 3 roots", "ms"], rows, 0);
}
