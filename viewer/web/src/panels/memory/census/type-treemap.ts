import { html, LitElement, nothing, type PropertyValues } from "lit";
import { bytesText } from "../../../values/quantities";
import { counted, grouped, visible } from "../../../values/text";
import type { Point } from "../../../widgets/menu";
import type { Grouping, Measure, TypeRow } from "./census-table";
import { type Box, layOutTreemap, type Tile, type TileGroup } from "./treemap-layout";

const colours = 6;
// On average.
const letterWidth = 7;

export interface TreemapDelegate {
  select(row: TypeRow): void;
  activate(row: TypeRow): void;
  showMenu(row: TypeRow, at: Point): void;
  narrowTo(group: string): void;
}

/** A picture of the table, for the pointer. All that it offers can be done in the table with the keys. */
export class TypeTreemap extends LitElement {
  static override properties = {
    rows: { attribute: false },
    measure: { attribute: false },
    grouping: { attribute: false },
    selected: { attribute: false },
    delegate: { attribute: false },
    size: { state: true },
  };

  declare rows: readonly TypeRow[];
  declare measure: Measure;
  declare grouping: Grouping;
  declare selected: TypeRow | undefined;
  declare delegate: TreemapDelegate;
  declare size: { readonly width: number; readonly height: number } | undefined;

  readonly #resizes = new ResizeObserver(() => {
    if (this.clientWidth > 0 && this.clientHeight > 0)
      this.size = { width: this.clientWidth, height: this.clientHeight };
  });
  #groups: readonly TileGroup[] = [];

  override connectedCallback(): void {
    super.connectedCallback();
    this.setAttribute("role", "img");
    this.#resizes.observe(this);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.#resizes.disconnect();
  }

  protected override createRenderRoot(): HTMLElement {
    return this;
  }

  protected override willUpdate(changed: PropertyValues): void {
    if (this.size && ["rows", "measure", "grouping", "size"].some((name) => changed.has(name)))
      this.#groups = layOutTreemap(this.rows, this.measure, this.grouping, this.size);
  }

  protected override render(): unknown {
    if (this.size && this.#groups.length === 0)
      return html`<p class="remark">${this.rows.length > 0 && this.measure.endsWith("Change") ? "Nothing grew." : ""}</p>`;
    return this.#groups.map(
      (group, index) => html`<div class="treemap-group ${group.name === undefined ? "" : `hue-${index % colours}`}">
        ${group.hasTitle ? this.#title(group) : nothing}${group.tiles.map((tile) => this.#tile(tile))}
      </div>`,
    );
  }

  #title({ name = "", value, ...box }: TileGroup): unknown {
    const text = visible(name) || `No ${this.grouping}`;
    const [amount, room] = [this.#amount(value), (box.width - 8) / letterWidth];
    return html`<div class="treemap-title" .style=${placed(box)} title="${text}\n${amount}. A click lists only its types."
      @click=${() => this.delegate.narrowTo(name)}>${ending(text, room)} ${text.length + amount.length + 2 < room ? html`<span>${amount}</span>` : nothing}</div>`;
  }

  #tile({ row, types, value, ...box }: Tile): unknown {
    const [name, amount] = [row ? visible(row.label) : counted(types, "more type"), this.#amount(value)];
    const onMenu = (event: MouseEvent) => {
      event.preventDefault();
      if (row) this.delegate.showMenu(row, { x: event.clientX, y: event.clientY });
    };
    const onPress = (event: MouseEvent) => {
      event.preventDefault();
      if (row) this.delegate.select(row);
    };
    const hasName = box.width > 44 && box.height > 17;
    const hasAmount = box.height > 34 && amount.length * letterWidth < box.width - 6;
    return html`<div class="treemap-tile ${row ? "" : "is-rest"} ${row && row.id === this.selected?.id ? "is-selected" : ""}"
      .style=${placed(box)} title="${row ? visible(row.type.name) : name}\n${amount}"
      @mousedown=${onPress} @dblclick=${() => row && this.delegate.activate(row)} @contextmenu=${onMenu}
      >${hasName ? html`<b>${name}</b>${hasAmount ? html`<span>${amount}</span>` : nothing}` : nothing}</div>`;
  }

  #amount(value: number): string {
    const sign = this.measure.endsWith("Change") ? "+" : "";
    return sign + (this.measure.startsWith("bytes") ? bytesText(value) : grouped(value));
  }
}

/** A dotted name's last parts tell it from its neighbours. */
function ending(name: string, letters: number): string {
  let rest = name;
  while (rest.length > letters && rest.includes(".")) rest = `…${rest.slice(rest.indexOf(".") + 1)}`;
  return rest;
}

function placed({ left, top, width, height }: Box): string {
  return `left:${left}px;top:${top}px;width:${width}px;height:${height}px`;
}

customElements.define("type-treemap", TypeTreemap);
