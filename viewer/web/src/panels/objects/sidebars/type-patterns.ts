/** Whether a sidebar with these patterns, in which * stands for any text, shows beside a value of this type. */
export function matchesType(patterns: readonly string[] | undefined, type: string | undefined): boolean {
  return !patterns || (type !== undefined && patterns.some((pattern) => matches(pattern, type)));
}

// Not as a regular expression, whose backtracking a manifest could make endless.
function matches(pattern: string, type: string): boolean {
  const [first = "", ...pieces] = pattern.split("*");
  const last = pieces.pop();
  if (last === undefined) return type === first;
  let at = type.startsWith(first) ? first.length : -1;
  for (const piece of pieces) {
    const found = at < 0 ? -1 : type.indexOf(piece, at);
    at = found < 0 ? -1 : found + piece.length;
  }
  return at >= 0 && type.length - last.length >= at && type.endsWith(last);
}
