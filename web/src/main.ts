import { notify } from "./dom";
import { examples } from "./examples";
import { freshSession, Page } from "./page";
import { fromFragment, restore } from "./session";

const page = new Page(
  restore() ?? freshSession(examples[0]?.name ?? "ontology.fdl", examples[0]?.text ?? ""),
);

async function followLink(): Promise<void> {
  try {
    const shared = await fromFragment(location.hash);
    if (!shared) return;
    page.open(shared);
    // Otherwise a reload would bring the link's text back, over the user's edits.
    history.replaceState(null, "", location.pathname + location.search);
  } catch (error) {
    notify(error instanceof Error ? error.message : String(error));
  }
}

addEventListener("hashchange", () => void followLink());
await followLink();
