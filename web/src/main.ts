import { notify } from "./dom";
import { examples } from "./examples";
import { freshSession, Page } from "./page";
import { fromFragment, restore } from "./session";

const page = new Page(
  restore() ?? {
    ...freshSession(examples[0]?.name ?? "ontology.fdl", examples[0]?.text ?? ""),
    view: "membership",
  },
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

// Later, so that it does not hold up the first answer. Where a browser refuses, the page works online.
if (import.meta.env.PROD && "serviceWorker" in navigator)
  setTimeout(() => void navigator.serviceWorker.register("offline.js").catch(() => undefined), 2000);

addEventListener("hashchange", () => void followLink());
await followLink();
