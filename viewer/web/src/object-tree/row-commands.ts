import { copyText, failureNotice, type Notice } from "../platform/notice";
import type { PanelContext } from "../toolbox/panel";
import { valueAsJson, valueAsText } from "../values/copy";
import { addressOf, gripOf, isReachable, objectOf, type TreeNode } from "./node";
import type { ObjectTree } from "./object-tree";
import { type ActionId, placeAddressOf } from "./row-actions";
import type { Row } from "./rows";

/** The actions that a row has in any panel. */
export class RowCommands {
  constructor(
    private readonly context: PanelContext,
    private readonly tree: ObjectTree,
    private readonly say: (notice: Notice) => void,
  ) {}

  async perform(id: ActionId, { node }: Row): Promise<void> {
    const { commands } = this.context;
    const grip = gripOf(node) ?? { kind: "null" };
    switch (id) {
      case "run":
        return this.tree.runGetter(node);
      case "initialize":
        return this.tree.initialize(node);
      case "copyValue":
        return this.#copy("the value", valueAsText(grip, commands));
      case "copyPath":
        return this.#copy("the path", node.path);
      case "copyJson":
        return this.#copy("as JSON", valueAsJson(grip, commands));
      case "raw":
        return this.tree.setRaw(node, !node.raw);
      case "embedded":
        return this.tree.listEmbedded(node, !node.listsEmbedded);
      case "store":
        return this.#store(node);
      case "source":
      case "typeSource":
        return this.#showSource(node, id === "source");
      case "watch":
        return this.#watch(node);
      case "why": {
        const address = { actor: objectOf(node), path: isReachable(node) ? node.path : undefined };
        return this.context.workbench.explainValue(address, grip.type ?? "object");
      }
      case "listen":
        return this.context.workbench.listen({ actor: objectOf(node) });
    }
  }

  /** Opens a value that the node's header or body embeds, or closes it again. */
  async openEmbedded(node: TreeNode, name: string): Promise<TreeNode | undefined> {
    await this.tree.setOpen(node, true);
    const embedded = node.children?.find((child) => child.name === name);
    if (embedded) await this.tree.setOpen(embedded, !embedded.open);
    return embedded;
  }

  /** A delegate leads to its method, unless its type is asked for. */
  async #showSource(node: TreeNode, method: boolean): Promise<void> {
    const { code, target, workbench } = this.context;
    try {
      workbench.openSource(
        gripOf(node)?.code ?? (await code.commands.locateValue(target.actor, placeAddressOf(node) ?? {}, method)),
      );
    } catch (error) {
      this.say(failureNotice(error));
    }
  }

  async #watch(node: TreeNode): Promise<void> {
    const { code, target, workbench } = this.context;
    try {
      const location =
        gripOf(node)?.code ?? (await code.commands.locateValue(target.actor, placeAddressOf(node) ?? {}, true));
      for (const frame of await code.mapIn(target.actor, [location])) workbench.watch(frame);
    } catch (error) {
      this.say(failureNotice(error));
    }
  }

  async #store(node: TreeNode): Promise<void> {
    try {
      this.context.workbench.enter(await this.context.commands.bind(undefined, addressOf(node) ?? {}));
    } catch (error) {
      this.say(failureNotice(error, "Could not store it."));
    }
  }

  async #copy(what: string, text: string | Promise<string>): Promise<void> {
    this.say(await copyText(this.context.platform, what, text));
  }
}
