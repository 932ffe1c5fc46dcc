// A worker that is computing reads no messages, and shared memory needs special headers. But it can ask
// whether a blob's address still works, and the page can revoke that at any time.

/** On the page. */
export const createStopSignal = (): string => URL.createObjectURL(new Blob());
export const raiseStopSignal = (signal: string): void => URL.revokeObjectURL(signal);

/** In the worker: a test of whether the signal is raised. Short work does not pay for looking. */
export function watchStopSignal(signal: string): () => boolean {
  const start = performance.now();
  return () => {
    if (performance.now() - start < 200) return false;
    const request = new XMLHttpRequest();
    request.open("GET", signal, false);
    try {
      request.send();
      return false;
    } catch {
      return true;
    }
  };
}
