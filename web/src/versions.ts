// Comparing the text with an older version of it.
import type { TextFile } from "sfumato";
import { connectMenu } from "./controls";
import { find, notify } from "./dom";
import type { Context } from "./views/context";
import { unlessInterrupted } from "./work/latest";

async function compareWith(context: Context, file: File): Promise<void> {
  const bytes = { name: file.name, text: new Uint8Array(await file.arrayBuffer()) };
  const decoded = await context.analyst.call("structure", "decode", [bytes]);
  if ("failure" in decoded) notify(`Cannot open ${decoded.name}: ${decoded.failure}.`);
  else if (decoded.files[0]) context.openSheet({ kind: "changes", ...decoded.files[0] });
}

export function connectVersions(context: Context, asOpened: () => TextFile): void {
  const input = find("#older-file", HTMLInputElement);
  connectMenu(find("#compare-versions", HTMLSelectElement), (choice) => {
    if (choice === "file") input.click();
    else context.openSheet({ kind: "changes", ...asOpened() });
  });
  input.onchange = () => {
    const [file] = input.files ?? [];
    if (file) compareWith(context, file).catch(unlessInterrupted);
    input.value = "";
  };
}
