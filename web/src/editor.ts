import {
  acceptCompletion,
  autocompletion,
  completionStatus,
  selectedCompletion,
  setSelectedCompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import {
  defaultKeymap,
  history,
  historyKeymap,
  isolateHistory,
  redo,
  redoDepth,
  undo,
  undoDepth,
} from "@codemirror/commands";
import { bracketMatching, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import {
  type ChangeDesc,
  ChangeSet,
  Compartment,
  StateEffect,
  StateField,
  type Text,
} from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightActiveLine,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import type { Constants, Diagnostic } from "sfumato";
import { colours, fuzzyDl, owl, word } from "./languages";

const mark = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (before, { effects, changes }) =>
    effects.find((effect) => effect.is(mark))?.value ?? before.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

interface Listener {
  onEdit(): void;
  /** The user has moved the cursor. */
  onMove(): void;
}

/** The text as it was, and all edits since. */
interface Version {
  doc: Text;
  changes: ChangeDesc;
}

/** How far back the start of a statement is sought. */
const longestStatement = 300;

/** Results name lines of the text that was last read. The editor carries them over the edits since. */
export class Editor {
  private readonly view: EditorView;
  private readonly language = new Compartment();
  private readonly history = new Compartment();
  private read?: Version;
  private reading?: Version;
  private cached?: [Text, string];
  private isReplacing = false;
  private spoken?: "fuzzyDL" | "OWL";
  private keywords: Completion[] = [];
  private names: () => Promise<Completion[]> = () => Promise.resolve([]);

  constructor(parent: HTMLElement, listener: Listener) {
    const onUpdate = EditorView.updateListener.of(({ docChanged, changes, transactions }) => {
      for (const version of new Set([this.read, this.reading])) {
        if (version) version.changes = version.changes.composeDesc(changes);
      }
      if (docChanged && !this.isReplacing) listener.onEdit();
      if (transactions.some((t) => t.isUserEvent("select"))) listener.onMove();
    });
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        highlightActiveLine(),
        marks,
        this.history.of(history()),
        bracketMatching(),
        syntaxHighlighting(colours),
        this.language.of([]),
        // With none selected, Enter breaks the line.
        autocompletion({
          override: [(context) => this.complete(context)],
          icons: false,
          selectOnOpen: false,
        }),
        keymap.of([
          { key: "Tab", run: (view) => completionStatus(view.state) === "active" && this.acceptAny() },
          ...defaultKeymap,
          ...historyKeymap,
          ...searchKeymap,
        ]),
        placeholder("Write axioms here, such as (instance verdi Hotel 0.8), or drop a file."),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Ontology text" }),
        // A dropped file is for the page to open, not to be pasted.
        EditorView.domEventHandlers({ drop: (event) => (event.dataTransfer?.files.length ?? 0) > 0 }),
        onUpdate,
      ],
    });
  }

  get text(): string {
    const { doc } = this.view.state;
    if (this.cached?.[0] !== doc) this.cached = [doc, doc.toString()];
    return this.cached[1];
  }

  get length(): number {
    return this.view.state.doc.length;
  }

  /** Whether there is anything to undo, and to redo. */
  get depths(): [boolean, boolean] {
    return [undoDepth(this.view.state) > 0, redoDepth(this.view.state) > 0];
  }

  /** The text is being read as it is now. The result is to be called if that goes well. */
  beginReading(): () => void {
    const { doc } = this.view.state;
    const version = (this.reading = { doc, changes: ChangeSet.empty(doc.length) });
    return () => (this.read = version);
  }

  /** Where a line of the text that was read has gone. */
  lineNow(line: number): number {
    if (!this.read || line < 1 || line > this.read.doc.lines) return line;
    return this.view.state.doc.lineAt(this.read.changes.mapPos(this.read.doc.line(line).from, 1)).number;
  }

  /** The line, in the text that was read, on which the statement at the cursor begins. */
  get statementLine(): number {
    const { doc, selection } = this.view.state;
    const own = doc.lineAt(selection.main.head);
    let start = own.from;
    if (this.spoken !== "OWL") {
      let first = own.number;
      while (first > Math.max(1, own.number - longestStatement) && !doc.line(first).text.startsWith("("))
        first--;
      const { from } = doc.line(first);
      let depth = 0;
      for (const { 0: token, index } of doc.sliceString(from, own.from).matchAll(/"[^"\n]*"|%.*|[()]/g)) {
        if (token === "(" && depth++ === 0) start = from + index;
        if (token === ")" && depth > 0 && --depth === 0) start = own.from;
      }
    }
    return this.read
      ? this.read.doc.lineAt(this.read.changes.invertedDesc.mapPos(start, 1)).number
      : doc.lineAt(start).number;
  }

  /** Another file's text, with a history of its own. */
  setText(text: string): void {
    this.read = this.reading = undefined;
    this.isReplacing = true;
    this.view.dispatch({
      changes: { from: 0, to: this.view.state.doc.length, insert: text },
      selection: { anchor: 0 },
      effects: [EditorView.scrollIntoView(0), this.history.reconfigure([]), mark.of(Decoration.none)],
    });
    this.isReplacing = false;
    this.view.dispatch({ effects: this.history.reconfigure(history()) });
  }

  undo(isRedo: boolean): void {
    (isRedo ? redo : undo)(this.view);
  }

  /** Returns a function that changes the text between two offsets, many times but as one step of undo. */
  beginReplacing(from: number, to: number): (text: string) => void {
    let present = this.view.state.sliceDoc(from, to);
    let isFirst = true;
    return (insert) => {
      if (insert === present) return;
      // The history keeps the changes of one composition together, however long it lasts.
      this.view.dispatch({
        changes: { from, to: from + present.length, insert },
        userEvent: isFirst ? "input.type.compose.start" : "input.type.compose",
        annotations: isFirst ? isolateHistory.of("before") : [],
      });
      present = insert;
      isFirst = false;
    };
  }

  /** Where a byte of the text is, as the core counts them. */
  offsetOfByte(offset: number): number {
    const { text } = this;
    const mark = text.startsWith("\uFEFF") ? 1 : 0;
    return (
      mark + new TextDecoder().decode(new TextEncoder().encode(text.slice(mark)).subarray(0, offset)).length
    );
  }

  append(text: string): void {
    const end = this.view.state.doc.length;
    this.view.dispatch({
      changes: { from: end, insert: text },
      selection: { anchor: end + 1 },
      scrollIntoView: true,
    });
  }

  setLanguage(isOwl: boolean, constants: Constants): void {
    const spoken = isOwl ? "OWL" : "fuzzyDL";
    if (spoken === this.spoken) return;
    this.spoken = spoken;
    this.keywords = Object.entries(isOwl ? {} : constants.keywords).map(([label, detail]) => ({
      label,
      detail,
    }));
    this.view.dispatch({ effects: this.language.reconfigure(isOwl ? owl(constants) : fuzzyDl(constants)) });
  }

  /** They are only listed when a word is to be completed. */
  setNames(list: () => Promise<string[]>): void {
    let listed: Promise<Completion[]> | undefined;
    this.names = () =>
      (listed ??= list().then(
        (names) => names.map((label) => ({ label })),
        () => [],
      ));
  }

  markLines(lines: number[]): void {
    const cited = Decoration.line({ class: "cited" });
    const ranges = [...new Set(lines)].map((line) => cited.range(this.offsetOf(this.lineNow(line), 1)));
    this.view.dispatch({ effects: mark.of(Decoration.set(ranges, true)) });
  }

  showDiagnostics(diagnostics: Diagnostic[]): void {
    const problems = diagnostics
      .filter(({ line }) => line > 0)
      .map(({ line, column, severity, message }) => {
        const from = this.offsetOf(line, column);
        const rest = this.view.state.sliceDoc(from, this.view.state.doc.lineAt(from).to);
        return { from, to: from + (/^.[^\s()[\]{},]*/.exec(rest)?.[0].length ?? 0), severity, message };
      });
    this.view.dispatch(setDiagnostics(this.view.state, problems));
  }

  /** Scrolls the editor alone: on a phone, the page must stay where the user is. */
  reveal(line: number, column = 1, takesFocus = false): void {
    const anchor = this.offsetOf(line, column);
    const { scrollDOM } = this.view;
    const { top } = this.view.lineBlockAt(anchor);
    this.view.dispatch({ selection: { anchor } });
    if (top < scrollDOM.scrollTop || top > scrollDOM.scrollTop + scrollDOM.clientHeight - 30) {
      scrollDOM.scrollTop = top - scrollDOM.clientHeight / 2;
    }
    if (takesFocus) this.view.focus();
  }

  private acceptAny(): boolean {
    if (!selectedCompletion(this.view.state)) this.view.dispatch({ effects: setSelectedCompletion(0) });
    return acceptCompletion(this.view);
  }

  /** Columns count characters, of which some take two code units. */
  private offsetOf(line: number, column: number): number {
    const { doc } = this.view.state;
    const { from, text } = doc.line(Math.min(Math.max(line, 1), doc.lines));
    return (
      from +
      Array.from(text)
        .slice(0, column - 1)
        .join("").length
    );
  }

  private async complete(context: CompletionContext): Promise<CompletionResult | null> {
    const typed = context.matchBefore(word);
    const isWanted =
      typed !== null && typed.text.length >= 2 && !/^[-\d.]/.test(typed.text) && !context.matchBefore(/%.*/);
    if (!isWanted && !context.explicit) return null;
    const from = typed?.from ?? context.pos;
    const isHead = context.state.sliceDoc(from - 1, from) === "(";
    const keywords = this.keywords.filter(({ detail }) => isHead !== (detail === "constant"));
    return {
      from,
      options: isHead ? keywords : [...(await this.names()), ...keywords],
      validFor: new RegExp(`^${word.source}$`),
    };
  }
}
