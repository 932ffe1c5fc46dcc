// A document belongs to the one tab that has it open. Any other tab works on a copy.
import { readSetting, writeSetting } from "./settings";

const tabKey = "sfumato.document";
/** After a reload, the page before may hold on for a moment. */
const patience = 400;
const lockOf = (id: string): string => `sfumato ${id}`;
/** Plain HTTP has none. */
const locks = (navigator as Partial<Navigator>).locks;

/** What this tab had open before it was reloaded. */
export const earlierId = readSetting(tabKey, "sessionStorage");
/** Without locks, only these are known to be no other tab's. */
const ownIds = new Set([earlierId]);
let release = (): void => undefined;

/** Lets go of the document before, and says whether this tab may write this one. */
export function claim(id: string, isNew: boolean): Promise<boolean> {
  release();
  const held = new Promise<void>((resolve) => (release = resolve));
  writeSetting(tabKey, id, "sessionStorage");
  if (isNew) ownIds.add(id);
  if (!locks) return Promise.resolve(ownIds.has(id));
  return new Promise((resolve) => {
    const hold = (): Promise<void> => {
      resolve(true);
      return held;
    };
    locks.request(lockOf(id), { signal: AbortSignal.timeout(patience) }, hold).catch(() => resolve(false));
  });
}

/** A test of whether some tab has a document open. */
export async function findOpen(): Promise<(id: string) => boolean> {
  const { held = [] } = (await locks?.query().catch(() => undefined)) ?? {};
  return (id) => held.some(({ name }) => name === lockOf(id));
}
