// Elements are built from nodes and never from markup, so the user's text stays text.
import type { Hotspot, Picture } from "sfumato";

type Child = Node | string | false | undefined;

export function find<E extends Element>(
  selector: string,
  type: new () => E,
  within: ParentNode = document,
): E {
  const found = within.querySelector(selector);
  if (!(found instanceof type)) throw new Error(`the page lacks ${selector}`);
  return found;
}

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  properties: Partial<HTMLElementTagNameMap[K]> = {},
  ...children: Child[]
): HTMLElementTagNameMap[K] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child) => child !== false && child !== undefined));
  return element;
}

export function link(
  text: string,
  act: () => void,
  properties: Partial<HTMLButtonElement> = {},
): HTMLButtonElement {
  return make("button", { type: "button", className: "link", onclick: act, ...properties }, text);
}

export const tight = (...children: Child[]): HTMLElement => make("td", { className: "tight" }, ...children);

/** How many rows of a long table are shown. */
export class Paging {
  limit: number;

  constructor(
    private readonly pageSize: number,
    private readonly redraw: () => void,
  ) {
    this.limit = pageSize;
  }

  reset(): void {
    this.limit = this.pageSize;
  }

  /** The last row of a table that is cut short. */
  moreRow(count?: number): HTMLTableRowElement {
    const text = count === undefined ? "Show more" : `Show more of the ${count.toLocaleString("en")}`;
    const show = (): void => {
      this.limit *= 4;
      this.redraw();
    };
    return make("tr", {}, make("td", { colSpan: 3 }, link(text, show)));
  }
}

/** The sure part is solid, and the part between the bounds is in the colour of doubt. */
export function degreeBar(lower: number, upper: number): HTMLElement {
  const parts = [upper > lower ? upper : 0, lower].map((share) => {
    const part = make("span");
    part.style.width = `${100 * share}%`;
    return part;
  });
  return make("span", { className: "degree", ariaHidden: "true" }, ...parts);
}

export function offerChoices(menu: HTMLSelectElement, choices: string[], chosen: string): void {
  // New options would close a menu that is open.
  if (choices.join("\n") !== [...menu.options].map(({ value }) => value).join("\n"))
    menu.replaceChildren(...choices.map((value) => make("option", { value }, value)));
  menu.value = chosen;
}

export function say(element: HTMLElement, text: string): void {
  element.textContent = text;
  element.hidden = text === "";
}

/** Replaces the children, and keeps the keyboard on the control at the same position. */
export function refill(element: Element, ...children: Node[]): void {
  const controls = (): HTMLElement[] => [...element.querySelectorAll<HTMLElement>("button, input, select")];
  const focused = controls().findIndex((control) => control === document.activeElement);
  // What stays in its place need not be laid out again.
  const kept = new Set(children);
  for (const child of [...element.childNodes]) if (!kept.has(child)) child.remove();
  let next = element.firstChild;
  for (const child of children) {
    if (child === next) next = next.nextSibling;
    else element.insertBefore(child, next);
  }
  controls()[focused]?.focus({ preventScroll: true });
}

/** Scrolls a list alone, and not the page, to its chosen row. */
export function revealChosen(list: HTMLElement): void {
  const row = list.querySelector("[aria-current=true]")?.getBoundingClientRect();
  const { top, bottom, height } = list.getBoundingClientRect();
  if (row && (row.top < top || row.bottom > bottom)) list.scrollTop += row.top - top - height / 2;
}

/** Shows a picture of the core, with a button over each hotspot if there is something to press. */
export function showPicture(
  element: HTMLElement,
  picture: Picture,
  press?: (hotspot: Hotspot) => void,
  zoom = 1,
): void {
  const svg = new DOMParser().parseFromString(picture.svg, "image/svg+xml").documentElement;
  svg.setAttribute("width", String(picture.width * zoom));
  svg.setAttribute("height", String(picture.height * zoom));
  const buttons = (press ? picture.hotspots : []).map((hotspot) => {
    const button = make("button", {
      type: "button",
      title: hotspot.hint,
      ariaLabel: hotspot.hint,
      onclick: () => press?.(hotspot),
    });
    const [left, top, width, height] = hotspot.box.map((length) => `${length * zoom}px`);
    Object.assign(button.style, { left, top, width, height });
    Object.assign(button.dataset, { kind: hotspot.kind, id: hotspot.id });
    return button;
  });
  refill(element, svg, ...buttons);
}

/** Without it, Excel does not take CSV for UTF-8. */
const byteOrderMark = "\uFEFF";

export function download(name: string, type: string, text: string): void {
  const href = URL.createObjectURL(new Blob(type === "text/csv" ? [byteOrderMark, text] : [text], { type }));
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 10_000);
}

export const dismissNotice = (): void => void (find("#notice", HTMLElement).hidden = true);

/** A line under the header, with something to do about it. */
export function notify(text: string, ...actions: Node[]): void {
  const notice = find("#notice", HTMLElement);
  const close = link("Dismiss", dismissNotice);
  notice.replaceChildren(text, ...actions, close);
  notice.hidden = false;
}

/** Adds to the line that is on show, or starts one. */
export function addToNotice(part: Node): void {
  const notice = find("#notice", HTMLElement);
  if (notice.hidden) notify("", part);
  else notice.lastChild?.before(part);
}
