import { html, nothing, type TemplateResult } from "lit";
import { outlineView } from "../../../outline/outline-view";
import type { PathGroup } from "../../../protocol/specs.generated";
import { bytesText } from "../../../values/quantities";
import { counted, grouped, visible } from "../../../values/text";
import { iconButton, placeholder } from "../../../widgets/controls";
import { icon } from "../../../widgets/icons";
import { shortcutLabel } from "../../../widgets/shortcuts";
import { blank, invitation, notesView, onEnter, rowLink, sizeCell, typeField } from "../memory-controls";
import { shortName } from "../type-names";
import { graphBars, graphStatus, remarkView } from "./graph-view";
import { headingOf, repeatsText } from "./path-words";
import type { Answer, PathTopic, WhyPresenter } from "./why-presenter";

const subscription = html`<span class="token-tag tag-warning" title="The subscriber stays alive until it unsubscribes with -=.">subscription</span>`;

export function whyView(presenter: WhyPresenter): TemplateResult {
  const { scope, graph, answer, text } = presenter;
  const help =
    "Name a type above, or choose one in the census, to see the paths from the roots to its objects. For one object, right-click its value in any panel.";
  const again = iconButton({
    icon: "refresh",
    label: `Read the heap again (${shortcutLabel("Mod+E")})`,
    disabled: scope.hasEnded || !graph.taken || !presenter.repeatable,
    onClick: () => presenter.take(),
  });
  return html`<div class="toolbar" @keydown=${onEnter(() => presenter.submit())}>
      ${scope.isDump ? nothing : again}${typeField(text, scope, (typed) => presenter.setText(typed))}
      <button type="button" class="button button-main" ?disabled=${scope.hasEnded || text.trim() === ""} @click=${() => presenter.submit()}>Show the paths</button>
    </div>
    ${graphBars(graph)}
    ${answer ? answerView(answer, presenter) : graph.offer ? blank : invitation(presenter, scope, "See what keeps objects alive", help)}
    ${graphStatus(presenter, scope, graph)}`;
}

function answerView(answer: Answer, presenter: WhyPresenter): TemplateResult {
  const { question, types, alive, garbage, own, groups, omitted = 0 } = answer;
  const lines = presenter.layOut();
  const whole = groups.reduce((sum, { retained }) => sum + retained, 0);
  const name = html`<span class="memory-type">${visible(shortName(types.length === 1 ? (types[0] ?? "") : question.type))}</span>`;
  const summary =
    question.kind === "type"
      ? html`<span title=${visible(types.slice(0, 50).join("\n"))}><strong>${grouped(alive)}</strong> live ${alive === 1 ? "instance" : "instances"} of ${name}${alive > 0 ? `, on ${counted(groups.length + omitted, "path")}` : ""}</span>
          ${garbage > 0 ? html`<span class="remark">${grouped(garbage)} more ${garbage === 1 ? "is" : "are"} garbage</span>` : nothing}
          ${own > 0 ? html`<span class="remark">${grouped(own)} held only by Inspector</span>` : nothing}`
      : html`<span>${alive > 0 ? "The shortest path to one" : "One"} ${name}</span>`;
  return html`<div class="memory-summary">${summary}</div>
    ${notesView(presenter.graph.taken?.notes)}
    ${
      lines.length === 0
        ? nothingHolds(answer)
        : html`<div class="memory-head">
              <span class="cell-main">The holder, then the path from the root</span><span class="memory-cell">Instances</span>
              <span class="memory-cell memory-size" title="What would be freed with them">Retained</span>
            </div>
            ${outlineView(presenter.nodes.outline, lines, {
              label: "Paths",
              content: (topic) => topicView(topic, whole, presenter),
              actions: (line) => (line.kind === "topic" ? presenter.actionsOf(line.topic) : []),
            })}`
    }`;
}

function nothingHolds({ question, own }: Answer): TemplateResult {
  const [it, goes] = question.kind === "type" ? ["them", "they go"] : ["it", "it goes"];
  const after =
    own > 0 ? `Once Inspector lets go, ${goes} with a collection.` : `Being garbage, ${goes} with a collection.`;
  return placeholder(`Nothing in the app keeps ${it} alive.`, html`<p>${after}</p>`);
}

function topicView(topic: PathTopic, whole: number, presenter: WhyPresenter): TemplateResult {
  if (topic.kind === "remark") return remarkView(topic, presenter.actionsOf(topic));
  if (topic.kind !== "step") return topic.kind === "group" ? groupView(topic.group, whole) : rootView(topic.group);

  const { link, isEvent, type, owner, repeats, retained } = topic.step;
  const isLast = topic.index === topic.group.steps.length - 1;
  return html`<span class="path-stop ${isLast ? "is-last" : ""}"></span
    ><span class="row-text cell-main" title=${visible(type)}
      >${link ? html`<span class="row-name">${visible(link)}</span>: ` : nothing}<span class="memory-type owner-${owner} ${isLast ? "path-end" : ""}">${visible(type)}</span
      >${isEvent ? html` ${subscription}` : nothing}${repeats ? html` <span class="token-tag">${repeatsText(topic.step)}</span>` : nothing}</span
    >${rowLink(
      "Instances",
      presenter.actionsOf(topic).find(({ shortcut }) => shortcut === "Alt+I"),
    )}
    <span class="memory-cell path-retained is-faint" title="What would be freed with this object">${bytesText(retained)}</span>`;
}

function rootView({ rootText }: PathGroup): TemplateResult {
  return html`${icon("anchor")}<span class="row-text" title=${visible(rootText)}>${visible(rootText)}</span>`;
}

function groupView(group: PathGroup, whole: number): TemplateResult {
  const { holder, through, root, hasEvent } = headingOf(group);
  const then = (word: string, text: string | undefined) =>
    text ? html` <span class="token-remark">${word}</span> ${visible(text)}` : nothing;
  return html`<span class="row-text cell-main" title=${visible(root ? `${holder}, from ${root}` : holder)}
      ><b>${visible(holder)}</b>${then("through", through)}${hasEvent ? html` ${subscription}` : nothing}<span class="path-origin">${then("from", root)}</span></span
    >
    <span class="memory-cell">${grouped(group.count)}</span> ${sizeCell(group.retained, whole)}`;
}
