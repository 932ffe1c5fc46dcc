// Seeded inputs for the benchmarks.

export function dice(seed) {
  const next = () => (seed = (seed * 48271) % 2147483647) / 2147483647;
  return {
    next,
    below: (limit) => Math.floor(next() * limit),
    degree: () => (1 + Math.floor(next() * 100)) / 100,
  };
}

const times = (count, line) => Array.from({ length: count }, (_, i) => line(i));

/** Statements as nested arrays of words. */
export function parse(text) {
  const open = [[]];
  for (const [token] of text.matchAll(/"[^"]*"|[%#].*|[()]|[^\s()]+/g)) {
    if (token === "(") open.push([]);
    else if (token === ")") open.at(-2).push(open.pop());
    else if (!/^[%#]/.test(token)) open.at(-1).push(token);
  }
  return open[0];
}

const write = (form) => (Array.isArray(form) ? `(${form.map(write).join(" ")})` : form);

/** Bobillo and Straccia's RandomGCIs: each ungraded inclusion gets a degree with probability `share`. */
export function randomGcis(text, share, kinds = ["implies", "define-primitive-concept"]) {
  const random = dice(1);
  const grade = (form) => {
    const isInclusion = kinds.includes(form[0]) && (form.length === 3 || Number(form[3]) === 1);
    return isInclusion && random.next() < share ? ["implies", form[1], form[2], random.degree()] : form;
  };
  return parse(text)
    .map((form) => write(grade(form)))
    .join("\n");
}

const vague =
  /Color|Red|Rose|White|Sugar|Sweet|Dry|Bod(y|ied)|Flavor|Taste|Harvest|Spicy|Cream|Dessert|Descriptor/;

/**
 * DeLorean's fuzzy Wine, from the ontology in the fuzzyDL language: names without a vague word are crisp,
 * assertions get one of `count` even degrees, and inclusions of a fuzzy name hold to 0.5.
 */
export function gradedWine(text, count) {
  const random = dice(5);
  const names = { concept: new Set(), role: new Set() };
  const degree = () => (1 + random.below(count - 1)) / (count - 1);
  const noteRoles = (form) =>
    Array.isArray(form)
      ? form.forEach(noteRoles)
      : /^(has|made|located|adjacent|produces|course)/.test(form) && names.role.add(form);
  const noteConcepts = (form) => {
    if (typeof form === "string" && /^(\w+:)?[A-Z]/.test(form)) names.concept.add(form);
    if (Array.isArray(form) && !["one-of", "b-some"].includes(form[0])) form.forEach(noteConcepts);
  };
  const grade = (form) => {
    const [word, left, right] = form;
    noteRoles(form);
    if (word === "instance") noteConcepts(right);
    if (/implies$|concept|^disjoint$|^domain$|^range$/.test(word)) noteConcepts(form);
    if (word === "instance") return [word, left, right, degree()];
    if (word === "related") return [...form.slice(0, 4), degree()];
    const isInclusion = ["implies", "define-primitive-concept", "implies-role"].includes(word);
    if (!isInclusion || !vague.test(write(left))) return form;
    return [word === "implies-role" ? "g-implies-role" : "g-implies", left, right, 0.5];
  };
  const statements = parse(text)
    .filter((form) => form[0] !== "define-fuzzy-logic" && !write(form).includes("yearValue"))
    .map(grade);
  const crisp = Object.entries(names).map(([kind, all]) => [
    `crisp-${kind}`,
    ...[...all].filter((name) => !vague.test(name)),
  ]);
  return [["define-fuzzy-logic", "zadeh"], ...crisp, ...statements].map(write).join("\n");
}

/** Types, an alcohol value with five labels, breweries, and a few countries that tie everything together. */
export function beers(count) {
  const random = dice(2);
  const breweries = Math.ceil(count / 12);
  const labels = [
    "left-shoulder(0, 20, 1, 3)",
    "triangular(0, 20, 1, 3, 5)",
    "triangular(0, 20, 3, 5, 8)",
    "triangular(0, 20, 5, 8, 12)",
    "right-shoulder(0, 20, 8, 12)",
  ];
  return [
    "(range alcohol *real* 0 20) (domain alcohol Beer) (range brewedBy Brewery) (range locatedIn Country)",
    ...labels.map(
      (shape, i) =>
        `(define-fuzzy-concept Level${i} ${shape}) (define-concept Beer${i} (and Beer (some alcohol Level${i})))`,
    ),
    ...times(
      90,
      (i) =>
        `(define-primitive-concept Type${i} ${i < 6 ? "Beer" : `Type${random.below(Math.ceil(i / 4))}`})`,
    ),
    ...times(breweries, (i) => `(related brewery${i} country${random.below(30)} locatedIn)`),
    ...times(
      count,
      (i) =>
        `(instance beer${i} Type${random.below(90)}) (instance beer${i} (= alcohol ${random.below(140) / 10})) (related beer${i} brewery${random.below(breweries)} brewedBy)`,
    ),
  ].join("\n");
}

/** Graded facts on groups of five related individuals, with defined concepts over them, as in FiRE's test. */
export function segments(individuals, concepts) {
  const random = dice(3);
  const trait = () => `Trait${random.below(20)}`;
  const part = () =>
    random.below(3) === 0
      ? `(some near ${trait()})`
      : random.below(4) === 0
        ? `(or ${trait()} ${trait()})`
        : trait();
  return [
    "(define-fuzzy-logic zadeh)",
    ...times(
      concepts,
      (i) =>
        `(define-concept Kind${i} (and ${i > 9 ? `Kind${random.below(i)}` : trait()} ${part()} ${part()}))`,
    ),
    ...times(individuals, (i) => times(8, () => `(instance s${i} ${trait()} ${random.degree()})`).join(" ")),
    ...times(individuals, (i) => `(related s${i} s${i - (i % 5) + random.below(5)} near ${random.degree()})`),
  ].join("\n");
}

/** A taxonomy, with existential restrictions, and one axiom in fifty beyond it general. */
export function terminology(axioms, concepts) {
  const random = dice(4);
  const name = () => `C${random.below(concepts)}`;
  const role = () => `r${random.below(20)}`;
  return [
    ...times(
      concepts - 1,
      (i) => `(define-primitive-concept C${i + 1} C${random.below(Math.ceil((i + 1) / 3))})`,
    ),
    ...times(axioms - concepts + 1, (i) =>
      i % 50 === 0
        ? `(implies (and ${name()} (some ${role()} ${name()})) ${name()})`
        : `(define-primitive-concept ${name()} (some ${role()} ${name()}))`,
    ),
  ].join("\n");
}
