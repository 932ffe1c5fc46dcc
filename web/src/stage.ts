// Where the forest and the plots are shown. There are two stages, Dear ImGui in a frame and plain SVG,
// and both only paint a state and report events.
import type { Forest, Picture } from "sfumato";

export interface Slider {
  label: string;
  value: number;
  least: number;
  greatest: number;
  step: number;
  curve: number;
  /** Its value is in days since 1970. */
  isDate?: boolean;
}

export type StageState = { subject: string; palette: number[]; picture: Picture } & (
  ({ mode: "forest" } & Forest) | { mode: "plot"; sliders: Slider[] }
);

/** Positions are in the picture's units. */
export type StageEvent =
  | ["size", width: number, height: number]
  | ["press", hotspot: number]
  | ["step", position: number]
  | ["stride", by: number]
  | ["line", line: number]
  | ["point" | "drag", x: number]
  | ["slide", handle: number, value: number]
  | ["undo", isRedo: 0 | 1]
  | ["release" | "leave"];

export interface Stage {
  element: HTMLElement;
  show(state: StageState): void;
}

/** From the frame to the page. */
export type FrameMessage = StageEvent | ["ready"] | ["failed"];
