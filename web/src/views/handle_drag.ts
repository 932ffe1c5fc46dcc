import type { Box, Handle, Plot } from "sfumato";
import type { Editor } from "../editor";
import { latest } from "../work/latest";
import type { Draft } from "../work/protocol";
import type { Context } from "./context";

/** Moves one break point, by rewriting its number in the text. The whole drag is one step of undo. */
export class HandleDrag {
  private value?: number;

  private constructor(
    private readonly context: Context,
    /** These two are as they were at the start, since the axis would otherwise move under the pointer. */
    readonly plot: Plot,
    readonly axes: Box,
    private readonly handle: Handle,
    readonly index: number,
    private readonly replace: ReturnType<Editor["beginReplacing"]>,
  ) {}

  /** Undefined if the text has changed since the plot was made, since the handle's place is then unknown. */
  static begin(context: Context, draft: Draft, plot: Plot, axes: Box, index: number): HandleDrag | undefined {
    const handle = plot.handles[index];
    if (handle?.source !== 0 || draft.text !== context.editor.text) return undefined;
    const from = context.editor.offsetOfByte(handle.offset);
    context.select(plot.curves[handle.curve]?.line ?? 0);
    return new HandleDrag(
      context,
      plot,
      axes,
      handle,
      index,
      context.editor.beginReplacing(from, from + handle.length),
    );
  }

  moveTo(value: number): void {
    this.value = value;
    this.write();
  }

  private readonly write = latest(async () => {
    const { value } = this;
    this.value = undefined;
    if (value !== undefined)
      this.replace(await this.context.analyst.call("structure", "moveHandle", this.plot, this.handle, value));
    this.context.readNow();
  });
}
