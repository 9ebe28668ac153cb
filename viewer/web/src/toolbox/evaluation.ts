import type { TargetCommands } from "../commands/target-commands";
import { hasCode, messageOf } from "../protocol/request-error";
import type { Evaluated, Submission } from "../protocol/specs.generated";
import type { Workbench } from "./workbench";

/** Whether brackets are open or an operator waits, so that Enter should not submit. */
export function isUnfinished(code: string): boolean {
  const bare = code.replace(
    /"""[\s\S]*?"""|@"(?:[^"]|"")*"|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\]|\\.[^']*)'|\/\/.*|\/\*[\s\S]*?\*\//g,
    "0",
  );
  return bare.split(/[([{]/).length > bare.split(/[)\]}]/).length || /(=>|[,.=]|&&|\|\|)\s*$/.test(bare);
}

/** Gives "$0" to the selected row, if the code may name it. The app's object is held only from then on. */
export async function bindSelection(code: string, commands: TargetCommands, workbench: Workbench): Promise<void> {
  const selection = /\$(0|$)/m.test(code) ? workbench.selection() : undefined;
  if (selection) await commands.bind("$0", selection);
}

/** A request that fails is one more way for an entry to end. */
export async function evaluate(
  commands: TargetCommands,
  submission: Submission,
  pool: string,
  signal?: AbortSignal,
): Promise<Evaluated> {
  try {
    return await commands.evaluate(submission, pool, signal);
  } catch (error) {
    return {
      ending: "failed",
      message: hasCode(error, "cancelled") || signal?.aborted ? "The code was cancelled." : messageOf(error),
    };
  }
}

/** Evaluates under the guard, and keeps no handle. */
export async function peek(commands: TargetCommands, workbench: Workbench, submission: Submission): Promise<Evaluated> {
  try {
    await bindSelection(submission.code, commands, workbench);
    const pool = await commands.createPool();
    return await evaluate(commands, { ...submission, peeks: true }, pool).finally(() => commands.release(pool));
  } catch (error) {
    return { ending: "failed", message: messageOf(error) };
  }
}

/** Why there is no value, a line for each error. */
export function complaintOf({ errors, message }: Evaluated): string | undefined {
  return (
    errors?.map(({ line, column, code, message }) => `(${line},${column}) ${code}: ${message}`).join("\n") ??
    message?.replaceAll("`", "")
  );
}
