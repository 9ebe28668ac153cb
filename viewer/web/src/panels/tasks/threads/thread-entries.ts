import type { Entry } from "../../../outline/outline";
import type { ThreadGroup, ThreadInfo, ThreadReport, ThreadWait } from "../../../protocol/specs.generated";

// With more waits than this, a group opens without their objects.
const openWaits = 3;

export interface Placed {
  readonly thread: ThreadInfo;
  readonly group: ThreadGroup;
}

export type Topic =
  | { readonly kind: "deadlock"; readonly members: readonly Placed[] }
  | ({ readonly kind: "member" | "throwing" } & Placed)
  | { readonly kind: "group"; readonly group: ThreadGroup }
  /** The threads are named only where others of the group wait for something else. */
  | {
      readonly kind: "wait";
      readonly wait: ThreadWait;
      readonly threads: readonly ThreadInfo[];
      readonly ofAll: boolean;
    }
  | { readonly kind: "thread"; readonly thread: ThreadInfo };

/** A report as an outline: a dump's exceptions, its deadlocks, and then the groups that are in none. */
export class ThreadEntries {
  readonly threads = new Map<number, Placed>();
  readonly #groupIds = new Map<ThreadGroup, string>();

  constructor(readonly report: ThreadReport) {
    for (const group of report.groups) {
      for (const thread of group.threads) this.threads.set(thread.id, { thread, group });
      this.#groupIds.set(group, idOf(group));
    }
  }

  /** Of the objects that are waited on or thrown. */
  get handles(): string[] {
    const values = [...this.threads.values()].flatMap(({ thread }) => [thread.wait?.object, thread.exception]);
    return [...new Set(values.flatMap((value) => value?.actor ?? []))];
  }

  entries(passes: (group: ThreadGroup) => boolean): Entry<Topic>[] {
    const deadlocks = this.report.deadlocks
      .map(({ threads }) => threads.flatMap((id) => this.threads.get(id) ?? []))
      .filter((members) => members.some(({ group }) => passes(group)));
    const groups = this.report.groups.filter((group) => !group.deadlocked && passes(group));
    const throwing = [...this.threads.values()].filter(({ group }) => passes(group)).flatMap(throwingEntry);
    return [
      ...throwing,
      ...deadlocks.map(deadlockEntry),
      ...groups.map((group) => groupEntry(group, this.#idOf(group))),
    ];
  }

  /** The ids of the rows that lead to a thread's stack, outermost first. */
  pathTo(id: number): string[] {
    const deadlock = this.report.deadlocks.find(({ threads }) => threads.includes(id));
    if (deadlock) return [`deadlock ${deadlock.threads[0]}`, `member ${id}`];
    const group = this.threads.get(id)?.group;
    return group ? [this.#idOf(group)] : [];
  }

  #idOf(group: ThreadGroup): string {
    return this.#groupIds.get(group) ?? "";
  }
}

// A thread on its own keeps its row while it moves on; a crowd keeps its row while its members change.
function idOf({ threads, state, stack }: ThreadGroup): string {
  if (threads.length === 1) return `thread ${threads[0]?.id}`;
  return `${state} ${stack.omitted} ${stack.frames.map(({ module, token, offset }) => `${module} ${token} ${offset}`).join()}`;
}

function throwingEntry({ thread, group }: Placed): Entry<Topic>[] {
  const [id, value] = [`throwing ${thread.id}`, thread.exception];
  if (!value) return [];
  const children = (): Entry<Topic>[] => [
    { kind: "value", id: `${id} value`, name: "", value },
    ...stackEntry(id, group),
  ];
  return [{ kind: "topic", id, topic: { kind: "throwing", thread, group }, startsOpen: true, children }];
}

function deadlockEntry(members: readonly Placed[]): Entry<Topic> {
  const memberEntry = ({ thread, group }: Placed): Entry<Topic> => {
    const id = `member ${thread.id}`;
    const children = () => [...objectEntry(id, thread.wait), ...stackEntry(id, group)];
    return { kind: "topic", id, topic: { kind: "member", thread, group }, startsOpen: true, children };
  };
  return {
    kind: "topic",
    id: `deadlock ${members[0]?.thread.id}`,
    topic: { kind: "deadlock", members },
    startsOpen: true,
    children: () => members.map(memberEntry),
  };
}

function groupEntry(group: ThreadGroup, id: string): Entry<Topic> {
  const threadEntry = (thread: ThreadInfo): Entry<Topic> => ({
    kind: "topic",
    id: `${id} facts ${thread.id}`,
    topic: { kind: "thread", thread },
  });
  return {
    kind: "topic",
    id,
    topic: { kind: "group", group },
    startsOpen: group.state === "blocked",
    children: () => [...waitEntries(id, group), ...stackEntry(id, group), ...group.threads.map(threadEntry)],
  };
}

function waitEntries(parent: string, group: ThreadGroup): Entry<Topic>[] {
  const alike = new Map<string, { wait: ThreadWait; threads: ThreadInfo[] }>();
  for (const thread of group.threads) {
    const { wait } = thread;
    if (!wait) continue;
    const key = `${wait.kind} ${wait.object?.actor ?? wait.objectNumber} ${wait.owners.join()}`;
    const known = alike.get(key) ?? { wait, threads: [] };
    if (known.wait.timeout !== wait.timeout) known.wait = { ...known.wait, timeout: undefined };
    known.threads.push(thread);
    alike.set(key, known);
  }
  return [...alike].map(([key, { wait, threads }]) => {
    const id = `${parent} wait ${key}`;
    return {
      kind: "topic",
      id,
      topic: { kind: "wait", wait, threads, ofAll: alike.size === 1 },
      startsOpen: alike.size <= openWaits,
      children: wait.object && (() => objectEntry(id, wait)),
    };
  });
}

function objectEntry(parent: string, wait: ThreadWait | undefined): Entry<Topic>[] {
  return wait?.object ? [{ kind: "value", id: `${parent} on`, name: `#${wait.objectNumber}`, value: wait.object }] : [];
}

function stackEntry(parent: string, { stack }: ThreadGroup): Entry<Topic>[] {
  return stack.frames.length > 0 ? [{ kind: "stack", id: `${parent} stack`, chain: stack }] : [];
}
