import { Engine } from "./engine.js";
import type * as T from "./types.js";

export type * from "./types.js";

/** JSON has no bigint. */
const asCell = (value: T.Value): unknown => (typeof value === "bigint" ? { digits: String(value) } : value);

/**
 * An ontology and what has been derived from it. Calls run on the caller's thread until they are done,
 * so in a page, use a Web Worker or give them a timeout. Bad ontology text comes back as diagnostics;
 * only misuse throws.
 */
export class Reasoner {
  private readonly session: unknown;

  /** Use `Sfumato.createReasoner`. */
  constructor(
    private readonly engine: Engine,
    options: T.Options,
    parent?: Reasoner,
  ) {
    this.session = parent ? parent.call("fork") : engine.call({ ...options, command: "create" });
  }

  private call(command: string, request: object = {}, control?: T.Control, files?: T.Source[]): unknown {
    return this.engine.call({ ...request, command, session: this.session }, control, files);
  }

  /** Adds an ontology in fuzzyDL or any syntax of OWL 2: all of it, or nothing. Diagnostics call it `name`. */
  add(text: string | Uint8Array, name = "input", control?: T.Control): T.Loading {
    return this.addFiles([{ name, text }], control);
  }

  /** Reads several files as one. An OWL import is found only among them. */
  addFiles(files: T.Source[], control?: T.Control): T.Loading {
    return this.call("add", {}, control, files) as T.Loading;
  }

  /** Adds a table by its columns, which are matched as those of CSV are. Null and NaN are unknown. */
  addTable(columns: Record<string, ArrayLike<T.Value>>, name = "table", control?: T.Control): T.Change {
    const lists = Object.entries(columns).map(
      ([header, cells]) => [header, Array.from(cells, asCell)] as const,
    );
    return this.call("addTable", { name, columns: Object.fromEntries(lists) }, control) as T.Change;
  }

  /** An independent reasoner that shares all that neither changes. It needs its own `dispose`. */
  fork(): Reasoner {
    return new Reasoner(this.engine, {}, this);
  }

  /** Takes back axioms, each written as it was added. Like the next two, it is all or nothing. */
  retract(text: string, control?: T.Control): T.Retraction {
    return this.call("retract", { text }, control) as T.Retraction;
  }

  /** Takes back every assertion that names the individual. */
  forget(individual: string): T.Change {
    return this.call("forget", { individual }) as T.Change;
  }

  /** Replaces the individual's value of a feature. Null makes it unknown. */
  setValue(individual: string, feature: string, value: T.Value): T.Change {
    return this.call("setValue", { individual, feature, value: asCell(value) }) as T.Change;
  }

  /**
   * For editors, which read the whole text again: if only some assertions differ from those of the earlier
   * reasoner, takes over what was derived about the others, and says so. Call it on every version.
   */
  reuse(earlier: Reasoner): boolean {
    if (earlier.engine !== this.engine) throw new Error("the two reasoners come from separate calls of load");
    return this.call("reuse", { earlier: earlier.session }) as boolean;
  }

  /** Answers a query such as `(min-instance? verdi GoodHotel)`. */
  ask(query: string, control?: T.Control): T.Result {
    return this.call("ask", { query }, control) as T.Result;
  }

  /** The queries that the added texts contain. */
  statedQueries(): string[] {
    return this.call("statedQueries") as string[];
  }

  askStated(index: number, control?: T.Control): T.Result {
    return this.call("askStated", { index }, control) as T.Result;
  }

  /** As `ask`, and says why, with up to `count` minimal sets of axioms. */
  explain(query: string, count = 1, control?: T.Control): T.Explanation {
    return this.call("explain", { query, count }, control) as T.Explanation;
  }

  /** For a query about an individual's degree: the same beside that of another, part by part. */
  explainVersus(query: string, other: string, control?: T.Control): T.Contrast {
    return this.call("explainVersus", { query, other }, control) as T.Contrast;
  }

  /** Reads a query without answering it. */
  check(query: string): T.Diagnostic[] {
    return this.call("check", { query }) as T.Diagnostic[];
  }

  /** The degree to which each concept name subsumes each other: by default, less the edges that a path implies. */
  classify(request: { allPairs?: boolean } = {}, control?: T.Control): T.Hierarchy {
    return this.call("classify", request, control) as T.Hierarchy;
  }

  /** The instances of any concept, best first. */
  instances(
    concept: string,
    cutoff: { top?: number; min?: number } = {},
    control?: T.Control,
  ): T.Realization {
    return this.call("instances", { ...cutoff, concept }, control) as T.Realization;
  }

  /** The degrees of an individual in all concept names; with none, of every individual. */
  realize(individual?: string, control?: T.Control): T.Realization {
    return this.call("realize", { individual }, control) as T.Realization;
  }

  /** The same, with a row for each individual and a column for each concept. */
  score(request: T.ScoreRequest = {}, control?: T.Control): T.Scores {
    return this.call("score", request, control) as T.Scores;
  }

  /** Those rows as CSV. */
  scoreAsCsv(request: T.ScoreRequest = {}, control?: T.Control): T.Conversion {
    return this.call("score", { ...request, asCsv: true }, control) as T.Conversion;
  }

  /** For each individual, the value of a feature that the rules in a concept give it. */
  defuzzify(request: T.DefuzzifyRequest, control?: T.Control): T.Defuzzification {
    return this.call("defuzzify", request, control) as T.Defuzzification;
  }

  /** Those rows as CSV. */
  defuzzifyAsCsv(request: T.DefuzzifyRequest, control?: T.Control): T.Conversion {
    return this.call("defuzzify", { ...request, asCsv: true }, control) as T.Conversion;
  }

  /** The names that are equivalent to a class expression, above it and below it, and its instances. */
  query(expression: string, request: { direct?: boolean } = {}, control?: T.Control): T.ClassQuery {
    return this.call("query", { expression, ...request }, control) as T.ClassQuery;
  }

  /** Finds what is wrong with the ontology, with root causes and fixes. */
  diagnose(request: T.CheckRequest = {}, control?: T.Control): T.CheckReport {
    return this.call("diagnose", request, control) as T.CheckReport;
  }

  /** The statements, subsumptions and memberships that have changed since an older version, with their causes. */
  diff(older: Reasoner, request: { causes?: number } = {}, control?: T.Control): T.Difference {
    if (older.engine !== this.engine) throw new Error("the two reasoners come from separate calls of load");
    return this.call("diff", { older: older.session, ...request }, control) as T.Difference;
  }

  /** For editors: the first text without the axioms of a fix, or with its one axiom weakened. */
  textWith(fix: T.Fix, weakens = false, control?: T.Control): T.Conversion {
    return this.call("textWith", { fix, weakens }, control) as T.Conversion;
  }

  /** Takes the degrees in tables as estimates, and finds the nearest that the ontology allows. It changes nothing. */
  repair(request: T.RepairRequest = {}, control?: T.Control): T.Repair {
    return this.call("repair", request, control) as T.Repair;
  }

  /** The repaired text of one table alone. */
  repairAsText(table: string, control?: T.Control): T.Conversion {
    return this.call("repair", { file: table }, control) as T.Conversion;
  }

  /** The least change of an individual's values and degrees that brings it to a degree in a concept. */
  whatIf(request: T.WhatIfRequest, control?: T.Control): T.WhatIf {
    return this.call("whatIf", request, control) as T.WhatIf;
  }

  /** What the queries defuzzify; failing that, the definitions over features that no individual has. */
  controllers(): T.Controller[] {
    return this.call("controllers") as T.Controller[];
  }

  /** The curve that one individual's value comes from, with each rule and the centroid. */
  outputPlot(request: T.OutputPlotRequest, control?: T.Control): T.OutputPlot {
    return this.call("outputPlot", request, control) as T.OutputPlot;
  }

  /** Ranks the answers to a SPARQL query. `ask` takes one too, and gives an answer for each row. */
  select(query: string, cutoff: { top?: number; min?: number } = {}, control?: T.Control): T.Selection {
    return this.call("select", { ...cutoff, query }, control) as T.Selection;
  }

  /** Ranges and datatypes in the fuzzyDL language that fit the known values of features. */
  fit(request: T.FitRequest = {}, control?: T.Control): T.Conversion {
    return this.call("fit", request, control) as T.Conversion;
  }

  statistics(): T.Statistics {
    return this.call("statistics") as T.Statistics;
  }

  /** The hierarchy as rows of a tree, with a picture. Asking again is cheap, as for `heatMap`. */
  tree(request: T.TreeRequest = {}, control?: T.Control): T.Tree {
    return this.call("tree", request, control) as T.Tree;
  }

  heatMap(request: T.HeatMapRequest = {}, control?: T.Control): T.HeatMap {
    return this.call("heatMap", request, control) as T.HeatMap;
  }

  summary(): T.Summary {
    return this.call("summary") as T.Summary;
  }

  /** Every concept, role, feature, individual and datatype. */
  names(): string[] {
    return this.call("names") as string[];
  }

  /** The ontology and its queries in the fuzzyDL language. */
  write(): string {
    return this.call("write") as string;
  }

  /** The same in any syntax. It throws if the timeout comes first, as does `crisp`. */
  convert(syntax: T.Syntax, control?: T.Control): T.Conversion {
    return this.call("convert", { syntax }, control) as T.Conversion;
  }

  /** The same with all that it imports, as one file. */
  merge(syntax: T.Syntax, control?: T.Control): T.Conversion {
    return this.call("merge", { syntax }, control) as T.Conversion;
  }

  /** The same with what follows from it, each axiom with its least degree. */
  materialize(syntax: T.Syntax, request: T.InferenceRequest = {}, control?: T.Control): T.Materialization {
    return this.call("materialize", { ...request, syntax }, control) as T.Materialization;
  }

  /** A justification and the denial of the answer in SMT-LIB, to which Z3 or cvc5 says `unsat`. */
  smtlib(query: string, control?: T.Control): T.Conversion {
    return this.call("smtlib", { query }, control) as T.Conversion;
  }

  /** The papers' mixed integer program for a query, in CPLEX LP format; or why no finite one is exact. */
  milp(query: string, control?: T.Control): T.Conversion {
    return this.call("milp", { query }, control) as T.Conversion;
  }

  /** A classical OWL 2 ontology that has a model just if this Zadeh or Gödel ontology has. */
  crisp(request: T.CrispRequest = {}, control?: T.Control): T.Reduction {
    return this.call("crisp", request, control) as T.Reduction;
  }

  /** The absorbed TBox. It throws if the timeout comes first, as does `step`. */
  partitions(request: T.PartitionsRequest = {}, control?: T.Control): T.Partitions {
    return this.call("partitions", request, control) as T.Partitions;
  }

  /** A comparison or a listing, for display. */
  sheet(request: T.SheetRequest, control?: T.Control): T.Sheet {
    return this.call("sheet", request, control) as T.Sheet;
  }

  /** A table as it was read, with the degree of each row in a concept. By default, the first of each. */
  table(request: T.TableRequest = {}, control?: T.Control): T.TableSheets {
    return this.call("table", request, control) as T.TableSheets;
  }

  /** What `names` gives, with kinds, labels and comments. */
  entities(control?: T.Control): T.Entity[] {
    return this.call("entities", {}, control) as T.Entity[];
  }

  /** The concept name that the statement on a line is about. */
  subject(line: number): T.Subject | null {
    return this.call("subject", { line }) as T.Subject | null;
  }

  /** One step of absorption; null if none matches. */
  step(request: T.StepRequest = {}, control?: T.Control): T.Step | null {
    return this.call("step", request, control) as T.Step | null;
  }

  /** The completion forest of a query; null if the query has errors. Asking again about the same query is cheap. */
  forest(request: T.ForestRequest, control?: T.Control): T.Forest | null {
    return this.call("forest", request, control) as T.Forest | null;
  }

  /** The membership functions, a plot for each feature. */
  plots(): T.Plot[] {
    return this.call("plots") as T.Plot[];
  }

  /** Null if there is no such plot. */
  drawPlot(request: T.PlotRequest): T.Picture | null {
    return this.call("plot", request) as T.Picture | null;
  }

  /** Frees its memory, which the garbage collector cannot see. */
  dispose(): void {
    this.call("dispose");
  }
}

/** The loaded library. Its reasoners are independent. */
export class Sfumato {
  private constructor(private readonly engine: Engine) {}

  /** By default, `core.wasm` is read from beside this module. */
  static async load(wasm?: T.Wasm): Promise<Sfumato> {
    return new Sfumato(await Engine.load(wasm));
  }

  createReasoner(options: T.Options = {}): Reasoner {
    return new Reasoner(this.engine, options);
  }

  constants(): T.Constants {
    return this.engine.call({ command: "constants" }) as T.Constants;
  }

  /** Files as text, unpacked. The first is the one to show: no other imports it. `encoding` is as in Options. */
  decode(files: T.Source[], encoding?: string): T.Decoded {
    return this.engine.call({ command: "decode", encoding }, {}, files) as T.Decoded;
  }

  /** As `sfumato --format csv` prints them. */
  toCsv(answers: T.Answer[]): string {
    return this.engine.call({ command: "csv", answers }) as string;
  }

  /** The text that replaces a handle's number, to move it as near to `value` as it may go. */
  moveHandle(plot: T.Plot, handle: T.Handle, value: number): string {
    const { low, high, isOfDates } = plot;
    const { least, greatest } = handle;
    return this.engine.call({
      command: "moveHandle",
      low,
      high,
      isOfDates,
      least,
      greatest,
      value,
    }) as string;
  }
}
