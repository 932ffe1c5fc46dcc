import type { TextFile } from "sfumato";
import { find, link, make, refill } from "./dom";
import { isTable, type UserDocument } from "./state/document";

/** The row above the text that has its tables and imports, each with a way to remove it. */
export function showCompanions(
  document: UserDocument,
  faulty: string[],
  remove: (file: TextFile) => void,
): void {
  const { companions } = document;
  const chips = companions.map((file) =>
    make(
      "li",
      { className: faulty.includes(file.name) ? "faulty" : "" },
      make("span", { title: file.name }, file.name),
      link("×", () => remove(file), { ariaLabel: `Remove ${file.name}` }),
    ),
  );
  refill(find("#companions", HTMLElement), ...chips);
  const hasTables = [document, ...companions].some(isTable);
  find("#joined", HTMLElement).hidden = !hasTables && companions.length === 0;
  for (const label of window.document.querySelectorAll<HTMLElement>("#joined label"))
    label.hidden = !hasTables;
}
