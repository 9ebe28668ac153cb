const hidden = /[\p{Cc}\p{Cf}\p{Cs}\p{Zl}\p{Zp}]/gu;
const named: Readonly<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t", "\0": "\\0" };
const digits = new Intl.NumberFormat("en-US");

/** Spells out, as C# would, whatever is invisible or reorders the text around it. All text from a target goes through here. */
export function visible(text: string): string {
  return text.replace(hidden, spell);
}

/** For blocks of text, where line ends and tabs can stay what they are. */
export function visibleLines(text: string): string {
  return text.replace(hidden, (char, at: number) =>
    char === "\n" || char === "\t" || (char === "\r" && text[at + 1] === "\n") ? char : spell(char),
  );
}

export function quoted(text: string, quote = '"'): string {
  return quote + visible(text.replaceAll("\\", "\\\\").replaceAll(quote, `\\${quote}`)) + quote;
}

export function grouped(count: number): string {
  return digits.format(count);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

function spell(char: string): string {
  const code = char.codePointAt(0) ?? 0;
  const hex = code.toString(16);
  return named[char] ?? (code > 0xffff ? `\\U${hex.padStart(8, "0")}` : `\\u${hex.padStart(4, "0")}`);
}
