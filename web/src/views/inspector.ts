import type { ForestRequest, Hotspot, Picture, Plot } from "sfumato";
import { find, offerChoices, say } from "../dom";
import { readSetting, writeSetting } from "../session";
import type { Stage, StageEvent, StageState } from "../stage";
import { latest } from "../work/analyst";
import type { Draft } from "../work/protocol";
import { type Context, type View } from "./context";
import { HandleDrag } from "./handle_drag";
import { hasWebGl, ImguiStage } from "./imgui_stage";
import { SvgStage } from "./svg_stage";
import { message, shared } from "../shared";

/** The Dear ImGui painter shrinks a forest this far to fit it. */
const legibleZoom = 0.85;

/** The forest and the membership plots, which share one stage. */
export class InspectorView implements View {
  private readonly hint = find("#inspector .hint", HTMLElement);
  private readonly holder = find("#stage", HTMLElement);
  private readonly subject = find("#subject", HTMLSelectElement);
  private readonly unused = find("#unused", HTMLInputElement);
  private readonly plain = find("#plain", HTMLInputElement);
  private stage?: Stage;
  private queries: string[] = [];
  private look: Pick<ForestRequest, "selected"> & { toggled: number[]; extended: number[] } = {
    toggled: [],
    extended: [],
  };
  /** The ontology and query that `look` belongs to, and the ontology that `plots` does. */
  private lookedAt?: [Draft, string];
  private plotted?: Draft;
  private plots: Plot[] = [];
  private plotTitle = "";
  private size = { width: 640, height: 380 };
  private cursor?: number;
  private drag?: HandleDrag;
  picture?: Picture;

  readonly update = latest(
    () => this.draw(),
    () => this.explain(message("stopped")),
  );

  constructor(private readonly context: Context) {
    this.plain.checked = readSetting("sfumato.plain") === "true";
    this.plain.onchange = () => {
      writeSetting("sfumato.plain", String(this.plain.checked));
      this.stage = undefined;
      this.update();
    };
    this.unused.onchange = this.update;
    find("#view-program", HTMLElement).onclick = () => context.openSheetOnQuery("program");
    this.subject.onchange = () => {
      if (this.isForest) context.session.forestQuery = this.subject.value;
      else this.plotTitle = this.subject.value;
      this.update();
    };
  }

  private get isForest(): boolean {
    return this.context.session.view === "forest";
  }

  private get plot(): Plot | undefined {
    return this.plots.find(({ title }) => title === this.plotTitle) ?? this.plots[0];
  }

  /** Returns whether that changes what the forest can show. */
  offerQueries(queries: string[]): boolean {
    const changes = queries.join("\n") !== this.queries.join("\n");
    this.queries = queries;
    return changes;
  }

  follow(): void {
    const hasLine = ({ curves }: Plot): boolean => curves.some(({ line }) => line === this.context.line);
    if (this.plot && !hasLine(this.plot)) this.plotTitle = this.plots.find(hasLine)?.title ?? this.plotTitle;
    this.update();
  }

  private explain(text: string): void {
    say(this.hint, text);
    this.holder.hidden = text !== "";
    if (text !== "") this.picture = undefined;
  }

  private offer(label: string, choices: string[], chosen: string): void {
    this.subject.ariaLabel = label;
    this.subject.hidden = choices.length === 0;
    offerChoices(this.subject, choices, chosen);
  }

  private async draw(): Promise<void> {
    const { draft } = this.context.analyst;
    for (const part of ["#unused-label", "#view-program"]) find(part, HTMLElement).hidden = !this.isForest;
    find("#fit", HTMLElement).hidden = this.isForest;
    if (!draft) this.subject.hidden = true;
    if (!this.stage && !this.plain.checked && !hasWebGl()) this.plain.checked = this.plain.disabled = true;
    const state = !draft
      ? message("notRead")
      : await (this.isForest ? this.forestState(draft) : this.plotState(draft));
    this.explain(typeof state === "string" ? state : "");
    find("#invitation", HTMLElement).hidden =
      typeof state === "string" || state.mode !== "plot" || state.sliders.length === 0;
    if (typeof state === "string") return;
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
    this.holder.replaceChildren(stage.element);
    return stage;
  }

  private get common(): { theme: Context["theme"]; line: number; shapes: boolean } {
    return { theme: this.context.theme, line: this.context.line, shapes: true };
  }

  private get palette(): number[] {
    return shared.constants?.palettes[this.context.theme] ?? [];
  }

  private async forestState(draft: Draft): Promise<StageState | string> {
    const { analyst, session } = this.context;
    if (analyst.isHalted) return message("stopped");
    const query = session.forestQuery ?? this.queries[0];
    this.subject.hidden = query === undefined;
    if (query === undefined) return message("noForestYet");
    this.offer("The query whose forest is shown", [...new Set([...this.queries, query])], query);
    if (this.lookedAt && (this.lookedAt[0] !== draft || this.lookedAt[1] !== query)) {
      this.look = { toggled: [], extended: [] };
      session.forestStep = undefined;
    }
    if (this.lookedAt?.[1] !== query && !this.stage) this.explain(message("working"));
    this.lookedAt = [draft, query];
    const request = {
      ...this.common,
      ...this.look,
      query,
      width: find("#views", HTMLElement).clientWidth / (this.plain.checked ? 1 : legibleZoom) - 24,
      citedLines: this.context.citedLines,
      position: session.forestStep,
      showsUnused: this.unused.checked,
    };
    this.holder.classList.add("stale");
    const forest = await analyst
      .call("reasoning", "forest", request)
      .finally(() => this.holder.classList.remove("stale"));
    if (!forest) return message("staleForestQuery");
    const event = forest.cause === "" ? forest.event : `${forest.event}. ${forest.cause}`;
    return { ...forest, event, mode: "forest", subject: query, palette: this.palette };
  }

  private async plotState(draft: Draft): Promise<StageState | string> {
    const { analyst } = this.context;
    if (this.plotted !== draft) this.plots = await analyst.call("structure", "plots");
    this.plotted = draft;
    const { plot } = this;
    this.offer(
      "The feature whose datatypes are shown",
      this.plots.map(({ title }) => title),
      plot?.title ?? "",
    );
    const request = { ...this.common, ...this.size, cursor: this.cursor, activeHandle: this.drag?.index };
    const picture =
      plot && (await analyst.call("structure", "drawPlot", { ...request, index: this.plots.indexOf(plot) }));
    if (!plot || !picture) return message("noPlots");
    const sliders = plot.handles.map((handle) => ({
      ...handle,
      step: plot.step,
      label: plot.curves[handle.curve]?.name ?? "",
    }));
    return { mode: "plot", subject: plot.title, palette: this.palette, picture, sliders };
  }

  private valueAt(x: number): number | undefined {
    const { plot, picture } = this;
    if (!plot || !picture) return undefined;
    const [left, , width] = picture.axes;
    const value = plot.low + ((x - left) / width) * (plot.high - plot.low);
    return Math.min(plot.high, Math.max(plot.low, Math.round(value / plot.step) * plot.step));
  }

  private beginDrag(index: number): void {
    if (this.plot && this.plotted)
      this.drag ??= HandleDrag.begin(this.context, this.plotted, this.plot, index);
  }

  private press({ kind, id }: Hotspot): void {
    const { look, plot } = this;
    if (kind === "node") look.selected = id;
    if (kind === "more") look.extended.push(id);
    if (kind === "fold")
      look.toggled = look.toggled.includes(id)
        ? look.toggled.filter((node) => node !== id)
        : [...look.toggled, id];
    if (kind === "curve") this.context.select(plot?.curves[id]?.line ?? 0);
    if (kind === "handle") this.beginDrag(id);
  }

  private handle(event: StageEvent): void {
    switch (event[0]) {
      case "size":
        if (event[1] > 0) this.size = { width: event[1], height: Math.min(event[2], 1.1 * event[1]) };
        break;
      case "press": {
        const hotspot = this.picture?.hotspots[event[1]];
        if (hotspot) this.press(hotspot);
        break;
      }
      case "step":
        this.context.session.forestStep = event[1];
        break;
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
