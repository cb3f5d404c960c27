import { snippetCompletion, type Completion as Option, type CompletionSource } from "@codemirror/autocomplete";
import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Completion } from "@hypetri/editor";
import { tags } from "@lezer/highlight";

const HEADER =
  /^(?:constants|tables|colorsets|variables|colorfunctions|functions|places|observers|transitions|discrete|continuous|stochastic|immediate|deterministic|scheduled)(?=\s*:)/;
const KEYWORD =
  /^(?:(?:col)?(?:[xg]?s|[xch])?pn(?=\s*\[)|(?:int|double|bool|enum|valuesets|PROD|all|dot|true|false)\b)/;

const andl = StreamLanguage.define({
  startState: () => ({ inComment: false }),
  token(stream, state) {
    if (state.inComment || stream.match("/*")) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    if (stream.match(/^\/\/.*/)) return "comment";
    if (stream.match(/^"[^"]*"?/)) return "string";
    if (stream.match(/^\d+(?:\.(?!\.)\d*)?(?:[eE][+-]?\d+)?/)) return "number";
    if (stream.match(HEADER) || stream.match(KEYWORD)) return "keyword";
    if (stream.match(/^[A-Za-z_]\w*(?=\()/)) return "typeName";
    if (!stream.match(/^\w+/)) stream.next();
    return null;
  },
  languageData: { commentTokens: { line: "//", block: { open: "/*", close: "*/" } } },
});

/** Colours for (C)ANDL, and so for any formula. */
export const language = [
  andl,
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.comment, color: "var(--text-muted)", fontStyle: "italic" },
      { tag: tags.keyword, color: "var(--accent)", fontWeight: "600" },
      { tag: tags.typeName, color: "var(--accent)" },
      { tag: [tags.number, tags.string], color: "var(--success)" },
    ]),
  ),
];

function optionOf({ name, kind, detail, parameters }: Completion, rank: number): Option {
  const option = { label: name, type: kind, detail, sortText: String(rank).padStart(7, "0") };
  // A name from a file may hold anything, and must not pass for part of the template.
  if (!parameters || ![name, ...parameters].every((word) => /^\w*$/.test(word))) return option;
  const holes = parameters.map((parameter) => `\${${parameter}}`).join(", ");
  return snippetCompletion(`${name}(${holes})`, { ...option, detail: detail ?? `(${parameters.join(", ")})` });
}

export function completing(completions: () => readonly Completion[]): CompletionSource {
  return (context) => {
    const word = context.matchBefore(/\w*/);
    if (!word || /^\d/.test(word.text) || (word.text === "" && !context.explicit)) return null;
    return { from: word.from, options: completions().map(optionOf), validFor: /^\w*$/ };
  };
}
