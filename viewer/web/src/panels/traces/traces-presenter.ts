import type { Line, RowLine } from "../../lists/lines";
import { ListPresenter } from "../../lists/list-presenter";
import type { ListKind, ListRow } from "../../recording/list-row";
import { joinTraces } from "../../recording/session";
import type { Sending } from "../../recording/span-sender";
import { countBefore, indexIn } from "../../recording/time-order";
import type { Trace } from "../../recording/trace-groups";
import type { PanelContext } from "../../toolbox/panel";
import { type ItemList, withInserts } from "../../widgets/item-list";
import { type MenuItem, switchItem } from "../../widgets/menu-item";
import { type SpanNode, spanTree } from "./span-tree";

export const relatedKinds = ["log", "exception", "request"] as const satisfies ListKind[];
export type RelatedKind = (typeof relatedKinds)[number];

// A request begins a moment before its span.
const slack = 1_000_000;

/** A trace's own line has its first span as its row. */
export interface TraceLine extends RowLine {
  readonly trace: Trace;
  readonly isWhole: boolean;
}

export interface ChosenSpan {
  readonly row: ListRow;
  readonly trace: Trace;
  readonly related: Readonly<Record<RelatedKind, readonly ListRow[]>>;
}

export interface TracesState {
  readonly items: ItemList<Line>;
  readonly chosen?: ChosenSpan;
  /** Undefined where no process can. */
  readonly joins?: boolean;
  readonly showsCollector: boolean;
  readonly sending?: Sending;
}

export function isTraceLine(line: Line): line is TraceLine {
  return "trace" in line;
}

export class TracesPresenter extends ListPresenter {
  /** By id, since traces are made anew when the filter changes. */
  readonly #open = new Map<string, { trace?: Trace; version?: number; nodes: SpanNode[] }>();
  readonly #closed = new WeakSet<ListRow>();
  readonly #stopHearing: () => void;
  #lastFilter = "";
  #hasChosen = false;
  #showsCollector = false;

  constructor(
    context: PanelContext,
    private readonly view: (state: TracesState, presenter: TracesPresenter) => void,
  ) {
    super(context, "span");
    this.#stopHearing = context.recording.onChange((kinds) => {
      const matters = !kinds.has("span") && relatedKinds.some((kind) => kinds.has(kind));
      if (matters && this.#hasChosen && this.controls.isShown) this.draw();
    });
  }

  override setShown(shown: boolean): void {
    const comes = shown && !this.controls.isShown;
    super.setShown(shown);
    if (comes) for (const kind of relatedKinds) void this.controls.attempt(() => this.context.recording.want(kind));
  }

  override dispose(): void {
    super.dispose();
    this.#stopHearing();
    if (this.controls.isFile && this.#sending) void this.stopSending();
  }

  override async commands(): Promise<MenuItem[]> {
    const joins = this.#joins;
    const joining = joins === undefined ? [] : [switchItem("Join processes", joins, (isOn) => this.setJoins(isOn))];
    return [...this.controls.commands(), ...joining, this.#collectorItem()];
  }

  exports(): MenuItem[] {
    return [...this.controls.exports(), this.#collectorItem()];
  }

  actionsFor({ row }: RowLine): MenuItem[] {
    const { traceId, spanId } = row.record;
    const copy = (what: string, id: string | undefined) =>
      id ? [{ label: `Copy ${what}`, run: () => this.controls.copy(`the ${what}`, id) }] : [];
    return [...copy("trace id", traceId), ...copy("span id", spanId)];
  }

  setOpen(line: Line, open: boolean): void {
    if (!isTraceLine(line)) return;
    const { trace, row, isWhole } = line;
    if (isWhole && !open) this.#open.delete(trace.id);
    else this.#open.set(trace.id, { nodes: [] });
    if (!isWhole) this.#closed[open ? "delete" : "add"](row);
    if (open) this.lines.isFollowing = false;
    this.draw();
  }

  async setJoins(isOn: boolean): Promise<void> {
    await this.controls.setSwitch(joinTraces, isOn);
  }

  setShowsCollector(shows: boolean): void {
    this.#showsCollector = shows;
    this.draw();
  }

  async startSending(url: string, protocol: string): Promise<void> {
    this.controls.say(undefined);
    await this.controls.attempt(() => this.context.sender.start(this.context.recording, url, protocol));
  }

  async stopSending(): Promise<void> {
    await this.controls.attempt(() => this.context.sender.stop());
  }

  protected draw(): void {
    const { traces } = this.context.recording;
    const { tops } = traces;
    this.#openIfSought();
    const indexOf = (trace: Trace | undefined) => (trace ? indexIn(tops, trace) : -1);
    const long: ItemList<Line> = {
      length: tops.length,
      tall: [],
      item: (index) => tops[index] && this.#topLine(tops[index], index + 1, tops.length),
      indexOf(line) {
        if (isTraceLine(line)) return line.isWhole ? indexOf(traces.trace(line.trace.id)) : -1;
        return line.kind === "row" ? indexIn(tops, line.row) : -1;
      },
    };
    const inserts = [...this.#open.keys()].flatMap((id) => {
      const trace = traces.trace(id);
      if (!trace) this.#open.delete(id);
      return trace?.matches ? { after: indexOf(trace) + 1, items: this.#spanLines(trace) } : [];
    });
    const items = withInserts(long, inserts);
    const line = this.lines.selectedIn(items);
    const chosen = line && isTraceLine(line) ? this.#describe(line) : undefined;
    this.#hasChosen = chosen !== undefined;

    const sending = this.#sending;
    this.view(
      {
        items,
        chosen,
        joins: this.#joins,
        showsCollector: this.#showsCollector || sending !== undefined,
        sending,
      },
      this,
    );
  }

  get #joins(): boolean | undefined {
    const { live, session } = this.context.recording;
    return live.some(({ target }) => !target.readOnly) ? session.items("switches").has(joinTraces) : undefined;
  }

  get #sending(): Sending | undefined {
    const { sending } = this.context.sender;
    return sending?.recording === this.context.recording ? sending : undefined;
  }

  #collectorItem(): MenuItem {
    return { label: "Send the spans to an OTLP collector…", run: () => this.setShowsCollector(true) };
  }

  /** A filter that leaves one trace was after that one. */
  #openIfSought(): void {
    const { filter, isFiltered } = this.controls.list;
    if (filter === this.#lastFilter) return;
    this.#lastFilter = filter;
    const [only, other] = isFiltered ? this.context.recording.traces.tops.filter((top) => "rows" in top) : [];
    if (only && !other) this.#open.set(only.id, { nodes: [] });
  }

  #topLine(top: Trace | ListRow, position: number, siblings: number): RowLine | TraceLine {
    if (!("rows" in top)) return this.lines.rowLine(top, 1, position, siblings);
    const line = this.lines.rowLine(top.first, 1, position, siblings);
    return { ...line, id: `trace ${top.id}`, expanded: this.#open.has(top.id), trace: top, isWhole: true };
  }

  #spanLines(trace: Trace): ItemList<Line> {
    let known = this.#open.get(trace.id);
    if (known?.trace !== trace || known.version !== trace.version) {
      known = { trace, version: trace.version, nodes: spanTree(trace.rows.keys(), (row) => this.#closed.has(row)) };
      this.#open.set(trace.id, known);
    }
    const { nodes } = known;
    const lineOf = ({ row, depth, position, siblings, hasChildren }: SpanNode): TraceLine => ({
      ...this.lines.rowLine(row, depth + 2, position, siblings),
      expanded: hasChildren ? !this.#closed.has(row) : undefined,
      trace,
      isWhole: false,
    });
    return {
      length: nodes.length,
      tall: [],
      item: (index) => nodes[index] && lineOf(nodes[index]),
      indexOf: (line) =>
        isTraceLine(line) && !line.isWhole && trace.rows.has(line.row)
          ? nodes.findIndex(({ row }) => row === line.row)
          : -1,
    };
  }

  #describe({ row, trace }: TraceLine): ChosenSpan {
    const within = (kind: RelatedKind) => {
      const { rows } = this.context.recording.lists[kind];
      return rows
        .slice(countBefore(rows, { time: row.time - slack, serial: 0 }))
        .filter(({ record }) => record.spanId !== undefined && record.spanId === row.record.spanId);
    };
    return { row, trace, related: { log: within("log"), exception: within("exception"), request: within("request") } };
  }
}
