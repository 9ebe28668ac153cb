import { type Line, textLine } from "../../lists/lines";
import { lineage, type TreeNode } from "../../object-tree/node";
import { ObjectTree } from "../../object-tree/object-tree";
import { rowsOf } from "../../object-tree/rows";
import type { ValueOwner } from "../../object-tree/value-lines";
import type { Evaluated } from "../../protocol/specs.generated";
import { type ListRow, now } from "../../recording/list-row";
import { countBefore } from "../../recording/time-order";
import { complaintOf } from "../../toolbox/evaluation";
import type { Connected } from "../../toolbox/workbench";
import { type Insert, listOf } from "../../widgets/item-list";

const keptEntries = 500;

/** One target's answer to an entry. Its value is a tree of its own, in that target. */
export interface Answer extends ValueOwner {
  /** Set where the entry went to several targets. */
  readonly label?: string;
  pool?: string;
  evaluated?: Evaluated;
  node?: TreeNode;
}

interface Entry {
  readonly id: number;
  readonly time: number;
  readonly code: string;
  readonly answers: readonly Answer[];
}

/** The entries so far. An entry holds its results alive until it is cleared, or is one too many. */
export class Transcript {
  #entries: Entry[] = [];
  #lastId = 0;

  constructor(private readonly onChange: () => void) {}

  /** It comes after the newest log, which the page's coarser clock alone would not ensure. */
  add(code: string, targets: readonly Connected[], newestLog = 0): readonly Answer[] {
    const answers = targets.map(({ target, commands }) => ({
      target,
      commands,
      tree: new ObjectTree(commands, this.onChange),
      label: targets.length > 1 ? `${target.name} (${target.pid})` : undefined,
    }));
    this.#entries.push({
      id: ++this.#lastId,
      time: Math.max(now(), newestLog + 1, this.#entries.at(-1)?.time ?? 0),
      code,
      answers,
    });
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

  /** Each entry's lines, at its place in time among these logs. */
  among(logs: readonly ListRow[], hasEnded: boolean): Insert<Line>[] {
    return this.#entries.map(({ id, time, code, answers }) => ({
      after: countBefore(logs, { time, serial: 0 }),
      items: listOf([
        textLine(`entry ${id}`, 1, "code", code),
        ...answers.flatMap((answer, index) => answerLines(`entry ${id} ${index}`, answer, hasEnded)),
      ]),
    }));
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
  if (node)
    return rowsOf([node], { filter: "", hasEnded }).map((row) => ({ ...row, kind: "value", owner: answer, hasEnded }));

  const complaint = evaluated && complaintOf(evaluated);
  const style = !complaint ? "remark" : evaluated?.ending === "invalid" ? "error" : "warning";
  return [textLine(id, 1, style, (label ? `${label}: ` : "") + (complaint ?? (evaluated ? "Done" : "Running…")))];
}
