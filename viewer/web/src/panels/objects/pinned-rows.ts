import type { TreeNode } from "../../object-tree/node";
import type { ObjectTree } from "../../object-tree/object-tree";
import { failureNotice, type Notice } from "../../platform/notice";
import type { PanelContext } from "../../toolbox/panel";
import { Pins } from "./pins";

/** The group of pins at the top of the tree. */
export class PinnedRows {
  readonly #pins: Pins;
  readonly #node: TreeNode;

  constructor(
    { preferences, target }: PanelContext,
    private readonly tree: ObjectTree,
    private readonly say: (notice: Notice) => void,
    private readonly onChange: () => void,
  ) {
    this.#pins = new Pins(preferences, target.name);
    this.#node = tree.plant({ kind: "pins", paths: [] }, "Pinned");
  }

  get paths(): readonly string[] {
    return this.#pins.paths;
  }

  /** The group, unless it is empty. */
  get nodes(): TreeNode[] {
    return this.paths.length > 0 ? [this.#node] : [];
  }

  /** No value is read before the given step has ended. */
  async load(after: Promise<void>): Promise<void> {
    await Promise.all([this.#pins.load(), after]).then(
      () => this.#show(),
      (error) => this.say(failureNotice(error, "No pins were loaded.")),
    );
  }

  async toggle(path: string): Promise<void> {
    const pin = !this.paths.includes(path);
    const done = `${pin ? "Pinned" : "Unpinned"} ${path}`;
    try {
      await this.#pins.set(path, pin);
      this.say({ text: `${done}.` });
    } catch (error) {
      this.say(failureNotice(error, `${done}, but only until the page closes.`));
    }
    await this.#show();
  }

  async #show(): Promise<void> {
    const { paths } = this;
    this.#node.subject = { kind: "pins", paths };
    if (paths.length > 0 || this.#node.children) await this.tree.reload(this.#node);
    this.onChange();
  }
}
