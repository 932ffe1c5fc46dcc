import type { AxiomList, Options, Partition, Picture } from "sfumato";
import { find, link, make, Paging, refill, say, showPicture, tight } from "../dom";
import { latest } from "../work/analyst";
import { type Context, placeText, type View } from "./context";
import { message } from "../shared";

const partitions: Partition[] = ["inc", "def", "syn", "dom", "rg", "disj", "g"];

export class PartitionsView implements View {
  private readonly panel = find("#partitions", HTMLElement);
  private readonly hint = find(".hint", HTMLElement, this.panel);
  private readonly filter = find("#partition-filter", HTMLInputElement);
  private readonly compare = find("#compare", HTMLSelectElement);
  private partition?: Partition;
  private readonly paging = new Paging(150, () => this.update());
  picture?: Picture;

  readonly update = latest(
    () => this.draw(),
    () => say(this.hint, message("stopped")),
  );
  readonly follow = this.update;

  constructor(private readonly context: Context) {
    this.filter.oninput = this.compare.onchange = () => {
      this.paging.reset();
      this.update();
    };
  }

  private async draw(): Promise<void> {
    const { analyst, theme } = this.context;
    const figure = find(".picture", HTMLElement, this.panel);
    const lists = find("#axioms", HTMLElement);
    say(this.hint, analyst.draft ? "" : message("notRead"));
    figure.hidden = lists.hidden = !analyst.draft;
    if (!analyst.draft) return;
    const [option, value] = this.compare.value.split(" ");
    const compareWith: Options | undefined = option ? { [option]: value } : undefined;
    const { partition } = this;
    const request = {
      theme,
      width: this.panel.clientWidth,
      filter: this.filter.value,
      partition,
      limit: this.paging.limit,
      compareWith,
    };
    const reply = await analyst.call("structure", "partitions", request);
    this.picture = reply.picture;
    showPicture(figure, reply.picture, ({ id }) => {
      this.partition = this.partition === partitions[id] ? undefined : partitions[id];
      this.update();
    });
    const sides = [this.list(reply)];
    if (reply.compared) sides.push(this.list(reply.compared));
    if (reply.failure !== undefined)
      sides.push(make("p", { className: "hint" }, message("cannotCompare") + reply.failure));
    refill(lists, ...sides);
  }

  private list({ axioms, count, hint }: AxiomList): HTMLElement {
    if (hint !== undefined) return make("p", { className: "hint" }, hint);
    const rows = axioms.map(({ partition, notation, why, legend, file, line }) => {
      const reveal = (): void => {
        this.context.select(line, file);
        this.update();
      };
      return make(
        "tr",
        { ariaCurrent: String(line === this.context.line && file === this.context.session.name) },
        make("td", { className: "tight faint" }, partition === "abox" ? "ABox" : `T${partition}`),
        make(
          "td",
          {},
          notation,
          legend && make("small", { className: "faint" }, legend.join("; ")),
          why !== undefined && make("small", { className: "why" }, message("notAbsorbed") + why),
        ),
        tight(link(placeText(this.context, { file, line }), reveal)),
      );
    });
    if (count > axioms.length) rows.push(this.paging.moreRow(count));
    return make("div", {}, make("table", {}, make("tbody", {}, ...rows)));
  }
}
