import { find, link, make, refill, showPicture, tight } from "../dom";
import type { Stage, StageEvent, StageState } from "../stage";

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
  private readonly event = make("div", { className: "bar faint", ariaLive: "polite" });
  private readonly details = make("div", { className: "details" });
  private readonly controls: HTMLElement;
  readonly element = make("section");
  private state?: StageState;
  private zoom = 1;
  private isDragging = false;
  private isSliding = false;

  constructor(private readonly onEvent: (event: StageEvent) => void) {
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
      button("−", "Zoom out", () => this.setZoom(this.zoom * 0.8)),
      button("+", "Zoom in", () => this.setZoom(this.zoom * 1.25)),
    );
    this.element.style.flex = "1";
    this.element.append(this.controls, this.event, this.viewport, this.details);
    new ResizeObserver(() =>
      onEvent(["size", this.viewport.offsetWidth - 16, this.viewport.offsetHeight - 4]),
    ).observe(this.viewport);
    this.followPointer();
  }

  show(state: StageState): void {
    const isNew = state.subject !== this.state?.subject;
    this.state = state;
    this.controls.hidden = this.event.hidden = state.mode !== "forest";
    this.setZoom(isNew ? 1 : this.zoom);
    if (isNew) this.viewport.scrollTo(0, 0);
    if (state.mode === "plot") {
      this.showSliders(state, isNew);
      return;
    }
    this.growth.max = String(state.count - 1);
    this.growth.valueAsNumber = state.position;
    this.event.textContent = `${state.position + 1} of ${state.count}: ${state.event}`;
    const rows = state.node.constraints.map(({ text, values, line }) =>
      make(
        "tr",
        {},
        make("td", {}, text),
        make("td", {}, values),
        tight(line > 0 && link(`line ${line}`, () => this.onEvent(["line", line]))),
      ),
    );
    const head = make(
      "tr",
      {},
      make("th", {}, `Constraints of ${state.node.name}`),
      make("th", {}, "In the solution"),
      make("th"),
    );
    refill(this.details, make("table", {}, make("tbody", {}, head, ...rows)));
  }

  private setZoom(zoom: number): void {
    this.zoom = Math.min(4, Math.max(0.15, zoom));
    const picture = this.state?.picture;
    if (!picture) return;
    showPicture(
      this.figure,
      picture,
      (hotspot) => {
        if (hotspot.kind !== "handle") this.onEvent(["press", picture.hotspots.indexOf(hotspot)]);
      },
      this.zoom,
    );
  }

  // The sliders are kept, since replacing one would end its drag.
  private showSliders({ sliders }: StageState & { mode: "plot" }, isNew: boolean): void {
    if (isNew || this.details.querySelectorAll("input").length !== sliders.length) {
      const rows = new Map<number, HTMLElement>();
      sliders.forEach(({ label, curve }, i) => {
        const input = make("input", { type: "range", ariaLabel: `A break point of ${label}`, step: "any" });
        input.oninput = () => this.onEvent(["slide", i, input.valueAsNumber]);
        input.onpointerup =
          input.onkeyup =
          input.onblur =
            () => {
              this.isSliding = false;
              this.onEvent(["release"]);
            };
        input.onpointerdown = input.onkeydown = () => {
          this.isSliding = true;
        };
        const row = rows.get(curve) ?? make("tr", {}, tight(label));
        row.append(make("td", {}, input));
        rows.set(curve, row);
      });
      this.details.replaceChildren(make("table", {}, make("tbody", {}, ...rows.values())));
    }
    this.details.querySelectorAll("input").forEach((input, i) => {
      const slider = sliders[i];
      if (slider && !this.isSliding)
        Object.assign(input, { min: slider.least, max: slider.greatest, value: slider.value });
    });
  }

  private followPointer(): void {
    const { figure, onEvent } = this;
    const xOf = (event: PointerEvent): number =>
      (event.clientX - find("svg", SVGElement, figure).getBoundingClientRect().left) / this.zoom;
    figure.onpointerdown = ({ target, pointerId }) => {
      if (!(target instanceof HTMLButtonElement) || target.dataset["kind"] !== "handle") return;
      this.isDragging = true;
      figure.setPointerCapture(pointerId);
      onEvent(["press", [...figure.querySelectorAll("button")].indexOf(target)]);
    };
    figure.onpointermove = (event) => {
      if (this.state?.mode === "plot") onEvent([this.isDragging ? "drag" : "point", xOf(event)]);
    };
    figure.onlostpointercapture = () => {
      this.isDragging = false;
      onEvent(["release"]);
    };
    figure.onpointerleave = () => onEvent(["leave"]);
  }
}
