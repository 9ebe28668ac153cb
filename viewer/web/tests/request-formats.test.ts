import { execFileSync } from "node:child_process";
import { har as validateHar } from "har-validator";
import { describe, expect, test } from "vitest";
import { canCurl, curlOf } from "../src/panels/network/curl";
import { harOf } from "../src/panels/network/har";
import type { RequestEntry } from "../src/protocol/specs.generated";
import { rowOf } from "../src/recording/list-row";
import { request } from "./fakes/lists-rig";
import { seeded } from "./fakes/seeded";

const entry = (rest: object) => request(rest).request as RequestEntry;

/** What a real shell hands to curl, which is a function here that only prints it. */
function argumentsOf(command: string): string[] {
  const script = `curl() { printf '%s\\0' "$@"; }\n${command}`;
  return execFileSync("sh", ["-c", script], { encoding: "utf8" }).split("\0").slice(0, -1);
}

describe("a curl command", () => {
  test("gives any header value to curl as it is, and has no control character", () => {
    const next = seeded(11);
    const pieces = [
      "'",
      '"',
      "\\",
      "$(echo ran)",
      "`echo ran`",
      "; echo ran",
      "$HOME",
      "!!",
      "%s",
      "*",
      " ",
      "\t",
      "\x1b[2J",
      "\x03",
      "\u202e",
      "é😀",
      "#",
      "&",
    ];
    const values = Array.from(
      { length: 200 },
      () => `v${Array.from({ length: 6 }, () => pieces[next(pieces.length)]).join("")}`,
    );
    const command = curlOf(entry({ requestHeaders: values.map((value) => ({ name: "X-A", value })) }), false);
    expect(argumentsOf(command).slice(4)).toEqual(values.flatMap((value) => ["--header", `X-A: ${value}`]));
    expect(command.replaceAll(" \\\n", "")).not.toMatch(/[\p{Cc}\p{Cf}]/u);
  });

  test("lets no URL, method or header become more than it is", () => {
    const requestHeaders = [
      { name: "@notes.txt", value: "x" },
      { name: "X-Split", value: "a\r\nX-Other: b" },
      { name: "X-Empty", value: "" },
      { name: "Content-Length", value: "5" },
    ];
    expect(
      argumentsOf(curlOf(entry({ url: "http://a/'$(echo ran)'[1-9]\n-o x", method: "`id`'", requestHeaders }), false)),
    ).toEqual([
      ...["--globoff", "--path-as-is", "--url", "http://a/'$(echo%20ran)'[1-9]%0A-o%20x", "--request", "`id`'"],
      ...["--header", "X-Split: a  X-Other: b", "--header", "X-Empty;"],
    ]);
  });

  test.each([{ url: "file:///notes.txt" }, { url: "@urls.txt" }, { url: "EF Core" }, { method: "GET / HTTP/1.1\r\n" }])(
    "is not offered for %j",
    (rest) => {
      expect(canCurl(entry(rest))).toBe(false);
    },
  );
});

test("a HAR file is valid, has the HTTP requests only, and its timings add up", async () => {
  const phases = Object.entries({
    queue: 4000,
    dns: 1000,
    connect: 1000,
    tls: 1500,
    send: 500,
    wait: 3000,
    receive: 2000,
  }).map(([phase, duration]) => ({ phase, start: 0, duration }));
  const records = [
    request({
      url: "https://[::1]:5/a b/é?key=•••&q[]=50%",
      status: 200,
      duration: 9500,
      phases,
      responseHeaders: [{ name: "Content-Type", value: "text/plain" }],
    }),
    request({ direction: "incoming", url: "/no-host", status: 302 }),
    request({ pending: true }),
    request({ direction: "database", url: "EF Core" }),
  ];
  const har = JSON.parse(
    await harOf(
      records.map((record) => rowOf(record, undefined, [])),
      "1.0",
    ).text(),
  );
  await validateHar(har);
  expect(har.log.entries).toHaveLength(3);
  expect(har.log.entries[0]).toMatchObject({
    time: 9.5,
    timings: { blocked: 0.5, dns: 1, connect: 2.5, ssl: 1.5, send: 0.5, wait: 3, receive: 2 },
    request: {
      queryString: [
        { name: "key", value: "•••" },
        { name: "q[]", value: "50%" },
      ],
    },
    response: { content: { mimeType: "text/plain" } },
  });
  expect(har.log.entries[1].timings).toMatchObject({ blocked: -1, wait: 1 });
});

test("HAR has the oldest request first, no fragments, and the sizes of what was sent", async () => {
  const responseHeaders = [{ name: "Content-Length", value: "70" }];
  const records = [
    {
      url: "http://a/?q=1#top",
      status: 200,
      responseHeaders,
      requestHeaders: [{ name: "content-length", value: "3" }],
    },
    { status: 304, responseHeaders },
    { method: "HEAD", status: 200, responseHeaders },
    { status: 200, responseBody: { size: 4, text: "0123456789", decoded: "gzip" } },
    { status: 200 },
  ].map((rest, index) => ({ ...request(rest), time: 1000 * index }));
  const rows = records.map((record) => rowOf(record, undefined, []));
  const har = JSON.parse(await harOf(rows.reverse(), "1.0").text());
  await validateHar(har);
  expect(har.log.entries).toMatchObject([
    { request: { url: "http://a/?q=1", bodySize: 3 }, response: { bodySize: 70, content: { size: 70 } } },
    { request: { bodySize: -1 }, response: { bodySize: 0, content: { size: 0 } } },
    { response: { bodySize: 0, content: { size: 0 } } },
    { response: { bodySize: 4, content: { size: 10, compression: 6 } } },
    { response: { bodySize: -1, content: { size: 0 } } },
  ]);
});
