import type { Fix, Sheet, SheetRequest } from "sfumato";
import { dismissNotice, find, link, notify } from "../dom";
import { message } from "../shared";
import { unlessInterrupted } from "../work/latest";
import type { Context } from "./context";
import { SheetView } from "./sheet";

const remark = (note: string): Sheet => ({ title: "", columns: [], rows: [], note });

/** The window for a comparison, or for a closer look at one answer. */
export class SheetDialog {
  private readonly dialog = find("#sheet", HTMLDialogElement);
  private readonly view: SheetView;
  private readonly stopButton = find("#stop-sheet", HTMLElement);
  private readonly whatIf = find("#what-if-form", HTMLFormElement);
  private readonly versus = find("#versus-form", HTMLFormElement);
  private work = new AbortController();

  constructor(private readonly context: Context) {
    this.view = new SheetView(context, find(".holder", HTMLElement, this.dialog), {
      applyFix: (fix, weakens) => void this.apply(fix, weakens).catch(unlessInterrupted),
    });
    // The explanation lies behind this window.
    this.dialog.addEventListener("click", ({ target }) => {
      if (target instanceof Element && target.matches(".ask-why")) this.dialog.close();
    });
    this.stopButton.onclick = () => this.work.abort();
    this.dialog.onclose = () => {
      if (!this.dialog.open) this.work.abort();
    };
  }

  /** With no request, it says that a query is needed. */
  open(request?: SheetRequest): void {
    const { analyst } = this.context;
    this.work.abort();
    this.offerForms(request);
    const work = (this.work = new AbortController());
    this.stopButton.hidden = !analyst.draft || !request;
    this.dialog.dataset["kind"] = request?.kind;
    find("#save-program", HTMLElement).hidden = request?.kind !== "program";
    this.show(remark(message(!analyst.draft ? "fixErrors" : request ? "working" : "noQuery")));
    if (!this.dialog.open) this.dialog.showModal();
    if (!analyst.draft || !request) return;
    void analyst
      .until(work.signal)("structure", "sheet", request)
      .catch((error: unknown) => {
        unlessInterrupted(error);
        return remark(message("stopped"));
      })
      .then((sheet) => {
        if (work !== this.work) return;
        this.stopButton.hidden = true;
        this.show(sheet);
      });
  }

  private async apply(fix: Fix, weakens: boolean): Promise<void> {
    const { analyst, editor } = this.context;
    const { succeeded, text, diagnostics } = await analyst.call("structure", "textWith", fix, weakens);
    this.dialog.close();
    if (analyst.draft?.text !== editor.text || !succeeded) {
      notify(succeeded ? message("fixErrors") : `Cannot apply it: ${diagnostics[0]?.message ?? ""}.`);
      return;
    }
    editor.beginReplacing(0, editor.length)(text);
    this.context.readNow();
    const fixed = editor.text;
    const undo = (): void => {
      if (editor.text === fixed) editor.undo(false);
      dismissNotice();
    };
    notify(
      `Applied the fix: ${weakens ? "lowered" : "removed"} ${fix.removed[0]?.notation ?? ""}${fix.removed.length > 1 ? " and more" : ""}.`,
      link("Check again", () => this.open({ kind: "problems" })),
      link("Undo", undo),
    );
  }

  /** These two questions can be put otherwise without leaving the window. */
  private offerForms(request?: SheetRequest): void {
    const value = (id: string): string => find(id, HTMLInputElement).value.trim();
    for (const [form, kind] of [
      [this.whatIf, "whatIf"],
      [this.versus, "versus"],
    ] as const) {
      form.hidden = request?.kind !== kind;
      if (!this.dialog.open) form.reset();
      form.onsubmit = (event) => {
        event.preventDefault();
        if (request?.kind === "versus") this.open({ ...request, other: value("#versus-other") });
        if (request?.kind !== "whatIf") return;
        const atMost = find("#what-if-side", HTMLSelectElement).value !== "";
        this.open({
          ...request,
          atMost,
          degree: Number(value("#what-if-degree")),
          vary: value("#what-if-vary"),
        });
      };
    }
  }

  private show(sheet: Sheet): void {
    find("h2", HTMLElement, this.dialog).textContent = sheet.title || "Sfumato";
    this.view.show(sheet);
  }
}
