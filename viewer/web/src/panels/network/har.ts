import type { HeaderLine, RequestEntry, RequestPhase } from "../../protocol/specs.generated";
import { type ListRow, processLabel } from "../../recording/list-row";

/** HAR has no place for a database command. */
export function isHttp({ record }: ListRow): boolean {
  return record.request !== undefined && record.request.direction !== "database";
}

/** HAR 1.2, with credentials masked. The version is that of the program that writes it. */
export function harOf(rows: readonly ListRow[], version: string): Blob {
  const entries = rows.flatMap((row) =>
    row.record.request && isHttp(row) ? JSON.stringify(entryOf(row, row.record.request)) : [],
  );
  const creator = JSON.stringify({ name: "Inspector", version });
  const lines = entries.map((entry, index) => `${index === 0 ? "" : ","}\n${entry}`);
  return new Blob([`{"log":{"version":"1.2","creator":${creator},"entries":[`, ...lines, "]}}\n"], {
    type: "application/json",
  });
}

function entryOf({ time, process, record }: ListRow, request: RequestEntry) {
  const { method, protocol = "", status = 0, requestHeaders, responseHeaders } = request;
  const header = (name: string) => responseHeaders?.find((line) => line.name.toLowerCase() === name)?.value;
  const message = (headers: readonly HeaderLine[] = []) => ({
    httpVersion: protocol,
    cookies: [],
    headers: headers.map(({ name, value }) => ({ name, value })),
    headersSize: -1,
    bodySize: -1,
  });
  const url = uriOf(request.url);
  const query = new URLSearchParams(/\?[^#]*/.exec(url)?.[0]);
  return {
    startedDateTime: new Date(time / 1000).toISOString(),
    time: request.duration / 1000,
    request: {
      method,
      url,
      queryString: [...query].map(([name, value]) => ({ name, value })),
      ...message(requestHeaders),
    },
    response: {
      status,
      statusText: "",
      content: {
        size: Number(/^\d{1,15}$/.exec(header("content-length") ?? "") ?? 0),
        mimeType: header("content-type") ?? "",
      },
      redirectURL: header("location") ?? "",
      ...message(responseHeaders),
    },
    cache: {},
    timings: timingsOf(request),
    _direction: request.direction,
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
  const wait = take(length("wait") || left - Math.max(0, length("queue") - 1000 * (dns + connect)));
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
