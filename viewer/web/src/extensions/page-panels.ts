import type { PanelDefinition, PanelSource } from "../toolbox/panel";
import { visible } from "../values/text";
import { PageFrame } from "./page-frame";

/** A tab for each panel of each extension that runs. */
export const pagePanels: PanelSource = {
  supports: (target) => target.dump === undefined,
  watch: ({ pages }, offer) =>
    pages.onChange(() =>
      offer(pages.running.flatMap(({ key, manifest }) => manifest.panels.map(({ title }) => pagePanel(key, title)))),
    ),
};

function pagePanel(key: string, title: string): PanelDefinition {
  return {
    id: `page:${encodeURIComponent(key)}:${encodeURIComponent(title)}`,
    label: visible(title),
    supports: () => true,
    build(context) {
      const frame = new PageFrame(context);
      const follow = () => {
        const extension = context.pages.running.find((running) => running.key === key);
        const page = extension?.manifest.panels.find((panel) => panel.title === title)?.page;
        if (extension && page) frame.load(extension, title, page);
      };
      const stopFollowing = context.pages.onChange(follow);
      follow();
      const presenter = {
        setShown: (shown: boolean) => frame.setShown(shown),
        end: () => frame.end(),
        dispose() {
          stopFollowing();
          frame.dispose();
        },
      };
      return { element: frame.element, presenter };
    },
  };
}
