import { html, type TemplateResult } from "lit";

const ring = "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11";

/** Strokes on a grid of 16. */
const paths = {
  twisty: "M6.5 4.5 10 8l-3.5 3.5",
  pause: "M5.5 3.5v9M10.5 3.5v9",
  play: "M5 3.2v9.6L12.5 8z",
  refresh: "M13 8a5 5 0 1 1-1.6-3.7L13 5.8M13 2.5v3.3H9.7",
  pane: "M2.5 3.5h11v9h-11zM9.5 3.5v9",
  brush: "M13.5 2.5 7.5 8.5M7.5 8.5c-2-.5-3 .8-3.2 2.2-.1 1-.8 1.8-1.8 2.3 3 1 6-.5 5-4.5z",
  clear: "M8 2.5a5.5 5.5 0 1 0 0 11 5.5 5.5 0 0 0 0-11M4.2 4.2l7.6 7.6",
  stop: "M4 4h8v8H4z",
  eye: "M1.8 8S4 4 8 4s6.2 4 6.2 4S12 12 8 12 1.8 8 1.8 8M8 6.3a1.7 1.7 0 1 0 0 3.4 1.7 1.7 0 0 0 0-3.4",
  drawer: "M2.5 3.5h11v9h-11zM4.8 6.2 6.8 8l-2 1.8M8.5 10h2.5",
  command: "M3 4.5h10M3 8h10M3 11.5h6",
  download: "M8 2.5v7.5M5 7.2 8 10l3-2.8M3 11v2.5h10V11",
  tail: "M8 2.5v8M4.8 7.5 8 10.7l3.2-3.2M3.5 13.5h9",
  pin: "M5.5 2.5h5M6.5 2.5v4l-2 3h7l-2-3v-4M8 9.5v4",
  filter: "M2.5 3.5h11L9.3 8.5v4l-2.6-1.3V8.5z",
  pencil: "M3 13l.6-2.8 7.2-7.2 2.2 2.2-7.2 7.2zM9.5 4.3l2.2 2.2",
  more: "M3.5 8h.1M8 8h.1M12.5 8h.1",
  close: "M4 4l8 8M12 4l-8 8",
  plus: "M8 3v10M3 8h10",
  up: "M8 13V3M4 7l4-4 4 4",
  unplug: "M6.5 3h-3v10h3M7 8h6.5M11 5.5 13.5 8 11 10.5",
  folder: "M2.5 4h4l1.5 1.5h5.5v7h-11z",
  type: "M8 2.5l5 2.7v5.6l-5 2.7-5-2.7V5.2zM3 5.2 8 8l5-2.8M8 8v5.5",
  tiles: "M2.5 3h11v10h-11zM8 3v10M8 8h5.5M11 8v5",
  anchor:
    "M8 2.3a1.4 1.4 0 1 0 0 2.8 1.4 1.4 0 0 0 0-2.8M8 5.1v8.4M5.8 7.2h4.4M3 9.3c.3 2.6 2.3 4.2 5 4.2s4.7-1.6 5-4.2",
  warning: "M8 2.5l6 10.5H2zM8 6.5v3M8 11.2v.1",
  back: "M9.5 4.5 6 8l3.5 3.5",
  file: "M4 2.5h5l3 3v8H4zM9 2.5v3h3",
  database: "M3.5 4.2c0-2.2 9-2.2 9 0v7.6c0 2.2-9 2.2-9 0zM3.5 4.2c0 2.2 9 2.2 9 0M3.5 8c0 2.2 9 2.2 9 0",
  user: "M8 2.7a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5M3 13.5c.5-4.8 9.5-4.8 10 0",
  globe: `${ring}M2.5 8h11M8 2.5c-3 3-3 8 0 11 3-3 3-8 0-11`,
  clock: `${ring}M8 5v3.2l2 1.3`,
  gear: "M8 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8M8 7.9v.2M8 2v2M8 12v2M2.8 5l1.7 1M11.5 10l1.7 1M2.8 11l1.7-1M11.5 6l1.7-1",
  tag: "M2.5 2.5h5l6 6-5 5-6-6zM5.3 5.3h.1",
  lock: "M3.5 7.5h9v6h-9zM5.5 7.5V5a2.5 2.5 0 0 1 5 0v2.5",
  success: `${ring}M5.5 8.2l1.8 1.8 3.2-3.7`,
  info: `${ring}M8 7.5v3.2M8 5.3v.1`,
  error: `${ring}M6 6l4 4M10 6l-4 4`,
  system: "M2.5 3.5h11v7h-11zM6 13h4M8 10.5V13",
  light:
    "M8 5.5a2.5 2.5 0 1 0 0 5 2.5 2.5 0 0 0 0-5M8 1.5v1.3M8 13.2v1.3M1.5 8h1.3M13.2 8h1.3M3.4 3.4l.9.9M11.7 11.7l.9.9M3.4 12.6l.9-.9M11.7 4.3l.9-.9",
  dark: "M13 9.5A5.5 5.5 0 1 1 6.5 3 4.6 4.6 0 0 0 13 9.5",
};

export type IconName = keyof typeof paths;

export function icon(name: IconName): TemplateResult {
  return html`<svg class="icon icon-${name}" viewBox="0 0 16 16" aria-hidden="true"><path d=${paths[name]}></path></svg>`;
}
