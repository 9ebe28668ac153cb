import type { RequestEntry } from "../../protocol/specs.generated";
import { bytesOf as bytesOfBody } from "./bodies";

const token = /^[\w!#$%&'*+.^`|~-]+$/;
// Curl says itself how long a body is. The others belong to one connection.
const leftOut = new Set(["content-length", "transfer-encoding", "connection", "keep-alive", "expect"]);
const unprintable = /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]+/gu;
const utf8 = new TextEncoder();

/** Another scheme, or a leading @, could have curl read a file. */
export function canCurl({ url, method }: RequestEntry): boolean {
  return /^https?:\/\//i.test(url) && token.test(method);
}

export function hasSecrets(request: RequestEntry): boolean {
  const { secretUrl, requestHeaders = [], responseHeaders = [], requestBody, responseBody } = request;
  return (
    secretUrl !== undefined ||
    [...requestHeaders, ...responseHeaders, requestBody, responseBody].some((part) => part?.secret !== undefined)
  );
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

  const body = request.requestBody;
  if (!body?.size || body.note || body.decoded) return lines.join(" \\\n  ");
  return `printf '${formatOf(bytesOfBody(body, isRevealed))}' |\n${[...lines, "--data-binary @-"].join(" \\\n  ")}`;
}

/** A format with which printf writes exactly these bytes. It cannot be taken for an option, nor end its quotes. */
function formatOf(bytes: Uint8Array): string {
  const text = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return text.replace(/^-|[^ -~]|[%\\']/g, (char) => `\\${char.charCodeAt(0).toString(8).padStart(3, "0")}`);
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
