import { Decoder, Encoder, ExtData } from "@msgpack/msgpack";
import type { Packet } from "./specs.generated";

const utf16Extension = 1;
const loneSurrogate = /\p{Surrogate}/u;

const encoder = new Encoder({ ignoreUndefined: true });
// The library's own text decoding drops a leading byte order mark, which is just what someone may be looking for.
const decoder = new Decoder({ rawStrings: true });
const utf8 = new TextDecoder("utf-8", { ignoreBOM: true });

export function encodePacket(packet: Packet): Uint8Array<ArrayBuffer> {
  return encoder.encode(mapLeaves(packet, toWire));
}

/** Only a bulk packet carries bytes, so all other raw data is text. */
export function decodePacket(frame: Uint8Array): Packet {
  const { bytes, ...rest } = decoder.decode(frame) as Packet;
  const packet = withTexts(rest) as Packet;
  return bytes ? { ...packet, bytes } : packet;
}

/** Unlike TextDecoder, keeps half a surrogate pair as it is. */
export function decodeUtf16(bytes: Uint8Array): string {
  const units = new Uint16Array(Uint8Array.from(bytes).buffer, 0, bytes.length >> 1);
  const pieceLength = 8192;
  let text = "";
  for (let at = 0; at < units.length; at += pieceLength) {
    text += String.fromCharCode(...units.subarray(at, at + pieceLength));
  }
  return text;
}

function toWire(leaf: unknown): unknown {
  if (typeof leaf !== "string" || !loneSurrogate.test(leaf)) return leaf;
  const units = Uint16Array.from({ length: leaf.length }, (_, at) => leaf.charCodeAt(at));
  return new ExtData(utf16Extension, new Uint8Array(units.buffer));
}

/** In place, since thousands of records a second pass through here. */
function withTexts(value: unknown): unknown {
  if (typeof value !== "object" || value === null) return value;
  if (value instanceof Uint8Array) return utf8.decode(value);
  if (value instanceof ExtData)
    return value.type === utf16Extension && value.data instanceof Uint8Array ? decodeUtf16(value.data) : value;
  if (Array.isArray(value)) return value.map(withTexts);
  const fields = value as Record<string, unknown>;
  for (const key in fields) fields[key] = withTexts(fields[key]);
  return fields;
}

function mapLeaves(value: unknown, map: (leaf: unknown) => unknown): unknown {
  if (Array.isArray(value)) return value.map((item) => mapLeaves(item, map));
  if (!value || Object.getPrototypeOf(value) !== Object.prototype) return map(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapLeaves(item, map)]));
}
