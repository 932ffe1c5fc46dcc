import type { Picture } from "sfumato";
import { degreeBar, find, link, make, refill, say, showPicture, tight } from "../dom";
import { latest } from "../work/analyst";
import { type Context, notReadHint, stoppedHint, type View } from "./context";

const brief = (degree: number): string => String(Number(degree.toPrecision(6)));

/** A heat map of all individuals in all concepts, above the ranked instances of one. */
export class InstancesView implements View {
  private readonly panel = find("#instances", HTMLElement);
  private readonly hint = find(".hint", HTMLElement, this.panel);
  private readonly content = find(".content", HTMLElement, this.panel);
  private readonly filter = find("#heat-filter", HTMLInputElement);
  private readonly concept = find("#ranked", HTMLInputElement);
  private limit = 100;
  picture?: Picture;

  readonly update = latest(
    () => this.draw(),
    () => this.explain(stoppedHint),
  );

  constructor(private readonly context: Context) {
    this.filter.oninput = this.concept.onchange = this.update;
  }

  follow(): void {
    // An inferred degree has no one line of the text.
  }

  private explain(text: string): void {
    say(this.hint, text);
    this.content.hidden = text !== "";
  }

  private async draw(): Promise<void> {
    const { analyst, theme } = this.context;
    if (!analyst.draft || analyst.isHalted) {
      this.explain(analyst.draft ? stoppedHint : notReadHint);
      return;
    }
    const { status, individuals, picture } = await analyst.call("reasoning", "heatMap", {
      theme,
      filter: this.filter.value,
    });
    if (status === "inconsistent") {
      this.explain("The ontology is inconsistent, so everything is an instance of everything.");
      return;
    }
    if (individuals === 0) {
      this.explain("The ontology has no individuals. Try adding (instance a A 0.8).");
      return;
    }
    this.explain("");
    find(".banner", HTMLElement, this.panel).hidden = status === "exact";
    this.picture = picture;
    showPicture(find(".picture", HTMLElement, this.panel), picture, ({ hint }) => {
      this.concept.value = hint;
      this.update();
    });
    refill(find(".details", HTMLElement, this.panel), await this.ranking());
  }

  private async ranking(): Promise<HTMLElement> {
    const concept = this.concept.value.trim();
    if (concept === "")
      return make("p", { className: "hint" }, "Press a concept above, or type one, to rank its instances.");
    const { memberships, diagnostics } = await this.context.analyst.call("reasoning", "instances", concept, {
      top: this.limit + 1,
    });
    if (memberships.length === 0)
      return make(
        "p",
        { className: "hint" },
        diagnostics[0]?.message ?? "No individual is sure to be one to any degree.",
      );
    const rows = memberships.slice(0, this.limit).map((m) => {
      const [lower, upper] = m.status === "exact" ? [m.value, m.value] : [m.lower, m.upper];
      return make(
        "tr",
        {},
        make("td", {}, m.individual),
        tight(degreeBar(lower, upper)),
        tight(lower === upper ? brief(lower) : `${brief(lower)} to ${brief(upper)}`),
      );
    });
    const more = (): void => {
      this.limit *= 4;
      this.update();
    };
    if (memberships.length > this.limit) rows.push(make("tr", {}, make("td", {}, link("Show more", more))));
    return make("table", {}, make("tbody", {}, ...rows));
  }
}
