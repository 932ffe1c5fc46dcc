export type Logic = "lukasiewicz" | "zadeh" | "goedel" | "product" | "classical";
export type RuleSet = "full" | "paper" | "none";
export type NameStyle = "local" | "label";
/** fuzzyDL, and OWL 2 in functional syntax, OWL/XML, RDF/XML and Turtle. */
export type Syntax = "fdl" | "ofn" | "owx" | "owl" | "ttl";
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
  /** Check a model of each answer against the axioms as written. */
  verify?: boolean;
  /** The column of a table that names each row's individual. By default: `id`, `individual` or `name`. */
  idColumn?: string;
  /** Headers of tables, each with the name in the ontology that it stands for. */
  columns?: Record<string, string>;
}

/** An ontology, or a table in CSV or TSV. Bytes may be gzipped, and in UTF-8, UTF-16 or Windows-1252. */
export interface Source {
  name: string;
  text: string | Uint8Array;
}

export type TextFile = Source & { text: string };
export type Decoded = { files: TextFile[]; areTables: boolean } | { name: string; failure: string };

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
}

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

export type Value = number | boolean | string | null;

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
  /** In a row of `all-instances?`. */
  individual?: string;
  /** In a row of a SPARQL query: what each variable stands for. */
  bindings?: string;
  /** The lines that show statements ask for. */
  shown?: string[];
} & (
  | { status: "exact"; value: number }
  /** True bounds; null is infinite. */
  | { status: "bounds"; lower: number | null; upper: number | null; reason: Reason }
  | { status: "inconsistent" }
);

export interface Result {
  /** One; for `all-instances?` and SPARQL, one for each row, best first; none if the query has errors. */
  answers: Answer[];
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
}

export interface Scores {
  status: Status;
  reason?: Reason;
  left_out?: number;
  concepts: string[];
  /** Each has a degree, or its bounds, for each of the concepts. */
  rows: { individual: string; degrees: (number | { lower: number; upper: number })[] }[];
  diagnostics: Diagnostic[];
}

export interface Selection {
  status: Status;
  reason?: Reason;
  left_out?: number;
  /** Without the `?`. */
  variables: string[];
  /** Best first, unless the query orders them, and without those that are 0. ASK always has one. */
  rows: ({ bindings: Record<string, number | boolean | string> } & Degree)[];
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

/** x, y, width and height. */
export type Box = [number, number, number, number];

export interface Hotspot {
  kind: "node" | "fold" | "more" | "handle" | "curve" | "partition";
  id: number;
  box: Box;
  hint: string;
}

export interface Picture {
  title: string;
  width: number;
  height: number;
  /** A whole document. Names in it are escaped. */
  svg: string;
  /** Back to front. */
  hotspots: Hotspot[];
  /** Of a plot: where its values run from low to high. */
  axes: Box;
  /** For the Dear ImGui inspector; the layout is not part of the API. */
  shapes?: unknown[];
}

export interface PictureRequest {
  theme?: Theme;
  shapes?: boolean;
}

export interface Axiom {
  id: number;
  partition: Partition | "abox" | "pending";
  /** ⟨A ⊓ B ⊑ C, 0.8⟩ */
  notation: string;
  /** (implies (and A B) C 0.8) */
  text: string;
  file: string;
  line: number;
  /** In Tg: why no rule applied. */
  why?: string;
  /** What each fresh name in it stands for. */
  legend?: string[];
}

export interface PartitionsRequest extends PictureRequest {
  width?: number;
  filter?: string;
  partition?: Partition;
  /** The most axioms to return. */
  limit?: number;
  compareWith?: Options;
}

export interface AxiomList {
  sizes: Record<Partition, number>;
  /** Of the axioms that match, whatever the limit. */
  count: number;
  axioms: Axiom[];
  /** Why none matches. */
  hint?: string;
}

export interface Partitions extends AxiomList {
  picture: Picture;
  compared?: AxiomList;
  /** Why the text cannot be read in the way to compare with. */
  failure?: string;
}

/** A table for display. */
export interface Sheet {
  title: string;
  columns: string[];
  rows: SheetRow[];
  /** A remark on all of it, or why it is empty. */
  note: string;
}

export interface SheetRow {
  cells: string[];
  /** The bounds of the degree in its last cell. */
  degree?: [number, number];
  /** What to `explain` for it. */
  query?: string;
  /** Of the statement that it is about. */
  line?: number;
}

export type SheetRequest =
  /** The answers under each of the five logics. */
  | { kind: "logics"; queries: string[] }
  /** The work with and without absorption; the rows of a SPARQL query; the papers' program. */
  | { kind: "ruleSets" | "solutions" | "program"; query: string }
  /** What the other rules make of the axiom of a step, which counts from 1. */
  | { kind: "trials"; step: number }
  /** All of them, or those that mention a name. */
  | { kind: "statements"; name?: string };

export interface TableSheets {
  /** The names of all tables. */
  tables: string[];
  /** Those that are worth ranking by, the one that varies most first. */
  concepts: string[];
  rankedBy: string;
  /** What each column was matched to. */
  columns: Sheet;
  rows: Sheet;
}

export interface Entity {
  name: string;
  kind: "concept" | "role" | "feature" | "individual" | "datatype";
  /** These two come from OWL's annotations, and may be empty. */
  label: string;
  comment: string;
}

/** Those with the same `part` are one letter of a rule, and what it stands for. Other text has -1. */
export interface Span {
  text: string;
  part: number;
}

export interface StepRequest extends PictureRequest {
  width?: number;
  /** Counts from 1 in the whole trace; the first matching step from there on is taken. */
  number?: number;
  /** Instead: the first step that changes an axiom. */
  firstRewrite?: boolean;
  /** Instead: counts from 0 among the steps that match. */
  position?: number;
  filter?: string;
  /** Follow the axiom that begins on this line. */
  line?: number;
  rewritesOnly?: boolean;
  /** From 0 to 1, as the axiom moves in the picture. */
  progress?: number;
}

/** `marked` is the notation in three pieces, of which the middle one is what the step changed. */
export type MarkedAxiom = Axiom & { marked: [string, string, string] };

export interface Step {
  number: number;
  position: number;
  count: number;
  rule: string;
  /** What each fresh name stands for. */
  legend: string[];
  /** The steps that led to this one, itself, and those that take up its results. */
  way: { number: number; rule: string }[];
  /** Null unless the rule's statement can be laid over the step. */
  matched: Record<"pattern" | "before" | "after", Span[]> | null;
  before: MarkedAxiom[];
  after: MarkedAxiom[];
  /** The page of matching steps that this one is on. */
  nearby: { number: number; rule: string; notation: string; file: string; line: number }[];
  picture: Picture;
}

export interface ForestRequest extends PictureRequest {
  query: string;
  /** How far it has grown, from 0; by default, to the end. */
  position?: number;
  selected?: number;
  /** Trees that would reach beyond it start a new row. */
  width?: number;
  /** Nodes at which the axioms of these lines were applied stand out. */
  line?: number;
  citedLines?: number[];
  showsUnused?: boolean;
  /** The ids of the `fold` hotspots pressed an odd number of times, and of each press on a `more`. */
  toggled?: number[];
  extended?: number[];
}

export interface Forest {
  position: number;
  count: number;
  event: string;
  /** The axiom or rule behind the event, and the constraint that it added; or empty. */
  cause: string;
  model: "checked" | "infinite" | "none";
  /** The selected node, with its first 500 constraints. */
  node: {
    name: string;
    label: { concept: string; value: number }[];
    constraints: { text: string; values: string; line: number }[];
    constraintCount: number;
  };
  picture: Picture;
}

/** A break point, whose number stands at `offset` in the UTF-8 bytes of the `source`-th text added. */
export interface Handle {
  curve: number;
  value: number;
  least: number;
  greatest: number;
  source: number;
  offset: number;
  length: number;
}

export interface Plot {
  title: string;
  low: number;
  high: number;
  step: number;
  curves: { name: string; line: number }[];
  handles: Handle[];
}

export interface PlotRequest extends PictureRequest {
  /** Into `plots()`. */
  index: number;
  width?: number;
  height?: number;
  /** A value, at which the legend reads each degree. */
  cursor?: number;
  activeHandle?: number;
  line?: number;
}

export interface TreeRequest extends PictureRequest {
  /** Lists the matching names instead. */
  filter?: string;
  /** The ids of the rows that are folded if they open by default, and the reverse. */
  toggled?: number[];
  /** The id of the concept that the picture is drawn around. */
  focus?: number;
  /** The same by its name, which comes first if it is known. */
  focusName?: string;
  /** With `width`, the room that the picture should fit. */
  height?: number;
  limit?: number;
}

export interface TreeRow {
  id: number;
  name: string;
  /** What to show for it. */
  title: string;
  depth: number;
  /** These four describe its edge to its parent in the tree. */
  lower: number;
  upper: number;
  text: string;
  isEquivalent: boolean;
  /** The one that its edge answers. */
  query: string;
  hasChildren: boolean;
  isOpen: boolean;
}

export interface Tree {
  status: Status;
  /** It changes when the ids do. */
  fingerprint: number;
  /** Of the rows, whatever the limit. */
  count: number;
  /** Whether any edge has a degree other than 1. */
  isGraded: boolean;
  rows: TreeRow[];
  /** The id that the picture is drawn around. */
  focus: number;
  picture: Picture;
}

export interface HeatMapRequest extends PictureRequest {
  filter?: string;
}

export interface HeatMap {
  status: Status;
  individuals: number;
  /** Each hotspot's hint is the name of a concept. */
  picture: Picture;
}

/** At each place in a line, the first rule whose regular expression matches there gives the next token. */
export interface TokenRule {
  /** A `word` may be one of the keywords. */
  kind: "plain" | "comment" | "string" | "bracket" | "number" | "word" | "statement" | "constant";
  pattern: string;
}

export type MessageKey =
  | "working"
  | "stopped"
  | "notRead"
  | "fixErrors"
  | "noAxiomMatches"
  | "emptyPartition"
  | "emptyTbox"
  | "notAbsorbed"
  | "cannotCompare"
  | "nothingToAbsorb"
  | "noStepMatches"
  | "placeCursor"
  | "noForestYet"
  | "staleForestQuery"
  | "staleWhyQuery"
  | "noPlots"
  | "noConceptMatches"
  | "noConcepts"
  | "inconsistentHierarchy"
  | "inconsistentInstances"
  | "noIndividuals"
  | "noInstances"
  | "askWhy"
  | "anotherReason"
  | "noOtherReason"
  | "noQuery"
  | "noTables"
  | "fittedHeading";

export interface Lesson {
  title: string;
  name: string;
  text: string;
  tables: TextFile[];
  steps: { view: string; words: string }[];
}

export interface Constants {
  version: string;
  keywords: Record<string, "statement" | "query" | "constructor" | "constant">;
  /** Each absorption rule's statement, by its id. */
  rules: Record<string, string>;
  /** Its name in words, and why it is sound. */
  ruleWords: Record<string, { title: string; reason: string }>;
  /** 0xRRGGBB for each ink of the pictures. */
  palettes: Record<Theme, number[]>;
  /** The rest is what the page and the desktop app have in common. */
  lessons: Lesson[];
  messages: Record<MessageKey, string>;
  stages: Record<Progress["stage"], string>;
  tokens: Record<"fuzzydl" | "owl", TokenRule[]>;
  answers: { defaultQuery: string; offeredRows: number };
}
