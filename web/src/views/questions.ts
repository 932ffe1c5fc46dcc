import type { Answer, Diagnostic, Result } from "sfumato";
import { shared } from "../shared";
import type { Call } from "../work/analyst";
import { Superseded, unlessInterrupted } from "../work/latest";
import type { Draft } from "../work/protocol";
import type { Context } from "./context";

export interface Question {
  text: string;
  /** Its place among the text's own queries, if it is one. */
  index?: number;
  result?: Result;
  /** The version of the document that the result is for. */
  answered?: Draft;
  work?: { control: AbortController; done: Promise<void> };
}

/** How long an old answer stays, faint, while the new one is at work. */
const lingering = 700;

export const isCutShort = ({ result }: Question): boolean =>
  result !== undefined && result.answers.length < result.count;

const wasStopped = ({ answers }: Result): boolean =>
  answers.some((answer) => answer.status === "bounds" && answer.reason === "cancelled");

/** The text's own queries and those that were typed, each with its result and the version that this is for. */
export class Questions {
  all: Question[] = [];
  private listed?: Draft;

  constructor(
    private readonly context: Context,
    private readonly mostAnswers: () => number,
    private readonly onChange: () => void,
  ) {}

  /** Whether they are those of the version that was last read. */
  get areCurrent(): boolean {
    return this.listed !== undefined && this.listed === this.context.analyst.draft;
  }

  stateOf({ text, answered }: Question): "stopped" | "answered" | "waiting" {
    if (this.context.current.stopped.includes(text)) return "stopped";
    return answered !== undefined && answered === this.context.analyst.draft ? "answered" : "waiting";
  }

  clear(): void {
    this.all = [];
  }

  /** Asks each that has no answer for the version that was last read. */
  async askAll(): Promise<void> {
    const { context } = this;
    const { draft } = context.analyst;
    const stated = await context.analyst.call("reasoning", "statedQueries");
    const own = stated.length > 0 ? stated : [shared.constants?.answers.defaultQuery ?? ""];
    const texts = [...own, ...context.current.queries.filter((text) => !own.includes(text))];
    const before = new Map(this.all.map((question) => [question.text, question]));
    for (const { work } of this.all) work?.control.abort();
    this.all = texts.map((text, i) => ({
      ...before.get(text),
      text,
      index: i < stated.length ? i : undefined,
      work: undefined,
    }));
    this.listed = draft;
    context.change({ stopped: context.current.stopped.filter((text) => texts.includes(text)) });
    for (const question of this.all) {
      if (this.stateOf(question) === "stopped" && question.answered !== draft) question.result = undefined;
      if (this.stateOf(question) === "waiting") this.ask(question);
    }
    this.onChange();
  }

  /** For a longer page of each list. */
  askMore(): void {
    for (const question of this.all.filter(isCutShort)) this.ask(question);
  }

  /** Returns the errors in it, if it is refused. */
  async add(text: string): Promise<Diagnostic[]> {
    const { context } = this;
    const errors = (await context.analyst.call("structure", "check", text)).filter(
      ({ severity }) => severity === "error",
    );
    if (errors.length > 0) return errors;
    let question = this.all.find((known) => known.text === text);
    if (!question) {
      this.all.push((question = { text }));
      context.change({ queries: [...context.current.queries, text] });
    }
    if (this.stateOf(question) !== "answered") this.resume(question);
    return [];
  }

  remove(text: string): void {
    const { queries, stopped } = this.context.current;
    const isTyped = (question: Question): boolean =>
      question.text === text && question.index === undefined && question !== this.all[0];
    for (const { work } of this.all.filter(isTyped)) work?.control.abort();
    this.all = this.all.filter((question) => !isTyped(question));
    this.context.change({
      queries: queries.filter((own) => own !== text),
      stopped: stopped.filter((own) => own !== text),
    });
    this.onChange();
  }

  /** It stays stopped through edits and reloads. */
  stop(question: Question): void {
    question.work?.control.abort();
    if (question.answered !== this.context.analyst.draft) question.result = undefined;
    this.context.change({ stopped: [...new Set([...this.context.current.stopped, question.text])] });
    this.onChange();
  }

  resume(question: Question): void {
    this.context.change({ stopped: this.context.current.stopped.filter((text) => text !== question.text) });
    question.result = question.answered = undefined;
    this.ask(question);
    this.onChange();
  }

  /** Once none is at work: the answers, also those of long lists that are not on show. */
  async collect(): Promise<Answer[]> {
    await Promise.all(this.all.flatMap(({ work }) => work?.done ?? []));
    const results = this.all.map(async (question) =>
      isCutShort(question) ? this.request(question, this.context.analyst.call) : question.result,
    );
    return (await Promise.all(results)).flatMap((result) => result?.answers ?? []);
  }

  private request({ text, index }: Question, call: Call, maxAnswers?: number): Promise<Result> {
    return index === undefined
      ? call("reasoning", "ask", text, { maxAnswers })
      : call("reasoning", "askStated", index, { maxAnswers });
  }

  private ask(question: Question): void {
    const { analyst } = this.context;
    const { draft } = analyst;
    const control = new AbortController();
    const timer = setTimeout(() => {
      if (question.answered !== draft) question.result = undefined;
      this.onChange();
    }, lingering);
    const receive = (result: Result): void => {
      Object.assign(question, { result, answered: draft });
      if (wasStopped(result)) this.stop(question);
    };
    const fail = (error: unknown): void => {
      unlessInterrupted(error);
      if (!(error instanceof Superseded)) this.stop(question);
    };
    question.work?.control.abort();
    const done = this.request(question, analyst.until(control.signal), this.mostAnswers())
      .then(receive, fail)
      .finally(() => {
        clearTimeout(timer);
        this.onChange();
      });
    question.work = { control, done };
  }
}
