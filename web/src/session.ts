// What a share link and the browser's storage hold. Both carry a format version; a later format must
// go on reading this one.
import type { Logic, RuleSet } from "sfumato";

export const viewNames = [
  "guide",
  "membership",
  "forest",
  "partitions",
  "absorption",
  "hierarchy",
  "instances",
] as const;
export type ViewName = (typeof viewNames)[number];

export interface Session {
  name: string;
  text: string;
  logic?: Logic;
  rules: RuleSet;
  /** Those typed into the query box. */
  queries: string[];
  view: ViewName;
  /** Of absorption, counting from 1. */
  step: number;
  /** The query whose forest is shown, and how far that has grown. */
  forestQuery?: string;
  forestStep?: number;
}

const version = "1";
const storageKey = "sfumato.session";
const longestText = 200_000_000;

function oneOf<T extends string>(value: string | null, allowed: readonly T[]): T | undefined {
  return allowed.find((name) => name === value);
}

function toFields(session: Session, text: string): URLSearchParams {
  const fields = new URLSearchParams({ v: version });
  const { name, logic, rules, view, step, forestQuery, forestStep } = session;
  for (const [key, value] of Object.entries({
    name,
    logic,
    rules,
    view,
    step,
    forest: forestQuery,
    growth: forestStep,
  })) {
    if (value !== undefined) fields.set(key, String(value));
  }
  for (const query of session.queries) fields.append("query", query);
  fields.set("text", text);
  return fields;
}

function fromFields(fields: URLSearchParams, text: string): Session {
  const count = (key: string): number | undefined =>
    /^\d{1,9}$/.test(fields.get(key) ?? "") ? Number(fields.get(key)) : undefined;
  return {
    name: fields.get("name") ?? "ontology.fdl",
    text,
    logic: oneOf(fields.get("logic"), ["lukasiewicz", "zadeh", "goedel", "classical"]),
    rules: oneOf(fields.get("rules"), ["full", "paper", "none"]) ?? "full",
    queries: fields.getAll("query"),
    view: oneOf(fields.get("view"), viewNames) ?? "guide",
    step: count("step") ?? 1,
    forestQuery: fields.get("forest") ?? undefined,
    forestStep: count("growth"),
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

/** The text is deflated and in base64url; the rest stays legible. */
export async function toFragment(session: Session): Promise<string> {
  const packed = new Uint8Array(
    await (await transform(session.text, new CompressionStream("deflate"))).arrayBuffer(),
  );
  const base64 = btoa(Array.from(packed, (byte) => String.fromCharCode(byte)).join(""));
  return toFields(session, base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")).toString();
}

/** Undefined if the fragment is no share link. It throws, with a message for the user, if it is a bad one. */
export async function fromFragment(fragment: string): Promise<Session | undefined> {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  if (!fields.has("v")) return undefined;
  if (fields.get("v") !== version)
    throw new Error("This link was made by a newer Sfumato, so this page cannot read it.");
  try {
    const packed = atob((fields.get("text") ?? "").replaceAll("-", "+").replaceAll("_", "/"));
    const bytes = Uint8Array.from(packed, (character) => character.charCodeAt(0));
    return fromFields(fields, await (await transform(bytes, new DecompressionStream("deflate"))).text());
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
  writeSetting(storageKey, `${toFields(session, "").toString()}\n${session.text}`);

export function restore(): Session | undefined {
  const stored = readSetting(storageKey) ?? "";
  const end = stored.indexOf("\n");
  return end < 0 ? undefined : fromFields(new URLSearchParams(stored.slice(0, end)), stored.slice(end + 1));
}
