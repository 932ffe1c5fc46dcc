// Repairs, what it would take, and two individuals side by side.
import type { Answer, Citation, Diagnostic, Reason, Status } from "./results.js";

export interface RepairRequest {
  /** What a change costs in a column, or in the scores of a concept or role; by default, 1. */
  weights?: Record<string, number>;
  /** Lists every row that must change, with the axioms that it breaks. */
  conflicts?: boolean;
}

/** Rows and columns count from 0, and the header is no row. */
export interface RepairedTable {
  name: string;
  /** As it came, with the repaired degrees and a last column `change`. Empty if it came from `addTable`. */
  text: string;
  /** If it came from `addTable`: its columns of degrees as they are now. */
  columns?: Record<string, (number | null)[]>;
  /** By row; null where it was not repaired. */
  changes: (number | null)[];
  /** Those that changed. `to` is null if a stop left the cell empty. */
  cells: { row: number; column: number; from: number; to: number | null }[];
}

export interface Conflict {
  individual: string;
  file: string;
  line: number;
  /** Among `tables`. These two are null if the individual has no scores. */
  table: number | null;
  row: number | null;
  /** "inconsistent" if no change of scores can mend it, and "bounds" if a smaller change might. */
  status: Status;
  change: number | null;
  at_least?: number;
  /** Among `axioms`. There are none if its scores only have to be rounded. */
  axioms: number[];
}

export interface Repair {
  /** "inconsistent" if some row cannot be mended. The others are repaired all the same. */
  status: Status;
  reason?: Reason;
  left_out?: number;
  rows: number;
  changed_rows: number;
  change: number;
  /** No repair changes less. */
  at_least: number;
  tables: RepairedTable[];
  /** Worst first. Unless they are asked for, only those that were not repaired exactly. */
  conflicts: Conflict[];
  /** Those that most rows break first. */
  axioms: (Citation & { rows: number })[];
  diagnostics: Diagnostic[];
}

export interface WhatIfRequest {
  individual: string;
  concept: string;
  /** One of these two; by default, at least 1. */
  atLeast?: number;
  atMost?: number;
  /** Features and concept names. By default, the individual's own that the concept depends on. */
  vary?: string[];
}

export interface WhatIf {
  /** "bounds" if a smaller change might do, or a better degree be in reach. */
  status: Status;
  reason?: Reason;
  left_out?: number;
  /** If not, the changes give the best degree in reach. */
  reached: boolean;
  changes: { name: string; from: number | boolean | null; to: number | boolean }[];
  /** The least degree as it is, and as a reasoner with these changes gave it. */
  before: number;
  after: number;
  /** The sum of the changes, each as a part of its range. */
  distance: number;
  varied: string[];
  /** All of that in words. */
  text: string;
  diagnostics: Diagnostic[];
}

export interface Contrast {
  /** Two, or none if there are errors. */
  answers: Answer[];
  individuals: [string, string];
  /** The rows of a tree. Of those below one, the part that differs most comes first. */
  parts: { depth: number; text: string; sides: [string, string]; difference: number; axiom?: Citation }[];
  stopped?: Reason;
  diagnostics: Diagnostic[];
}
