import type { ColumnChoice, Fix, Sheet, SheetRow } from "sfumato";
import { connectMenu } from "../controls";
import { degreeBar, link, make, refill, say, tight } from "../dom";
import { type Context, whyLink } from "./context";

const rowsInAGroup = 50;
/** In groups. */
const shortSheet = 4;
/** Of a row of one line, as in the style sheet. */
const rowHeight = 29;
const collator = new Intl.Collator("en", { numeric: true });
const blank: Sheet = { title: "", columns: [], rows: [], note: "" };

export interface RowActions {
  choose?: (choice: ColumnChoice) => void;
  /** A further link for a row that is about an individual. */
  linkFor?: (individual: string, row: SheetRow) => HTMLElement | undefined;
  applyFix?: (fix: Fix, weakens: boolean) => void;
  isChosen?: (row: SheetRow) => boolean;
}

/** A cell that is no number among numbers comes last, in either direction. */
function compareRows(a: SheetRow, b: SheetRow, column: number, sign: number): number {
  const [first, second] = [a, b].map(({ cells, keys, degree }) => {
    if (degree && column === cells.length - 1) return degree[0];
    return keys ? (keys[column] ?? NaN) : cells[column] === "" ? NaN : Number(cells[column]);
  }) as [number, number];
  const gaps = Number(Number.isNaN(first)) - Number(Number.isNaN(second));
  return gaps || sign * (first - second || collator.compare(a.cells[column] ?? "", b.cells[column] ?? ""));
}

/**
 * Shows a sheet of the core, sorted by the heading that was pressed. Its rows come in groups, and a group that is out of
 * sight is only a gap of its height.
 */
export class SheetView {
  private readonly table = make("table");
  private readonly scroller = make("div", { className: "scroll", tabIndex: 0 }, this.table);
  private readonly note = make("p", { className: "note", hidden: true });
  private readonly observer = new IntersectionObserver((entries) => this.noteSight(entries), {
    root: this.scroller,
    rootMargin: "300px",
  });
  private sheet = blank;
  private rows: SheetRow[] = [];
  private order?: { column: number; sign: number };
  private groups: HTMLElement[] = [];
  private readonly filled = new Set<number>();

  constructor(
    private readonly context: Context,
    holder: HTMLElement,
    private readonly actions: RowActions = {},
  ) {
    holder.classList.add("sheet");
    holder.append(this.scroller, this.note);
  }

  clear(): void {
    this.show(blank);
  }

  show(sheet: Sheet): void {
    if (sheet.title !== this.sheet.title || sheet.columns.length !== this.sheet.columns.length) {
      this.order = undefined;
      this.filled.clear();
      this.groups = [];
      this.observer.disconnect();
      this.scroller.scrollTop = 0;
    }
    this.sheet = sheet;
    say(this.note, sheet.note);
    this.sort();
  }

  refresh(): void {
    for (const group of this.filled) this.fill(group);
  }

  /** Brings the row of the selected statement into sight. */
  follow(): void {
    const { line } = this.context.shown;
    const index = this.rows.findIndex((row) => row.line === line);
    if (index >= 0) this.filled.add(Math.floor(index / rowsInAGroup));
    this.refresh();
    const row = this.table.querySelector<HTMLElement>("[aria-current=true]");
    const { scrollTop, clientHeight } = this.scroller;
    if (row && (row.offsetTop < scrollTop || row.offsetTop > scrollTop + clientHeight - rowHeight))
      this.scroller.scrollTop = row.offsetTop - clientHeight / 2;
  }

  /** Its rows then keep to one line, so that columns do not jump as it scrolls. */
  private get isLong(): boolean {
    return this.sheet.columns.length > 1 && this.rows.length > shortSheet * rowsInAGroup;
  }

  /** Such rows come first. */
  private get hasConflicts(): boolean {
    return this.sheet.rows[0]?.conflict !== undefined;
  }

  private sort(): void {
    const { order } = this;
    this.rows = [...this.sheet.rows];
    if (order) this.rows.sort((a, b) => compareRows(a, b, order.column, order.sign));
    this.draw();
  }

  private heading(title: string, column: number): HTMLElement {
    const sign = this.order?.column === column ? this.order.sign : 0;
    const sortBy = (): void => {
      this.order = { column, sign: sign > 0 ? -1 : 1 };
      this.sort();
    };
    const ariaSort = sign === 0 ? null : sign > 0 ? "ascending" : "descending";
    return make("th", { ariaSort }, link(title === "" ? "(no name)" : title, sortBy));
  }

  private menu([header, present]: string[], choices: ColumnChoice[]): HTMLElement {
    const labels = [present ?? "", ...choices.map(({ label }) => label)];
    const menu = make(
      "select",
      { ariaLabel: `How ${header ?? ""} is read` },
      ...labels.map((label) => make("option", { value: label === present ? "" : label }, label)),
    );
    connectMenu(menu, () => {
      const choice = choices[menu.selectedIndex - 1];
      if (choice) this.actions.choose?.(choice);
    });
    return make("td", { className: "choice" }, menu);
  }

  private row(row: SheetRow): HTMLElement {
    const { cells, degree, query, line, individual, choices, marked } = row;
    const { fix, weakens = false } = row;
    const further = fix
      ? link("apply", () => this.actions.applyFix?.(fix, weakens), { ariaLabel: `Apply${cells[0] ?? ""}` })
      : individual === undefined
        ? undefined
        : this.actions.linkFor?.(individual, row);
    const cell = (text: string, i: number): HTMLElement => {
      if (choices && i === cells.length - 1) return this.menu(cells, choices);
      if (degree && i === cells.length - 1)
        return make("td", { className: "rated" }, degreeBar(...degree), text);
      const content =
        line === undefined || i > 0
          ? text
          : link(text, () => this.context.choose(line), { className: "link name" });
      return make(
        "td",
        { title: this.isLong ? text : "" },
        marked?.includes(i) ? make("mark", {}, content) : content,
      );
    };
    return make(
      "tr",
      {
        ariaCurrent: String(this.actions.isChosen?.(row) ?? line === this.context.shown.line),
        className: line !== undefined && this.context.citedLines.includes(line) ? "cited" : "",
      },
      ...cells.map(cell),
      (query !== undefined || further !== undefined || this.hasConflicts) &&
        tight(further ?? false, query !== undefined && whyLink(this.context, query)),
    );
  }

  private fill(group: number): void {
    const rows = this.rows.slice(group * rowsInAGroup, (group + 1) * rowsInAGroup);
    const body = this.groups[group];
    if (body) refill(body, ...rows.map((row) => this.row(row)));
  }

  private empty(body: HTMLElement, height: number): void {
    const gap = make("tr", { ariaHidden: "true" }, make("td", { className: "gap" }));
    gap.style.height = `${height}px`;
    body.replaceChildren(gap);
  }

  private noteSight(entries: IntersectionObserverEntry[]): void {
    for (const { target, isIntersecting, boundingClientRect } of entries) {
      const group = this.groups.indexOf(target as HTMLElement);
      // A hidden sheet has no size, and a short one stays whole, so that the browser can search it.
      if (
        group < 0 ||
        isIntersecting === this.filled.has(group) ||
        (!isIntersecting && (boundingClientRect.height === 0 || this.groups.length <= shortSheet))
      )
        continue;
      if (isIntersecting) this.filled.add(group);
      else this.filled.delete(group);
      if (isIntersecting) this.fill(group);
      else this.empty(target as HTMLElement, boundingClientRect.height);
    }
  }

  private draw(): void {
    const { rows } = this;
    const count = Math.ceil(rows.length / rowsInAGroup);
    // The groups stay, with their heights, so that the place does.
    for (const body of this.groups.splice(count)) this.observer.unobserve(body);
    while (this.groups.length < count) {
      const body = make("tbody");
      this.empty(body, rowHeight * Math.min(rowsInAGroup, rows.length - this.groups.length * rowsInAGroup));
      this.groups.push(body);
      this.observer.observe(body);
    }
    for (
      let group = 0;
      group < (count <= shortSheet ? count : Number(this.scroller.scrollTop === 0));
      group++
    )
      this.filled.add(group);
    for (const group of this.filled) this.fill(group);
    for (const group of this.filled) if (group >= count) this.filled.delete(group);
    const headings = this.sheet.columns.map((title, column) => this.heading(title, column));
    const head = make(
      "thead",
      { hidden: headings.length < 2 },
      make(
        "tr",
        {},
        ...headings,
        (rows.some(({ query }) => query !== undefined) || this.hasConflicts) && make("td"),
      ),
    );
    this.table.className = this.isLong ? "long" : "";
    this.table.classList.toggle(
      "ranked",
      this.hasConflicts || (rows[0]?.query !== undefined && rows[0].degree !== undefined),
    );
    refill(this.table, head, ...this.groups);
  }
}
