import { Outline, type OutlineLine } from "../../../outline/outline";
import type { Notice } from "../../../platform/notice";
import type { Instances } from "../../../protocol/specs.generated";
import type { MenuItem } from "../../../widgets/menu-item";
import type { MemoryPart, MemoryScope } from "../memory-scope";
import { Operation } from "../operation";

export interface InstanceForm {
  readonly type: string;
  readonly where: string;
  readonly take: number;
}

export interface Found extends Instances {
  readonly form: InstanceForm;
  readonly takenAt: number;
  /** Keeps the objects alive. */
  readonly pool: string;
}

export class InstancesPresenter implements MemoryPart {
  readonly operation: Operation;
  readonly outline: Outline<never>;
  form: InstanceForm = { type: "", where: "", take: 100 };
  found: Found | undefined;

  constructor(readonly scope: MemoryScope) {
    this.operation = new Operation(() => scope.draw());
    this.outline = new Outline(scope.context, () => scope.draw());
  }

  get notice(): Notice | undefined {
    return this.outline.notice;
  }

  get canTake(): boolean {
    return !this.scope.hasEnded && this.form.type.trim() !== "";
  }

  /** Absent where a condition can be given. */
  get whyNoCondition(): string | undefined {
    return this.scope.isDump ? "A condition needs a live process" : undefined;
  }

  layOut(): OutlineLine<never>[] {
    const { group, pool = "", form } = this.found ?? {};
    const value = group?.value?.actor ? group.value : undefined;
    return this.outline.layOut(
      value ? [{ kind: "value", id: pool, name: form?.type ?? "", value, startsOpen: true }] : [],
    );
  }

  edit(change: Partial<InstanceForm>): void {
    this.form = { ...this.form, ...change };
    this.scope.draw();
  }

  async take(): Promise<void> {
    if (!this.canTake) return;
    const { commands } = this.scope.context;
    const form = { ...this.form, type: this.form.type.trim(), where: this.form.where.trim() };
    const query = { ...form, where: form.where || undefined, collect: this.scope.collects };
    await this.operation.run("Finding the instances", async (following) => {
      // First, or a collection would spare the last search's objects, and this one would find them again.
      await this.letGo();
      const pool = await commands.createPool();
      try {
        const instances = await commands.heap.find(query, pool, following);
        following.signal.throwIfAborted();
        this.found = { ...instances, form, pool, takenAt: Date.now() };
      } finally {
        if (!this.found) void commands.release(pool);
      }
    });
  }

  async letGo(): Promise<void> {
    const pool = this.found?.pool;
    this.found = undefined;
    this.layOut();
    this.outline.say(undefined);
    if (pool) await this.scope.context.commands.release(pool);
  }

  refreshValues(): Promise<void> {
    return this.outline.refreshValues();
  }

  commands(): MenuItem[] {
    const { type } = this.found?.form ?? {};
    if (!type) return [];
    return [
      { label: "Find the instances again", shortcut: "Mod+E", run: () => this.take() },
      { label: `Why are the instances of ${type} alive?`, run: () => this.scope.explain({ kind: "type", type }) },
      { label: "Let go of the instances", run: () => this.letGo() },
    ];
  }

  end(): void {
    this.outline.end();
  }

  dispose(): void {
    void this.letGo();
    this.outline.dispose();
  }
}
