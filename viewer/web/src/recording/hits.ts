import type { RecordedValue, Resource } from "../protocol/specs.generated";
import { previewText } from "../values/preview";
import { durationText } from "../values/quantities";

export interface HitParts {
  /** "this", then the arguments or the locals. */
  readonly given: readonly RecordedValue[];
  /** The ref and out parameters, as they were afterwards. */
  readonly written: readonly RecordedValue[];
  /** The result or the exception. */
  readonly result?: RecordedValue;
}

export function hitParts({ hit, values = [] }: Resource): HitParts {
  const start = Math.max(0, values.length - (hit?.outcomes ?? 0));
  const outcomes = values.slice(start);
  const hasResult = ["result", "exception"].includes(outcomes.at(-1)?.name ?? "");
  return { given: values.slice(0, start), result: hasResult ? outcomes.pop() : undefined, written: outcomes };
}

/** "returned" or "threw" for a call, and "logged" or "held" for a line. */
export function outcomeOf({ hit, errors }: Resource): string | undefined {
  if (hit?.duration === undefined) return hit && (hit.hold ? "held" : "logged");
  return errors?.length ? "threw" : "returned";
}

/** To copy. */
export function hitText({ hit, values = [] }: Resource): string {
  const head = [hit?.method, hit?.message, hit?.duration !== undefined && `took ${durationText(hit.duration)}`];
  const lines = values.map(({ name, value }) => `${name} = ${previewText(value)}`);
  return [head.filter(Boolean).join(" "), ...lines].join("\n");
}
