import { actionsFor } from "../../object-tree/row-actions";
import type { Row } from "../../object-tree/rows";
import type { MenuItem } from "../../widgets/menu-item";
import type { ObjectsPresenter, ObjectsState } from "./objects-presenter";

/** What the command palette offers of the panel. */
export function objectsCommands(state: ObjectsState, presenter: ObjectsPresenter): MenuItem[] {
  const { selected: row, isPaused, isDump, formatters } = state;
  const choices = formatters ? (["guarded", "off"] as const) : [];
  const refreshing = [
    { label: `${isPaused ? "Resume" : "Pause"} refreshing`, shortcut: "F8", run: () => presenter.setPaused(!isPaused) },
    { label: "Refresh now", run: () => presenter.refreshNow() },
  ];
  const ofRow = (selected: Row) =>
    actionsFor(selected, state).map(({ id, label, shortcut }) => ({
      label: `${label}: ${selected.node.name}`,
      shortcut,
      run: () => presenter.perform(id, selected),
    }));
  return [
    ...(row ? ofRow(row) : []),
    ...(isDump ? [] : refreshing),
    { label: "Toggle the details", run: () => presenter.toggleDetails() },
    ...choices.map((choice) => ({ label: `Custom formatters: ${choice}`, run: () => presenter.setFormatters(choice) })),
  ];
}
