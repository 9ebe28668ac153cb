export interface BundledFile {
  readonly path: string;
  readonly type: string;
  readonly base64: string;
}

const cssReference = /(url\(\s*|@import\s+(?=["']))(["']?)([^"'()]+?)\2(?=\s*\)|[\s;])/g;

/** An extension's files as blob URLs, since its frame can load nothing from the viewer. */
export class BundledFiles {
  readonly #urls = new Map<string, string | undefined>();

  constructor(private readonly files: readonly BundledFile[]) {}

  /** Absent where the reference, as written in the file "from", names none of the files. */
  urlOf(reference: string, from: string): string | undefined {
    const path = resolvePath(reference, from);
    const file = this.files.find((other) => other.path === path);
    if (!file) return undefined;
    if (!this.#urls.has(file.path)) {
      // First, so that style sheets which import each other come to an end.
      this.#urls.set(file.path, undefined);
      const isText = file.type.startsWith("text/");
      const content =
        file.type === "text/css" ? this.css(textOf(file), file.path) : isText ? textOf(file) : bytesOf(file);
      const type = isText ? `${file.type};charset=utf-8` : file.type;
      this.#urls.set(file.path, URL.createObjectURL(new Blob([content], { type })));
    }
    const url = this.#urls.get(file.path);
    return url && url + (/#.*/.exec(reference)?.[0] ?? "");
  }

  css(text: string, from: string): string {
    return text.replace(cssReference, (whole, start: string, _, reference: string) => {
      const url = this.urlOf(reference, from);
      return url ? `${start}"${url}"` : whole;
    });
  }

  /** The page's markup, with what it loads replaced. */
  page(path: string): string {
    const file = this.files.find((other) => other.path === path);
    const page = new DOMParser().parseFromString(file ? textOf(file) : "", "text/html");
    for (const element of page.querySelectorAll("[src], link[href]")) {
      const name = element.hasAttribute("src") ? "src" : "href";
      const url = this.urlOf(element.getAttribute(name) ?? "", path);
      if (url) element.setAttribute(name, url);
    }
    for (const style of page.querySelectorAll("style")) style.textContent = this.css(style.textContent ?? "", path);
    return page.documentElement.outerHTML;
  }
}

/** A leading slash stands for the extension's folder, and ".." does not lead above that. */
export function resolvePath(reference: string, from: string): string | undefined {
  if (reference === "" || /^(#|\/\/|[a-z][a-z0-9+.-]*:)/i.test(reference)) return undefined;
  try {
    const base = `file:///${from.split("/").map(encodeURIComponent).join("/")}`;
    return decodeURIComponent(new URL(reference, base).pathname.slice(1));
  } catch {
    return undefined;
  }
}

function bytesOf({ base64 }: BundledFile): Uint8Array<ArrayBuffer> {
  const text = atob(base64);
  const bytes = new Uint8Array(text.length);
  for (let at = 0; at < text.length; at++) bytes[at] = text.charCodeAt(at);
  return bytes;
}

function textOf(file: BundledFile): string {
  const bytes = bytesOf(file);
  return new TextDecoder(bytes[0] === 0xff ? "utf-16le" : bytes[0] === 0xfe ? "utf-16be" : "utf-8").decode(bytes);
}
