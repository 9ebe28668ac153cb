export interface MenuItem {
  readonly label: string;
  readonly shortcut?: string;
  /** Set on the items of a choice. */
  readonly checked?: boolean;
  run(): void;
}

/** A toolbar's checkbox, for the command palette. */
export function switchItem(name: string, isOn: boolean, set: (isOn: boolean) => void): MenuItem {
  return { label: `Turn “${name}” ${isOn ? "off" : "on"}`, run: () => set(!isOn) };
}
