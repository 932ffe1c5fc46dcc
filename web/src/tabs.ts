import { find } from "./dom";
import type { ViewName } from "./state/shown";

const strides: Partial<Record<string, number>> = { ArrowLeft: -1, ArrowRight: 1 };

/** The row of tabs, and the arrow keys: among the tabs they move on, and anywhere else they go to the view. */
export class Tabs {
  private readonly tabs = [...document.querySelectorAll<HTMLElement>("[role=tab]")];

  /** `onStride` says whether the view had a use for the key. */
  constructor(onChoice: (name: ViewName) => void, onStride: (by: number) => boolean) {
    this.tabs.forEach((tab, i) => {
      tab.onclick = ({ detail }) => {
        onChoice(tab.dataset["view"] as ViewName);
        // Who has clicked a tab expects the keys to work in its view.
        if (detail > 0)
          find(`#${tab.getAttribute("aria-controls") ?? ""}`, HTMLElement).focus({ preventScroll: true });
      };
      tab.onkeydown = (event) => {
        const stride = strides[event.key];
        if (stride === undefined) return;
        event.preventDefault();
        const next = this.tabs.at((i + stride) % this.tabs.length);
        next?.focus();
        next?.click();
      };
    });
    addEventListener("keydown", (event) => {
      const stride = strides[event.key];
      const isTaken = event.defaultPrevented || event.altKey || event.ctrlKey || event.metaKey;
      const isInField =
        event.target instanceof Element &&
        event.target.closest("input:not([type=checkbox]), select, textarea, dialog, .cm-editor");
      if (stride !== undefined && !isTaken && !isInField && onStride(stride)) event.preventDefault();
    });
  }

  show(name: ViewName): void {
    const shown = this.tabs.find((tab) => tab.dataset["view"] === name);
    for (const tab of this.tabs) {
      tab.ariaSelected = String(tab === shown);
      tab.tabIndex = tab === shown ? 0 : -1;
    }
    for (const panel of document.querySelectorAll<HTMLElement>("[role=tabpanel]"))
      panel.hidden = panel.id !== shown?.getAttribute("aria-controls");
  }
}
