import type { Options, TextFile } from "sfumato";
import { freshShown, type Shown } from "./shown";

export type ReadingOptions = Pick<
  Options,
  "logic" | "rules" | "names" | "notation" | "decimalMark" | "dateOrder"
>;

/** A text with all that belongs to it. Opening anything makes a new one, and replaces none. */
export interface UserDocument {
  id: string;
  name: string;
  text: string;
  /** Its tables and imports. */
  companions: TextFile[];
  options: ReadingOptions;
  /** Those typed into the query box. */
  queries: string[];
  /** The questions that the user has stopped, and that wait to be run again. */
  stopped: string[];
  shown: Shown;
  /** Whether it holds anything of the user's. An example that is left as it came is not listed, and not kept. */
  isKept: boolean;
  /** When the user last opened or changed it, in milliseconds since 1970. */
  usedAt: number;
}

// Browsers offer UUIDs only over HTTPS.
export const newId = (): string => crypto.getRandomValues(new Uint32Array(4)).join("-");

export const newDocument = (name: string, text: string, rest: Partial<UserDocument> = {}): UserDocument => ({
  id: newId(),
  name,
  text,
  companions: [],
  options: {},
  queries: [],
  stopped: [],
  shown: { ...freshShown },
  isKept: false,
  usedAt: Date.now(),
  ...rest,
});

export const isTable = ({ name }: { name: string }): boolean => /\.(csv|tsv|tab)$/i.test(name);
