import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { csharp } from "@codemirror/legacy-modes/mode/clike";
import { tags } from "@lezer/highlight";

const colours = HighlightStyle.define([
  { tag: [tags.keyword, tags.atom, tags.bool, tags.null], color: "var(--code-keyword)" },
  { tag: tags.string, color: "var(--code-string)" },
  { tag: tags.number, color: "var(--code-number)" },
  { tag: tags.typeName, color: "var(--code-type)" },
  { tag: tags.comment, color: "var(--text-soft)" },
]);

// Newer than the mode. Those that are also common names, such as "file" and "field", stay plain.
const newerKeywords = /^(record|init|required|scoped|with|when|and|or|not|nameof|nint|nuint|notnull|unmanaged)$/;

const language = StreamLanguage.define({
  ...csharp,
  token(stream, state) {
    const style = csharp.token(stream, state);
    return style === "variable" && newerKeywords.test(stream.current()) ? "keyword" : style;
  },
});

export const csharpHighlighting = [language, syntaxHighlighting(colours)];
