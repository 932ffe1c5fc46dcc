import type { Loading, Progress } from "sfumato";
import type { Draft, Reply, Request, Service } from "./protocol";
import { createStopSignal, raiseStopSignal } from "./stop_signal";

/** The worker was ended before it replied. */
export class Interrupted extends Error {}

/** For `catch`: a stop is no failure. */
export function unlessInterrupted(error: unknown): void {
  if (!(error instanceof Interrupted)) throw error;
}

interface Listener {
  onProgress(progress: Progress): void;
  onBusy(): void;
  onFailure(message: string): void;
}

/** How long a query may take to hand over its bounds. */
const grace = 2000;

/** A worker with a reasoner. To stop is to end the worker, and the next call starts another. */
class Lane {
  private worker?: Worker;
  private readonly pending = new Map<number, Waiting>();
  private nextId = 0;
  private stopSignal = createStopSignal();
  /** What the worker has read, or is about to. */
  draft?: Draft;

  constructor(private readonly listener: Listener) {}

  get isBusy(): boolean {
    return this.pending.size > 0;
  }

  send(method: keyof Service, args: unknown[]): Promise<unknown> {
    const request: Request = { id: this.nextId++, method, args, stopSignal: this.stopSignal };
    (this.worker ??= this.start()).postMessage(request);
    const reply = new Promise((resolve, reject) => this.pending.set(request.id, { method, resolve, reject }));
    this.listener.onBusy();
    return reply;
  }

  stop(): void {
    this.worker?.terminate();
    this.worker = this.draft = undefined;
    raiseStopSignal(this.stopSignal);
    this.stopSignal = createStopSignal();
    for (const { reject } of this.pending.values()) reject(new Interrupted());
    this.pending.clear();
    this.listener.onBusy();
  }

  /** As `stop`, but a query that is at work first gives the bounds that it has reached. */
  async halt(): Promise<void> {
    const { worker } = this;
    const [running] = this.pending.values();
    if (running?.method === "ask" || running?.method === "askStated") {
      raiseStopSignal(this.stopSignal);
      const { resolve } = running;
      await new Promise<void>((go) => {
        setTimeout(go, grace);
        running.resolve = (value) => {
          resolve(value);
          go();
        };
      });
    }
    if (worker === this.worker) this.stop();
  }

  /** Lets short work end, since a new worker costs more, and stops the rest. */
  async clear(): Promise<void> {
    const last = this.nextId - 1;
    for (let waited = 0; this.pending.has(last) && waited < 30; waited++)
      await new Promise((go) => setTimeout(go, 5));
    if (this.pending.has(last)) this.stop();
  }

  private start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const fail = (message: string): void => {
      if (worker !== this.worker) return;
      this.stop();
      this.listener.onFailure(message);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      fail(event.message || "it could not be loaded");
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ("failure" in data) {
        fail(data.failure);
      } else if ("progress" in data) {
        this.listener.onProgress(data.progress);
      } else {
        this.pending.get(data.id)?.resolve(data.value);
        this.pending.delete(data.id);
        this.listener.onBusy();
      }
    };
    return worker;
  }
}

interface Waiting {
  method: keyof Service;
  resolve: (value: unknown) => void;
  reject: (error: Error) => void;
}

/** Does all reasoning, on the last text that read well. A long query holds up only its own lane. */
export class Analyst {
  private readonly lanes: Record<"reasoning" | "structure", Lane>;
  draft?: Draft;
  /** The user has stopped a search, so no view should start one unasked. */
  isHalted = false;

  constructor(listener: Listener) {
    this.lanes = { reasoning: new Lane(listener), structure: new Lane(listener) };
  }

  get isBusy(): boolean {
    return this.lanes.reasoning.isBusy || this.lanes.structure.isBusy;
  }

  async read(draft: Draft): Promise<Loading> {
    const lane = this.lanes.reasoning;
    this.isHalted = false;
    await lane.clear();
    const held = lane.draft;
    const loading = (await lane.send("load", [draft])) as Loading;
    if (!loading.succeeded) return loading;
    this.draft = draft;
    // On a new worker, a call made meanwhile has queued the earlier draft behind this one.
    if (lane.draft === held) lane.draft = draft;
    return loading;
  }

  call<M extends keyof Service>(
    name: keyof Analyst["lanes"],
    method: M,
    ...args: Parameters<Service[M]>
  ): Promise<ReturnType<Service[M]>> {
    const lane = this.lanes[name];
    if (this.draft && lane.draft !== this.draft) {
      lane.draft = this.draft;
      // If this is interrupted, so is the call behind it, which reports that.
      lane.send("load", [this.draft]).catch(() => undefined);
    }
    return lane.send(method, args) as Promise<ReturnType<Service[M]>>;
  }

  stop(): void {
    this.isHalted = this.lanes.reasoning.isBusy;
    for (const lane of Object.values(this.lanes)) if (lane.isBusy) void lane.halt();
  }
}

/**
 * Wraps a task so that it never runs twice at once: calls made meanwhile become one more run.
 * `onInterrupted` hears of a stop that no further run makes up for.
 */
export function latest(task: () => Promise<void>, onInterrupted: () => void = () => undefined): () => void {
  let isRunning = false;
  let isWanted = false;
  const run = (): void => {
    isWanted = isRunning;
    if (isRunning) return;
    isRunning = true;
    void task()
      .catch((error: unknown) => {
        unlessInterrupted(error);
        if (!isWanted) onInterrupted();
      })
      .finally(() => {
        isRunning = false;
        if (isWanted) run();
      });
  };
  return run;
}
