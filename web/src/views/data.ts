import type { ColumnChoice, Controller } from "sfumato";
import { find, link, notify, offerChoices } from "../dom";
import { message } from "../shared";
import type { Draft } from "../work/protocol";
import type { Context } from "./context";
import { Pane } from "./pane";
import { SheetView } from "./sheet";

/** A table of the ontology: its rows with their degrees in a concept, and how its columns were matched. */
export class DataView extends Pane {
  private readonly file = find("#data-table", HTMLSelectElement);
  private readonly concept = find("#data-concept", HTMLSelectElement);
  private readonly rows: SheetView;
  private readonly columns: SheetView;
  private listed?: Draft;
  private controller?: Controller;

  constructor(context: Context) {
    super(context, "#data", "reasoning");
    this.rows = new SheetView(context, this.part("#data-rows"), { linkFor: (row) => this.linkToOutput(row) });
    this.columns = new SheetView(context, this.part("#data-columns"), {
      choose: (choice) => this.write(choice),
    });
    this.file.onchange = () => context.show({ table: this.file.value });
    this.concept.onchange = () => context.show({ rankedBy: this.concept.value });
    this.part("#data-open").onclick = () => find("#file", HTMLElement).click();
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
    const { table, rankedBy: wanted } = this.context.shown;
    const { tables, concepts, rankedBy, columns, rows } = await this.call("reasoning", "table", {
      table,
      rankedBy: wanted,
    });
    this.explain(tables.length === 0 ? message("noTables") : "");
    offerChoices(this.file, tables, rows.title);
    offerChoices(this.concept, concepts, rankedBy);
    this.listed = draft;
    this.part("#data-concept-label").hidden = concepts.length === 0;
    this.rows.show(rows);
    this.columns.show(columns);
  }
}
