// What the page and its workers say to each other.
import type { Loading, Options, Progress, Reasoner, Sfumato, TextFile } from "sfumato";

/** A text with the files that came with it, and the options to read them under. */
export interface Draft {
  name: string;
  text: string;
  companions: TextFile[];
  options: Options;
}

/** `leftOut` names the tables that had errors, if the rest could be read without them. */
export type Reading = Loading & { leftOut: string[] };

type Changes = "add" | "addFiles" | "addTable" | "retract" | "forget" | "setValue";

export type Service = Omit<Reasoner, Changes | "fork" | "reuse" | "diff" | "dispose"> &
  Omit<Sfumato, "createReasoner"> & {
    /** Replaces the worker's ontology, unless the text has errors. */
    load(draft: Draft): Reading;
  };

/** The searches. They end soon after their stop signal is raised, and can be asked again. */
export const searches: (keyof Service)[] = [
  "ask",
  "askStated",
  "explain",
  "query",
  "diagnose",
  "forest",
  "tree",
  "heatMap",
  "instances",
  "table",
  "outputPlot",
];

export interface Request {
  method: keyof Service;
  args: unknown[];
  stopSignal: string;
}

export type Reply = { value: unknown; wasStopped: boolean } | { progress: Progress } | { failure: string };
