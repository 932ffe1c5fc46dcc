// What a share link and the browser's storage hold. Both carry a format version; a later format must
// go on reading this one.
import type { DateOrder, DecimalMark, Logic, NameStyle, RuleSet, TextFile } from "sfumato";

export const viewNames = [
  "guide",
  "why",
  "membership",
  "forest",
  "partitions",
  "absorption",
  "hierarchy",
  "instances",
  "ontology",
  "data",
] as const;
export type ViewName = (typeof viewNames)[number];

export interface Session {
  name: string;
  text: string;
  /** The files that were opened with it, such as its imports. */
  companions: TextFile[];
  names?: NameStyle;
  logic?: Logic;
  rules: RuleSet;
  decimalMark?: DecimalMark;
  dateOrder?: DateOrder;
  /** Those typed into the query box. */
  queries: string[];
  view: ViewName;
  /** Of absorption, counting from 1; 0 is the first that changes an axiom. */
  step: number;
  /** The query whose forest is shown, and how far that has grown. */
  forestQuery?: string;
  forestStep?: number;
  /** The query that is explained. */
  whyQuery?: string;
}

const version = "1";
const storageKey = "sfumato.session";
const longestText = 200_000_000;

function oneOf<T extends string>(value: string | null, allowed: readonly T[]): T | undefined {
  return allowed.find((name) => name === value);
}

/** `texts` stand for the session's own text and those of its companions. */
function toFields(session: Session, [text = "", ...others]: string[]): URLSearchParams {
  const fields = new URLSearchParams({ v: version });
  const { name, names, logic, rules, view, step, forestQuery, forestStep, whyQuery } = session;
  for (const [key, value] of Object.entries({
    name,
    names,
    logic,
    rules,
    decimal: session.decimalMark,
    dates: session.dateOrder,
    view,
    step,
    forest: forestQuery,
    growth: forestStep,
    why: whyQuery,
  })) {
    if (value !== undefined) fields.set(key, String(value));
  }
  for (const query of session.queries) fields.append("query", query);
  for (const companion of session.companions) fields.append("file", companion.name);
  for (const other of others) fields.append("file-text", other);
  fields.set("text", text);
  return fields;
}

function fromFields(fields: URLSearchParams, [text = "", ...others]: string[]): Session {
  const count = (key: string): number | undefined =>
    /^\d{1,9}$/.test(fields.get(key) ?? "") ? Number(fields.get(key)) : undefined;
  return {
    name: fields.get("name") ?? "ontology.fdl",
    text,
    companions: fields.getAll("file").map((name, i) => ({ name, text: others[i] ?? "" })),
    names: oneOf(fields.get("names"), ["local", "label"]),
    logic: oneOf(fields.get("logic"), ["lukasiewicz", "zadeh", "goedel", "product", "classical"]),
    rules: oneOf(fields.get("rules"), ["full", "paper", "none"]) ?? "full",
    decimalMark: oneOf(fields.get("decimal"), [".", ","]),
    dateOrder: oneOf(fields.get("dates"), ["dmy", "mdy"]),
    queries: fields.getAll("query"),
    view: oneOf(fields.get("view"), viewNames) ?? "guide",
    step: count("step") ?? 1,
    forestQuery: fields.get("forest") ?? undefined,
    forestStep: count("growth"),
    whyQuery: fields.get("why") ?? undefined,
  };
}

async function transform(bytes: BlobPart, stream: CompressionStream | DecompressionStream): Promise<Blob> {
  const reader = new Blob([bytes]).stream().pipeThrough(stream).getReader();
  const chunks: BlobPart[] = [];
  for (let size = 0, next = await reader.read(); !next.done; next = await reader.read()) {
    if ((size += next.value.length) > longestText) throw new Error("too long");
    chunks.push(next.value);
  }
  return new Blob(chunks);
}

async function pack(text: string): Promise<string> {
  const packed = new Uint8Array(
    await (await transform(text, new CompressionStream("deflate"))).arrayBuffer(),
  );
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function unpack(base64: string): Promise<string> {
  const packed = atob(base64.replaceAll("-", "+").replaceAll("_", "/"));
  const bytes = Uint8Array.from(packed, (character) => character.charCodeAt(0));
  return (await transform(bytes, new DecompressionStream("deflate"))).text();
}

/** The texts are deflated and in base64url; the rest stays legible. */
export async function toFragment(session: Session): Promise<string> {
  const texts = await Promise.all([session, ...session.companions].map(({ text }) => pack(text)));
  return toFields(session, texts).toString();
}

/** Undefined if the fragment is no share link. It throws, with a message for the user, if it is a bad one. */
export async function fromFragment(fragment: string): Promise<Session | undefined> {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  if (!fields.has("v")) return undefined;
  if (fields.get("v") !== version)
    throw new Error("This link was made by a newer Sfumato, so this page cannot read it.");
  try {
    const packed = [fields.get("text") ?? "", ...fields.getAll("file-text")];
    return fromFields(fields, await Promise.all(packed.map(unpack)));
  } catch (cause) {
    throw new Error("This link is damaged; it may have been cut short on its way.", { cause });
  }
}

/** Storage may be switched off or full, so these two never throw. */
export function readSetting(key: string): string | null {
  try {
    return localStorage.getItem(key);
  } catch {
    return null;
  }
}

export function writeSetting(key: string, value: string): boolean {
  try {
    localStorage.setItem(key, value);
    return true;
  } catch {
    return false;
  }
}

// One line of fields, and then the text as it is.
export const store = (session: Session): boolean =>
  writeSetting(
    storageKey,
    `${toFields(session, ["", ...session.companions.map(({ text }) => text)]).toString()}\n${session.text}`,
  );

export function restore(): Session | undefined {
  const stored = readSetting(storageKey) ?? "";
  const end = stored.indexOf("\n");
  if (end < 0) return undefined;
  const fields = new URLSearchParams(stored.slice(0, end));
  return fromFields(fields, [stored.slice(end + 1), ...fields.getAll("file-text")]);
}
