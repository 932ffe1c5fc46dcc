import type { Step, StepRequest } from "sfumato";
import { find, link, make, refill, showPicture, tight } from "../dom";
import { message } from "../shared";
import { type Context, placeText } from "./context";
import { Pane } from "./pane";
import { describeStep } from "./step_card";

const millisecondsPerStep = 1400;
const travelTime = 400;

/** Absorption, one step at a time. */
export class AbsorptionView extends Pane {
  private readonly slider = find("#step", HTMLInputElement);
  private readonly play = find("#play", HTMLButtonElement);
  /** Where the user has moved to, until the step there has been fetched. */
  private wanted?: number;
  private movedAt = -Infinity;
  private timer?: number;

  constructor(context: Context) {
    super(context, "#absorption", "structure");
    this.slider.oninput = () => this.stride(0);
    this.part("#back").onclick = () => this.stride(-1);
    this.part("#next").onclick = () => this.stride(1);
    this.part("#try-rules").onclick = () =>
      context.openSheet({ kind: "trials", step: Math.max(1, context.shown.step) });
    this.part("#savings").onclick = () => context.openSheetOnQuery("ruleSets");
    this.play.onclick = () => {
      if (this.timer === undefined && this.slider.value === this.slider.max) this.go(0);
      this.setPlaying(this.timer === undefined);
    };
  }

  override reset(): void {
    super.reset();
    this.wanted = undefined;
    this.setPlaying(false);
  }

  override stride(by: number): boolean {
    this.go(this.slider.valueAsNumber + by);
    return true;
  }

  private open(step: number): void {
    this.context.show({ step, stepSearch: "", rewrites: false, follow: false });
  }

  /** A run is unfolded while the step on show is a later one of it. */
  private unfold(first: number): void {
    this.context.show({ step: first + 1 });
  }

  private go(position: number): void {
    if (position < 0 || position > Number(this.slider.max)) return;
    this.slider.valueAsNumber = this.wanted = position;
    if (!matchMedia("(prefers-reduced-motion)").matches) this.movedAt = performance.now();
    this.update();
  }

  private setPlaying(isOn: boolean): void {
    clearInterval(this.timer);
    this.play.textContent = isOn ? "Pause" : "Play";
    const advance = (): void => {
      this.go(this.slider.valueAsNumber + 1);
      if (this.panel.hidden || this.slider.value === this.slider.max) this.setPlaying(false);
    };
    this.timer = isOn ? setInterval(advance, millisecondsPerStep) : undefined;
  }

  protected async draw(): Promise<void> {
    const { context } = this;
    const { stepSearch, rewrites, follow, line } = context.shown;
    const filter: StepRequest = {
      filter: stepSearch,
      rewritesOnly: rewrites,
      line: follow ? line : 0,
      foldsRuns: true,
    };
    const first = this.takeSelection() && (await this.call("structure", "step", { ...filter, line }));
    if (first) context.note({ step: first.number });
    const position = this.wanted;
    this.wanted = undefined;
    const progress = Math.min(1, (performance.now() - this.movedAt) / travelTime);
    const number = context.shown.step;
    const request = {
      ...filter,
      theme: context.theme,
      width: this.panel.clientWidth,
      number,
      firstRewrite: number === 0,
      position,
      progress,
    };
    const step = follow && line === 0 ? null : await this.call("structure", "step", request);
    this.explain(
      step
        ? ""
        : message(
            follow ? "placeCursor" : stepSearch !== "" || rewrites ? "noStepMatches" : "nothingToAbsorb",
          ),
    );
    if (!step) return;
    this.picture = step.picture;
    showPicture(this.part(".picture"), step.picture);
    if (progress < 1) requestAnimationFrame(this.update);
    // While the axiom travels, only the picture changes.
    if (position === undefined && progress < 1) return;
    if (context.shown.step === number) context.note({ step: step.number });
    if (position !== undefined && step.before[0])
      this.context.select(step.before[0].line, step.before[0].file);
    this.describe(step);
  }

  private describe(step: Step): void {
    this.slider.max = String(step.count - 1);
    this.slider.valueAsNumber = this.wanted ?? step.position;
    this.slider.ariaValueText = `Step ${step.number}: ${step.rule}`;
    find("#back", HTMLElement).ariaDisabled = String(step.position === 0);
    find("#next", HTMLElement).ariaDisabled = String(step.position === step.count - 1);
    find("#counter", HTMLElement).textContent =
      `${(step.position + 1).toLocaleString("en")} of ${step.count.toLocaleString("en")}`;
    const card = describeStep(step, (number) => this.open(number));
    const live = find("#step-card", HTMLElement);
    // A screen reader would announce it again.
    if (live.textContent !== card.map((part) => part.textContent).join("")) live.replaceChildren(...card);

    const first = step.position - step.nearby.findIndex(({ number }) => number === step.number);
    const rows = step.nearby.map(({ number, more, rule, notation, ...place }, i) =>
      make(
        "tr",
        { ariaCurrent: String(number === step.number) },
        make("td", { className: "tight faint" }, String(number)),
        tight(link(rule, () => this.go(first + i), { ariaLabel: `Step ${number}: ${rule}` })),
        make(
          "td",
          {},
          notation,
          more > 0 &&
            link(`and ${more.toLocaleString("en")} more by this rule`, () => this.unfold(number), {
              className: "link more",
            }),
        ),
        make("td", { className: "tight faint" }, placeText(this.context, place)),
      ),
    );
    const list = find("#steps", HTMLElement);
    refill(list, make("table", {}, make("tbody", {}, ...rows)));
    const offset = rows[step.position - first]?.offsetTop ?? 0;
    if (offset < list.scrollTop || offset > list.scrollTop + list.clientHeight - 30)
      list.scrollTop = offset - list.clientHeight / 2;
  }
}
