// The reasoner comes in two parts (see web/split-core.js). In the first, a placeholder stands for each
// function of the rest, under the name of its place in the table of functions.
import firstUrl from "../../generated/first.wasm?url";
import restUrl from "../../generated/rest.wasm?url";

/** If nothing has called for the rest by then, it is fetched while the user reads. */
const prefetchDelay = 2000;

async function fetchBytes(url: string): Promise<ArrayBuffer> {
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${url}: ${response.status}`);
  return response.arrayBuffer();
}

/** WebAssembly cannot wait for a promise, and a worker may block. */
function fetchBytesNow(url: string): ArrayBuffer {
  const request = new XMLHttpRequest();
  request.open("GET", url, false);
  request.responseType = "arraybuffer";
  request.send();
  if (request.status !== 200) throw new Error(`cannot load ${url}: ${request.status}`);
  return request.response as ArrayBuffer;
}

export async function instantiateInParts(imports: WebAssembly.Imports): Promise<WebAssembly.Instance> {
  let rest: WebAssembly.Instance | undefined;
  const link = (bytes: ArrayBuffer): void => {
    rest ??= new WebAssembly.Instance(new WebAssembly.Module(bytes), { primary: instance.exports });
  };
  const standIn =
    (place: number) =>
    (...args: unknown[]): unknown => {
      link(fetchBytesNow(restUrl));
      const table = Object.values(instance.exports).find((value) => value instanceof WebAssembly.Table);
      return (table?.get(place) as (...values: unknown[]) => unknown)(...args);
    };
  const placeholder = new Proxy({}, { get: (_, name) => standIn(Number(name)) });
  const { instance } = await WebAssembly.instantiate(await fetchBytes(firstUrl), { ...imports, placeholder });
  setTimeout(() => {
    // A failure here is only reported when the rest is needed.
    if (!rest)
      fetchBytes(restUrl)
        .then(link)
        .catch(() => undefined);
  }, prefetchDelay);
  return instance;
}
