// The ways out: downloads and share links. Nothing leaves that is not of the document as it is on show.
import type { Answer, Conversion, Syntax } from "sfumato";
import { connectMenu } from "./controls";
import { download, find, link, make, notify } from "./dom";
import { message } from "./shared";
import { toFragment } from "./state/links";
import type { Context } from "./views/context";
import type { Pane } from "./views/pane";
import { unlessInterrupted } from "./work/latest";

interface Host extends Context {
  /** The tables that have errors, and are not read. */
  readonly leftOut: string[];
  readonly pane: Pane | undefined;
  collectAnswers(): Promise<Answer[]>;
}

// Beyond this, mail and chat programs tend to cut a link short.
const longLink = 8000;

async function isReadWell(host: Host): Promise<boolean> {
  await host.finishReading();
  const fault = host.isOutdated
    ? message("fixErrors")
    : host.leftOut.length > 0
      ? `Correct or remove ${host.leftOut.join(", ")} first.`
      : "";
  if (fault !== "") notify(fault);
  return fault === "";
}

/** Downloads what has been made of the ontology, and says what that could not hold. */
function offer(name: string, { succeeded, text, diagnostics }: Conversion): void {
  if (succeeded) download(name, name.endsWith(".csv") ? "text/csv" : "text/plain", text);
  const remarks = diagnostics.map(({ message }) => message).join("; ");
  if (remarks !== "") notify(`${succeeded ? "Downloaded" : "Cannot make"} ${name}: ${remarks}.`);
}

function saveText(host: Host): void {
  const { name, companions, options, queries } = host.current;
  // Whatever the file came in, this one is in UTF-8.
  download(
    name,
    "text/plain",
    host.editor.text.replace(/^(<\?xml[^>]*encoding\s*=\s*["'])(?!utf-8["'])[^"']*/i, "$1UTF-8"),
  );
  const lacking = companions.map((file) => file.name);
  if (options.logic) lacking.push("the logic that you chose");
  if (queries.length > 0) lacking.push("the queries that you typed");
  if (lacking.length === 0) return;
  const isWholeOffered = companions.length > 0 || options.logic !== undefined;
  const saveWhole = (): void => void save("as-whole", host).catch(unlessInterrupted);
  notify(
    `Downloaded the text of ${name}, which does not hold ${lacking.join(", or ")}.`,
    ...(isWholeOffered ? [link("Download the whole ontology as one file", saveWhole)] : []),
  );
}

async function saveAnswers(host: Host, name: string): Promise<void> {
  const answers = await host.collectAnswers();
  if (!(await isReadWell(host))) return;
  if (name.endsWith(".csv"))
    download(name, "text/csv", await host.analyst.call("structure", "toCsv", answers));
  else download(name, "application/json", `${JSON.stringify({ answers }, null, 2)}\n`);
  if (host.current.stopped.length > 0)
    notify(`Downloaded ${name}. It lacks the exact answers to the queries that are stopped.`);
}

async function savePicture({ pane }: Host, name: string): Promise<void> {
  for (let waited = 0; pane && !pane.isCurrent && waited < 100; waited++)
    await new Promise((go) => setTimeout(go, 20));
  if (pane && !pane.isCurrent) notify("The view on show is still at work.");
  else if (pane?.picture) download(name, "image/svg+xml", pane.picture.svg);
  else notify("The view on show has no picture. Open another one first.");
}

async function saveConverted(what: string, stem: string, host: Host): Promise<void> {
  const { call } = host.analyst;
  const wholeSyntax = /\.(fdl|txt)$/i.test(host.current.name) ? "fdl" : "owl";
  switch (what) {
    case "degrees":
      offer(`${stem}-degrees.csv`, await call("reasoning", "scoreAsCsv"));
      break;
    case "rows": {
      const of = find("#data-table", HTMLSelectElement).value;
      const concepts = [...find("#data-concept", HTMLSelectElement).options].map(({ value }) => value).sort();
      const request = { of, concepts, keepColumns: true, possible: true };
      offer(`${of.replace(/\.[^.]*$/, "")}-scored.csv`, await call("reasoning", "scoreAsCsv", request));
      break;
    }
    case "repaired": {
      const table = find("#data-table", HTMLSelectElement).value;
      offer(table.replace(/(\.[^.]*)?$/, "-repaired$1"), await call("reasoning", "repairAsText", table));
      break;
    }
    case "outputs": {
      const chosen = (await call("structure", "controllers")).find(
        ({ title }) => title === find("#subject", HTMLSelectElement).value,
      );
      if (chosen) offer(`${stem}-outputs.csv`, await call("reasoning", "defuzzifyAsCsv", chosen));
      break;
    }
    case "milp":
      if (host.chosenQuery === undefined) notify(message("noQuery"));
      else offer(`${stem}.lp`, await call("structure", "milp", host.chosenQuery));
      break;
    case "proof":
      offer(
        `${stem}.smt2`,
        await call("reasoning", "smtlib", host.shown.why || (host.chosenQuery ?? "(sat?)")),
      );
      break;
    case "as-crisp":
      offer(`${stem}-crisp.ofn`, await call("structure", "crisp"));
      break;
    case "as-inferred":
      offer(`${stem}-inferred.owl`, await call("reasoning", "materialize", "owl"));
      break;
    case "as-merged":
      offer(`${stem}-merged.owl`, await call("structure", "merge", "owl"));
      break;
    case "as-whole":
      offer(`${stem}-whole.${wholeSyntax}`, await call("structure", "merge", wholeSyntax));
      break;
    default:
      offer(`${stem}.${what.slice(3)}`, await call("structure", "convert", what.slice(3) as Syntax));
  }
}

async function save(what: string, host: Host): Promise<void> {
  if (what === "text") {
    saveText(host);
    return;
  }
  if (!(await isReadWell(host))) return;
  const stem = host.current.name.replace(/\.[^.]*$/, "");
  if (what === "csv" || what === "json") await saveAnswers(host, `${stem}-answers.${what}`);
  else if (what === "svg") await savePicture(host, `${stem}-${host.shown.view}.svg`);
  else await saveConverted(what, stem, host);
}

/** Appends datatypes that fit the data to the text, where one undo takes them back. */
async function fit(host: Host): Promise<void> {
  if (!(await isReadWell(host))) return;
  const { succeeded, text, diagnostics } = await host.analyst.call("structure", "fit");
  if (succeeded) host.editor.append(`\n${message("fittedHeading")}\n${text}`);
  const remarks = diagnostics.map(({ message }) => message).join("; ");
  if (remarks !== "") notify(`${succeeded ? "Fitted" : "Nothing was fitted"}: ${remarks}.`);
}

async function share({ editor, current }: Host): Promise<void> {
  const url = new URL(location.href);
  url.hash = await toFragment({ ...current, text: editor.text });
  const field = make("input", {
    id: "link",
    className: "grow",
    readOnly: true,
    value: url.href,
    ariaLabel: "The link",
  });
  // The clipboard is missing on plain HTTP, and may refuse anywhere.
  const isCopied = await Promise.resolve()
    .then(() => navigator.clipboard.writeText(url.href))
    .then(
      () => true,
      () => false,
    );
  const warning = url.href.length > longLink ? " It is long, so a file may travel better." : "";
  notify(
    `${isCopied ? "Copied. " : ""}This link holds the text, its tables and queries, and what is on show.${warning}`,
    field,
  );
  field.select();
}

export function connectDownloads(host: Host): void {
  connectMenu(find("#download", HTMLSelectElement), (what) => void save(what, host).catch(unlessInterrupted));
  find("#fit", HTMLElement).onclick = () => void fit(host).catch(unlessInterrupted);
  find("#save-program", HTMLElement).onclick = () => void save("milp", host).catch(unlessInterrupted);
  find("#save-proof", HTMLElement).onclick = () => void save("proof", host).catch(unlessInterrupted);
  find("#save-rows", HTMLElement).onclick = () => void save("rows", host).catch(unlessInterrupted);
  find("#save-repaired", HTMLElement).onclick = () => void save("repaired", host).catch(unlessInterrupted);
  find("#save-outputs", HTMLElement).onclick = () => void save("outputs", host).catch(unlessInterrupted);
  find("#share", HTMLElement).onclick = () => void share(host);
}
