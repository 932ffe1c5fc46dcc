import type { Sheet, SheetRow } from "sfumato";
import { degreeBar, link, make, Paging, refill, say, tight } from "../dom";
import { type Context, whyLink } from "./context";

const fewRows = 200;
/** As in the style sheet. */
const rowHeight = 29;
const spareRows = 20;
const collator = new Intl.Collator("en", { numeric: true });

function compareCells(a = "", b = ""): number {
  return (a !== "" && b !== "" && Number(a) - Number(b)) || collator.compare(a, b);
}

/**
 * Shows a sheet of the core, sorted by the heading that was pressed. Of a long table, only the rows in sight
 * are in the document. A sheet of one column is text that wraps, so it grows by pages instead.
 */
export class SheetView {
  private readonly table = make("table");
  private readonly scroller = make("div", { className: "scroll", tabIndex: 0 }, this.table);
  private readonly note = make("p", { className: "note", hidden: true });
  private readonly paging = new Paging(fewRows, () => this.draw());
  private sheet: Sheet = { title: "", columns: [], rows: [], note: "" };
  private rows: SheetRow[] = [];
  private order?: { column: number; sign: number };
  private firstShown = 0;

  constructor(
    private readonly context: Context,
    holder: HTMLElement,
  ) {
    holder.classList.add("sheet");
    holder.append(this.scroller, this.note);
    this.scroller.onscroll = () => {
      if (this.isVirtual && this.firstInSight !== this.firstShown) this.draw();
    };
  }

  show(sheet: Sheet): void {
    if (sheet.title !== this.sheet.title || sheet.columns.length !== this.sheet.columns.length) {
      this.order = undefined;
      this.paging.reset();
      this.scroller.scrollTop = 0;
    }
    this.sheet = sheet;
    say(this.note, sheet.note);
    this.sort();
  }

  /** Brings the row of the selected statement into sight. */
  follow(): void {
    const index = this.rows.findIndex(({ line }) => line === this.context.line);
    this.paging.limit = Math.max(this.paging.limit, index + spareRows);
    this.draw();
    const row = this.table.querySelector<HTMLElement>("[aria-current=true]");
    const { scrollTop, clientHeight } = this.scroller;
    if (row && (row.offsetTop < scrollTop || row.offsetTop > scrollTop + clientHeight - rowHeight))
      this.scroller.scrollTop = row.offsetTop - clientHeight / 2;
  }

  private get isVirtual(): boolean {
    return this.sheet.columns.length > 1 && this.rows.length > fewRows;
  }

  private get firstInSight(): number {
    const first = Math.min(this.rows.length, this.scroller.scrollTop / rowHeight);
    return Math.max(0, Math.floor(first / spareRows) - 1) * spareRows;
  }

  private sort(): void {
    this.rows = [...this.sheet.rows];
    if (this.order) {
      const { column, sign } = this.order;
      const isLast = column === this.sheet.columns.length - 1;
      const compare = (a: SheetRow, b: SheetRow): number =>
        isLast && a.degree && b.degree
          ? a.degree[0] - b.degree[0]
          : compareCells(a.cells[column], b.cells[column]);
      this.rows.sort((a, b) => sign * compare(a, b));
    }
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

  private row({ cells, degree, query, line }: SheetRow): HTMLElement {
    const cell = (text: string, i: number): HTMLElement => {
      if (degree && i === cells.length - 1)
        return make("td", { className: "rated" }, degreeBar(...degree), text);
      const content =
        line === undefined ? text : link(text, () => this.context.choose(line), { className: "link name" });
      return make("td", { title: this.isVirtual ? text : "" }, content);
    };
    return make(
      "tr",
      { ariaCurrent: String(line === this.context.line) },
      ...cells.map(cell),
      query !== undefined && tight(whyLink(this.context, query)),
    );
  }

  private draw(): void {
    const { rows, isVirtual } = this;
    const first = (this.firstShown = isVirtual ? this.firstInSight : 0);
    const count = isVirtual ? Math.ceil(innerHeight / rowHeight) + 3 * spareRows : this.paging.limit;
    const gap = (skipped: number): HTMLElement => {
      const row = make("tr", { ariaHidden: "true" });
      row.style.height = `${Math.max(0, skipped) * rowHeight}px`;
      return row;
    };
    const shown = rows.slice(first, first + count).map((row) => this.row(row));
    const rest = rows.length - first - count;
    const body = isVirtual
      ? [gap(first), ...shown, gap(rest)]
      : rest > 0
        ? [...shown, this.paging.moreRow(rows.length)]
        : shown;
    const headings = this.sheet.columns.map((title, column) => this.heading(title, column));
    const head = make(
      "thead",
      { hidden: headings.length < 2 },
      make("tr", {}, ...headings, rows[0]?.query !== undefined && make("td")),
    );
    this.table.className = isVirtual ? "virtual" : "";
    refill(this.table, head, make("tbody", {}, ...body));
  }
}
