import { notify } from "./dom";
import { examples } from "./examples";
import { Page } from "./page";
import { newDocument, type UserDocument } from "./state/document";
import { Library } from "./state/library";
import { fromFragment } from "./state/links";
import { freshShown } from "./state/shown";

async function readLink(): Promise<UserDocument | undefined> {
  try {
    return await fromFragment(location.hash);
  } catch (error) {
    notify(error instanceof Error ? error.message : String(error));
    return undefined;
  }
}

/** Otherwise each reload would open the link anew, in place of the user's edits. */
const forgetLink = (): void => history.replaceState(null, "", location.pathname + location.search);

// Nobody has chosen it, so it does not count as used.
const firstExample = (): UserDocument =>
  newDocument(examples[0]?.name ?? "ontology.fdl", examples[0]?.text ?? "", {
    shown: { ...freshShown, view: "membership" },
    usedAt: 0,
  });

const [library, linked] = await Promise.all([Library.open(), readLink()]);
const resumed = linked ? undefined : await library.resume();
const page = new Page(library, resumed ?? library.adopt(linked ?? firstExample()));
if (linked) forgetLink();

addEventListener("hashchange", () => {
  void readLink().then((next) => {
    if (!next) return;
    page.open(next);
    forgetLink();
  });
});

// Later, so that it does not hold up the first answer. Where a browser refuses, the page works online.
if (import.meta.env.PROD && "serviceWorker" in navigator)
  setTimeout(
    () => void import("./updates").then(({ keepOffline }) => keepOffline()).catch(() => undefined),
    2000,
  );
