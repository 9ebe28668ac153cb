import { html, type TemplateResult } from "lit";

export interface Liveness {
  readonly hasEnded: boolean;
  readonly isPaused: boolean;
  readonly isLate: boolean;
  readonly failure?: string;
}

/** Says whether a panel that refreshes itself is up to date. */
export function livenessView({ hasEnded, isPaused, isLate, failure }: Liveness): TemplateResult {
  const status = hasEnded ? "Ended" : isPaused ? "Paused" : isLate ? "No answer" : failure ? "Failing" : "Live";
  const style = hasEnded ? "" : status === "Live" ? "liveness-live" : "liveness-behind";
  return html`<span class="liveness ${style}" title=${status}><span>${status}</span></span>`;
}
