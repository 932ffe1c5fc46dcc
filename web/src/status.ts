import type { Progress } from "sfumato";
import { find, say } from "./dom";
import { shared } from "./shared";

// Work that ends sooner should not make the page flicker.
const patience = 250;

/** The line above the answers, with the Stop and Run again buttons. */
export class Status {
  private readonly line = find("#status", HTMLElement);
  private readonly stopButton = find("#stop", HTMLButtonElement);
  private readonly againButton = find("#again", HTMLButtonElement);
  private message = this.line.textContent;
  private progress = "Working…";
  private offersAgain = false;
  private hasStoppedQueries = false;
  private timer?: number;

  /** What stands there whenever no work is going on. */
  set(message: string, offersAgain = false): void {
    this.message = message;
    this.offersAgain = offersAgain;
    this.draw();
  }

  /** Whatever the message. */
  offerAgain(hasStoppedQueries: boolean): void {
    this.hasStoppedQueries = hasStoppedQueries;
    this.draw();
  }

  setBusy(isBusy: boolean): void {
    document.body.dataset["busy"] = String(isBusy);
    if (isBusy) {
      this.timer ??= setTimeout(() => {
        this.stopButton.hidden = false;
        this.draw();
      }, patience);
      return;
    }
    clearTimeout(this.timer);
    this.timer = undefined;
    this.stopButton.hidden = true;
    this.progress = "Working…";
    this.draw();
  }

  setProgress({ stage, nodes, clashes }: Progress): void {
    this.progress = `${shared.constants?.stages[stage] ?? "Working"}…${nodes > 0 ? ` ${nodes.toLocaleString("en")} nodes, ${clashes.toLocaleString("en")} clashes` : ""}`;
    this.draw();
  }

  private draw(): void {
    this.againButton.hidden = !this.offersAgain && !this.hasStoppedQueries;
    say(this.line, this.stopButton.hidden ? this.message : this.progress);
  }
}
