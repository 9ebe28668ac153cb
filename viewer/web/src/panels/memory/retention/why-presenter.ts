import type { Entry, OutlineLine } from "../../../outline/outline";
import type { Notice } from "../../../platform/notice";
import type { PathGroup, RetainStep, WhyReport } from "../../../protocol/specs.generated";
import { counted } from "../../../values/text";
import type { MenuItem } from "../../../widgets/menu-item";
import { type MemoryPart, type MemoryScope, type Question, typeActions } from "../memory-scope";
import type { Operation } from "../operation";
import type { GraphNeed, HeapGraph } from "./heap-graph";
import { NodeOutline, type Remark, remark } from "./node-outline";
import { headingOf, pathText, skippedText } from "./path-words";

const openGroups = 3;

export type PathTopic =
  | { readonly kind: "group" | "root"; readonly group: PathGroup }
  | { readonly kind: "step"; readonly group: PathGroup; readonly step: RetainStep; readonly index: number }
  | Remark;

export interface Answer extends WhyReport {
  readonly question: Question;
  /** Keeps its lines' ids apart from those of earlier answers. */
  readonly number: number;
}

export class WhyPresenter implements MemoryPart {
  readonly nodes: NodeOutline<PathTopic>;
  text = "";
  answer: Answer | undefined;
  #answers = 0;

  constructor(
    readonly scope: MemoryScope,
    readonly graph: HeapGraph,
  ) {
    this.nodes = new NodeOutline(scope);
    graph.onGone(() => this.#show(undefined));
  }

  get operation(): Operation {
    return this.graph.operation;
  }

  get notice(): Notice | undefined {
    return this.nodes.outline.notice;
  }

  /** What a new graph would be asked. A node means nothing in one. */
  get repeatable(): Question | undefined {
    const type = this.text.trim();
    if (type) return { kind: "type", type };
    return this.answer?.question.kind === "value" ? this.answer.question : undefined;
  }

  setText(text: string): void {
    this.text = text;
    this.scope.draw();
  }

  async submit(): Promise<void> {
    if (this.text.trim()) await this.ask({ kind: "type", type: this.text.trim() });
  }

  async take(): Promise<void> {
    if (this.repeatable) await this.ask(this.repeatable, !this.scope.isDump);
  }

  /** Only a graph that was taken for a value knows which node that is. */
  async ask(question: Question, anew = false): Promise<void> {
    this.text = question.kind === "type" ? question.type : "";
    const { graph } = this;
    const asked = graph.taken;
    const need: GraphNeed =
      question.kind === "value"
        ? { graph: "new", subject: question.address }
        : { graph: question.kind === "node" ? "present" : anew ? "new" : "any" };
    const about =
      question.kind === "type" ? { type: question.type } : question.kind === "node" ? { node: question.node } : {};
    await graph.use(need, async (following) => {
      if (question.kind === "node" && graph.taken !== asked)
        throw new Error("That object is from an earlier graph. Ask again from the Largest view.");
      this.#show(undefined);
      const report = await this.scope.context.commands.heap.why(about, following);
      this.#show({ ...report, question, number: ++this.#answers });
    });
  }

  layOut(): OutlineLine<PathTopic>[] {
    const { groups = [], omitted, number } = this.answer ?? {};
    const entries = groups.map((group, index) => this.#entry(group, `${number} ${index}`, index < openGroups));
    if (omitted) entries.push(remark("omitted", `${counted(omitted, "smaller group")} not listed`));
    return this.nodes.layOut(entries);
  }

  actionsOf(topic: PathTopic): MenuItem[] {
    if (topic.kind === "remark") return this.nodes.actionsOf(topic);
    const copy = {
      label: "Copy the path",
      shortcut: "Mod+C",
      run: () => this.nodes.outline.copy("the path", pathText(topic.group)),
    };
    return [...(topic.kind === "step" ? typeActions(topic.step.type, this.scope) : []), copy];
  }

  refreshValues(): Promise<void> {
    return this.nodes.outline.refreshValues();
  }

  commands(): MenuItem[] {
    if (!this.repeatable || this.scope.isDump) return [];
    return [{ label: "Read the heap again", shortcut: "Mod+E", run: () => this.take() }];
  }

  end(): void {
    this.nodes.outline.end();
  }

  dispose(): void {
    this.nodes.dispose();
  }

  #entry(group: PathGroup, id: string, startsOpen: boolean): Entry<PathTopic> {
    const root: Entry<PathTopic> = { kind: "topic", id: `${id} root`, topic: { kind: "root", group } };
    const stepEntries = (step: RetainStep, index: number): Entry<PathTopic>[] => [
      ...(step.skipped ? [remark(`${id} ${index} skipped`, skippedText(step.skipped))] : []),
      {
        kind: "topic",
        id: `${id} ${index}`,
        topic: { kind: "step", group, step, index },
        children: () => [this.nodes.valueEntry(`${id} ${index}`, step)],
      },
    ];
    return {
      kind: "topic",
      id,
      topic: { kind: "group", group },
      startsOpen,
      children: () => [...(headingOf(group).root ? [root] : []), ...group.steps.flatMap(stepEntries)],
    };
  }

  #show(answer: Answer | undefined): void {
    this.answer = answer;
    this.nodes.layOut([]);
    this.nodes.outline.notice = undefined;
  }
}
