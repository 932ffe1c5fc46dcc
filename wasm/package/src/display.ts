// What a front end draws: pictures, tables and the words around them.
import type { Fix } from "./inspecting.js";
import type { Diagnostic, Options, Partition, Progress, Status, TextFile, Theme } from "./results.js";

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
  /** What a viewer should bring into sight. */
  highlight?: Box;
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
  /** The logic and the rules. */
  title: string;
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
  /** What its first cells sort by, if they are numbers or dates. */
  keys?: (number | null)[];
  /** Of the statement that it is about. */
  line?: number;
  individual?: string;
  /** What `textWith` takes to make the fix that the row proposes. */
  fix?: Fix;
  weakens?: boolean;
  /** Other ways to read a column. Each replaces so many bytes of the first text. */
  choices?: ColumnChoice[];
  /** The cells that changed, or stand out. */
  marked?: number[];
  /** Of a repaired row: its change in words, and the rows of `TableSheets.axioms` that it breaks. */
  conflict?: string;
  broken?: number[];
}

export interface ColumnChoice {
  label: string;
  offset: number;
  length: number;
  text: string;
}

export type SheetRequest =
  /** The answers under each of the five logics. */
  | { kind: "logics"; queries: string[] }
  /** The work with and without absorption; the rows of a SPARQL query; the papers' program. */
  | { kind: "ruleSets" | "solutions" | "program"; query: string }
  /** What the other rules make of the axiom of a step, which counts from 1. */
  | { kind: "trials"; step: number }
  /** For a query of an individual's least degree: the least change of the names, which commas part. */
  | { kind: "whatIf"; query: string; degree?: number; atMost?: boolean; vary?: string }
  /** The same query beside another individual; by default, the best one. */
  | { kind: "versus"; query: string; other?: string }
  /** What has changed since this text stood in the place of the first one. */
  | { kind: "changes"; name: string; text: string }
  /** The report of `diagnose`. */
  | { kind: "problems" }
  /** All of them, or those that mention a name. */
  | { kind: "statements"; name?: string };

export interface TableRequest {
  table?: string;
  rankedBy?: string;
  /** By default, a table of scores is shown repaired if the ontology is inconsistent. */
  repaired?: boolean;
}

export interface TableSheets {
  /** The names of all tables. */
  tables: string[];
  /** Those that are worth ranking by, the one that varies most first. */
  concepts: string[];
  rankedBy: string;
  /** What each column was matched to. */
  columns: Sheet;
  rows: Sheet;
  hasScores: boolean;
  /** If the rows are the repaired ones: the axioms that they break. */
  axioms?: Sheet;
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
  /** A long run of steps by one rule counts as its first, unless `number` is a later one of it. */
  foldsRuns?: boolean;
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
  /** The page of matching steps that this one is on. Each may stand for `more` that are folded. */
  nearby: { number: number; more: number; rule: string; notation: string; file: string; line: number }[];
  picture: Picture;
}

export interface ForestRequest extends PictureRequest {
  query: string;
  /** How far it has grown, from 0; by default, to the end. */
  position?: number;
  selected?: number;
  /** Trees that would reach beyond it start a new row. */
  width?: number;
  /** With this, rows may be wider where the forest then fits the room better. */
  height?: number;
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
    /** `degree` is that in the model, or as in "≥0.5", the `value` that is asked for. */
    label: { concept: string; value: number; degree: string }[];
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
  /** Its values are days since 1970. */
  isOfDates?: boolean;
}

export interface Controller {
  concept: string;
  feature: string;
  title: string;
}

export interface OutputPlotRequest extends PictureRequest {
  concept: string;
  feature: string;
  /** By default, that of a query, or else the first that has a curve. */
  individual?: string;
  width?: number;
  height?: number;
  cursor?: number;
}

/** It has a plot and a picture, or else an error. */
export interface OutputPlot {
  individual: string;
  plot?: Plot;
  picture?: Picture;
  diagnostics: Diagnostic[];
}

export interface PlotRequest extends PictureRequest {
  /** Into `plots()`. */
  index: number;
  width?: number;
  height?: number;
  /** A value, at which the legend reads each degree. */
  cursor?: number;
  activeHandle?: number;
  /** In place of the plot's own ends, while a handle is dragged. */
  axis?: [low: number, high: number];
  line?: number;
}

export interface TreeRequest extends PictureRequest {
  /** Lists the concepts whose names or labels match instead. */
  filter?: string;
  /** The ids of the rows that are folded if they open by default, and the reverse. */
  toggled?: number[];
  /** The id of the concept that the picture is drawn around. */
  focus?: number;
  /** The same by its name, which comes first if it is known. */
  focusName?: string;
  /** Unfolds the tree down to that concept, or to its children. */
  reveal?: "concept" | "children";
  /** The room that the picture should fit. */
  width?: number;
  height?: number;
  limit?: number;
  /** With `false`, it shows what a stopped classification had settled, and does not classify again. */
  resumes?: boolean;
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
  focusName: string;
  /** Those of the request, with what `reveal` has changed. */
  toggled: number[];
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
  | "noMembership"
  | "repairHint"
  | "noTables"
  | "chooseName"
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
  encodings: { name: string; title: string }[];
  answers: { defaultQuery: string; offeredRows: number };
}

export interface Subject {
  name: string;
  /** In a query: in quotes, if it needs them. */
  spelling: string;
}
