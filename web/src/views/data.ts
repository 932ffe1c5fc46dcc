import type { ColumnChoice, Controller, SheetRow, TableSheets } from "sfumato";
import { find, link, notify, offerChoices } from "../dom";
import { message } from "../shared";
import { unlessInterrupted } from "../work/latest";
import type { Draft } from "../work/protocol";
import type { Context } from "./context";
import { Pane } from "./pane";
import { SheetView } from "./sheet";

/** A table of the ontology: its rows with their degrees in a concept, and how its columns were matched. Or its scores
 * repaired, and the axioms that they break. */
export class DataView extends Pane {
  private readonly file = find("#data-table", HTMLSelectElement);
  private readonly concept = find("#data-concept", HTMLSelectElement);
  private readonly rows: SheetView;
  private readonly columns: SheetView;
  private readonly repair = find("#data-repair", HTMLInputElement);
  private readonly axioms: SheetView;
  private sheets?: TableSheets;
  private listed?: Draft;
  private controller?: Controller;

  constructor(context: Context) {
    super(context, "#data", "reasoning");
    this.rows = new SheetView(context, this.part("#data-rows"), {
      linkFor: (individual, row) =>
        this.sheets?.axioms ? this.linkToConflict(individual, row) : this.linkToOutput(individual),
      isChosen: (row) => row === this.chosen,
    });
    this.axioms = new SheetView(context, this.part("#data-axioms"));
    this.repair.onchange = () => context.show({ repaired: this.repair.checked ? "yes" : "no", conflict: 0 });
    this.columns = new SheetView(context, this.part("#data-columns"), {
      choose: (choice) => this.write(choice),
    });
    this.file.onchange = () => context.show({ table: this.file.value, conflict: 0 });
    this.concept.onchange = () => context.show({ rankedBy: this.concept.value });
    this.part("#use-repaired").onclick = () => void this.useRepaired().catch(unlessInterrupted);
    this.part("#data-open").onclick = () => find("#file", HTMLElement).click();
  }

  private async useRepaired(): Promise<void> {
    const name = this.file.value;
    const { succeeded, text, diagnostics } = await this.context.analyst.call(
      "reasoning",
      "repairAsText",
      name,
    );
    if (!succeeded) {
      notify(diagnostics[0]?.message ?? "");
      return;
    }
    this.context.note({ repaired: "", conflict: 0 });
    if (name === this.context.current.name)
      this.context.editor.beginReplacing(0, this.context.editor.length)(text);
    else this.context.join([{ name, text }]);
  }

  private get chosen(): SheetRow | undefined {
    const row = this.sheets?.rows.rows[this.context.shown.conflict - 1];
    return row?.conflict === undefined ? undefined : row;
  }

  private linkToConflict(individual: string, row: SheetRow): HTMLElement | undefined {
    if (row.conflict === undefined) return undefined;
    const choose = (): void => {
      this.context.note({
        conflict: row === this.chosen ? 0 : (this.sheets?.rows.rows.indexOf(row) ?? 0) + 1,
      });
      this.rows.refresh();
      this.showAxioms();
    };
    return link("why?", choose, { className: "link ask-why", ariaLabel: `The conflict of ${individual}` });
  }

  /** Those that the chosen row breaks, or else all. */
  private showAxioms(): void {
    const { chosen } = this;
    const all = this.sheets?.axioms;
    if (!all) return;
    const rows = chosen?.broken?.flatMap((index) => all.rows[index] ?? []) ?? all.rows;
    this.axioms.show({
      ...all,
      rows,
      columns: [chosen?.conflict ?? all.columns[0] ?? "", ...all.columns.slice(1)],
    });
    this.context.cite(chosen ? rows.flatMap(({ line }) => line ?? []) : []);
  }

  private linkToOutput(row: string): HTMLElement | undefined {
    const feature = this.controller?.title;
    if (feature === undefined) return undefined;
    const show = (): void => this.context.show({ view: "membership", feature, row });
    return link("curve", show, { ariaLabel: `The output curve of ${row}` });
  }

  private write({ offset, length, text }: ColumnChoice): void {
    const { editor } = this.context;
    if (this.listed?.text !== editor.text) {
      notify(message("fixErrors"));
      return;
    }
    const from = editor.offsetOfByte(offset);
    editor.beginReplacing(from, editor.offsetOfByte(offset + length))(text);
    editor.reveal(editor.text.slice(0, from + text.trimEnd().length).split("\n").length);
    this.context.readNow();
  }

  override reset(): void {
    super.reset();
    this.rows.clear();
    this.columns.clear();
    this.axioms.clear();
  }

  override follow(): void {
    // Scoring the table again would show nothing new.
  }

  protected override explain(text: string): void {
    super.explain(text);
    this.part("#data-offer").hidden = text !== message("noTables");
  }

  protected async draw(draft: Draft): Promise<void> {
    [this.controller] = await this.call("structure", "controllers");
    const { table, rankedBy: wanted, repaired } = this.context.shown;
    const request = { table, rankedBy: wanted, repaired: repaired === "" ? undefined : repaired === "yes" };
    this.sheets = await this.call("reasoning", "table", request);
    const { tables, concepts, rankedBy, columns, rows, hasScores, axioms } = this.sheets;
    this.explain(tables.length === 0 ? message("noTables") : "");
    offerChoices(this.file, tables, rows.title);
    offerChoices(this.concept, concepts, rankedBy);
    this.listed = draft;
    this.part("#data-concept-label").hidden = concepts.length === 0;
    this.part("#data-repair-label").hidden = !hasScores;
    this.repair.checked = axioms !== undefined;
    for (const part of ["#save-rows", "#data-columns"]) this.part(part).hidden = this.repair.checked;
    for (const part of ["#save-repaired", "#use-repaired"]) this.part(part).hidden = !this.repair.checked;
    this.part("#data-axioms").hidden = rows.rows[0]?.conflict === undefined;
    this.showAxioms();
    this.rows.show(rows);
    this.columns.show(columns);
  }
}
