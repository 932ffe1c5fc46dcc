import type { Diagnostic, Logic, NameStyle, RuleSet, TextFile, Theme } from "sfumato";
import { find, link, make, notify } from "./dom";
import { Editor } from "./editor";
import { examples } from "./examples";
import { connectFiles } from "./files";
import { readSetting, type Session, store, type ViewName, writeSetting } from "./session";
import { Status } from "./status";
import { AbsorptionView } from "./views/absorption";
import { Answers } from "./views/answers";
import type { Context, View } from "./views/context";
import { HierarchyView } from "./views/hierarchy";
import { InspectorView } from "./views/inspector";
import { InstancesView } from "./views/instances";
import { compareLogics } from "./views/logics";
import { PartitionsView } from "./views/partitions";
import { WhyView } from "./views/why";
import { Analyst, latest, unlessInterrupted } from "./work/analyst";
import { message, shared } from "./shared";

const typingPause = 250;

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
  private readonly views: Record<ViewName, View | undefined>;
  private readonly tabs = [...document.querySelectorAll<HTMLElement>("[role=tab]")];
  private readonly logic = find("#logic", HTMLSelectElement);
  private readonly names = find("#names", HTMLSelectElement);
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
      answers: () => this.answers.answers,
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
      examples.every(({ text }) => text !== before.text);
    find("#notice", HTMLElement).hidden = true;
    if (isWorthKeeping)
      notify(
        `Opened ${session.name}.`,
        link(`Go back to ${before.name}`, () => this.open(before)),
      );
    this.session = session;
    this.analyst.draft = undefined;
    this.line = 0;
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
    const constants = (shared.constants ??= await this.analyst.call("reasoning", "constants"));
    const { analyst, session, editor } = this;
    session.text = editor.text;
    const { name, text, companions, logic, rules, names } = session;
    const { succeeded, isOwl, diagnostics } = await analyst.read({
      name,
      text,
      companions,
      options: { logic, rules, names },
    });
    if (session !== this.session) return;
    editor.setLanguage(isOwl, constants);
    find("#names-label", HTMLElement).hidden = !isOwl;
    find("#fit", HTMLElement).hidden = isOwl || companions.length === 0;
    this.showProblems(diagnostics);
    this.status.set(
      succeeded
        ? ""
        : analyst.draft
          ? "The text has errors, so these answers are for its last good version."
          : "The text has errors.",
    );
    if (succeeded) {
      editor.setNames(await analyst.call("reasoning", "names"));
      const stated = logic ?? (await analyst.call("reasoning", "summary")).logic;
      const title = [...this.logic.options].find(({ value }) => value === stated)?.text ?? "";
      find("option", HTMLElement, this.logic).textContent = `as in the text${logic ? "" : `: ${title}`}`;
      await this.answers.askAll();
    }
    this.view?.update();
  });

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
    this.logic.value = this.session.logic ?? "";
    for (const menu of this.ruleMenus) menu.value = this.session.rules;
    this.showView(this.session.view);
    this.readNow();
  }

  private showProblems(diagnostics: Diagnostic[]): void {
    const list = find("#problems", HTMLElement);
    const errorsFirst = ["error", "warning"].flatMap((wanted) =>
      diagnostics.filter(({ severity }) => severity === wanted).slice(0, 100),
    );
    const isHere = ({ file }: Diagnostic): boolean => file === this.session.name;
    this.editor.showDiagnostics(errorsFirst.filter(isHere));
    list.hidden = errorsFirst.length === 0;
    const items = errorsFirst.map((problem) => {
      const { file, line, column, severity, message } = problem;
      const text = `${isHere(problem) ? "Line" : `${file}, line`} ${line}: ${message}`;
      const reveal = (): void => this.editor.reveal(line, column, true);
      return make(
        "li",
        {},
        link(text, reveal, { className: `link ${severity}`, disabled: !isHere(problem) }),
      );
    });
    list.replaceChildren(...items);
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
    find("#compare-logics", HTMLElement).onclick = () => {
      compareLogics(this, this.answers.queries).catch(unlessInterrupted);
    };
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
