import createCore, { type Core } from "./core.mjs";
import type { Control, Progress, Source, Wasm } from "./types.js";

const stages: Progress["stage"][] = ["reading", "absorbing", "consistency", "answering"];

async function readBinary(): Promise<ArrayBuffer | Uint8Array> {
  const url = new URL("./core.wasm", import.meta.url);
  if (url.protocol === "file:") {
    // Named indirectly, so that bundlers for the browser do not go looking for it.
    const name = "node:fs/promises";
    const files = (await import(/* @vite-ignore */ /* webpackIgnore: true */ name)) as {
      readFile(path: URL): Promise<Uint8Array>;
    };
    return files.readFile(url);
  }
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${url.href}: ${response.status}`);
  return response.arrayBuffer();
}

/** The WebAssembly module, as a function from JSON to JSON. */
export class Engine {
  private constructor(private readonly core: Core) {}

  static async load(wasm?: Wasm): Promise<Engine> {
    if (typeof wasm !== "function")
      return new Engine(await createCore({ wasmBinary: wasm ?? (await readBinary()) }));
    return new Promise((resolve, reject) => {
      const instantiateWasm = (
        imports: WebAssembly.Imports,
        receive: (instance: WebAssembly.Instance) => void,
      ): object => {
        wasm(imports).then(receive).catch(reject);
        // No exports yet tells Emscripten to wait for them.
        return {};
      };
      createCore({ instantiateWasm }).then((core) => resolve(new Engine(core)), reject);
    });
  }

  call(request: object, control: Control = {}, sources: Source[] = []): unknown {
    const { core } = this;
    const encoder = new TextEncoder();
    const { timeout, onProgress, shouldStop, maxAnswers } = control;
    const bodies = sources.map(({ text }) => (typeof text === "string" ? encoder.encode(text) : text));
    const files = sources.map(({ name }, i) => ({ name, size: bodies[i]?.length }));
    const head = encoder.encode(
      JSON.stringify({
        ...request,
        files,
        timeout,
        maxAnswers,
        reportsProgress: (onProgress ?? shouldStop) !== undefined,
      }),
    );
    const size = bodies.reduce((sum, { length }) => sum + length, 0);
    core.onProgress = (stage, nodes, clashes) => {
      onProgress?.({ stage: stages[stage] ?? "answering", nodes, clashes });
      return shouldStop?.() ?? false;
    };

    const bytes = core._malloc(head.length + size);
    if (bytes === 0) throw new Error("out of memory");
    let end = bytes;
    for (const part of [head, ...bodies]) {
      core.HEAPU8.set(part, end);
      end += part.length;
    }
    const start = core._sfumato_call(bytes, head.length, size);
    core._free(bytes);

    const json = new TextDecoder().decode(core.HEAPU8.subarray(start, core.HEAPU8.indexOf(0, start)));
    const reply = JSON.parse(json) as { value?: unknown; error?: string };
    if (reply.error !== undefined) throw new Error(reply.error);
    return reply.value;
  }
}
