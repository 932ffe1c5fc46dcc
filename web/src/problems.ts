import type { Diagnostic } from "sfumato";
import { find, link, make } from "./dom";
import type { Context } from "./views/context";

/** Lists errors and warnings below the text, and marks those of the text in it. */
export function showProblems(
  { editor, current }: Context,
  diagnostics: Diagnostic[],
  showSource: () => void,
): void {
  const list = find("#problems", HTMLElement);
  const errorsFirst = ["error", "warning"].flatMap((wanted) =>
    diagnostics.filter(({ severity }) => severity === wanted).slice(0, 100),
  );
  const isHere = ({ file }: Diagnostic): boolean => file === current.name;
  editor.showDiagnostics(errorsFirst.filter(isHere));
  list.hidden = errorsFirst.length === 0;
  const items = errorsFirst.map((problem) => {
    const { file, line, column, severity, message } = problem;
    const place = line === 0 ? file : `${isHere(problem) ? "Line" : `${file}, line`} ${line}`;
    const text = `${place}: ${message}`;
    const reveal = (): void => {
      showSource();
      editor.reveal(line, column, true);
    };
    return make("li", {}, link(text, reveal, { className: `link ${severity}`, disabled: !isHere(problem) }));
  });
  list.replaceChildren(...items);
}
