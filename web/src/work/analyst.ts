import { Lane, type Listener } from "./lane";
import type { Draft, Reading, Service } from "./protocol";

export type LaneName = "reasoning" | "structure";
export type Call = <M extends keyof Service>(
  lane: LaneName,
  method: M,
  ...args: Parameters<Service[M]>
) => Promise<ReturnType<Service[M]>>;

/** These need no ontology. */
const general: (keyof Service)[] = ["constants", "decode", "toCsv", "moveHandle"];

/** Does all reasoning, on the last text that read well. Searches have a lane apart from the views of what is stated. */
export class Analyst {
  private readonly lanes: Record<LaneName, Lane>;
  /** It stands for the version of the document: a result is current just if it was made for this one. */
  draft?: Draft;
  /** The user has stopped a search, so no view should start one unasked. */
  isHalted = false;

  constructor(listener: Listener) {
    this.lanes = { reasoning: new Lane(listener), structure: new Lane(listener) };
  }

  get isBusy(): boolean {
    return this.lanes.reasoning.isBusy || this.lanes.structure.isBusy;
  }

  /** For another document. Nothing that was asked about this one is answered. */
  forget(): void {
    this.draft = undefined;
    for (const lane of Object.values(this.lanes)) lane.drop(({ method }) => !general.includes(method));
  }

  async read(draft: Draft, signal: AbortSignal): Promise<Reading> {
    const lane = this.lanes.reasoning;
    this.isHalted = false;
    // During a drag, the answers to one version should be seen before the next is read.
    for (let waited = 0; lane.isBusy && waited < 30; waited++) await new Promise((go) => setTimeout(go, 5));
    lane.drop(({ draft: asked }) => asked !== undefined);
    const reading = (await lane.send("load", [draft], undefined, signal)) as Reading;
    if (reading.succeeded) this.draft = draft;
    return reading;
  }

  /** Calls that end, with `Superseded`, when the signal aborts. */
  until(signal?: AbortSignal): Call {
    return (lane, method, ...args) =>
      this.lanes[lane].send(
        method,
        args,
        general.includes(method) ? undefined : this.draft,
        signal,
      ) as Promise<never>;
  }

  readonly call = this.until();

  stop(): void {
    this.isHalted = this.lanes.reasoning.isBusy;
    for (const lane of Object.values(this.lanes)) lane.stop();
  }
}
