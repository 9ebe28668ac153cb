import { html, nothing, type TemplateResult } from "lit";
import { unsaidType } from "../../values/preview";
import { previewView } from "../../values/preview-view";
import { visible } from "../../values/text";
import { type IconName, icon } from "../../widgets/icons";
import type { Point } from "../../widgets/virtual-tree";
import type { ObjectsState } from "./objects-presenter";
import { type ActionId, actionsFor } from "./row-actions";
import { gripOf, isGetter, memberOf, type TreeNode } from "./tree/node";
import type { Note, Row } from "./tree/rows";

// A row that scrolls into view later than this does not flash.
const flashMs = 1500;
const runWarning = "Runs the app's code, which may change the app.";

export interface RowEvents {
  perform(id: ActionId): void;
  showMenu(at: Point): void;
}

export function rowView(row: Row, state: ObjectsState, events: RowEvents): TemplateResult {
  const { node, note } = row;
  const actions = actionsFor(row, state);
  const runButton = (id: ActionId) => {
    const action = actions.find((other) => other.id === id);
    if (!action) return nothing;
    return html`<button type="button" class="row-button" tabindex="-1" title=${runWarning} @click=${() => events.perform(id)}>
      ${icon("play")}${action.label}
    </button>`;
  };
  if (note) return noteView(note, node, state, runButton("initialize"));

  const member = memberOf(node);
  const grip = gripOf(node);
  const change = node.change && Date.now() - node.change.at < flashMs ? node.change : undefined;
  const type = grip && unsaidType(grip);
  const symbol = symbolOf(node);
  const isHeading = symbol !== undefined || node.subject.kind === "range";
  const nameStyle = `row-name name-${isHeading ? "heading" : member?.kind} name-of-${node.subject.kind}`;
  const isPinned = member !== undefined && state.pins.includes(node.path) && node.parent?.subject.kind !== "pins";
  return html`${symbol ? icon(symbol) : nothing}<span class="row-text"
      ><span class="${nameStyle} ${member?.nonPublic ? "non-public" : ""} ${change && !change.before ? "changed" : ""}"
        >${marked(visible(node.name), state.mode === "filter" ? state.text.trim() : "")}</span
      >${isHeading ? " " : ": "}${tags(node)}${grip ? previewView(grip, change?.before) : nothing}${
        isGetter(node) && !grip ? getterState(node, state) : nothing
      }${type ? html` <span class="row-type">${type}</span>` : nothing}</span
    >${runButton("run")}
    <span class="row-end">
      ${isPinned ? html`<span role="img" aria-label="pinned" title="Pinned">${icon("pin")}</span>` : nothing}
      ${actions.length > 0 ? menuButton(events) : nothing}
    </span>`;
}

function symbolOf(node: TreeNode): IconName | undefined {
  if (node.subject.kind === "pins") return "pin";
  const kind = gripOf(node)?.kind;
  return kind === "group" ? "folder" : kind === "statics" ? "type" : undefined;
}

/** They go before the value, whose end may be out of sight. */
function tags({ raw, open, findings, run }: TreeNode): unknown {
  const tag = (style: string, text: string, title: string) => html`<span class=${style} title=${title}>${text}</span> `;
  return [
    raw && open ? tag("token-tag", "raw", "Its plain fields are shown, under their real names.") : nothing,
    findings.changed
      ? tag("token-tag tag-warning", "changed while read", "Entries may be missing or doubled.")
      : nothing,
    run?.state === "done" && run.result.threw ? tag("token-tag tag-error", "threw", "The getter threw this.") : nothing,
  ];
}

function getterState({ run }: TreeNode, { readOnly }: ObjectsState): TemplateResult {
  if (run?.state === "failed") return html`<span class="token-error">${visible(run.message)}</span>`;
  const text = run ? "running…" : readOnly ? "not run: this connection is read-only" : "not run";
  return html`<span class="token-remark">${text}</span>`;
}

function noteView(note: Note, node: TreeNode, state: ObjectsState, button: unknown): TemplateResult {
  const symbol = note.kind === "error" || note.kind === "warning" ? icon("warning") : nothing;
  const aside = node.run?.state === "running" ? " Running…" : state.readOnly ? " This connection is read-only." : "";
  return html`<span class="row-text note note-${note.kind}"
      >${symbol}${visible(note.text)}${note.offersInitialize ? aside : ""}</span
    >${button}`;
}

/** For the pointer only: the keyboard has the menu key, so this is no part of the row's name. */
function menuButton(events: RowEvents): TemplateResult {
  const open = (event: MouseEvent) => {
    const { left, bottom } = (event.currentTarget as Element).getBoundingClientRect();
    events.showMenu({ x: left, y: bottom });
  };
  return html`<button type="button" class="row-menu" tabindex="-1" aria-hidden="true" title="Actions" @click=${open}>
    ${icon("more")}
  </button>`;
}

function marked(text: string, filter: string): unknown {
  const at = filter ? text.toLowerCase().indexOf(filter.toLowerCase()) : -1;
  if (at < 0) return text;
  return html`${text.slice(0, at)}<mark>${text.slice(at, at + filter.length)}</mark>${text.slice(at + filter.length)}`;
}
