// A worker with a reasoner, and the jobs that wait for it. A long search gives way to the others, and starts again after them.
import type { Progress } from "sfumato";
import { Interrupted, Superseded } from "./latest";
import { type Draft, type Reading, type Reply, type Request, searches, type Service } from "./protocol";
import { createStopSignal, raiseStopSignal } from "./stop_signal";

export interface Listener {
  onProgress(progress: Progress): void;
  onBusy(): void;
  onFailure(message: string): void;
}

interface Job {
  method: keyof Service;
  args: unknown[];
  /** The version of the ontology that it asks about. */
  draft?: Draft;
  resolve(value: unknown): void;
  reject(error: Error): void;
  /** How often it has given way, and what it had reached the last time. */
  turns: number;
  reached?: unknown;
}

interface Running {
  job: Job;
  stopSignal: string;
  /** What comes before the search serves every job, so only the time since then counts against this one. */
  searchesSince?: number;
  /** Whether it is to end for good. This timer ends the worker if the signal does not do it. */
  deadline?: number;
}

/** How long a search may keep a new job waiting. Among searches that have given way, it doubles with each turn. */
const firstTurn = 400;
/** How long a search may take to notice its signal. */
const grace = 1500;
/** Other jobs have no signal, but most end sooner than a new worker would start. */
const cheaperThanAWorker = 150;

const hasBounds = ({ method }: Job): boolean => method === "ask" || method === "askStated";

export class Lane {
  private worker?: Worker;
  private loaded?: Draft;
  private queue: Job[] = [];
  private running?: Running;

  constructor(private readonly listener: Listener) {}

  get isBusy(): boolean {
    return this.running !== undefined || this.queue.length > 0;
  }

  send(method: keyof Service, args: unknown[], draft?: Draft, signal?: AbortSignal): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const job: Job = { method, args, draft, resolve, reject, turns: 0 };
      this.queue.push(job);
      const drop = (): void => this.drop((other) => other === job);
      signal?.addEventListener("abort", drop);
      if (signal?.aborted) drop();
      this.next();
    });
  }

  /** Ends the jobs whose results nobody wants any more. */
  drop(isUnwanted: (job: Pick<Job, "draft" | "method">) => boolean): void {
    const dropped = this.queue.filter(isUnwanted);
    this.queue = this.queue.filter((job) => !isUnwanted(job));
    for (const job of dropped) job.reject(new Superseded());
    if (this.running && isUnwanted(this.running.job)) {
      this.running.job.reject(new Superseded());
      this.end(this.running);
    }
    this.listener.onBusy();
  }

  /** Ends all jobs. A query that has been at work gives the bounds that it has reached. */
  stop(): void {
    for (const job of this.queue.splice(0)) {
      if (hasBounds(job) && job.turns > 0) job.resolve(job.reached);
      else job.reject(new Interrupted());
    }
    if (this.running && !hasBounds(this.running.job)) this.running.job.reject(new Interrupted());
    if (this.running) this.end(this.running);
  }

  private end(running: Running): void {
    raiseStopSignal(running.stopSignal);
    running.deadline ??= setTimeout(
      () => this.replaceWorker(),
      searches.includes(running.job.method) ? grace : cheaperThanAWorker,
    );
  }

  private replaceWorker(): void {
    this.worker?.terminate();
    this.worker = this.loaded = undefined;
    this.finish()?.job.reject(new Interrupted());
    this.next();
  }

  private finish(): Running | undefined {
    const { running } = this;
    this.running = undefined;
    clearTimeout(running?.deadline);
    if (running) raiseStopSignal(running.stopSignal);
    return running;
  }

  private next(): void {
    let job = this.queue.find(({ turns }) => turns === 0) ?? this.queue[0];
    if (job && !this.running) {
      if (job.draft && job.draft !== this.loaded) {
        const ignore = (): void => undefined;
        this.loaded = job.draft;
        job = {
          method: "load",
          args: [job.draft],
          draft: job.draft,
          resolve: ignore,
          reject: ignore,
          turns: 0,
        };
      } else {
        this.queue.splice(this.queue.indexOf(job), 1);
      }
      this.running = { job, stopSignal: createStopSignal() };
      const request: Request = { method: job.method, args: job.args, stopSignal: this.running.stopSignal };
      (this.worker ??= this.start()).postMessage(request);
    }
    this.listener.onBusy();
  }

  private noteProgress(progress: Progress): void {
    const { running, queue } = this;
    this.listener.onProgress(progress);
    if (!running || progress.stage !== "answering") return;
    running.searchesSince ??= performance.now();
    const turn = firstTurn * (queue.some(({ turns }) => turns === 0) ? 1 : 2 ** running.job.turns);
    if (queue.length > 0 && performance.now() - running.searchesSince > turn)
      raiseStopSignal(running.stopSignal);
  }

  private receive(value: unknown, wasStopped: boolean): void {
    const running = this.finish();
    if (!running) return;
    const { job } = running;
    if (wasStopped && running.deadline === undefined)
      this.queue.push(Object.assign(job, { turns: job.turns + 1, reached: value }));
    else job.resolve(value);
    if (job.method === "load" && !job.draft && (value as Reading).succeeded) {
      this.loaded = job.args[0] as Draft;
      this.drop(({ draft }) => draft !== undefined && draft !== this.loaded);
    }
    this.next();
  }

  private start(): Worker {
    const worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
    const fail = (message: string): void => {
      if (worker !== this.worker) return;
      for (const job of this.queue.splice(0)) job.reject(new Interrupted());
      this.replaceWorker();
      this.listener.onFailure(message);
    };
    worker.onerror = (event) => {
      event.preventDefault();
      fail(event.message || "it could not be loaded");
    };
    worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if (worker !== this.worker) return;
      if ("failure" in data) fail(data.failure);
      else if ("progress" in data) this.noteProgress(data.progress);
      else this.receive(data.value, data.wasStopped);
    };
    return worker;
  }
}
