// The ways in and out: examples, files, downloads and share links.
import type { Answer, Conversion, Picture, Source as Bytes, Syntax, TextFile } from "sfumato";
import { addToNotice, download, find, make, notify } from "./dom";
import { examples } from "./examples";
import { toFragment } from "./session";
import type { Context } from "./views/context";
import { unlessInterrupted } from "./work/analyst";
import { message, shared } from "./shared";

interface Source {
  open(file: TextFile, companions?: TextFile[]): void;
  /** Adds tables to the ontology that is open. */
  join(tables: TextFile[]): void;
  answers(): Promise<Answer[]>;
  /** The chosen one, or else the first. */
  query(): string | undefined;
  picture(): Picture | undefined;
}

// Beyond this, mail and chat programs tend to cut a link short.
const longLink = 8000;

/** Bytes that are not Unicode do not say what they are, so the user may try other encodings on them. */
async function openBytes(files: Bytes[], context: Context, source: Source, encoding?: string): Promise<void> {
  const decoded = await context.analyst.call("structure", "decode", files, encoding);
  if ("failure" in decoded) notify(`Cannot open ${decoded.name}: ${decoded.failure}.`);
  else if (decoded.areTables) source.join(decoded.files);
  else if (decoded.files[0]) source.open(decoded.files[0], decoded.files.slice(1));
  const guessedWord = "files" in decoded ? decoded.guessedWord : undefined;
  if (guessedWord === undefined && encoding === undefined) return;
  const choices = (shared.constants?.encodings ?? []).map(({ name, title }) =>
    make("option", { value: name, selected: name === encoding }, `${title} (${name})`),
  );
  const menu = make("select", { id: "encoding" }, ...choices);
  menu.onchange = () => void openBytes(files, context, source, menu.value).catch(unlessInterrupted);
  const doubt = guessedWord === undefined ? "Read as " : `It is not in Unicode. If “${guessedWord}” looks wrong, read it as `;
  addToNotice(make("label", {}, doubt, menu));
}

async function openFiles(list: FileList | null | undefined, context: Context, source: Source): Promise<void> {
  const chosen = [...(list ?? [])];
  try {
    const read = async (file: File) => ({ name: file.name, text: new Uint8Array(await file.arrayBuffer()) });
    await openBytes(await Promise.all(chosen.map(read)), context, source);
  } catch (error) {
    notify(
      `Cannot open ${chosen.map(({ name }) => name).join(", ")}: ${error instanceof Error ? error.message : String(error)}.`,
    );
  }
}

/** Downloads what is made of the ontology, and says what that could not hold. */
async function offer(
  name: string,
  make: () => Promise<Conversion>,
  { analyst, editor }: Context,
): Promise<void> {
  if (analyst.draft?.text !== editor.text) {
    notify(message("fixErrors"));
    return;
  }
  const { succeeded, text, diagnostics } = await make();
  if (succeeded) download(name, name.endsWith(".csv") ? "text/csv" : "text/plain", text);
  const remarks = diagnostics.map(({ message }) => message).join("; ");
  if (remarks !== "") notify(`${succeeded ? "Downloaded" : "Cannot make"} ${name}: ${remarks}.`);
}

async function save(what: string, context: Context, source: Source): Promise<void> {
  const { analyst, editor, session } = context;
  const stem = session.name.replace(/\.[^.]*$/, "");
  if (what === "text") download(session.name, "text/plain", editor.text);
  if (what === "as-crisp")
    await offer(`${stem}-crisp.ofn`, () => analyst.call("structure", "crisp"), context);
  else if (what === "as-inferred")
    await offer(`${stem}-inferred.owl`, () => analyst.call("reasoning", "materialize", "owl"), context);
  else if (what === "as-merged")
    await offer(`${stem}-merged.owl`, () => analyst.call("structure", "merge", "owl"), context);
  else if (what.startsWith("as-")) {
    const syntax = what.slice(3) as Syntax;
    await offer(`${stem}.${syntax}`, () => analyst.call("structure", "convert", syntax), context);
  }
  if (what === "degrees")
    await offer(`${stem}-degrees.csv`, () => analyst.call("reasoning", "scoreAsCsv"), context);
  if (what === "milp") {
    const query = source.query();
    if (query === undefined) notify(message("noQuery"));
    else await offer(`${stem}.lp`, () => analyst.call("structure", "milp", query), context);
  }
  if (what === "json")
    download(
      `${stem}-answers.json`,
      "application/json",
      `${JSON.stringify({ answers: await source.answers() }, null, 2)}\n`,
    );
  if (what === "csv")
    download(
      `${stem}-answers.csv`,
      "text/csv",
      await analyst.call("structure", "toCsv", await source.answers()),
    );
  if (what !== "svg") return;
  const picture = source.picture();
  if (picture) download(`${stem}-${session.view}.svg`, "image/svg+xml", picture.svg);
  else notify("The view on show has no picture. Open another one first.");
}

/** Appends datatypes that fit the data to the text, where one undo takes them back. */
async function fit({ analyst, editor }: Context): Promise<void> {
  if (analyst.draft?.text !== editor.text) {
    notify(message("fixErrors"));
    return;
  }
  const { succeeded, text, diagnostics } = await analyst.call("structure", "fit");
  if (succeeded) editor.append(`\n${message("fittedHeading")}\n${text}`);
  const remarks = diagnostics.map(({ message }) => message).join("; ");
  if (remarks !== "") notify(`${succeeded ? "Fitted" : "Nothing was fitted"}: ${remarks}.`);
}

async function share({ editor, session }: Context): Promise<void> {
  const url = new URL(location.href);
  url.hash = await toFragment({ ...session, text: editor.text });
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
  notify(`${isCopied ? "Copied. " : ""}This link holds the text, the options and the step.${warning}`, field);
  field.select();
}

export function connectFiles(context: Context, source: Source): void {
  const menu = (id: string, act: (value: string) => void): HTMLSelectElement => {
    const select = find(id, HTMLSelectElement);
    // On a closed menu, an arrow key would choose the first entry at once.
    select.onkeydown = (event) => {
      if (!event.key.startsWith("Arrow") || !("showPicker" in HTMLSelectElement.prototype)) return;
      event.preventDefault();
      select.showPicker();
    };
    select.onchange = () => {
      act(select.value);
      select.value = "";
    };
    return select;
  };
  const openExample = (name: string): void =>
    source.open({ name, text: examples.find((example) => example.name === name)?.text ?? "" });
  menu("#examples", openExample).append(
    ...examples.map(({ name, title }) => make("option", { value: name }, title)),
  );
  menu("#download", (what) => void save(what, context, source).catch(unlessInterrupted));
  find("#fit", HTMLElement).onclick = () => void fit(context).catch(unlessInterrupted);
  find("#save-program", HTMLElement).onclick = () =>
    void save("milp", context, source).catch(unlessInterrupted);
  find("#share", HTMLElement).onclick = () => void share(context);

  const input = find("#file", HTMLInputElement);
  find("#open", HTMLElement).onclick = () => input.click();
  input.onchange = () => void openFiles(input.files, context, source).then(() => (input.value = ""));

  const follow = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle(
      "dropping",
      event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null),
    );
    if (event.type === "drop") void openFiles(event.dataTransfer.files, context, source);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, follow);
}
