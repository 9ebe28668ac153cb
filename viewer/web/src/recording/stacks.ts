import type { CallChain, CodeLocation, Frame } from "../protocol/specs.generated";
import { keyOf, unmapped } from "../sources/code-map";

/** A call chain that any number of rows share. */
export interface Stack {
  readonly chain: CallChain;
  /** As last mapped. A stack from a file has them from the start, and for good. */
  frames?: readonly Frame[];
}

// Past this, sharing starts afresh. Rows keep the stacks that they have.
const mostShared = 20_000;

/** Shares equal stacks, and maps each when it is first wanted. */
export class Stacks {
  readonly #shared = new Map<string, Stack>();
  #mappings = new WeakMap<Stack, Promise<readonly Frame[]>>();

  constructor(
    private readonly map: ((locations: readonly CodeLocation[]) => Promise<readonly Frame[]>) | undefined,
    private readonly onMapped: (stack: Stack) => void,
  ) {}

  share(chain: CallChain): Stack {
    const key = `${chain.omitted} ${chain.frames.map(keyOf).join()}`;
    if (this.#shared.size >= mostShared) this.#shared.clear();
    const stack = this.#shared.get(key) ?? { chain };
    this.#shared.set(key, stack);
    return stack;
  }

  /** What is known now. If that is nothing, or out of date, there is word once it is. */
  framesOf(stack: Stack): readonly Frame[] | undefined {
    void this.mapped(stack);
    return stack.frames;
  }

  mapped(stack: Stack): Promise<readonly Frame[]> {
    const mapping = this.#mappings.get(stack) ?? this.#map(stack);
    this.#mappings.set(stack, mapping);
    return mapping;
  }

  /** Symbols have come, so each is mapped again when it is next wanted. */
  expire(): void {
    this.#mappings = new WeakMap();
  }

  async #map(stack: Stack): Promise<readonly Frame[]> {
    if (!this.map) return stack.frames ?? [];
    const locations = stack.chain.frames;
    stack.frames = await this.map(locations).catch(() => stack.frames ?? locations.map(unmapped));
    this.onMapped(stack);
    return stack.frames;
  }
}
