import { Poller } from "../platform/poller";
import type { ListKind, ListRow } from "../recording/list-row";
import { indexIn } from "../recording/time-order";
import type { PanelContext } from "../toolbox/panel";
import { type Insert, type ItemList, listOf, withInserts } from "../widgets/item-list";
import type { Line, RowLine } from "./lines";
import { ListControls } from "./list-controls";
import { OpenRow } from "./open-row";

const refreshMs = 1000;

/** A list as lines: which rows are open, what is selected, and whether the view follows the newest. */
export class ListLines {
  readonly controls: ListControls;
  readonly #open = new Map<ListRow, OpenRow>();
  readonly #unfolded = new Set<string>();
  readonly #poller = new Poller(() => this.refresh(), refreshMs);
  inView: readonly Line[] = [];
  isFollowing: boolean;
  #selected: Line | undefined;

  constructor(context: PanelContext, kind: ListKind, draw: () => void) {
    this.controls = new ListControls(context, kind, draw, () => this.#prune());
    this.isFollowing = !this.controls.isFile;
  }

  setShown(shown: boolean): void {
    this.controls.setShown(shown);
    this.#poller.set(shown);
  }

  dispose(): void {
    this.#poller.set(false);
    this.controls.dispose();
    for (const open of this.#open.values()) open.close();
    this.#open.clear();
  }

  /** Rows in time order, with the open ones' lines and these others set among them. */
  linesOf(rows: readonly ListRow[], level = 1, others: readonly Insert<Line>[] = []): ItemList<Line> {
    const { length } = rows;
    const long: ItemList<Line> = {
      length,
      tall: [],
      item: (index) => rows[index] && this.rowLine(rows[index], level, index + 1, length),
      indexOf: (line) => (line.kind === "row" ? indexIn(rows, line.row) : -1),
    };
    const details = [...this.#open].flatMap(([row, open]) => {
      const index = indexIn(rows, row);
      return index < 0 ? [] : { after: index + 1, items: listOf(open.lines(level + 1)) };
    });
    return withInserts(long, [...details, ...others]);
  }

  rowLine(row: ListRow, level: number, position: number, siblings: number): RowLine {
    const expanded = row.mark || row.record.request || row.record.span ? undefined : this.#open.has(row);
    return { kind: "row", row, id: `${row.serial}`, label: "", level, position, siblings, expanded };
  }

  /** The selected line as it is now, if it is among these. */
  selectedIn(lines: ItemList<Line>): Line | undefined {
    return this.#selected && lines.item(lines.indexOf(this.#selected));
  }

  /** A row that the user is reading must not be scrolled away. */
  select(line: Line | undefined): void {
    this.#selected = line;
    if (line) this.isFollowing = false;
    this.controls.draw();
  }

  setFollowing(follows: boolean): void {
    this.isFollowing = follows;
    this.controls.draw();
  }

  setOpen(line: Line, open: boolean): void {
    if (line.kind === "value") void line.owner.tree.setOpen(line.node, open);
    else if (line.kind === "recorded" && line.recorded.opens) this.#open.get(line.row)?.setOpen(line.index, open);
    else if (line.kind === "row" && line.expanded !== undefined) this.setRowOpen(line.row, open);
    this.controls.draw();
  }

  setRowOpen(row: ListRow, open: boolean): void {
    if (open === this.#open.has(row)) return;
    this.#open.get(row)?.close();
    this.#open.delete(row);
    if (open) this.#open.set(row, new OpenRow(row, this.controls.draw));
  }

  closeAmong(rows: readonly ListRow[]): void {
    for (const row of this.#open.keys()) if (indexIn(rows, row) >= 0) this.setRowOpen(row, false);
  }

  isUnfolded({ id }: Line): boolean {
    return this.#unfolded.has(id);
  }

  setUnfolded({ id }: Line, unfolded: boolean): void {
    if (unfolded) this.#unfolded.add(id);
    else this.#unfolded.delete(id);
    this.controls.draw();
  }

  /** Reads again the objects that are open and in view. */
  async refresh(): Promise<void> {
    await Promise.all(
      [...this.#open.values()].flatMap(({ values }) => values.map((value) => value.refresh(this.inView))),
    );
  }

  /** A row that has gone lets go of its objects. */
  #prune(): void {
    for (const [row, open] of this.#open) {
      if (indexIn(this.controls.list.rows, row) < 0) this.setRowOpen(row, false);
      else if (!row.process?.live) for (const value of open.values) value.freeze();
    }
  }
}
