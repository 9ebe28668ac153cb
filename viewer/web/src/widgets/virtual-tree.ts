import { html, LitElement, nothing, type PropertyValues } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { icon } from "./icons";
import { RowLayout, rowHeight } from "./row-layout";
import { findTyped, moveFor, type TreeItem } from "./tree-keys";

const spareRows = 8;
const typingMs = 700;

export interface Point {
  readonly x: number;
  readonly y: number;
}

export interface TreeDelegate<T extends TreeItem> {
  content(item: T): unknown;
  select(item: T): void;
  setOpen(item: T, open: boolean): void;
  /** Enter, or a double click. */
  activate(item: T): void;
  showMenu(item: T, at: Point): void;
  setInView(items: readonly T[]): void;
}

/** An ARIA tree that has elements only for the rows in view. Focus stays on the tree itself, so rows may come and go. */
export class VirtualTree<T extends TreeItem> extends LitElement {
  static override properties = {
    items: { attribute: false },
    selected: { attribute: false },
    delegate: { attribute: false },
  };

  declare items: readonly T[];
  declare selected: T | undefined;
  declare delegate: TreeDelegate<T>;

  readonly #resizes = new ResizeObserver(() => this.#measure());
  readonly #idPrefix = `tree-${crypto.getRandomValues(new Uint32Array(1))[0]}`;
  readonly #heights = new Map<string, number>();
  #layout = new RowLayout([], this.#heights);
  #top = 0;
  #height = 0;
  #typed = { letters: "", at: 0 };
  #hasMoved = false;

  constructor() {
    super();
    this.addEventListener("scroll", () => this.#measure(), { passive: true });
    this.addEventListener("keydown", (event) => this.#onKey(event));
    this.addEventListener("contextmenu", (event) => this.#onMenuKey(event));
    this.addEventListener("focus", () => {
      const first = this.items[this.#layout.indexAt(this.#top + rowHeight - 1)];
      if (!this.selected && first && this.matches(":focus-visible")) this.delegate.select(first);
    });
  }

  override connectedCallback(): void {
    super.connectedCallback();
    this.setAttribute("role", "tree");
    this.tabIndex = 0;
    this.style.setProperty("--row-height", `${rowHeight}px`);
    this.#resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  /** Once the tall rows there have been measured. */
  async scrollToEnd(): Promise<void> {
    for (let pass = 0; pass < 3; pass++) {
      await this.updateComplete;
      this.scrollTop = this.#layout.height;
      this.#measure();
    }
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** Rows that come or go above the view must not move what the user is reading, nor push the selection out of it. */
  protected override willUpdate(changed: PropertyValues): void {
    const before = this.#layout;
    const now = new RowLayout(this.items, this.#heights);
    this.#layout = now;
    if (!changed.get("items") || this.#height === 0) return;
    this.#top = this.scrollTop;
    const shiftOf = (index: number) => {
      const moved = this.items.findIndex((item) => item.id === before.items[index]?.id);
      return moved < 0 ? 0 : now.topOf(moved) - before.topOf(index);
    };
    const isInView = (layout: RowLayout, index: number, from: number) =>
      index >= 0 && layout.topOf(index) >= from && layout.topOf(index) < from + this.#height;

    let top = this.#top + (this.#top > 0 ? shiftOf(before.indexAt(this.#top)) : 0);
    const selected = before.items.findIndex((item) => item.id === this.selected?.id);
    if (isInView(before, selected, this.#top) && !isInView(now, this.#selectedIndex(), top))
      top = this.#top + shiftOf(selected);
    const kept = Math.max(0, Math.min(top, now.height - this.#height));
    this.#hasMoved = kept !== this.#top;
    this.#top = kept;
  }

  protected override render(): unknown {
    const [first, end] = this.#window();
    const shown = this.items.slice(first, end).map((item, offset) => ({ item, index: first + offset }));
    // Assistive technology needs the active row to exist, wherever the view is.
    const index = this.#selectedIndex();
    const item = this.items[index];
    if (item && index < first) shown.unshift({ item, index });
    if (item && index >= end) shown.push({ item, index });

    return html`<div class="tree-rows" role="presentation" .style=${`height:${this.#layout.height}px`}>
      ${repeat(
        shown,
        (row) => row.item.id,
        (row) => this.#row(row.item, row.index),
      )}
    </div>`;
  }

  protected override updated(): void {
    if (this.#hasMoved) this.scrollTop = this.#top;
    this.#hasMoved = false;
    const index = this.#selectedIndex();
    if (index < 0) this.removeAttribute("aria-activedescendant");
    else this.setAttribute("aria-activedescendant", this.#rowId(index));
    this.delegate.setInView(this.items.slice(...this.#window()));

    for (const row of this.querySelectorAll<HTMLElement>(".tree-row-tall")) {
      const id = this.items[Number(row.dataset.tall)]?.id ?? "";
      if (row.offsetHeight === 0 || row.offsetHeight === this.#heights.get(id)) continue;
      this.#heights.set(id, row.offsetHeight);
      this.requestUpdate();
    }
  }

  #row(item: T, index: number): unknown {
    const toggle = () => this.delegate.setOpen(item, !item.expanded);
    return html`<div
      class=${item.isTall ? "tree-row tree-row-tall" : "tree-row"}
      data-tall=${item.isTall ? index : nothing}
      role="treeitem"
      id=${this.#rowId(index)}
      aria-level=${item.level}
      aria-posinset=${item.position}
      aria-setsize=${item.siblings}
      aria-expanded=${item.expanded ?? nothing}
      aria-selected=${item.id === this.selected?.id}
      .style=${`top:${this.#layout.topOf(index)}px;--level:${item.level - 1}`}
      @mousedown=${(event: MouseEvent) => {
        // Or a button in the row would take the focus, and lose it when the row is drawn again.
        event.preventDefault();
        this.delegate.select(item);
        this.focus({ preventScroll: true });
      }}
      @dblclick=${(event: MouseEvent) => {
        if (!(event.target as Element).closest("button, .twisty")) this.delegate.activate(item);
      }}
      @contextmenu=${(event: MouseEvent) => {
        event.preventDefault();
        this.delegate.showMenu(item, { x: event.clientX, y: event.clientY });
      }}
    >
      <span class="twisty" @click=${item.expanded === undefined ? nothing : toggle}
        >${item.expanded === undefined ? nothing : icon("twisty")}</span
      >${this.delegate.content(item)}
    </div>`;
  }

  #onKey(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const index = this.#selectedIndex();
    const move = moveFor(event.key, this.items, index, Math.max(1, Math.floor(this.#height / rowHeight) - 1));
    if (move && "select" in move) this.#select(move.select);
    else if (move)
      for (const item of move.indexes.flatMap((at) => this.items[at] ?? [])) this.delegate.setOpen(item, move.open);
    else if (event.key === "Enter" && this.selected) this.delegate.activate(this.selected);
    else if (event.key === "ContextMenu" || (event.key === "F10" && event.shiftKey)) this.#onMenuKey(event);
    else if (/^[\p{L}\p{N}_]$/u.test(event.key)) this.#type(event, index);
    else return;
    event.preventDefault();
  }

  #onMenuKey(event: Event): void {
    const index = this.#selectedIndex();
    if (event.defaultPrevented || !this.selected || index < 0) return;
    event.preventDefault();
    this.#select(index);
    const { left, top } = this.getBoundingClientRect();
    this.delegate.showMenu(this.selected, {
      x: left + 48,
      y: top + this.#layout.topOf(index) + rowHeight - this.scrollTop,
    });
  }

  #type({ key, timeStamp }: KeyboardEvent, index: number): void {
    const letters = (timeStamp - this.#typed.at < typingMs ? this.#typed.letters : "") + key;
    this.#typed = { letters, at: timeStamp };
    this.#select(findTyped(letters, this.items, index));
  }

  #select(index: number): void {
    const item = this.items[index];
    if (!item) return;
    this.delegate.select(item);
    const [top, bottom] = [this.#layout.topOf(index), this.#layout.topOf(index + 1)];
    this.scrollTop = Math.min(top, Math.max(this.scrollTop, bottom - this.#height));
    this.#measure();
  }

  #measure(): void {
    // A hidden tree has no size, and keeps the rows that it will need when it is shown again.
    if (this.clientHeight === 0) return;
    this.#top = this.scrollTop;
    this.#height = this.clientHeight;
    this.requestUpdate();
  }

  #window(): [first: number, end: number] {
    const first = this.#layout.indexAt(this.#top) - spareRows;
    return [Math.max(first, 0), this.#layout.indexAt(this.#top + this.#height) + 1 + spareRows];
  }

  #selectedIndex(): number {
    return this.items.findIndex((item) => item.id === this.selected?.id);
  }

  #rowId(index: number): string {
    return `${this.#idPrefix}-${index}`;
  }
}

customElements.define("virtual-tree", VirtualTree);
