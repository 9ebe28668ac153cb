import { expect, test } from "vitest";
import { TargetCommands } from "../src/commands/target-commands";
import { decodePacket, encodePacket } from "../src/protocol/codec";
import { Connection } from "../src/protocol/connection";
import { FakeHost, settle } from "./fakes/fake-host";

function heldConnection() {
  const host = new FakeHost((_, name) => name);
  const held: (() => void)[] = [];
  host.held = held;
  return { host, held, connection: new Connection(host) };
}

test.each(["half \ud83d a pair", `\ufeff${"x".repeat(500)}`, "😀", ""])(
  "text %# crosses the wire unchanged",
  (text) => {
    const packet = { type: "reply", id: 1, body: { list: [{ text }] } } as const;
    expect(decodePacket(encodePacket(packet))).toEqual(packet);
  },
);

test("half a surrogate pair is sent as UTF-16LE in extension 1", () => {
  expect([...encodePacket({ type: "reply", body: "\ud83d" }).slice(-4)]).toEqual([0xd5, 1, 0x3d, 0xd8]);
});

test("replies find their requests in any order", async () => {
  const { held, connection } = heldConnection();
  const replies = Promise.all([connection.request("a", "first", {}), connection.request("a", "second", {})]);
  for (const answer of held.reverse()) answer();
  expect(await replies).toEqual(["first", "second"]);
});

test("a closed connection fails waiting and later requests, with the server's reason", async () => {
  const { host, connection } = heldConnection();
  const waiting = connection.request("a", "b", {});
  host.emit({ type: "error", error: { code: "limit", message: "Too many." } });
  host.close();
  await expect(waiting).rejects.toMatchObject({ code: "unreachable", message: "Too many." });
  await expect(connection.request("a", "b", {})).rejects.toMatchObject({ code: "unreachable" });
  expect(await connection.greeted).toBe(false);
});

test("garbage ends the connection", async () => {
  const { host, connection } = heldConnection();
  const waiting = connection.request("a", "b", {});
  host.onFrame(Uint8Array.of(0xc1));
  await expect(waiting).rejects.toThrow("not a packet");
});

test("a target has at most eight requests at a time", async () => {
  const { host, held, connection } = heldConnection();
  const commands = new TargetCommands(connection, "target");
  const all = Promise.all(Array.from({ length: 300 }, () => commands.createPool()));
  await settle();
  expect(held).toHaveLength(8);
  host.letGo();
  expect(await all).toHaveLength(300);
});
