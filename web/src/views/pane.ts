import type { Picture, Subject } from "sfumato";
import { find, say } from "../dom";
import { message } from "../shared";
import type { Call, LaneName } from "../work/analyst";
import { latest } from "../work/latest";
import type { Draft } from "../work/protocol";
import type { Context } from "./context";

/**
 * A view of the ontology. It shows the result for the present version of the document and its present question. Until
 * that comes it is marked as busy, and where there is none, a hint stands in place of the parts marked `data-result`.
 */
export abstract class Pane {
  protected readonly panel: HTMLElement;
  picture?: Picture;
  /** For the question at work. */
  protected call: Call;
  private work = new AbortController();
  private asked = "";
  private wasHalted = false;
  private drawn?: Draft;
  private seeksSubject = false;
  /** Whether it has something to draw after a stop, with no further search. */
  protected readonly outlastsStop: boolean = false;

  /** `lane` is "reasoning" if it has to search, which it does not do unasked after a stop. */
  protected constructor(
    protected readonly context: Context,
    selector: string,
    private readonly lane: LaneName,
  ) {
    this.panel = find(selector, HTMLElement);
    this.call = context.analyst.call;
  }

  protected abstract draw(draft: Draft): Promise<void>;

  /** Work on one question ends when there is another. */
  protected get question(): string {
    return "";
  }

  /** Whether its picture is the present one. */
  get isCurrent(): boolean {
    return this.panel.ariaBusy !== "true";
  }

  /** Brings it up to date. It is on show. */
  readonly update = (): void => {
    this.panel.ariaBusy = "true";
    if (this.asked !== this.question) this.work.abort();
    this.run();
  };

  /** The same when it comes on show, with what it had from an earlier version out of sight. */
  enter(): void {
    if (this.drawn !== this.context.analyst.draft) this.explain(message("working"));
    this.update();
  }

  /** Another document is about to be read. */
  reset(): void {
    this.drawn = undefined;
    this.seeksSubject = false;
    this.explain(message("working"));
  }

  /** The user has selected a statement. */
  follow(): void {
    this.seeksSubject = true;
    this.update();
  }

  /** An arrow key has been pressed. Returns whether that means anything here. */
  stride?(by: number): boolean;

  /** Whether the user has selected a statement since the last call. */
  protected takeSelection(): boolean {
    const seeks = this.seeksSubject;
    this.seeksSubject = false;
    return seeks;
  }

  /** The concept that this statement is about. */
  protected async takeSubject(): Promise<Subject | null> {
    return this.takeSelection() ? this.call(this.lane, "subject", this.context.shown.line) : null;
  }

  protected part(selector: string): HTMLElement {
    return find(selector, HTMLElement, this.panel);
  }

  protected explain(text: string): void {
    say(this.part(":scope > .hint"), text);
    for (const part of this.panel.querySelectorAll<HTMLElement>("[data-result]")) part.hidden = text !== "";
    if (text !== "") this.picture = undefined;
  }

  private readonly run = latest(
    async () => {
      const { analyst, isReading } = this.context;
      const { draft } = analyst;
      this.panel.ariaBusy = "true";
      this.asked = this.question;
      this.wasHalted = analyst.isHalted;
      this.work = new AbortController();
      this.call = analyst.until(this.work.signal);
      if (!draft) this.explain(message(isReading ? "working" : "notRead"));
      else if (analyst.isHalted && this.lane === "reasoning" && this.drawn !== draft && !this.outlastsStop)
        this.explain(message("stopped"));
      else await this.draw(draft).then(() => (this.drawn = draft));
      this.panel.ariaBusy = String(draft !== analyst.draft);
    },
    () => {
      this.drawn = undefined;
      this.panel.ariaBusy = "false";
      this.explain(message("stopped"));
      if (this.outlastsStop && this.context.analyst.isHalted && !this.wasHalted) this.update();
    },
  );
}
