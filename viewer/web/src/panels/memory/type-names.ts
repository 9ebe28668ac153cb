const qualifiers = /(?<![\p{L}\p{N}_.])(?:[\p{L}\p{N}_]+\.)+(?=[\p{L}_])/gu;
const keyword = /^(?:\(|(?:bool|s?byte|char|u?short|n?u?int|u?long|float|double|decimal|string|object)\b)/;

/** Without namespaces, those of its type arguments too. */
export function shortName(name: string): string {
  return name.replace(qualifiers, "");
}

/** A name does not tell an outer type from a namespace, so this may end in one. Empty for the global namespace. */
export function namespaceOf(name: string): string {
  const [first] = name.matchAll(qualifiers);
  return first?.index === 0 ? first[0].slice(0, -1) : keyword.test(name) ? "System" : "";
}
