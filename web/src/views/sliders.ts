import { make, tight } from "../dom";
import type { Slider, StageEvent } from "../stage";
import { SwipeGuard } from "../swipes";

const strides: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowDown: -1, ArrowRight: 1, ArrowUp: 1 };
const brief = (value: number): string => String(Number(value.toPrecision(12)));
const millisecondsInADay = 86_400_000;
const asDate = (days: number): string =>
  new Date(Math.round(days * millisecondsInADay)).toISOString().replace(/(T00:00)?:\d\d\.\d+Z$/, "");

/** The break points of a plot as form controls. They are kept, since replacing one would end its drag. */
export class Sliders {
  readonly element = make("table", { className: "sliders" });
  private sliders: Slider[] = [];
  private controls: [HTMLInputElement, HTMLElement][] = [];
  private held?: number;

  constructor(private readonly onEvent: (event: StageEvent) => void) {}

  show(sliders: Slider[]): void {
    const labels = (all: Slider[]): string => all.map(({ label }) => label).join("\n");
    const areNew = labels(sliders) !== labels(this.sliders);
    this.sliders = sliders;
    if (areNew) this.build();
    this.showValues();
  }

  private showValues(): void {
    this.sliders.forEach(({ least, greatest, value, isDate }, i) => {
      const [input, figure] = this.controls[i] ?? [];
      if (input && i !== this.held) Object.assign(input, { min: least, max: greatest, value });
      if (figure) figure.textContent = isDate ? asDate(value) : brief(value);
    });
  }

  private build(): void {
    const rows = new Map<number, HTMLElement>();
    this.controls = this.sliders.map((slider, i) => {
      const own = this.sliders.filter(({ curve }) => curve === slider.curve);
      const input = this.makeInput(
        i,
        `${slider.label}, break point ${own.indexOf(slider) + 1} of ${own.length}`,
      );
      const figure = make("span", { ariaHidden: "true" });
      const row = rows.get(slider.curve) ?? make("tr", {}, tight(slider.label));
      row.append(make("td", {}, make("div", {}, input, figure)));
      rows.set(slider.curve, row);
      return [input, figure];
    });
    this.element.replaceChildren(make("tbody", {}, ...rows.values()));
  }

  private makeInput(index: number, ariaLabel: string): HTMLInputElement {
    const input = make("input", { type: "range", ariaLabel, step: "any" });
    const guard = new SwipeGuard();
    const slide = (): void => {
      if (guard.landing) return;
      this.onEvent(["slide", index, input.valueAsNumber]);
    };
    const release = (): void => {
      this.held = undefined;
      this.onEvent(["release"]);
    };
    input.oninput = slide;
    input.onpointerdown =
      input.onpointermove =
      input.onpointerup =
      input.onpointercancel =
        (event) => {
          if (event.type === "pointerdown") this.held = index;
          if (guard.note(event)) slide();
          if (event.type === "pointerup" || event.type === "pointercancel") release();
        };
    input.onchange = () => guard.landing && this.showValues();
    input.onkeyup = input.onblur = release;
    // The browser's own stride is a hundredth of the range, which may round to no change at all.
    input.onkeydown = (event) => {
      const stride = strides[event.key];
      guard.landing = undefined;
      this.held = index;
      if (stride === undefined) return;
      event.preventDefault();
      input.valueAsNumber += stride * (this.sliders[index]?.step ?? 0);
      slide();
    };
    return input;
  }
}
