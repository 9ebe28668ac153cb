import type { TargetCommands } from "../../commands/target-commands";
import { gripOf, ownerOf, type TreeNode } from "../../object-tree/node";
import { messageOf } from "../../protocol/request-error";
import { complaintOf, evaluate } from "../../toolbox/evaluation";
import { previewText } from "../../values/preview";

/** A row whose new value is being typed. */
export interface Edit {
  readonly node: TreeNode;
  /** The present value, where that can be written as C#. */
  readonly initial: string;
  readonly failure?: string;
}

export function beginEdit(node: TreeNode): Edit {
  const grip = gripOf(node);
  const suffix = { decimal: "m", float: "f" }[grip?.type?.replace("?", "") ?? ""] ?? "";
  const isLiteral =
    ["null", "boolean", "char"].includes(grip?.kind ?? "") ||
    (grip?.type === "string" && (grip.text?.length ?? 0) < 400);
  const initial = grip?.kind === "number" ? `${grip.text}${suffix}` : grip && isLiteral ? previewText(grip) : "";
  return { node, initial };
}

/** Returns why it failed, if it did. */
export async function assign({ node }: Edit, code: string, commands: TargetCommands): Promise<string | undefined> {
  try {
    const pool = await commands.createPool();
    const assignTo = { owner: ownerOf(node) ?? "", name: node.name };
    const evaluated = await evaluate(commands, { code, assignTo }, pool).finally(() => commands.release(pool));
    return evaluated.ending === "threw" && evaluated.value
      ? `It threw ${previewText(evaluated.value)}`
      : complaintOf(evaluated);
  } catch (error) {
    return messageOf(error);
  }
}
