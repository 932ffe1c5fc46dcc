import { find, offerChoices } from "../dom";
import { message } from "../shared";
import type { Context } from "./context";
import { InferredView } from "./inferred";
import { SheetView } from "./sheet";

/** A table of the ontology: its rows with their degrees in a concept, and how its columns were matched. */
export class DataView extends InferredView {
  private readonly file = find("#data-table", HTMLSelectElement);
  private readonly concept = find("#data-concept", HTMLSelectElement);
  private readonly rows: SheetView;
  private readonly columns: SheetView;

  constructor(context: Context) {
    super(context, "#data");
    this.rows = new SheetView(context, this.part("#data-rows"));
    this.columns = new SheetView(context, this.part("#data-columns"));
    this.file.onchange = this.concept.onchange = this.update;
    this.part("#data-open").onclick = () => find("#file", HTMLElement).click();
  }

  protected override explain(text: string): void {
    super.explain(text);
    this.part("#data-offer").hidden = true;
  }

  protected async draw(): Promise<void> {
    const request = { table: this.file.value, rankedBy: this.concept.value };
    const { tables, concepts, rankedBy, columns, rows } = await this.context.analyst.call(
      "reasoning",
      "table",
      request,
    );
    this.explain(tables.length === 0 ? message("noTables") : "");
    this.part("#data-offer").hidden = tables.length > 0;
    offerChoices(this.file, tables, rows.title);
    offerChoices(this.concept, concepts, rankedBy);
    this.rows.show(rows);
    this.columns.show(columns);
  }
}
