import { render } from "lit";
import type { PanelInfo } from "../../protocol/specs.generated";
import type { PanelDefinition, PanelSource } from "../../toolbox/panel";
import { visible } from "../../values/text";
import { matchesShortcut } from "../../widgets/shortcuts";
import type { SuggestField } from "../../widgets/suggest-field";
import { LibraryPresenter } from "./library-presenter";
import { libraryView } from "./library-view";

const labelChars = 30;

/** A tab for each tree and table that the app's libraries have registered. */
export const libraryPanels: PanelSource = {
  supports: (target) => target.capabilities.includes("extensions"),
  watch: ({ commands }, offer) =>
    commands.extensions.watch((extensions) => {
      const all = extensions.flatMap(({ name, panels }) => panels.map((panel) => ({ extension: name, panel })));
      const isShared = (name: string) => all.filter(({ panel }) => panel.name === name).length > 1;
      offer(all.map(({ extension, panel }) => definitionOf(extension, panel, isShared(panel.name))));
    }),
};

function definitionOf(extension: string, info: PanelInfo, namesExtension: boolean): PanelDefinition {
  const short = (name: string) => visible(name.length > labelChars ? `${name.slice(0, labelChars)}…` : name);
  return {
    id: `library:${JSON.stringify([extension, info.name]).replaceAll(" ", "\\u0020")}`,
    label: namesExtension ? `${short(extension)}: ${short(info.name)}` : short(info.name),
    supports: () => true,
    build(context) {
      const element = Object.assign(document.createElement("div"), { className: "list-panel library", tabIndex: -1 });
      const draw = () => render(libraryView(presenter), element);
      const presenter: LibraryPresenter = new LibraryPresenter(context, extension, info, draw);
      element.addEventListener("keydown", (event) => {
        if (matchesShortcut(event, "Mod+F")) element.querySelector<SuggestField>(".list-filter")?.focus();
        else if (matchesShortcut(event, "F8")) presenter.togglePause();
        else return;
        event.preventDefault();
      });
      return { element, presenter };
    },
  };
}
