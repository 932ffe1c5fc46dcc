// The page's side of the service worker in offline.ts.
import { messageSW, Workbox } from "workbox-window";
import { find, link } from "./dom";

/** The name of the page's script changes with each release. */
const ownScript = find("script[type=module]", HTMLScriptElement).src;

const isOfThisRelease = async (worker: ServiceWorker): Promise<boolean> =>
  (await messageSW(worker, { type: "HAS", url: ownScript })) === true;

export async function keepOffline(): Promise<void> {
  const workbox = new Workbox("offline.js");
  const offer = find("#update", HTMLElement);
  workbox.addEventListener("waiting", ({ sw }) => {
    if (!sw) return;
    void isOfThisRelease(sw).then((isOwn) => {
      if (isOwn) {
        workbox.messageSkipWaiting();
        return;
      }
      offer.replaceChildren(
        "A new version of Sfumato is ready. Your documents are kept. ",
        link("Use it now", () => workbox.messageSkipWaiting()),
      );
      offer.hidden = false;
    });
  });
  // The new worker drops the old release, so a tab that stayed on that could not load the rest of its reasoner.
  workbox.addEventListener("controlling", () => {
    const { controller } = navigator.serviceWorker;
    if (controller) void isOfThisRelease(controller).then((isOwn) => isOwn || location.reload());
  });
  await workbox.register();
}
