// The classical reading of a fuzzyDL text in OWL 2's functional syntax, for Konclude.
import { parse } from "./generators.js";

const types = {
  "*integer*": "xsd:integer",
  "*real*": "xsd:decimal",
  "*string*": "xsd:string",
  "*boolean*": "xsd:boolean",
};
const iri = (name) => `<urn:bench#${encodeURIComponent(name).replace(/[()]/g, "_")}>`;
const call = (word, ...parts) => `${word}(${parts.join(" ")})`;

/** Throws at a construct that has no classical reading here. */
export function toOwl(text) {
  const statements = parse(text).filter(([word]) => !word.endsWith("?") && word !== "define-fuzzy-logic");
  const data = new Map(
    statements
      .filter(([word, , type]) => word === "range" && type in types)
      .map(([, role, type]) => [role, types[type]]),
  );
  for (let known = -1; known < data.size;) {
    known = data.size;
    for (const [word, sub, sup] of statements) {
      if (word === "implies-role" && data.has(sub) !== data.has(sup))
        data.set(data.has(sub) ? sup : sub, undefined);
    }
  }
  const declarations = new Set();
  const named = (kind, name) => (declarations.add(call("Declaration", call(kind, iri(name)))), iri(name));
  const sort = (name) => (data.has(name) ? "Data" : "Object");
  const role = (name) => named(`${sort(name)}Property`, name);
  const individual = (name) => named("NamedIndividual", name);
  const literal = (name, value) => {
    const isNumber = /integer|decimal/.test(data.get(name));
    const digits = { useGrouping: false, maximumSignificantDigits: 17 };
    return `"${isNumber ? Number(value).toLocaleString("en", digits) : value.replaceAll('"', "")}"^^${data.get(name)}`;
  };
  const between = (name, low, high) =>
    call(
      "DatatypeRestriction",
      data.get(name),
      low ? `xsd:minInclusive ${literal(name, low)}` : "",
      high ? `xsd:maxInclusive ${literal(name, high)}` : "",
    );
  const apply = (table, [word, ...rest]) => {
    if (!Object.hasOwn(table, word)) throw new Error(`no classical reading of ${word}`);
    return table[word](...rest);
  };
  const concept = (form) =>
    Array.isArray(form)
      ? apply(constructors, form)
      : ({ "*top*": "owl:Thing", "*bottom*": "owl:Nothing" }[form] ?? named("Class", form));
  const overConcepts =
    (word) =>
    (...parts) =>
      call(word, ...parts.map(concept));
  const fold =
    (word) =>
    (...parts) =>
      parts.length === 1 ? concept(parts[0]) : overConcepts(word)(...parts);
  const overRoles =
    (word) =>
    (...names) =>
      call(word.replace("*", sort(names[0])), ...names.map(role));
  const constructors = {
    and: fold("ObjectIntersectionOf"),
    or: fold("ObjectUnionOf"),
    not: overConcepts("ObjectComplementOf"),
    some: (name, filler) => call("ObjectSomeValuesFrom", role(name), concept(filler)),
    all: (name, filler) => call("ObjectAllValuesFrom", role(name), concept(filler)),
    "b-some": (name, filler) => call("ObjectHasValue", role(name), individual(filler)),
    "=": (name, value) => call("DataHasValue", role(name), literal(name, value)),
    ">=": (name, value) => call("DataSomeValuesFrom", role(name), between(name, value)),
    "<=": (name, value) => call("DataSomeValuesFrom", role(name), between(name, undefined, value)),
  };
  const subClass = (sub, sup) => overConcepts("SubClassOf")(sub, sup);
  const functional = overRoles("Functional*Property");
  const axioms = {
    implies: subClass,
    "define-primitive-concept": subClass,
    "define-concept": overConcepts("EquivalentClasses"),
    "equivalent-concepts": overConcepts("EquivalentClasses"),
    disjoint: overConcepts("DisjointClasses"),
    instance: (name, what) => call("ClassAssertion", concept(what), individual(name)),
    related: (from, to, name) =>
      call("ObjectPropertyAssertion", role(name), individual(from), individual(to)),
    domain: (name, what) => call(`${sort(name)}PropertyDomain`, role(name), concept(what)),
    range: (name, what, low, high) =>
      data.has(name)
        ? call("DataPropertyRange", role(name), low ? between(name, low, high) : data.get(name)) +
          functional(name)
        : call("ObjectPropertyRange", role(name), concept(what)),
    functional,
    "implies-role": (sub, sup) => overRoles("Sub*PropertyOf")(sub, sup),
    inverse: overRoles("InverseObjectProperties"),
    "inverse-functional": overRoles("InverseFunctionalObjectProperty"),
    transitive: overRoles("TransitiveObjectProperty"),
    symmetric: overRoles("SymmetricObjectProperty"),
    reflexive: overRoles("ReflexiveObjectProperty"),
  };
  const lines = statements.map((statement) => apply(axioms, statement));
  const prefixes =
    "Prefix(owl:=<http://www.w3.org/2002/07/owl#>)\nPrefix(xsd:=<http://www.w3.org/2001/XMLSchema#>)";
  return [prefixes, "Ontology(<urn:bench>", ...declarations, ...lines, ")\n"].join("\n");
}
