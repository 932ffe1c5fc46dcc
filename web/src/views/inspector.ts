import type { Box, Controller, Hotspot, Plot } from "sfumato";
import { find, offerChoices, say } from "../dom";
import { message, shared } from "../shared";
import type { Stage, StageEvent, StageState } from "../stage";
import { readSetting, writeSetting } from "../state/settings";
import { choosing } from "../state/shown";
import type { Draft } from "../work/protocol";
import type { Context } from "./context";
import { HandleDrag } from "./handle_drag";
import { hasWebGl, ImguiStage } from "./imgui_stage";
import { Pane } from "./pane";
import { SvgStage } from "./svg_stage";

/** Both stages shrink a forest rather than start a new row for so little. */
const usualZoom = 0.85;

/** The forest and the membership plots, which share one stage. */
export class InspectorView extends Pane {
  private readonly subject = find("#subject", HTMLSelectElement);
  private readonly plain = find("#plain", HTMLInputElement);
  private stage?: Stage;
  private state?: StageState;
  /** What has been folded and unfolded, in the forest of this query about this version. */
  private folds?: { draft: Draft; query: string; toggled: number[]; extended: number[] };
  private plotted?: Draft;
  private plots: Plot[] = [];
  private controllers: Controller[] = [];
  private output?: Plot;
  private readonly rooms = { forest: { width: 640, height: 380 }, plot: { width: 640, height: 380 } };
  private cursor?: number;
  private drag?: HandleDrag;

  constructor(context: Context) {
    super(context, "#inspector", "structure");
    this.plain.checked = readSetting("sfumato.plain") === "true";
    this.plain.onchange = () => {
      writeSetting("sfumato.plain", String(this.plain.checked));
      this.stage = undefined;
      this.update();
    };
    this.part("#view-program").onclick = () => context.openSheetOnQuery("program");
    this.subject.onchange = () =>
      context.show(this.isForest ? choosing(this.subject.value) : { feature: this.subject.value });
  }

  private get isForest(): boolean {
    return this.context.shown.view === "forest";
  }

  private get controller(): Controller | undefined {
    return this.isForest
      ? undefined
      : this.controllers.find(({ title }) => title === this.context.shown.feature);
  }

  private get plot(): Plot | undefined {
    if (this.controller) return this.output;
    return this.plots.find(({ title }) => title === this.context.shown.feature) ?? this.plots[0];
  }

  protected override get question(): string {
    return this.isForest ? (this.context.chosenQuery ?? "") : "";
  }

  override reset(): void {
    super.reset();
    this.subject.hidden = true;
    this.plots = [];
    this.controllers = [];
    this.cursor = this.drag = this.state = undefined;
  }

  override follow(): void {
    const hasLine = ({ curves }: Plot): boolean =>
      curves.some(({ line }) => line === this.context.shown.line);
    const other = this.plot && !hasLine(this.plot) ? this.plots.find(hasLine) : undefined;
    this.context.show(other ? { feature: other.title } : {});
  }

  override stride(by: number): boolean {
    if (this.state?.mode !== "forest") return false;
    const { growth } = this.context.shown;
    this.grow(Math.max(0, (growth < 0 ? this.state.count - 1 : growth) + by));
    return true;
  }

  private grow(position: number): void {
    const isFinished = this.state?.mode !== "forest" || position >= this.state.count - 1;
    this.context.show({ growth: isFinished ? -1 : position });
  }

  protected override explain(text: string): void {
    super.explain(text);
    this.part("#event").hidden = text !== "" || !this.isForest;
    this.part("#invitation").hidden = text !== "" || this.isForest || !this.plot?.handles.length;
  }

  private offer(label: string, choices: string[], chosen: string): void {
    this.subject.ariaLabel = label;
    this.subject.hidden = choices.length === 0;
    offerChoices(this.subject, choices, chosen);
  }

  protected async draw(draft: Draft): Promise<void> {
    for (const part of ["#unused-label", "#view-program"]) this.part(part).hidden = !this.isForest;
    if (!this.stage && !this.plain.checked && !hasWebGl()) this.plain.checked = this.plain.disabled = true;
    if (!this.isForest && this.plotted !== draft) {
      this.plots = await this.call("structure", "plots");
      this.controllers = await this.call("structure", "controllers");
      this.plotted = draft;
    }
    this.part("#fit").hidden = this.isForest || this.controller !== undefined;
    for (const part of ["#row", "#save-outputs"]) this.part(part).hidden = this.controller === undefined;
    const state = await (this.isForest ? this.forestState(draft) : this.plotState());
    this.explain(typeof state === "string" ? state : "");
    this.state = typeof state === "string" ? undefined : state;
    if (typeof state === "string") return;
    if (state.mode === "forest") {
      const words = [state.event, state.cause].filter(Boolean).join(". ");
      say(this.part("#event"), `${state.position + 1} of ${state.count}: ${words}.`);
    }
    this.picture = state.picture;
    (this.stage ??= this.makeStage()).show(state);
  }

  private makeStage(): Stage {
    const onEvent = (event: StageEvent): void => this.handle(event);
    const fallBack = (): void => {
      this.plain.checked = true;
      this.stage = undefined;
      this.update();
    };
    const stage = this.plain.checked ? new SvgStage(onEvent) : new ImguiStage(onEvent, fallBack);
    this.part("#stage").replaceChildren(stage.element);
    return stage;
  }

  private get common(): { theme: Context["theme"]; line: number; shapes: boolean } {
    return { theme: this.context.theme, line: this.context.shown.line, shapes: true };
  }

  private get palette(): number[] {
    return shared.constants?.palettes[this.context.theme] ?? [];
  }

  private async forestState(draft: Draft): Promise<StageState | string> {
    const { context, question: query } = this;
    this.offer(
      "The query whose forest is shown",
      [...new Set([...context.offeredQueries, query])].filter(Boolean),
      query,
    );
    if (context.analyst.isHalted || context.isStopped(query)) return message("stopped");
    if (query === "") return message("noForestYet");
    if (this.folds?.draft !== draft || this.folds.query !== query)
      this.folds = { draft, query, toggled: [], extended: [] };
    const { growth, node, unused } = context.shown;
    const { toggled, extended } = this.folds;
    const forest = await this.call("reasoning", "forest", {
      ...this.common,
      query,
      toggled,
      extended,
      width: this.rooms.forest.width / usualZoom,
      height: this.rooms.forest.height / usualZoom,
      citedLines: context.citedLines,
      position: growth < 0 ? undefined : growth,
      selected: node < 0 ? undefined : node,
      showsUnused: unused,
    });
    if (!forest) return message("staleForestQuery");
    return { ...forest, mode: "forest", subject: `${context.current.id} ${query}`, palette: this.palette };
  }

  private async outputState(controller: Controller): Promise<StageState | string> {
    if (this.context.analyst.isHalted) return message("stopped");
    const { individual, plot, picture, diagnostics } = await this.call("reasoning", "outputPlot", {
      ...this.common,
      ...this.rooms.plot,
      ...controller,
      individual: this.context.shown.row,
      cursor: this.cursor,
    });
    this.output = plot;
    find("#row", HTMLInputElement).placeholder = individual;
    if (!picture)
      return `${diagnostics.at(-1)?.message ?? ""}.`.replace(/^./, (first) => first.toUpperCase());
    const subject = `${this.context.current.id} ${controller.title}`;
    return { mode: "plot", subject, palette: this.palette, picture, sliders: [] };
  }

  private async plotState(): Promise<StageState | string> {
    const { plot, controller, drag, cursor } = this;
    this.offer(
      "The feature whose datatypes are shown",
      [...this.plots, ...this.controllers].map(({ title }) => title),
      (controller ?? plot)?.title ?? "",
    );
    if (controller) return this.outputState(controller);
    if (!plot) return message("noPlots");
    const picture = await this.call("structure", "drawPlot", {
      ...this.common,
      ...this.rooms.plot,
      cursor,
      activeHandle: drag?.index,
      axis: drag && [drag.plot.low, drag.plot.high],
      index: this.plots.indexOf(plot),
    });
    if (!picture) return message("noPlots");
    const sliders = plot.handles.map((handle) => ({
      ...handle,
      step: plot.step,
      isDate: plot.isOfDates,
      label: plot.curves[handle.curve]?.name ?? "",
    }));
    return {
      mode: "plot",
      subject: `${this.context.current.id} ${plot.title}`,
      palette: this.palette,
      picture,
      sliders,
    };
  }

  private valueAt(x: number): number | undefined {
    const { plot, axes }: { plot?: Plot; axes?: Box } = this.drag ?? {
      plot: this.plot,
      axes: this.picture?.axes,
    };
    if (!plot || !axes) return undefined;
    const value = plot.low + ((x - axes[0]) / axes[2]) * (plot.high - plot.low);
    return Math.min(plot.high, Math.max(plot.low, Math.round(value / plot.step) * plot.step));
  }

  private beginDrag(index: number): void {
    const { plot, plotted, picture } = this;
    if (plot && plotted && picture)
      this.drag ??= HandleDrag.begin(this.context, plotted, plot, picture.axes, index);
  }

  private press({ kind, id }: Hotspot): void {
    const { folds, plot } = this;
    if (kind === "node") this.context.note({ node: id });
    if (kind === "more") folds?.extended.push(id);
    if (kind === "fold" && folds)
      folds.toggled = folds.toggled.includes(id)
        ? folds.toggled.filter((node) => node !== id)
        : [...folds.toggled, id];
    if (kind === "curve") this.context.select(plot?.curves[id]?.line ?? 0);
    if (kind === "handle") this.beginDrag(id);
  }

  private handle(event: StageEvent): void {
    switch (event[0]) {
      case "size":
        if (event[1] <= 1 || !this.state) return;
        this.rooms[this.state.mode] = {
          width: event[1],
          height: this.state.mode === "plot" ? Math.min(event[2], 1.1 * event[1]) : event[2],
        };
        break;
      case "press": {
        const hotspot = this.picture?.hotspots[event[1]];
        if (hotspot) this.press(hotspot);
        break;
      }
      case "step": {
        this.grow(event[1]);
        return;
      }
      case "stride":
        return void this.stride(event[1]);
      case "line":
        this.context.select(event[1]);
        break;
      case "point":
      case "drag":
        this.cursor = this.valueAt(event[1]);
        if (event[0] === "drag" && this.cursor !== undefined) this.drag?.moveTo(this.cursor);
        break;
      case "slide":
        this.beginDrag(event[1]);
        this.drag?.moveTo(event[2]);
        // The picture follows once the text has been read.
        return;
      case "release":
        this.drag = undefined;
        break;
      case "undo":
        this.context.editor.undo(event[1] === 1);
        break;
      case "leave":
        this.cursor = undefined;
    }
    this.update();
  }
}
