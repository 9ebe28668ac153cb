export type KeyValueStore = Pick<Storage, "getItem" | "setItem">;

/** What presenters need from the browser. Tests give their own. */
export interface Platform {
  /** Its methods throw where the browser withholds storage. */
  readonly storage: KeyValueStore;
  copy(text: string): Promise<void>;
}

export function browserPlatform(): Platform {
  return {
    storage: {
      getItem: (key) => localStorage.getItem(key),
      setItem: (key, value) => localStorage.setItem(key, value),
    },
    copy: (text) => navigator.clipboard.writeText(text),
  };
}
