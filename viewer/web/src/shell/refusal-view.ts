import { html, type TemplateResult } from "lit";
import { placeholder } from "../widgets/controls";

export type Refusal = "noToken" | "wrongToken" | "hostClosed";

export function refusalView(refusal: Refusal): TemplateResult {
  const whole = html`Open the whole address that <code>inspector</code> printed, with the part after <code>#</code>.`;
  switch (refusal) {
    case "noToken":
      return placeholder(
        "This address has no token.",
        html`<p>The token keeps other people and other pages out. ${whole}</p>`,
      );
    case "wrongToken":
      return placeholder("Inspector did not accept this token.", html`<p>Each launch has a new one. ${whole}</p>`);
    case "hostClosed":
      return placeholder(
        "Inspector has closed.",
        html`<p>Run <code>inspector</code> again, and open the address that it prints.</p>`,
      );
  }
}
