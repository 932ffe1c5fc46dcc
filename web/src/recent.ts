import { find, link, make, notify, refill, tight } from "./dom";
import { findOpen } from "./state/claims";
import type { Library, Summary } from "./state/library";

const dates = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "medium" });

/** The list of the documents that the browser keeps. */
export function connectRecent(library: Library, currentId: () => string, open: (id: string) => void): void {
  const dialog = find("#documents", HTMLDialogElement);

  const remove = async (id: string): Promise<void> => {
    const removed = await library.read(id);
    await library.remove(id);
    await list();
    if (!removed) return;
    notify(
      `Deleted ${removed.name}.`,
      link("Bring it back", () => void library.save(removed).then(() => open(id))),
    );
  };

  const row = ({ id, name, files, firstLine, length, usedAt }: Summary, isOpen: boolean): HTMLElement => {
    const choose = (): void => {
      dialog.close();
      open(id);
    };
    const title = files.length === 0 ? name : `${name}, with ${files.join(", ")}`;
    return make(
      "tr",
      { ariaCurrent: String(id === currentId()) },
      make("td", {}, link(title, choose), make("small", {}, firstLine)),
      make(
        "td",
        { className: "tight faint" },
        dates.format(usedAt),
        make("small", {}, `${length.toLocaleString()} characters`),
      ),
      tight(
        isOpen
          ? make("span", { className: "faint" }, "open")
          : link("Delete", () => void remove(id), { ariaLabel: `Delete ${name}` }),
      ),
    );
  };

  const list = async (): Promise<void> => {
    const [all, isOpen] = await Promise.all([library.list(), findOpen()]);
    const rows = all
      .filter(({ isKept }) => isKept)
      .map((one) => row(one, one.id === currentId() || isOpen(one.id)));
    refill(find("tbody", HTMLElement, dialog), ...rows);
    find(".hint", HTMLElement, dialog).hidden = rows.length > 0;
  };

  find("#recent", HTMLElement).onclick = () => void list().then(() => dialog.showModal());
}
