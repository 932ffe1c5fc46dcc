import type { Entity } from "sfumato";
import { link, make, Paging, refill, revealChosen, say } from "../dom";
import { message } from "../shared";
import type { Draft } from "../work/protocol";
import type { Context } from "./context";
import { Pane } from "./pane";
import { SheetView } from "./sheet";

/** The names of the ontology, and what it states about the chosen one. */
export class OntologyView extends Pane {
  private readonly statements: SheetView;
  private entities: Entity[] = [];
  private listed?: Draft;
  private revealed = "";
  private readonly paging = new Paging(200, this.update);

  /** `areAllBeside` says whether the list of all statements is on show in place of the text. */
  constructor(
    context: Context,
    private readonly areAllBeside: () => boolean,
  ) {
    super(context, "#ontology", "structure");
    this.statements = new SheetView(context, this.part("#entity-statements"));
  }

  override reset(): void {
    super.reset();
    this.paging.reset();
    this.statements.clear();
  }

  override follow(): void {
    if (this.panel.contains(document.activeElement)) this.update();
    else super.follow();
  }

  private row({ name, kind, label }: Entity): HTMLElement {
    const isChosen = name === this.context.shown.entity;
    const choose = (): void => this.context.show({ entity: (this.revealed = isChosen ? "" : name) });
    const words = label === "" || label === name ? kind : `${kind}: ${label}`;
    return make(
      "tr",
      { ariaCurrent: String(isChosen) },
      make("td", {}, link(name, choose, { className: "link name" }), make("small", {}, words)),
    );
  }

  private listNames(chosen?: Entity): void {
    const wanted = this.context.shown.entityFilter.trim().toLowerCase();
    const matching = this.entities.filter(({ name, label }) =>
      `${name} ${label}`.toLowerCase().includes(wanted),
    );
    const listed = matching.slice(0, this.paging.limit);
    // It may have been chosen in another view, from far down the list.
    if (chosen && !listed.includes(chosen) && matching.includes(chosen)) listed.unshift(chosen);
    const rows = listed.map((entity) => this.row(entity));
    if (matching.length > rows.length) rows.push(this.paging.moreRow(matching.length));
    refill(this.part("#entities tbody"), ...rows);
    if (chosen && chosen.name !== this.revealed) revealChosen(this.part("#entities .scroll"));
    this.revealed = chosen?.name ?? "";
  }

  protected async draw(draft: Draft): Promise<void> {
    const { context } = this;
    if (this.listed !== draft) this.entities = await this.call("structure", "entities");
    this.listed = draft;
    const subject = await this.takeSubject();
    if (subject) context.note({ entity: subject.name });
    const entity = this.entities.find(({ name }) => name === context.shown.entity);
    const sheet =
      !entity && this.areAllBeside()
        ? { title: "", columns: [], rows: [], note: message("chooseName") }
        : await this.call("structure", "sheet", { kind: "statements", name: entity?.name });
    this.explain("");
    this.listNames(entity);
    say(this.part("#entity h3"), sheet.title);
    const words = [entity?.label && `“${entity.label}”`, entity?.comment];
    say(this.part("#annotation"), words.filter(Boolean).join("\n"));
    this.statements.show(sheet);
  }
}
