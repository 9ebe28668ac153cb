import { type Line, stackLine } from "../../lists/lines";
import { ListPresenter } from "../../lists/list-presenter";
import { type ExceptionGroup, thrownFrom } from "../../recording/exception-groups";
import type { ListRow } from "../../recording/list-row";
import { indexIn } from "../../recording/time-order";
import type { PanelContext } from "../../toolbox/panel";
import { type ItemList, listOf, withInserts } from "../../widgets/item-list";

export class ExceptionsPresenter extends ListPresenter {
  /** A throw of each open group, by its key. Groups are made anew when places change, and the throw finds its new one. */
  #open = new Map<string, ListRow>();

  constructor(
    context: PanelContext,
    private readonly view: (items: ItemList<Line>, presenter: ExceptionsPresenter) => void,
  ) {
    super(context, "exception");
  }

  setOpen(line: Line, open: boolean): void {
    if (line.kind === "group") {
      const { key, rows } = line.group;
      if (open && rows[0]) this.#open.set(key, rows[0]);
      else this.#open.delete(key);
      if (!open) this.lines.closeAmong(rows);
    }
    this.lines.setOpen(line, open);
  }

  protected draw(): void {
    const { exceptions } = this.context.recording;
    const { tops } = exceptions;
    this.#open = new Map([...this.#open.values()].map((row) => [exceptions.identify(row).key, row]));
    const indexOf = (group: ExceptionGroup | undefined) => (group ? indexIn(tops, group) : -1);
    const long: ItemList<Line> = {
      length: tops.length,
      tall: [],
      item: (index) => tops[index] && this.#topLine(tops[index], index + 1, tops.length),
      indexOf: (line) =>
        line.kind === "group"
          ? indexOf(exceptions.group(line.group.key))
          : line.kind === "row"
            ? indexIn(tops, line.row)
            : -1,
    };
    const inserts = [...this.#open.keys()]
      .flatMap((key) => exceptions.group(key) ?? [])
      .map((group) => ({ after: indexOf(group) + 1, items: this.#contents(group) }));
    this.view(withInserts(long, inserts), this);
  }

  #topLine(top: ExceptionGroup | ListRow, position: number, siblings: number): Line {
    if (!("key" in top)) return this.lines.rowLine(top, 1, position, siblings);
    return {
      kind: "group",
      group: top,
      id: top.key,
      label: "",
      level: 1,
      position,
      siblings,
      expanded: this.#open.has(top.key),
    };
  }

  #contents({ key, rows }: ExceptionGroup): ItemList<Line> {
    const stack = rows[0] && thrownFrom(rows[0]);
    const lines = stack ? [stackLine(`${key} stack`, 2, stack, "First thrown from")] : [];
    return this.lines.linesOf(rows, 2, [{ after: 0, items: listOf<Line>(lines) }]);
  }
}
