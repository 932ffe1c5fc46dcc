// The ways in and out: examples, files, downloads and share links.
import type { Answer, Picture } from "sfumato";
import { download, find, make, notify } from "./dom";
import { examples } from "./examples";
import { toFragment } from "./session";
import type { Context } from "./views/context";

interface Source {
  open(name: string, text: string): void;
  answers(): Answer[];
  picture(): Picture | undefined;
}

// Beyond this, mail and chat programs tend to cut a link short.
const longLink = 8000;

function decode(bytes: Uint8Array): string {
  const encoding =
    bytes[0] === 0xff && bytes[1] === 0xfe
      ? "utf-16le"
      : bytes[0] === 0xfe && bytes[1] === 0xff
        ? "utf-16be"
        : "utf-8";
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}

async function openFile(files: FileList | null | undefined, source: Source): Promise<void> {
  const [file, ...others] = files ?? [];
  if (!file) return;
  try {
    if (others.length > 0) throw new Error("open one file at a time");
    const text = decode(new Uint8Array(await file.arrayBuffer()));
    if (text.includes("\0")) throw new Error("it is not a text file");
    source.open(file.name, text);
  } catch (error) {
    notify(`Cannot open ${file.name}: ${error instanceof Error ? error.message : String(error)}.`);
  }
}

async function save(what: string, { analyst, editor, session }: Context, source: Source): Promise<void> {
  const stem = session.name.replace(/\.[^.]*$/, "");
  if (what === "text") download(session.name, "text/plain", editor.text);
  if (what === "json")
    download(
      `${stem}-answers.json`,
      "application/json",
      `${JSON.stringify({ answers: source.answers() }, null, 2)}\n`,
    );
  if (what === "csv")
    download(`${stem}-answers.csv`, "text/csv", await analyst.call("structure", "toCsv", source.answers()));
  if (what !== "svg") return;
  const picture = source.picture();
  if (picture) download(`${stem}-${session.view}.svg`, "image/svg+xml", picture.svg);
  else notify("The view on show has no picture. Open another one first.");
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
    source.open(name, examples.find((example) => example.name === name)?.text ?? "");
  menu("#examples", openExample).append(
    ...examples.map(({ name, title }) => make("option", { value: name }, title)),
  );
  menu("#download", (what) => void save(what, context, source));
  find("#share", HTMLElement).onclick = () => void share(context);

  const input = find("#file", HTMLInputElement);
  find("#open", HTMLElement).onclick = () => input.click();
  input.onchange = () => void openFile(input.files, source).then(() => (input.value = ""));

  const follow = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle(
      "dropping",
      event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null),
    );
    if (event.type === "drop") void openFile(event.dataTransfer.files, source);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, follow);
}
