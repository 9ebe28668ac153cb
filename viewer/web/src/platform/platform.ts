/** What presenters need from the browser. Tests give their own. */
export interface Platform {
  copy(text: string): Promise<void>;
}

export function browserPlatform(): Platform {
  return { copy: (text) => navigator.clipboard.writeText(text) };
}
