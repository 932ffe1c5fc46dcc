import { find, make, say, tight } from "../dom";
import { message } from "../shared";
import type { Context } from "./context";

/** Opens a table of the answers under all five logics. */
export async function compareLogics({ analyst }: Context, queries: string[]): Promise<void> {
  const dialog = find("#logics", HTMLDialogElement);
  const table = find("table", HTMLElement, dialog);
  const remark = find("p", HTMLElement, dialog);
  find("h2", HTMLElement, dialog).textContent = message("logicsHeading");
  table.replaceChildren();
  say(remark, message(queries.length === 0 ? "noQuery" : "working"));
  dialog.showModal();
  if (queries.length === 0) return;
  const columns = await analyst.call("structure", "compareLogics", queries);
  const titles = ["Query", ...columns.map(({ title }) => title)].map((title) => make("th", {}, title));
  const rows = queries.map((query, i) =>
    make("tr", {}, make("td", {}, query), ...columns.map(({ cells }) => tight(cells[i]))),
  );
  table.append(make("thead", {}, make("tr", {}, ...titles)), make("tbody", {}, ...rows));
  say(
    remark,
    columns.flatMap(({ title, failure }) => (failure === "" ? [] : `${title}: ${failure}.`)).join(" "),
  );
}
