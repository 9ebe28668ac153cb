import { html, nothing } from "lit";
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

/** One from a newer agent is left out. */
export function rowIcon(name: RowIcon | undefined): unknown {
  const drawing = name && drawings[name];
  return drawing
    ? html`<span class="library-icon library-icon-${name}" role="img" aria-label=${name}>${icon(drawing)}</span>`
    : nothing;
}
