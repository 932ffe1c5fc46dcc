import { degreeBar, make, Paging, refill, showPicture, tight } from "../dom";
import { message } from "../shared";
import { type Context, whyLink } from "./context";
import { Pane } from "./pane";

/** A heat map of all individuals in all concepts, above the ranked instances of one. */
export class InstancesView extends Pane {
  private readonly paging = new Paging(100, this.update);

  constructor(context: Context) {
    super(context, "#instances", "reasoning");
  }

  override reset(): void {
    super.reset();
    this.paging.reset();
    refill(this.part(".details"));
  }

  protected async draw(): Promise<void> {
    const { context } = this;
    const subject = await this.takeSubject();
    if (subject) context.note({ ranked: subject.spelling });
    const request = { theme: context.theme, filter: context.shown.heatFilter };
    const { status, individuals, picture } = await this.call("reasoning", "heatMap", request);
    if (status === "inconsistent") {
      this.explain(message("inconsistentInstances"));
      return;
    }
    if (individuals === 0) {
      this.explain(message("noIndividuals"));
      return;
    }
    this.explain("");
    this.part(".banner").hidden = status === "exact";
    this.picture = picture;
    showPicture(this.part(".picture"), picture, ({ hint }) => context.show({ ranked: hint }));
    refill(this.part(".details"), await this.ranking());
  }

  private async ranking(): Promise<HTMLElement> {
    const concept = this.context.shown.ranked.trim();
    if (concept === "")
      return make("p", { className: "hint" }, "Press a concept above, or type one, to rank its instances.");
    const { memberships, diagnostics } = await this.call("reasoning", "instances", concept, {
      top: this.paging.limit + 1,
    });
    if (memberships.length === 0)
      return make("p", { className: "hint" }, diagnostics[0]?.message ?? message("noInstances"));
    const rows = memberships.slice(0, this.paging.limit).map((m) => {
      const [lower, upper] = m.status === "exact" ? [m.value, m.value] : [m.lower, m.upper];
      return make(
        "tr",
        {},
        make("td", {}, m.individual),
        tight(degreeBar(lower, upper)),
        tight(m.text),
        tight(whyLink(this.context, m.query)),
      );
    });
    if (memberships.length > this.paging.limit) rows.push(this.paging.moreRow());
    return make("table", {}, make("tbody", {}, ...rows));
  }
}
