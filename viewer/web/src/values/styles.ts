const sides = "(-(top|right|bottom|left|inline|block))?";
const properties = new RegExp(
  `^(${[
    "color|opacity|background(-(color|image|size|repeat|position))?",
    "font(-(family|size|style|weight|variant))?",
    "text-(align|decoration(-(color|line|style))?|transform|indent|overflow)|white-space|vertical-align|list-style-type",
    `line-height|letter-spacing|word-spacing|gap|(margin|padding)${sides}`,
    `border${sides}(-(color|style|width))?|border-(radius|collapse|spacing)`,
    "(min-|max-)?(width|height)|display|position",
  ].join("|")})$`,
);
const functions =
  /^(rgba?|hsla?|hwb|(ok)?(lab|lch)|light-dark|color-mix|calc|min|max|clamp|(linear|radial|conic)-gradient)?$/;
const dataImage = /url\(\s*(["']?)data:image\/[\w.+-]+[;,][^"'()\\\s]*\1\s*\)/gi;
const declaration = /(?:[^;(]|\([^)]*\))+/g;

/** The declarations of a formatter's style that may be applied. None can fetch anything, or leave its row. */
export function allowedStyles(css: string): [property: string, value: string][] {
  return (css.match(declaration) ?? []).flatMap((text): [string, string][] => {
    const colon = text.indexOf(":");
    const property = text.slice(0, colon).trim().toLowerCase();
    const value = text.slice(colon + 1).trim();
    return colon > 0 && properties.test(property) && isAllowed(property, value) ? [[property, value]] : [];
  });
}

function isAllowed(property: string, value: string): boolean {
  if (property === "position") return /^(static|relative)$/i.test(value);

  // With no escapes and no comments, a function's name is what stands before its bracket.
  const rest = value.replace(dataImage, " ").toLowerCase();
  if (!/^[\w\s#%.,()+*/'"-]*$/.test(rest) || rest.includes("/*")) return false;
  return rest
    .split("(")
    .slice(0, -1)
    .every((before) => functions.test(before.split(/[^\w-]/).at(-1) ?? ""));
}
