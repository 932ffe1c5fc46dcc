import type { Answer, Control, Result } from "sfumato";
import { degreeBar, find, link, make, Paging, refill, say, tight } from "../dom";
import { unlessInterrupted } from "../work/analyst";
import { type Context, whyLink } from "./context";
import { message, shared } from "../shared";

interface Question {
  text: string;
  result?: Result;
  state: "waiting" | "answered" | "stopped";
  /** The result has the bounds that this version of the text gave in a first, short attempt. */
  hasBounds?: boolean;
}

/** A stop ends the worker, with all that it knows. So a long query gives its bounds once, and starts again. */
const firstAttempt = { timeout: 1 };

const isSettled = ({ answers }: Result): boolean =>
  answers.length > 0 && answers.every(({ status }) => status === "exact" || status === "inconsistent");

function bar(answer: Answer): HTMLElement | undefined {
  if (answer.kind !== "degree" || answer.status === "inconsistent") return undefined;
  return answer.status === "exact"
    ? degreeBar(answer.value, answer.value)
    : degreeBar(answer.lower ?? 0, answer.upper ?? 1);
}

/** The query box, and the answers to the text's queries and to those asked in it. */
export class Answers {
  private readonly body = find("#answers tbody", HTMLElement);
  private readonly remark = find("#remark", HTMLElement);
  private questions: Question[] = [];
  private readonly paging = new Paging(200, () => this.draw());
  private isStale = false;
  private frame = 0;

  constructor(
    private readonly context: Context,
    private readonly onChange: (chosen?: string) => void,
  ) {
    const box = find("#query", HTMLInputElement);
    box.oninput = () => say(this.remark, "");
    find("#ask", HTMLFormElement).onsubmit = (event) => {
      event.preventDefault();
      this.askTyped(box.value.trim()).catch(unlessInterrupted);
    };
  }

  get answers(): Answer[] {
    return this.questions.flatMap(({ result, state }) =>
      state === "answered" ? (result?.answers ?? []) : [],
    );
  }

  /** What a forest can be drawn for: of a long list of individuals, the best few. */
  get queries(): string[] {
    return this.questions.flatMap(
      ({ result }) =>
        result?.answers.slice(0, shared.constants?.answers.offeredRows).map(({ query }) => query) ?? [],
    );
  }

  clear(): void {
    this.questions = [];
    this.paging.reset();
    say(this.remark, "");
    // At once, so that no answer stands under the name of another file.
    refill(this.body);
    this.draw();
  }

  setStale(isStale: boolean): void {
    this.isStale = isStale;
    this.draw();
  }

  async askAll(): Promise<void> {
    const stated = await this.context.analyst.call("reasoning", "statedQueries");
    const texts = [
      ...(stated.length > 0 ? stated : [shared.constants?.answers.defaultQuery ?? ""]),
      ...this.context.session.queries,
    ];
    // An old answer stays, faint, until the new one comes.
    this.questions = texts.map((text, i) => ({
      text,
      state: "waiting",
      result: this.questions[i]?.text === text ? this.questions[i].result : undefined,
    }));
    this.isStale = false;
    const asked = this.questions.map((question, i) => this.ask(question, i < stated.length ? i : undefined));
    void Promise.all(asked).then(() => this.forgetStrayChoice());
    this.draw();
  }

  /** The forest must not go on showing a query that has been deleted. */
  private forgetStrayChoice(): void {
    const { session } = this.context;
    const areAllAnswered = this.questions.every(({ state }) => state === "answered");
    if (areAllAnswered && this.answers.every(({ query }) => query !== session.forestQuery))
      session.forestQuery = undefined;
  }

  private remove(question: Question): void {
    const { session } = this.context;
    session.queries = session.queries.filter((text) => text !== question.text);
    this.questions = this.questions.filter((other) => other !== question);
    this.forgetStrayChoice();
    this.draw();
  }

  private async ask(question: Question, index?: number): Promise<void> {
    const { analyst } = this.context;
    const attempt = (limit?: Control): Promise<Result> =>
      index === undefined
        ? analyst.call("reasoning", "ask", question.text, limit)
        : analyst.call("reasoning", "askStated", index, limit);
    try {
      const start = performance.now();
      question.result = await attempt(firstAttempt);
      if (performance.now() - start >= 1000 * firstAttempt.timeout && !isSettled(question.result)) {
        question.hasBounds = true;
        this.draw();
        question.result = await attempt();
      }
      question.state = "answered";
    } catch (error) {
      unlessInterrupted(error);
      question.state = "stopped";
    }
    this.draw();
  }

  private async askTyped(text: string): Promise<void> {
    const { analyst, session } = this.context;
    if (text === "") return;
    if (!analyst.draft) {
      say(this.remark, message("fixErrors"));
      return;
    }
    const diagnostics = await analyst.call("structure", "check", text);
    say(this.remark, diagnostics.map(({ column, message }) => `Column ${column}: ${message}`).join(" "));
    if (diagnostics.some(({ severity }) => severity === "error")) return;
    const question = this.questions.find((known) => known.text === text) ?? { text, state: "waiting" };
    if (!this.questions.includes(question)) {
      this.questions.push(question);
      session.queries.push(text);
    }
    await this.ask(question);
    this.choose(question.result?.answers[0]);
    requestAnimationFrame(() =>
      this.body.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" }),
    );
  }

  private choose(answer?: Answer): void {
    if (!answer) return;
    if (answer.line > 0) this.context.select(answer.line);
    this.onChange(answer.query);
    this.draw();
  }

  private row(question: Question, answer?: Answer): HTMLElement {
    const { result, state } = question;
    const isOld = this.isStale || state === "waiting";

    const failure = result?.diagnostics.find(({ severity }) => severity === "error")?.message;
    const progress = state === "stopped" ? "stopped with these bounds" : "the search goes on";
    const notes =
      question.hasBounds && state !== "answered"
        ? [progress]
        : (answer?.notes ?? (failure === undefined ? [] : [failure]));
    const absent = {
      waiting: "working…",
      stopped: "stopped",
      answered: failure === undefined ? "no individuals" : "",
    }[state];
    return make(
      "tr",
      {
        className: isOld ? "stale" : "",
        ariaCurrent: String(answer !== undefined && answer.query === this.context.session.forestQuery),
      },
      make(
        "td",
        {},
        link(answer?.bindings ?? answer?.query ?? question.text, () => this.choose(answer)),
        this.context.session.queries.includes(question.text) &&
          answer === (answer && result?.answers[0]) &&
          link("×", () => this.remove(question), {
            className: "link remove",
            ariaLabel: `Remove ${question.text}`,
          }),
        notes.length > 0 && make("small", {}, notes.join("\n")),
      ),
      tight(answer && bar(answer)),
      make("td", { className: "tight value" }, answer?.cell ?? absent),
      tight(answer && whyLink(this.context, answer.query)),
    );
  }

  // Answers can come by the thousand, faster than a table should be rebuilt.
  private draw(): void {
    cancelAnimationFrame(this.frame);
    this.frame = requestAnimationFrame(() => {
      const rows: HTMLElement[] = [];
      for (const question of this.questions) {
        const answers =
          question.state === "stopped" && !question.hasBounds ? [] : (question.result?.answers ?? []);
        rows.push(
          ...(answers.length === 0
            ? [this.row(question)]
            : answers.slice(0, this.paging.limit).map((answer) => this.row(question, answer))),
        );
        if (answers.length > this.paging.limit) rows.push(this.paging.moreRow(answers.length));
      }
      refill(this.body, ...rows);
      const { answers } = this;
      const chosen = answers.find(({ query }) => query === this.context.session.forestQuery) ?? answers[0];
      say(find("#reading", HTMLElement), chosen?.words ?? "");
      // A solution goes by its weakest atom, which another question may ask as well.
      const asked = this.questions.find(({ result }) =>
        result?.answers.some(({ query, bindings }) => bindings && query === chosen?.query),
      );
      const asTable = find("#as-table", HTMLElement);
      asTable.hidden = !asked;
      asTable.onclick = () => this.context.openSheet({ kind: "solutions", query: asked?.text ?? "" });
      this.onChange();
    });
  }
}
