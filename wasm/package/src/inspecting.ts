// Class queries, checks of an ontology, and differences between two.
import type { Citation, Degree, Diagnostic, Line, Reason, Status } from "./results.js";

export interface ClassQuery {
  status: Status;
  reason?: Reason;
  left_out?: number;
  /** By relation, then best first. `query` is what each row answers, for `explain`. */
  rows: ({ relation: "equivalent" | "super" | "sub" | "instance"; name: string; query: string } & Degree)[];
  diagnostics: Diagnostic[];
}

export type ProblemKind = "inconsistency" | "unsatisfiable" | "imports" | "left-out" | "answers";

export interface CheckRequest {
  ignore?: ProblemKind[];
  /** At most so many for each problem; by default, 3. */
  fixes?: number;
}

/** A least set of statements without which a problem is gone. */
export interface Fix {
  /** `own` says whether it stands in the first text. */
  removed: (Citation & { column: number; own: boolean })[];
  /** The same, as `retract` takes them. */
  retract: string;
  /** For a single statement: the highest degree at which it could stay, and that statement. */
  degree?: number;
  weakened?: string;
}

export interface Problem {
  kind: ProblemKind;
  /** The class, the IRI, what was left out, or the query. */
  subject: string;
  message: string;
  file: string;
  line: number;
  axioms: Citation[];
  derivation: Line[];
  /** The classes that are unsatisfiable because this one is. */
  inheritors: string[];
  fixes: Fix[];
}

export interface CheckReport {
  /** "exact" if there is certainly no other problem. */
  status: Status;
  reason?: Reason;
  summary: string;
  problems: Problem[];
  markdown: string;
}

export interface Difference {
  /** "exact" if there is certainly no other change. */
  status: Status;
  reason?: Reason;
  left_out?: number;
  summary: string;
  /** The removed ones, and then the added ones. */
  statements: (Citation & { added: boolean })[];
  /** By kind, the greatest first. `causes` are among `statements`. */
  changes: {
    kind: "consistency" | "subsumption" | "membership";
    subject: string;
    concept: string;
    old: Degree;
    new: Degree;
    query: string;
    causes: number[];
  }[];
}
