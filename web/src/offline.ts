// The service worker. It keeps one release whole, and serves that before it asks the network, so a host that is slow or
// down does no harm. A new release is fetched in the background, and waits until a page asks for it: see updates.ts.
import { clientsClaim } from "workbox-core";
import { getCacheKeyForURL, type PrecacheEntry, precacheAndRoute } from "workbox-precaching";

/** The build puts this in front. */
declare const release: PrecacheEntry[];

// The project's types are those of a window, so the little that a worker has besides is named here.
declare function skipWaiting(): Promise<void>;
type ExtendableEvent = Event & { waitUntil(work: Promise<unknown>): void };

precacheAndRoute(release, { ignoreURLParametersMatching: [/./] });
clientsClaim();

addEventListener("message", ({ data, ports }: MessageEvent<{ type: string; url: string }>) => {
  if (data.type === "SKIP_WAITING") void skipWaiting();
  if (data.type === "HAS") ports[0]?.postMessage(getCacheKeyForURL(data.url) !== undefined);
});

/** Those of 0.2.0, which had a worker of its own making. */
async function dropOldCaches(): Promise<void> {
  for (const name of await caches.keys())
    if (name.startsWith(`sfumato ${location.pathname} `)) await caches.delete(name);
}

addEventListener("activate", (event) => (event as ExtendableEvent).waitUntil(dropOldCaches()));
