import type { Picture, Step, StepRequest } from "sfumato";
import { find, link, make, refill, say, showPicture, tight } from "../dom";
import { latest } from "../work/analyst";
import { type Context, placeText, type View } from "./context";
import { describeStep } from "./step_card";
import { message } from "../shared";

const millisecondsPerStep = 1400;
const travelTime = 400;

/** Absorption, one step at a time. */
export class AbsorptionView implements View {
  private readonly panel = find("#absorption", HTMLElement);
  private readonly hint = find(".hint", HTMLElement, this.panel);
  private readonly figure = find(".picture", HTMLElement, this.panel);
  private readonly slider = find("#step", HTMLInputElement);
  private readonly search = find("#step-search", HTMLInputElement);
  private readonly follows = find("#follow", HTMLInputElement);
  private readonly rewrites = find("#rewrites", HTMLInputElement);
  private readonly play = find("#play", HTMLButtonElement);
  /** Where the user has moved to, until the step there has been fetched. */
  private wanted?: number;
  private seeksLine = false;
  private movedAt = -Infinity;
  private timer?: number;
  picture?: Picture;

  readonly update = latest(
    () => this.draw(),
    () => say(this.hint, message("stopped")),
  );

  constructor(private readonly context: Context) {
    this.search.oninput = this.follows.onchange = this.rewrites.onchange = this.update;
    this.slider.oninput = () => this.go(this.slider.valueAsNumber);
    find("#back", HTMLElement).onclick = () => this.go(this.slider.valueAsNumber - 1);
    find("#next", HTMLElement).onclick = () => this.go(this.slider.valueAsNumber + 1);
    find("#try-rules", HTMLElement).onclick = () =>
      context.openSheet({ kind: "trials", step: Math.max(1, context.session.step) });
    find("#savings", HTMLElement).onclick = () => context.openSheetOnQuery("ruleSets");
    this.play.onclick = () => {
      if (this.timer === undefined && this.slider.value === this.slider.max) this.go(0);
      this.setPlaying(this.timer === undefined);
    };
    this.panel.onkeydown = (event) => {
      const stride = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
      if (stride !== undefined && event.target instanceof HTMLButtonElement)
        this.go(this.slider.valueAsNumber + stride);
    };
  }

  follow(): void {
    this.seeksLine = true;
    this.update();
  }

  private open(number: number): void {
    this.search.value = "";
    this.rewrites.checked = this.follows.checked = false;
    this.context.session.step = number;
    this.update();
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

  private async draw(): Promise<void> {
    const { analyst, session, theme, line } = this.context;
    const filter: StepRequest = {
      filter: this.search.value,
      rewritesOnly: this.rewrites.checked,
      line: this.follows.checked ? line : 0,
    };
    if (this.seeksLine && analyst.draft) {
      this.seeksLine = false;
      session.step = (await analyst.call("structure", "step", { ...filter, line }))?.number ?? session.step;
    }
    const position = this.wanted;
    this.wanted = undefined;
    const progress = Math.min(1, (performance.now() - this.movedAt) / travelTime);
    const request = {
      ...filter,
      theme,
      width: this.panel.clientWidth,
      number: session.step,
      firstRewrite: session.step === 0,
      position,
      progress,
    };
    const step = analyst.draft ? await analyst.call("structure", "step", request) : null;

    const isFiltered = filter.filter !== "" || filter.rewritesOnly;
    const empty = this.follows.checked
      ? message("placeCursor")
      : isFiltered
        ? message("noStepMatches")
        : message("nothingToAbsorb");
    say(this.hint, step ? "" : analyst.draft ? empty : message("notRead"));
    for (const part of [".picture", "#transport", "#step-card", "#steps", "#try-rules", "#savings"])
      find(part, HTMLElement, this.panel).hidden = !step;
    this.picture = step?.picture;
    if (!step) return;
    showPicture(this.figure, step.picture);
    if (progress < 1) requestAnimationFrame(this.update);
    // While the axiom travels, only the picture changes.
    if (position === undefined && progress < 1) return;
    session.step = step.number;
    this.context.remember();
    if (position !== undefined && step.before[0])
      this.context.select(step.before[0].line, step.before[0].file);
    this.describe(step);
  }

  private describe(step: Step): void {
    this.slider.max = String(step.count - 1);
    this.slider.valueAsNumber = this.wanted ?? step.position;
    find("#back", HTMLElement).ariaDisabled = String(step.position === 0);
    find("#next", HTMLElement).ariaDisabled = String(step.position === step.count - 1);
    find("#counter", HTMLElement).textContent =
      `${(step.position + 1).toLocaleString("en")} of ${step.count.toLocaleString("en")}`;
    const card = describeStep(step, (number) => this.open(number));
    const live = find("#step-card", HTMLElement);
    // A screen reader would announce it again.
    if (live.textContent !== card.map((part) => part.textContent).join("")) live.replaceChildren(...card);

    const first = step.position - step.nearby.findIndex(({ number }) => number === step.number);
    const rows = step.nearby.map(({ number, rule, notation, ...place }, i) =>
      make(
        "tr",
        { ariaCurrent: String(number === step.number) },
        make("td", { className: "tight faint" }, String(number)),
        tight(link(rule, () => this.go(first + i), { ariaLabel: `Step ${number}: ${rule}` })),
        make("td", {}, notation),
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
