// Colours rules and queries. It only looks at words: whether they make sense is for the reasoner to say.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { tags } from "@lezer/highlight";

export const KEYWORDS = {
  rules: "AND OR NOT WHERE error notError warning overrides count sum min max".split(" "),
  query: `SELECT ASK CONSTRUCT WHERE PREFIX BASE FILTER OPTIONAL UNION MINUS EXISTS NOT BIND VALUES DISTINCT
    REDUCED GROUP ORDER BY HAVING LIMIT OFFSET ASC DESC AS IN UNDEF`.split(/\s+/),
};

/** Tried in order. @type {[RegExp, string][]} */
const tokens = [
  [/^<[a-z][^\s<>"]*:[^\s<>"]*>/i, "string"],
  [/^(#|\/\/).*/, "comment"],
  [/^("(\\.|[^"\\])*"?|'(\\.|[^'\\])*'?)/, "string"],
  [/^(<\/?\w+>|@\w+)/, "meta"],
  [/^[?$][\p{L}\p{N}_]+/u, "variableName"],
  [/^(-?\d+(\.\d+)?|true|false)\b/, "number"],
  [/^(->|<-|[→←])/, "keyword"],
  [/^[\p{L}\p{N}_-]+:(?=\s|$)/u, "labelName"],
  [/^(`[^`]*`|[\p{L}\p{N}_]*:[\p{L}\p{N}_-]+)/u, "typeName"],
];

const style = HighlightStyle.define(
  Object.entries({
    keyword: tags.keyword,
    comment: [tags.comment, tags.meta],
    value: [tags.string, tags.number],
    variable: tags.variableName,
    name: tags.typeName,
    label: tags.labelName,
  }).map(([name, tag]) => ({ tag, class: `code-${name}` })),
);

/** @param {"rules" | "query"} language */
export function highlighting(language) {
  const keywords = new Set([
    ...KEYWORDS[language].map((word) => word.toLowerCase()),
    ...(language === "query" ? ["a"] : []),
  ]);
  const words = StreamLanguage.define({
    languageData: { commentTokens: { line: "#" } },
    token(stream) {
      if (stream.eatSpace()) return null;
      const token = tokens.find(([pattern]) => stream.match(pattern));
      if (token) return token[1];
      if (!stream.match(/^[\p{L}_][\p{L}\p{N}_|]*/u)) {
        stream.next();
        return null;
      }
      if (keywords.has(stream.current().toLowerCase())) return "keyword";
      return stream.peek() === "(" ? "typeName" : null;
    },
  });
  return [words, syntaxHighlighting(style)];
}
