// The ways in: examples, files that are chosen or dropped, and a new text.
import type { Source, TextFile } from "sfumato";
import { connectMenu } from "./controls";
import { addToNotice, find, make, notify } from "./dom";
import { examples } from "./examples";
import { shared } from "./shared";
import { newDocument, type UserDocument } from "./state/document";
import { freshShown } from "./state/shown";
import type { Context } from "./views/context";

interface Host extends Context {
  open(document: UserDocument): void;
  askTyped(query: string): void;
}

const isQuery = ({ name }: { name: string }): boolean => /\.(rq|sparql)$/i.test(name);

/** The view stays, and all else starts afresh. */
function open(host: Host, { name, text }: TextFile, rest: Partial<UserDocument> = {}): void {
  host.open(newDocument(name, text, { shown: { ...freshShown, view: host.shown.view }, ...rest }));
}

/** Whether the document that is open imports each of these, so that it would be the one to show among them. */
async function areImports(host: Host, files: TextFile[]): Promise<boolean> {
  const { name, companions } = host.current;
  if (files.some((file) => file.name === name)) return false;
  const others = companions.filter((own) => files.every((file) => file.name !== own.name));
  const together = await host.analyst.call("structure", "decode", [
    ...files,
    { name, text: host.editor.text },
    ...others,
  ]);
  return "files" in together && together.files[0]?.name === name;
}

/** Bytes that are not Unicode do not say what they are, so the user may try other encodings on them. */
function offerEncodings(host: Host, bytes: Source[], guessedWord?: string, encoding?: string): void {
  const choices = (shared.constants?.encodings ?? []).map(({ name, title }) =>
    make("option", { value: name, selected: name === encoding }, `${title} (${name})`),
  );
  const menu = make("select", { id: "encoding" }, ...choices);
  menu.onchange = () => void openBytes(host, bytes, menu.value);
  const doubt =
    guessedWord === undefined
      ? "Read as "
      : `It is not in Unicode. If “${guessedWord}” looks wrong, read it as `;
  addToNotice(make("label", {}, doubt, menu));
}

async function openBytes(host: Host, bytes: Source[], encoding?: string): Promise<void> {
  const decoded = await host.analyst.call("structure", "decode", bytes, encoding);
  if ("failure" in decoded) {
    notify(`Cannot open ${decoded.name}: ${decoded.failure}.`);
  } else {
    const { files, areTables, areOwl } = decoded;
    const [main, ...companions] = files;
    if (areTables || (areOwl && (await areImports(host, files)))) host.join(files);
    else if (main) open(host, main, { companions, isKept: true });
  }
  const guessedWord = "files" in decoded ? decoded.guessedWord : undefined;
  if (guessedWord !== undefined || encoding !== undefined) offerEncodings(host, bytes, guessedWord, encoding);
}

async function openFiles(host: Host, chosen: File[]): Promise<void> {
  try {
    const read = async (file: File): Promise<Source> => ({
      name: file.name,
      text: new Uint8Array(await file.arrayBuffer()),
    });
    const others = chosen.filter((file) => !isQuery(file));
    if (others.length > 0) await openBytes(host, await Promise.all(others.map(read)));
    for (const file of chosen.filter(isQuery)) host.askTyped(await file.text());
  } catch (error) {
    const why = error instanceof Error ? error.message : String(error);
    notify(`Cannot open ${chosen.map(({ name }) => name).join(", ")}: ${why || "it was stopped"}.`);
  }
}

export function connectOpening(host: Host): void {
  const menu = find("#examples", HTMLSelectElement);
  menu.append(...examples.map(({ name, title }) => make("option", { value: name }, title)));
  connectMenu(menu, (name) =>
    open(host, { name, text: examples.find((example) => example.name === name)?.text ?? "" }),
  );
  find("#new", HTMLElement).onclick = () => {
    open(host, { name: "untitled.fdl", text: "" });
    host.editor.reveal(1, 1, true);
  };

  const input = find("#file", HTMLInputElement);
  find("#open", HTMLElement).onclick = () => input.click();
  input.onchange = () => {
    void openFiles(host, [...(input.files ?? [])]);
    input.value = "";
  };

  const follow = (event: DragEvent): void => {
    if (!event.dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    document.body.classList.toggle(
      "dropping",
      event.type === "dragover" || (event.type === "dragleave" && event.relatedTarget !== null),
    );
    if (event.type === "drop") void openFiles(host, [...event.dataTransfer.files]);
  };
  for (const type of ["dragover", "dragleave", "drop"] as const) addEventListener(type, follow);
}
