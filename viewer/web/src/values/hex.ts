import type { Grip } from "../protocol/specs.generated";

const integerBits: Readonly<Record<string, number>> = {
  sbyte: 8,
  byte: 8,
  short: 16,
  ushort: 16,
  int: 32,
  uint: 32,
  long: 64,
  ulong: 64,
  nint: 64,
  nuint: 64,
  Int128: 128,
  UInt128: 128,
};

const bytesPerLine = 8;

/** An integer in two's complement at its type's width, or a char's code. */
export function hexOf({ kind, type = "", text = "" }: Grip): string | undefined {
  if (kind === "char") return `U+${hex(text.charCodeAt(0), 4)}`;
  const bits = integerBits[type.replace(/\?$/, "")];
  if (kind !== "number" || typeof bits !== "number" || !/^-?\d+$/.test(text)) return undefined;
  return `0x${hex(BigInt.asUintN(bits, BigInt(text)), bits / 4)}`;
}

/** Lines of an offset, bytes, and the bytes as ASCII. */
export function hexDump(bytes: Uint8Array): string {
  const lines: string[] = [];
  for (let at = 0; at < bytes.length; at += bytesPerLine) {
    const line = [...bytes.subarray(at, at + bytesPerLine)];
    const codes = line.map((byte) => hex(byte, 2)).join(" ");
    const letters = line.map((byte) => (byte >= 0x20 && byte < 0x7f ? String.fromCharCode(byte) : "·")).join("");
    lines.push(`${hex(at, 4)}  ${codes.padEnd(bytesPerLine * 3)} ${letters}`);
  }
  return lines.join("\n");
}

function hex(value: number | bigint, width: number): string {
  return value.toString(16).toUpperCase().padStart(width, "0");
}
