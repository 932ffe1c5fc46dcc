// The module that Emscripten makes of wasm/binding/.

export interface Core {
  HEAPU8: Uint8Array;
  onProgress: (stage: number, nodes: number, clashes: number) => void;
  _malloc(size: number): number;
  _free(address: number): void;
  _sfumato_call(bytes: number, requestSize: number, textSize: number): number;
}

export default function createCore(settings: { wasmBinary: ArrayBuffer | Uint8Array }): Promise<Core>;
