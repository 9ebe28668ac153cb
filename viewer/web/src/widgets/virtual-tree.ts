import { html, LitElement, nothing, type PropertyValues } from "lit";
import { repeat } from "lit/directives/repeat.js";
import { icon } from "./icons";
import { type ItemList, listOf } from "./item-list";
import { type Point, showMenu } from "./menu";
import type { MenuItem } from "./menu-item";
import { RowLayout, rowHeight } from "./row-layout";
import { runShortcut } from "./shortcuts";
import { findTyped, moveFor, type TreeItem } from "./tree-keys";

const spareRows = 8;
const settlingPasses = 10;
const typingMs = 700;

export interface TreeDelegate<T extends TreeItem> {
  content(item: T, inView: readonly T[]): unknown;
  select(item: T): void;
  setOpen?(item: T, open: boolean): void;
  /** Its menu. Their shortcuts work while it is selected, and a double click counts as "Enter". */
  actions?(item: T): readonly MenuItem[];
  /** Enter or a double click, on a row that has no such action and nothing to open. */
  activate?(item: T): void;
  /** For a heading, which has nothing to show until it is open. */
  opensOnClick?(item: T): boolean;
  setInView?(items: readonly T[]): void;
  /** The user has scrolled to the end, or away from it. */
  setFollowing?(follows: boolean): void;
}

/** Where a row lay when it was last drawn. */
interface Place<T> {
  readonly item: T;
  readonly top: number;
}

/** An ARIA tree that has elements only for the rows in view. Focus stays on the tree itself, so rows may come and go. */
export class VirtualTree<T extends TreeItem> extends LitElement {
  static override properties = {
    items: { attribute: false },
    selected: { attribute: false },
    delegate: { attribute: false },
    follows: { attribute: false },
  };

  declare items: readonly T[] | ItemList<T>;
  declare selected: T | undefined;
  declare delegate: TreeDelegate<T>;
  /** Whether the view keeps to the last row. */
  declare follows: boolean | undefined;

  readonly #resizes = new ResizeObserver(() => this.#measure());
  readonly #idPrefix = `tree-${crypto.getRandomValues(new Uint32Array(1))[0]}`;
  readonly #heights = new Map<string, number>();
  readonly #tallResizes = new ResizeObserver(() => this.#measureTall());
  #watchedTall = new Set<HTMLElement>();
  #list: ItemList<T> = listOf([]);
  #layout = new RowLayout(this.#list, this.#heights);
  #drawn: { readonly first?: Place<T>; readonly selected?: Place<T> } = {};
  #top = 0;
  #height = 0;
  #typed = { letters: "", at: 0 };
  #hasMoved = false;

  constructor() {
    super();
    this.addEventListener("scroll", () => this.#measure(), { passive: true });
    // The wheel tells before the scroll does, and the next rows could undo that scroll.
    this.addEventListener("wheel", ({ deltaY }) => deltaY < 0 && this.scrollTop > 0 && this.#follow(false), {
      passive: true,
    });
    this.addEventListener("keydown", (event) => this.#onKey(event));
    this.addEventListener("contextmenu", (event) => this.#onMenuKey(event));
    this.addEventListener("focus", () => {
      const first = this.#list.item(this.#layout.indexAt(this.#top + rowHeight - 1));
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
    this.#tallResizes.disconnect();
    this.#watchedTall.clear();
  }

  /** Scrolls to a row that was selected from outside, once it has been laid out. */
  async showSelected(): Promise<void> {
    // Tall rows that come into view are measured only then, and push it on.
    for (let top = -1, pass = 0; top !== this.scrollTop && pass < settlingPasses; pass++) {
      top = pass === 0 ? -1 : this.scrollTop;
      while (!(await this.updateComplete));
      this.#select(this.#selectedIndex());
    }
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  /** Rows that come or go above the view must not move what the user is reading, nor push the selection out of it. */
  protected override willUpdate(changed: PropertyValues): void {
    if (changed.has("items")) this.#list = "item" in this.items ? this.items : listOf(this.items);
    const now = new RowLayout(this.#list, this.#heights);
    this.#layout = now;
    if (this.#height === 0 || (!changed.get("items") && !this.follows)) return;
    if (this.clientHeight > 0) this.#noteScroll();

    const { first, selected } = this.#drawn;
    const shiftOf = (place: Place<T> | undefined) => {
      const moved = place ? this.#list.indexOf(place.item) : -1;
      return place && moved >= 0 ? now.topOf(moved) - place.top : 0;
    };
    const isInView = (offset: number, from: number) => offset >= from && offset < from + this.#height;

    let top = this.#top + (this.#top > 0 ? shiftOf(first) : 0);
    const wasInView = selected && selected.item.id === this.selected?.id && isInView(selected.top, this.#top);
    if (wasInView && !isInView(selected.top + shiftOf(selected), top)) top = this.#top + shiftOf(selected);
    const kept = Math.max(0, Math.min(this.follows ? now.height : top, now.height - this.#height));
    this.#hasMoved = kept !== this.#top;
    this.#top = kept;
  }

  protected override render(): unknown {
    const [first, end] = this.#window();
    const inView = this.#itemsBetween(first, end);
    const shown = inView.map((item, offset) => ({ item, index: first + offset }));
    // Assistive technology needs the active row to exist, wherever the view is.
    const index = this.#selectedIndex();
    const item = this.#list.item(index);
    if (item && index < first) shown.unshift({ item, index });
    if (item && index >= end) shown.push({ item, index });
    this.delegate.setInView?.(inView);

    return html`<div class="tree-rows" role="presentation" .style=${`height:${this.#layout.height}px`}>
      ${repeat(
        shown,
        (row) => row.item.id,
        (row) => this.#row(row.item, row.index, inView),
      )}
    </div>`;
  }

  protected override updated(): void {
    if (this.#hasMoved) this.scrollTop = this.#top;
    this.#hasMoved = false;
    const index = this.#selectedIndex();
    if (index < 0) this.removeAttribute("aria-activedescendant");
    else this.setAttribute("aria-activedescendant", this.#rowId(index));
    const placeOf = (at: number) => {
      const item = this.#list.item(at);
      return item && { item, top: this.#layout.topOf(at) };
    };
    this.#drawn = { first: placeOf(this.#layout.indexAt(this.#top)), selected: placeOf(index) };

    // A tall row may change its height by itself, as when a stack unfolds.
    const tall = new Set(this.querySelectorAll<HTMLElement>(".tree-row-tall"));
    for (const row of this.#watchedTall) if (!tall.has(row)) this.#tallResizes.unobserve(row);
    for (const row of tall) if (!this.#watchedTall.has(row)) this.#tallResizes.observe(row);
    this.#watchedTall = tall;
    this.#measureTall();
  }

  #measureTall(): void {
    for (const row of this.#watchedTall) {
      const id = row.dataset.tall ?? "";
      if (row.offsetHeight === 0 || row.offsetHeight === this.#heights.get(id)) continue;
      this.#heights.set(id, row.offsetHeight);
      this.requestUpdate();
    }
  }

  #row(item: T, index: number, inView: readonly T[]): unknown {
    const toggle = () => this.delegate.setOpen?.(item, !item.expanded);
    const isOnControl = ({ target }: Event) => (target as Element).closest("button, .twisty") !== null;
    const opensOnClick = this.delegate.opensOnClick?.(item);
    return html`<div
      class=${item.isTall ? "tree-row tree-row-tall" : "tree-row"}
      data-tall=${item.isTall ? item.id : nothing}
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
        // Not at the click, which never comes if a live list has moved or replaced the row meanwhile.
        if (opensOnClick && event.button === 0 && event.detail < 2 && !isOnControl(event)) toggle();
      }}
      @dblclick=${(event: MouseEvent) => opensOnClick || isOnControl(event) || this.#activate(item)}
      @contextmenu=${(event: MouseEvent) => {
        event.preventDefault();
        this.#showMenu(item, { x: event.clientX, y: event.clientY });
      }}
    >
      <span class="twisty" @click=${item.expanded === undefined ? nothing : toggle}
        >${item.expanded === undefined ? nothing : icon("twisty")}</span
      >${this.delegate.content(item, inView)}
    </div>`;
  }

  #activate(item: T): void {
    const action = this.delegate.actions?.(item).find(({ shortcut }) => shortcut === "Enter");
    if (action) action.run();
    else if (item.expanded !== undefined) this.delegate.setOpen?.(item, !item.expanded);
    else this.delegate.activate?.(item);
  }

  #showMenu(item: T, at: Point): void {
    showMenu("Row actions", this.delegate.actions?.(item) ?? [], at);
  }

  #onKey(event: KeyboardEvent): void {
    if (event.target === this && this.selected && runShortcut(event, this.delegate.actions?.(this.selected) ?? []))
      return;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    // A link in a row keeps its own keys.
    if (event.target !== this && (event.key === "Enter" || event.key === " ")) return;
    // These would walk through every row, which only an array is short enough for.
    const canWalk = !("item" in this.items);
    if (event.key === "*" && !canWalk) return;
    const index = this.#selectedIndex();
    const move = moveFor(event.key, this.#list, index, Math.max(1, Math.floor(this.#height / rowHeight) - 1));
    if (move && "select" in move) this.#select(move.select);
    else if (move)
      for (const item of move.indexes.flatMap((at) => this.#list.item(at) ?? []))
        this.delegate.setOpen?.(item, move.open);
    else if (event.key === "Enter" && this.selected) this.#activate(this.selected);
    else if (event.key === "ContextMenu" || (event.key === "F10" && event.shiftKey)) this.#onMenuKey(event);
    else if (canWalk && /^[\p{L}\p{N}_]$/u.test(event.key)) this.#type(event, index);
    else return;
    event.preventDefault();
  }

  #onMenuKey(event: Event): void {
    const index = this.#selectedIndex();
    if (event.defaultPrevented || !this.selected || index < 0) return;
    event.preventDefault();
    this.#select(index);
    const { left, top } = this.getBoundingClientRect();
    this.#showMenu(this.selected, {
      x: left + 48,
      y: top + this.#layout.topOf(index) + rowHeight - this.scrollTop,
    });
  }

  #type({ key, timeStamp }: KeyboardEvent, index: number): void {
    const letters = (timeStamp - this.#typed.at < typingMs ? this.#typed.letters : "") + key;
    this.#typed = { letters, at: timeStamp };
    this.#select(findTyped(letters, this.#list, index));
  }

  #select(index: number): void {
    const item = this.#list.item(index);
    if (!item) return;
    this.delegate.select(item);
    const [top, bottom] = [this.#layout.topOf(index), this.#layout.topOf(index + 1)];
    this.scrollTop = Math.min(top, Math.max(this.scrollTop, bottom - this.#height));
    this.#measure();
  }

  #measure(): void {
    // A hidden tree has no size, and keeps the rows that it will need when it is shown again.
    if (this.clientHeight === 0) return;
    this.#noteScroll();
    this.#height = this.clientHeight;
    this.requestUpdate();
  }

  #noteScroll(): void {
    const moved = this.scrollTop - this.#top;
    const isAtEnd = this.scrollTop + this.clientHeight >= this.scrollHeight - 2;
    this.#top = this.scrollTop;
    if (isAtEnd ? moved > 1 : moved < -1) this.#follow(isAtEnd);
  }

  #follow(follows: boolean): void {
    if (this.follows === undefined || this.follows === follows) return;
    this.follows = follows;
    this.delegate.setFollowing?.(follows);
  }

  #itemsBetween(first: number, end: number): T[] {
    return Array.from({ length: end - first }, (_, offset) => this.#list.item(first + offset) ?? []).flat() as T[];
  }

  #window(): [first: number, end: number] {
    const first = this.#layout.indexAt(this.#top) - spareRows;
    return [Math.max(first, 0), this.#layout.indexAt(this.#top + this.#height) + 1 + spareRows];
  }

  #selectedIndex(): number {
    return this.selected ? this.#list.indexOf(this.selected) : -1;
  }

  #rowId(index: number): string {
    return `${this.#idPrefix}-${index}`;
  }
}

customElements.define("virtual-tree", VirtualTree);
