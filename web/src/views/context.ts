import type { Picture, SheetRequest, Subject, Theme } from "sfumato";
import { link } from "../dom";
import type { Editor } from "../editor";
import type { Session } from "../session";
import type { Analyst } from "../work/analyst";

/** What the views share. */
export interface Context {
  analyst: Analyst;
  editor: Editor;
  /** Its `text` is only brought up to date when the text is read. */
  session: Session;

  theme: Theme;
  /** The one selection: a statement, by its first line. */
  line: number;
  /** Selects a statement, and shows it in the editor, unless it stands in another file. */
  select(line: number, file?: string): void;
  /** The same at the user's wish, so that the view on show follows. */
  choose(line: number): void;
  /** The lines of the axioms that the explanation on show rests on. */
  citedLines: number[];
  cite(lines: number[]): void;
  /** That of the chosen answer, or else the first. */
  readonly chosenQuery: string | undefined;
  /** Opens the explanation of a query. */
  askWhy(query: string): void;
  openSheet(request: SheetRequest): void;
  /** On the chosen query. */
  openSheetOnQuery(kind: "ruleSets" | "program"): void;
  /** Reads the text without waiting for a pause in typing. */
  readNow(): void;
  remember(): void;
}

export interface View {
  /** Brings it up to date. It is on show. */
  update(): void;
  /** The user has selected a statement in the editor. */
  follow?(): void;
  picture?: Picture;
}

export const whyLink = (context: Context, query: string): HTMLElement =>
  link("why?", () => context.askWhy(query), { className: "link ask-why", ariaLabel: `Why: ${query}` });

export const placeText = ({ session }: Context, { file, line }: { file: string; line: number }): string =>
  file === session.name ? `line ${line}` : `${file}:${line}`;

/** For a view that turns to the selected statement, once each time that the user selects one. */
export class SubjectFollower {
  isPending = false;

  constructor(
    private readonly context: Context,
    private readonly lane: "reasoning" | "structure",
  ) {}

  async take(): Promise<Subject | null> {
    const { analyst, line } = this.context;
    if (!this.isPending) return null;
    this.isPending = false;
    return analyst.call(this.lane, "subject", line);
  }
}
