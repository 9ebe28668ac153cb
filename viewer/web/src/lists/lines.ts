import type { ValueLine } from "../object-tree/value-lines";
import type { RecordedValue } from "../protocol/specs.generated";
import type { ExceptionGroup } from "../recording/exception-groups";
import type { ListRow } from "../recording/list-row";
import type { Stack } from "../recording/stacks";
import type { TreeItem } from "../widgets/tree-keys";

export interface RowLine extends TreeItem {
  readonly kind: "row";
  readonly row: ListRow;
}

export interface GroupLine extends TreeItem {
  readonly kind: "group";
  readonly group: ExceptionGroup;
}

export interface TextLine extends TreeItem {
  readonly kind: "text";
  readonly style: "code" | "plain" | "remark" | "error" | "warning";
  readonly text: string;
}

export interface StackLine extends TreeItem {
  readonly kind: "stack";
  readonly stack: Stack;
  readonly title?: string;
}

/** One of a record's values, as it was then. */
export interface RecordedLine extends TreeItem {
  readonly kind: "recorded";
  readonly row: ListRow;
  readonly index: number;
  readonly recorded: RecordedValue;
  /** A word before its name. */
  readonly tag?: string;
  /** The value as it is now, while this line is open. */
  readonly now?: ValueLine;
}

export type Line = RowLine | GroupLine | TextLine | StackLine | RecordedLine | ValueLine;

export function placeAt(id: string, level: number): TreeItem {
  return { id, label: "", level, position: 1, siblings: 1 };
}

export function textLine(id: string, level: number, style: TextLine["style"], text: string): TextLine {
  return { ...placeAt(id, level), kind: "text", style, text, isTall: true };
}

export function stackLine(id: string, level: number, stack: Stack, title?: string): StackLine {
  return { ...placeAt(id, level), kind: "stack", stack, title, isTall: true };
}

/** Gives the lines of this level their places among each other. */
export function numbered(lines: readonly Line[], level: number): Line[] {
  const siblings = lines.filter((line) => line.level === level).length;
  let position = 0;
  return lines.map((line) => (line.level === level ? { ...line, position: ++position, siblings } : line));
}
