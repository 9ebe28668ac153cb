import { sourcesId } from "../toolbox/toolbox";
import { nameOf } from "../toolbox/toolbox-view";
import type { MenuItem } from "../widgets/menu-item";
import type { ShellPresenter, ShellState } from "./shell-presenter";
import { themeAfter } from "./theme";

export const paletteShortcut = "Mod+Shift+P";
export const quickOpenShortcut = "Mod+P";
export const resumeShortcut = "Mod+\\";
export const drawerShortcut = "Mod+`";

/** What the command palette lists: the panels' commands, then the page's own. */
export async function paletteCommands(
  { current, toolboxes, theme, extensionTheme, holds }: ShellState,
  presenter: ShellPresenter,
): Promise<MenuItem[]> {
  const others = toolboxes.filter(({ target }) => target !== current?.target);
  return [
    ...(holds.length > 0
      ? [{ label: "Resume the held threads", shortcut: resumeShortcut, run: () => presenter.resume(holds) }]
      : []),
    ...(await presenter.panelCommands()),
    ...(current?.tabs ?? [])
      .filter(({ off }) => !off)
      .map(({ id, label }) => ({ label: `Show ${label}`, run: () => presenter.selectTab(id) })),
    ...(current?.tabs.some(({ id }) => id === sourcesId)
      ? [{ label: "Open a file or a type", shortcut: quickOpenShortcut, run: () => presenter.quickOpen() }]
      : []),
    ...(current?.drawer
      ? [{ label: "Toggle the console drawer", shortcut: drawerShortcut, run: () => presenter.toggleDrawer() }]
      : []),
    ...others.map((other) => ({
      label: `Switch to ${nameOf(other)}`,
      run: () => presenter.showTarget(other.target.actor),
    })),
    { label: "Attach to another process", run: () => presenter.showPicker() },
    { label: "Open an exported list", run: () => presenter.openFile() },
    ...(current
      ? [
          {
            label:
              current.ending || current.target.dump !== undefined
                ? "Close these panels"
                : "Disconnect from this process",
            run: () => presenter.closeTarget(),
          },
        ]
      : []),
    { label: `Switch to the ${extensionTheme ? theme : themeAfter(theme)} theme`, run: () => presenter.nextTheme() },
  ];
}
