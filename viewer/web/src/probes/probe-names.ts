import type { Frame, Probe, TargetInfo } from "../protocol/specs.generated";

const methodTable = 0x06;

export function canProbe({ capabilities }: TargetInfo): boolean {
  return capabilities.includes("probes");
}

export function fileName(path: string): string {
  return path.split(/[\\/]/).at(-1) ?? path;
}

/** Such as "Shop.Checkout.PlaceAsync" or "Checkout.cs:12". Not yet safe to show. */
export function probeName({ kind, method = "", file = "", line }: Probe): string {
  return kind === "watch" ? method : `${fileName(file)}:${line}`;
}

export function probeNoun({ kind }: Pick<Probe, "kind">): string {
  return kind === "watch" ? "watch" : kind === "pause" ? "pause point" : "logpoint";
}

/** What watches a frame's method, with its overloads. Absent where the frame has no method with metadata. */
export function patternOf({ member, name, code, link }: Frame): string | undefined {
  if (!member || link || code.token >>> 24 !== methodTable) return undefined;
  // A lambda and a local function are named as in "Local(int) in Shop.Cart.Add", and their member is the one around them.
  const inner = /^([^.(<\s]+)[(<].*\) in /.exec(name)?.[1];
  const type = member.slice(0, member.lastIndexOf("."));
  const method = /(^|\) in )static /.test(name) ? `${type}..cctor` : member;
  if (inner === undefined) return method;
  return inner === "lambda" ? `${method}.lambda` : `${type}.${inner}`;
}
