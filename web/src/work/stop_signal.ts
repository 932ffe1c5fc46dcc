// A worker that is computing reads no messages, and shared memory needs special headers. But it can ask
// whether a blob's address still works, and the page can revoke that at any time.

/** On the page. */
export const createStopSignal = (): string => URL.createObjectURL(new Blob());
export const raiseStopSignal = (signal: string): void => URL.revokeObjectURL(signal);

function isReadable(address: string): boolean {
  const request = new XMLHttpRequest();
  request.open("GET", address, false);
  try {
    request.send();
    return true;
  } catch {
    return false;
  }
}

/** A host's content security policy may forbid all blobs, and that must not pass for a stop. */
let neverRaised: string | undefined;

/** In the worker: a test of whether the signal is raised. Short work does not pay for looking. */
export function watchStopSignal(signal: string): () => boolean {
  const start = performance.now();
  return () =>
    performance.now() - start > 200 &&
    !isReadable(signal) &&
    isReadable((neverRaised ??= createStopSignal()));
}
