import type { TreeRow } from "sfumato";
import { degreeBar, find, link, make, Paging, refill, revealChosen, showPicture, tight } from "../dom";
import { type Context, SubjectFollower, whyLink } from "./context";
import { InferredView } from "./inferred";
import { message } from "../shared";

const leastZoom = 0.75;

/** The inferred, graded hierarchy: as a tree, and as a picture around the chosen concept. */
export class HierarchyView extends InferredView {
  private readonly filter = find("input", HTMLInputElement, this.panel);
  private readonly toggled = new Set<number>();
  private focus?: number;
  private revealed?: number;
  private readonly subject = new SubjectFollower(this.context, "reasoning");
  private readonly paging = new Paging(200, this.update);
  /** Of the names, among which the ids above are places. */
  private fingerprint?: number;

  constructor(context: Context) {
    super(context, "#hierarchy");
    this.filter.oninput = this.update;
  }

  follow(): void {
    this.subject.isPending = true;
    this.update();
  }

  protected async draw(): Promise<void> {
    const { analyst, theme } = this.context;
    const focusName = (await this.subject.take())?.name ?? "";
    if (!this.picture) this.explain(message("working"));
    const request = {
      theme,
      filter: this.filter.value,
      toggled: [...this.toggled],
      focus: this.focus,
      focusName,
      width: this.panel.clientWidth / leastZoom,
      height: this.pictureHeight / leastZoom,
      limit: this.paging.limit,
    };
    const { status, fingerprint, rows, count, isGraded, focus, picture } = await analyst.call(
      "reasoning",
      "tree",
      request,
    );
    const hasStaleIds =
      fingerprint !== this.fingerprint && (this.toggled.size > 0 || this.focus !== undefined);
    this.fingerprint = fingerprint;
    if (hasStaleIds) {
      this.toggled.clear();
      this.focus = undefined;
      return this.draw();
    }
    if (focusName !== "") this.focus = focus;
    this.explain(status === "inconsistent" ? message("inconsistentHierarchy") : "");
    if (status === "inconsistent") return;
    this.part(".banner").hidden = status === "exact";
    this.picture = picture;
    const figure = this.part(".picture");
    showPicture(
      figure,
      picture,
      ({ id }) => this.choose(id),
      Math.max(
        leastZoom,
        Math.min(1, this.panel.clientWidth / picture.width, this.pictureHeight / picture.height),
      ),
    );
    const lines = rows.map((row) => this.line(row, isGraded));
    if (count > rows.length) lines.push(this.paging.moreRow(count));
    const list =
      count === 0
        ? make("p", { className: "hint" }, message(this.filter.value ? "noConceptMatches" : "noConcepts"))
        : make("table", {}, make("tbody", {}, ...lines));
    refill(this.part(".details"), list);
    if (this.focus !== this.revealed) revealChosen(this.part(".details"));
    this.revealed = this.focus;
  }

  /** It shares the panel evenly with the tree, less the bar between them. */
  private get pictureHeight(): number {
    return (this.panel.clientHeight - 50) / 2;
  }

  private choose(id: number): void {
    this.focus = id;
    this.update();
  }

  private line(row: TreeRow, isGraded: boolean): HTMLElement {
    const toggle = (): void => {
      if (!this.toggled.delete(row.id)) this.toggled.add(row.id);
      this.update();
    };
    const fold = row.hasChildren
      ? link(row.isOpen ? "▾" : "▸", toggle, {
          className: "link fold",
          ariaLabel: `Below ${row.title}`,
          ariaExpanded: String(row.isOpen),
        })
      : make("span", { className: "fold" });
    const name = make(
      "td",
      {},
      fold,
      row.isEquivalent && "≡ ",
      link(row.title, () => this.choose(row.id), { className: "link name" }),
    );
    name.style.paddingLeft = `${10 + 18 * row.depth}px`;
    const isChild = row.depth > 0;
    return make(
      "tr",
      { ariaCurrent: String(row.id === this.focus) },
      name,
      tight(isChild && isGraded && degreeBar(row.lower, row.upper)),
      tight(isChild && isGraded && row.text),
      tight(isChild && whyLink(this.context, row.query)),
    );
  }
}
