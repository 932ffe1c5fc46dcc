// One step of absorption in words: the rule, what it matched, and the axiom's whole way.
import type { MarkedAxiom, Span, Step } from "sfumato";
import { link, make, tight } from "../dom";
import { shared } from "../shared";

const longestWay = 12;
const colourCount = 5;

const coloured = (spans: Span[]): (Node | string)[] =>
  spans.map(({ text, part }) =>
    part < 0 ? text : make("span", { className: `part part${part % colourCount}` }, text),
  );

function axiomRows(label: string, axioms: MarkedAxiom[], tag: "del" | "ins", spans?: Span[]): HTMLElement[] {
  if (axioms.length === 0) return [make("tr", {}, tight(label), make("td", {}, "nothing"))];
  return axioms.map(({ marked: [head, change, tail], partition }, i) => {
    const home = { pending: "", abox: " in the ABox" }[partition as string] ?? ` in T${partition}`;
    const notation = spans ? coloured(spans) : [head, make(tag, {}, change), tail];
    return make("tr", {}, tight(i === 0 && label), make("td", {}, ...notation, make("small", {}, home)));
  });
}

function describeWay({ way, number: own }: Step, open: (number: number) => void): HTMLElement {
  const links = way.slice(0, longestWay).flatMap(({ number, rule }, i) => {
    const title = shared.constants?.ruleWords[rule]?.title ?? rule;
    return [
      i === 0 ? "" : " › ",
      number === own ? make("strong", {}, title) : link(title, () => open(number)),
    ];
  });
  return make(
    "p",
    { id: "way", hidden: way.length === 1 },
    "This axiom’s way: ",
    ...links,
    way.length > longestWay && " › …",
  );
}

/** `open` goes to the step with that number. */
export function describeStep(step: Step, open: (number: number) => void): HTMLElement[] {
  const { rule, matched, before, after, legend } = step;
  const words = shared.constants?.ruleWords[rule];
  const pattern = matched ? coloured(matched.pattern) : [shared.constants?.rules[rule]];
  const rows = [
    ...axiomRows("before", before, "del", matched?.before),
    ...axiomRows("after", after, "ins", matched?.after),
  ];
  return [
    make("h3", {}, words?.title),
    make("p", {}, make("b", {}, rule), ...pattern),
    make("table", {}, make("tbody", {}, ...rows)),
    ...[...legend.map((line) => `${line}.`), words?.reason].map((line) =>
      make("p", { className: "faint" }, line),
    ),
    describeWay(step, open),
  ];
}
