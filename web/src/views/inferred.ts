import type { Picture } from "sfumato";
import { find, say } from "../dom";
import { latest } from "../work/analyst";
import { type Context, type View } from "./context";
import { message } from "../shared";

/** A view of all that follows from the ontology: either its content, or a hint that says why there is none. */
export abstract class InferredView implements View {
  protected readonly panel: HTMLElement;
  picture?: Picture;

  readonly update = latest(
    async () => {
      const { draft, isHalted } = this.context.analyst;
      if (draft && !isHalted) await this.draw();
      else this.explain(draft ? message("stopped") : message("notRead"));
    },
    () => this.explain(message("stopped")),
  );

  protected constructor(
    protected readonly context: Context,
    selector: string,
  ) {
    this.panel = find(selector, HTMLElement);
  }

  protected abstract draw(): Promise<void>;

  protected part(selector: string): HTMLElement {
    return find(selector, HTMLElement, this.panel);
  }

  protected explain(text: string): void {
    say(this.part(".hint"), text);
    this.part(".content").hidden = text !== "";
    if (text !== "") this.picture = undefined;
  }
}
