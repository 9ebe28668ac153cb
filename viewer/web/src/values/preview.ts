import type { Display, Grip, MarkupNode, PreviewPart } from "../protocol/specs.generated";
import { type MarkupElement, markupTree } from "./markup";
import { counted, grouped, quoted, visible } from "./text";

export type TokenStyle =
  "plain" | "type" | "name" | "keyword" | "number" | "string" | "scalar" | "error" | "remark" | "tag" | "authored";

/** A piece of a value's line. Its text is safe to show. */
export interface Token {
  readonly style: TokenStyle;
  readonly text: string;
  /** Which part of the value it shows, wherever in the line that comes to stand. */
  readonly place: string;
  /** A formatter's header, to be drawn in place of the text. */
  readonly header?: readonly MarkupNode[];
}

// Wider than any window. The details pane has the rest.
const lineChars = 400;

/** A value's line, as the comments on ValueKind describe it. */
export function preview(grip: Grip, nested = false): Token[] {
  return draw(grip, nested);
}

export function previewText(grip: Grip): string {
  return preview(grip)
    .map((piece) => piece.text)
    .join("");
}

/** The value's type, where its line neither names it nor makes it plain. */
export function unsaidType({ kind, type }: Grip): string | undefined {
  const isBare = kind === "null" || kind === "number" || kind === "boolean" || kind === "char" || kind === "tuple";
  return isBare && type && !["int", "bool", "char"].includes(type) ? visible(type) : undefined;
}

/** The line broken up: what the value is, then each of its parts. */
export function previewLines(grip: Grip): Token[][] {
  if (!grip.parts || grip.kind === "tuple") return [preview(grip)];
  const heading = preview({ ...grip, parts: undefined, more: false });
  return [heading, ...partsOf(grip)];
}

/** The pieces of a line that say something else than they did, or are new. */
export function changedTokens(now: readonly Token[], before: readonly Token[]): Set<Token> {
  const said = ({ place, text }: Token) => `${place}\n${text}`;
  const old = new Set(before.map(said));
  return new Set(now.filter((piece) => piece.style !== "plain" && piece.style !== "name" && !old.has(said(piece))));
}

/** A formatter's tree as one line of text. */
export function markupText(nodes: readonly MarkupNode[]): string {
  const textOf = ({ tag, text = "", value, children }: MarkupElement): string => {
    if (tag === "object" && value && children.length === 0) return previewText(value);
    const inner = text + children.map(textOf).join("");
    return tag === "text" || tag === "span" || tag === "object" ? inner : `${inner.trimEnd()} `;
  };
  return markupTree(nodes).map(textOf).join("").trimEnd();
}

function drawAuthored(grip: Grip, { header, text = "" }: Display): Token[] {
  const heading = grip.kind === "list" || grip.kind === "map" ? sized(grip) : typeOf(grip);
  if (header) return spaced(heading, [{ ...token("authored", markupText(header)), header }]);
  return spaced(heading, [token("plain", "{ "), token("authored", text), token("plain", " }")]);
}

function draw(grip: Grip, nested: boolean): Token[] {
  if (grip.display?.header || grip.display?.text !== undefined) return drawAuthored(grip, grip.display);
  const text = grip.text ?? "";
  switch (grip.kind) {
    case "null":
      return [token("keyword", "null")];
    case "boolean":
      return [token("keyword", text)];
    case "number":
      return [token("number", text)];
    case "char":
      return [token("string", quoted(text, "'"))];
    case "string":
      return drawString(grip, nested);
    case "enum":
    case "scalar":
      return spaced(nested ? [] : typeOf(grip), [token("scalar", cut(grip))]);
    case "tuple":
      return enclosed("(", grip, ")");
    case "list":
      return spaced(sized(grip, grip.text), hasParts(grip) ? enclosed("[", grip, "]") : []);
    case "map":
      return spaced(sized(grip), braces(grip));
    case "bytes":
      return spaced(sized(grip), text ? [token("number", grip.more ? `${text} …` : text)] : []);
    case "exception":
      return spaced(
        [...typeOf(grip), token("plain", ":")],
        [token("error", cut(grip))],
        grip.parts ? braces(grip) : [],
      );
    case "cycle":
      return spaced(typeOf(grip), [token("tag", "cycle")]);
    case "unreadable":
      return [token("remark", `<${text}>`)];
    case "group":
    case "statics":
      return [token("remark", text)];
    default: {
      const body = spaced(typeOf(grip), text ? [token("scalar", text)] : [], braces(grip));
      return body.length > 0 ? body : [token("plain", "{ }")];
    }
  }
}

function drawString(grip: Grip, nested: boolean): Token[] {
  const text = grip.text ?? "";
  const isCut = grip.more === true || text.length > lineChars;
  const isPlain = grip.type === undefined || grip.type === "string";
  return spaced(
    isPlain ? [] : typeOf(grip),
    // The length goes first, since the end of a long line is out of sight.
    isCut && !nested ? [token("tag", counted(grip.count ?? text.length, "char"))] : [],
    [token("string", quoted(head(text)) + (isCut ? "…" : ""))],
  );
}

function cut(grip: Grip): string {
  const text = grip.text ?? "";
  return grip.count !== undefined || text.length > lineChars ? `${head(text)}…` : text;
}

/** Never ends in the middle of a surrogate pair. */
function head(text: string): string {
  return text.slice(0, (text.codePointAt(lineChars - 1) ?? 0) > 0xffff ? lineChars - 1 : lineChars);
}

function typeOf(grip: Grip): Token[] {
  return spaced(
    grip.type ? [token("type", grip.type)] : [],
    grip.proxyOf ? [token("tag", `proxy of ${grip.proxyOf}`)] : [],
    grip.display?.type && grip.display.type !== grip.type ? [token("tag", grip.display.type)] : [],
  );
}

function sized(grip: Grip, size = grouped(grip.count ?? 0) + (grip.atLeast ? "+" : "")): Token[] {
  return [...typeOf(grip), token("plain", "("), token("number", size), token("plain", ")")];
}

function hasParts(grip: Grip): boolean {
  return grip.parts !== undefined || grip.more === true;
}

function braces(grip: Grip): Token[] {
  if (grip.parts) return enclosed("{ ", grip, " }");
  return grip.more ? [token("plain", "{…}")] : [];
}

function enclosed(open: string, grip: Grip, close: string): Token[] {
  return [token("plain", open), ...joined(partsOf(grip), ", "), token("plain", close)];
}

function partsOf(grip: Grip): Token[][] {
  const parts = (grip.parts ?? []).map((part, index) => {
    const step = part.name ?? part.key?.text ?? index;
    return drawPart(part).map((piece) => ({ ...piece, place: `${step}/${piece.place}` }));
  });
  return grip.more ? [...parts, [token("plain", "…")]] : parts;
}

function drawPart(part: PreviewPart): Token[] {
  const value = draw(part.value, true);
  if (part.key) return [token("plain", "["), ...draw(part.key, true), token("plain", "] = "), ...value];
  return part.name === undefined ? value : [token("name", part.name), token("plain", " = "), ...value];
}

function spaced(...groups: Token[][]): Token[] {
  return joined(
    groups.filter((group) => group.length > 0),
    " ",
  );
}

function joined(groups: Token[][], separator: string): Token[] {
  return groups.flatMap((group, index) => (index === 0 ? group : [token("plain", separator), ...group]));
}

function token(style: TokenStyle, text: string): Token {
  return { style, text: visible(text), place: style };
}
