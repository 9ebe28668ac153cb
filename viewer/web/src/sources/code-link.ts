import { nothing } from "lit";
import { AsyncDirective, directive } from "lit/async-directive.js";
import type { CodeLocation, Frame } from "../protocol/specs.generated";
import type { PanelContext } from "../toolbox/panel";
import { keyOf } from "./code-map";
import { frameLink } from "./stack-view";

class CodeLink extends AsyncDirective {
  #key = "";
  #frame: Frame | undefined;

  render(location: CodeLocation, context: PanelContext): unknown {
    const key = keyOf(location);
    if (key !== this.#key) {
      [this.#key, this.#frame] = [key, undefined];
      void context.code.mapIn(context.target.actor, [location]).then(([frame]) => {
        if (key !== this.#key) return;
        this.#frame = frame;
        if (this.isConnected) this.setValue(this.render(location, context));
      });
    }
    return this.#frame ? frameLink(this.#frame, context) : nothing;
  }
}

/** The link of a place that has yet to be mapped. */
export const codeLink = directive(CodeLink);
