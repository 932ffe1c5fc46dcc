// The module that Emscripten makes of wasm/binding/.

export interface Core {
  HEAPU8: Uint8Array;
  /** Returns whether to stop. */
  onProgress: (stage: number, nodes: number, clashes: number) => boolean;
  _malloc(size: number): number;
  _free(address: number): void;
  _sfumato_call(bytes: number, requestSize: number, textSize: number): number;
}

export type Settings =
  | { wasmBinary: ArrayBuffer | Uint8Array }
  | {
      instantiateWasm(
        imports: WebAssembly.Imports,
        receive: (instance: WebAssembly.Instance) => void,
      ): object;
    };

export default function createCore(settings: Settings): Promise<Core>;
