import { valueActions } from "../object-tree/value-lines";
import { thrownFrom } from "../recording/exception-groups";
import { tagText } from "../recording/filter-fields";
import { hitText } from "../recording/hits";
import type { ListRow } from "../recording/list-row";
import type { Stack } from "../recording/stacks";
import { frameActions } from "../sources/frame-actions";
import { frameText, placeOf } from "../sources/frames";
import { previewText } from "../values/preview";
import { visibleLines } from "../values/text";
import type { MenuItem } from "../widgets/menu-item";
import type { Line } from "./lines";
import type { ListControls } from "./list-controls";

/** What can be done with a line in any list. The menu and the keys both go by this. */
export function lineActions(line: Line, controls: ListControls): MenuItem[] {
  const copy = (what: string, text: () => string | Promise<string>, shortcut = "Mod+C") => ({
    label: `Copy ${what}`,
    shortcut,
    run: () => controls.copy(`the ${what}`, Promise.resolve(text()).then(visibleLines)),
  });
  const stackActions = (stack: Stack | undefined, shortcut: string): MenuItem[] => {
    const { recording, code } = controls.context;
    const place = stack && placeOf(recording.stacks.framesOf(stack) ?? [], code);
    if (!stack || !place) return [];
    const text = async () => (await recording.stacks.mapped(stack)).map(frameText).join("\n");
    return [copy("stack", text, shortcut), ...frameActions(place, controls.context)];
  };

  switch (line.kind) {
    case "value":
      return valueActions(line, controls);
    case "recorded": {
      const { value } = line.recorded;
      if (line.now) return lineActions(line.now, controls);
      return [copy("value", () => (value.kind === "string" ? (value.text ?? "") : previewText(value)))];
    }
    case "text":
      return [copy("text", () => line.text)];
    case "stack":
      return stackActions(line.stack, "Mod+C");
    case "row":
    case "group": {
      const row = line.kind === "row" ? line.row : (line.group.rows.at(-1) as ListRow);
      return [
        copy(row.record.request ? "URL or statement" : "text", () => textOf(row)),
        ...stackActions(row.place ? (row.stack ?? row.place) : thrownFrom(row), "Alt+C"),
        ...traceActions(row, controls),
      ];
    }
  }
}

/** Offered only where that trace has been recorded. */
export function traceActions({ record: { traceId } }: ListRow, { context }: ListControls): MenuItem[] {
  if (!traceId || !context.recording.traces.trace(traceId)) return [];
  const run = () => context.workbench.showList("span", `trace:${traceId}`);
  return [{ label: "Show its trace", shortcut: "Alt+T", run }];
}

function textOf({ record }: ListRow): string {
  const { log, event, request, span, errors = [], values = [], note = "" } = record;
  if (record.hit) return hitText(record);
  if (request) return request.statement ?? request.url;
  if (span) return [span.name, ...(span.attributes ?? []).map((tag) => `${tag.name} = ${tagText(tag)}`)].join("\n");
  if (event)
    return [
      `${event.source} ${event.name}`,
      ...values.map(({ name, value }) => `${name} = ${previewText(value)}`),
    ].join("\n");
  return (
    [...(log ? [log.message] : []), ...errors.map(({ type, message }) => `${type}: ${message}`)].join("\n") || note
  );
}
