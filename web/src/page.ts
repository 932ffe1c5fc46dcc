import type { Answer, CheckRequest, SheetRequest, TextFile, Theme } from "sfumato";
import { showCompanions } from "./companions";
import { Controls } from "./controls";
import { addToNotice, dismissNotice, find, link, notify } from "./dom";
import { connectDownloads } from "./downloads";
import { Editor } from "./editor";
import { Lessons } from "./lessons";
import { connectOpening } from "./opening";
import { showProblems } from "./problems";
import { connectRecent } from "./recent";
import { shared } from "./shared";
import { newDocument, type ReadingOptions, type UserDocument } from "./state/document";
import type { Library } from "./state/library";
import { readSetting, writeSetting } from "./state/settings";
import type { Shown, ViewName } from "./state/shown";
import { Status } from "./status";
import { Tabs } from "./tabs";
import { connectVersions } from "./versions";
import { AbsorptionView } from "./views/absorption";
import { Answers } from "./views/answers";
import type { Context } from "./views/context";
import { DataView } from "./views/data";
import { HierarchyView } from "./views/hierarchy";
import { InspectorView } from "./views/inspector";
import { InstancesView } from "./views/instances";
import { OntologyView } from "./views/ontology";
import type { Pane } from "./views/pane";
import { PartitionsView } from "./views/partitions";
import { SheetDialog } from "./views/sheet_dialog";
import { Statements } from "./views/statements";
import { WhyView } from "./views/why";
import { Analyst } from "./work/analyst";
import { latest, unlessInterrupted } from "./work/latest";
import type { Reading } from "./work/protocol";

const typingPause = 250;
/** A text of more characters is not stored at each key, but after a pause. */
const longText = 200_000;
/** The seconds that a file is checked for when it opens. */
const checkTime = 2;
const noOptions: ReadingOptions = {
  logic: undefined,
  rules: undefined,
  names: undefined,
  notation: undefined,
  decimalMark: undefined,
  dateOrder: undefined,
};

/** Puts the parts together. It owns the document that is open, and decides when that is kept and read again. */
export class Page implements Context {
  readonly analyst: Analyst;
  readonly editor: Editor;
  theme: Theme = "light";
  citedLines: number[] = [];
  leftOut: string[] = [];

  private readonly status = new Status();
  private readonly dialog = new SheetDialog(this);
  private readonly statements = new Statements(this);
  private readonly answers: Answers;
  private readonly panes: Record<ViewName, Pane | undefined>;
  private readonly tabs = new Tabs(
    (view) => this.show({ view }),
    (by) => this.pane?.stride?.(by) ?? false,
  );
  private readonly shownControls = new Controls<Shown>("shown", (change) => this.show(change));
  private readonly optionControls = new Controls<ReadingOptions>("option", (change) =>
    this.revise({ options: { ...this.current.options, ...change } }),
  );
  private readonly lessons = new Lessons({
    open: ({ name, text, tables }) => this.open(newDocument(name, text, { companions: tables })),
    showView: (view) => this.show({ view }),
  });
  /** The version counts the changes to what the reasoner reads. The others are those that it last tried, and last read well. */
  private readonly versions = { now: 0, tried: -1, read: -1 };
  private reading = new AbortController();
  private readonly awaitingRead: (() => void)[] = [];
  private offered = "";
  private isUnchecked = false;
  private textAsOpened = "";
  private pause?: number;

  constructor(
    private readonly library: Library,
    public current: UserDocument,
  ) {
    this.analyst = new Analyst({
      onBusy: () => this.status.setBusy(this.analyst.isBusy),
      onProgress: (progress) => this.status.setProgress(progress),
      onFailure: (why) =>
        this.status.set(`The reasoner failed (${why}). Your text is safe: change it, or run it again.`, true),
    });
    this.editor = new Editor(find("#editor", HTMLElement), {
      onEdit: () => this.noteEdit(),
      onMove: () => {
        const line = this.editor.statementLine;
        if (line === this.shown.line) return;
        this.note({ line });
        this.pane?.follow();
      },
    });
    const inspector = new InspectorView(this);
    this.panes = {
      guide: undefined,
      why: new WhyView(this),
      membership: inspector,
      forest: inspector,
      partitions: new PartitionsView(this),
      absorption: new AbsorptionView(this),
      hierarchy: new HierarchyView(this),
      instances: new InstancesView(this),
      ontology: new OntologyView(this, () => this.statements.isOnShow),
      data: new DataView(this),
    };
    this.answers = new Answers(this, () => this.followAnswers());
    connectOpening(this);
    connectDownloads(this);
    connectVersions(this, () => ({ name: this.current.name, text: this.textAsOpened }));
    connectRecent(
      library,
      () => this.current.id,
      (id) => void this.reopen(id),
    );
    this.connectButtons();
    this.connectWindow();
    const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    this.setTheme((readSetting("sfumato.theme") ?? preferred) === "dark" ? "dark" : "light");
    this.start();
  }

  get shown(): Shown {
    return this.current.shown;
  }

  get pane(): Pane | undefined {
    return this.panes[this.shown.view];
  }

  get offeredQueries(): string[] {
    return this.answers.queries;
  }

  get chosenQuery(): string | undefined {
    return this.shown.forest || this.answers.queries[0];
  }

  get isReading(): boolean {
    return this.versions.tried !== this.versions.now;
  }

  get isOutdated(): boolean {
    return this.versions.read !== this.versions.now;
  }

  isStopped(query: string): boolean {
    const { stopped } = this.current;
    return stopped.includes(query) || (query === this.shown.forest && stopped.includes(this.shown.question));
  }

  /** A new document. The one that was open stays among the recent ones, if it holds anything of the user's. */
  open(fresh: UserDocument): void {
    this.switchTo(this.library.adopt(fresh));
  }

  /** A file of the same name gives way to its new version. */
  join(files: TextFile[]): void {
    const others = this.current.companions.filter((file) => files.every(({ name }) => name !== file.name));
    const replacement =
      others.length < this.current.companions.length ? ", in place of the earlier file of that name" : "";
    this.setCompanions(
      [...others, ...files],
      `Added ${files.map(({ name }) => name).join(", ")} to ${this.current.name}${replacement}.`,
      "Take it back",
    );
  }

  change(parts: Partial<UserDocument>): void {
    const isOwn = "queries" in parts || "companions" in parts;
    Object.assign(this.current, parts, isOwn && { isKept: true, usedAt: Date.now() });
    this.keep();
  }

  note(change: Partial<Shown>): void {
    if (Object.entries(change).every(([key, value]) => this.shown[key as keyof Shown] === value)) return;
    this.change({ shown: { ...this.shown, ...change } });
    this.shownControls.show(change);
  }

  show(change: Partial<Shown>): void {
    const { pane } = this;
    this.note(change);
    if ("forest" in change) {
      this.analyst.isHalted = false;
      this.answers.draw();
    }
    this.tabs.show(this.shown.view);
    if (pane === this.pane) pane?.update();
    else this.pane?.enter();
  }

  select(line: number, file = this.current.name): void {
    if (line === 0 || file !== this.current.name) return;
    this.note({ line });
    this.editor.reveal(this.editor.lineNow(line));
    this.statements.follow();
  }

  choose(line: number): void {
    this.select(line);
    this.pane?.follow();
  }

  cite(lines: number[]): void {
    this.citedLines = lines;
    this.editor.markLines(lines);
    this.statements.refresh();
  }

  askWhy(choice: Partial<Shown>): void {
    this.show({ ...choice, view: "why" });
    // On a phone it lies below the answers.
    find("#views", HTMLElement).scrollIntoView({ block: "nearest" });
  }

  askTyped(query: string): void {
    this.answers.askTyped(query);
  }

  collectAnswers(): Promise<Answer[]> {
    return this.answers.questions.collect();
  }

  openSheet(request: SheetRequest): void {
    this.dialog.open(request);
  }

  openSheetOnQuery(kind: "ruleSets" | "program"): void {
    const query = this.chosenQuery;
    this.dialog.open(query === undefined ? undefined : { kind, query });
  }

  finishReading(): Promise<void> {
    if (!this.isReading) return Promise.resolve();
    return new Promise((resolve) => this.awaitingRead.push(resolve));
  }

  readonly readNow = latest(
    async () => {
      clearTimeout(this.pause);
      this.keep(true);
      if (!shared.constants) {
        shared.constants = await this.analyst.call("reasoning", "constants");
        this.lessons.offer(shared.constants.lessons);
      }
      const { analyst, editor, versions } = this;
      const { name, companions, options } = this.current;
      const { text } = editor;
      const version = versions.now;
      const wasEdited = analyst.draft !== undefined && analyst.draft.text !== text;
      const acceptText = editor.beginReading();
      const reading = await analyst.read({ name, text, companions, options }, this.reading.signal);
      if (reading.succeeded) {
        versions.read = version;
        acceptText();
        this.cite([]);
      }
      this.showReading(reading);
      if (reading.succeeded && wasEdited) this.note({ line: editor.statementLine });
      if (analyst.draft) await this.answers.questions.askAll();
      this.endReading(version);
      if (reading.succeeded && this.isUnchecked) this.lookForProblems().catch(unlessInterrupted);
      if (reading.succeeded) this.nameLogic().catch(unlessInterrupted);
    },
    () => this.endReading(this.versions.now),
  );

  private endReading(version: number): void {
    this.versions.tried = version;
    if (!this.isReading) for (const resolve of this.awaitingRead.splice(0)) resolve();
    this.pane?.update();
  }

  private showReading({ succeeded, isOwl, diagnostics, leftOut }: Reading): void {
    const { analyst, editor, current } = this;
    if (shared.constants) editor.setLanguage(isOwl, shared.constants);
    if (succeeded) editor.setNames(() => analyst.call("structure", "names"));
    find("#names", HTMLElement).hidden = !isOwl;
    find("#fit", HTMLButtonElement).disabled = isOwl;
    showProblems(this, diagnostics, () => this.statements.showSource(true));
    this.leftOut = leftOut;
    const faulty = [
      ...new Set(diagnostics.flatMap(({ severity, file }) => (severity === "error" ? [file] : []))),
    ];
    this.listCompanions(faulty);
    const culprit =
      faulty.length === 0 || faulty.includes(current.name)
        ? "The text has"
        : `${faulty.join(" and ")} ${faulty.length > 1 ? "have" : "has"}`;
    const outcome = succeeded
      ? `, so these answers are without ${faulty.length > 1 ? "them" : "it"}`
      : analyst.draft
        ? ", so these answers are for its last good version"
        : "";
    this.status.set(succeeded && leftOut.length === 0 ? "" : `${culprit} errors${outcome}.`);
    this.statements.update(isOwl, !succeeded);
  }

  /** Once for each of the user's own documents, and briefly. The warnings of reading are on show already. */
  private async lookForProblems(): Promise<void> {
    const { id } = this.current;
    this.isUnchecked = false;
    const request: CheckRequest = { fixes: 0, ignore: ["imports", "left-out", "answers"] };
    const { problems, summary } = await this.analyst.call("reasoning", "diagnose", request, {
      timeout: checkTime,
    });
    if (problems.length > 0 && id === this.current.id)
      addToNotice(link(`Found ${summary}: see why`, () => this.openSheet({ kind: "problems" })));
  }

  private async nameLogic(): Promise<void> {
    const menu = find("#logic", HTMLSelectElement);
    const { logic } = await this.analyst.call("reasoning", "summary");
    const title = [...menu.options].find(({ value }) => value === logic)?.text ?? "";
    find("option", HTMLElement, menu).textContent =
      `as in the text${this.current.options.logic ? "" : `: ${title}`}`;
  }

  /** Forest and Why go by the answers, unless a query has been chosen. */
  private followAnswers(): void {
    const offered = JSON.stringify([
      this.chosenQuery,
      this.current.stopped,
      this.shown.view === "forest" && this.offeredQueries,
    ]);
    if (offered !== this.offered && ["forest", "why"].includes(this.shown.view)) this.pane?.update();
    this.offered = offered;
    this.status.offerAgain(this.current.stopped.length > 0);
  }

  private keep(evenIfLong = false): void {
    if (evenIfLong || this.editor.length <= longText) this.current.text = this.editor.text;
    void this.library.save(this.current);
  }

  private outdate(): void {
    this.versions.now++;
    this.note({ growth: -1, node: -1 });
    this.answers.draw();
  }

  private noteEdit(): void {
    this.change({ isKept: true, usedAt: Date.now() });
    this.outdate();
    this.showHistory();
    clearTimeout(this.pause);
    this.pause = setTimeout(this.readNow, typingPause);
  }

  /** Changes something else that the reasoner reads. */
  private revise(parts: Partial<UserDocument>): void {
    this.change(parts);
    this.optionControls.show(this.current.options);
    this.listCompanions();
    this.outdate();
    this.readNow();
  }

  private setCompanions(companions: TextFile[], done: string, undoing: string): void {
    const before = this.current.companions;
    this.revise({ companions });
    const undo = (): void => {
      this.revise({ companions: before });
      dismissNotice();
    };
    notify(done, link(undoing, undo));
  }

  private listCompanions(faulty: string[] = []): void {
    const remove = (file: TextFile): void =>
      this.setCompanions(
        this.current.companions.filter((other) => other !== file),
        `Removed ${file.name}.`,
        "Put it back",
      );
    showCompanions(this.current, faulty, remove);
  }

  private async reopen(id: string): Promise<void> {
    if (id === this.current.id) return;
    this.keep(true);
    const earlier = await this.library.take(id);
    if (earlier) this.switchTo({ ...earlier, usedAt: Date.now() });
    else this.library.adopt(this.current);
  }

  private switchTo(next: UserDocument): void {
    const before = this.current;
    this.keep(true);
    dismissNotice();
    if (before.isKept)
      notify(
        `Opened ${next.name}.`,
        link(`Go back to ${before.name}`, () => void this.reopen(before.id)),
      );
    else void this.library.remove(before.id);
    this.current = next;
    this.start();
  }

  /** Nothing of the document before stays on show, or at work. */
  private start(): void {
    const { name, text, options, shown } = this.current;
    this.reading.abort();
    this.reading = new AbortController();
    this.analyst.forget();
    this.versions.now++;
    this.editor.setText(text);
    this.textAsOpened = text;
    if (shown.line > 0) this.editor.reveal(shown.line);
    this.citedLines = [];
    this.leftOut = [];
    this.isUnchecked = this.current.isKept;
    this.lessons.end();
    this.statements.openAnew();
    this.answers.clear();
    if (shared.constants) this.status.set("");
    showProblems(this, [], () => undefined);
    for (const pane of Object.values(this.panes)) pane?.reset();
    Object.assign(find("#name", HTMLElement), { title: name, textContent: name });
    find("#logic option", HTMLElement).textContent = "as in the text";
    this.listCompanions();
    this.showHistory();
    this.optionControls.show({ ...noOptions, ...options });
    this.shownControls.show(shown);
    this.tabs.show(shown.view);
    this.keep(true);
    this.readNow();
  }

  private showHistory(): void {
    const [canUndo, canRedo] = this.editor.depths;
    find("#undo", HTMLElement).ariaDisabled = String(!canUndo);
    find("#redo", HTMLElement).ariaDisabled = String(!canRedo);
  }

  private setTheme(theme: Theme): void {
    this.theme = document.documentElement.dataset["theme"] = theme;
    find("#theme", HTMLElement).ariaPressed = String(theme === "dark");
  }

  private connectButtons(): void {
    const on = (selector: string, act: () => void): void => void (find(selector, HTMLElement).onclick = act);
    on("#stop", () => {
      this.analyst.stop();
      this.status.set(shared.constants?.messages.stopped ?? "", true);
    });
    on("#again", () => this.revise({ stopped: [] }));
    on("#undo", () => this.editor.undo(false));
    on("#redo", () => this.editor.undo(true));
    on("#compare-logics", () => this.openSheet({ kind: "logics", queries: this.answers.queries }));
    on("#check", () => this.openSheet({ kind: "problems" }));
    on("#to-guide", () => this.show({ view: "guide" }));
    on("#theme", () => {
      this.setTheme(this.theme === "dark" ? "light" : "dark");
      writeSetting("sfumato.theme", this.theme);
      this.pane?.update();
    });
  }

  private connectWindow(): void {
    // After dragging a handle, the keyboard is not in the editor.
    addEventListener("keydown", (event) => {
      const isTyping =
        event.target instanceof Element && event.target.matches("input:not([type=range]), textarea");
      if (
        event.defaultPrevented ||
        isTyping ||
        !(event.ctrlKey || event.metaKey) ||
        event.key.toLowerCase() !== "z"
      )
        return;
      event.preventDefault();
      this.editor.undo(event.shiftKey);
    });
    addEventListener("resize", () => this.pane?.update());
    document.addEventListener("visibilitychange", () => this.keep(true));
    addEventListener("beforeunload", (event) => {
      this.keep(true);
      if (this.library.wouldLose) event.preventDefault();
    });
    this.library.onFailure = () => {
      this.library.onFailure = () => undefined;
      notify(
        "The browser will not keep this document once the page is closed, so download it or share it first.",
      );
    };
  }
}
