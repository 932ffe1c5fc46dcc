import { degreeBar, find, make, Paging, refill, showPicture, tight } from "../dom";
import { type Context, SubjectFollower, whyLink } from "./context";
import { InferredView } from "./inferred";
import { message } from "../shared";

/** A heat map of all individuals in all concepts, above the ranked instances of one. */
export class InstancesView extends InferredView {
  private readonly filter = find("#heat-filter", HTMLInputElement);
  private readonly concept = find("#ranked", HTMLInputElement);
  private readonly subject = new SubjectFollower(this.context, "reasoning");
  private readonly paging = new Paging(100, this.update);

  constructor(context: Context) {
    super(context, "#instances");
    this.filter.oninput = this.concept.onchange = this.update;
  }

  follow(): void {
    this.subject.isPending = true;
    this.update();
  }

  protected async draw(): Promise<void> {
    const { analyst, theme } = this.context;
    const subject = await this.subject.take();
    if (subject) this.concept.value = subject.spelling;
    const { status, individuals, picture } = await analyst.call("reasoning", "heatMap", {
      theme,
      filter: this.filter.value,
    });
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
    showPicture(this.part(".picture"), picture, ({ hint }) => {
      this.concept.value = hint;
      this.update();
    });
    refill(this.part(".details"), await this.ranking());
  }

  private async ranking(): Promise<HTMLElement> {
    const concept = this.concept.value.trim();
    if (concept === "")
      return make("p", { className: "hint" }, "Press a concept above, or type one, to rank its instances.");
    const { memberships, diagnostics } = await this.context.analyst.call("reasoning", "instances", concept, {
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
