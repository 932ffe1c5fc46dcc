import type { AxiomList, Options, Partition } from "sfumato";
import { link, make, Paging, refill, showPicture, tight } from "../dom";
import { message } from "../shared";
import { type Context, placeText } from "./context";
import { Pane } from "./pane";

const partitions: Partition[] = ["inc", "def", "syn", "dom", "rg", "disj", "g"];

export class PartitionsView extends Pane {
  private readonly paging = new Paging(150, this.update);

  constructor(context: Context) {
    super(context, "#partitions", "structure");
  }

  override reset(): void {
    super.reset();
    this.paging.reset();
  }

  protected async draw(): Promise<void> {
    const { context } = this;
    const { theme, shown } = context;
    // The menu has no value that a damaged link might hold.
    const [option, value] = (this.part("#compare") as HTMLSelectElement).value.split(" ");
    const compareWith: Options | undefined = option ? { [option]: value } : undefined;
    const partition = partitions.find((name) => name === shown.partition);
    const request = {
      theme,
      width: this.panel.clientWidth,
      filter: shown.partitionFilter,
      partition,
      limit: this.paging.limit,
      compareWith,
    };
    const reply = await this.call("structure", "partitions", request);
    this.explain("");
    this.picture = reply.picture;
    showPicture(this.part(".picture"), reply.picture, ({ id }) =>
      context.show({ partition: partition === partitions[id] ? "" : partitions[id] }),
    );
    const titled = (side: AxiomList): HTMLElement =>
      make("div", {}, make("h3", {}, side.title), this.list(side));
    const sides = reply.compared ? [reply, reply.compared].map(titled) : [this.list(reply)];
    if (reply.failure !== undefined)
      sides.push(make("p", { className: "hint" }, message("cannotCompare") + reply.failure));
    refill(this.part("#axioms"), ...sides);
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
        { ariaCurrent: String(line === this.context.shown.line && file === this.context.current.name) },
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
