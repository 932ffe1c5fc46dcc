// What goes into reasoning, and what comes out.

export type Logic = "lukasiewicz" | "zadeh" | "goedel" | "product" | "classical";
export type RuleSet = "full" | "paper" | "none";
export type NameStyle = "local" | "label";
/** fuzzyDL, and OWL 2 in functional syntax, OWL/XML, RDF/XML and Turtle. */
export type Syntax = "fdl" | "ofn" | "owx" | "owl" | "ttl";
export type DecimalMark = "auto" | "." | ",";
export type DateOrder = "auto" | "dmy" | "mdy";
export type Theme = "light" | "dark";
export type Partition = "inc" | "def" | "syn" | "dom" | "rg" | "disj" | "g";

/** The rule set and the engine change the effort, never an exact answer. */
export interface Options {
  /** Overrides the logic that the text declares. */
  logic?: Logic;
  rules?: RuleSet;
  /** `milp` takes hints from GLPK's branch and bound, and no shortcuts. */
  engine?: "auto" | "milp";
  /** What to call an OWL entity: the end of its IRI, or its rdfs:label. */
  names?: NameStyle;
  /** In which axioms and explanations are shown. */
  notation?: "logic" | "manchester";
  /** Check a model of each answer against the axioms as written. */
  verify?: boolean;
  /** The column of a table that names each row's individual. By default: `id`, `individual` or `name`. */
  idColumn?: string;
  /** Headers of tables, each with the name in the ontology that it stands for. */
  columns?: Record<string, string>;
  /** That of the numbers in tables. By default the cells of each column show it, as they do the next. */
  decimalMark?: DecimalMark;
  /** Whether 01/02/2020 is in February or in January. */
  dateOrder?: DateOrder;
  /** Of bytes that are not in Unicode, as `TextDecoder` names it. By default, "windows-1252". */
  encoding?: string;
}

/** An ontology, or a table in CSV or TSV. Bytes may be gzipped, and in UTF-8, UTF-16 or the option `encoding`. */
export interface Source {
  name: string;
  text: string | Uint8Array;
}

export type TextFile = Source & { text: string };
export type Decoded =
  | {
      files: TextFile[];
      areTables: boolean;
      areOwl: boolean;
      /** If Windows-1252 was only a guess: a word that it gave, by which a person can judge it. */
      guessedWord?: string;
    }
  | { name: string; failure: string };

export interface Progress {
  stage: "reading" | "absorbing" | "consistency" | "answering";
  nodes: number;
  clashes: number;
}

export interface Control {
  /** In seconds. A query then gives the bounds reached. */
  timeout?: number;
  /** Called when a stage begins, and then about ten times a second. It must not call the reasoner. */
  onProgress?: (progress: Progress) => void;
  /** Asked just as often. Once it says yes, the call ends as at a timeout, with the reason "cancelled". */
  shouldStop?: () => boolean;
  /** Of a list of answers, `ask` and `askStated` give only so many, the best first, and at least one. */
  maxAnswers?: number;
}

/** The bytes of `core.wasm`, or a function that makes an instance of it, for a loader of your own. */
export type Wasm =
  ArrayBuffer | Uint8Array | ((imports: WebAssembly.Imports) => Promise<WebAssembly.Instance>);

/** Lines and columns count from 1; line 0 is no place. */
export interface Diagnostic {
  severity: "warning" | "error";
  file: string;
  line: number;
  column: number;
  message: string;
}

export interface Loading {
  /** If not, the ontology is as it was. */
  succeeded: boolean;
  /** Whether the first text is in a syntax of OWL 2. */
  isOwl: boolean;
  diagnostics: Diagnostic[];
}

export type Change = Omit<Loading, "isOwl">;

export interface Retraction extends Change {
  /** The statements that were not there. */
  missing: string[];
}

/** A number stands for its shortest decimal, so 0.1 is exact. A bigint keeps all its digits. */
export type Value = number | bigint | boolean | string | null;

export interface Conversion {
  succeeded: boolean;
  text: string;
  /** Its warnings name all that the syntax cannot hold. */
  diagnostics: Diagnostic[];
}

export interface CrispRequest {
  syntax?: Syntax;
  /** Degrees to tell apart besides those of the ontology: these, and so many evenly spaced ones. */
  degrees?: number[];
  evenDegrees?: number;
  /** The optimisations to switch off. */
  without?: ("fewer-elements" | "special-inclusions" | "crisp-elements" | "skip-superfluous")[];
}

export interface Reduction extends Conversion {
  degrees: number[];
  metrics: { name: string; original: number; reduced: number }[];
  /** Whether the axioms added since the last reduction only added to it; and what they added. */
  extension: boolean;
  addition: string;
}

export type Reason = "timeout" | "cancelled" | "no-convergence" | "memory" | "unbounded" | "undefined";

export type Answer = {
  query: string;
  kind: "degree" | "verdict" | "number";
  /** The answer in words. */
  text: string;
  /** The same for a table: the value alone, and the lines that go under it. */
  cell: string;
  notes: string[];
  /** The query and its answer as a sentence. */
  words: string;
  /** How many axioms lie outside the logic. The answer is that of the rest. */
  left_out?: number;
  /** That in words. */
  caveat?: string;
  /** With the option `verify`, and in an explanation. */
  verification?: "verified" | "infinite" | "no-model" | "failed";
  /** Of the query, if the first text states it; else 0. */
  line: number;
  /** Whether it is an individual's least degree, which `whatIf` and `explainVersus` start from. */
  isMembership?: boolean;
  /** In a row of `all-instances?`. */
  individual?: string;
  /** In a row of a SPARQL query: what each variable stands for. */
  bindings?: string;
  /** The lines that show statements ask for. */
  shown?: string[];
} &
  /** `digits` has all of a value that a number would round. */
  (
    | { status: "exact"; value: number; digits?: string }
    /** True bounds; null is infinite. */
    | { status: "bounds"; lower: number | null; upper: number | null; reason: Reason }
    | { status: "inconsistent" }
  );

export interface Result {
  /** One; for `all-instances?` and SPARQL, one for each row, best first; none if the query has errors. */
  answers: Answer[];
  /** How many there are, those past `maxAnswers` too. */
  count: number;
  diagnostics: Diagnostic[];
}

export interface Citation {
  text: string;
  notation: string;
  file: string;
  line: number;
}

/** A row of a tree. Those that follow it at a greater depth are its grounds. */
export interface Line {
  depth: number;
  text: string;
  detail: string;
  axiom?: Citation;
}

export interface Justification {
  /** They alone entail the answer's bound, or alone have no model. */
  axioms: Citation[];
  /** Whether it is certain that none can be left out. */
  minimal: boolean;
  definitions: Citation[];
  derivation: Line[];
  /** How its computed values come about, with the rows behind each aggregate. */
  computations?: Line[];
}

export interface Model {
  finite: boolean;
  verified: boolean;
  /** Of what the query asks about. */
  value?: number;
  elements: { name: string; concepts: Record<string, number>; values: Record<string, string[]> }[];
  edges: { from: string; to: string; role: string; degree: number }[];
  variables: Record<string, number>;
}

export interface Explanation {
  /** Missing if the query has errors. */
  answer?: Answer;
  justifications: Justification[];
  /** Whether there is certainly no other. */
  all: boolean;
  /** It attains the answer's other side. */
  model?: Model;
  stopped?: Reason;
  /** If the degree is so low only because the world is open: the names to close, and what it would then be. */
  close?: { names: string[]; degree: number };
  /** All of the above in words. */
  tree: Line[];
  diagnostics: Diagnostic[];
}

export type Status = Answer["status"];
export type Degree = { status: "exact"; value: number } | { status: "bounds"; lower: number; upper: number };

export interface Hierarchy {
  status: Status;
  reason?: Reason;
  left_out?: number;
  /** An edge to `*bottom*` also bounds those pairs of its concept that no other edge or path speaks of. */
  edges: ({ sub: string; super: string } & Degree)[];
  /** Only if there are warnings. */
  diagnostics?: Diagnostic[];
}

export interface Realization {
  status: Status;
  reason?: Reason;
  left_out?: number;
  /** Without those that are 0. Each has the query that it answers. */
  memberships: ({ individual: string; concept: string; text: string; query: string } & Degree)[];
  /** The individuals of which nothing was found out. */
  unsettled?: string[];
  diagnostics: Diagnostic[];
}

export interface ScoreRequest {
  /** Concept names; by default, all. */
  concepts?: string[];
  individual?: string;
  /** A concept or a table. If it is given, only its instances or its rows are listed. */
  of?: string;
  /** Adds the cells of each individual's row, from the tables that came as text. */
  keepColumns?: boolean;
  /** Adds the greatest degrees, which tell an unknown value from a known 0. */
  possible?: boolean;
}

export type Score = number | { lower: number; upper: number };

export interface Scores {
  status: Status;
  reason?: Reason;
  left_out?: number;
  concepts: string[];
  /** Each has a degree, or its bounds, for each of the concepts. */
  rows: { individual: string; degrees: Score[]; possible?: Score[]; cells?: string[] }[];
  /** The headers of those cells. */
  columns?: string[];
  diagnostics: Diagnostic[];
}

export interface DefuzzifyRequest {
  concept: string;
  feature: string;
  /** By default, the centroid. */
  method?: "centroid" | "bisector" | "som" | "mom" | "lom";
  /** A concept or a table. If it is given, only its instances or its rows are listed. */
  of?: string;
}

export interface Defuzzification {
  status: Status;
  reason?: Reason;
  left_out?: number;
  rows: {
    individual: string;
    value: number | null;
    /** Of the output curve. */
    height: number | null;
    /** Why there is no value, or why it is not exact. */
    reason?: string;
    /** The true value is at most so far away. */
    error?: number;
  }[];
  diagnostics: Diagnostic[];
}

export interface Selection {
  status: Status;
  reason?: Reason;
  left_out?: number;
  /** Without the `?`. */
  variables: string[];
  /** Best first, unless the query orders them, and without those that are 0. ASK always has one. */
  rows: ({
    bindings: Record<string, number | boolean | string>;
    /** All digits of those bindings that a number rounds. */
    digits?: Record<string, string>;
  } & Degree)[];
  /** If not, the reasoner was stopped before it had found all rows. */
  all: boolean;
  diagnostics: Diagnostic[];
}

export interface InferenceRequest {
  /** By default, all four. */
  infer?: ("subsumptions" | "types" | "roles" | "values")[];
  /** Without the ontology's own axioms. */
  onlyInferred?: boolean;
}

export interface Materialization extends Conversion {
  status: Status;
  /** How many axioms the ontology did not state to that degree. */
  inferred: number;
}

export interface FitRequest {
  /** By default, all that have numbers. */
  features?: string[];
  /** Datatypes for each feature, from 2 to 9; by default, 3. */
  terms?: number;
  method?: "c-means" | "k-means" | "quantiles";
}

export interface Statistics {
  /** The individuals whose degrees took no search, and the others. */
  evaluated: number;
  searched: number;
  /** The axiom that forced the first search. */
  searchCause: string;
}

/** The figures of `sfumato info --format json`. */
export interface Summary extends Record<string, string | number> {
  logic: Logic;
  expressivity: string;
}
