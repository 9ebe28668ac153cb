import type { PreferenceFormat } from "../commands/preference";
import type { Frame } from "../protocol/specs.generated";

export interface IgnoreRule {
  readonly pattern: string;
  /** False keeps in sight what would else be ignored. */
  readonly ignore: boolean;
}

/** The command line's IgnoreList reads the same file and decides the same way; tests/ignore-list-cases.json holds both to that. */
export interface IgnoreList {
  readonly version: number;
  readonly framework: boolean;
  readonly packages: boolean;
  /** Code that an attribute hides, and the compiler's stubs. */
  readonly marked: boolean;
  readonly rules: readonly IgnoreRule[];
}

export const ignoreListFormat: PreferenceFormat<IgnoreList> = {
  name: "ignore-list",
  initial: { version: 1, framework: true, packages: true, marked: true, rules: [] },
  isValid: ({ framework, packages, marked, rules }) =>
    [framework, packages, marked].every((flag) => typeof flag === "boolean") &&
    Array.isArray(rules) &&
    rules.every((rule) => typeof rule?.pattern === "string" && typeof rule.ignore === "boolean"),
};

export type Ignorable = Pick<Frame, "owner" | "assembly" | "member" | "source" | "hidden">;

/** The last rule that matches decides; without one, the three switches do. */
export function ignores(list: IgnoreList, frame: Ignorable): boolean {
  const rule = list.rules.findLast(({ pattern }) => matches(pattern.replaceAll("\\", "/"), frame));
  if (rule) return rule.ignore;
  const { hidden = false, owner } = frame;
  return (list.marked && hidden) || (list.framework && owner === "framework") || (list.packages && owner === "package");
}

/** The rule goes last, in place of one with the same pattern. */
export function withRule(list: IgnoreList, rule: IgnoreRule): IgnoreList {
  return { ...list, rules: [...withoutRule(list, rule.pattern).rules, rule] };
}

export function withoutRule(list: IgnoreList, pattern: string): IgnoreList {
  return { ...list, rules: list.rules.filter((other) => other.pattern !== pattern) };
}

function matches(pattern: string, { assembly, member, source }: Ignorable): boolean {
  const file = source?.file.replaceAll("\\", "/");
  return (
    [assembly, member, file].some((text) => fits(pattern, text)) ||
    fits(`${pattern}.*`, member) ||
    fits(`*/${pattern}`, file)
  );
}

/** With the wildcards * and ?. No regular expression, whose time would grow by a power with each star. */
function fits(anyCasePattern: string, anyCaseText: string | undefined): boolean {
  if (!anyCaseText) return false;
  const [pattern, text] = [anyCasePattern.toLowerCase(), anyCaseText.toLowerCase()];
  let [at, star, starAt] = [0, -1, 0];
  for (let read = 0; read < text.length; ) {
    if (pattern[at] === "*") [star, starAt] = [at++, read];
    else if (pattern[at] === "?" || pattern[at] === text[read]) [at, read] = [at + 1, read + 1];
    else if (star >= 0) [at, read] = [star + 1, ++starAt];
    else return false;
  }
  return /^\**$/.test(pattern.slice(at));
}
