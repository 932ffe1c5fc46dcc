// How the editor colours fuzzyDL and OWL.
import { HighlightStyle, StreamLanguage, type StringStream } from "@codemirror/language";
import { tags } from "@lezer/highlight";
import type { Constants, TokenRule } from "sfumato";

export const word = /[^\s()[\]{},"%]+/;
const styles = {
  statement: "keyword",
  query: "labelName",
  constructor: "operator",
  constant: "atom",
  comment: "comment",
  string: "string",
  bracket: "bracket",
  number: "number",
  plain: null,
  word: null,
};

export const colours = HighlightStyle.define([
  { tag: [tags.comment, tags.bracket], color: "var(--faint)" },
  { tag: tags.keyword, color: "var(--accent)" },
  { tag: tags.labelName, color: "var(--query)" },
  { tag: tags.operator, color: "var(--constructor)" },
  { tag: tags.atom, color: "var(--constant)" },
  { tag: tags.number, color: "var(--number)" },
  { tag: tags.string, color: "var(--warning)" },
]);

/** Reads one token by the presenter's rules. */
function lexer(rules: TokenRule[]): (stream: StringStream) => TokenRule["kind"] {
  const compiled = rules.map(({ kind, pattern }) => ({ kind, start: new RegExp(`^(?:${pattern})`) }));
  return (stream) => {
    const rule = compiled.find(({ start }) => stream.match(start));
    if (!rule) stream.next();
    return rule?.kind ?? "plain";
  };
}

export function fuzzyDl({ keywords, tokens }: Constants): StreamLanguage<{ isHead: boolean }> {
  const kinds = new Map(Object.entries(keywords));
  const next = lexer(tokens.fuzzydl);
  return StreamLanguage.define<{ isHead: boolean }>({
    startState: () => ({ isHead: false }),
    languageData: { commentTokens: { line: "%" } },
    token(stream, state) {
      const token = next(stream);
      if (token === "plain") return null;
      const { isHead } = state;
      state.isHead = stream.current() === "(";
      if (token !== "word") return styles[token];
      const kind = kinds.get(isHead ? stream.current().toLowerCase() : stream.current());
      return kind !== undefined && (isHead || kind === "constant") ? styles[kind] : null;
    },
  });
}

export function owl({ tokens }: Constants): StreamLanguage<{ isInComment: boolean }> {
  const next = lexer(tokens.owl);
  return StreamLanguage.define<{ isInComment: boolean }>({
    startState: () => ({ isInComment: false }),
    token(stream, state) {
      // A comment in XML goes on over lines.
      if (state.isInComment) stream.match(/^.*?(-->|$)/);
      const token = state.isInComment ? "comment" : next(stream);
      state.isInComment =
        (state.isInComment || stream.current().startsWith("<!--")) && !stream.current().endsWith("-->");
      return styles[token];
    },
  });
}
