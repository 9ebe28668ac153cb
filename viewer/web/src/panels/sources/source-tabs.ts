import type { SourceCommands } from "../../commands/source-commands";
import { messageOf } from "../../protocol/request-error";
import type { CodeLocation, SourcePlace, SourceText } from "../../protocol/specs.generated";
import type { SourceAddress } from "../../toolbox/workbench";
import { idOf } from "./source-rows";

const keptTabs = 12;

export interface SourceTab {
  readonly id: string;
  readonly source: SourceText;
  /** A new object each time that a line is gone to. */
  readonly place: SourcePlace;
  /** What was asked for, where that was code and not a text. */
  readonly location?: CodeLocation;
}

export interface Unopened {
  readonly title: string;
  readonly reason: string;
}

/** The texts that are open. Of several that are asked for at once, the last one wins. */
export class SourceTabs {
  all: readonly SourceTab[] = [];
  active: SourceTab | undefined;
  isOpening = false;
  /** Stands in place of the active tab. */
  unopened: Unopened | undefined;
  #turn = 0;

  constructor(
    private readonly commands: SourceCommands,
    private readonly onChange: () => void,
  ) {}

  open(address: SourceAddress, name?: string): Promise<SourceTab | undefined> {
    if ("code" in address) {
      const { source } = address;
      const title = source ? `${address.name}, in ${source.file}:${source.line}` : address.name;
      return this.#open(title, async () => this.#locate(address.code, false));
    }
    if ("module" in address) return this.#open(address.name, () => this.#locate(address, false));
    // A nested type lies somewhere in the text of the type around it.
    const isType = address.source.token >> 24 === 0x02;
    return this.#open(name, async () =>
      isType && !address.line ? this.#locate(address.source, true) : { place: address },
    );
  }

  /** Goes to the same code in the other kind of text. */
  turnOver(tab: SourceTab, line: number): Promise<SourceTab | undefined> {
    const { entry } = tab.source;
    return this.#open(entry.name, async () => {
      const asked = line === tab.place.line ? tab.location : undefined;
      const location =
        asked ??
        (await this.commands.codeAt(entry.id, line).catch((error) => {
          if (entry.origin !== "decompiled") throw error;
          return entry.id;
        }));
      return this.#locate(location, entry.origin !== "decompiled");
    });
  }

  activate(tab: SourceTab | undefined): void {
    this.#turn++;
    this.#settle(tab);
  }

  close(tab: SourceTab): void {
    const index = this.all.indexOf(tab);
    this.all = this.all.filter((other) => other !== tab);
    this.activate(tab === this.active ? (this.all[index] ?? this.all.at(-1)) : this.active);
  }

  async #locate(location: CodeLocation, decompiled: boolean): Promise<Pick<SourceTab, "place" | "location">> {
    return { place: await this.commands.locate(location, decompiled), location };
  }

  async #open(
    title: string | undefined,
    find: () => Promise<Pick<SourceTab, "place" | "location">>,
  ): Promise<SourceTab | undefined> {
    const turn = ++this.#turn;
    this.isOpening = true;
    this.onChange();
    try {
      const { place, location } = await find();
      const source = await this.commands.read(place.source);
      if (turn !== this.#turn) return undefined;

      const tab = { id: idOf(source.entry.id), source, place, location };
      const isOpen = this.all.some(({ id }) => id === tab.id);
      this.all = isOpen
        ? this.all.map((other) => (other.id === tab.id ? tab : other))
        : [...this.all, tab].slice(-keptTabs);
      this.#settle(tab);
      return tab;
    } catch (error) {
      if (turn === this.#turn) this.#settle(undefined, { title: title ?? "this code", reason: messageOf(error) });
      return undefined;
    }
  }

  #settle(active: SourceTab | undefined, unopened?: Unopened): void {
    this.active = active;
    this.unopened = unopened;
    this.isOpening = false;
    this.onChange();
  }
}
