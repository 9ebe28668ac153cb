import type { Suggestion } from "../widgets/suggest-field";
import { type FilterField, wordsOf } from "./filter-fields";
import type { ListRow } from "./list-row";

type Fields = Readonly<Record<string, FilterField>>;

interface Term {
  readonly start: number;
  readonly end: number;
  readonly isNegated: boolean;
  /** Absent for plain text, which an unknown key is too. */
  readonly key?: string;
  readonly value: string;
}

const mostSuggestions = 50;

/** Absent where the text lets every row pass. */
export function compileFilter(text: string, fields: Fields): ((row: ListRow) => boolean) | undefined {
  const tests = termsOf(text, fields)
    .filter(({ value }) => value !== "")
    .map(({ key, value, isNegated }) => {
      const wanted = value.toLowerCase();
      const test = (key && fields[key]?.test(wanted)) || ((row: ListRow) => wordsOf(row).includes(wanted));
      // Marks say why rows may be missing, so only a choice of process hides them.
      return (row: ListRow) => (row.mark && !(key === "process" && row.process) ? true : test(row) !== isNegated);
    });
  if (tests.length === 0) return undefined;
  // Drops may be too many to leave among a few matches. Their sum is shown beside the list.
  return (row) => row.mark !== "dropped" && tests.every((test) => test(row));
}

/** Ways to finish the last term: keys, and the values that the rows have. */
export function suggest(text: string, fields: Fields, valuesOf: (key: string) => Iterable<string>): Suggestion[] {
  const last = termsOf(text, fields).find(({ end }) => end === text.length);
  const head = text.slice(0, last?.start) + (last?.isNegated ? "-" : "");
  const typed = last?.value.toLowerCase() ?? "";
  if (!last?.key) {
    const keys = Object.keys(fields).filter((key) => key.startsWith(typed));
    return keys.map((key) => ({ label: `${key}:`, text: `${head}${key}:` }));
  }

  const values = new Set([...(fields[last.key]?.always ?? []), ...[...valuesOf(last.key)].sort()]);
  return [...values]
    .filter((value) => value.toLowerCase().includes(typed) && !value.includes('"'))
    .slice(0, mostSuggestions)
    .map((value) => `${last.key}:${/\s/.test(value) ? `"${value}"` : value}`)
    .map((label) => ({ label, text: `${head}${label} ` }));
}

function termsOf(text: string, fields: Fields): Term[] {
  return [...text.matchAll(/(?:"[^"]*"?|[^\s"])+/g)].map(({ 0: whole, index: start }) => {
    const isNegated = whole.length > 1 && whole.startsWith("-");
    const body = whole.slice(isNegated ? 1 : 0);
    const named = /^([a-z]+):/i.exec(body)?.[1]?.toLowerCase();
    const key = named && Object.hasOwn(fields, named) ? named : undefined;
    const value = body.slice(key ? key.length + 1 : 0).replaceAll('"', "");
    return { start, end: start + whole.length, isNegated, key, value };
  });
}
