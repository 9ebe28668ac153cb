import { html, nothing, type TemplateResult } from "lit";
import type { ListRow } from "../recording/list-row";
import type { PanelContext } from "../toolbox/panel";
import { visible, visibleLines } from "../values/text";
import { factList } from "../widgets/controls";
import { mappedStackView } from "./cells";

/** The facts that have a value. */
export function knownFacts(facts: readonly (readonly [string, string | number | false | undefined])[]): TemplateResult {
  return factList(facts.flatMap(([label, text]) => (text ? [[label, visible(`${text}`)] as const] : [])));
}

/** Left out where it has no content. */
export function section(title: unknown, content: unknown): unknown {
  return content ? html`<h3>${title}</h3>${content}` : nothing;
}

/** A record's exception and its inner ones, each with its stack. Undefined where there is none. */
export function errorsView({ record: { errors }, errorStacks }: ListRow, context: PanelContext): unknown {
  if (!errors?.length) return undefined;
  return errors.map(({ type, message }, index) => {
    const stack = errorStacks?.[index];
    return html`<p class="line line-error">${visibleLines(`${type}: ${message}`)}</p>${stack ? mappedStackView(stack, context) : nothing}`;
  });
}
