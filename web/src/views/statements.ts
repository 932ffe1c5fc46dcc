import { find } from "../dom";
import type { Context } from "./context";
import { SheetView } from "./sheet";

/** Stands in for the editor when the text is OWL, which is hard to read as it is saved. */
export class Statements {
  private readonly holder = find("#statements", HTMLElement);
  private readonly button = find("#switch-source", HTMLButtonElement);
  private readonly sheet: SheetView;
  private isNew = true;

  constructor(private readonly context: Context) {
    this.sheet = new SheetView(context, this.holder);
    this.button.onclick = () => {
      this.showSource(!this.holder.hidden);
      context.select(context.line);
    };
  }

  /** Another file is about to be read. */
  openAnew(): void {
    this.isNew = true;
  }

  /** A file opens as statements. After that, the source stays for one who is editing it. */
  async update(isOwl: boolean, hasErrors: boolean): Promise<void> {
    const isReadable = isOwl && !hasErrors;
    this.button.hidden = !isReadable;
    if (this.isNew || !isReadable) this.showSource(!isReadable);
    this.isNew = false;
    if (isReadable)
      this.sheet.show(await this.context.analyst.call("reasoning", "sheet", { kind: "statements" }));
  }

  follow(): void {
    if (!this.holder.hidden) this.sheet.follow();
  }

  showSource(isWanted: boolean): void {
    find("#editor", HTMLElement).hidden = !isWanted;
    this.holder.hidden = isWanted;
    this.button.textContent = isWanted ? "Statements" : "Source";
  }
}
