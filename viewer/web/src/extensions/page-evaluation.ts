import type { Grip, Submission } from "../protocol/specs.generated";
import { complaintOf } from "../toolbox/evaluation";
import type { PanelContext } from "../toolbox/panel";
import { previewText } from "../values/preview";
import { PageFailure } from "./api/wire";

/** The value of an extension's code, if it has one. Any other ending is thrown. */
export async function valueFor(
  { commands, workbench }: PanelContext,
  submission: Submission,
  pool: string,
  signal?: AbortSignal,
): Promise<Grip | undefined> {
  if (submission.code.includes("$0")) {
    // Without this check the code would get whatever was selected last.
    const selection = workbench.selection();
    if (!selection) throw new PageFailure("notFound", "The code names $0, and no value is selected in Objects.");
    await commands.bind("$0", selection);
  }
  const evaluated = await commands.evaluate(submission, pool, signal);
  const { ending, value } = evaluated;
  if (ending === "value") return value;
  throw new PageFailure(ending, complaintOf(evaluated) ?? (value ? previewText(value) : "The code failed."));
}
