import { html, nothing } from "lit";
import type { Probe } from "../protocol/specs.generated";
import { now, processLabel } from "../recording/list-row";
import { counted, visible } from "../values/text";
import { button } from "../widgets/controls";
import { icon } from "../widgets/icons";
import type { Hold } from "./process-probes";

export interface HoldActions {
  showHold(hold: Hold): void;
  resume(holds: readonly Hold[]): void;
  /** Also disables the pause points that hold them. */
  stopPausing(holds: readonly Hold[]): void;
}

export function timeLeft({ until }: Hold): string {
  return `${Math.max(0, Math.ceil((until - now()) / 1e6))} s`;
}

/** For the top bar, so that probes are in sight from every panel. */
export function armedBadge(enabled: readonly Probe[], onClick: () => void): unknown {
  if (enabled.length === 0) return nothing;
  const pauses = enabled.filter(({ kind }) => kind === "pause").length;
  const others = enabled.length - pauses;
  const parts = [
    pauses && counted(pauses, "pause point"),
    others && (pauses ? `${others} more` : counted(others, "probe")),
  ];
  return html`<button type="button" class="badge probes-on ${pauses ? "probes-pausing" : ""}" @click=${onClick}
    title="They stay in the app's code until you disable or delete them, or close this page">${parts.filter(Boolean).join(", ")} on</button>`;
}

export function heldBanner(holds: readonly Hold[], actions: HoldActions): unknown {
  const [first] = holds;
  if (!first) return nothing;
  const isOne = holds.length === 1;
  const distinct = (texts: string[]) => visible([...new Set(texts)].join(", "));
  const processes = distinct(holds.map(({ process }) => processLabel(process)));
  const who = isOne ? `Thread ${first.thread} of ${processes} is` : `${holds.length} threads of ${processes} are`;
  // The time lies outside the alert, or a screen reader would read it out each second.
  return html`<section class="bar held-banner" aria-label="Held threads">
    ${icon("pause")}
    <span>
      <strong role="alert">${who} held at ${distinct(holds.map(({ probe }) => probe))}.</strong>
      ${isOne ? "It" : "The first"} goes on by itself in <span role="timer">${timeLeft(first)}</span>.
    </span>
    ${button("Show the line", () => actions.showHold(first))}
    ${button("Disable and resume", () => actions.stopPausing(holds))}
    ${button(isOne ? "Resume" : "Resume all", () => actions.resume(holds))}
  </section>`;
}
