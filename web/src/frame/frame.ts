// Runs the Dear ImGui inspector inside its frame: passes it states and the pointer, and posts its events.
import createInspector, { type Inspector } from "inspector-module";
import fontUrl from "../../generated/DejaVuSans.ttf?url";
import { find } from "../dom";
import type { FrameMessage, StageState } from "../stage";
import { SwipeGuard } from "../swipes";

const canvas = find("canvas", HTMLCanvasElement);
const ratio = devicePixelRatio;
const away = { x: -1e6, y: -1e6, isDown: false };
// By ImGuiMouseCursor.
const cursors: Partial<Record<number, string>> = { 4: "ew-resize", 7: "pointer" };

const post = (message: FrameMessage): void => parent.postMessage(message, location.origin);

function copyIn(inspector: Inspector, bytes: Uint8Array): number {
  const address = inspector._malloc(bytes.length);
  inspector.HEAPU8.set(bytes, address);
  return address;
}

function run(inspector: Inspector): void {
  // ImGui sees one pointer state a frame, so a quick click is played out over several.
  const pointers: (typeof away)[] = [];
  let pointer = away;
  let wheel = 0;
  let framesLeft = 0;

  const frame = (): void => {
    pointer = pointers.shift() ?? pointer;
    const [width, height] = [innerWidth, innerHeight].map((length) =>
      Math.max(1, Math.round(length * ratio)),
    ) as [number, number];
    canvas.style.cursor =
      cursors[inspector._inspector_frame(width, height, pointer.x, pointer.y, pointer.isDown, wheel)] ?? "";
    canvas.dataset["placement"] = [0, 1, 2]
      .map((which) => inspector._inspector_placement(which) / ratio)
      .join(" ");
    wheel = 0;
    if (pointers.length === 0 && !pointer.isDown) framesLeft--;
    if (framesLeft > 0) requestAnimationFrame(frame);
  };
  // A layout takes ImGui a few frames to settle; after those, nothing is drawn until something happens.
  const wake = (): void => {
    if (framesLeft === 0) requestAnimationFrame(frame);
    framesLeft = 3;
  };
  const point = (next: typeof away): void => {
    const last = pointers.at(-1);
    if (last?.isDown === next.isDown && (pointers.at(-2) ?? pointer).isDown === next.isDown) pointers.pop();
    pointers.push(next);
    wake();
  };
  const at = (event: PointerEvent, isDown: boolean): typeof away => ({
    x: event.clientX * ratio,
    y: event.clientY * ratio,
    isDown,
  });

  // In a plot, a finger may be on its way to scroll the page.
  const guard = new SwipeGuard();
  let isPlot = false;
  canvas.onpointerdown =
    canvas.onpointermove =
    canvas.onpointerup =
      (event) => {
        const isPress = event.type === "pointerdown";
        if (isPress) canvas.setPointerCapture(event.pointerId);
        const landing = isPlot ? guard.note(event) : undefined;
        if (isPlot && guard.landing && event.pointerType === "touch") return;
        const pressed = isPress ? event : landing;
        if (pressed) {
          point(at(pressed, false));
          point(at(pressed, pressed.button === 0));
        }
        point(at(event, (event.buttons & 1) !== 0));
      };
  canvas.onpointerleave = canvas.onpointercancel = () => point(away);
  canvas.onwheel = (event) => {
    event.preventDefault();
    wheel -= event.deltaY / (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 100 : 3);
    wake();
  };
  addEventListener("resize", wake);
  addEventListener("message", ({ source, data }: MessageEvent<StageState>) => {
    if (source !== parent) return;
    const json = new TextEncoder().encode(JSON.stringify(data));
    const address = copyIn(inspector, json);
    inspector._inspector_show(address, json.length);
    inspector._free(address);
    canvas.ariaLabel = data.picture.title;
    // A finger drags a plot's handles sideways, so up and down can scroll the page.
    isPlot = data.mode === "plot";
    canvas.style.touchAction = isPlot ? "pan-y" : "none";
    wake();
  });
}

// Ahead of GLFW's own listener, which would swallow Tab and trap the keyboard in here.
addEventListener(
  "keydown",
  (event) => {
    event.stopImmediatePropagation();
    if ((event.ctrlKey || event.metaKey) && event.key.toLowerCase() === "z")
      post(["undo", event.shiftKey ? 1 : 0]);
    if (event.key === "ArrowLeft" || event.key === "ArrowRight")
      post(["stride", event.key === "ArrowLeft" ? -1 : 1]);
  },
  true,
);
// Files that are dropped here are for the page to open.
for (const type of ["dragover", "drop"] as const) {
  addEventListener(
    type,
    (event) => {
      event.preventDefault();
      event.stopImmediatePropagation();
      parent.dispatchEvent(new DragEvent(type, { dataTransfer: event.dataTransfer }));
    },
    true,
  );
}
canvas.addEventListener("webglcontextlost", () => post(["failed"]));

try {
  const onEvent = (...event: [string, number, number]): void => post(event as FrameMessage);
  const [inspector, font] = await Promise.all([
    createInspector({ canvas, onEvent }),
    fetch(fontUrl).then((response) => response.arrayBuffer()),
  ]);
  if (inspector._inspector_start(copyIn(inspector, new Uint8Array(font)), font.byteLength, ratio) === 0)
    throw new Error("no WebGL");
  run(inspector);
  post(["ready"]);
} catch {
  post(["failed"]);
}
