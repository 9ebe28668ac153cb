import type { ThreadActivity, ThreadGroup, ThreadInfo, ThreadWait, WaitKind } from "../../../protocol/specs.generated";
import { counted, quoted } from "../../../values/text";

const namedThreads = 8;

/** What follows "waits": with an object, whose number comes next, and without one. */
const waitWords: Readonly<Record<WaitKind, readonly [string, string]>> = {
  unknown: ["on", "on something that cannot be told"],
  monitor: ["for the lock on", "for a lock"],
  lock: ["for the lock", "for a lock"],
  readLock: ["to read under", "for a read lock"],
  upgradeableLock: ["for an upgradeable lock on", "for an upgradeable lock"],
  writeLock: ["to write under", "for a write lock"],
  mutex: ["for the mutex", "for a mutex"],
  pulse: ["for a pulse on", "for a pulse"],
  semaphore: ["on the semaphore", "on a semaphore"],
  event: ["on the event", "on an event"],
  task: ["for the task", "for one or more tasks"],
  join: ["for the end of", "for the end of a thread"],
  handle: ["on", "on a wait handle"],
};

/** All of these are safe to show. */
export function threadLabel({ id, name, main }: Pick<ThreadInfo, "id" | "name" | "main">): string {
  return `${id}${name === undefined ? "" : ` ${quoted(name)}`}${main ? " (main)" : ""}`;
}

/** Threads of one name, as the pool's are, are told by their ids. */
export function threadsLabel(threads: readonly ThreadInfo[]): string {
  const [first, named] = [threads[0], threads.slice(0, namedThreads)];
  const more = threads.length > namedThreads ? ` and ${threads.length - namedThreads} more` : "";
  return threads.length > 1 && first?.name !== undefined && threads.every(({ name }) => name === first.name)
    ? `${quoted(first.name)} ${named.map(({ id }) => id).join(", ")}${more}`
    : named.map(threadLabel).join(", ") + more;
}

function stateWord(state: ThreadActivity): string {
  return state === "native" ? "in native code" : state;
}

export function groupWord({ state, deadlocked }: ThreadGroup): string {
  return deadlocked ? "deadlocked" : state;
}

/** The words after "waits", up to where the owners are named. */
export function waitText({ kind, objectNumber, owners, abandoned }: ThreadWait): string {
  const [known, unknown] = waitWords[kind] ?? waitWords.unknown;
  if (kind === "join" && owners.length > 0) return known;
  const what = objectNumber ? `${known} #${objectNumber}` : unknown;
  if (abandoned) return `${what}, held by a thread that has ended`;
  return owners.length === 0 ? what : `${what}, ${kind === "task" ? "run" : "held"} by`;
}

export function summary(groups: readonly ThreadGroup[]): string {
  const counts = new Map<string, number>();
  for (const { state, deadlocked, threads } of groups) {
    const word = deadlocked ? "deadlocked" : stateWord(state);
    counts.set(word, (counts.get(word) ?? 0) + threads.length);
  }
  const all = groups.reduce((sum, { threads }) => sum + threads.length, 0);
  return `${counted(all, "thread")}: ${[...counts].map(([word, count]) => `${count} ${word}`).join(", ")}`;
}
