import { html, nothing } from "lit";
import { guard } from "lit/directives/guard.js";
import type { CapturedBody } from "../../protocol/specs.generated";
import { hexDump } from "../../values/hex";
import { quantityText } from "../../values/quantities";
import { visible, visibleLines } from "../../values/text";
import { bytesOf, indented } from "./bodies";
import type { NetworkPresenter } from "./network-presenter";

const dumpedBytes = 1024;

/** The name is "request" or "response". */
export function bodyView(
  name: string,
  body: CapturedBody | undefined,
  isRevealed: boolean,
  presenter: NetworkPresenter,
): unknown {
  if (!body) return undefined;
  const { size, decoded, note, base64 } = body;
  const text = (isRevealed ? body.secret : undefined) ?? body.text;
  const facts = `${quantityText(size, "By")}${decoded ? ` of ${decoded}` : ""}${base64 ? ", not text" : ""}${note ? "." : ""}`;
  const action = base64
    ? { label: "Save", run: () => presenter.context.platform.save(`${name}-body.bin`, new Blob([bytesOf(body)])) }
    : { label: "Copy", run: () => presenter.controls.copy(`the ${name}'s body`, text ?? "") };
  const content = () => {
    if (!base64) return visibleLines(indented(text ?? ""));
    const bytes = bytesOf(body);
    return hexDump(bytes.subarray(0, dumpedBytes)) + (bytes.length > dumpedBytes ? "\n… Save has the rest." : "");
  };
  const isEmpty = !base64 && !text;
  return html`<div class="body-facts">
      <span class="remark">${isEmpty && note ? "" : visible(facts)} <span class="is-warning">${visible(note ?? "")}</span></span>
      ${isEmpty ? nothing : html`<button type="button" class="button" aria-label="${action.label} the ${name}'s body" @click=${action.run}>${action.label}</button>`}
    </div>
    ${isEmpty ? nothing : html`<pre class="code-block body-text" tabindex="0">${guard([body, isRevealed], content)}</pre>`}`;
}
