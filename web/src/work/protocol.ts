// What the page and its workers say to each other.
import type { Loading, Options, Progress, Reasoner, Sfumato } from "sfumato";

/** A text with the options to read it under. */
export interface Draft {
  text: string;
  options: Options;
}

export type Service = Omit<Reasoner, "add" | "dispose"> &
  Omit<Sfumato, "createReasoner"> & {
    /** Replaces the worker's ontology, unless the text has errors. */
    load(draft: Draft): Loading;
  };

export interface Request {
  id: number;
  method: keyof Service;
  args: unknown[];
}

export type Reply = { id: number; value: unknown } | { progress: Progress } | { failure: string };
