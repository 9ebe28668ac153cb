import type { Frame } from "../protocol/specs.generated";
import type { CodeMap } from "./code-map";

/** The first frame that is not ignored, or else the first that is not the framework's, or else the first. Never a link. */
export function placeOf(frames: readonly Frame[], code: Pick<CodeMap, "isIgnored">): Frame | undefined {
  const real = frames.filter((frame) => !frame.link);
  return real.find((frame) => !code.isIgnored(frame)) ?? real.find(({ owner }) => owner !== "framework") ?? real[0];
}

/** A line of a stack that is copied, as .NET prints one. */
export function frameText({ link, name, source }: Frame): string {
  return `${link ? "" : "at "}${name}${source ? ` in ${source.file}:line ${source.line}` : ""}`;
}
