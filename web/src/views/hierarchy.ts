import type { Picture, TreeRow } from "sfumato";
import { degreeBar, find, link, make, refill, say, showPicture, tight } from "../dom";
import { latest } from "../work/analyst";
import { type Context, notReadHint, stoppedHint, type View } from "./context";

const pageSize = 200;

/** The inferred, graded hierarchy: as a tree, and as a picture around the chosen concept. */
export class HierarchyView implements View {
  private readonly panel = find("#hierarchy", HTMLElement);
  private readonly hint = find(".hint", HTMLElement, this.panel);
  private readonly content = find(".content", HTMLElement, this.panel);
  private readonly filter = find("input", HTMLInputElement, this.panel);
  private readonly toggled = new Set<number>();
  private focus?: number;
  private limit = pageSize;
  /** The ids above are places among the names of this file. */
  private name = "";
  picture?: Picture;

  readonly update = latest(
    () => this.draw(),
    () => this.explain(stoppedHint),
  );

  constructor(private readonly context: Context) {
    this.filter.oninput = this.update;
  }

  follow(): void {
    // An inferred edge has no one line of the text.
  }

  private explain(text: string): void {
    say(this.hint, text);
    this.content.hidden = text !== "";
  }

  private async draw(): Promise<void> {
    const { analyst, session, theme } = this.context;
    if (!analyst.draft || analyst.isHalted) {
      this.explain(analyst.draft ? stoppedHint : notReadHint);
      return;
    }
    if (this.name !== session.name) {
      this.name = session.name;
      this.toggled.clear();
      this.focus = undefined;
      this.explain("Working…");
    }
    const request = {
      theme,
      filter: this.filter.value,
      toggled: [...this.toggled],
      focus: this.focus,
      limit: this.limit,
    };
    const { status, rows, count, picture } = await analyst.call("reasoning", "tree", request);
    this.explain(
      status === "inconsistent" ? "The ontology is inconsistent, so every concept subsumes every other." : "",
    );
    if (status === "inconsistent") return;
    find(".banner", HTMLElement, this.panel).hidden = status === "exact";
    this.picture = picture;
    const figure = find(".picture", HTMLElement, this.panel);
    showPicture(
      figure,
      picture,
      ({ id }) => this.choose(id),
      Math.min(1, Math.max(0.8, this.panel.clientWidth / picture.width)),
    );
    const lines = rows.map((row) => this.line(row));
    const more = (): void => {
      this.limit *= 4;
      this.update();
    };
    if (count > rows.length)
      lines.push(
        make("tr", {}, make("td", {}, link(`Show more of the ${count.toLocaleString("en")}`, more))),
      );
    const list =
      count === 0
        ? make("p", { className: "hint" }, "No concept to show.")
        : make("table", {}, make("tbody", {}, ...lines));
    refill(find(".details", HTMLElement, this.panel), list);
  }

  private choose(id: number): void {
    this.focus = id;
    this.update();
  }

  private line(row: TreeRow): HTMLElement {
    const toggle = (): void => {
      if (!this.toggled.delete(row.id)) this.toggled.add(row.id);
      this.update();
    };
    const fold = row.hasChildren
      ? link(row.isOpen ? "▾" : "▸", toggle, {
          className: "link fold",
          ariaLabel: `Below ${row.name}`,
          ariaExpanded: String(row.isOpen),
        })
      : make("span", { className: "fold" });
    const name = make(
      "td",
      {},
      fold,
      row.isEquivalent && "≡ ",
      link(row.name, () => this.choose(row.id), { className: "link name" }),
    );
    name.style.paddingLeft = `${10 + 18 * row.depth}px`;
    const isChild = row.depth > 0;
    return make(
      "tr",
      { ariaCurrent: String(row.id === this.focus) },
      name,
      tight(isChild && degreeBar(row.lower, row.upper)),
      tight(isChild && row.text),
    );
  }
}
