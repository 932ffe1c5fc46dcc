/** In CSS pixels. */
const leastStroke = 8;

/** A finger that lands on a slider may only mean to scroll. It counts once it has moved sideways, or is lifted as a tap. */
export class SwipeGuard {
  /** Where it landed, for as long as it does not count. */
  landing?: PointerEvent;

  /** For each event of the pointer. Returns the landing at the moment when it comes to count. */
  note(event: PointerEvent): PointerEvent | undefined {
    const { landing } = this;
    if (event.type === "pointerdown") this.landing = event.pointerType === "touch" ? event : undefined;
    if (
      !landing ||
      landing.pointerId !== event.pointerId ||
      event.type === "pointerdown" ||
      event.type === "pointercancel"
    )
      return undefined;
    const [across, along] = [event.screenX - landing.screenX, event.screenY - landing.screenY].map(
      Math.abs,
    ) as [number, number];
    const counts = across > leastStroke ? across > along : event.type === "pointerup" && along <= leastStroke;
    if (counts) this.landing = undefined;
    return counts ? landing : undefined;
  }
}
