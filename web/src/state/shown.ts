// The one value for what is on show. A reload and a link both restore it, and another document has its own.

export const viewNames = [
  "guide",
  "why",
  "membership",
  "forest",
  "partitions",
  "absorption",
  "hierarchy",
  "instances",
  "ontology",
  "data",
] as const;
export type ViewName = (typeof viewNames)[number];

/** The keys are also the fields of a link, so they must not change. */
export const freshShown = {
  view: "guide" as ViewName,
  /** The selected statement, by its first line in the text that was last read; 0 is none. */
  line: 0,
  /** The name that Hierarchy and Ontology are about. */
  entity: "",

  /** The query that Forest and Why are about. If it is empty, that of the first answer. */
  forest: "",
  /** If that query is among the answers: the question that it answers, and its row in a SPARQL query. */
  question: "",
  bindings: "",
  /** Links of the first releases could explain another query. */
  why: "",
  /** How far the forest has grown, and its selected node. -1 is the end, and the query's own node. */
  growth: -1,
  node: -1,
  unused: false,

  feature: "",
  /** The individual whose output curve is shown. */
  row: "",
  partition: "",
  partitionFilter: "",
  /** Such as "rules none" or "logic zadeh". */
  compare: "",
  /** Of absorption, counting from 1; 0 is the first that changes an axiom. */
  step: 0,
  stepSearch: "",
  follow: false,
  rewrites: false,
  hierarchyFilter: "",
  entityFilter: "",
  heatFilter: "",
  ranked: "",
  table: "",
  rankedBy: "",
  /** Whether Data shows scores repaired: "yes", "no", or as the ontology needs. */
  repaired: "",
  /** The repaired row whose conflict is shown, counting from 1 at the worst; 0 is none. */
  conflict: 0,
};

export type Shown = typeof freshShown;

/** The change that turns Forest and Why to a query. */
export const choosing = (forest: string, question = "", bindings = ""): Partial<Shown> => ({
  forest,
  question,
  bindings,
  why: "",
  growth: -1,
  node: -1,
});
