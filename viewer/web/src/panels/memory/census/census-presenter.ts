import type { Following } from "../../../commands/heap-commands";
import { copyText, type Notice } from "../../../platform/notice";
import { grouped } from "../../../values/text";
import type { MenuItem } from "../../../widgets/menu-item";
import type { Suggestion } from "../../../widgets/suggest-field";
import { type MemoryPart, type MemoryScope, typeActions } from "../memory-scope";
import { Operation, waitFor } from "../operation";
import { censusAsJson, tableAsCsv } from "./census-export";
import {
  type CensusTable,
  type Column,
  type Grouping,
  suspectsOf,
  type TableChoice,
  type TypeRow,
  tableOf,
} from "./census-table";
import { type KeptCensus, keep } from "./kept-census";
import { storeCensuses, storedCensuses } from "./stored-censuses";

export const leakSeconds = 10;

const mostKept = 20;
const mostSuspects = 3;
const mostSuggestions = 30;
const counting = "Counting the objects";
const heldNote = "The objects in the Instances view were held, so the collection could not free them.";

export class CensusPresenter implements MemoryPart {
  readonly operation: Operation;
  /** The oldest first. */
  censuses: readonly KeptCensus[] = [];
  choice: TableChoice = { filter: "", onlyMine: false, sortedBy: "bytes", isReversed: false };
  table: CensusTable = tableOf(this.choice);
  /** Empty unless censuses are compared. */
  suspects: readonly TypeRow[] = [];
  grouping: Grouping = "namespace";
  showsTreemap = true;
  notice: Notice | undefined;
  selected: TypeRow | undefined;
  #taken = 0;
  #hasBegun = false;

  constructor(
    readonly scope: MemoryScope,
    private readonly onTaken: () => void,
  ) {
    this.operation = new Operation(() => scope.draw());
    this.censuses = storedCensuses(scope.context);
    this.#taken = this.censuses.at(-1)?.number ?? 0;
    if (this.censuses.length > 0) this.#compare(this.censuses.at(-1), this.censuses.at(-2));
  }

  /** A dump has only one to give. */
  get canTake(): boolean {
    return !this.scope.hasEnded && !(this.scope.isDump && this.censuses.length > 0);
  }

  enter(): void {
    if (this.scope.isDump && !this.#hasBegun) void this.take();
  }

  /** A new census is compared with the one that was shown, or else with the baseline that the user has chosen. */
  async take(): Promise<void> {
    if (!this.canTake || this.operation.isRunning) return;
    this.#hasBegun = true;
    await this.operation.run(counting, async (following) => void (await this.#count(following)));
  }

  /** Two censuses of the live objects, with time between them for the app to work. */
  async lookForLeak(): Promise<void> {
    if (!this.canTake || this.operation.isRunning) return;
    this.scope.setCollects(true);
    await this.operation.run(counting, async (following) => {
      const first = await this.#count(following);
      await waitFor(leakSeconds, "Letting the app work before the second census", following);
      this.#compare(await this.#count(following), this.censuses.includes(first) ? first : undefined);
    });
  }

  /** While censuses are compared, it is compared too: with the same baseline if that is older, or else with the one before it. */
  show(census: KeptCensus): void {
    const { baseline } = this.choice;
    this.#compare(census, baseline && (baseline.number < census.number ? baseline : this.#before(census)));
  }

  compareWith(baseline: KeptCensus | undefined): void {
    this.#compare(this.choice.census, baseline);
  }

  remove(census: KeptCensus): void {
    this.censuses = this.censuses.filter((other) => other !== census);
    storeCensuses(this.censuses, this.scope.context);
    const { census: shown, baseline } = this.choice;
    this.#compare(shown === census ? this.censuses.at(-1) : shown, baseline === census ? undefined : baseline);
  }

  /** The column that it is sorted by already turns round. */
  sortBy(column: Column): void {
    this.choose({ sortedBy: column, isReversed: column === this.choice.sortedBy && !this.choice.isReversed });
  }

  choose(change: Partial<TableChoice>): void {
    this.choice = { ...this.choice, ...change };
    this.table = tableOf(this.choice);
    this.notice = undefined;
    this.select(this.table.rows.find(({ id }) => id === this.selected?.id));
  }

  select(row: TypeRow | undefined): void {
    this.selected = row;
    this.scope.draw();
  }

  setGrouping(grouping: Grouping): void {
    this.grouping = grouping;
    this.scope.draw();
  }

  toggleTreemap(): void {
    this.showsTreemap = !this.showsTreemap;
    this.scope.draw();
  }

  /** From the newest census: the app's own types first, then by their bytes. */
  suggestTypes(text: string): Suggestion[] {
    const typed = text.trim().toLowerCase();
    const fitting = [...(this.censuses.at(-1)?.types.values() ?? [])].filter(({ name }) =>
      name.toLowerCase().includes(typed),
    );
    return [...fitting.filter(({ owner }) => owner === "app"), ...fitting.filter(({ owner }) => owner !== "app")]
      .slice(0, mostSuggestions)
      .map(({ name, count }) => ({ label: name, text: name, detail: grouped(count) }));
  }

  actionsOf({ type: { name } }: TypeRow): MenuItem[] {
    return [
      ...typeActions(name, this.scope),
      { label: "Copy the type's name", shortcut: "Mod+C", run: () => this.#copy(name) },
    ];
  }

  exports(): MenuItem[] {
    const { census } = this.choice;
    if (!census) return [];
    const { platform, target } = this.scope.context;
    const save = (ending: string, content: Blob) => {
      const name = `${target.name.replace(/[^\w.-]/g, "_")}-census-${census.number}.${ending}`;
      platform.save(name, content);
      this.#say({ text: `Exported ${name}.` });
    };
    return [
      { label: "Export the census as JSON", run: () => save("json", censusAsJson(census, target)) },
      { label: "Export the table as CSV", run: () => save("csv", tableAsCsv(this.table.rows, this.choice)) },
    ];
  }

  commands(): MenuItem[] {
    const { census, baseline, onlyMine } = this.choice;
    if (!census) return [];
    const row = this.selected;
    return [
      ...(row ? this.actionsOf(row).map((action) => ({ ...action, label: `${row.label}: ${action.label}` })) : []),
      ...this.censuses
        .filter((other) => other !== census && other !== baseline)
        .map((other) => ({ label: `Compare with census ${other.number}`, run: () => this.compareWith(other) })),
      ...(baseline ? [{ label: "Stop comparing", run: () => this.compareWith(undefined) }] : []),
      { label: onlyMine ? "List all types" : "List my code only", run: () => this.choose({ onlyMine: !onlyMine }) },
      { label: "Toggle the treemap", run: () => this.toggleTreemap() },
      ...this.exports(),
    ];
  }

  async #count(following: Following): Promise<KeptCensus> {
    const { context, collects, holdsInstances } = this.scope;
    const counted = await context.commands.heap.census(collects, following);
    const notes = [...(counted.notes ?? []), ...(counted.collected && holdsInstances ? [heldNote] : [])];
    const census = keep({ ...counted, notes }, ++this.#taken, Date.now());
    const { baseline, census: shown } = this.choice;
    const wasChosen = baseline && shown && baseline !== this.#before(shown);
    this.censuses = [...this.censuses, census];
    this.#compare(census, wasChosen ? baseline : shown);
    this.#trim();
    storeCensuses(this.censuses, context);
    if (!this.scope.isDump) this.onTaken();
    return census;
  }

  /** A comparison starts with what grew most. */
  #compare(census: KeptCensus | undefined, wanted: KeptCensus | undefined): void {
    const baseline = census && wanted !== census ? wanted : undefined;
    this.suspects = census && baseline ? suspectsOf(census, baseline, mostSuspects) : [];
    const isOtherKind = !baseline !== !this.choice.baseline;
    const order = isOtherKind ? ({ sortedBy: baseline ? "bytesChange" : "bytes", isReversed: false } as const) : {};
    this.choose({ census, baseline, generation: census?.generations && this.choice.generation, ...order });
  }

  #before(census: KeptCensus): KeptCensus | undefined {
    return this.censuses[this.censuses.indexOf(census) - 1];
  }

  #trim(): void {
    const oldest = this.censuses.find((census) => census !== this.choice.baseline);
    if (this.censuses.length <= mostKept || !oldest) return;
    this.remove(oldest);
    this.#say({ text: `Census ${oldest.number} was dropped, since ${mostKept} are kept.` });
  }

  async #copy(name: string): Promise<void> {
    this.#say(await copyText(this.scope.context.platform, "the type's name", name));
  }

  #say(notice: Notice): void {
    this.notice = notice;
    this.scope.draw();
  }
}
