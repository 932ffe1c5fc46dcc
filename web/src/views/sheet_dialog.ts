import type { Sheet, SheetRequest } from "sfumato";
import { find } from "../dom";
import { message } from "../shared";
import { unlessInterrupted } from "../work/analyst";
import type { Context } from "./context";
import { SheetView } from "./sheet";

const remark = (note: string): Sheet => ({ title: "", columns: [], rows: [], note });

/** The window for a comparison, or for a closer look at one answer. */
export class SheetDialog {
  private readonly dialog = find("#sheet", HTMLDialogElement);
  private readonly view: SheetView;
  private wanted?: SheetRequest;

  constructor(private readonly context: Context) {
    this.view = new SheetView(context, find(".holder", HTMLElement, this.dialog));
  }

  /** With no request, it says that a query is needed. */
  open(request?: SheetRequest): void {
    const { analyst } = this.context;
    this.wanted = request;
    this.dialog.dataset["kind"] = request?.kind;
    find("#save-program", HTMLElement).hidden = request?.kind !== "program";
    this.show(remark(message(!analyst.draft ? "fixErrors" : request ? "working" : "noQuery")));
    this.dialog.showModal();
    if (!analyst.draft || !request) return;
    void analyst
      .call("structure", "sheet", request)
      .catch((error: unknown) => {
        unlessInterrupted(error);
        return remark(message("stopped"));
      })
      .then((sheet) => {
        if (request === this.wanted) this.show(sheet);
      });
  }

  private show(sheet: Sheet): void {
    find("h2", HTMLElement, this.dialog).textContent = sheet.title || "Sfumato";
    this.view.show(sheet);
  }
}
