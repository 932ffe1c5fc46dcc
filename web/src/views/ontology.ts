import type { Entity } from "sfumato";
import { find, link, make, Paging, refill, revealChosen, say } from "../dom";
import { message } from "../shared";
import { latest } from "../work/analyst";
import type { Draft } from "../work/protocol";
import { type Context, SubjectFollower, type View } from "./context";
import { SheetView } from "./sheet";

/** The names of the ontology, and what it states about the chosen one. */
export class OntologyView implements View {
  private readonly hint = find("#ontology .hint", HTMLElement);
  private readonly filter = find("#entity-filter", HTMLInputElement);
  private readonly statements: SheetView;
  private entities: Entity[] = [];
  private listed?: Draft;
  private chosen = "";
  private readonly subject: SubjectFollower;

  readonly update = latest(
    () => this.draw(),
    () => say(this.hint, message("stopped")),
  );
  private readonly paging = new Paging(200, this.update);

  constructor(private readonly context: Context) {
    this.statements = new SheetView(context, find("#entity-statements", HTMLElement));
    this.subject = new SubjectFollower(context, "structure");
    this.filter.oninput = this.update;
  }

  follow(): void {
    this.subject.isPending = !find("#ontology", HTMLElement).contains(document.activeElement);
    this.update();
  }

  private row({ name, kind, label }: Entity): HTMLElement {
    const choose = (): void => {
      this.chosen = name === this.chosen ? "" : name;
      this.update();
    };
    const words = label === "" || label === name ? kind : `${kind}: ${label}`;
    return make(
      "tr",
      { ariaCurrent: String(name === this.chosen) },
      make("td", {}, link(name, choose, { className: "link name" }), make("small", {}, words)),
    );
  }

  private async draw(): Promise<void> {
    const { analyst } = this.context;
    const { draft } = analyst;
    say(this.hint, draft ? "" : message("notRead"));
    find("#ontology .content", HTMLElement).hidden = !draft;
    if (!draft) return;
    if (this.listed !== draft) this.entities = await analyst.call("structure", "entities");
    this.listed = draft;
    const subject = await this.subject.take();
    this.chosen = subject?.name ?? this.chosen;

    const wanted = this.filter.value.trim().toLowerCase();
    const matching = this.entities.filter(({ name, label }) =>
      `${name} ${label}`.toLowerCase().includes(wanted),
    );
    const rows = matching.slice(0, this.paging.limit).map((entity) => this.row(entity));
    if (matching.length > rows.length) rows.push(this.paging.moreRow(matching.length));
    refill(find("#entities tbody", HTMLElement), ...rows);
    if (subject) revealChosen(find("#entities .scroll", HTMLElement));

    const entity = this.entities.find(({ name }) => name === this.chosen);
    const sheet = await analyst.call("structure", "sheet", { kind: "statements", name: entity?.name });
    find("#entity h3", HTMLElement).textContent = sheet.title;
    const words = [entity?.label && `“${entity.label}”`, entity?.comment];
    say(find("#annotation", HTMLElement), words.filter(Boolean).join("\n"));
    this.statements.show(sheet);
  }
}
