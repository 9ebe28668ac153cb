import type { TargetCommands } from "../commands/target-commands";
import type { Grip } from "../protocol/specs.generated";
import { previewText } from "./preview";

const bareKinds = new Set<Grip["kind"]>(["string", "char", "number", "boolean", "enum", "scalar"]);
const jsonNumber = /^-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?$/;

/** Text exactly as the app has it, however long; for other values, their line. */
export async function valueAsText(grip: Grip, commands: TargetCommands): Promise<string> {
  if (grip.kind === "string" && grip.actor) return commands.wholeText(grip.actor);
  return bareKinds.has(grip.kind) ? (grip.text ?? "") : previewText(grip);
}

export async function valueAsJson(grip: Grip, commands: TargetCommands): Promise<string> {
  if (grip.actor && grip.kind !== "string") return commands.json(grip.actor);
  const text = await valueAsText(grip, commands);
  // A number stays text all the way, so that a long or a decimal loses no digit.
  const isLiteral =
    grip.kind === "null" || grip.kind === "boolean" || (grip.kind === "number" && jsonNumber.test(text));
  return isLiteral ? text : JSON.stringify(text);
}
