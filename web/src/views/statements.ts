import { find } from "../dom";
import { latest } from "../work/latest";
import type { Draft } from "../work/protocol";
import type { Context } from "./context";
import { SheetView } from "./sheet";

/** Stands in for the editor when the text is OWL, which is hard to read as it is saved. */
export class Statements {
  private readonly holder = find("#statements", HTMLElement);
  private readonly button = find("#switch-source", HTMLButtonElement);
  private readonly sheet: SheetView;
  private isNew = true;
  private listed?: Draft;

  constructor(private readonly context: Context) {
    this.sheet = new SheetView(context, this.holder);
    this.button.onclick = () => {
      this.showSource(!this.holder.hidden);
      context.select(context.shown.line);
      context.show({});
    };
  }

  get isOnShow(): boolean {
    return !this.holder.hidden;
  }

  /** Another file is about to be read. */
  openAnew(): void {
    this.isNew = true;
    this.sheet.clear();
  }

  /** A file opens as statements. After that, the source stays for one who is editing it. */
  update(isOwl: boolean, hasErrors: boolean): void {
    const isReadable = isOwl && !hasErrors;
    this.button.hidden = !isReadable;
    if (this.isNew || !isReadable) this.showSource(!isReadable);
    this.isNew = false;
    this.list();
  }

  private readonly list = latest(async () => {
    const { analyst } = this.context;
    const { draft } = analyst;
    if (this.holder.hidden || !draft || this.listed === draft) return;
    this.sheet.show(await analyst.call("structure", "sheet", { kind: "statements" }));
    this.listed = draft;
    this.sheet.follow();
  });

  follow(): void {
    if (!this.holder.hidden) this.sheet.follow();
  }

  /** Other lines are cited. */
  refresh(): void {
    this.sheet.refresh();
  }

  showSource(isWanted: boolean): void {
    find("#editor", HTMLElement).hidden = !isWanted;
    this.holder.hidden = isWanted;
    this.button.textContent = isWanted ? "Statements" : "Source";
    this.list();
  }
}
