import type { SheetRequest, TextFile, Theme } from "sfumato";
import { link } from "../dom";
import type { Editor } from "../editor";
import type { UserDocument } from "../state/document";
import { choosing, type Shown } from "../state/shown";
import type { Analyst } from "../work/analyst";

/** What the views share. */
export interface Context {
  readonly analyst: Analyst;
  readonly editor: Editor;
  readonly theme: Theme;
  /** Its `text` may lag behind the editor's. */
  readonly current: Readonly<UserDocument>;
  readonly shown: Readonly<Shown>;

  /** Changes what the document holds, and keeps that. */
  change(parts: Partial<Pick<UserDocument, "queries" | "stopped">>): void;
  /** Adds tables or imports to the document, each in place of any file of its name. */
  join(files: TextFile[]): void;
  /** Changes what is on show, and brings the view up to date. */
  show(change: Partial<Shown>): void;
  /** The same for a view that shows it already. */
  note(change: Partial<Shown>): void;

  /** Selects a statement, and shows it in the editor, unless it stands in another file. */
  select(line: number, file?: string): void;
  /** The same at the user's wish, so that the view on show follows. */
  choose(line: number): void;
  /** The lines of the axioms that the explanation on show rests on. */
  readonly citedLines: number[];
  cite(lines: number[]): void;

  /** That of the chosen answer, or else the first. */
  readonly chosenQuery: string | undefined;
  /** Those that a forest is offered for. */
  readonly offeredQueries: string[];
  /** Whether the user has stopped the search for its answer. */
  isStopped(query: string): boolean;
  /** Opens the explanation of the chosen query, after this change. */
  askWhy(choice: Partial<Shown>): void;
  openSheet(request: SheetRequest): void;
  /** On the chosen query. */
  openSheetOnQuery(kind: "ruleSets" | "program"): void;
  /** Reads the text without waiting for a pause in typing. */
  readNow(): void;
  /** Waits until the document has been read as it is now. */
  finishReading(): Promise<void>;
  /** Whether the ontology has yet to be read as it is now. */
  readonly isReading: boolean;
  /** Whether the results are for another version, as they also are while the text has errors. */
  readonly isOutdated: boolean;
}

export const whyLink = (context: Context, query: string, choice = choosing(query)): HTMLElement =>
  link("why?", () => context.askWhy(choice), { className: "link ask-why", ariaLabel: `Why: ${query}` });

export const placeText = (
  { current, editor }: Context,
  { file, line }: { file: string; line: number },
): string => (file === current.name ? `line ${editor.lineNow(line)}` : `${file}:${line}`);
