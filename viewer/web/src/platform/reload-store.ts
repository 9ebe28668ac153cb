const version = 1;
const mostKeptChars = 4_000_000;

/** Values by name that outlast a reload of this tab, and nothing else. Keeping one is a convenience, so it never fails. */
export interface ReloadStore {
  read<T>(name: string): T | undefined;
  /** One that is too large is forgotten. */
  write(name: string, value: unknown): void;
}

/** In the tab's history entry. The browser's storage goes by port, so another program on this one could read it later. */
export function historyStore(): ReloadStore {
  let texts: Readonly<Record<string, string | undefined>> =
    history.state?.version === version ? history.state.texts : {};
  return {
    read: (name) => (texts[name] === undefined ? undefined : JSON.parse(texts[name])),
    write(name, value) {
      const text = JSON.stringify(value);
      if (text === texts[name]) return;
      texts = { ...texts, [name]: text?.length > mostKeptChars ? undefined : text };
      try {
        history.replaceState({ version, texts }, "");
      } catch {
        // Browsers limit how often and how much. The next write brings it up to date.
      }
    },
  };
}
