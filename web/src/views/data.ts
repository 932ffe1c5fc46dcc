import { find, offerChoices } from "../dom";
import { message } from "../shared";
import type { Context } from "./context";
import { Pane } from "./pane";
import { SheetView } from "./sheet";

/** A table of the ontology: its rows with their degrees in a concept, and how its columns were matched. */
export class DataView extends Pane {
  private readonly file = find("#data-table", HTMLSelectElement);
  private readonly concept = find("#data-concept", HTMLSelectElement);
  private readonly rows: SheetView;
  private readonly columns: SheetView;

  constructor(context: Context) {
    super(context, "#data", "reasoning");
    this.rows = new SheetView(context, this.part("#data-rows"));
    this.columns = new SheetView(context, this.part("#data-columns"));
    this.file.onchange = () => context.show({ table: this.file.value });
    this.concept.onchange = () => context.show({ rankedBy: this.concept.value });
    this.part("#data-open").onclick = () => find("#file", HTMLElement).click();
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

  protected async draw(): Promise<void> {
    const { table, rankedBy: wanted } = this.context.shown;
    const { tables, concepts, rankedBy, columns, rows } = await this.call("reasoning", "table", {
      table,
      rankedBy: wanted,
    });
    this.explain(tables.length === 0 ? message("noTables") : "");
    offerChoices(this.file, tables, rows.title);
    offerChoices(this.concept, concepts, rankedBy);
    this.rows.show(rows);
    this.columns.show(columns);
  }
}
