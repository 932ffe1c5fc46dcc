import { link, refill } from "../dom";
import { latest } from "../work/latest";
import type { Draft } from "../work/protocol";
import type { Context } from "./context";

const keywords = [
  "some",
  "only",
  "value",
  "exactly",
  "inverse",
  "SubClassOf",
  "EquivalentTo",
  "DisjointWith",
  "Type",
];
const mostOffered = 6;
/** A label whose quote is still open, or a word. */
const unfinished = /(?<=^|[\s({,])(?:'[^']*|[^\s(){},'"]{2,})$/;

/** Offers the names and labels that the word before the cursor may be. Tab takes the first. */
export class QueryCompletion {
  private known?: [Draft, string[]];
  private asked = "";

  constructor(
    private readonly context: Context,
    private readonly box: HTMLTextAreaElement,
    private readonly list: HTMLElement,
  ) {
    box.addEventListener("input", this.offer);
    box.addEventListener("keydown", (event) => {
      const first = list.hidden ? null : list.querySelector("button");
      if (event.key === "Escape") list.hidden = true;
      if (event.key !== "Tab" || event.shiftKey || !first) return;
      event.preventDefault();
      first.click();
    });
  }

  private async words(): Promise<string[]> {
    const { analyst } = this.context;
    const { draft } = analyst;
    if (!draft) return [];
    if (this.known?.[0] !== draft) {
      const entities = await analyst.call("structure", "entities");
      this.known = [
        draft,
        [...new Set(entities.flatMap(({ name, label }) => (label ? [name, label] : [name])))],
      ];
    }
    return this.known[1];
  }

  private readonly offer = latest(async () => {
    const { box, list } = this;
    const typedWord = (): string => unfinished.exec(box.value.slice(0, box.selectionStart))?.[0] ?? "";
    // The fuzzyDL language and SPARQL have a question mark, and no labels.
    const isManchester = !box.value.includes("?");
    const words = typedWord() !== "" && isManchester ? [...keywords, ...(await this.words())] : [];
    const typed = typedWord();
    const start = typed.replace(/^'/, "").toLowerCase();
    const matches =
      start === "" ? [] : words.filter((word) => word.toLowerCase().startsWith(start) && word !== typed);
    const take = (word: string): void => {
      const spelt = /[\s()[\]{},=<>^"]/.test(word) ? `'${word}' ` : `${word} `;
      box.setRangeText(spelt, box.selectionStart - typedWord().length, box.selectionStart, "end");
      box.focus();
      list.hidden = true;
    };
    matches.sort((a, b) => a.length - b.length);
    refill(list, ...matches.slice(0, mostOffered).map((word) => link(word, () => take(word))));
    list.hidden = matches.length === 0 || this.asked === box.value;
  });

  /** What has been asked needs no more words. */
  close(): void {
    this.asked = this.box.value;
    this.list.hidden = true;
  }
}
