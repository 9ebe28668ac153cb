import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { indented } from "../src/panels/network/bodies";
import { curlOf } from "../src/panels/network/curl";
import { harOf } from "../src/panels/network/har";
import { draftOf, ruleOf } from "../src/panels/network/rules/rule-draft";
import type { RequestEntry, SessionChange } from "../src/protocol/specs.generated";
import { rowOf } from "../src/recording/list-row";
import { RuleBook } from "../src/recording/rule-book";
import { request } from "./fakes/lists-rig";

test("rules are sent in order, all off while paused, and one that is refused is not kept", async () => {
  const sent: SessionChange[] = [];
  const send = async (change: SessionChange) => {
    if (change.items?.some(({ rule }) => rule?.url === "")) throw new Error("refused");
    sent.push(change);
  };
  const book = new RuleBook(send, () => undefined);
  const last = () => sent.at(-1)?.items?.map(({ rule }) => `${rule?.order} ${rule?.url} ${!rule?.disabled}`);
  const changes = [book.add([{ url: "a" }]), book.add([{ url: "" }]), book.add([{ url: "b", disabled: true }])];
  expect((await Promise.allSettled(changes)).map(({ status }) => status)[1]).toBe("rejected");
  await book.moveUp(book.entries[1].key);
  expect([last(), book.onCount]).toEqual([["0 b false", "1 a true"], 1]);
  await book.setPaused(true);
  expect([last(), book.onCount]).toEqual([["0 b false", "1 a false"], 0]);
  await book.setPaused(false);
  expect(last()).toEqual(["0 b false", "1 a true"]);
});

test("a rule survives its form, and what is no number or header is refused", () => {
  const requestHeaders = [{ name: "A", value: "b: c" }, { name: "D" }];
  const rule = { url: "*", method: "PUT", delay: 5, status: 201, body: "x\n", requestHeaders };
  expect(ruleOf(draftOf(rule))).toEqual(rule);
  expect(() => ruleOf({ ...draftOf(rule), delay: "2s" })).toThrow("whole number");
  expect(() => ruleOf({ ...draftOf(rule), responseHeaders: "ETag" })).toThrow('"-ETag" to remove it');
});

test("JSON is indented with its numbers and texts as they were", () => {
  expect(indented('{"a":[12345678901234567890,{}],"b":"{,\\""}')).toBe(
    '{\n  "a": [\n    12345678901234567890,\n    {}\n  ],\n  "b": "{,\\""\n}',
  );
  expect(indented('{"cut')).toBe('{"cut');
});

test("HAR has the bodies and the rules, and no secret", async () => {
  const record = request({
    rules: ["* delay=1s"],
    requestBody: { size: 9, text: "pw=masked", secret: "pw=hunter2" },
    responseBody: { size: 30, base64: "AAEC", decoded: "gzip" },
  });
  const text = await harOf([rowOf(record, undefined, [])], "1").text();
  expect(text).not.toContain("hunter2");
  expect(JSON.parse(text).log.entries[0]).toMatchObject({
    _rules: ["* delay=1s"],
    request: { bodySize: 9, postData: { text: "pw=masked" } },
    response: { bodySize: 30, content: { size: 3, text: "AAEC", encoding: "base64" } },
  });
});

test("curl is given exactly the body's bytes, and none of a body that is not whole", () => {
  const bytes = Buffer.from([45, ...Array.from({ length: 256 }, (_, byte) => byte), 10]);
  const entry = (body: object) => request({ method: "POST", requestBody: body }).request as RequestEntry;
  const command = curlOf(entry({ size: bytes.length, base64: bytes.toString("base64") }), false);
  expect(execFileSync("sh", ["-c", `curl() { cat; }\n${command}`])).toEqual(bytes);
  expect(curlOf(entry({ size: 9, text: "cut", note: "Cut." }), false)).not.toContain("--data");
});
