import type { TreeRequest, TreeRow } from "sfumato";
import { degreeBar, link, make, Paging, refill, revealChosen, say, showPicture, tight } from "../dom";
import { message } from "../shared";
import { type Context, whyLink } from "./context";
import { Pane } from "./pane";

const leastZoom = 0.75;

/** The inferred, graded hierarchy: as a tree, and as a picture around the chosen concept. */
export class HierarchyView extends Pane {
  protected override readonly outlastsStop = true;
  private toggled = new Set<number>();
  /** Of the names, among which the ids above are places. */
  private fingerprint?: number;
  /** The concept, and the filter, for which the tree was last unfolded. */
  private revealed?: string;
  /** A press on the picture, which knows concepts by their ids. */
  private pressed?: Pick<TreeRequest, "focus" | "reveal">;
  private readonly paging = new Paging(200, this.update);

  constructor(context: Context) {
    super(context, "#hierarchy", "reasoning");
  }

  override reset(): void {
    super.reset();
    this.toggled.clear();
    this.paging.reset();
    this.revealed = this.pressed = undefined;
  }

  protected async draw(): Promise<void> {
    const { context, pressed } = this;
    this.pressed = undefined;
    const subject = await this.takeSubject();
    if (subject) context.note({ entity: subject.name });
    const { entity, hierarchyFilter: filter } = context.shown;
    const place = (name: string): string => `${name}\n${filter}`;
    const request: TreeRequest = {
      theme: context.theme,
      filter,
      toggled: [...this.toggled],
      ...(pressed ?? { focusName: entity, reveal: this.revealed === place(entity) ? undefined : "concept" }),
      width: this.panel.clientWidth / leastZoom,
      height: this.pictureHeight / leastZoom,
      limit: this.paging.limit,
      resumes: !context.analyst.isHalted,
    };
    const { status, fingerprint, rows, count, isGraded, focus, focusName, toggled, picture } =
      await this.call("reasoning", "tree", request);
    const hasStaleIds = fingerprint !== this.fingerprint && this.toggled.size > 0;
    this.fingerprint = fingerprint;
    if (hasStaleIds) {
      this.toggled.clear();
      this.revealed = undefined;
      return this.draw();
    }
    if (pressed) context.note({ entity: focusName });
    if (request.reveal) this.toggled = new Set(toggled);
    this.revealed = place(pressed ? focusName : entity);
    this.paging.limit = Math.max(this.paging.limit, rows.length);
    const isEmpty = status === "bounds" && count === 0 && filter === "";
    this.explain(
      status === "inconsistent" ? message("inconsistentHierarchy") : isEmpty ? message("stopped") : "",
    );
    if (status === "inconsistent" || isEmpty) return;
    const lack = request.resumes
      ? "Some degrees are only bounded."
      : "Stopped. This much was settled; concepts may have further parents.";
    say(this.part(".banner"), status === "exact" ? "" : lack);
    this.picture = picture;
    const figure = this.part(".picture");
    showPicture(
      figure,
      picture,
      ({ id, kind }) => {
        this.pressed = { focus: id, reveal: kind === "more" ? "children" : "concept" };
        context.show(kind === "more" ? { hierarchyFilter: "" } : {});
      },
      Math.max(
        leastZoom,
        Math.min(1, this.panel.clientWidth / picture.width, this.pictureHeight / picture.height),
      ),
    );
    const lines = rows.map((row) => this.line(row, isGraded, row.id === focus));
    if (count > rows.length) lines.push(this.paging.moreRow(count));
    const list =
      count === 0
        ? make("p", { className: "hint" }, message(filter ? "noConceptMatches" : "noConcepts"))
        : make("table", {}, make("tbody", {}, ...lines));
    refill(this.part(".details"), list);
    if (request.reveal) revealChosen(this.part(".details"));
  }

  /** It shares the panel evenly with the tree, less the bar between them. */
  private get pictureHeight(): number {
    return (this.panel.clientHeight - 50) / 2;
  }

  private line(row: TreeRow, isGraded: boolean, isChosen: boolean): HTMLElement {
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
      link(row.title, () => this.context.show({ entity: row.name }), { className: "link name" }),
    );
    name.style.paddingLeft = `${10 + 18 * row.depth}px`;
    const isChild = row.depth > 0;
    return make(
      "tr",
      { ariaCurrent: String(isChosen) },
      name,
      tight(isChild && isGraded && degreeBar(row.lower, row.upper)),
      tight(isChild && isGraded && row.text),
      tight(isChild && whyLink(this.context, row.query)),
    );
  }
}
