import type { Evaluated } from "../../protocol/specs.generated";
import type { Connected } from "../../toolbox/workbench";
import type { TreeItem } from "../../widgets/tree-keys";
import { lineage, type TreeNode } from "../objects/tree/node";
import { ObjectTree } from "../objects/tree/object-tree";
import { type Row, rowsOf } from "../objects/tree/rows";
import { complaintOf } from "./evaluation";

const keptEntries = 500;

/** One target's answer to an entry. Its value is a tree of its own, in that target. */
export interface Answer extends Connected {
  readonly tree: ObjectTree;
  /** Set where the entry went to several targets. */
  readonly label?: string;
  pool?: string;
  evaluated?: Evaluated;
  node?: TreeNode;
}

export interface TextLine extends TreeItem {
  readonly style: "code" | "remark" | "error" | "warning";
  readonly text: string;
}

export interface ValueLine extends Row {
  readonly answer: Answer;
}

export type Line = TextLine | ValueLine;

interface Entry {
  readonly id: number;
  readonly code: string;
  readonly answers: readonly Answer[];
}

/** The entries so far. An entry holds its results alive until it is cleared, or is one too many. */
export class Transcript {
  #entries: Entry[] = [];
  #lastId = 0;

  constructor(private readonly onChange: () => void) {}

  add(code: string, targets: readonly Connected[]): readonly Answer[] {
    const answers = targets.map(({ target, commands }) => ({
      target,
      commands,
      tree: new ObjectTree(commands, this.onChange),
      label: targets.length > 1 ? `${target.name} (${target.pid})` : undefined,
    }));
    this.#entries.push({ id: ++this.#lastId, code, answers });
    this.#drop(this.#entries.length - keptEntries);
    return answers;
  }

  settle(answer: Answer, evaluated: Evaluated): void {
    const { value, ending } = evaluated;
    answer.evaluated = evaluated;
    if (!this.#answers().includes(answer)) release(answer);
    else if (value)
      answer.node = answer.tree.plantValue(`value ${++this.#lastId}`, {
        name: answer.label ?? "",
        path: "",
        kind: "root",
        value,
        threw: ending === "threw",
      });
    this.onChange();
  }

  clear(): void {
    this.#drop(this.#entries.length);
  }

  freeze(): void {
    for (const { tree } of this.#answers()) tree.freeze();
  }

  /** Reads again what is open and in view. */
  async refresh(inView: readonly Line[]): Promise<void> {
    const wanted = new Set(inView.flatMap((line) => ("node" in line ? lineage(line.node) : [])));
    await Promise.all(this.#answers().map(({ tree, node }) => node && wanted.has(node) && tree.refresh(node, wanted)));
  }

  lines(hasEnded: boolean): Line[] {
    const lines = this.#entries.flatMap(({ id, code, answers }): Line[] => [
      textLine(`${id}`, "code", code),
      ...answers.flatMap((answer, index) => answerLines(`${id} ${index}`, answer, hasEnded)),
    ]);
    const tops = lines.filter(({ level }) => level === 1);
    const places = new Map(tops.map((line, index) => [line, { position: index + 1, siblings: tops.length }]));
    return lines.map((line) => ({ ...line, ...places.get(line) }));
  }

  #answers(): Answer[] {
    return this.#entries.flatMap(({ answers }) => answers);
  }

  #drop(count: number): void {
    for (const answer of this.#entries.splice(0, Math.max(count, 0)).flatMap(({ answers }) => answers)) {
      if (answer.evaluated) release(answer);
    }
  }
}

function release({ tree, node, pool, commands }: Answer): void {
  if (node) tree.remove(node);
  if (pool) void commands.release(pool);
}

function answerLines(id: string, answer: Answer, hasEnded: boolean): Line[] {
  const { evaluated, node, label } = answer;
  if (node) return rowsOf([node], { filter: "", hasEnded }).map((row) => ({ ...row, answer }));

  const complaint = evaluated && complaintOf(evaluated);
  const style = !complaint ? "remark" : evaluated?.ending === "invalid" ? "error" : "warning";
  return [textLine(id, style, (label ? `${label}: ` : "") + (complaint ?? (evaluated ? "Done" : "Running…")))];
}

function textLine(id: string, style: TextLine["style"], text: string): TextLine {
  return { id, style, text, label: "", level: 1, position: 1, siblings: 1, isTall: true };
}
