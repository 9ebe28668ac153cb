import type { PathGroup, RetainStep } from "../../../protocol/specs.generated";
import { counted, grouped } from "../../../values/text";

export interface PathHeading {
  /** The last field or event before the object, as "Store._carts", or else the root. */
  readonly holder: string;
  /** The last event on the way, where that is not the holder. */
  readonly through?: string;
  /** Absent where it is the holder. */
  readonly root?: string;
  readonly hasEvent: boolean;
}

/** Roots are often the host's and alike, so a path is known by its other end. */
export function headingOf({ rootText, steps }: PathGroup): PathHeading {
  const named = steps.findLastIndex(({ link }, index) => index > 0 && link && !link.startsWith("["));
  const event = steps.findLastIndex(({ isEvent }) => isEvent);
  const memberAt = (index: number) => {
    const { link = "", isEvent } = steps[index] ?? {};
    const owner = steps[index - 1]?.type;
    return isEvent ? link.replace(/^event /, () => `event ${owner}.`) : `${owner}.${link}`;
  };
  return {
    holder: named > 0 ? memberAt(named) : rootText,
    through: event > 0 && event !== named ? memberAt(event) : undefined,
    root: named > 0 ? rootText : undefined,
    hasEvent: event >= 0,
  };
}

export function pathText({ rootText, steps }: PathGroup): string {
  const lines = steps.flatMap((step) => [
    ...(step.skipped ? [`  ${skippedText(step.skipped)}`] : []),
    `  ${step.link ? `${step.link} ` : ""}-> ${step.type}${step.repeats ? ` (${repeatsText(step)})` : ""}`,
  ]);
  return [rootText, ...lines].join("\n");
}

export function repeatsText({ repeats = 1, round = 1 }: RetainStep): string {
  return round > 1 ? `the last ${round} steps, ${grouped(repeats)} times` : `${grouped(repeats)} in a row`;
}

export function skippedText(skipped: number): string {
  return `… ${counted(skipped, "step")} left out`;
}
