import type { Answer, Result } from "sfumato";
import { degreeBar, find, link, make, Paging, refill, say, tight } from "../dom";
import { unlessInterrupted } from "../work/analyst";
import { type Context, whyLink } from "./context";
import { message, shared } from "../shared";

interface Question {
  text: string;
  result?: Result;
  /** Its place among the text's own queries, if it is one. */
  index?: number;
  state: "waiting" | "answered" | "stopped";
}

const isCutShort = ({ result }: Question): boolean =>
  result !== undefined && result.answers.length < result.count;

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
  private readonly paging = new Paging(25, () => {
    for (const question of this.questions.filter(isCutShort)) void this.ask(question);
  });
  /** Laying out the table takes longer than most answers do, so it changes only when they have. */
  private readonly rows = new WeakMap<Answer, HTMLElement>();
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

  /** Also those of long lists that are not on show. */
  async all(): Promise<Answer[]> {
    const results = this.questions
      .filter(({ state }) => state === "answered")
      .map(async (question) => (isCutShort(question) ? this.request(question) : question.result));
    return (await Promise.all(results)).flatMap((result) => result?.answers ?? []);
  }

  private get answers(): Answer[] {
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
      index: i < stated.length ? i : undefined,
      state: "waiting",
      result: this.questions[i]?.text === text ? this.questions[i].result : undefined,
    }));
    this.isStale = false;
    const asked = this.questions.map((question) => this.ask(question));
    void Promise.all(asked).then(() => this.forgetStrayChoice());
    this.draw();
  }

  /** The forest must not go on showing a query that has been deleted. */
  private forgetStrayChoice(): void {
    const { session } = this.context;
    const areAllAnswered = this.questions.every(
      (question) => question.state === "answered" && !isCutShort(question),
    );
    if (areAllAnswered && this.answers.every(({ query }) => query !== session.forestQuery))
      session.forestQuery = undefined;
  }

  private remove(question: Question): void {
    const { session } = this.context;
    session.queries = session.queries.filter((text) => text !== question.text);
    this.questions = this.questions.filter(
      ({ text, index }) => index !== undefined || text !== question.text,
    );
    this.forgetStrayChoice();
    this.draw();
  }

  private request({ text, index }: Question, maxAnswers?: number): Promise<Result> {
    const { analyst } = this.context;
    return index === undefined
      ? analyst.call("reasoning", "ask", text, { maxAnswers })
      : analyst.call("reasoning", "askStated", index, { maxAnswers });
  }

  private async ask(question: Question): Promise<void> {
    try {
      question.result = await this.request(question, this.paging.limit);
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
    const row = (answer && this.rows.get(answer)) ?? this.makeRow(question, answer);
    if (answer) this.rows.set(answer, row);
    row.classList.toggle("stale", this.isStale || question.state === "waiting");
    row.ariaCurrent = String(answer !== undefined && answer.query === this.context.session.forestQuery);
    return row;
  }

  private makeRow(question: Question, answer?: Answer): HTMLElement {
    const { result, state } = question;
    const failure = result?.diagnostics.find(({ severity }) => severity === "error")?.message;
    const notes = answer?.notes ?? (failure === undefined ? [] : [failure]);
    const absent = {
      waiting: "working…",
      stopped: "stopped",
      answered: failure === undefined ? "no individuals" : "",
    }[state];
    return make(
      "tr",
      {},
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
        const result = question.state === "stopped" ? undefined : question.result;
        const answers = result?.answers ?? [];
        rows.push(
          ...(answers.length === 0
            ? [this.row(question)]
            : answers.map((answer) => this.row(question, answer))),
        );
        if (result && isCutShort(question)) rows.push(this.paging.moreRow(result.count));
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
