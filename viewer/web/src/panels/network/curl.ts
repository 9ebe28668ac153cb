import type { RequestEntry } from "../../protocol/specs.generated";

const token = /^[\w!#$%&'*+.^`|~-]+$/;
// No body is recorded, so none is announced. The others belong to one connection.
const leftOut = new Set(["content-length", "transfer-encoding", "connection", "keep-alive", "expect"]);
const unprintable = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]+/gu;
const utf8 = new TextEncoder();

/** Another scheme, or a leading @, could have curl read a file. */
export function canCurl({ url, method }: RequestEntry): boolean {
  return /^https?:\/\//i.test(url) && token.test(method);
}

export function hasSecrets({ secretUrl, requestHeaders = [], responseHeaders = [] }: RequestEntry): boolean {
  return secretUrl !== undefined || [...requestHeaders, ...responseHeaders].some(({ secret }) => secret !== undefined);
}

/** A command for a POSIX shell, in printable characters only. */
export function curlOf(request: RequestEntry, isRevealed: boolean): string {
  const { method, requestHeaders = [] } = request;
  const url = (isRevealed ? request.secretUrl : undefined) ?? request.url;
  const encoded = url.replace(/[^!-~]+/g, (run) =>
    bytesOf(run, (byte) => `%${byte.toString(16).padStart(2, "0").toUpperCase()}`),
  );
  const lines = [`curl --globoff --path-as-is --url ${quote(encoded)}`];
  if (method === "HEAD") lines.push("--head");
  else if (method !== "GET") lines.push(`--request ${quote(method)}`);

  for (const { name, value, secret } of requestHeaders) {
    if (!token.test(name) || leftOut.has(name.toLowerCase())) continue;
    // Curl would send a line break as it is, and so start another header.
    const text = ((isRevealed ? secret : undefined) ?? value).replace(/[\r\n\0]/g, " ");
    lines.push(`--header ${quote(text.trim() === "" ? `${name};` : `${name}: ${text}`)}`);
  }
  if (requestHeaders.some(({ name }) => name.toLowerCase() === "accept-encoding")) lines.push("--compressed");
  return lines.join(" \\\n  ");
}

/** A terminal acts on a pasted control character before the shell sees any quote, so printf makes those. */
function quote(text: string): string {
  const spelled = (run: string) =>
    `'"$(printf '${bytesOf(run, (byte) => `\\${byte.toString(8).padStart(3, "0")}`)}')"'`;
  return `'${text.replaceAll("'", "'\\''").replace(unprintable, spelled)}'`;
}

function bytesOf(text: string, write: (byte: number) => string): string {
  return Array.from(utf8.encode(text), write).join("");
}
