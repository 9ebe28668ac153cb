import { render } from "lit";
import type { PanelInfo } from "../../protocol/specs.generated";
import type { PanelDefinition, PanelSource } from "../../toolbox/panel";
import { visible } from "../../values/text";
import { panelElement } from "../../widgets/panel-element";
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
      const element = panelElement("library", () => presenter.togglePause());
      const draw = () => render(libraryView(presenter), element);
      const presenter: LibraryPresenter = new LibraryPresenter(context, extension, info, draw);

      return { element, presenter };
    },
  };
}
