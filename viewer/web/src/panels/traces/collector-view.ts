import { html, nothing, type TemplateResult } from "lit";
import type { Sending } from "../../recording/span-sender";
import { counted, grouped, visible } from "../../values/text";
import type { TracesPresenter } from "./traces-presenter";

/** The bar that starts and stops an export. */
export function collectorView(sending: Sending | undefined, presenter: TracesPresenter): TemplateResult {
  const isOn = sending !== undefined;
  const submit = (event: SubmitEvent) => {
    event.preventDefault();
    const form = new FormData(event.currentTarget as HTMLFormElement);
    void (isOn ? presenter.stopSending() : presenter.startSending(`${form.get("url")}`, `${form.get("protocol")}`));
  };
  return html`<form class="toolbar list-bar collector" aria-label="Collector" @submit=${submit}>
    <span class="field"
      ><input name="url" aria-label="The collector's URL" placeholder="The collector's URL, as in http://localhost:4318" spellcheck="false" ?disabled=${isOn}
    /></span>
    <select name="protocol" aria-label="Protocol" ?disabled=${isOn}>
      <option value="">Default protocol</option>
      <option value="http/protobuf">HTTP</option>
      <option value="http/json">HTTP with JSON</option>
      <option value="grpc">gRPC</option>
    </select>
    <button class="button">${isOn ? "Stop" : "Send"}</button>
    <span class="collector-status" role="status">${sending ? statusView(sending) : "Sends all listed spans, then each new one."}</span>
  </form>`;
}

function statusView({ endpoint, status, dropped, queue, failure }: Sending): TemplateResult {
  const [lost, waiting, problem] = [status.lost + dropped, status.waiting + queue.length, failure ?? status.problem];
  return html`Sent ${counted(status.sent, "span")} to ${visible(endpoint)}.${waiting > 0 ? ` ${grouped(waiting)} to go.` : nothing}
    ${lost > 0 ? html`<span class="list-loss">${grouped(lost)} lost.</span>` : nothing}
    ${problem ? html`<span class="is-error">${visible(problem)}</span>` : nothing}`;
}
