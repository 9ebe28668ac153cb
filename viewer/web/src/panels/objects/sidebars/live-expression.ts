import { valueFor } from "../../../extensions/page-evaluation";
import type { TreeNode } from "../../../object-tree/node";
import { ObjectTree } from "../../../object-tree/object-tree";
import { type Row, rowsOf } from "../../../object-tree/rows";
import { Poller } from "../../../platform/poller";
import { messageOf } from "../../../protocol/request-error";
import type { Grip } from "../../../protocol/specs.generated";
import type { PanelContext } from "../../../toolbox/panel";

const refreshMs = 1000;

/** The value of guarded C# as a tree, evaluated again for as long as it is in view. */
export class LiveExpression {
  failure: string | undefined;
  selected: string | undefined;
  readonly tree: ObjectTree;
  readonly #poller = new Poller(() => this.#refresh(), refreshMs);
  #held: { readonly node: TreeNode; readonly pool: string } | undefined;
  #turn = 0;
  #isShown = false;
  #hasEnded = false;

  constructor(
    private readonly context: PanelContext,
    readonly code: string,
    readonly onChange: () => void,
  ) {
    this.tree = new ObjectTree(context.commands, onChange);
  }

  /** An object's members, or else the one row of a plain value. */
  get rows(): Row[] {
    const node = this.#held?.node;
    const nodes = node?.children?.length ? node.children : node ? [node] : [];
    return rowsOf(nodes, { filter: "", hasEnded: this.#hasEnded });
  }

  /** While hidden it holds none of the app's objects. */
  setShown(shown: boolean): void {
    if (this.#hasEnded || shown === this.#isShown) return;
    this.#isShown = shown;
    this.#poller.set(shown);
    if (!shown) this.#forget();
  }

  /** $0 is another value now. */
  restart(): void {
    if (this.#hasEnded || !this.#isShown) return;
    this.#forget();
    void this.#refresh();
  }

  end(): void {
    this.#hasEnded = true;
    this.#turn++;
    this.#poller.set(false);
    this.tree.freeze();
  }

  #forget(): void {
    this.#turn++;
    this.failure = undefined;
    if (this.#held) this.tree.remove(this.#held.node);
    this.#release(this.#held?.pool);
    this.#held = undefined;
  }

  async #refresh(): Promise<void> {
    const turn = ++this.#turn;
    let spare: string | undefined;
    try {
      const pool = await this.context.commands.createPool();
      spare = pool;
      const value = await valueFor(this.context, { code: this.code, peeks: true }, pool);
      if (turn !== this.#turn) return;
      spare = this.#held?.pool;
      await this.#show(value ?? { kind: "null" }, pool);
    } catch (error) {
      if (turn === this.#turn) this.failure = messageOf(error);
    } finally {
      this.#release(spare);
      this.onChange();
    }
  }

  async #show(value: Grip, pool: string): Promise<void> {
    const member = { name: "", path: "", kind: "field", value } as const;
    const node = this.#held?.node ?? this.tree.plantValue("value", member);
    node.subject = { kind: "member", member };
    node.open = true;
    if (!value.actor || value.kind === "string") node.children = undefined;
    this.#held = { node, pool };
    this.failure = undefined;
    await this.tree.refresh(node, new Set(this.rows.map((row) => row.node)));
  }

  #release(pool: string | undefined): void {
    if (pool) this.context.commands.release(pool).catch(() => undefined);
  }
}
