import { Outline, type OutlineLine } from "../../outline/outline";
import { failureNotice } from "../../platform/notice";
import { Poller } from "../../platform/poller";
import type { ProbeSet } from "../../probes/probe-set";
import type { Hold } from "../../probes/process-probes";
import type { Grip } from "../../protocol/specs.generated";
import type { PanelContext, PanelPresenter } from "../../toolbox/panel";

const valuesMs = 1000;

export interface HeldState {
  /** Those of this target. */
  readonly holds: readonly Hold[];
  readonly hold?: Hold;
  readonly lines: readonly OutlineLine<never>[];
  readonly isOpen: boolean;
}

/** One held thread of a target: its stack, and its locals, which the console has too. */
export class HeldPresenter implements PanelPresenter {
  readonly outline: Outline<never>;
  readonly probes: ProbeSet;
  readonly #poller = new Poller(() => this.outline.refreshValues(), valuesMs);
  readonly #stopHearing: () => void;
  #hold: Hold | undefined;
  #locals: { readonly pool: string; readonly value: Grip } | undefined;
  #entering = Promise.resolve();
  #isShown = false;
  #isOpen = true;

  constructor(
    readonly context: PanelContext,
    private readonly view: (state: HeldState, presenter: HeldPresenter) => void,
  ) {
    this.probes = context.recording.probes;
    this.outline = new Outline(context, () => this.#draw());
    this.#stopHearing = this.probes.onChange(() => this.#follow());
  }

  setShown(shown: boolean): void {
    if (shown === this.#isShown) return;
    this.#isShown = shown;
    this.#follow();
  }

  end(): void {
    this.outline.end();
  }

  dispose(): void {
    this.#stopHearing();
    this.#poller.set(false);
    this.outline.dispose();
  }

  setOpen(open: boolean): void {
    this.#isOpen = open;
    this.#draw();
  }

  async resume(hold: Hold): Promise<void> {
    await this.probes.resume([hold]).catch((error) => this.#fail(error));
  }

  #follow(): void {
    const hold = this.probes.holdIn(this.context.target.actor);
    if (hold !== this.#hold) {
      const pool = this.#locals?.pool;
      [this.#hold, this.#locals, this.outline.notice] = [hold, undefined, undefined];
      this.outline.layOut([]);
      if (pool) void this.context.commands.release(pool);
      // In turn, since the console keeps the locals of the thread that was entered last.
      if (hold) this.#entering = this.#entering.then(() => this.#enter(hold));
    }
    this.#draw();
  }

  async #enter(hold: Hold): Promise<void> {
    const { commands } = this.context;
    let pool: string | undefined;
    try {
      if (hold !== this.#hold || this.#locals) return;
      pool = await commands.createPool();
      const { value } = await commands.probes.enter(hold.id, pool);
      if (hold !== this.#hold || !value) return;
      this.#locals = { pool, value };
      const [top] = this.#layOut();
      if (top) this.outline.setOpen(top, true);
    } catch (error) {
      if (hold === this.#hold) this.#fail(error);
    } finally {
      if (pool !== undefined && pool !== this.#locals?.pool) void commands.release(pool);
    }
  }

  #layOut(): OutlineLine<never>[] {
    const value = this.#locals?.value;
    return this.outline.layOut(value ? [{ kind: "value", id: "locals", name: "", value }] : []);
  }

  #fail(error: unknown): void {
    this.outline.say(failureNotice(error));
  }

  #draw(): void {
    const hold = this.#hold;
    this.#poller.set(this.#isShown && this.#isOpen && hold !== undefined);
    if (!this.#isShown) return;
    const holds = this.probes.holds.filter(({ process }) => process === hold?.process);
    // The group's own row would only repeat what lies below it.
    const lines = this.#layOut()
      .slice(1)
      .map((line) => ({ ...line, level: line.level - 1 }));
    this.view({ holds, hold, lines, isOpen: this.#isOpen }, this);
  }
}
