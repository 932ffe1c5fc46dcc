/** The work was ended before it replied. */
export class Interrupted extends Error {}
/** Not by the user, but because its question has changed. */
export class Superseded extends Interrupted {}

/** For `catch`: a stop is no failure. */
export function unlessInterrupted(error: unknown): void {
  if (!(error instanceof Interrupted)) throw error;
}

/**
 * Wraps a task so that it never runs twice at once: calls made meanwhile become one more run.
 * `onStopped` hears of a stop that no further run makes up for.
 */
export function latest(task: () => Promise<void>, onStopped: () => void = () => undefined): () => void {
  let isRunning = false;
  let isWanted = false;
  const run = (): void => {
    isWanted = isRunning;
    if (isRunning) return;
    isRunning = true;
    void task()
      .catch((error: unknown) => {
        unlessInterrupted(error);
        if (!isWanted && !(error instanceof Superseded)) onStopped();
      })
      .finally(() => {
        isRunning = false;
        if (isWanted) run();
      });
  };
  return run;
}
