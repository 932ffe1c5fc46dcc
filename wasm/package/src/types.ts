export type * from "./display.js";
export type * from "./results.js";
