import type { HeaderLine, RequestEntry, RequestPhase } from "../../protocol/specs.generated";
import { type ListRow, processLabel } from "../../recording/list-row";
import { bytesOf } from "./bodies";

/** HAR has no place for a database command. */
function isHttp({ record }: ListRow): boolean {
  return record.request !== undefined && record.request.direction !== "database";
}

/** HAR 1.2, oldest first, with credentials masked. The version is that of the program that writes it. */
export function harOf(rows: readonly ListRow[], version: string): Blob {
  const entries = [...rows]
    .sort((one, other) => one.time - other.time)
    .flatMap((row) => (row.record.request && isHttp(row) ? JSON.stringify(entryOf(row, row.record.request)) : []));
  const creator = JSON.stringify({ name: "Inspector", version });
  const lines = entries.map((entry, index) => `${index === 0 ? "" : ","}\n${entry}`);
  return new Blob([`{"log":{"version":"1.2","creator":${creator},"entries":[`, ...lines, "]}}\n"], {
    type: "application/json",
  });
}

function entryOf({ time, process, record }: ListRow, request: RequestEntry) {
  const { method, protocol = "", status = 0, requestHeaders, responseHeaders, requestBody, responseBody } = request;
  const header = (name: string, lines = responseHeaders) =>
    lines?.find((line) => line.name.toLowerCase() === name)?.value;
  const stated = (lines: readonly HeaderLine[] = []) =>
    Number(/^\d{1,15}$/.exec(header("content-length", lines) ?? "") ?? -1);
  // These state the length of a body that they do not have.
  const isBare = status === 304 || (method === "HEAD" && status > 0);
  const received = isBare ? 0 : (responseBody?.size ?? stated(responseHeaders));
  const size = responseBody?.decoded ? bytesOf(responseBody, true).length : Math.max(received, 0);
  const message = (headers: readonly HeaderLine[] | undefined, bodySize: number) => ({
    httpVersion: protocol,
    cookies: [],
    headers: (headers ?? []).map(({ name, value }) => ({ name, value })),
    headersSize: -1,
    bodySize,
  });
  const url = uriOf(request.url.replace(/#.*/s, ""));
  const query = new URLSearchParams(/\?.*/.exec(url)?.[0]);
  return {
    startedDateTime: new Date(time / 1000).toISOString(),
    time: request.duration / 1000,
    request: {
      method,
      url,
      queryString: [...query].map(([name, value]) => ({ name, value })),
      postData: requestBody && {
        mimeType: header("content-type", requestHeaders ?? []) ?? "",
        text: requestBody.base64 ?? requestBody.text ?? "",
        // HAR has no word for a request's body that is no text.
        _encoding: requestBody.base64 && "base64",
        comment: requestBody.note,
      },
      ...message(requestHeaders, requestBody?.size ?? stated(requestHeaders)),
    },
    response: {
      status,
      statusText: "",
      content: {
        size,
        compression: responseBody?.decoded && !responseBody.note ? size - received : undefined,
        mimeType: header("content-type") ?? "",
        text: responseBody?.base64 ?? responseBody?.text,
        encoding: responseBody?.base64 && "base64",
        comment: responseBody?.note,
      },
      redirectURL: header("location") ?? "",
      ...message(responseHeaders, received),
    },
    cache: {},
    timings: timingsOf(request),
    _direction: request.direction,
    _rules: request.rules,
    _process: process && processLabel(process),
    _error: request.pending ? "It had not finished." : (request.failure ?? record.errors?.[0]?.message),
  };
}

/** They add up to the duration. In HAR "connect" holds "ssl", and "blocked" holds neither those nor "dns". */
function timingsOf({ phases = [], duration }: RequestEntry) {
  let left = Math.max(duration, 0);
  const length = (name: RequestPhase) =>
    phases.reduce((sum, { phase, duration }) => sum + (phase === name ? duration : 0), 0);
  const take = (wanted: number) => {
    const taken = Math.max(0, Math.min(wanted, left));
    left -= taken;
    return taken / 1000;
  };
  const dns = take(length("dns"));
  const ssl = take(length("tls"));
  const connect = ssl + take(length("connect"));
  const send = take(length("send"));
  const receive = take(length("receive"));
  const wait = take(length("wait") || left - length("delay") - Math.max(0, length("queue") - 1000 * (dns + connect)));
  return { blocked: take(left) || -1, dns: dns || -1, connect: connect || -1, ssl: ssl || -1, send, wait, receive };
}

/** An app may hold, and a mask may add, characters that a URI cannot have. */
function uriOf(url: string): string {
  const [, origin = "", rest = url] = /^([a-z][\w+.-]*:\/\/(?:\[[\da-f:.]+\])?)(.*)$/is.exec(url) ?? [];
  const escaped = rest.replace(/%(?![\da-f]{2})|[^\w%.~:/?#@!$&'()*+,;=-]+/gi, (run) =>
    Array.from(new TextEncoder().encode(run), (byte) => `%${byte.toString(16).padStart(2, "0").toUpperCase()}`).join(
      "",
    ),
  );
  return (origin || "unknown:") + escaped;
}
