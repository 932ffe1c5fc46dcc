// Share links, and the stored session of the first releases, which had the same fields. Both carry a format version;
// a later format must go on reading this one.
import { newDocument, type UserDocument } from "./document";
import { freshShown, type Shown, viewNames } from "./shown";

const version = "1";
const longestText = 200_000_000;

function oneOf<T extends string>(value: string | null, allowed: readonly T[]): T | undefined {
  return allowed.find((name) => name === value);
}

function readShown(fields: URLSearchParams): Shown {
  const entries = Object.entries({ ...freshShown, step: 1 }).map(([key, usual]) => {
    const given = fields.get(key);
    if (given === null) return [key, usual];
    if (typeof usual === "number") return [key, /^\d{1,9}$/.test(given) ? Number(given) : usual];
    return [key, typeof usual === "boolean" ? given === "true" : given];
  });
  return { ...(Object.fromEntries(entries) as Shown), view: oneOf(fields.get("view"), viewNames) ?? "guide" };
}

/** `texts` are the document's own and those of its companions. */
function fromFields(fields: URLSearchParams, [text = "", ...others]: string[]): UserDocument {
  return newDocument(fields.get("name") ?? "ontology.fdl", text, {
    companions: fields.getAll("file").map((name, i) => ({ name, text: others[i] ?? "" })),
    options: {
      names: oneOf(fields.get("names"), ["local", "label"]),
      notation: oneOf(fields.get("notation"), ["logic", "manchester"]),
      logic: oneOf(fields.get("logic"), ["lukasiewicz", "zadeh", "goedel", "product", "classical"]),
      rules: oneOf(fields.get("rules"), ["full", "paper", "none"]),
      decimalMark: oneOf(fields.get("decimal"), [".", ","]),
      dateOrder: oneOf(fields.get("dates"), ["dmy", "mdy"]),
    },
    queries: fields.getAll("query"),
    shown: readShown(fields),
    isKept: true,
  });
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
export async function toFragment({
  name,
  text,
  companions,
  options,
  queries,
  shown,
}: UserDocument): Promise<string> {
  const fields = new URLSearchParams({ v: version, name });
  const { decimalMark: decimal, dateOrder: dates, ...others } = options;
  for (const [key, value] of Object.entries<string | undefined>({ ...others, decimal, dates })) {
    if (value !== undefined) fields.set(key, value);
  }
  for (const [key, value] of Object.entries(shown)) {
    if (key === "step" || value !== freshShown[key as keyof Shown]) fields.set(key, String(value));
  }
  for (const query of queries) fields.append("query", query);
  for (const companion of companions) {
    fields.append("file", companion.name);
    fields.append("file-text", await pack(companion.text));
  }
  fields.set("text", await pack(text));
  return fields.toString();
}

/** Undefined if the fragment is no share link. It throws, with a message for the user, if it is a bad one. */
export async function fromFragment(fragment: string): Promise<UserDocument | undefined> {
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

/** It was one line of fields, and then the text as it is. */
export function fromStoredSession(stored: string): UserDocument | undefined {
  const end = stored.indexOf("\n");
  if (end < 0) return undefined;
  const fields = new URLSearchParams(stored.slice(0, end));
  return fromFields(fields, [stored.slice(end + 1), ...fields.getAll("file-text")]);
}
