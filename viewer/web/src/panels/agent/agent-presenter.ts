import { Poller } from "../../platform/poller";
import { messageOf } from "../../protocol/request-error";
import type { AgentStatus, TargetInfo } from "../../protocol/specs.generated";
import type { PanelContext, PanelPresenter } from "../../toolbox/panel";

const refreshMs = 1000;

export interface AgentState {
  readonly target: TargetInfo;
  readonly status?: AgentStatus;
  readonly failure?: string;
  readonly hasEnded?: boolean;
}

export class AgentPresenter implements PanelPresenter {
  readonly #poller = new Poller(() => this.#refresh(), refreshMs);
  #state: AgentState;

  constructor(
    private readonly context: PanelContext,
    private readonly view: (state: AgentState) => void,
  ) {
    this.#state = { target: context.target };
    view(this.#state);
  }

  setShown(shown: boolean): void {
    this.#poller.set(shown && !this.#state.hasEnded);
  }

  end(): void {
    this.#poller.set(false);
    this.#set({ hasEnded: true, failure: undefined });
  }

  async #refresh(): Promise<void> {
    try {
      this.#set({ status: await this.context.commands.status(), failure: undefined });
    } catch (error) {
      if (!this.#state.hasEnded) this.#set({ failure: messageOf(error) });
    }
  }

  #set(change: Partial<AgentState>): void {
    this.#state = { ...this.#state, ...change };
    this.view(this.#state);
  }
}
