import type { CapturedBody } from "../../protocol/specs.generated";

const jsonToken = /"(?:[^"\\]|\\.)*"|[{[]\s*[}\]]|[{}[\],:]|[^\s{}[\],:"]+/g;
const deepestIndent = 20;

export function bytesOf({ text = "", secret, base64 }: CapturedBody, isRevealed = false): Uint8Array<ArrayBuffer> {
  if (base64 !== undefined) return Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  return new TextEncoder().encode((isRevealed ? secret : undefined) ?? text);
}

/** JSON is indented token by token, since parsing it would round its numbers and drop repeated keys. Other text stays. */
export function indented(text: string): string {
  if (!/^\s*[{[]/.test(text) || !isJson(text)) return text;
  let depth = 0;
  const newLine = () => `\n${"  ".repeat(Math.min(depth, deepestIndent))}`;
  const pieces = text.match(jsonToken)?.map((token) => {
    if (token === "{" || token === "[") depth++;
    if (token === "}" || token === "]") depth--;
    if (token === "{" || token === "[" || token === ",") return token + newLine();
    return token === "}" || token === "]" ? newLine() + token : token === ":" ? ": " : token;
  });
  return pieces?.join("") ?? text;
}

function isJson(text: string): boolean {
  try {
    JSON.parse(text);
    return true;
  } catch {
    return false;
  }
}
