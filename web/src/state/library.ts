// The documents that the browser keeps, in IndexedDB. A tab writes only the one that it has open, and of that only the
// parts that have changed.
import { type DBSchema, type IDBPDatabase, openDB } from "idb";
import type { TextFile } from "sfumato";
import { notify } from "../dom";
import { claim, earlierId, findOpen } from "./claims";
import { newId, type UserDocument } from "./document";
import { fromStoredSession } from "./links";
import { readSetting, writeSetting } from "./settings";
import { freshShown } from "./shown";

/** All but the texts, so that a list costs little. */
export type Summary = Omit<UserDocument, "text" | "companions"> & {
  firstLine: string;
  length: number;
  files: string[];
};

interface Schema extends DBSchema {
  summaries: { key: string; value: Summary };
  texts: { key: string; value: string };
  companions: { key: string; value: TextFile[] };
}

const stores = ["summaries", "texts", "companions"] as const;
const sessionKey = "sfumato.session";
/** An unchanged example is kept only so that its tab can be reloaded. */
const spareLifetime = 7 * 24 * 3600 * 1000;

function summarise({ text, companions, ...rest }: UserDocument): Summary {
  return {
    ...rest,
    firstLine: /\S.{0,120}/.exec(text)?.[0] ?? "",
    length: text.length,
    files: companions.map(({ name }) => name),
  };
}

export class Library {
  /** What the database has of the open document. */
  private written?: { id: string; summary: string; text: string; companions: TextFile[] };
  /** Those that it has not taken, or not yet. They last as long as the page. */
  private readonly unsaved = new Map<string, UserDocument>();
  private hasFailed = false;
  onFailure = (): void => undefined;

  private constructor(private readonly database?: IDBPDatabase<Schema>) {}

  static async open(): Promise<Library> {
    const upgrade = (database: IDBPDatabase<Schema>): void =>
      stores.forEach((name) => database.createObjectStore(name));
    const library = new Library(
      await Promise.resolve()
        .then(() => openDB("sfumato", 1, { upgrade }))
        .catch(() => undefined),
    );
    const stored = fromStoredSession(readSetting(sessionKey) ?? "");
    if (stored && (await library.save(stored))) writeSetting(sessionKey, null);
    return library;
  }

  /** Whether closing the page would lose something of the user's. */
  get wouldLose(): boolean {
    return this.hasFailed && [...this.unsaved.values()].some(({ isKept }) => isKept);
  }

  /** The most recently used first. */
  async list(): Promise<Summary[]> {
    const stored = (await this.database?.getAll("summaries").catch(() => undefined)) ?? [];
    return [
      ...stored.filter(({ id }) => !this.unsaved.has(id)),
      ...[...this.unsaved.values()].map(summarise),
    ].sort((a, b) => b.usedAt - a.usedAt);
  }

  /** What this tab had before a reload, or else what was last used. */
  async resume(): Promise<UserDocument | undefined> {
    const all = await this.list();
    const last = all.find(({ id }) => id === earlierId) ?? all[0];
    const document = last && (await this.take(last.id));
    const isOpen = await findOpen();
    for (const { id, isKept, usedAt } of all) {
      if (!isKept && id !== last?.id && !isOpen(id) && usedAt < Date.now() - spareLifetime)
        void this.remove(id);
    }
    return document;
  }

  /** For this tab to open. If another tab has it, this is a copy, which is listed once it is changed. */
  async take(id: string): Promise<UserDocument | undefined> {
    const isOwn = await claim(id, false);
    const document = await this.read(id);
    if (!document) return undefined;
    if (!isOwn) {
      if (document.isKept) notify(`${document.name} is open in another tab, so this one works on a copy.`);
      return this.adopt({ ...document, id: newId(), isKept: false });
    }
    const { text, companions } = document;
    if (!this.unsaved.has(id))
      this.written = { id, summary: JSON.stringify(summarise(document)), text, companions };
    return document;
  }

  /** The same for a new document. */
  adopt(document: UserDocument): UserDocument {
    void claim(document.id, true);
    return document;
  }

  async read(id: string): Promise<UserDocument | undefined> {
    if (this.unsaved.has(id) || !this.database) return this.unsaved.get(id);
    const transaction = this.database.transaction(stores);
    const [summary, text, companions] = await Promise.all([
      transaction.objectStore("summaries").get(id),
      transaction.objectStore("texts").get(id),
      transaction.objectStore("companions").get(id),
    ]);
    if (!summary || text === undefined) return undefined;
    const { name, options, queries, stopped, shown, isKept, usedAt } = summary;
    return {
      id,
      name,
      text,
      companions: companions ?? [],
      options,
      queries,
      stopped,
      shown: { ...freshShown, ...shown },
      isKept,
      usedAt,
    };
  }

  private lastWritten(id: string): typeof this.written {
    return this.written?.id === id ? this.written : undefined;
  }

  /** Says whether it worked. The writing is under way when this returns, so the page may close. */
  async save(document: UserDocument): Promise<boolean> {
    const { id, text, companions } = document;
    const summary = summarise(document);
    const before = this.lastWritten(id);
    const now = { id, summary: JSON.stringify(summary), text, companions };
    if (before?.summary === now.summary && before.text === text && before.companions === companions)
      return true;
    const copy = { ...document };
    this.written = now;
    this.unsaved.set(id, copy);
    try {
      if (!this.database) throw new Error("no storage");
      const transaction = this.database.transaction(stores, "readwrite");
      const writes = [
        transaction.objectStore("summaries").put(summary, id),
        before?.text !== text && transaction.objectStore("texts").put(text, id),
        before?.companions !== companions && transaction.objectStore("companions").put(companions, id),
      ].filter((write) => write !== false);
      transaction.commit();
      await Promise.all([...writes, transaction.done]);
      if (this.unsaved.get(id) === copy) this.unsaved.delete(id);
      return true;
    } catch {
      if (this.lastWritten(id)) this.written = undefined;
      // A later write may have counted on this one.
      this.unsaved.set(id, { ...(this.unsaved.get(id) ?? copy) });
      this.hasFailed = true;
      if (document.isKept) this.onFailure();
      return false;
    }
  }

  async remove(id: string): Promise<void> {
    this.unsaved.delete(id);
    if (this.written?.id === id) this.written = undefined;
    const transaction = this.database?.transaction(stores, "readwrite");
    if (transaction) await Promise.all(stores.map((name) => transaction.objectStore(name).delete(id)));
  }
}
