import { type Entry, Outline, type OutlineLine } from "../../outline/outline";
import { messageOf } from "../../protocol/request-error";
import type { ActionResult, PanelFact } from "../../protocol/specs.generated";
import type { PanelContext } from "../../toolbox/panel";

export interface ActionReport extends ActionResult {
  /** The action's name, and that of its row. */
  readonly title: string;
  readonly isRunning?: boolean;
  /** Why it was not run, or not waited for. */
  readonly failure?: string;
}

/** The live values beside the rows: those of the selected row, and what the last action gave. */
export class RowDetails {
  readonly outline: Outline<PanelFact>;
  facts: readonly PanelFact[] = [];
  failure: string | undefined;
  report: ActionReport | undefined;
  // One pool for all readings of the facts, so that an object keeps its handle, and with that its open rows.
  #pool: Promise<string> | undefined;
  #resultPool: string | undefined;

  constructor(
    private readonly context: PanelContext,
    private readonly draw: () => void,
  ) {
    this.outline = new Outline(context, draw);
  }

  layOut(): OutlineLine<PanelFact>[] {
    const result = this.report?.value?.actor ? [{ name: "result", value: this.report.value }] : [];
    return this.outline.layOut(
      [...result, ...this.facts].map((fact: PanelFact, index): Entry<PanelFact> => {
        const [id, name] = [`${index - result.length} ${fact.name}`, fact.name ?? ""];
        if (!fact.value) return { kind: "topic", id, topic: fact };
        return { kind: "value", id, name, value: fact.value, keepsPlace: index >= result.length };
      }),
    );
  }

  /** One at a time. "isWanted" says whether the row is still the selected one. */
  async read(panel: string, row: string, isWanted: () => boolean): Promise<void> {
    const { commands } = this.context;
    try {
      this.#pool ??= commands.createPool();
      const pool = await this.#pool;
      const facts = await commands.extensions.details(panel, row, pool);
      if (isWanted()) [this.facts, this.failure] = [facts, undefined];
      this.draw();
      await commands.keep(
        pool,
        this.facts.flatMap(({ value }) => value?.actor ?? []),
      );
      await this.outline.refreshValues();
    } catch (error) {
      if (isWanted()) this.failure = messageOf(error);
    }
  }

  async run(title: string, ask: (pool: string) => Promise<ActionResult>): Promise<void> {
    this.dismiss();
    const running = { title, isRunning: true };
    this.report = running;
    this.draw();
    let pool: string | undefined;
    try {
      pool = await this.context.commands.createPool();
      const result = await ask(pool);
      if (this.report === running) [this.report, this.#resultPool] = [{ ...result, title }, pool];
    } catch (error) {
      if (this.report === running) this.report = { title, failure: messageOf(error) };
    }
    if (pool !== undefined && pool !== this.#resultPool) void this.context.commands.release(pool);
    this.draw();
  }

  dismiss(): void {
    if (this.#resultPool) void this.context.commands.release(this.#resultPool);
    [this.report, this.#resultPool] = [undefined, undefined];
  }

  /** Lets go of the row's values. */
  clear(): void {
    [this.facts, this.failure] = [[], undefined];
    this.layOut();
    void this.#pool?.then((pool) => this.context.commands.release(pool)).catch(() => {});
    this.#pool = undefined;
  }

  dispose(): void {
    this.dismiss();
    this.clear();
    this.outline.dispose();
  }
}
