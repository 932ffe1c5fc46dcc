// The service worker. It keeps one release whole, and serves that when the network fails. The network comes
// first for pages, so a new release shows at once; its own worker takes over when the old tabs are closed.

/** The build puts this in front. */
declare const release: { id: string; files: string[] };

// The project's types are those of a window, so the little that a worker has besides is named here.
interface WorkerEvent extends Event {
  request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}

const on = (type: string, handle: (event: WorkerEvent) => void): void =>
  addEventListener(type, handle as EventListener);

// Other copies of the page on the same host have their own.
const family = `sfumato ${location.pathname} `;
const cacheName = family + release.id;

async function keepRelease(): Promise<void> {
  const cache = await caches.open(cacheName);
  // The name of an asset changes with its content, but a page may be stale in the browser's cache.
  await cache.addAll(
    release.files.map(
      (file) => new Request(file, { cache: file.startsWith("assets/") ? "default" : "reload" }),
    ),
  );
}

async function dropOthers(): Promise<void> {
  for (const name of await caches.keys())
    if (name.startsWith(family) && name !== cacheName) await caches.delete(name);
}

async function respond(request: Request): Promise<Response> {
  const kept = await caches.match(request, { cacheName, ignoreSearch: true, ignoreVary: true });
  if (!kept) return fetch(request);
  return request.mode === "navigate" ? fetch(request).catch(() => kept) : kept;
}

on("install", (event) => event.waitUntil(keepRelease()));
on("activate", (event) => event.waitUntil(dropOthers()));
on("fetch", (event) => event.respondWith(respond(event.request)));
