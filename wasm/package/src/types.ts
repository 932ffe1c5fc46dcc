export type * from "./display.js";
export type * from "./results.js";
export type * from "./least_change.js";
export type * from "./inspecting.js";
