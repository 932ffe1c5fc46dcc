// The module that Emscripten makes of wasm/inspector/.
declare module "inspector-module" {
  export interface Inspector {
    HEAPU8: Uint8Array;
    _malloc(size: number): number;
    _free(address: number): void;
    _inspector_start(font: number, fontSize: number, pixelRatio: number): number;
    _inspector_show(json: number, size: number): void;
    _inspector_frame(
      width: number,
      height: number,
      x: number,
      y: number,
      isDown: boolean,
      wheel: number,
    ): number;
    _inspector_placement(which: number): number;
  }

  export default function createInspector(settings: {
    canvas: HTMLCanvasElement;
    onEvent(type: string, first: number, second: number): void;
  }): Promise<Inspector>;
}
