// Rule bases with tables of made-up data. Each family gives its rules, and its tables by name.

function dice(seed) {
  let state = seed;
  const below = (limit) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
  return { below, pick: (items) => items[below(items.length)] };
}

const times = (count, make) => Array.from({ length: count }, (_, i) => make(i));
const csv = (header, rows) => `${header}\n${rows.join("\n")}\n`;
const features = times(12, (i) => `m${i}`);
const declarations = [
  "(define-fuzzy-concept Small left-shoulder(0, 100, 20, 45))",
  "(define-fuzzy-concept Usual triangular(0, 100, 25, 50, 75))",
  "(define-fuzzy-concept Large right-shoulder(0, 100, 55, 80))",
  "(define-modifier very linear-modifier(2))",
  ...features.map((feature) => `(range ${feature} *real* 0 100)`),
];

/** 100 weighted rules of three conditions. */
export function scorecard() {
  const { below, pick } = dice(1);
  return times(100, () => {
    const first = below(12);
    const conditions = [0, 1 + below(5), 6 + below(6)].map((offset) => [
      features[(first + offset) % 12],
      pick(["Small", "Usual", "Large"]),
    ]);
    return { conditions, head: pick(["Goal", "Second", "Third"]), weight: pick([0.7, 0.8, 0.9, 1]) };
  });
}

const asAxiom = ({ conditions, head, weight }) =>
  `(implies (and ${conditions.map(([feature, term]) => `(some ${feature} ${term})`).join(" ")}) ${head} ${weight})`;
const plainRules = () => [...declarations, ...scorecard().map(asAxiom)];

function measurements(size, cell = ({ below }) => below(1001) / 10) {
  const random = dice(2);
  return csv(
    `id,${features}`,
    times(size, (row) => `r${row},${features.map(() => cell(random))}`),
  );
}

function graph(size, role) {
  const { below, pick } = dice(3);
  return {
    edges: csv(
      "subject,role,object,degree",
      times(2 * size, (i) => `r${i >> 1},${role},r${below(size)},${pick([0.8, 0.9, 0.95, 1])}`),
    ),
    marks: csv(
      "individual,concept,degree",
      times(size / 50, (i) => `r${50 * i},Marked,${pick([0.7, 0.9, 1])}`),
    ),
  };
}

function layers(size) {
  const { below, pick } = dice(4);
  const condition = (layer) =>
    layer === 0
      ? `(some ${pick(features)} ${pick(["Small", "Large", "(not Usual)", "(very Large)"])})`
      : `L${layer - 1}n${below(10)}`;
  const body = (layer) =>
    pick(["(and # #)", "(or # (very #))", "(w-sum (0.4 #) (0.6 #))", "(owa (0.7 0.3) (# #))"]).replaceAll(
      "#",
      () => condition(layer),
    );
  const rules = times(
    100,
    (i) => `(implies ${body(Math.floor(i / 20))} L${Math.floor(i / 20)}n${i % 10} 0.9)`,
  );
  return {
    rules: [...declarations, ...rules, "(implies (g-or L4n0 L4n1 L4n2) Goal)"],
    tables: { rows: measurements(size) },
  };
}

function hubs(size) {
  const rules = [
    "(implies-role livesIn basedIn) (implies-role (chain basedIn partOf) basedIn) (inverse basedIn hosts)",
    "(range livesIn Town) (implies Town (some governedBy Council))",
    "(implies (and Town (some hosts (some m0 Large))) Busy 0.9)",
    "(implies (and (some m1 Small) (some basedIn (g-or Busy (some m2 Large))) (some livesIn (some governedBy Council))) Goal)",
  ];
  const edges = times(size - 1, (i) =>
    i < 100 ? `r${i + 1},partOf,r0` : `r${i + 1},livesIn,r${1 + (i % 100)}`,
  );
  return {
    rules: [...declarations, ...rules],
    tables: { rows: measurements(size), edges: csv("subject,role,object", edges) },
  };
}

/** With covering, disjointness and nominals, a tenth of the values missing, and one row in a hundred by cases. */
function mixed(size) {
  const rules = [
    "(implies *top* (or Indoor Outdoor)) (disjoint Indoor Outdoor) (define-concept Showcase (one-of r1 r2))",
    "(implies Flagged (or Late Lost)) (implies Late Goal 0.9) (implies Lost Goal 0.8)",
  ];
  const marks = times(size / 100, (i) => `r${100 * i},Flagged\nr${100 * i + 7},Outdoor`);
  const rows = measurements(size, ({ below }) => (below(10) === 0 ? "" : below(1001) / 10));
  return { rules: [...plainRules(), ...rules], tables: { rows, marks: csv("individual,concept", marks) } };
}

export const families = {
  rules: (size) => ({ rules: plainRules(), tables: { rows: measurements(size) } }),
  "rules, 17 digits": (size) => ({
    rules: plainRules(),
    tables: { rows: measurements(size, ({ below }) => below(2 ** 31) / 21474837) },
  }),
  layers,
  hubs,
  mixed,
  transitive: (size) => ({
    rules: ["(transitive feeds) (define-concept Goal (some feeds Marked))"],
    tables: graph(size, "feeds"),
  }),
  similarity: (size) => ({
    rules: ["(define-fuzzy-equivalence alike) (define-concept Goal (ua alike Marked))"],
    tables: graph(size, "alike"),
  }),
};
