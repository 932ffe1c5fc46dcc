import { make } from "../dom";
import type { FrameMessage, Stage, StageEvent, StageState } from "../stage";

export function hasWebGl(): boolean {
  const context = document.createElement("canvas").getContext("webgl");
  context?.getExtension("WEBGL_lose_context")?.loseContext();
  return context !== null;
}

/** The Dear ImGui inspector. It has a frame of its own, since GLFW takes the whole keyboard of its page. */
export class ImguiStage implements Stage {
  readonly element = make("iframe", {
    src: "inspector.html",
    title: "Graphical inspector. Plain view shows the same to keyboards and screen readers.",
  });
  private state?: StageState;
  private isReady = false;

  constructor(onEvent: (event: StageEvent) => void, onFailure: () => void) {
    addEventListener("message", ({ source, data }: MessageEvent<FrameMessage>) => {
      if (source === null || source !== this.element.contentWindow) return;
      if (data[0] === "failed") {
        onFailure();
      } else if (data[0] === "ready") {
        this.isReady = true;
        if (this.state) this.show(this.state);
      } else {
        onEvent(data);
      }
    });
  }

  show(state: StageState): void {
    this.state = state;
    if (this.isReady)
      this.element.contentWindow?.postMessage(
        { ...state, picture: { ...state.picture, svg: "" } },
        location.origin,
      );
  }
}
