import type { TemplateResult } from "lit";
import { codeLink } from "../sources/code-link";
import { showMenu } from "../widgets/menu";
import { rowView } from "./row-view";
import { abilitiesFor, rowCommandsFor, type ValueHost, type ValueLine, valueActions } from "./value-lines";

export function valueView(line: ValueLine, host: ValueHost): TemplateResult {
  return rowView(line, abilitiesFor(line, host), {
    perform: (id) => rowCommandsFor(line, host).perform(id, line),
    showMenu: (at) => showMenu("Row actions", valueActions(line, host), at),
    linkTo: (code) => codeLink(code, { ...host.context, target: line.owner.target }),
    openEmbedded: (name) => rowCommandsFor(line, host).openEmbedded(line.node, name),
  });
}
