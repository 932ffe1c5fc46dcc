import createCore, { type Core } from "./core.mjs";
import type { Control, Progress } from "./types.js";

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

  static async load(wasmBinary?: ArrayBuffer | Uint8Array): Promise<Engine> {
    return new Engine(await createCore({ wasmBinary: wasmBinary ?? (await readBinary()) }));
  }

  call(request: object, control: Control = {}, text = ""): unknown {
    const { core } = this;
    const encoder = new TextEncoder();
    const { timeout, onProgress } = control;
    const head = encoder.encode(
      JSON.stringify({ ...request, timeout, reportsProgress: onProgress !== undefined }),
    );
    const body = encoder.encode(text);
    core.onProgress = (stage, nodes, clashes) =>
      onProgress?.({ stage: stages[stage] ?? "answering", nodes, clashes });

    const bytes = core._malloc(head.length + body.length);
    if (bytes === 0) throw new Error("out of memory");
    core.HEAPU8.set(head, bytes);
    core.HEAPU8.set(body, bytes + head.length);
    const start = core._sfumato_call(bytes, head.length, body.length);
    core._free(bytes);

    const json = new TextDecoder().decode(core.HEAPU8.subarray(start, core.HEAPU8.indexOf(0, start)));
    const reply = JSON.parse(json) as { value?: unknown; error?: string };
    if (reply.error !== undefined) throw new Error(reply.error);
    return reply.value;
  }
}
