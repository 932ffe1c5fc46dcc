// What the page and its workers say to each other.
import type { Loading, Options, Progress, Reasoner, Sfumato, TextFile } from "sfumato";

/** A text with the files that came with it, and the options to read them under. */
export interface Draft {
  name: string;
  text: string;
  companions: TextFile[];
  options: Options;
}

type Changes = "add" | "addFiles" | "addTable" | "retract" | "forget" | "setValue";

export type Service = Omit<Reasoner, Changes | "fork" | "reuse" | "dispose"> &
  Omit<Sfumato, "createReasoner"> & {
    /** Replaces the worker's ontology, unless the text has errors. */
    load(draft: Draft): Loading;
  };

export interface Request {
  id: number;
  method: keyof Service;
  args: unknown[];
  stopSignal: string;
}

export type Reply = { id: number; value: unknown } | { progress: Progress } | { failure: string };
