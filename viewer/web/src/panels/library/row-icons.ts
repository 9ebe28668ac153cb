import { html } from "lit";
import type { RowIcon } from "../../protocol/specs.generated";
import { type IconName, icon } from "../../widgets/icons";

const drawings: Partial<Record<RowIcon, IconName>> = {
  folder: "folder",
  file: "file",
  box: "type",
  database: "database",
  user: "user",
  globe: "globe",
  clock: "clock",
  gear: "gear",
  tag: "tag",
  lock: "lock",
  running: "play",
  paused: "pause",
  success: "success",
  info: "info",
  warning: "warning",
  error: "error",
};

/** Leaves a gap where there is none, or it is from a newer agent. */
export function rowIcon(name: RowIcon | undefined): unknown {
  const drawing = name && drawings[name];
  return drawing
    ? html`<span class="library-icon library-icon-${name}" role="img" aria-label=${name}>${icon(drawing)}</span>`
    : html`<span class="library-icon"></span>`;
}
