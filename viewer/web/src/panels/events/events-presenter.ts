import type { Line } from "../../lists/lines";
import { ListPresenter } from "../../lists/list-presenter";
import type { EventEntry, Listening } from "../../protocol/specs.generated";
import type { ListRow, LiveProcess } from "../../recording/list-row";
import { appSources } from "../../recording/session";
import type { PanelContext } from "../../toolbox/panel";
import type { ValueAddress } from "../../toolbox/workbench";
import type { ItemList } from "../../widgets/item-list";
import type { MenuItem } from "../../widgets/menu-item";
import type { Suggestion } from "../../widgets/suggest-field";
import { canRaise, literalOf, raisingCode } from "./raising-code";

/** The C# events of an object, for the user to choose from. */
export interface EventChoice {
  readonly owner: ValueAddress;
  readonly names: readonly string[];
}

export interface EventsState {
  readonly items: ItemList<Line>;
  readonly listenings: readonly Listening[];
  readonly choice?: EventChoice;
  /** Whether this panel's own process can be given a handler. */
  readonly canListen: boolean;
}

export class EventsPresenter extends ListPresenter {
  #listenings: Listening[] = [];
  #choice: EventChoice | undefined;

  constructor(
    context: PanelContext,
    private readonly view: (state: EventsState, presenter: EventsPresenter) => void,
  ) {
    super(context, "event");
  }

  override end(): void {
    this.#listenings = [];
    this.offer(undefined);
  }

  suggestSources(text: string): Promise<Suggestion[]> {
    return this.controls.suggestFrom(text, async ({ resources }) => [
      { label: appSources, detail: "All but the framework's" },
      ...(await resources.eventSources()).map(({ name, origin }) => ({
        label: name,
        detail: origin === "eventSource" ? "EventSource" : "DiagnosticListener",
      })),
    ]);
  }

  /** A name, or "name=level:keywords". */
  addSource(text: string): Promise<void> {
    const [name = "", value] = text.split("=", 2).map((part) => part.trim());
    return this.controls.addToSession("eventSources", name, value || undefined);
  }

  async listen(owner: ValueAddress): Promise<void> {
    this.controls.notice = undefined;
    const names = await this.controls.attempt(async () => this.#own().resources.events(owner));
    if (names?.length === 0) this.controls.say({ text: `${owner.path ?? "That object"} has no C# events.` });
    this.offer(names?.length ? { owner, names } : undefined);
  }

  offer(choice: EventChoice | undefined): void {
    this.#choice = choice;
    this.draw();
  }

  /** Changes the app: it gets a handler for each. */
  async choose(names: readonly string[]): Promise<void> {
    const choice = this.#choice;
    this.offer(undefined);
    for (const name of choice ? names : []) {
      const listening = await this.controls.attempt(
        async () => this.#own().resources.listen(name, choice?.owner ?? {}),
        `Could not listen to ${name}.`,
      );
      if (listening && !this.#listenings.some(({ id }) => id === listening.id)) this.#listenings.push(listening);
    }
    this.draw();
  }

  async stopListening(listening: Listening): Promise<void> {
    await this.controls.attempt(async () => {
      await this.#own().resources.stopListening(listening.id);
      this.#listenings = this.#listenings.filter((other) => other !== listening);
    });
  }

  actionsFor(row: ListRow): MenuItem[] {
    const { event } = row.record;
    const live = row.process?.live;
    if (!live || !event || !canRaise(event)) return [];
    const remark = `Run it in the console of ${live.target.name} (${live.target.pid}).`;
    const replay = { label: "Replay", shortcut: "Alt+Enter", run: () => this.#replay(row, live) };
    const copy = {
      label: "Copy as C#",
      shortcut: "Alt+J",
      run: () => this.controls.copy("the C#", codeFor(row, event, live), remark),
    };
    return live.target.readOnly ? [copy] : [replay, copy];
  }

  protected draw(): void {
    const { target, recording } = this.context;
    this.view(
      {
        items: this.lines.linesOf(this.controls.list.shown),
        listenings: this.#listenings,
        choice: this.#choice,
        canListen: !target.readOnly && recording.processOf(target.actor)?.live !== undefined,
      },
      this,
    );
  }

  async #replay({ record }: ListRow, { resources }: LiveProcess): Promise<void> {
    await this.controls.attempt(async () => {
      await resources.replay(record.id);
      this.controls.say({ text: `Raised ${record.event?.name} again.` });
    }, "Could not replay it.");
  }

  #own(): LiveProcess {
    const live = this.context.recording.processOf(this.context.target.actor)?.live;
    if (!live) throw new Error("The process is no longer attached.");
    return live;
  }
}

/** What no literal can give becomes a console variable, which holds it from then on. */
async function codeFor({ record }: ListRow, event: EventEntry, { commands, resources }: LiveProcess): Promise<string> {
  const { values = [], id } = record;
  const hasOwner = values[0]?.name === "this";
  const pool = await commands.createPool();
  try {
    const bound = new Map<string, string>();
    const codes: string[] = [];
    for (const [index, { name, value, opens }] of values.entries()) {
      const place = index - (hasOwner ? 1 : 0);
      const literal = opens && value.kind === "string" ? undefined : literalOf(value, event, place);
      const now = literal === undefined ? (await resources.open(id, index, pool)).value : undefined;
      if (now?.actor && now.kind !== "string") {
        bound.set(now.actor, bound.get(now.actor) ?? (await commands.bind(undefined, { actor: now.actor })));
      }
      const whole =
        now?.kind === "string" && now.actor ? { ...now, more: false, text: await commands.wholeText(now.actor) } : now;
      const code = literal ?? bound.get(now?.actor ?? "") ?? (whole && literalOf(whole, event, place));
      if (code === undefined) throw new Error(`C# has no way to write the argument '${name}'.`);
      codes.push(code);
    }
    return raisingCode(event, (hasOwner && codes.shift()) || "null", codes);
  } finally {
    void commands.release(pool);
  }
}
