import { html, nothing, type TemplateResult } from "lit";
import { outlineView } from "../../../outline/outline-view";
import { bytesText } from "../../../values/quantities";
import { counted, grouped, visible } from "../../../values/text";
import { button, iconButton } from "../../../widgets/controls";
import { shortcutLabel } from "../../../widgets/shortcuts";
import { blank, invitation, notesView, rowLink, sizeCell } from "../memory-controls";
import { graphBars, graphStatus, remarkView } from "./graph-view";
import type { LargestPresenter, RetainerTopic } from "./largest-presenter";

export function largestView(presenter: LargestPresenter): TemplateResult {
  const { scope, graph, top } = presenter;
  const help = "An object retains all that would be freed with it. A leak is often one collection near the top.";
  const again = iconButton({
    icon: "refresh",
    label: `Read the heap again (${shortcutLabel("Mod+E")})`,
    disabled: scope.hasEnded,
    onClick: () => presenter.take(),
  });
  const toolbar = html`<div class="toolbar largest-bar">
    ${scope.isDump ? nothing : again}<span class="remark">Below each object are those that it alone keeps alive.</span>
  </div>`;
  return html`${top ? toolbar : nothing}${graphBars(graph)}
    ${
      top
        ? treeView(presenter)
        : graph.offer
          ? blank
          : invitation(
              presenter,
              scope,
              "See which objects hold the most",
              help,
              button("Find the largest objects", () => presenter.take(), { isMain: true }),
            )
    }
    ${graphStatus(presenter, scope, graph)}`;
}

function treeView(presenter: LargestPresenter): TemplateResult {
  return html`${notesView(presenter.graph.taken?.notes)}
    <div class="memory-head">
      <span class="cell-main">Object, and what holds it</span>
      <span class="memory-cell largest-detail">Own size</span><span class="memory-cell largest-detail">Objects</span>
      <span class="memory-cell memory-size">Retained</span>
    </div>
    ${outlineView(presenter.nodes.outline, presenter.layOut(), {
      label: "Largest objects",
      content: (topic) => topicView(topic, presenter),
      actions: (line) => (line.kind === "topic" ? presenter.actionsOf(line.topic) : []),
    })}`;
}

function topicView(topic: RetainerTopic, presenter: LargestPresenter): TemplateResult {
  if (topic.kind === "remark") return remarkView(topic, presenter.actionsOf(topic));
  const whole = presenter.graph.taken?.alive.bytes ?? 0;
  if (topic.kind === "rest")
    return html`<span class="row-text cell-main note">${counted(topic.rest.count, "smaller object")}</span> ${sizeCell(topic.rest.bytes, whole)}`;

  const { type, owner, heldBy, bytes, retained } = topic.object;
  const [value, why] = presenter.actionsOf(topic);
  return html`<span class="row-text cell-main" title="${visible(type)}\n${visible(heldBy)}"
      ><span class="memory-type owner-${owner}">${visible(type)}</span> <span class="largest-holder">${visible(heldBy)}</span></span
    >${rowLink("Value", value)}${rowLink("Why alive", why)}
    <span class="memory-cell largest-detail is-faint">${bytesText(bytes)}</span>
    <span class="memory-cell largest-detail is-faint">${grouped(retained.count)}</span>
    ${sizeCell(retained.bytes, whole)}`;
}
