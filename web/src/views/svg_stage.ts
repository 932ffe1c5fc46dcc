import type { Box, Forest } from "sfumato";
import { find, link, make, refill, showPicture, tight } from "../dom";
import type { Stage, StageEvent, StageState } from "../stage";
import { SwipeGuard } from "../swipes";
import { Sliders } from "./sliders";

/** Below this, the text of a card cannot be read. */
const legibleZoom = 0.55;

/** The same pictures as SVG, with form controls: for browsers without WebGL, and for the keyboard. */
export class SvgStage implements Stage {
  private readonly figure = make("div", { className: "picture" });
  private readonly viewport = make("div", { className: "viewport" }, this.figure);
  private readonly growth = make("input", {
    type: "range",
    className: "grow",
    min: "0",
    ariaLabel: "Growth of the forest",
  });
  private readonly details = make("div", { className: "details" });
  private readonly controls: HTMLElement;
  readonly element = make("section");
  private state?: StageState;
  private zoom = 1;
  private shownPosition = -1;
  private isDragging = false;
  /** It stays fitted, though not below this, until the user zooms. */
  private leastFittedZoom?: number;
  private readonly sliders: Sliders;

  constructor(private readonly onEvent: (event: StageEvent) => void) {
    this.sliders = new Sliders(onEvent);
    const zoomBy = (factor: number): void => {
      this.leastFittedZoom = undefined;
      this.zoom *= factor;
      this.paint();
    };
    const button = (text: string, label: string, act: () => void): HTMLElement =>
      make("button", { type: "button", ariaLabel: label, onclick: act }, text);
    const stride = (by: number): void => {
      this.growth.stepUp(by);
      onEvent(["step", this.growth.valueAsNumber]);
    };
    this.growth.oninput = () => stride(0);
    this.controls = make(
      "div",
      { className: "bar" },
      button("‹", "One step back", () => stride(-1)),
      button("›", "One step forward", () => stride(1)),
      this.growth,
      button("−", "Zoom out", () => zoomBy(0.8)),
      button("+", "Zoom in", () => zoomBy(1.25)),
      button("Fit", "Show the whole forest", () => {
        this.leastFittedZoom = 0;
        this.paint();
      }),
    );
    this.element.style.flex = "1";
    this.element.append(this.controls, this.viewport, this.details);
    new ResizeObserver(() => onEvent(["size", ...this.room])).observe(this.viewport);
    this.followPointer();
  }

  private get room(): [number, number] {
    return [this.viewport.offsetWidth - 16, this.viewport.offsetHeight - 4];
  }

  show(state: StageState): void {
    const before = this.state;
    const isNew = state.subject !== before?.subject;
    this.state = state;
    this.controls.hidden = state.mode !== "forest";
    if (isNew) this.leastFittedZoom = state.mode === "forest" ? legibleZoom : 1;
    this.paint();
    if (isNew) this.viewport.scrollTo(0, 0);
    if (state.mode !== before?.mode) this.onEvent(["size", ...this.room]);
    if (state.mode === "plot") {
      refill(this.details, this.sliders.element);
      this.sliders.show(state.sliders);
      return;
    }
    if (state.picture.highlight && state.position !== this.shownPosition)
      this.bringIntoSight(state.picture.highlight);
    this.shownPosition = state.position;
    this.growth.max = String(state.count - 1);
    this.growth.valueAsNumber = state.position;
    this.growth.ariaValueText = `${state.position + 1} of ${state.count}`;
    this.describeNode(state.node);
  }

  private bringIntoSight(box: Box): void {
    const [x, y, width, height] = box.map((length) => length * this.zoom) as Box;
    const { viewport } = this;
    const follow = (scrolled: number, start: number, length: number, room: number): number =>
      start < scrolled || start + length > scrolled + room ? start + (length - room) / 2 : scrolled;
    viewport.scrollTo(
      follow(viewport.scrollLeft, x, width, viewport.clientWidth),
      follow(viewport.scrollTop, y, height, viewport.clientHeight),
    );
  }

  private describeNode({ name, label, constraints }: Forest["node"]): void {
    const heading = (...titles: string[]): HTMLElement =>
      make("tr", {}, ...[...titles, ""].map((title) => make("th", {}, title)));
    const entries = label.map(({ concept, degree }) =>
      make("tr", {}, make("td", {}, concept), make("td", {}, degree), make("td")),
    );
    const rows = constraints.map(({ text, values, line }) =>
      make(
        "tr",
        {},
        make("td", {}, text),
        make("td", {}, values),
        tight(line > 0 && link(`line ${line}`, () => this.onEvent(["line", line]))),
      ),
    );
    const body = [
      heading(`Label of ${name}`, "Degree"),
      ...entries,
      heading(`Constraints of ${name}`, "In the solution"),
      ...rows,
    ];
    refill(this.details, make("table", {}, make("tbody", {}, ...body)));
  }

  private paint(): void {
    const picture = this.state?.picture;
    if (!picture) return;
    const [width, height] = this.room;
    if (this.leastFittedZoom !== undefined)
      this.zoom = Math.max(this.leastFittedZoom, Math.min(1, width / picture.width, height / picture.height));
    this.zoom = Math.min(4, Math.max(0.1, this.zoom));
    showPicture(
      this.figure,
      picture,
      (hotspot) => {
        if (hotspot.kind !== "handle") this.onEvent(["press", picture.hotspots.indexOf(hotspot)]);
      },
      this.zoom,
    );
  }

  private followPointer(): void {
    const { figure, onEvent } = this;
    const xOf = (event: PointerEvent): number =>
      (event.clientX - find("svg", SVGElement, figure).getBoundingClientRect().left) / this.zoom;
    const guard = new SwipeGuard();
    figure.onpointerdown = (event) => {
      const { target, pointerId } = event;
      guard.note(event);
      if (!(target instanceof HTMLButtonElement) || target.dataset["kind"] !== "handle") return;
      this.isDragging = true;
      figure.setPointerCapture(pointerId);
      onEvent(["press", [...figure.querySelectorAll("button")].indexOf(target)]);
    };
    figure.onpointermove = (event) => {
      guard.note(event);
      if (this.state?.mode === "plot" && !guard.landing)
        onEvent([this.isDragging ? "drag" : "point", xOf(event)]);
    };
    figure.onlostpointercapture = ({ target }) => {
      if (target !== figure) return;
      this.isDragging = false;
      onEvent(["release"]);
    };
    figure.onpointerleave = () => onEvent(["leave"]);
  }
}
