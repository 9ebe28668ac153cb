import type { HeaderEdit, NetworkRule, RequestEntry } from "../../../protocol/specs.generated";

export type RuleOutcome = "send" | "answer" | "fail";

/** A rule as its form has it. */
export interface RuleDraft {
  readonly method: string;
  readonly url: string;
  readonly delay: string;
  readonly outcome: RuleOutcome;
  readonly status: string;
  readonly body: string;
  readonly requestHeaders: string;
  readonly responseHeaders: string;
}

export function outcomeOf({ fail, status, body }: NetworkRule): RuleOutcome {
  return fail ? "fail" : status !== undefined || body !== undefined ? "answer" : "send";
}

export function draftOf(rule: NetworkRule): RuleDraft {
  const outcome = outcomeOf(rule);
  const lines = (edits: readonly HeaderEdit[] = []) =>
    edits.map(({ name, value }) => (value === undefined ? `-${name}` : `${name}: ${value}`)).join("\n");
  return {
    method: rule.method ?? "",
    url: rule.url,
    delay: rule.delay ? `${rule.delay}` : "",
    outcome,
    status: `${rule.status ?? (outcome === "answer" ? 200 : 503)}`,
    body: rule.body ?? "",
    requestHeaders: lines(rule.requestHeaders),
    responseHeaders: lines(rule.responseHeaders),
  };
}

/** One that answers as this request was answered, for the user to change. */
export function ruleLike({ method, url, status, responseBody }: RequestEntry): NetworkRule {
  const body = responseBody?.note === undefined ? responseBody?.text : undefined;
  return { method, url: url.replace(/[?#].*/, "").replace("//masked@", "//"), status: status || 503, body };
}

/** Fails only for what cannot be put into a rule at all. The host checks the rest. */
export function ruleOf(draft: RuleDraft): NetworkRule {
  const answers = draft.outcome === "answer";
  return {
    url: draft.url.trim(),
    method: draft.method.trim().toUpperCase() || undefined,
    delay: draft.delay.trim() === "" ? undefined : wholeOf(draft.delay, "The delay"),
    fail: draft.outcome === "fail" || undefined,
    status: answers ? wholeOf(draft.status, "The status") : undefined,
    body: (answers && draft.body) || undefined,
    requestHeaders: editsOf(draft.requestHeaders),
    responseHeaders: draft.outcome === "fail" ? undefined : editsOf(draft.responseHeaders),
  };
}

/** What it does, in a few words. Headers' values are left out, since they may be secret. */
export function effectsOf(rule: NetworkRule): string {
  const edits = (list: readonly HeaderEdit[] = [], where = "") =>
    list.map(({ name, value }) => `${value === undefined ? "remove" : "set"} ${name}${where}`);
  const { delay = 0, status = 200, body } = rule;
  return [
    ...(delay > 0 ? [delay % 1000 === 0 ? `wait ${delay / 1000} s` : `wait ${delay} ms`] : []),
    ...edits(rule.requestHeaders),
    ...{ send: [], answer: [`answer ${status}${body ? " with a body" : ""}`], fail: ["fail"] }[outcomeOf(rule)],
    ...edits(rule.responseHeaders, " in the response"),
  ].join(", ");
}

function wholeOf(text: string, name: string): number {
  if (!/^\d{1,9}$/.test(text.trim())) throw new Error(`${name} must be a whole number.`);
  return Number(text);
}

function editsOf(text: string): HeaderEdit[] | undefined {
  const lines = text.split("\n").flatMap((line) => line.trim() || []);
  const edits = lines.map((line) => {
    const colon = line.indexOf(":");
    if (line.startsWith("-")) return { name: line.slice(1, colon < 0 ? undefined : colon).trim() };
    if (colon < 0) throw new Error(`Write "${line}: value" to set that header, or "-${line}" to remove it.`);
    return { name: line.slice(0, colon).trim(), value: line.slice(colon + 1).trim() };
  });
  return edits.length > 0 ? edits : undefined;
}
