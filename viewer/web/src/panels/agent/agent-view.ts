import { html, nothing, type TemplateResult } from "lit";
import type { AgentStatus, TargetInfo } from "../../protocol/specs.generated";
import { counted, grouped, visible, visibleLines } from "../../values/text";
import { busy, errorBar, factList, placeholder } from "../../widgets/controls";
import type { AgentState } from "./agent-presenter";

export function agentView({ target, status, failure, hasEnded }: AgentState): TemplateResult {
  const empty = hasEnded ? placeholder("Nothing was read while the process was attached.") : busy("Reading…");
  return html`${failure ? errorBar(visible(failure)) : nothing}
  ${status ? statusView(target, status) : failure ? nothing : empty}`;
}

function statusView(target: TargetInfo, status: AgentStatus): TemplateResult {
  const { shortcomings, log, droppedLogLines } = status;
  return html`<section class="agent" aria-label="The agent's status" tabindex="0">
    <h2>Agent</h2>
    ${factList([
      ["Process", `${visible(target.name)} (${target.pid})`],
      ["Runtime", visible(target.runtime)],
      ["Version", visible(status.version)],
      ["Endpoint", visible(status.endpoint)],
      ["Capabilities", visible(target.capabilities.join(", "))],
      ["Access", target.readOnly ? "Read-only" : "Runs the app's code when you ask"],
      ["Connections", grouped(status.connections)],
      ["Handles", grouped(status.actors)],
    ])}
    <h2>Shortcomings</h2>
    ${
      shortcomings.length > 0
        ? html`<ul>${shortcomings.map((text) => html`<li>${visible(text)}</li>`)}</ul>`
        : html`<p class="remark">None. Everything works in this process.</p>`
    }
    <h2>Log</h2>
    ${droppedLogLines ? html`<p class="remark">${counted(droppedLogLines, "older line")} dropped.</p>` : nothing}
    ${
      log.length > 0
        ? html`<pre class="code-block">${visibleLines(log.join("\n"))}</pre>`
        : html`<p class="remark">Empty. Faults that the agent contains are listed here.</p>`
    }
  </section>`;
}
