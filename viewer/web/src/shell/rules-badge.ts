import { html, nothing } from "lit";
import { counted } from "../values/text";

/** For the top bar, so that rules are not forgotten behind another panel. */
export function rulesBadge(count: number, show: () => void): unknown {
  if (count === 0) return nothing;
  return html`<button type="button" class="badge rule-mark" title="Network rules are changing the app's requests" @click=${show}>
    ${counted(count, "rule")} on
  </button>`;
}
