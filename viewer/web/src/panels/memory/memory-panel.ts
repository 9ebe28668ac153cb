import { render } from "lit";
import type { PanelDefinition } from "../../toolbox/panel";
import { matchesShortcut } from "../../widgets/shortcuts";
import { MemoryPresenter } from "./memory-presenter";
import { memoryView } from "./memory-view";

const inView = ".memory-view:not([hidden])";

export const memoryPanel: PanelDefinition = {
  id: "memory",
  label: "Memory",
  // With an older agent it says what to do.
  supports: () => true,
  build(context) {
    const element = Object.assign(document.createElement("div"), { className: "list-panel memory", tabIndex: -1 });
    let shown: Element | null = null;
    const presenter: MemoryPresenter = new MemoryPresenter(context, () => {
      const hadFocus = element.contains(document.activeElement);
      render(memoryView(presenter), element);

      // The keys go on working when the focus has gone with a button, a view or another panel. It is never taken from a control.
      const tree = element.querySelector<HTMLElement>(`${inView} virtual-tree`);
      const focused = document.activeElement as HTMLElement;
      const isNew = tree !== shown;
      const isLost = focused === document.body ? hadFocus || isNew : focused.offsetWidth === 0;
      if (isLost || (focused === element && isNew)) (tree ?? element).focus({ preventScroll: true });
      shown = tree;
    });
    element.addEventListener("keydown", (event) => onKey(event, element, presenter));
    return { element, presenter };
  },
};

function onKey(event: KeyboardEvent, element: HTMLElement, { active, isSupported }: MemoryPresenter): void {
  if (event.defaultPrevented || !isSupported) return;
  const field = element.querySelector<HTMLElement>(`${inView} suggest-field`);
  if (matchesShortcut(event, "Mod+F") && field) field.focus();
  else if (matchesShortcut(event, "Mod+E")) void (event.repeat || active.take());
  else if (event.key === "Escape" && active.operation.isRunning) active.operation.cancel();
  else return;
  event.preventDefault();
}
