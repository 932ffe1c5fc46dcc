import type { Lesson } from "sfumato";
import { find, link, make } from "./dom";
import { type ViewName, viewNames } from "./state/shown";

interface Host {
  open(lesson: Lesson): void;
  showView(name: ViewName): void;
}

/** The words of a guided lesson, above the workspace. */
export class Lessons {
  private readonly bar = find("#lesson", HTMLElement);

  constructor(private readonly host: Host) {
    find("#lesson-close", HTMLElement).onclick = () => this.end();
  }

  offer(lessons: Lesson[]): void {
    const start = (lesson: Lesson): void => {
      this.host.open(lesson);
      this.go(lesson, 0);
    };
    const withTable = lessons.find(({ tables }) => tables.length > 0);
    if (withTable) find("#data-lesson", HTMLElement).onclick = () => start(withTable);
    find("#lessons", HTMLElement).replaceChildren(
      ...lessons.map((lesson) =>
        make(
          "li",
          {},
          link(lesson.title, () => start(lesson)),
        ),
      ),
    );
  }

  end(): void {
    this.bar.hidden = true;
  }

  private go(lesson: Lesson, index: number): void {
    const step = lesson.steps[index];
    this.bar.hidden = !step;
    if (!step) return;
    const [back, next] = [find("#lesson-back", HTMLButtonElement), find("#lesson-next", HTMLButtonElement)];
    find("b", HTMLElement, this.bar).textContent = `${lesson.title}, ${index + 1} of ${lesson.steps.length}`;
    find("span", HTMLElement, this.bar).textContent = step.words;
    back.ariaDisabled = String(index === 0);
    back.onclick = () => this.go(lesson, Math.max(0, index - 1));
    next.textContent = index + 1 === lesson.steps.length ? "Finish" : "Next ›";
    next.onclick = () => this.go(lesson, index + 1);
    this.host.showView(viewNames.find((name) => name === step.view) ?? "guide");
    // On a phone the view may be out of sight.
    find("#views", HTMLElement).scrollIntoView();
  }
}
