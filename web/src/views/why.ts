import type { Line } from "sfumato";
import { find, link, make, say } from "../dom";
import { type Context, placeText } from "./context";
import { Pane } from "./pane";
import { message } from "../shared";

/** The explanation of one answer, as a tree that folds. Its axioms are marked in the editor and in the forest. */
export class WhyView extends Pane {
  private readonly more = find("#another", HTMLButtonElement);
  private count = 1;
  private explained?: string;

  constructor(context: Context) {
    super(context, "#why", "reasoning");
    this.more.onclick = () => {
      this.count++;
      this.update();
    };
  }

  protected override get question(): string {
    return this.context.shown.why || (this.context.chosenQuery ?? "");
  }

  override reset(): void {
    super.reset();
    this.explained = undefined;
  }

  override follow(): void {
    // Drawing it again would unfold what the user has folded.
  }

  protected async draw(): Promise<void> {
    const { context, question: query } = this;
    if (query === "" || context.isStopped(query)) {
      this.explain(message(query === "" ? "askWhy" : "stopped"));
      return;
    }
    if (query !== this.explained) {
      this.count = 1;
      this.explain(message("working"));
    }
    this.explained = query;
    const { answer, all, justifications, tree, diagnostics } = await this.call(
      "reasoning",
      "explain",
      query,
      this.count,
    );
    this.explain(answer ? "" : `${message("staleWhyQuery")}${diagnostics[0]?.message ?? ""}.`);
    this.part("h3").textContent = `${query}: ${answer?.text ?? ""}`;
    say(this.part(".banner"), diagnostics.map((one) => `Warning: ${one.message}.`).join(" "));
    this.more.hidden = justifications.length === 0;
    find("#save-proof", HTMLElement).hidden = justifications.length === 0;
    this.more.disabled = all;
    this.more.textContent = all ? message("noOtherReason") : message("anotherReason");
    this.part(".details").replaceChildren(...this.nest(tree));
    this.context.cite(
      tree.flatMap(({ axiom }) => (axiom?.file === context.current.name ? [axiom.line] : [])),
    );
  }

  private nest(lines: Line[]): HTMLElement[] {
    const roots: HTMLElement[] = [];
    const path: HTMLElement[] = [];
    lines.forEach((line, i) => {
      const hasGrounds = (lines[i + 1]?.depth ?? 0) > line.depth;
      const { axiom } = line;
      const place = axiom
        ? link(placeText(this.context, axiom), () => this.context.select(axiom.line, axiom.file))
        : undefined;
      // A summary is a button itself, so a screen reader would miss one inside it.
      const row = hasGrounds
        ? make("details", { open: true }, make("summary", {}, ...this.words(line)), place)
        : make("p", {}, ...this.words(line), place);
      // Beyond this, a long chain would leave its steps no room.
      if (line.depth > 12) row.classList.add("deep");
      path.length = line.depth;
      path.at(-1)?.append(row);
      if (line.depth === 0) roots.push(row);
      path.push(row);
    });
    return roots;
  }

  private words({ text, detail }: Line): Node[] {
    const words: Node[] = [make("span", {}, text)];
    if (detail !== "") words.push(make("span", { className: "faint" }, detail));
    return words;
  }
}
