import type { HostCommands } from "../commands/host-commands";
import { Poller } from "../platform/poller";
import { messageOf } from "../protocol/request-error";
import type { ProcessInfo, TargetInfo } from "../protocol/specs.generated";

const refreshMs = 2000;

export interface PickerState {
  /** Those that pass the filter. Absent until the first list has come. */
  readonly processes?: readonly ProcessInfo[];
  readonly filter: string;
  readonly selectedPid?: number;
  readonly attachingPid?: number;
  readonly listFailure?: string;
  readonly attachFailure?: { readonly pid: number; readonly message: string };
}

export class PickerPresenter {
  readonly #poller = new Poller(() => this.#refresh(), refreshMs);
  #all: readonly ProcessInfo[] | undefined;
  #state: PickerState = { filter: "" };

  constructor(
    private readonly commands: HostCommands,
    private readonly onAttached: (target: TargetInfo) => void,
    private readonly view: (state: PickerState) => void,
  ) {}

  setShown(shown: boolean): void {
    this.#poller.set(shown);
  }

  setFilter(filter: string): void {
    this.#set({ filter });
  }

  moveSelection(step: number): void {
    const { processes = [], selectedPid } = this.#state;
    const index = processes.findIndex(({ pid }) => pid === selectedPid) + step;
    this.#set({ selectedPid: processes[Math.max(0, Math.min(index, processes.length - 1))]?.pid });
  }

  async attach(pid = this.#state.selectedPid): Promise<void> {
    const isForeign = this.#all?.some((process) => process.pid === pid && process.otherUser !== undefined);
    if (pid === undefined || isForeign || this.#state.attachingPid !== undefined) return;

    this.#set({ selectedPid: pid, attachingPid: pid, attachFailure: undefined });
    try {
      this.onAttached(await this.commands.attach(pid));
      this.#set({ attachingPid: undefined });
    } catch (error) {
      this.#set({ attachingPid: undefined, attachFailure: { pid, message: messageOf(error) } });
    }
  }

  async #refresh(): Promise<void> {
    try {
      this.#all = (await this.commands.listProcesses()).toSorted(byUse);
      this.#set({ listFailure: undefined });
    } catch (error) {
      this.#set({ listFailure: messageOf(error) });
    }
  }

  #set(change: Partial<PickerState>): void {
    const state = { ...this.#state, ...change };
    const words = state.filter.toLowerCase().split(/\s+/);
    const processes = this.#all?.filter(({ pid, name, commandLine }) => {
      const text = `${pid} ${name} ${commandLine}`.toLowerCase();
      return words.every((word) => text.includes(word));
    });

    // When the selected process ends, Enter must not attach to whichever one takes its place.
    const wantsFirst = state.selectedPid === undefined || change.filter !== undefined;
    this.#state = { ...state, processes, selectedPid: wantsFirst ? processes?.[0]?.pid : state.selectedPid };
    this.view(this.#state);
  }
}

/** Nothing that can change while a process runs, so rows never swap under the pointer. */
function byUse(a: ProcessInfo, b: ProcessInfo): number {
  const foreign = Number(a.otherUser !== undefined) - Number(b.otherUser !== undefined);
  return foreign || a.name.localeCompare(b.name) || a.pid - b.pid;
}
