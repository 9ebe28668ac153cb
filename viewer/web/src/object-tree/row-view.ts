import { html, nothing, type TemplateResult } from "lit";
import type { CodeLocation } from "../protocol/specs.generated";
import { markupView, type OpenEmbedded } from "../values/markup-view";
import { unsaidType } from "../values/preview";
import { previewView } from "../values/preview-view";
import { visible } from "../values/text";
import { type IconName, icon } from "../widgets/icons";
import type { Point } from "../widgets/menu";
import { below } from "../widgets/menu";
import { gripOf, isGetter, memberOf, type TreeNode } from "./node";
import { type ActionContext, type ActionId, actionsFor } from "./row-actions";
import type { Note, Row } from "./rows";

// A row that scrolls into view later than this does not flash.
const flashMs = 1500;
const runWarning = "Runs the app's code for real, which may change the app. After 5 s it is left running.";

export interface RowContext extends ActionContext {
  /** The words to mark in names. */
  readonly sought?: string;
}

export interface RowEvents {
  perform(id: ActionId): void;
  showMenu(at: Point): void;
  openEmbedded: OpenEmbedded;
  /** Draws the link of a row that stands for a frame. */
  linkTo(code: CodeLocation): unknown;
}

export function rowView(row: Row, state: RowContext, events: RowEvents): TemplateResult {
  const { node, note } = row;
  const actions = actionsFor(row, state);
  const runButton = (id: ActionId) => {
    const action = actions.find((other) => other.id === id);
    if (!action) return nothing;
    return html`<button type="button" class="row-button" tabindex="-1" title=${runWarning} @click=${() => events.perform(id)}>
      ${icon("play")}${action.label}
    </button>`;
  };
  if (note?.body) return markupView(note.body, "body", events.openEmbedded);
  if (note) return noteView(note, node, state, runButton("initialize"));

  const member = memberOf(node);
  const grip = gripOf(node);
  const change = node.change && Date.now() - node.change.at < flashMs ? node.change : undefined;
  const type = grip && unsaidType(grip);
  const label = member?.kind === "entry" ? grip?.display?.name : undefined;
  const symbol = symbolOf(node);
  const isHeading = symbol !== undefined || node.subject.kind === "range" || grip?.kind === "group";
  const nameStyle = `row-name name-${isHeading ? "heading" : member?.kind} name-of-${node.subject.kind}`;
  const isPinned = member !== undefined && state.pins.includes(node.path) && node.parent?.subject.kind !== "pins";
  return html`${symbol ? icon(symbol) : nothing}<span class="row-text"
      ><span class="${nameStyle} ${member?.nonPublic ? "non-public" : ""} ${change && !change.before ? "changed" : ""}"
        >${marked(visible(node.name), state.sought ?? "")}</span
      >${label ? html` <span class="token-authored">${visible(label)}</span>` : nothing}${isHeading ? " " : node.name === "" ? "" : ": "}${tags(node)}${grip ? previewView(grip, change?.before, events.openEmbedded) : nothing}${
        isGetter(node) && !grip ? getterState(node) : nothing
      }${type ? html` <span class="row-type">${type}</span>` : nothing}</span
    >${runButton("run")}${state.readOnly && !state.isDump && member?.refused ? html`<span class="row-aside">read-only</span>` : nothing}
    <span class="row-end">
      ${grip?.code ? events.linkTo(grip.code) : nothing}
      ${isPinned ? html`<span role="img" aria-label="pinned" title="Pinned">${icon("pin")}</span>` : nothing}
      ${actions.some(({ id }) => id === "source") && !grip?.code ? sourceLink(events) : nothing}
      ${actions.length > 0 ? menuButton(events) : nothing}
    </span>`;
}

function symbolOf(node: TreeNode): IconName | undefined {
  if (node.subject.kind === "pins") return "pin";
  const { kind, actor } = gripOf(node) ?? {};
  return kind === "group" && actor ? "folder" : kind === "statics" ? "type" : undefined;
}

/** They go before the value, whose end may be out of sight. */
function tags(node: TreeNode): unknown {
  const { raw, open, findings, run } = node;
  const threw = memberOf(node)?.threw || (run?.state === "done" && run.result.threw);
  const tag = (style: string, text: string, title: string) => html`<span class=${style} title=${title}>${text}</span> `;
  return [
    raw && open ? tag("token-tag", "raw", "Its plain fields are shown, under their real names.") : nothing,
    findings.changed
      ? tag("token-tag tag-warning", "changed while read", "Entries may be missing or doubled.")
      : nothing,
    run?.state === "done"
      ? tag("token-tag tag-warning", "ran", "It was run for real, once. This value is not live.")
      : nothing,
    threw ? tag("token-tag tag-error", "threw", "The code threw this.") : nothing,
  ];
}

function getterState(node: TreeNode): TemplateResult {
  const { run } = node;
  const member = memberOf(node);
  if (run?.state === "failed") return html`<span class="token-error">${visible(run.message)}</span>`;
  if (run || member?.pending) return html`<span class="token-remark">${run ? "running…" : "…"}</span>`;

  const reason = visible(member?.kind === "results" ? "not enumerated" : (member?.refused?.reason ?? "not run"));
  const pieces = reason.split("`").map((piece, index) => (index % 2 ? html`<code>${piece}</code>` : piece));
  return html`<span class="token-remark" title=${reason}>${pieces}</span>`;
}

function noteView(note: Note, node: TreeNode, state: RowContext, button: unknown): TemplateResult {
  const symbol = note.kind === "error" || note.kind === "warning" ? icon("warning") : nothing;
  const aside =
    node.run?.state === "running"
      ? " Running…"
      : state.isDump
        ? " A dump runs no code."
        : state.readOnly
          ? " This connection is read-only."
          : "";
  return html`<span class="row-text note note-${note.kind}"
      >${symbol}${visible(note.text)}${note.offersInitialize ? aside : ""}</span
    >${button}`;
}

/** For the pointer only: the keyboard has the menu key, so this is no part of the row's name. */
function menuButton(events: RowEvents): TemplateResult {
  const open = (event: MouseEvent) => events.showMenu(below(event));
  return html`<button type="button" class="row-menu" tabindex="-1" aria-hidden="true" title="Actions" @click=${open}>
    ${icon("more")}
  </button>`;
}

/** For the pointer only, as the menu's button is. */
function sourceLink(events: RowEvents): TemplateResult {
  return html`<button type="button" class="row-source frame-link" tabindex="-1" aria-hidden="true"
    title="Show its type, or a delegate's method, in Sources" @click=${() => events.perform("source")}></button>`;
}

function marked(text: string, filter: string): unknown {
  const at = filter ? text.toLowerCase().indexOf(filter.toLowerCase()) : -1;
  if (at < 0) return text;
  return html`${text.slice(0, at)}<mark>${text.slice(at, at + filter.length)}</mark>${text.slice(at + filter.length)}`;
}
