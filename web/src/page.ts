import type { DateOrder, DecimalMark, Logic, NameStyle, RuleSet, SheetRequest, TextFile, Theme } from "sfumato";
import { find, link, notify } from "./dom";
import { Editor } from "./editor";
import { examples } from "./examples";
import { connectFiles } from "./files";
import { Lessons } from "./lessons";
import { showProblems } from "./problems";
import { readSetting, type Session, store, type ViewName, writeSetting } from "./session";
import { Status } from "./status";
import { AbsorptionView } from "./views/absorption";
import { Answers } from "./views/answers";
import type { Context, View } from "./views/context";
import { DataView } from "./views/data";
import { HierarchyView } from "./views/hierarchy";
import { InspectorView } from "./views/inspector";
import { InstancesView } from "./views/instances";
import { OntologyView } from "./views/ontology";
import { PartitionsView } from "./views/partitions";
import { SheetDialog } from "./views/sheet_dialog";
import { Statements } from "./views/statements";
import { WhyView } from "./views/why";
import { Analyst, latest } from "./work/analyst";
import { message, shared } from "./shared";

const typingPause = 250;
/** How long the answers to one version of the text may hold up the view, and the reading of the next. */
const longestHoldUp = 500;

export const freshSession = (name: string, text: string): Session => ({
  name,
  text,
  companions: [],
  rules: "full",
  queries: [],
  view: "guide",
  step: 0,
});

/** Puts the parts together, and decides when the text is read again. */
export class Page implements Context {
  readonly analyst: Analyst;
  readonly editor: Editor;

  theme: Theme = "light";
  line = 0;
  citedLines: number[] = [];

  private readonly status = new Status();
  private readonly answers: Answers;
  private readonly dialog = new SheetDialog(this);
  private readonly statements = new Statements(this);
  private readonly lessons = new Lessons({
    open: ({ name, text, tables }) => this.open({ ...freshSession(name, text), companions: tables }),
    showView: (name) => this.showView(name),
  });
  private readonly views: Record<ViewName, View | undefined>;
  private readonly tabs = [...document.querySelectorAll<HTMLElement>("[role=tab]")];
  private readonly logic = find("#logic", HTMLSelectElement);
  private readonly names = find("#names", HTMLSelectElement);
  private readonly decimalMark = find("#decimal-mark", HTMLSelectElement);
  private readonly dateOrder = find("#date-order", HTMLSelectElement);
  private readonly ruleMenus = [...document.querySelectorAll<HTMLSelectElement>("select.rules")];
  private pause?: number;
  private storing?: number;
  private hasWarnedOfStorage = false;

  constructor(public session: Session) {
    this.analyst = new Analyst({
      onBusy: () => this.status.setBusy(this.analyst.isBusy),
      onProgress: (progress) => this.status.setProgress(progress),
      onFailure: (message) =>
        this.status.set(
          `The reasoner failed (${message}). Your text is safe: change it, or run it again.`,
          true,
        ),
    });
    this.editor = new Editor(find("#editor", HTMLElement), session.text, {
      onEdit: () => {
        this.answers.setStale(true);
        this.citedLines = [];
        this.remember();
        clearTimeout(this.pause);
        this.pause = setTimeout(this.readNow, typingPause);
      },
      onStatement: (line) => {
        this.line = line;
        this.view?.follow?.();
      },
    });
    const inspector = new InspectorView(this);
    this.views = {
      guide: undefined,
      why: new WhyView(this),
      membership: inspector,
      forest: inspector,
      partitions: new PartitionsView(this),
      absorption: new AbsorptionView(this),
      hierarchy: new HierarchyView(this),
      instances: new InstancesView(this),
      ontology: new OntologyView(this),
      data: new DataView(this),
    };
    this.answers = new Answers(this, (chosen) => {
      this.session.forestQuery = chosen ?? this.session.forestQuery;
      if (chosen !== undefined) this.analyst.isHalted = false;
      const hasChanged = inspector.offerQueries(this.answers.queries) || chosen !== undefined;
      const { view, whyQuery } = this.session;
      if (hasChanged && (view === "forest" || (view === "why" && whyQuery === undefined)))
        this.view?.update();
      this.remember();
    });
    connectFiles(this, {
      open: ({ name, text }, companions = []) =>
        this.open({ ...freshSession(name, text), companions, view: this.session.view }),
      join: (tables) => this.join(tables),
      answers: () => this.answers.all(),
      query: () => this.chosenQuery,
      picture: () => this.view?.picture,
    });
    this.connectControls();
    this.connectTabs();
    const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
    this.setTheme((readSetting("sfumato.theme") ?? preferred) === "dark" ? "dark" : "light");
    this.showSession();
  }

  get chosenQuery(): string | undefined {
    return this.session.forestQuery ?? this.answers.queries[0];
  }

  private get view(): View | undefined {
    return this.views[this.session.view];
  }

  /** Replaces the ontology. What was there is one click away. */
  open(session: Session): void {
    const before = { ...this.session, text: this.editor.text };
    const isWorthKeeping =
      before.text.trim() !== "" &&
      before.text !== session.text &&
      [...examples, ...(shared.constants?.lessons ?? [])].every(({ text }) => text !== before.text);
    find("#notice", HTMLElement).hidden = true;
    if (isWorthKeeping)
      notify(
        `Opened ${session.name}.`,
        link(`Go back to ${before.name}`, () => this.open(before)),
      );
    this.session = session;
    this.analyst.draft = undefined;
    this.line = 0;
    this.lessons.end();
    this.statements.openAnew();
    this.answers.clear();
    this.editor.setText(session.text);
    this.showSession();
  }

  /** A table of the same name gives way to its new version. */
  private join(tables: TextFile[]): void {
    const before = this.session.companions;
    const setCompanions = (companions: TextFile[]): void => {
      this.session.companions = companions;
      this.showSession();
    };
    setCompanions([...before.filter((file) => tables.every(({ name }) => name !== file.name)), ...tables]);
    const takeBack = (): void => {
      setCompanions(before);
      find("#notice", HTMLElement).hidden = true;
    };
    notify(
      `Added ${tables.map(({ name }) => name).join(", ")} to ${this.session.name}.`,
      link("Take it back", takeBack),
    );
  }

  select(line: number, file = this.session.name): void {
    if (line === 0 || file !== this.session.name) return;
    this.line = line;
    this.editor.reveal(line);
    this.statements.follow();
  }

  choose(line: number): void {
    this.select(line);
    this.view?.follow?.();
  }

  openSheet(request: SheetRequest): void {
    this.dialog.open(request);
  }

  openSheetOnQuery(kind: "ruleSets" | "program"): void {
    const query = this.chosenQuery;
    this.dialog.open(query === undefined ? undefined : { kind, query });
  }

  cite(lines: number[]): void {
    this.citedLines = lines;
    this.editor.markLines(lines);
  }

  askWhy(query: string): void {
    this.session.whyQuery = this.session.forestQuery = query;
    this.analyst.isHalted = false;
    this.showView("why");
    // On a phone it lies below the answers.
    find("#views", HTMLElement).scrollIntoView({ block: "nearest" });
  }

  remember(): void {
    clearTimeout(this.storing);
    this.storing = setTimeout(() => this.storeNow(), 400);
  }

  readonly readNow = latest(async () => {
    clearTimeout(this.pause);
    if (!shared.constants) {
      shared.constants = await this.analyst.call("reasoning", "constants");
      this.lessons.offer(shared.constants.lessons);
    }
    const { constants } = shared;
    const { analyst, session, editor } = this;
    session.text = editor.text;
    const { name, text, companions, logic, rules, names, decimalMark, dateOrder } = session;
    const { succeeded, isOwl, diagnostics } = await analyst.read({
      name,
      text,
      companions,
      options: { logic, rules, names, decimalMark, dateOrder },
    });
    if (session !== this.session) {
      // It is no good version of the file that is open now.
      analyst.draft = undefined;
      return;
    }
    editor.setLanguage(isOwl, constants);
    this.names.hidden = !isOwl;
    find("#fit", HTMLButtonElement).disabled = isOwl;
    showProblems(this, diagnostics, () => this.statements.showSource(true));
    this.status.set(
      succeeded
        ? ""
        : analyst.draft
          ? "The text has errors, so these answers are for its last good version."
          : "The text has errors.",
    );
    this.statements.update(isOwl, !succeeded);
    if (succeeded) {
      await this.answers.askAll();
      editor.setNames(() => analyst.call("structure", "names"));
      // The answers come first, unless they take long. The summary is queued behind them.
      await Promise.race([this.nameLogic(logic), new Promise((go) => setTimeout(go, longestHoldUp))]);
    }
    this.view?.update();
  });

  private async nameLogic(chosen?: Logic): Promise<void> {
    const { logic } = await this.analyst.call("reasoning", "summary");
    const title = [...this.logic.options].find(({ value }) => value === logic)?.text ?? "";
    find("option", HTMLElement, this.logic).textContent = `as in the text${chosen ? "" : `: ${title}`}`;
  }

  private storeNow(): void {
    if (store({ ...this.session, text: this.editor.text }) || this.hasWarnedOfStorage) return;
    this.hasWarnedOfStorage = true;
    notify("The browser will not keep this text over a reload, so download it if you change it.");
  }

  private showSession(): void {
    const { name, companions } = this.session;
    const others = companions.map((companion) => companion.name).join(", ");
    const title = others === "" ? name : `${name}, with ${others}`;
    Object.assign(find("#name", HTMLElement), { title, textContent: title });
    this.names.value = this.session.names ?? "local";
    find("#table-options", HTMLElement).hidden = [{ name }, ...companions].every((file) => !/\.[ct]sv$/i.test(file.name));
    this.decimalMark.value = this.session.decimalMark ?? "auto";
    this.dateOrder.value = this.session.dateOrder ?? "auto";
    this.logic.value = this.session.logic ?? "";
    for (const menu of this.ruleMenus) menu.value = this.session.rules;
    this.showView(this.session.view);
    this.readNow();
  }

  private showView(name: ViewName): void {
    this.session.view = name;
    const shown = this.tabs.find((tab) => tab.dataset["view"] === name);
    for (const tab of this.tabs) {
      tab.ariaSelected = String(tab === shown);
      tab.tabIndex = tab === shown ? 0 : -1;
    }
    for (const panel of document.querySelectorAll<HTMLElement>("[role=tabpanel]"))
      panel.hidden = panel.id !== shown?.getAttribute("aria-controls");
    this.view?.update();
    this.remember();
  }

  private setTheme(theme: Theme): void {
    this.theme = document.documentElement.dataset["theme"] = theme;
    find("#theme", HTMLElement).ariaPressed = String(theme === "dark");
    this.view?.update();
  }

  private connectTabs(): void {
    this.tabs.forEach((tab, i) => {
      tab.onclick = () => this.showView(tab.dataset["view"] as ViewName);
      tab.onkeydown = ({ key }) => {
        const stride = { ArrowLeft: -1, ArrowRight: 1 }[key];
        const next = stride === undefined ? undefined : this.tabs.at((i + stride) % this.tabs.length);
        next?.focus();
        next?.click();
      };
    });
  }

  private connectControls(): void {
    this.logic.onchange = () => {
      this.session.logic = this.logic.value === "" ? undefined : (this.logic.value as Logic);
      this.showSession();
    };
    this.names.onchange = () => {
      this.session.names = this.names.value as NameStyle;
      this.showSession();
    };
    this.decimalMark.onchange = this.dateOrder.onchange = () => {
      this.session.decimalMark = this.decimalMark.value as DecimalMark;
      this.session.dateOrder = this.dateOrder.value as DateOrder;
      this.showSession();
    };
    for (const menu of this.ruleMenus) {
      menu.onchange = () => {
        this.session.rules = menu.value as RuleSet;
        this.showSession();
      };
    }
    this.status.stopButton.onclick = () => {
      this.analyst.stop();
      this.status.set(message("stopped"), true);
    };
    find("#compare-logics", HTMLElement).onclick = () =>
      this.openSheet({ kind: "logics", queries: this.answers.queries });
    find("#to-guide", HTMLElement).onclick = () => this.showView("guide");
    this.status.againButton.onclick = this.readNow;
    find("#theme", HTMLElement).onclick = () => {
      this.setTheme(this.theme === "dark" ? "light" : "dark");
      writeSetting("sfumato.theme", this.theme);
    };
    // After dragging a handle, the keyboard is not in the editor.
    addEventListener("keydown", (event) => {
      const isTyping = event.target instanceof HTMLInputElement && event.target.type !== "range";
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
    addEventListener("resize", () => this.view?.update());
    addEventListener("pagehide", () => this.storeNow());
  }
}
