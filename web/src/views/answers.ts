import type { Answer } from "sfumato";
import { degreeBar, find, link, make, Paging, refill, say, tight } from "../dom";
import { message, shared } from "../shared";
import { choosing } from "../state/shown";
import { unlessInterrupted } from "../work/latest";
import { type Context, whyLink } from "./context";
import { QueryCompletion } from "./query_completion";
import { isCutShort, type Question, Questions } from "./questions";

function bar(answer: Answer): HTMLElement | undefined {
  if (answer.kind !== "degree" || answer.status === "inconsistent") return undefined;
  return answer.status === "exact"
    ? degreeBar(answer.value, answer.value)
    : degreeBar(answer.lower ?? 0, answer.upper ?? 1);
}

const choiceOf = ({ text }: Question, { query, bindings }: Answer) => choosing(query, text, bindings);

/** The query box, and the answers to the text's queries and to those asked in it. */
export class Answers {
  readonly questions: Questions;
  private readonly body = find("#answers tbody", HTMLElement);
  private readonly remark = find("#remark", HTMLElement);
  private readonly box = find("#query", HTMLTextAreaElement);
  private readonly paging = new Paging(25, () => this.questions.askMore());
  /** Laying out the table takes longer than most answers do, so it changes only when they have. */
  private readonly rows = new WeakMap<Answer, [state: string, row: HTMLElement]>();
  private readonly completion: QueryCompletion;
  private frame = 0;

  /** `onChange` hears when the answers on show, or the chosen one, may have changed. */
  constructor(
    private readonly context: Context,
    private readonly onChange: () => void,
  ) {
    this.questions = new Questions(
      context,
      () => this.paging.limit,
      () => this.draw(),
    );
    this.completion = new QueryCompletion(context, this.box, find("#completions", HTMLElement));
    const form = find("#ask", HTMLFormElement);
    this.box.oninput = () => this.fitBox();
    this.box.onkeydown = (event) => {
      if (event.key !== "Enter" || event.shiftKey || event.isComposing) return;
      event.preventDefault();
      form.requestSubmit();
    };
    form.onsubmit = (event) => {
      event.preventDefault();
      this.askTyped(this.box.value);
    };
  }

  /** What a forest can be drawn for: of a long list of individuals, the best few. */
  get queries(): string[] {
    return this.questions.all.flatMap(
      ({ result }) =>
        result?.answers.slice(0, shared.constants?.answers.offeredRows).map(({ query }) => query) ?? [],
    );
  }

  clear(): void {
    this.questions.clear();
    this.paging.reset();
    this.box.value = "";
    this.completion.close();
    this.fitBox();
    // At once, so that no answer stands under the name of another file.
    refill(this.body);
    this.draw();
  }

  /** As if it had been typed into the box. */
  askTyped(typed: string): void {
    const text = typed.trim();
    this.box.value = typed;
    this.completion.close();
    this.fitBox();
    if (text === "") return;
    const { id } = this.context.current;
    const ask = async (): Promise<void> => {
      await this.context.finishReading();
      if (id !== this.context.current.id) return;
      if (!this.context.analyst.draft) {
        say(this.remark, message("fixErrors"));
        return;
      }
      const errors = await this.questions.add(text);
      const place = (line: number): string => (text.includes("\n") ? `Line ${line}, column` : "Column");
      say(
        this.remark,
        errors.map(({ line, column, message }) => `${place(line)} ${column}: ${message}`).join(" "),
      );
      const question = this.questions.all.find((known) => known.text === text);
      if (!question) return;
      this.reveal("tr:last-child");
      const { forest } = this.context.shown;
      await question.work?.done;
      const answer = question.result?.answers[0];
      // A slow answer does not take the views from one that the user has chosen since.
      if (!answer || forest !== this.context.shown.forest || !this.questions.all.includes(question)) return;
      this.choose(question, answer);
      this.reveal("[aria-current=true]");
    };
    ask().catch(unlessInterrupted);
  }

  private fitBox(): void {
    this.box.rows = Math.min(4, this.box.value.split("\n").length);
    say(this.remark, "");
  }

  private reveal(selector: string): void {
    requestAnimationFrame(() => this.body.querySelector(selector)?.scrollIntoView({ block: "nearest" }));
  }

  private choose(question: Question, answer?: Answer): void {
    if (!answer) return;
    if (answer.line > 0) this.context.select(answer.line);
    this.context.show(choiceOf(question, answer));
  }

  /** The row that Forest and Why are about. They let go of one that has gone. */
  private findChosen(): [Question, Answer] | undefined {
    const { forest, question: text, bindings } = this.context.shown;
    const candidates = this.questions.all.filter((question) => text === "" || question.text === text);
    for (const question of forest === "" ? [] : candidates) {
      const answer = question.result?.answers.find((own) =>
        bindings ? own.bindings === bindings : own.query === forest,
      );
      if (!answer) continue;
      this.context.note({ forest: answer.query, question: question.text });
      return [question, answer];
    }
    const isSettled = (question: Question): boolean =>
      this.questions.stateOf(question) === "answered" && !isCutShort(question);
    if (text !== "" && this.questions.areCurrent && candidates.every(isSettled))
      this.context.note(choosing(""));
    return undefined;
  }

  private makeRow(question: Question, state: string, answer?: Answer): HTMLElement {
    const { questions } = this;
    const { result, text } = question;
    const isFirst = answer === (answer && result?.answers[0]);
    const remarks = isFirst ? (result?.diagnostics ?? []) : [];
    const notes = [...(answer?.notes ?? []), ...remarks.map(({ message }) => message)];
    const hasFailed = remarks.some(({ severity }) => severity === "error");
    const absent =
      state === "waiting" ? "working…" : state === "stopped" ? "stopped" : hasFailed ? "" : "no individuals";
    const isTyped = this.context.current.queries.includes(text);
    const end = (): void => (isTyped ? questions.remove(text) : questions.stop(question));
    return make(
      "tr",
      {},
      make(
        "td",
        {},
        link(answer?.bindings ?? answer?.query ?? text, () => this.choose(question, answer)),
        notes.length > 0 && make("small", { className: remarks.length > 0 ? "why" : "" }, notes.join("\n")),
      ),
      tight(answer && bar(answer)),
      make("td", { className: "tight value" }, answer?.cell ?? absent),
      tight(
        state === "stopped"
          ? isFirst &&
              link("run", () => questions.resume(question), {
                className: "link ask-why",
                ariaLabel: `Run ${text}`,
              })
          : answer && whyLink(this.context, answer.query, choiceOf(question, answer)),
        isFirst &&
          (isTyped || (state === "waiting" && !answer)) &&
          link("×", end, { className: "link remove", ariaLabel: `${isTyped ? "Remove" : "Stop"} ${text}` }),
      ),
    );
  }

  private row(question: Question, answer?: Answer, chosen?: Answer): HTMLElement {
    const state = this.questions.stateOf(question);
    const form = state === "stopped" ? state : "";
    const known = answer && this.rows.get(answer);
    const row = known?.[0] === form ? known[1] : this.makeRow(question, state, answer);
    if (answer) this.rows.set(answer, [form, row]);
    row.classList.toggle("stale", answer !== undefined && (state === "waiting" || this.context.isOutdated));
    row.ariaCurrent = String(answer !== undefined && answer === chosen);
    return row;
  }

  // Answers can come by the thousand, faster than a table should be rebuilt.
  draw(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      const { all } = this.questions;
      const chosen = this.findChosen();
      const rows = all.flatMap((question) => {
        const own = question.result?.answers.map((answer) => this.row(question, answer, chosen?.[1])) ?? [];
        if (isCutShort(question)) own.push(this.paging.moreRow(question.result?.count));
        return own.length > 0 ? own : [this.row(question)];
      });
      refill(this.body, ...rows);
      const first = all.find(({ result }) => result?.answers[0]);
      const [question, answer] = chosen ?? [first, first?.result?.answers[0]];
      const mayRepair = answer?.status === "inconsistent" && this.context.current.companions.length > 0;
      say(
        find("#reading", HTMLElement),
        `${answer?.words ?? ""}${mayRepair ? ` ${message("repairHint")}` : ""}`,
      );
      const asTable = find("#as-table", HTMLElement);
      asTable.hidden = !answer?.bindings;
      asTable.onclick = () => this.context.openSheet({ kind: "solutions", query: question?.text ?? "" });
      for (const [selector, kind] of [
        ["#what-if", "whatIf"],
        ["#versus", "versus"],
      ] as const) {
        const button = find(selector, HTMLElement);
        button.hidden = !answer?.isMembership || answer.status === "inconsistent";
        button.onclick = () => this.context.openSheet({ kind, query: answer?.query ?? "" });
      }
      this.onChange();
    });
  }
}
